package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/textbox"
)

// A panel has the keys while it is open. It owns its state, and is given what it
// needs when it is made. The editor frames it, and closes it on Esc.
type panel interface {
	press(k tea.KeyMsg) outcome
	// layOut ends every update. It may scroll. Fewer rows than fit leave the form in sight.
	layOut(inside size) pane
	// hints are the keys for the footer.
	hints() []key.Binding
}

// What a panel may also be.
type (
	// A question must be answered or dismissed: no action takes its place.
	question interface{ isQuestion() }
	// A dismisser is told when it is closed other than by its own outcome.
	dismisser interface{ dismissed() }
	// A scroller takes the wheel.
	scroller interface{ scroll(lines int) }
	// A typist has a line of text, in which cut, copy and paste work.
	typist interface{ typedLine() *lineInput }
	// A companion leaves to the form the keys that it does not want.
	companion interface{ wants(k tea.KeyMsg) bool }
	// A follower shows what some work finds. It is called at every update, unless a job has the session.
	follower interface{ follow() outcome }
	// A scanner has a scan that ends when it closes, or nil.
	scanner interface{ scan() *session.Scan }
)

// formHasKeys reports that typing goes to the form.
func (e *editor) formHasKeys() bool {
	_, isCompanion := e.panel.(companion)
	return e.panel == nil || isCompanion
}

type size struct{ width, height int }

// An outcome is what a key or a click asks of the editor. It is not a command,
// since the next key may have arrived already and must find it done.
type outcome struct {
	closes bool
	then   func()
}

// stay leaves the panel open.
var stay outcome

// closeThen closes the panel, and then runs a function, which may be nil or open another.
func closeThen(then func()) outcome { return outcome{closes: true, then: then} }

// controlSpace is how people write the key that Bubble Tea calls ctrl+@.
const controlSpace = "ctrl+space"

func bind(keys ...string) key.Binding {
	keys = slices.Clone(keys)
	if i := slices.Index(keys, controlSpace); i >= 0 {
		keys[i] = tea.KeyCtrlAt.String()
	}
	return key.NewBinding(key.WithKeys(keys...))
}

// matches never takes typed text for the name of a key.
func matches(k tea.KeyMsg, bindings ...key.Binding) bool { return textbox.Matches(k, bindings...) }

// isLetter reports one of some letters, typed alone. Several at once are words meant for the form.
func isLetter(k tea.KeyMsg, letters string) bool {
	return textbox.IsText(k) && !k.Paste && len(k.Runes) == 1 &&
		strings.Contains(letters, strings.ToLower(string(k.Runes)))
}

// The keys that panels share.
var (
	upKey       = bind("up")
	downKey     = bind("down")
	pageUpKey   = bind("pgup")
	pageDownKey = bind("pgdown")
	homeKey     = bind("home")
	endKey      = bind("end")
	tabKey      = bind("tab")
	backTabKey  = bind("shift+tab")
	enterKey    = bind("enter")
	escapeKey   = bind("esc", "ctrl+c")
)

// hint returns some keys as one binding, with its words for the footer.
func (t *theme) hint(does model.Message, bindings ...key.Binding) key.Binding {
	var keys []string
	for _, b := range bindings {
		keys = append(keys, b.Keys()[0])
	}
	name := t.translate(keyName(strings.Join(keys, " ")))
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(name, t.translate(does)))
}

func (t *theme) chooseHint() key.Binding {
	return t.hint(model.Say("choose", "choisir"), upKey, downKey)
}

func (t *theme) confirmHint() key.Binding { return t.hint(model.Say("confirm", "valider"), enterKey) }

func (t *theme) cancelHint() key.Binding { return t.hint(model.Say("cancel", "annuler"), escapeKey) }

func (t *theme) closeHint() key.Binding { return t.hint(model.Say("close", "fermer"), escapeKey) }
