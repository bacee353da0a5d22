package textbox

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/text"
)

type effect int

const (
	moves effect = iota
	selects
	selectsAll
	deletes
)

// Key moves the cursor, or selects or deletes up to where it would move.
type Key struct {
	key.Binding
	Does   model.Message
	effect effect
	target func(value string, at int) int
	// ByCharacter says that the key reaches one character.
	ByCharacter bool
}

func (e effect) by(target func(string, int) int, does model.Message, keys ...string) Key {
	return Key{Binding: key.NewBinding(key.WithKeys(keys...)), Does: does, effect: e, target: target}
}

func (k Key) single() Key {
	k.ByCharacter = true
	return k
}

func toStart(string, int) int       { return 0 }
func toEnd(value string, _ int) int { return len(value) }
func toSpace(value string, at int) int {
	return strings.LastIndexByte(strings.TrimRight(value[:at], " "), ' ') + 1
}

// Keys work as in a shell, and select with Shift or after a mark.
var Keys = []Key{
	moves.by(text.Previous, model.Say("Back a character", "Caractère précédent"), "left").single(),
	moves.by(text.Next, model.Say("Forward a character", "Caractère suivant"), "right").single(),
	moves.by(text.PreviousWord, model.Say("Back a word", "Mot précédent"), "ctrl+left", "alt+left", "alt+b"),
	moves.by(text.NextWord, model.Say("Forward a word", "Mot suivant"), "ctrl+right", "alt+right", "alt+f"),
	moves.by(toStart, model.Say("Start of the text", "Début du texte"), "home", "ctrl+a", "ctrl+home"),
	moves.by(toEnd, model.Say("End of the text", "Fin du texte"), "end", "ctrl+e", "ctrl+end"),

	selects.by(text.Previous, model.Say("Select back a character", "Sélectionner le caractère précédent"),
		"shift+left"),
	selects.by(text.Next, model.Say("Select forward a character", "Sélectionner le caractère suivant"), "shift+right"),
	selects.by(text.PreviousWord, model.Say("Select back a word", "Sélectionner le mot précédent"),
		"ctrl+shift+left", "alt+shift+left"),
	selects.by(text.NextWord, model.Say("Select forward a word", "Sélectionner le mot suivant"),
		"ctrl+shift+right", "alt+shift+right"),
	selects.by(toStart, model.Say("Select to the start", "Sélectionner jusqu'au début"),
		"shift+home", "ctrl+shift+home"),
	selects.by(toEnd, model.Say("Select to the end", "Sélectionner jusqu'à la fin"), "shift+end", "ctrl+shift+end"),
	selectsAll.by(toEnd, model.Say("Select all the text", "Sélectionner tout le texte"), "alt+a"),

	deletes.by(text.Previous, model.Say("Delete the character before", "Effacer le caractère précédent"),
		"backspace").single(),
	deletes.by(text.Next, model.Say("Delete the character after", "Effacer le caractère suivant"), "delete").single(),
	deletes.by(toSpace, model.Say("Delete back to a space", "Effacer jusqu'à l'espace précédente"), "ctrl+w"),
	deletes.by(text.PreviousWord, model.Say("Delete the word before", "Effacer le mot précédent"), "alt+backspace"),
	deletes.by(text.NextWord, model.Say("Delete the word after", "Effacer le mot suivant"), "alt+d", "alt+delete"),
	deletes.by(toStart, model.Say("Delete to the start", "Effacer jusqu'au début"), "ctrl+u"),
	deletes.by(toEnd, model.Say("Delete to the end", "Effacer jusqu'à la fin"), "ctrl+k"),
}

// IsText reports typed or pasted characters, which are never looked up as a
// key: on a slow link the letters of "end" arrive together.
func IsText(k tea.KeyMsg) bool { return k.Type == tea.KeyRunes && !k.Alt }

// Matches is [key.Matches], but for text.
func Matches(k tea.KeyMsg, bindings ...key.Binding) bool {
	return !IsText(k) && key.Matches(k, bindings...)
}

// KeyFor returns the key of a text box that a message is, if any.
func KeyFor(k tea.KeyMsg) (Key, bool) {
	for _, candidate := range Keys {
		if Matches(k, candidate.Binding) {
			return candidate, true
		}
	}
	return Key{}, false
}

// Deletes reports whether the key changes the text, and not only the caret.
func (k Key) Deletes() bool { return k.effect == deletes }

// Reach returns what a key deletes: the selection, or up to the key's target.
func (b Box) Reach(k Key) text.Span {
	if b.HasSelection() {
		return b.Selection()
	}
	return between(b.Offset, k.target(b.Text, b.Offset))
}

// After returns the box as a key leaves it.
func (b Box) After(k Key) Box {
	target := k.target(b.Text, b.Offset)
	switch {
	case k.effect == deletes:
		return b.Replaced(b.Reach(k), "")
	case k.effect == selects, k.effect == moves && b.Marked:
		b.Caret = b.ExtendedTo(target)
	case k.effect == selectsAll:
		b.Caret = Over(text.Span{End: len(b.Text)})
	case k.ByCharacter && b.HasSelection():
		// An arrow leaves a selection at its edge.
		edges := b.Selection()
		if k.target(b.Text, edges.End) < edges.End {
			b.Caret = Caret{Offset: edges.Start}
		} else {
			b.Caret = Caret{Offset: edges.End}
		}
	default:
		b.Caret = Caret{Offset: target}
	}
	return b
}

// Press returns the box after typing, a paste or one of [Keys], and reports
// whether the message was any of these. It is for a box that has no other owner.
func (b Box) Press(k tea.KeyMsg) (Box, bool) {
	if IsText(k) {
		return b.Replaced(b.Selection(), model.OneParagraph(strings.Trim(string(k.Runes), "\r\n"))), true
	}
	editing, known := KeyFor(k)
	if !known {
		return b, false
	}
	return b.After(editing), true
}
