package session

import (
	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/form"
)

// A Clipboard copies from the record at hand and pastes into it.
// Messages promise only this one, since a terminal does not say whether it took a text.
type Clipboard struct {
	session *Session
	copied  copied
	pasted  pastedText
}

// copied is the last field that was, which remembers its standard, and any text copied since.
type copied struct {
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
func (c *Clipboard) Copy() (line string, ok bool) {
	s := c.session
	field := s.Form.Field()
	if !field.Stored {
		s.Warn(model.Say("This field is empty.", "Cette zone est vide."))
		return "", false
	}
	c.copied = copied{
		field:    s.Record.Fields[field.At],
		standard: s.Standard,
		mark:     s.Standard.MarkOf(s.Record, field.At),
	}
	s.Say(model.Say("The field is copied, to paste in Epitome.", "La zone est copiée, à coller dans Epitome."))
	return formats.FormatField(c.copied.field), true
}

// PasteCopied adds the field that was copied, through the crosswalk.
func (c *Clipboard) PasteCopied() {
	s := c.session
	if c.copied.standard == nil {
		s.Say(noFieldCopied)
	} else if s.MayChange() {
		f, dropped := c.copied.standard.Crosswalk(c.copied.field, s.Standard)
		c.addFields([]model.Field{f}, dropped, c.copied.mark)
	}
}

// CopyText keeps some selected words, and reports whether there were any.
func (c *Clipboard) CopyText(words string) bool {
	s := c.session
	if words == "" {
		s.Warn(nothingSelected)
		return false
	}
	c.copied.text = words
	c.copied.isMachineMade = c.isInMachineMadeText() && words == s.Form.Box().Selected()
	s.Say(model.Say("The text is copied, to paste in Epitome.", "Le texte est copié, à coller dans Epitome."))
	return true
}

// CopiedText returns the text that was copied, unless a field has been since.
func (c *Clipboard) CopiedText() string { return c.copied.text }

// CutSelection removes the selection, once it is copied.
func (c *Clipboard) CutSelection() {
	s := c.session
	if s.MayEdit() {
		s.Say(model.Say("The text is cut.", "Le texte est coupé."))
		s.replace(model.Say("cut", "texte coupé"), false, s.Form.Cursor.Selection(), "")
	}
}

// PasteCopiedText puts in the copied text exactly as it was.
func (c *Clipboard) PasteCopiedText() {
	s := c.session
	if c.copied.text == "" {
		s.Say(noTextCopied)
	} else if s.MayEditText() {
		s.replace(pasting, false, s.Form.Cursor.Selection(), c.copied.text)
		c.warnOfUnmarkedWords(c.copied.text)
	}
}

// isInMachineMadeText reports whether the cursor is in the words of a machine-made summary.
func (c *Clipboard) isInMachineMadeText() bool {
	s := c.session
	return !s.MachineMade(s.Form.Field()).IsZero() && form.IsText(s.Describe(s.Form.Row()).Role)
}

// warnOfUnmarkedWords follows the paste of some text. An 883 describes a whole field, so words do not bring one.
func (c *Clipboard) warnOfUnmarkedWords(pasted string) {
	s := c.session
	if c.copied.isMachineMade && pasted == c.copied.text && s.MachineMade(s.Form.Field()).IsZero() {
		s.Warn(wordsLoseMark)
	}
}
