package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"epitome/model"
	"epitome/tui/internal/text"
)

// A row is part of a line of the screen, with the columns it takes and what the
// mouse does there. All text becomes one through the theme, which lets no control through.
type row struct {
	drawn   string
	width   int
	targets []target
}

// unstyled is the style of ordinary text.
var unstyled text.Style

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func blank(n int) row { return row{drawn: spaces(n), width: max(0, n)} }

func join(parts ...row) row {
	var all row
	var drawn strings.Builder
	size := 0
	for _, part := range parts {
		size += len(part.drawn)
	}
	drawn.Grow(size)
	for _, part := range parts {
		for _, t := range part.targets {
			t.start, t.end = t.start+all.width, t.end+all.width
			all.targets = append(all.targets, t)
		}
		drawn.WriteString(part.drawn)
		all.width += part.width
	}
	all.drawn = drawn.String()
	return all
}

func (r row) padded(width int) row {
	if r.width >= width {
		return r
	}
	return row{drawn: r.drawn + spaces(width-r.width), width: width, targets: r.targets}
}

// clipped is the last guard against a row that is too wide.
func (r row) clipped(width int) row {
	if r.width <= width {
		return r
	}
	r.drawn = ansi.Truncate(r.drawn, max(0, width), "")
	r.width = ansi.StringWidth(r.drawn)
	return r
}

// onClick returns the row with something to do when it is clicked, where no part of it has its own.
func (r row) onClick(do func() outcome) row {
	return r.with(target{end: r.width, click: func(click) outcome { return do() }})
}

func (r row) with(t target) row {
	r.targets = append(slices.Clip(r.targets), t)
	return r
}

// spread puts right at the end of the width.
func spread(left, right row, width int) row {
	placed := row{
		drawn: lipgloss.PlaceHorizontal(width-left.width, lipgloss.Right, right.drawn),
		width: max(right.width, width-left.width),
	}
	placed.targets = join(row{width: placed.width - right.width}, right).targets
	return join(left, placed)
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

// filled pads or cuts rows to a height.
func filled(rows []row, height int) []row {
	height = max(0, height)
	if len(rows) >= height {
		return rows[:height]
	}
	return append(rows, make([]row, height-len(rows))...)
}

// atMost cuts rows to a height.
func atMost(rows []row, height int) []row { return rows[:max(0, min(len(rows), height))] }

// block returns rows as Lip Gloss takes them.
func block(rows []row) string {
	lines := make([]string, len(rows))
	for i, r := range rows {
		lines[i] = r.drawn
	}
	return strings.Join(lines, "\n")
}

// rowsOf is the reverse of block, for one of a known width.
func rowsOf(drawn string, width int) []row {
	var rows []row
	for line := range strings.SplitSeq(drawn, "\n") {
		rows = append(rows, row{drawn: line, width: width})
	}
	return rows
}

// fit draws words on one line, cut to a width.
func (t *theme) fit(words string, width int, style text.Style) row {
	painter := t.Painter
	if style != unstyled {
		painter.StandIn = unstyled // its end would end the style too
	}
	drawn, used := painter.Fit(words, max(0, width), t.ellipsis)
	return row{drawn: style.Render(drawn), width: used}
}

// label is fit for a message.
func (t *theme) label(m model.Message, width int, style text.Style) row {
	return t.fit(t.translate(m), width, style)
}

// line draws one line of a wrapped text.
func (t *theme) line(s string, line text.Span, marks []text.Mark) row {
	drawn, width := t.Line(s, line, marks)
	return row{drawn: drawn, width: width}
}

// paragraph wraps and draws a message, in lines of at most width columns.
func (t *theme) paragraph(m model.Message, width int) []row {
	var rows []row
	s := strings.TrimSpace(t.translate(m))
	for _, line := range text.Wrap(s, max(1, width)) {
		rows = append(rows, t.line(s, withoutBreak(s, line), nil))
	}
	return rows
}

// withoutBreak leaves out the space at which a line breaks.
func withoutBreak(s string, line text.Span) text.Span {
	line.End = line.Start + len(strings.TrimSuffix(s[line.Start:line.End], " "))
	return line
}

// marked draws a message after the sign of its severity.
func (t *theme) marked(severity model.Severity, m model.Message, width int) []row {
	mark := join(t.mark(severity), blank(1))
	return hanging(mark, t.paragraph(m, width-mark.width))
}

// choice draws the name of one of several things, after a pointer if it is the chosen one.
func (t *theme) choice(name string, chosen bool, width int) row {
	style := unstyled
	if chosen {
		style = t.cursor
	}
	return join(t.pointerIf(chosen), t.fit(name, width-4, style)).padded(width)
}

func (t *theme) pointerIf(chosen bool) row {
	if !chosen {
		return blank(2)
	}
	return t.fit(t.pointer+" ", 2, t.accent)
}
