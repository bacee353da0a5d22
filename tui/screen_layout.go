package tui

import (
	"iter"

	"github.com/charmbracelet/lipgloss"

	"epitome/model"
)

const (
	minWidth, minHeight = 40, 12
	// sideBySide is the width from which the display stands beside the form.
	sideBySide = 120
	// leastPane is the height of a frame with one row.
	leastPane = frameHeight + 1
)

// A layout is the screen as the last update left it: bands from top to bottom,
// each of regions from left to right. It is drawn, and tells where the mouse is.
type layout []band

type band []region

type region struct {
	rows  []row
	width int
	// scroll is nil where the wheel does nothing.
	scroll func(lines int)
	// inert says that a panel has the keys, so that clicks here do nothing.
	inert bool
}

func (l layout) view() string {
	var rows []row
	for _, b := range l {
		rows = append(rows, b.rows()...)
	}
	return block(rows)
}

// rows sets the regions side by side by the widths that their rows know. Lip
// Gloss would measure both again, which for two full panes doubles a keystroke.
func (b band) rows() []row {
	if len(b) == 1 {
		return b[0].rows
	}
	rows := make([]row, len(b[0].rows))
	for i := range rows {
		rows[i] = join(b[0].rows[i].padded(b[0].width), b[1].rows[i])
	}
	return rows
}

func (e *editor) isTooSmall() bool { return e.width < minWidth || e.height < minHeight }

// layOut decides what is where, and scrolls whatever must to keep its cursor in sight.
func (e *editor) layOut() {
	if e.isTooSmall() {
		e.layout = layout{{{rows: e.tooSmall(), width: e.width}}}
		return
	}
	e.display.shownRecord = shownRecordOf(e.Session)
	header := region{rows: e.header(), width: e.width}
	messages := e.messages()
	height := e.height - len(header.rows) - len(messages) - 1
	over := e.panelRegion(height)
	// Only once it is laid out does a panel know whether it scrolls.
	footer := region{rows: append(messages, e.footerRow()), width: e.width}
	e.layout = append(layout{{header}}, e.body(height-len(over.rows))...)
	e.layout = append(e.layout, band{over}, band{footer})
}

func (e *editor) tooSmall() []row {
	small := model.Say(
		"Window too small: Epitome needs %dx%d.",
		"Fenêtre trop petite : il faut %dx%d.", minWidth, minHeight)
	words := atMost(e.theme.paragraph(small, e.width), e.height)
	for i := range words {
		words[i] = words[i].clipped(e.width)
	}
	centred := lipgloss.Place(e.width, e.height, lipgloss.Center, lipgloss.Center, block(words))
	return rowsOf(centred, e.width)
}

func (e *editor) panelRegion(height int) region {
	if e.panel == nil {
		return region{}
	}
	p := e.panel.layOut(size{width: e.width - frameWidth, height: height - frameHeight})
	p.focused = true
	if p.frameless {
		p.rows = filled(p.rows, height)
	}
	rows := e.theme.framed(p, e.width)
	over := region{rows: rows[max(0, len(rows)-height):], width: e.width}
	if s, scrolls := e.panel.(scroller); scrolls {
		over.scroll = s.scroll
	}
	return over
}

// body lays out the form and the public display in exactly so many lines.
func (e *editor) body(height int) []band {
	active := e.formHasKeys()
	form := region{width: e.width, scroll: e.form.scroll, inert: !active}
	display := region{width: e.width, scroll: e.display.scroll, inert: !active}
	e.form.active, e.form.width = active, e.width
	e.form.mostSuggestions = e.height / 8
	switch {
	case height < leastPane:
		return []band{{{rows: filled(nil, height), width: e.width}}}
	case e.width >= sideBySide:
		e.form.width = e.width * 56 / 100
		form.width, display.width = e.form.width+1, e.width-e.form.width-1
		form.rows = e.form.layOut(height)
		result := e.display.resultRows(e.form.width, height-len(form.rows))
		form.rows = append(filled(form.rows, height-len(result)), result...)
		display.rows = e.display.write(display.width, true).layOut(height)
		return []band{{form, display}}
	case height < 9 || e.panel != nil && height < 14 || e.Form.IsEmpty() && e.Entry.Err() != nil:
		form.rows = filled(e.form.layOut(height), height)
		return []band{{form}}
	}
	// The summaries have two fifths at most, unless the form leaves them more.
	page := e.display.write(e.width, e.height >= roomyHeight)
	most := height - min(page.needs(), max(leastPane, height*2/5))
	form.rows = e.form.steadied(e.form.layOut(most), most)
	display.rows = page.layOut(height - len(form.rows))
	return []band{{form}, {display}}
}

// A place is a region with the screen position of its corner.
type place struct {
	region
	x, y int
}

func (l layout) places() iter.Seq[place] {
	return func(yield func(place) bool) {
		y := 0
		for _, b := range l {
			x := 0
			for _, r := range b {
				if !yield(place{region: r, x: x, y: y}) {
					return
				}
				x += r.width
			}
			y += len(b[0].rows)
		}
	}
}

func (l layout) placeAt(x, y int) (place, bool) {
	for p := range l.places() {
		if x >= p.x && x < p.x+p.width && y >= p.y && y < p.y+len(p.rows) {
			return p, true
		}
	}
	return place{}, false
}

// targetAt returns the target under the mouse, and the column within it.
func (l layout) targetAt(x, y int) (t target, column int, found bool) {
	p, found := l.placeAt(x, y)
	if !found || p.inert {
		return target{}, 0, false
	}
	for _, t := range p.rows[y-p.y].targets {
		if x-p.x >= t.start && x-p.x < t.end {
			return t, x - p.x - t.start, true
		}
	}
	return target{}, 0, false
}

func (l layout) scroll(x, y, lines int) {
	if p, found := l.placeAt(x, y); found && p.scroll != nil {
		p.scroll(lines)
	}
}

// drag extends the selection of the text that has the cursor, wherever the mouse has gone.
func (l layout) drag(x, y int) {
	for p := range l.places() {
		for i, r := range p.rows {
			for _, t := range r.targets {
				if t.drag != nil && !p.inert && !t.idle {
					t.drag(x-p.x-t.start, y-p.y-i)
					return
				}
			}
		}
	}
}
