// Package session is the editor without a screen: the open files, the record at
// hand as a form, what can be done to it, and how to undo that. The full screen
// and the plain dialogue both drive it.
//
// Opening, saving, recovering, reloading and quitting are flows: each goes on
// until it needs a slow [task.Job] or the answer to a [Question], which the screen
// and the dialogue only present.
//
// Its files, by part. A name in brackets is the type that owns that part's state.
//   - editing: edit, cursor, structure, reshape, fix, thesis, mark, external_edit, apply, history
//   - copying ([Clipboard]): clipboard, paste, hyphens
//   - help while typing: describe, premature; suggest, sources, guess ([Suggester]); spelling, misspelling ([Spelling])
//   - reaching records: item, reader, home, navigate, scan, search, rule_use; problems, unmendable ([ProblemFinder])
//   - saving ([Saver]): save, conflict
//   - other flows: begin, opener, new_record, charset, recover, put_back, follow, quit, stranded, question
package session

import (
	"cmp"
	"context"
	"sync/atomic"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/task"
)

// Options is what a session takes from flags and settings.
type Options struct {
	Severities map[model.RuleID]model.Severity
	// Sources are suggested before those found in the files.
	Sources []string
	// Open is how the files were opened, and OpenNext how those chosen from inside are.
	Open, OpenNext formats.OpenOptions
	// WordList is the file of the person's own words. Without one, spelling is checked only when asked.
	WordList string
}

// Status is what to tell of the last action.
type Status struct {
	Message  model.Message
	Severity model.Severity
}

// Session is the work on some files, from their opening to their closing. It is for one goroutine.
type Session struct {
	Files []*formats.File
	// Item is the record at hand. It is always whole.
	Item
	Form     form.Form
	Findings []model.Finding
	// Storage measures the record at hand.
	Storage model.Storage
	// Status lasts until the next key; Notice, until it is dismissed.
	Status    Status
	Notice    model.Message
	Opener    *Opener
	Tasks     *task.Group
	Saver     *Saver
	Clipboard *Clipboard
	Suggester *Suggester
	Spelling  *Spelling
	Problems  *ProblemFinder

	options  Options
	readOnly map[*formats.File]bool
	history  history
	// standards are those chosen for single records, and standard the one for all.
	standards map[Position]*model.Standard
	standard  *model.Standard
	noticed   map[Position]bool
	followers []Follower

	questions []*Question
	scans     []*Scan
	leaving   leaving
	// stranded lists the work that Close found in no file and no draft.
	stranded []model.Message
	ending   atomic.Int32
}

// New starts at the first record. Whatever the error, the session is to be closed.
func New(files []*formats.File, options Options) (*Session, error) {
	s := &Session{
		Files:     files,
		options:   options,
		readOnly:  map[*formats.File]bool{},
		standards: map[Position]*model.Standard{},
		noticed:   map[Position]bool{},
	}
	s.Tasks = task.NewGroup()
	s.Opener = newOpener(s)
	s.Saver = &Saver{session: s}
	s.Clipboard = &Clipboard{session: s}
	s.Suggester = &Suggester{session: s, sources: &sources{}}
	s.Spelling = newSpelling(s)
	s.Problems = &ProblemFinder{session: s}
	for _, f := range files {
		s.readOnly[f] = options.Open.ReadOnly
	}
	first, err := s.Reader().Peek(Position{})
	if err == nil {
		s.Show(first)
	}
	return s, err
}

// Say sets the status.
func (s *Session) Say(message model.Message) { s.Status = Status{Message: message} }

// Warn sets the status to something that could not be done.
func (s *Session) Warn(err error) {
	s.Status = Status{Message: model.Explain(err), Severity: model.Warning}
}

// Show makes a record that has just been read the one at hand.
func (s *Session) Show(item Item) {
	if item.Position != s.Position {
		s.Notice = model.Message{}
		s.Suggester.learnSource()
	}
	s.Item, s.Storage = item.Whole(), item.Entry.Storage()
	s.history.seal()
	s.buildForm()
	s.check()
}

func (s *Session) buildForm() {
	s.Form = form.Form{}
	if s.Entry.Err() == nil && s.Standard.Refuses(s.Record).IsZero() {
		s.Form = form.New(s.Standard, s.Record)
	}
}

func (s *Session) check() {
	s.Suggester.guesses.wanted = nil
	s.Spelling.revision++
	s.Findings = s.Standard.Check(s.Record, model.CheckOptions{
		Severities: s.options.Severities,
		Storage:    s.Storage,
		Guess:      s.Suggester.guesses.lookUp,
	})
}

// ChooseStandard overrides detection for the record at hand, or for all. A nil
// standard goes back to detection.
func (s *Session) ChooseStandard(std *model.Standard, all bool) {
	if all {
		clear(s.standards)
		s.standard = std
	} else {
		s.standards[s.Position] = std
	}
	s.Standard = cmp.Or(s.Reader().chosen(s.Position), s.Entry.Standard())
	s.Show(s.Item)
	switch {
	case std == nil:
		s.Say(model.Say("Each record's standard is detected.", "Le format de chaque notice est détecté."))
	case all:
		s.Say(model.Say(
			"All records are read as %s. Nothing in them is changed.",
			"Toutes les notices sont lues en %s. Rien n'y est modifié.", std.Name()))
	default:
		s.Say(model.Say(
			"This record is read as %s. Nothing in it is changed.",
			"Cette notice est lue en %s. Rien n'y est modifié.", std.Name()))
	}
}

// Locked says why the record at hand takes no change, if so.
func (s *Session) Locked() model.Message { return s.locked(s.IsReadOnly()) }

// MayEdit reports whether the focused field takes changes, and says why not.
func (s *Session) MayEdit() bool {
	if !s.MayChange() {
		return false
	}
	if s.Form.Field().Former {
		s.Warn(model.Say(
			"This older field can be read and moved, not edited here.",
			"Cette ancienne zone peut être lue et déplacée, mais pas modifiée ici."))
		return false
	}
	return true
}

// MayChange reports whether the record at hand takes changes, and says why not.
func (s *Session) MayChange() bool {
	why := s.Locked()
	if !why.IsZero() {
		s.Warn(why)
	}
	return why.IsZero()
}

// isBusy reports a job under way, and says so.
func (s *Session) isBusy() bool {
	if s.Tasks.Job() != nil {
		s.Warn(model.Say("Wait for the save to finish.", "Attendez la fin de l'enregistrement."))
	}
	return s.Tasks.Job() != nil
}

// Stopped is the status after a job or a scan was stopped.
var Stopped = model.Say("Stopped.", "Interrompu.")

func (s *Session) sayStopped() { s.Say(Stopped) }

// failed tells why a job came to nothing.
func (s *Session) failed(ctx context.Context, err error) func() {
	if ctx.Err() != nil {
		return s.sayStopped
	}
	return func() { s.Warn(err) }
}

// MayEditText is [Session.MayEdit] that also goes from an indicator, which takes no text, to the text of its field.
func (s *Session) MayEditText() bool {
	if !s.MayEdit() {
		return false
	}
	if s.Form.Row().Kind == form.IndicatorRow {
		s.FocusField(s.Form.Cursor.Field)
	}
	return true
}
