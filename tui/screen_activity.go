package tui

import (
	"github.com/charmbracelet/bubbles/progress"
	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"epitome/model"
)

// A longWork is work under way, as the screen tells of it. The zero value is none.
type longWork struct {
	name model.Message
	// fraction is how much is done, from 0 to 1, if the work is measured.
	fraction float64
	measured bool
	// stoppable says that Esc stops it, or Ctrl+C if it hasHeldKeys, behind which Esc would wait.
	stoppable, hasHeldKeys bool
}

// activity shows the work under way: a spinner, and a bar if it is measured.
type activity struct {
	theme   *theme
	work    longWork
	spinner spinner.Model
	bar     progress.Model
	// spinning says that a tick is on its way.
	spinning bool
}

var (
	escapeStops   = model.Say("Esc stops.", "Échap interrompt.")
	controlCStops = model.Say("Ctrl+C stops.", "Ctrl+C interrompt.")
)

func newActivity(t *theme) activity {
	frames, full, empty := spinner.MiniDot, '━', '─'
	if !t.Symbols {
		frames, full, empty = spinner.Line, '#', '-'
	}
	// The bar is drawn without colour, and then given the theme's.
	bar := progress.New(progress.WithFillCharacters(full, empty), progress.WithColorProfile(termenv.Ascii))
	return activity{theme: t, bar: bar, spinner: spinner.New(spinner.WithSpinner(frames), spinner.WithStyle(t.bright))}
}

func (a *activity) isBusy() bool { return !a.work.name.IsZero() }

// follow takes the work under way, and returns what starts the spinner if it must.
func (a *activity) follow(now longWork) tea.Cmd {
	a.work = now
	if !a.isBusy() || a.spinning {
		return nil
	}
	a.spinning = true
	return a.spinner.Tick
}

func (a *activity) spin(tick spinner.TickMsg) (next tea.Cmd) {
	a.spinning = a.isBusy()
	if a.spinning {
		a.spinner, next = a.spinner.Update(tick)
	}
	return next
}

func (a *activity) row(width int) row {
	const widestBar, narrowestBar = 30, 8
	t := a.theme
	line := join(row{drawn: a.spinner.View(), width: 1}, blank(1), t.label(a.work.name, width-2, unstyled))
	var stop row
	if a.work.stoppable {
		how := escapeStops
		if a.work.hasHeldKeys {
			how = controlCStops
		}
		stop = join(blank(2), t.label(how, width-line.width-2, t.faint))
	}
	bar := a.bar
	bar.Width = min(widestBar, width-line.width-stop.width-1)
	if a.work.measured && bar.Width >= narrowestBar {
		line = join(line, blank(1), t.fit(bar.ViewAs(a.work.fraction), bar.Width, t.accent))
	}
	return join(line, stop)
}
