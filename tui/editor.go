package tui

import (
	"cmp"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
	"epitome/tui/internal/terminal"
)

// editor is the root model. It routes keys to the open panel, to an action, or
// to the form, and ends each update by laying out the screen.
type editor struct {
	*session.Session
	reviews *review.Reviews
	options Options
	theme   *theme
	keys    keymap
	// terminal and send are nil in tests.
	terminal *terminal.Terminal
	send     func(tea.Msg)

	size
	form     formView
	display  displayView
	footer   footer
	activity activity
	mouse    mouse
	layout   layout
	// panel is what has the keys instead of the form.
	panel panel
	// unconcluded is an import whose last proposal was edited, so that its closing page is yet to be seen.
	unconcluded *review.Queue
	lastQuery   session.Query
	// startsAtList says that a list is yet to be opened: the records of a whole catalogue, or a folder.
	startsAtList bool
	// noticeShown has been on screen, so the next action may clear it.
	noticeShown model.Message

	work work
	// commands gathers what one update hands back to Bubble Tea.
	commands []tea.Cmd
	// guessing, proofreading and ticking say that a guess, a check of the spelling or a tick is on its way.
	guessing, proofreading, ticking bool
	// clipboardIsBehind says that the system's clipboard did not take the last copy.
	clipboardIsBehind bool
	// away says that another program has the terminal.
	away atomic.Bool
	// quit says that the session has ended, and Bubble Tea has been told.
	quit bool
}

type (
	// tickMsg redraws what changes by itself: the index, and the state of the draft.
	tickMsg struct{}
	// pausedMsg comes a moment after the form asked for a language to be guessed.
	pausedMsg struct{}
)

var notUTF8 = model.Say(
	"Your terminal is not sending UTF-8. What you typed was read as Windows-1252: "+
		"check it, and set the terminal to UTF-8.",
	"Votre terminal n'envoie pas de l'UTF-8. Votre saisie a été lue en Windows-1252 : "+
		"vérifiez-la, et réglez le terminal sur UTF-8.")

func newEditor(s *session.Session, options Options, abilities terminal.Abilities) *editor {
	t, keys := newTheme(abilities, options.Display.Lang), newKeymap(options.Keys)
	e := &editor{
		options:  options,
		theme:    t,
		keys:     keys,
		display:  displayView{options: options.Display},
		footer:   newFooter(t),
		activity: newActivity(t),
		mouse:    mouse{on: options.Mouse},
	}
	e.present(s, review.New(s, options.forReviews()))
	e.startsAtList = options.Folder != "" || s.File().Situation().IsBrowsed && options.Record == ""
	if options.Samples {
		s.Notice = model.Say(
			"These are samples. For your own file: %s, then “%s”.",
			"Notices d'exemple. Pour votre fichier : %s, puis « %s ».", keys.nameOf(paletteAction), openTitle)
	}
	s.Begin()
	s.Tasks.FinishJobs()
	e.followSession()
	e.resize(0, 0)
	return e
}

// present shows a session, and forgets all of the last one but the keys that wait and the person's choices.
func (e *editor) present(s *session.Session, reviews *review.Reviews) {
	e.Session, e.reviews = s, reviews
	e.form = formView{session: s, theme: e.theme, keys: e.keys, canFindSummaries: len(e.options.Catalogues) > 0}
	e.display = displayView{theme: e.theme, options: e.display.options}
	e.panel, e.unconcluded, e.lastQuery = nil, nil, session.Query{}
	e.work, e.guessing, e.proofreading = work{held: e.work.held}, false, false
}

// resize takes the classic size for a terminal that tells none.
func (e *editor) resize(width, height int) {
	e.size = size{width: cmp.Or(width, 80), height: cmp.Or(height, 24)}
	e.layOut()
}

// Init implements tea.Model.
func (e *editor) Init() tea.Cmd {
	e.claimMouse()
	return e.finishUpdate()
}

// Update implements tea.Model.
func (e *editor) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		e.press(msg)
	case tea.MouseMsg:
		e.point(msg)
	case tea.WindowSizeMsg:
		e.resize(msg.Width, msg.Height)
	case spinner.TickMsg:
		e.do(e.activity.spin(msg))
	case terminal.NotUTF8:
		e.Notice = notUTF8
	case terminal.Resumed:
		e.claimMouse()
		e.do(tea.EnableBracketedPaste, tea.HideCursor, tea.ClearScreen, tea.WindowSize())
	case terminal.Closed:
		e.finishHeldKeys()
		return e, tea.Quit
	case jobDoneMsg:
		if msg.job == e.Tasks.Job() {
			e.Tasks.FinishJob()
		}
	case newsMsg:
		e.work.awaitsNews = false
	case jobSlowMsg:
		msg.job.IsSlow = true
	case scanSlowMsg:
		e.work.endHurry(msg.scan)
	case editedMsg:
		e.edited(msg)
	case tickMsg:
		e.tick()
	case pausedMsg:
		e.Suggester.Guess(func() { e.guessing = false })
	case proofDueMsg:
		e.Spelling.Proofread(func(bool) { e.proofreading = false })
	}
	return e, e.finishUpdate()
}

// View implements tea.Model.
func (e *editor) View() string { return e.layout.view() }

// do has commands run once this update is over.
func (e *editor) do(commands ...tea.Cmd) { e.commands = append(e.commands, commands...) }

func (e *editor) after(delay time.Duration, msg tea.Msg) {
	e.do(tea.Tick(delay, func(time.Time) tea.Msg { return msg }))
}

// finishUpdate starts whatever the new state calls for, and lays out the screen.
func (e *editor) finishUpdate() tea.Cmd {
	e.Tasks.TakeNews()
	e.followSession()
	e.openPanelAtStart()
	e.releaseKeys()
	if e.reviews.Finder.Lookup() == nil {
		e.reviews.Finder.StopLookup()
	}
	if e.Tasks.Job() == nil {
		e.Suggester.CollectSources()
	}
	e.watchWork()
	if !e.guessing && e.Suggester.NeedsGuess() {
		e.guessing = true
		e.after(300*time.Millisecond, pausedMsg{})
	}
	if !e.ticking && (e.IsChanging() || runtime.GOOS == "windows") {
		e.ticking = true
		e.after(250*time.Millisecond, tickMsg{})
	}
	e.scheduleProof()
	// For a moment the last screen stays, so that quick work does not flicker.
	if !e.isHurried() {
		e.do(e.activity.follow(e.underWay()))
		e.layOut()
	}
	commands := e.commands
	e.commands = nil
	return tea.Batch(commands...)
}

func (e *editor) tick() {
	e.ticking = false
	// Windows sends no signal on a resize.
	if runtime.GOOS == "windows" && e.terminal != nil {
		if width, height := e.terminal.Size(); width != e.width || height != e.height {
			e.do(tea.WindowSize())
		}
	}
}

// openPanelAtStart waits for the first questions to be answered, and leaves a recovered draft in sight.
func (e *editor) openPanelAtStart() {
	if e.panel != nil || e.Tasks.Job() != nil {
		return
	}
	switch q := e.reviews.FirstReview(); {
	case q != nil:
		e.goThrough(q)
	case !e.startsAtList || e.HasUnsaved():
	case e.options.Folder != "":
		browse(e, e.options.Folder)
	default:
		e.openList()
	}
	e.startsAtList = false
	e.followWork()
}
