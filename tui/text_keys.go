package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/text"
)

// An editingKey moves the cursor in a text, or deletes up to where it would move.
type editingKey struct {
	keys    []string
	does    model.Message
	target  func(value string, at int) int
	deletes bool
}

func toStart(string, int) int       { return 0 }
func toEnd(value string, _ int) int { return len(value) }
func toSpace(value string, at int) int {
	return strings.LastIndexByte(strings.TrimRight(value[:at], " "), ' ') + 1
}

// editingKeys work as in a shell, in the form and in every panel.
var editingKeys = []editingKey{
	{[]string{"left"}, model.Say("Back a character", "Caractère précédent"), text.Previous, false},
	{[]string{"right"}, model.Say("Forward a character", "Caractère suivant"), text.Next, false},
	{[]string{"ctrl+left", "alt+left", "alt+b"}, model.Say("Back a word", "Mot précédent"), text.PreviousWord, false},
	{[]string{"ctrl+right", "alt+right", "alt+f"}, model.Say("Forward a word", "Mot suivant"), text.NextWord, false},
	{[]string{"home", "ctrl+a"}, model.Say("Start of the text", "Début du texte"), toStart, false},
	{[]string{"end", "ctrl+e"}, model.Say("End of the text", "Fin du texte"), toEnd, false},
	{[]string{"backspace"}, model.Say("Delete the character before", "Effacer le caractère précédent"), text.Previous, true},
	{[]string{"delete"}, model.Say("Delete the character after", "Effacer le caractère suivant"), text.Next, true},
	{[]string{"ctrl+w"}, model.Say("Delete back to a space", "Effacer jusqu'à l'espace précédente"), toSpace, true},
	{[]string{"alt+backspace"}, model.Say("Delete the word before", "Effacer le mot précédent"), text.PreviousWord, true},
	{[]string{"alt+d"}, model.Say("Delete the word after", "Effacer le mot suivant"), text.NextWord, true},
	{[]string{"ctrl+u"}, model.Say("Delete to the start", "Effacer jusqu'au début"), toStart, true},
	{[]string{"ctrl+k"}, model.Say("Delete to the end", "Effacer jusqu'à la fin"), toEnd, true},
}

// isText reports typed or pasted characters, which are never looked up as a
// key: on a slow link the letters of "end" arrive together.
func isText(k tea.KeyMsg) bool { return k.Type == tea.KeyRunes && !k.Alt }

func editingKeyFor(k tea.KeyMsg) *editingKey {
	for i := range editingKeys {
		if !isText(k) && slices.Contains(editingKeys[i].keys, k.String()) {
			return &editingKeys[i]
		}
	}
	return nil
}

func isEditingKey(k tea.KeyMsg) bool { return editingKeyFor(k) != nil }

// reach returns the span between the cursor and the key's target.
func (k *editingKey) reach(value string, at int) text.Span {
	to := k.target(value, at)
	return text.Span{Start: min(at, to), End: max(at, to)}
}

// A lineInput is the one line of text that a panel asks for.
type lineInput struct {
	value  string
	cursor int
	// offered says that the value is a proposal, which typing replaces.
	offered bool
}

func offeredInput(value string) lineInput { return lineInput{value, len(value), value != ""} }

// key reports whether the value changed.
func (in *lineInput) key(k tea.KeyMsg) bool {
	before := in.value
	switch editing := editingKeyFor(k); {
	case isText(k):
		if in.offered {
			*in = lineInput{}
		}
		typed := model.OneParagraph(strings.Trim(string(k.Runes), "\r\n"))
		in.value, in.cursor = in.value[:in.cursor]+typed+in.value[in.cursor:], in.cursor+len(typed)
	case editing == nil:
		return false
	case editing.deletes:
		at := editing.reach(in.value, in.cursor)
		in.value, in.cursor = in.value[:at.Start]+in.value[at.End:], at.Start
	default:
		in.cursor = editing.target(in.value, in.cursor)
	}
	in.offered = false
	return in.value != before
}

// view draws the part of the line that has the cursor, or else a placeholder.
func (in *lineInput) view(t *theme, width int, placeholder string) row {
	width -= 2
	visible := text.Span{End: len(in.value)}
	if over := text.Width(in.value[:in.cursor]) - (width - 10); over > 0 && text.Width(in.value) >= width {
		visible.Start = text.OffsetAt(in.value, over)
	}
	visible.End = visible.Start + text.OffsetAt(in.value[visible.Start:], width-1)
	marks := []text.Mark{{Span: text.Span{Start: in.cursor, End: in.cursor + 1}, Style: t.cursor}}
	if in.offered {
		marks = append([]text.Mark{whole(in.value, t.underline)}, marks...)
	}
	line := join(t.say(t.pointer+" ", 2, t.accent), t.line(in.value, visible, marks))
	if in.value == "" {
		line = join(line, t.say(placeholder, width-1, t.faint))
	}
	return line
}
