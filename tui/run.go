package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/model"
	_ "epitome/tui/internal/noquery" // must run before Bubble Tea's own init
	"epitome/tui/internal/plain"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
	"epitome/tui/internal/terminal"
)

// Options is how the editor starts.
type Options struct {
	// Display also gives the language of the interface.
	Display    model.DisplayOptions
	Severities map[model.RuleID]model.Severity
	// Sources are suggested before those found in the files.
	Sources []string
	// Keys replaces the keys of some actions; see [CheckKeys].
	Keys map[string][]string
	// Record is the number or id of the record to start at.
	Record string
	// Plain asks for the line-by-line dialogue, which TERM=dumb also gives.
	Plain bool
	// Piped says that standard input or output carries records, so that the
	// terminal must be opened apart from them.
	Piped bool
	// Open is how the files were opened.
	Open formats.OpenOptions
	// Samples says that the records are not the person's own, so the editor tells how to open a file.
	Samples bool
	// Folder, if not empty, is listed at the start, to choose a file from.
	Folder string
	// Reading is how a file that is chosen from inside is read. It has no Output, and is otherwise opened as Open says.
	Reading formats.Options
	// Mouse starts with the mouse on.
	Mouse bool
	// WordList is the file of the words that the user has accepted. It turns spelling on.
	WordList string

	// Notice is shown at the start.
	Notice model.Message

	// Catalogues are those that "Find a summary" may search, and FindIn names those that it does until the person
	// chooses others. None is asked unless the person runs that action.
	Catalogues []*catalogue.Searcher
	FindIn     []string
	// Feed says how a summary that is found there is written.
	Feed feed.Options
	// ReadImport reads the sources for "Import summaries", on a goroutine of its own.
	ReadImport func(context.Context, ImportRequest) (Import, error)
	// OpenImport is ReadImport for a request as text: a source, then perhaps flags of the import
	// command. File names the records.
	//
	// Deprecated: use ReadImport.
	OpenImport func(ctx context.Context, request, file string) (Import, error)
	// Review, if not nil, is gone through at the start.
	Review *Import
}

// ImportRequest is what a person asks to import.
type ImportRequest struct {
	// Sources are files or @NAME, the preferred one first.
	Sources []string
	// Options has the person's choices, and the name of the records.
	Options feed.Options
}

// Import is sources of summaries that have been read, for a person to go through what they propose.
type Import struct {
	Sources *feed.Import
	// Name says what the sources are, and Notes how they were read.
	Name  string
	Notes []model.Message
	// AsksCatalogues has the review begin before the last proposal has come.
	AsksCatalogues bool
	// End is called as the editor closes, once the proposals are settled by what was saved. Over says that every
	// one has had a decision. It is not called for a Review that never began.
	End func(over bool)
}

func (o Options) forSession() session.Options {
	return session.Options{
		Severities: o.Severities,
		Sources:    o.Sources,
		WordList:   o.WordList,
		Open:       o.Open,
		OpenNext: formats.OpenOptions{
			Options:     o.Reading,
			ReadOnly:    o.Open.ReadOnly,
			NoBackup:    o.Open.NoBackup,
			DraftFolder: o.Open.DraftFolder,
		},
	}
}

func (o Options) forReviews() review.Options {
	options := review.Options{Catalogues: o.Catalogues, FindIn: o.FindIn, Feed: o.Feed, Review: (*review.Import)(o.Review)}
	switch {
	case o.ReadImport != nil:
		options.ReadImport = func(ctx context.Context, request review.ImportRequest) (review.Import, error) {
			opened, err := o.ReadImport(ctx, ImportRequest(request))
			return review.Import(opened), err
		}
	case o.OpenImport != nil:
		options.ReadImport = func(ctx context.Context, request review.ImportRequest) (review.Import, error) {
			opened, err := o.OpenImport(ctx, request.String(), request.Options.File)
			return review.Import(opened), err
		}
	}
	return options
}

var (
	errNoTerminal = model.Say(
		"the editor needs a terminal. To read the summaries use “epitome show”, and to check them “epitome check”; "+
			"over SSH, connect with ssh -t",
		"l'éditeur a besoin d'un terminal. Pour lire les résumés, utilisez « epitome show », "+
			"et pour les contrôler « epitome check » ; par SSH, connectez-vous avec ssh -t")
	errInternalNoDraft = model.Say("internal error; please report it", "erreur interne ; merci de la signaler")
	errInternal        = model.Say(
		"%s. Your unsaved edits are in a draft: open the file again to recover them",
		"%s. Vos modifications sont dans un brouillon : rouvrez le fichier pour les récupérer", errInternalNoDraft)
)

// Run edits the files, and closes them. If a signal or the loss of the terminal
// ended it, it returns the signal's number; unsaved edits are then in a draft,
// or on standard error if no draft could be written.
func Run(files []*formats.File, options Options) (signalNumber int, err error) {
	s, err := session.New(files, options.forSession())
	if err != nil {
		return 0, cmp.Or(err, s.Close(os.Stdout))
	}
	s.Notice = options.Notice
	signalNumber, err = converse(s, options)
	return signalNumber, finish(s.Opener.Session(), options.Display.Lang, err, os.Stderr)
}

// finish closes a session that ended with or without an error, and prints the work that is kept nowhere.
func finish(s *session.Session, lang model.Lang, err error, out io.Writer) error {
	err = cmp.Or(err, s.Close(os.Stdout))
	for _, line := range s.Stranded() {
		_, _ = fmt.Fprintln(out, model.Visible(line.In(lang)))
	}
	if errors.Is(err, errInternal) && s.Stranded() != nil {
		return errInternalNoDraft
	}
	return err
}

// converse presents a session on the screen or as a dialogue, until it ends or is cut short.
func converse(s *session.Session, options Options) (signalNumber int, err error) {
	defer func() {
		fault := recover()
		if fault != nil {
			fmt.Fprintf(os.Stderr, "%v\n%s", fault, debug.Stack())
			signalNumber, err = 0, errInternal
		}
	}()
	t, err := terminal.Open(options.Piped)
	if err != nil && options.Plain && !options.Piped {
		t, err = &terminal.Terminal{In: os.Stdin, Out: os.Stdout}, nil
	}
	if err != nil {
		return 0, errNoTerminal
	}
	if options.Record != "" {
		err = s.StartAt(options.Record)
	}
	if err != nil {
		return 0, err
	}
	signals, stopListening := listenForSignals()
	defer stopListening()
	if options.Plain || os.Getenv("TERM") == "dumb" {
		start := plain.Options{
			Display: options.Display,
			Reviews: options.forReviews(),
			Samples: options.Samples,
			Folder:  options.Folder,
		}
		return plain.Run(s, start, t.In, watchedPipe{out: t.Screen(), signals: signals}, signals)
	}
	return runScreen(newEditor(s, options, t.Abilities), t, signals)
}

func runScreen(e *editor, t *terminal.Terminal, signals <-chan os.Signal) (signalNumber int, err error) {
	e.terminal = t
	e.resize(t.Size())
	program := tea.NewProgram(e,
		tea.WithAltScreen(),
		// Keys come from the terminal package; Bubble Tea is given none to misread.
		tea.WithInput(strings.NewReader("")),
		tea.WithOutput(t.Screen()),
		tea.WithoutSignalHandler())
	e.send = program.Send
	err = t.Listen(program.Send)
	if err != nil {
		return 0, err
	}
	defer t.Release()
	opener := e.Opener
	ended := make(chan error, 1)
	go func() {
		_, err := program.Run()
		ended <- err
	}()
	var givingUp <-chan time.Time
	for {
		select {
		case received := <-signals:
			if e.away.Load() && (received == syscall.SIGINT || received == syscall.SIGQUIT) {
				continue // meant for the text editor
			}
			for _, f := range opener.Session().Files {
				_ = f.FlushDraft() // Close tries again, and reports
			}
			// Keys already read still count, unless a dead link has the screen blocked.
			signalNumber, givingUp = int(received.(syscall.Signal)), time.After(2*time.Second)
			go program.Send(terminal.Closed{})
		case <-givingUp:
			return signalNumber, nil
		case err := <-ended:
			return e.outcome(signalNumber, err)
		}
	}
}

func (e *editor) outcome(signalNumber int, err error) (int, error) {
	switch {
	case errors.Is(err, tea.ErrProgramPanic):
		return 0, errInternal
	case signalNumber == 0 && e.Ending() == session.Editing && err == nil:
		return int(syscall.SIGHUP), nil
	}
	return signalNumber, err
}
