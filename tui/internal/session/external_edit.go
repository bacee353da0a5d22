package session

import (
	"cmp"
	"os"
	"strings"
	"unicode/utf8"

	"epitome/formats"
	"epitome/model"
)

// An ExternalEdit is the focused text, out in a file for another program to edit. Should the
// link drop meanwhile, what that program wrote is recovered with the draft.
type ExternalEdit struct {
	Path string

	file *formats.File
	// original is the text as it went out, and written the file as it came back.
	original, written string
	err               error
}

// EditExternally writes the focused text to a file, has edit work on that, and
// reads it back. It is slow; [Session.FinishExternalEdit] follows.
func (s *Session) EditExternally(edit func(path string) error) *ExternalEdit {
	const placeholder = "\x00lent\x00"
	external := &ExternalEdit{file: s.File(), original: s.Form.Row().Value}
	_, change := s.Form.Storing(s.Form.Field().With(s.Standard.Field(), s.Form.Cursor.Row, placeholder), s.Record)
	r, fits := s.Record.Apply(change)
	if !fits {
		external.err = ErrStale
		return external
	}
	external.Path, external.err = external.file.Lend(s.Entry, r, placeholder, external.original)
	if external.err != nil {
		return external
	}
	failure := edit(external.Path)
	content, err := os.ReadFile(external.Path)
	external.written, external.err = string(content), cmp.Or(failure, err)
	return external
}

// FinishExternalEdit makes what the other program wrote the focused text.
func (s *Session) FinishExternalEdit(external *ExternalEdit) {
	text := strings.TrimRight(strings.TrimPrefix(external.written, "\ufeff"), "\r\n")
	isUntouched := external.written == external.original+"\n"
	switch {
	case external.Path == "":
		s.Warn(external.err)
		return
	case isUntouched && external.err != nil:
		s.Warn(model.Say(
			"Your editor failed (%s). The text is unchanged.",
			"Votre éditeur a échoué (%s). Le texte est inchangé.", external.err))
	case isUntouched:
		s.Say(model.Say("The text is unchanged.", "Le texte est inchangé."))
	case external.err != nil || !utf8.ValidString(text):
		// The file stays in the draft, since a dropped link may be what ended the editor.
		s.Warn(model.Say(
			"The text is unchanged, since your editor failed or did not write UTF-8. What it wrote is in %s",
			"Le texte est inchangé : votre éditeur a échoué ou n'a pas écrit de l'UTF-8. Ce qu'il a écrit est dans %s",
			external.Path))
		return
	default:
		s.SetValue(model.Say("change in your editor", "modification dans votre éditeur"), model.OneParagraph(text))
		if model.OneParagraph(text) != text {
			s.Say(model.Say(
				"Line breaks and tabs became spaces.",
				"Les sauts de ligne et tabulations sont devenus des espaces."))
		}
	}
	s.Tasks.Go(func() { external.file.EndLoan(external.Path) })
}
