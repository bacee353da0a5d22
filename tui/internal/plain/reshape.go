package plain

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/textbox"
)

var (
	giveFirstWords = model.Say(
		"Give the words after the command. End them with ... to take all that follows them too.",
		"Donnez les mots après la commande. Terminez par ... pour prendre aussi tout ce qui les suit.")
	wordsNotInText = model.Say("The text does not contain those words.", "Le texte ne contient pas ces mots.")
	wordsRepeated  = model.Say(
		"The text contains those words more than once. Give a few more.",
		"Le texte contient ces mots plusieurs fois. Donnez-en quelques-uns de plus.")
)

// point stands in for a cursor and a selection: it selects some words of the
// text or, with toEnd or three dots after them, all from them on.
func (d *dialogue) point(argument string, toEnd bool) bool {
	words, goesOn := strings.CutSuffix(strings.TrimSpace(strings.ReplaceAll(argument, "…", "...")), "...")
	words = strings.TrimSpace(words)
	if words == "" {
		d.tell(giveFirstWords)
		return false
	}
	found := d.occurrences(words)
	switch {
	case len(found) == 0:
		d.tell(wordsNotInText)
	case len(found) > 1:
		d.tell(wordsRepeated)
	case toEnd || goesOn:
		found[0].Offset = len(d.Form.Field().Rows[found[0].Row].Value)
		d.Focus(found[0])
	default:
		d.Focus(found[0])
	}
	return len(found) == 1
}

// occurrences selects each place where the focused field's text has some words, however their accents are stored.
func (d *dialogue) occurrences(words string) []form.Cursor {
	var found []form.Cursor
	spellings := []string{norm.NFC.String(words)}
	if decomposed := norm.NFD.String(words); decomposed != spellings[0] {
		spellings = append(spellings, decomposed)
	}
	for i, row := range d.Form.Field().Rows {
		for at := 0; at < len(row.Value) && form.IsText(d.Describe(row).Role); at++ {
			for _, spelling := range spellings {
				rest, starts := strings.CutPrefix(row.Value[at:], spelling)
				if starts && (rest == "" || norm.NFC.PropertiesString(rest).BoundaryBefore()) {
					caret := textbox.Over(model.Span{Start: at, End: at + len(spelling)})
					found = append(found, form.Cursor{Field: d.Form.Cursor.Field, Row: i, Caret: caret})
				}
			}
		}
	}
	return found
}

// onWords runs a command on some words, and leaves nothing selected: that could not be heard.
func (d *dialogue) onWords(words string, toEnd bool, command func()) {
	if d.point(words, toEnd) {
		command()
		d.SetCaret(textbox.Caret{Offset: len(d.Form.Row().Value)})
	}
}

func (d *dialogue) split(words string) { d.onWords(words, true, d.SplitField) }

// moving returns the command that moves some words to the subfield with a role.
func moving(role model.Role) func(*dialogue, string) {
	return func(d *dialogue, words string) { d.onWords(words, false, func() { d.MoveText(role) }) }
}

func (d *dialogue) copy(words string) {
	if strings.TrimSpace(words) == "" {
		d.Clipboard.Copy()
		return
	}
	d.onWords(words, false, func() { d.Clipboard.CopyText(d.Form.Box().Selected()) })
}

func (d *dialogue) cut(words string) {
	d.onWords(words, false, func() {
		d.Clipboard.CopyText(d.Form.Box().Selected())
		d.SetValue(editing, form.Part(d.Form.Box()).Left)
	})
}
