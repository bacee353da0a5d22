package session

import (
	"epitome/formats"
	"epitome/model"
)

// clipboard is the last field copied, which remembers its standard, and any text copied since.
// Messages promise only this one, since a terminal does not say whether it took a text.
type clipboard struct {
	field    model.Field
	standard *model.Standard
	mark     model.Mark
	text     string
	// isMachineMade says that the text was taken from a machine-made summary.
	isMachineMade bool
}

var (
	nothingSelected = model.Say(
		"No text is selected. Start a selection or hold Shift, then move the cursor.",
		"Aucun texte n'est sélectionné. Commencez une sélection ou maintenez Maj, puis déplacez le curseur.")
	noFieldCopied = model.Say(
		"No field has been copied. For text from elsewhere, use your terminal's own paste.",
		"Aucune zone n'a été copiée. Pour un texte venu d'ailleurs, utilisez le collage de votre terminal.")
	noTextCopied = model.Say(
		"No text has been copied. For text from elsewhere, use your terminal's own paste.",
		"Aucun texte n'a été copié. Pour un texte venu d'ailleurs, utilisez le collage de votre terminal.")
)

// Copy copies the focused field, and returns it as a line for other programs.
func (s *Session) Copy() (line string, ok bool) {
	field := s.Form.Field()
	if !field.Stored {
		s.Warn(model.Say("This field is empty.", "Cette zone est vide."))
		return "", false
	}
	s.clipboard = clipboard{
		field:    s.Record.Fields[field.At],
		standard: s.Standard,
		mark:     s.Standard.MarkOf(s.Record, field.At),
	}
	s.Say(model.Say("The field is copied, to paste in Epitome.", "La zone est copiée, à coller dans Epitome."))
	return formats.FormatField(s.clipboard.field), true
}

// PasteCopied adds the field that was copied, through the crosswalk.
func (s *Session) PasteCopied() {
	if s.clipboard.standard == nil {
		s.Say(noFieldCopied)
	} else if s.MayChange() {
		f, dropped := s.clipboard.standard.Crosswalk(s.clipboard.field, s.Standard)
		s.addFields([]model.Field{f}, dropped, s.clipboard.mark)
	}
}

// CopyText keeps some selected words, and reports whether there were any.
func (s *Session) CopyText(words string) bool {
	if words == "" {
		s.Warn(nothingSelected)
		return false
	}
	s.clipboard.text = words
	s.clipboard.isMachineMade = s.isInMachineMadeText() && words == s.Form.Box().Selected()
	s.Say(model.Say("The text is copied, to paste in Epitome.", "Le texte est copié, à coller dans Epitome."))
	return true
}

// CopiedText returns the text that was copied, unless a field has been since.
func (s *Session) CopiedText() string { return s.clipboard.text }

// CutSelection removes the selection, once it is copied.
func (s *Session) CutSelection() {
	if s.MayEdit() {
		s.Say(model.Say("The text is cut.", "Le texte est coupé."))
		s.replace(model.Say("cut", "texte coupé"), false, s.Form.Cursor.Selection(), "")
	}
}

// PasteCopiedText puts in the copied text exactly as it was.
func (s *Session) PasteCopiedText() {
	if s.clipboard.text == "" {
		s.Say(noTextCopied)
	} else if s.MayEditText() {
		s.replace(pasting, false, s.Form.Cursor.Selection(), s.clipboard.text)
		s.warnOfUnmarkedWords(s.clipboard.text)
	}
}
