package session

import (
	"cmp"
	"os"
	"strings"
	"unicode/utf8"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/task"
)

// Loan is the focused text, out in a file for another program to edit. Should the
// link drop meanwhile, what that program wrote is recovered with the draft.
type Loan struct {
	Path string

	file *formats.File
	// lent is the text as it went out, and written the file as it came back.
	lent, written string
	err           error
}

// MayLend reports whether there is a text to lend, and says why not.
func (s *Session) MayLend() bool {
	if !s.MayEdit() {
		return false
	}
	if s.Form.Row().Kind == form.IndicatorRow {
		s.FocusField(s.Form.Cursor.Field)
	}
	return true
}

// Lend writes the focused text to a file, has edit work on that, and reads it
// back. It is slow; [Session.TakeBack] follows.
func (s *Session) Lend(edit func(path string) error) *Loan {
	const placeholder = "\x00lent\x00"
	loan := &Loan{file: s.File(), lent: s.Form.Row().Value}
	_, change := s.Form.Storing(s.Form.Field().With(s.Standard.Field(), s.Form.Cursor.Row, placeholder), s.Record)
	r, fits := s.Record.Apply(change)
	if !fits {
		loan.err = ErrStale
		return loan
	}
	loan.Path, loan.err = loan.file.Lend(s.Entry, r, placeholder, loan.lent)
	if loan.err != nil {
		return loan
	}
	failure := edit(loan.Path)
	content, err := os.ReadFile(loan.Path)
	loan.written, loan.err = string(content), cmp.Or(failure, err)
	return loan
}

// TakeBack makes what the other program wrote the focused text.
func (s *Session) TakeBack(loan *Loan) {
	text := strings.TrimRight(strings.TrimPrefix(loan.written, "\ufeff"), "\r\n")
	isUntouched := loan.written == loan.lent+"\n"
	switch {
	case loan.Path == "":
		s.Warn(loan.err)
		return
	case isUntouched && loan.err != nil:
		s.Warn(model.Say(
			"Your editor failed (%s). The text is unchanged.",
			"Votre éditeur a échoué (%s). Le texte est inchangé.", loan.err))
	case isUntouched:
		s.Say(model.Say("The text is unchanged.", "Le texte est inchangé."))
	case loan.err != nil || !utf8.ValidString(text):
		// The loan stays in the draft, since a dropped link may be what ended the editor.
		s.Warn(model.Say(
			"The text is unchanged, since your editor failed or did not write UTF-8. What it wrote is in %s",
			"Le texte est inchangé : votre éditeur a échoué ou n'a pas écrit de l'UTF-8. Ce qu'il a écrit est dans %s",
			loan.Path))
		return
	default:
		s.SetValue(model.Say("change in your editor", "modification dans votre éditeur"), model.OneParagraph(text))
		if model.OneParagraph(text) != text {
			s.Say(model.Say(
				"Line breaks and tabs became spaces.",
				"Les sauts de ligne et tabulations sont devenus des espaces."))
		}
	}
	s.Tasks.GoReporting(func(task.Report) { loan.file.EndLoan(loan.Path) })
}
