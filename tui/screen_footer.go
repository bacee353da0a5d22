package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/text"
)

// A footer shows the keys that matter now.
type footer struct {
	help help.Model
	// shown is what drawn was made of. It seldom changes, and takes a tenth of a keystroke to draw.
	shown []key.Help
	drawn string
}

func newFooter(t *theme) footer {
	h := help.New()
	h.ShortSeparator = t.dot
	h.Styles = help.Styles{ShortKey: t.base, ShortDesc: t.quiet, ShortSeparator: t.quiet}
	return footer{help: h}
}

// row drops hints from the middle until they fit: the last two lead to all the rest.
// A click on one presses it.
func (f *footer) row(hints []key.Binding, width int, press func(key.Binding)) row {
	hints = slices.DeleteFunc(hints, func(b key.Binding) bool { return !b.Enabled() })
	for len(hints) > 1 && f.measure(hints, nil).width > width {
		drop := max(0, len(hints)-3)
		hints = slices.Delete(hints, drop, drop+1)
	}
	var words []key.Help
	for _, b := range hints {
		words = append(words, b.Help())
	}
	if !slices.Equal(words, f.shown) {
		f.shown, f.drawn = words, f.help.ShortHelpView(hints)
	}
	line := f.measure(hints, press)
	line.drawn = f.drawn
	return line.clipped(width)
}

// measure returns a row with the width and the targets of some hints, and nothing drawn.
func (f *footer) measure(hints []key.Binding, press func(key.Binding)) row {
	var line row
	for i, b := range hints {
		if i > 0 {
			line.width += text.Width(f.help.ShortSeparator)
		}
		hint := row{width: text.Width(b.Help().Key) + 1 + text.Width(b.Help().Desc)}
		if press != nil {
			hint = hint.onClick(func() outcome { return outcome{then: func() { press(b) }} })
		}
		line = join(line, hint)
	}
	return line
}

// The actions in the footer, by need.
var (
	usualHints = []string{
		saveAction, nextRecordAction, newFieldAction, quitAction, nextInputAction, findAction, nextProblemAction,
		markAction, paletteAction, helpAction,
	}
	// Someone who moves within a text may be holding a Shift that the terminal does not send.
	movingHints = []string{
		saveAction, markAction, nextRecordAction, newFieldAction, quitAction, nextInputAction, findAction,
		nextProblemAction, paletteAction, helpAction,
	}
	selectionHints = []string{
		cutTextAction, copyTextAction, splitAction, toMoreTextAction, toSourceAction, paletteAction, helpAction,
	}
)

func (e *editor) footerRow() row {
	hints := e.actionHints()
	if e.panel != nil {
		hints = e.panel.hints()
	}
	return join(blank(1), e.footer.row(hints, e.width-2, e.pressHint))
}

func (e *editor) actionHints() []key.Binding {
	ids := usualHints
	switch box := e.Form.Box(); {
	case box.HasSelection(), box.Marked:
		ids = selectionHints
	case e.form.hasMoved:
		ids = movingHints
	}
	var hints []key.Binding
	for _, id := range ids {
		if a := e.keys.byID(id); a != nil && len(a.keys) > 0 && !e.isPointless(id) {
			hints = append(hints, e.theme.hint(a.short, a.binding))
		}
	}
	return hints
}

// isPointless keeps out of the footer what could do nothing here.
func (e *editor) isPointless(action string) bool {
	switch action {
	case saveAction, newFieldAction, cutTextAction:
		return e.IsReadOnly()
	case splitAction:
		return !e.canMoveText(model.RoleText)
	case toMoreTextAction:
		return !e.canMoveText(model.RoleMoreText)
	case toSourceAction:
		return !e.canMoveText(model.RoleSource)
	case nextRecordAction:
		return e.Count().Records == 1
	case findAction:
		return e.Count().Records == 1 && !e.Home().IsPartial
	}
	return false
}

func (e *editor) canMoveText(to model.Role) bool {
	return !e.IsReadOnly() && form.IsText(e.Describe(e.Form.Row()).Role) && form.CodeFor(e.Standard.Field(), to) != ""
}

// pressHint does what the key of a clicked hint does.
func (e *editor) pressHint(hint key.Binding) {
	if k, known := keyNamed(hint.Keys()[0]); known && len(hint.Keys()) == 1 {
		e.press(k)
	}
}

// messages returns what lasts, then what is under way, the status, or else a line of help.
func (e *editor) messages() []row {
	t, width := e.theme, e.width-2
	mostEach, mostLasting := e.height/6, e.height/4
	var rows []row
	for _, trouble := range e.Troubles() {
		rows = append(rows, atMost(t.marked(model.Warning, trouble, width), mostEach)...)
	}
	if !e.Notice.IsZero() && e.panel == nil {
		rows = append(rows, atMost(t.marked(model.Hint, e.Notice, width), mostEach)...)
		e.noticeShown = e.Notice
	}
	rows = atMost(rows, mostLasting)
	switch {
	case e.activity.isBusy():
		rows = append(rows, e.activity.row(width))
	case e.Status.Message.IsZero() && isMarked(e):
		rows = append(rows, t.label(markIsSet, width, unstyled))
	case e.Status.Message.IsZero() && e.panel == nil:
		rows = append(rows, t.label(e.form.inputHelp(), width, t.faint))
	case e.Status.Message.IsZero():
	case e.Status.Severity == model.Off:
		rows = append(rows, atMost(t.paragraph(e.Status.Message, width), mostEach)...)
	default:
		rows = append(rows, atMost(t.marked(e.Status.Severity, e.Status.Message, width), mostEach)...)
	}
	return hanging(blank(1), rows)
}
