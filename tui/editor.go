package tui

import (
	"cmp"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/terminal"
)

// editor is the root model. It routes keys to the open panel, to an action, or
// to the form.
type editor struct {
	*session.Session
	options Options
	theme   theme
	keys    keymap
	// terminal and send are nil in tests.
	terminal *terminal.Terminal
	send     func(tea.Msg)

	width, height int
	form          formView
	displayTop    int
	// panel is what has the keys instead of the form; questions wait their turn.
	panel     panel
	questions []func()
	lastQuery session.Query
	// noticeShown has been on screen, so the next action may clear it.
	noticeShown model.Message

	work  work
	saves saves
	// commands gathers what one update hands back to Bubble Tea.
	commands []tea.Cmd
	// guessing and ticking say that such a message is on its way.
	guessing, ticking bool
	// away says that another program has the terminal.
	away atomic.Bool
	// quit says that the user chose to leave.
	quit bool
}

// A panel takes the keys while it is open.
type panel interface {
	key(e *editor, k tea.KeyMsg)
	// view returns at most height lines; fewer leave the form in sight above.
	view(e *editor, width, height int) []string
	hints() []hint
}

type (
	// tickMsg redraws what changes by itself: the index, and the state of the draft.
	tickMsg struct{}
	// pausedMsg comes a moment after the form asked for a language to be guessed.
	pausedMsg  struct{}
	guessedMsg []session.Guess
)

func newEditor(s *session.Session, options Options, abilities terminal.Abilities) *editor {
	e := &editor{Session: s, options: options, theme: newTheme(abilities), keys: newKeymap(options.Keys)}
	e.resize(0, 0)
	if _, err := os.Stat(options.Open.Output); err == nil {
		e.Notice = model.Say("%s already exists, and saving will replace it.", "%s existe déjà ; l'enregistrement le remplacera.", options.Open.Output)
	}
	e.askAboutFiles()
	return e
}

// resize takes the classic size for a terminal that tells none.
func (e *editor) resize(width, height int) { e.width, e.height = cmp.Or(width, 80), cmp.Or(height, 24) }

// Init implements tea.Model.
func (e *editor) Init() tea.Cmd { return e.settle() }

// Update implements tea.Model.
func (e *editor) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case terminal.Keys:
		e.press(msg.Keys)
		if msg.NotUTF8 {
			e.Notice = model.Say("Your terminal is not sending UTF-8. What you typed was read as Windows-1252: check it, and set the terminal to UTF-8.",
				"Votre terminal n'envoie pas de l'UTF-8. Votre saisie a été lue en Windows-1252 : vérifiez-la, et réglez le terminal sur UTF-8.")
		}
	case terminal.Closed:
		return e, tea.Quit
	case tea.WindowSizeMsg:
		e.resize(msg.Width, msg.Height)
	case workMsg:
		e.resumeWork()
	case savedMsg:
		e.saved(msg)
	case editedMsg:
		e.edited(msg)
	case tickMsg:
		e.tick()
	case pausedMsg:
		texts := e.Unguessed()
		e.do(func() tea.Msg { return guessedMsg(session.GuessAll(texts)) })
	case guessedMsg:
		e.guessing = false
		e.Learn(msg)
	}
	return e, e.settle()
}

func (e *editor) do(command tea.Cmd) { e.commands = append(e.commands, command) }

func (e *editor) after(delay time.Duration, msg tea.Msg) {
	e.do(tea.Tick(delay, func(time.Time) tea.Msg { return msg }))
}

// settle starts whatever the new state calls for.
func (e *editor) settle() tea.Cmd {
	e.nextQuestion()
	e.scheduleWork()
	if !e.guessing && len(e.Unguessed()) > 0 {
		e.guessing = true
		e.after(300*time.Millisecond, pausedMsg{})
	}
	if !e.ticking && (!e.Count().Done || e.HasUnsaved() || runtime.GOOS == "windows") {
		e.ticking = true
		e.after(250*time.Millisecond, tickMsg{})
	}
	commands := e.commands
	e.commands = nil
	return tea.Batch(commands...)
}

func (e *editor) tick() {
	// Windows sends no signal on a resize.
	if e.ticking = false; runtime.GOOS == "windows" && e.terminal != nil {
		if width, height := e.terminal.Size(); width != e.width || height != e.height {
			e.do(tea.WindowSize())
		}
	}
}

func (e *editor) nextQuestion() {
	for e.panel == nil && len(e.questions) > 0 && !e.quit {
		ask := e.questions[0]
		e.questions = e.questions[1:]
		ask()
	}
}

// press handles the keys of one burst.
func (e *editor) press(keys []tea.KeyMsg) {
	for i, k := range keys {
		switch {
		case e.quit:
			return
		case e.holdKey(k):
		case k.Alt && k.Type == tea.KeyRunes && e.keys.find(k) == nil && !isEditingKey(k):
			// Not a shortcut, so Esc and a letter that arrived together.
			k.Alt = false
			e.press([]tea.KeyMsg{{Type: tea.KeyEscape}, k})
		case e.panel == nil && !e.isTooSmall() && isPastedBreak(keys, i) && e.Describe(e.Form.Row()).Role.IsProse():
			e.pasteBreak()
		default:
			e.key(k)
		}
	}
}

// isPastedBreak reports an Enter between words that came together, as from a
// terminal that does not mark its pastes.
func isPastedBreak(keys []tea.KeyMsg, i int) bool {
	if keys[i].Type != tea.KeyEnter {
		return false
	}
	for _, k := range keys[i+1:] {
		if k.Type != tea.KeyEnter {
			return k.Type == tea.KeyRunes && !k.Alt
		}
	}
	return false
}

func (e *editor) key(k tea.KeyMsg) {
	a := e.keys.find(k)
	// Nothing is edited unseen; saving and quitting still work.
	if _, isDialog := e.panel.(*dialog); e.isTooSmall() && !isDialog && (a == nil || !a.anywhere) {
		return
	}
	if e.panel != nil {
		switch _, isDialog := e.panel.(*dialog); {
		case k.Type == tea.KeyEscape:
			e.panel = nil
		case a != nil && a.anywhere && !isDialog:
			e.panel = nil
			e.run(a)
		case k.Type == tea.KeyCtrlC:
			e.panel = nil
		default:
			e.Status = session.Status{}
			e.panel.key(e, k)
		}
		e.nextQuestion()
		return
	}
	if a != nil {
		e.run(a)
	} else {
		e.formKey(k)
	}
}

func (e *editor) run(a *action) {
	if e.Status = (session.Status{}); e.Notice == e.noticeShown {
		e.Notice = model.Message{}
	}
	a.run(e)
	e.form.column, e.form.suggestion = 0, 0
}

// t returns a message in the user's language, in characters that the terminal has.
func (e *editor) t(m model.Message) string { return e.theme.plain(m.In(e.options.Display.Lang)) }

func (e *editor) leave() {
	e.quit = true
	e.do(tea.Quit)
}
