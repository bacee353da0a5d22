package tui

import (
	"maps"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

// A keymap is the action table with the user's keys.
type keymap struct {
	groups  []group
	actions []*action
}

// newKeymap takes a key that the user has chosen from the action that had it.
func newKeymap(chosen map[string][]string) keymap {
	m := keymap{groups: actionTable()}
	var taken []string
	for _, g := range m.groups {
		for i := range g.actions {
			a := &g.actions[i]
			m.actions = append(m.actions, a)
			taken = append(taken, without(chosen[a.id], a.keys)...)
		}
	}
	for _, a := range m.actions {
		if keys, isChosen := chosen[a.id]; isChosen {
			a.keys = keys
		} else {
			a.keys = without(a.keys, taken)
		}
		a.binding = bind(a.keys...)
	}
	return m
}

func without(keys, others []string) []string {
	return slices.DeleteFunc(slices.Clone(keys), func(k string) bool { return slices.Contains(others, k) })
}

func (m keymap) byID(id string) *action {
	if i := slices.IndexFunc(m.actions, func(a *action) bool { return a.id == id }); i >= 0 {
		return m.actions[i]
	}
	return nil
}

// nameOf returns the first key of an action or, if it has none, its name.
func (m keymap) nameOf(id string) model.Message {
	a := m.byID(id)
	if len(a.keys) == 0 {
		return a.name
	}
	return keyName(a.keys[0])
}

var (
	englishKeys = strings.NewReplacer(
		"pgdown", "pgdn", "pgup", "pgup", "up", "↑", "down", "↓", "left", "←", "right", "→", "@", "space")
	frenchKeys = strings.NewReplacer(
		"pgdown", "pg.suiv", "pgup", "pg.préc", "up", "↑", "down", "↓", "left", "←", "right", "→",
		"backspace", "ret.arr", "shift", "maj", "enter", "entrée", "esc", "échap",
		"home", "début", "end", "fin", "delete", "suppr", "@", "espace", "space", "espace")
)

// keyName returns keys as a keyboard labels them.
func keyName(keys ...string) model.Message {
	list := strings.Join(keys, ", ")
	return model.Say(englishKeys.Replace(list), frenchKeys.Replace(list))
}

// keyNamed returns the message for a key as a binding writes it.
func keyNamed(name string) (tea.KeyMsg, bool) {
	name, alt := strings.CutPrefix(name, "alt+")
	if len(name) == 1 {
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name), Alt: alt}, true
	}
	for k := tea.KeyF20; k <= tea.KeyBackspace; k++ {
		if k.String() == name {
			return tea.KeyMsg{Type: k, Alt: alt}, true
		}
	}
	return tea.KeyMsg{}, false
}

// bindable leaves out Ctrl+H, I, J and M, which a terminal sends for other keys.
var bindable = model.Pattern(
	`^(f([1-9]|1[0-2])|ctrl\+([a-gk-ln-z]|space)|alt\+[a-z]|` +
		`(ctrl|alt|shift)\+(up|down)|(ctrl\+)?pg(up|down)|(shift\+)?tab)$`)

// CheckKeys looks for a mistake in a choice of keys by action, and returns the
// action that has it. The manual lists the actions; keys are written as there,
// such as "ctrl+s", "f2", "alt+up" or "pgdown".
func CheckKeys(chosen map[string][]string) (action string, err error) {
	if len(chosen) == 0 {
		return "", nil
	}
	// An action on text may share its key with another, which it leaves the key to when it does not apply.
	type use struct {
		key    string
		onText bool
	}
	m, owners := newKeymap(chosen), map[use]string{}
	for _, id := range slices.Sorted(maps.Keys(chosen)) {
		a := m.byID(id)
		if a == nil {
			return id, model.Say("there is no action “%s”", "l'action « %s » n'existe pas", id)
		}
		for _, k := range chosen[id] {
			u := use{key: k, onText: a.onText}
			switch {
			case !bindable().MatchString(k):
				return id, model.Say(
					"“%s” cannot be bound; keys are written as ctrl+s, f2, alt+up or pgdown",
					"« %s » ne peut pas être attribuée ; les touches s'écrivent ctrl+s, f2, alt+up ou pgdown", k)
			case owners[u] != "":
				return id, model.Say("%s is already the key for %s", "%s est déjà attribuée à %s", k, owners[u])
			}
			owners[u] = id
		}
	}
	if len(m.byID(quitAction).keys)+len(m.byID(paletteAction).keys) == 0 {
		return quitAction, model.Say(
			"at least one of “quit” and “actions” must have a key",
			"au moins une des actions « quit » et « actions » doit avoir une touche")
	}
	return "", nil
}
