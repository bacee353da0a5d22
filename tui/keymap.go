package tui

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

// A keymap is the action table with the user's keys.
type keymap struct {
	groups   []group
	bindings []binding
}

type binding struct {
	key.Binding
	*action
}

// newKeymap takes a key that the user has chosen from the action that had it.
func newKeymap(chosen map[string][]string) keymap {
	m := keymap{groups: actionTable()}
	taken := slices.Concat(slices.Collect(maps.Values(chosen))...)
	for _, g := range m.groups {
		for i := range g.actions {
			a := &g.actions[i]
			if keys, ok := chosen[a.id]; ok {
				a.keys = keys
			} else {
				a.keys = slices.DeleteFunc(a.keys, func(k string) bool { return slices.Contains(taken, k) })
			}
			m.bindings = append(m.bindings, binding{key.NewBinding(key.WithKeys(a.keys...)), a})
		}
	}
	return m
}

func (m keymap) find(k tea.KeyMsg) *action {
	for _, b := range m.bindings {
		if !isText(k) && key.Matches(k, b.Binding) {
			return b.action
		}
	}
	return nil
}

func (m keymap) byID(id string) *action {
	if i := slices.IndexFunc(m.bindings, func(b binding) bool { return b.id == id }); i >= 0 {
		return m.bindings[i].action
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

func (m keymap) hints(leaveOut func(action string) bool) []hint {
	var all []hint
	for _, id := range footerOrder {
		if a := m.byID(id); len(a.keys) > 0 && !leaveOut(id) {
			all = append(all, hint{keyName(a.keys[0]), a.short})
		}
	}
	return all
}

var (
	englishKeys = strings.NewReplacer("pgdown", "pgdn", "pgup", "pgup", "backspace", "backspace", "up", "↑", "down", "↓", "left", "←", "right", "→")
	frenchKeys  = strings.NewReplacer("pgdown", "pg.suiv", "pgup", "pg.préc", "backspace", "ret.arr", "up", "↑", "down", "↓", "left", "←", "right", "→",
		"shift", "maj", "enter", "entrée", "esc", "échap", "home", "début", "end", "fin", "delete", "suppr")
)

// keyName returns keys as a keyboard labels them.
func keyName(keys ...string) model.Message {
	list := strings.Join(keys, ", ")
	return model.Say(englishKeys.Replace(list), frenchKeys.Replace(list))
}

// bindable leaves out Ctrl+H, I, J and M, which a terminal sends for other keys.
var bindable = regexp.MustCompile(`^(f([1-9]|1[0-2])|ctrl\+[a-gk-ln-z]|alt\+[a-z]|(ctrl|alt|shift)\+(up|down)|(ctrl\+)?pg(up|down)|(shift\+)?tab)$`)

// CheckKeys looks for a mistake in a choice of keys by action, and returns the
// action that has it. The manual lists the actions; keys are written as there,
// such as "ctrl+s", "f2", "alt+up" or "pgdown".
func CheckKeys(chosen map[string][]string) (action string, err error) {
	if len(chosen) == 0 {
		return "", nil
	}
	usual, owners := newKeymap(nil), map[string]string{}
	for _, id := range slices.Sorted(maps.Keys(chosen)) {
		if usual.byID(id) == nil {
			return id, model.Say("there is no action “%s”", "l'action « %s » n'existe pas", id)
		}
		for _, k := range chosen[id] {
			switch {
			case !bindable.MatchString(k):
				return id, model.Say("“%s” cannot be bound; keys are written as ctrl+s, f2, alt+up or pgdown",
					"« %s » ne peut pas être attribuée ; les touches s'écrivent ctrl+s, f2, alt+up ou pgdown", k)
			case owners[k] != "":
				return id, model.Say("%s is already given to %s", "%s est déjà attribuée à %s", k, owners[k])
			}
			owners[k] = id
		}
	}
	if m := newKeymap(chosen); len(m.byID(quitAction).keys)+len(m.byID(paletteAction).keys) == 0 {
		return quitAction, model.Say("quit or actions must keep a key", "quit ou actions doit garder une touche")
	}
	return "", nil
}
