package tui

import (
	"strings"

	"epitome/tui/internal/text"
)

// A pane is some rows, and the words to set in the edges of their frame.
type pane struct {
	title, corner string
	foot          row
	rows          []row
	focused       bool
	// thumb marks the rows that stand for what is in sight of a longer text.
	thumb text.Span
	// frameless leaves the rows bare, so that the terminal's own selection takes only them.
	frameless bool
}

// The columns and lines that a frame takes.
const frameWidth, frameHeight = 4, 2

// emptyFrame returns the three lines of a frame around nothing.
func (t *theme) emptyFrame(width int) (lines [3][]rune) {
	lines, known := t.frames[width]
	if !known {
		drawn := t.base.Border(t.border).Padding(0, 1).Width(width - 2).Render("")
		for i, line := range strings.SplitN(drawn, "\n", len(lines)) {
			lines[i] = []rune(line)
		}
		t.frames[width] = lines
	}
	return lines
}

// framed draws a pane. Its rows are set in an empty frame: they know their width,
// and having Lip Gloss measure them for a border would double the time of a keystroke.
func (t *theme) framed(p pane, width int) []row {
	if p.frameless {
		return p.rows
	}
	lineStyle, titleStyle := t.faint, unstyled
	if p.focused {
		lineStyle, titleStyle = t.accent, t.bold
	}
	lines := t.emptyFrame(width)
	top := edge{runes: lines[0], style: lineStyle}
	middle := edge{runes: lines[1], style: lineStyle}
	bottom := edge{runes: lines[2], style: lineStyle}

	corner := t.fit(p.corner, width/2, t.faint)
	rows := make([]row, 0, len(p.rows)+frameHeight)
	rows = append(rows, top.holding(t.fit(p.title, width-corner.width-9, titleStyle), corner))
	left, right := middle.part(0, 2), middle.part(width-2, width)
	thumb := join(blank(1), t.fit(t.thumb, 1, t.accent))
	for i, r := range p.rows {
		end := right
		if i >= p.thumb.Start && i < p.thumb.End {
			end = thumb
		}
		r = r.clipped(width - frameWidth)
		rows = append(rows, join(left, r, blank(width-frameWidth-r.width), end))
	}
	return append(rows, bottom.holding(row{}, p.foot.clipped(width-8)))
}

// An edge is one line of an empty frame.
type edge struct {
	runes []rune
	style text.Style
}

func (e edge) part(from, to int) row {
	return row{drawn: e.style.Render(string(e.runes[from:to])), width: to - from}
}

// holding returns the edge with words set in at each end.
func (e edge) holding(left, right row) row {
	left, right = gapped(left), gapped(right)
	width := len(e.runes)
	return join(e.part(0, 2), left, e.part(2+left.width, width-2-right.width), right, e.part(width-2, width))
}

func gapped(words row) row {
	if words.width == 0 {
		return words
	}
	return join(blank(1), words, blank(1))
}

// A window is the part in sight of something that scrolls, in lines.
type window struct{ top, height, total int }

// showing returns the window with a line in sight, having moved as little as it can.
func (w window) showing(line int) window {
	w.top = max(min(w.top, line), line-w.height+1)
	return w.clamped()
}

func (w window) clamped() window {
	w.top = max(0, min(w.top, w.total-w.height))
	return w
}

// end returns the line after the last in sight.
func (w window) end() int { return min(w.top+w.height, w.total) }

// canScroll reports whether there is more below, or with a negative number above.
func (w window) canScroll(by int) bool {
	return by < 0 && w.top > 0 || by > 0 && w.end() < w.total
}

// thumb returns the rows of a scroll bar that starts at a row.
func (w window) thumb(start int) text.Span {
	if w.total <= w.height || w.height < 1 {
		return text.Span{}
	}
	size := max(1, w.height*w.height/w.total)
	start += w.top * (w.height - size) / (w.total - w.height)
	return text.Span{Start: start, End: start + size}
}
