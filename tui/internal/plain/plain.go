// Package plain is the editor as a line-by-line dialogue, for screen readers and
// terminals that cannot move their cursor. It writes whole sentences and no
// escape sequence, and reads out the findings and the display after each change.
package plain

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"epitome/model"
	"epitome/tui/internal/paths"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
)

// Options is how a dialogue starts. Package tui describes its fields.
type Options struct {
	Display model.DisplayOptions
	Reviews review.Options
	Samples bool
	Folder  string
}

type dialogue struct {
	*session.Session
	reviews *review.Reviews
	display model.DisplayOptions
	out     io.Writer
	lines   <-chan string
	signals <-chan os.Signal
	// folder is the one that was listed last, if any.
	folder string
	// stopped is the signal that ended the dialogue, if one did.
	stopped int
}

// Run holds the dialogue. If a signal or the end of the input cuts it short
// with unsaved edits, it returns the signal's number, SIGHUP for the latter.
func Run(
	s *session.Session, options Options, in io.Reader, out io.Writer, signals <-chan os.Signal,
) (signalNumber int, err error) {
	lines := make(chan string)
	go func() {
		defer close(lines)
		for r := bufio.NewReader(in); ; {
			line, err := r.ReadString('\n')
			if line != "" {
				lines <- strings.TrimRight(line, "\r\n")
			}
			if err != nil {
				return
			}
		}
	}()
	d := &dialogue{Session: s, display: options.Display, out: out, lines: lines, signals: signals}
	d.reviews = review.New(s, options.Reviews)
	d.say("Epitome. Type help for the commands, or quit.", "Epitome. Tapez aide pour les commandes, ou quitter.")
	d.Begin()
	d.follow()
	if q := d.reviews.FirstReview(); q != nil {
		d.reviewImport(q)
	}
	d.begin(options)
	for !d.isOver() {
		d.report()
		line, ok := d.read("> ")
		if ok {
			d.obey(line)
		}
	}
	if d.stopped != 0 && d.HasUnsaved() && d.DraftsHoldAll() {
		d.say(
			"Your unsaved edits are kept in a draft.",
			"Vos modifications non enregistrées sont gardées dans un brouillon.")
	}
	return d.stopped, nil
}

func (d *dialogue) begin(options Options) {
	if options.Folder != "" && !d.isOver() {
		d.folder = paths.From(d.Opener.WorkingFolder, options.Folder)
		d.obey("open")
		return
	}
	d.readRecord()
	if options.Samples && !d.isOver() {
		d.say(
			"These are samples. To open your own file, type open.",
			"Ce sont des notices d'exemple. Pour ouvrir votre fichier, tapez ouvrir.")
	}
}

func (d *dialogue) isOver() bool { return d.stopped != 0 || d.Ending() != session.Editing }

func (d *dialogue) tell(m model.Message) {
	_, _ = fmt.Fprintln(d.out, model.Visible(strings.TrimSpace(m.In(d.display.Lang))))
}

func (d *dialogue) say(en, fr string, args ...any) { d.tell(model.Say(en, fr, args...)) }

// report tells what the session has to say, once.
func (d *dialogue) report() {
	for _, m := range append(d.Troubles(), d.Notice, d.Status.Message) {
		if !m.IsZero() {
			d.tell(m)
		}
	}
	d.Status, d.Notice = session.Status{}, model.Message{}
}

func (d *dialogue) read(prompt string) (line string, ok bool) {
	if d.isOver() {
		return "", false
	}
	_, _ = io.WriteString(d.out, prompt)
	select {
	case received := <-d.signals:
		d.stopAt(received)
	case line, ok = <-d.lines:
		if !ok {
			d.endOfInput()
		}
	}
	if !ok {
		_, _ = fmt.Fprintln(d.out)
	} else if !utf8.ValidString(line) {
		line, _ = charmap.Windows1252.NewDecoder().String(line)
		d.say(
			"Your terminal is not sending UTF-8; that line was read as Windows-1252.",
			"Votre terminal n'envoie pas de l'UTF-8 ; cette ligne a été lue en Windows-1252.")
	}
	return line, ok
}

// endOfInput is a way to quit while nothing is unsaved, and otherwise a hang-up.
func (d *dialogue) endOfInput() {
	if d.HasUnsaved() {
		d.stopped = int(syscall.SIGHUP)
		return
	}
	d.Quit(d.review)
}

// ask returns the index of the answer given, each being words separated by spaces;
// an empty line gives usual, and the end of the dialogue -1.
func (d *dialogue) ask(question model.Message, usual int, answers ...string) int {
	for {
		d.tell(question)
		line, ok := d.read("> ")
		line = strings.TrimSpace(model.Fold(line))
		if !ok {
			return -1
		}
		if line == "" {
			return usual
		}
		i := slices.IndexFunc(answers, func(words string) bool { return slices.Contains(strings.Fields(words), line) })
		if i >= 0 {
			return i
		}
		d.say(
			"That is not one of the answers.",
			"Ce n'est pas l'une des réponses.")
	}
}

const yes, no = "yes y oui o", "no n non"

func (d *dialogue) obey(line string) {
	word, rest, _ := strings.Cut(strings.TrimLeft(line, " "), " ")
	if word == "" {
		return
	}
	c := commandNamed(model.Fold(word))
	if c == nil {
		d.say("There is no command %s. Type help.", "La commande %s n'existe pas. Tapez aide.", word)
		return
	}
	was, at, form, record := d.Session, d.Position, d.Form, d.Record
	c.run(d, rest)
	d.follow()
	d.report()
	switch {
	case d.isOver():
	case d.Session != was, d.Position != at:
		d.readRecord()
	case model.Diff(record, d.Record) != nil:
		d.readFindings()
		d.readDisplay()
	case d.Form.IsEmpty():
	case d.Form.Cursor.Field != form.Cursor.Field || len(d.Form.Fields) != len(form.Fields):
		d.readField(d.Form.Cursor.Field)
	}
}
