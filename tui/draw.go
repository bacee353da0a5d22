package tui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"epitome/tui/internal/text"
)

// A row is part of a line of the screen, with the columns it takes. All text
// becomes one through the theme's painter, which lets no control through.
type row struct {
	drawn string
	width int
}

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func blank(n int) row { return row{spaces(n), max(0, n)} }

func join(parts ...row) row {
	var all row
	for _, part := range parts {
		all = row{all.drawn + part.drawn, all.width + part.width}
	}
	return all
}

func (r row) padded(width int) row { return join(r, blank(width-r.width)) }

// spread puts right at the end of the width.
func spread(left, right row, width int) row { return join(left.padded(width-right.width), right) }

// say draws words on one line, cut to a width.
func (t *theme) say(words string, width int, style text.Style) row {
	painter := t.Painter
	if style != (text.Style{}) {
		painter.StandIn = text.Style{} // its end would end the style too
	}
	drawn, used := painter.Fit(words, max(0, width), t.ellipsis)
	return row{style.Render(drawn), used}
}

// line draws one line of a wrapped text.
func (t *theme) line(s string, line text.Span, marks []text.Mark) row {
	drawn, width := t.Line(s, line, marks)
	return row{drawn, width}
}

// paragraph wraps and draws a text, in lines of at most width columns.
func (t *theme) paragraph(s string, width int) []row {
	var rows []row
	for _, line := range text.Wrap(s, max(1, width)) {
		if line.End > line.Start && s[line.End-1] == ' ' {
			line.End--
		}
		rows = append(rows, t.line(s, line, nil))
	}
	return rows
}

func whole(s string, style text.Style) text.Mark {
	return text.Mark{Span: text.Span{End: len(s)}, Style: style}
}

// hanging puts a label before the first row, and indents the others as far.
func hanging(label row, rows []row) []row {
	for i := range rows {
		if i == 1 {
			label = blank(label.width)
		}
		rows[i] = join(label, rows[i])
	}
	return rows
}

// clipped is the last guard against a row that is too wide.
func (r row) clipped(width int) row {
	if r.width <= width {
		return r
	}
	drawn := ansi.Truncate(r.drawn, max(0, width), "")
	return row{drawn, ansi.StringWidth(drawn)}
}

// A box is a frame with words in its top and bottom edges.
type box struct {
	title, corner, foot string
	footStyle           text.Style
	focused             bool
	// thumb marks the rows that stand for what is in sight of a longer text.
	thumb text.Span
}

// boxMargin is the columns that a box takes from its content.
const boxMargin = 4

func (t *theme) box(b box, rows []row, width int) []string {
	edge, title := t.faint, text.Style{}
	if b.focused {
		edge, title = t.accent, t.bold
	}
	lines := make([]string, 0, len(rows)+2)
	lines = append(lines, t.edge(t.border.TopLeft, t.border.TopRight, edge, b.title, title, t.say(b.corner, width/2, t.faint), width))
	left, right, thumb := edge.Render(t.border.Left)+" ", " "+edge.Render(t.border.Right), " "+t.accent.Render(t.thumb)
	for i, r := range rows {
		end := right
		if i >= b.thumb.Start && i < b.thumb.End {
			end = thumb
		}
		lines = append(lines, left+r.clipped(width-boxMargin).padded(width-boxMargin).drawn+end)
	}
	return append(lines, t.edge(t.border.BottomLeft, t.border.BottomRight, edge, "", title, t.say(b.foot, width-8, b.footStyle), width))
}

func (t *theme) edge(start, end string, style text.Style, words string, wordsStyle text.Style, right row, width int) string {
	gapped := func(r row) row {
		if r.width == 0 {
			return r
		}
		return join(blank(1), r, blank(1))
	}
	right = gapped(right)
	left := gapped(t.say(words, width-right.width-7, wordsStyle))
	rule := strings.Repeat(t.border.Top, max(0, width-4-left.width-right.width))
	return style.Render(start+t.border.Top) + left.drawn + style.Render(rule) + right.drawn + style.Render(t.border.Top+end)
}

// scrolled returns the first of height lines that keeps one in sight, moving as little as it can.
func scrolled(top, wanted, height, total int) int {
	return max(0, min(max(min(top, wanted), wanted-height+1), total-height))
}

// thumbAt returns the rows of a scroll bar that starts at a row.
func thumbAt(start, top, height, total int) text.Span {
	if total <= height || height < 1 {
		return text.Span{}
	}
	size := max(1, height*height/total)
	start += top * (height - size) / (total - height)
	return text.Span{Start: start, End: start + size}
}

func drawn(rows []row) []string {
	lines := make([]string, len(rows))
	for i, r := range rows {
		lines[i] = r.drawn
	}
	return lines
}

// fitted pads or cuts lines to a height.
func fitted(lines []string, height int) []string {
	if height = max(0, height); len(lines) >= height {
		return lines[:height]
	}
	return append(lines, make([]string, height-len(lines))...)
}
