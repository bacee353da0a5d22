package tui

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// followSession shows the question that the session is waiting on, once no other
// panel is open, goes on to the session of another file, and ends the program with the last.
func (e *editor) followSession() {
	if s := e.Opener.Session(); s != e.Session {
		e.present(s, e.reviews.Next(s))
	}
	e.followWork()
	q := e.Question()
	switch {
	case e.Ending() != session.Editing && !e.quit:
		e.quit = true
		e.do(tea.Quit)
	case q != nil && e.formHasKeys() && !e.Tasks.IsExclusive():
		e.panel = e.panelFor(q)
	}
}

// A dismissal tells the session that its question got no answer.
type dismissal func()

func (d dismissal) dismissed() { d() }

func (e *editor) panelFor(q *session.Question) panel {
	dismiss := dismissal(func() { e.Dismiss(q) })
	switch {
	case !q.Placeholder.IsZero():
		p := &prompt{theme: e.theme, title: q.Title, about: q.Text, placeholder: q.Placeholder}
		p.input = offeredInput(q.Offered)
		if q.IsPath {
			p.completion = &completion{opener: e.Opener}
		}
		p.accept = func(line string) { e.Reply(q, line) }
		return &namePrompt{prompt: p, dismissal: dismiss}
	case !q.Listing.IsZero():
		return &listingPager{pager: e.listing(q), dismissal: dismiss}
	}
	d := &dialog{theme: e.theme, title: q.Title, question: q.Text}
	for i, a := range q.Answers {
		choose := func() { e.Choose(q, i) }
		d.answers = append(d.answers, answer{letters: e.theme.translate(a.Letters), name: a.Name, run: choose})
	}
	return &choiceDialog{dialog: d, dismissal: dismiss, versions: q.Versions}
}

type (
	namePrompt struct {
		*prompt
		dismissal
	}
	listingPager struct {
		*pager
		dismissal
	}
)

func (*listingPager) isQuestion() {}

// listing shows text without a frame, so that a mouse can select it.
func (e *editor) listing(q *session.Question) *pager {
	listed := q.Listing.In(e.options.Display.Lang)
	p := newPager(e.theme, func(d *document) {
		d.frameless = true
		d.add(e.theme.translate(q.Text), e.theme.bold)
		d.gap()
		for line := range strings.SplitSeq(strings.TrimSpace(listed), "\n") {
			d.add(line, unstyled)
		}
	})
	p.acceptName = model.Say("close, and copy if the terminal allows", "fermer, et copier si le terminal le permet")
	p.accept = func() {
		e.toClipboard(listed)
		e.Dismiss(q)
	}
	return p
}

// A choiceDialog may show versions of some fields between its question and its answers.
type choiceDialog struct {
	*dialog
	dismissal
	versions []session.Version
	// shown is the rows of the versions that are in sight.
	shown window
}

func (d *choiceDialog) scroll(lines int) { d.shown.top += lines }

func (d *choiceDialog) press(k tea.KeyMsg) outcome {
	switch {
	case matches(k, pageUpKey):
		d.scroll(-max(1, d.shown.height-1))
	case matches(k, pageDownKey):
		d.scroll(max(1, d.shown.height-1))
	default:
		return d.dialog.press(k)
	}
	return stay
}

func (d *choiceDialog) layOut(inside size) pane {
	p := d.dialog.layOut(inside)
	if d.versions == nil {
		return p
	}
	compared := d.theme.compare(d.versions, inside.width)
	height := max(0, min(len(compared), inside.height-len(p.rows)-1))
	top := max(0, min(d.shown.top, len(compared)-height))
	d.shown = window{top: top, height: height, total: len(compared)}
	if height == 0 {
		return p
	}
	above := len(p.rows) - len(d.answers)
	answers := p.rows[above:]
	p.rows = append(append(append(p.rows[:above:above], compared[top:top+height]...), row{}), answers...)
	p.thumb = d.shown.thumb(above)
	return p
}

func (d *choiceDialog) hints() []key.Binding {
	scroll := d.theme.hint(model.Say("scroll", "faire défiler"), pageUpKey, pageDownKey)
	scroll.SetEnabled(d.shown.total > d.shown.height)
	return append(d.dialog.hints(), scroll)
}

// compare sets two versions side by side, or one above the other in a narrow
// window, with the words that only one of them has marked.
func (t *theme) compare(versions []session.Version, width int) []row {
	const gutter, narrowest = 3, 26
	first := spelled(versions[0])
	if len(versions) == 1 {
		return t.column(versions[0], []text.Piece{{Text: first}}, text.Removed, width)
	}
	pieces := text.Diff(first, spelled(versions[1]), "")
	half := (width - gutter) / 2
	if half < narrowest {
		rows := append(t.column(versions[0], pieces, text.Removed, width), row{})
		return append(rows, t.column(versions[1], pieces, text.Added, width)...)
	}
	left := t.column(versions[0], pieces, text.Removed, half)
	right := t.column(versions[1], pieces, text.Added, half)
	height := max(len(left), len(right))
	left, right = filled(left, height), filled(right, height)
	for i := range left {
		left[i] = join(left[i].padded(half+gutter), right[i])
	}
	return left
}

func spelled(v session.Version) string {
	var fields []string
	for _, f := range v.Fields {
		fields = append(fields, session.Spell(f))
	}
	return strings.Join(fields, " \n")
}

// column lays out one side of a difference: the pieces that are kept, and its own.
func (t *theme) column(v session.Version, pieces []text.Piece, own text.Change, width int) []row {
	d := document{width: width}
	d.add(t.translate(v.Name), t.bold)
	if len(v.Fields) == 0 {
		d.add(t.translate(session.Deleted), t.faint)
		return d.rows(t, 0, d.wrap())
	}
	p := d.add("", unstyled)
	for _, piece := range pieces {
		style := unstyled
		if piece.Change == own {
			style = t.added
		} else if piece.Change != text.Kept {
			continue
		}
		for n, line := range strings.Split(piece.Text, "\n") {
			if n > 0 {
				p = d.add("", unstyled)
			}
			p.add(line, style)
		}
	}
	return d.rows(t, 0, d.wrap())
}
