package tui

import (
	"slices"

	"epitome/tui/internal/text"
)

// readableWidth bounds a line, since a longer one is hard to follow.
const readableWidth = 110

// A document is passages to read, and the words of their frame.
type document struct {
	pane
	// width is the columns that it may take.
	width    int
	passages []*passage
}

// A passage is styled text, wrapped but not yet drawn, since most of a long one is out of sight.
type passage struct {
	text  string
	marks []text.Mark
	lines []text.Span
	// indent is that of the lines after the first.
	indent int
}

// add starts a passage.
func (d *document) add(words string, style text.Style) *passage {
	p := &passage{}
	d.passages = append(d.passages, p)
	return p.add(words, style)
}

func (d *document) gap() { d.add("", unstyled) }

// addSection adds those of some passages that have words, and a gap after them.
func (d *document) addSection(passages ...*passage) {
	passages = slices.DeleteFunc(passages, func(p *passage) bool { return p.text == "" })
	if len(passages) > 0 {
		d.passages = append(d.passages, passages...)
		d.gap()
	}
}

// item starts a passage whose lines after the first are indented as far as its label.
func (d *document) item(label string, width int, style text.Style) *passage {
	p := d.add(label, style).add(spaces(width-text.Width(label)), unstyled)
	p.indent = width
	return p
}

func (p *passage) add(words string, style text.Style) *passage {
	if style != unstyled {
		span := text.Span{Start: len(p.text), End: len(p.text) + len(words)}
		p.marks = append(p.marks, text.Mark{Span: span, Style: style})
	}
	p.text += words
	return p
}

// wrap cuts into lines the passages that are not cut yet, and returns how many lines there are.
func (d *document) wrap() (total int) {
	for _, p := range d.passages {
		if p.lines == nil {
			p.wrap(min(d.width, readableWidth))
		}
		total += len(p.lines)
	}
	return total
}

func (p *passage) wrap(width int) {
	if p.indent > width/2 {
		p.indent = 0
	}
	label := text.OffsetAt(p.text, p.indent)
	p.lines = text.Wrap(p.text[label:], width-p.indent)
	for i, line := range p.lines {
		p.lines[i] = text.Span{Start: line.Start + label, End: line.End + label}
	}
	p.lines[0].Start = 0
}

func (p *passage) row(t *theme, line int) row {
	drawn := t.line(p.text, withoutBreak(p.text, p.lines[line]), p.marks)
	if line == 0 || p.indent == 0 {
		return drawn
	}
	return join(blank(p.indent), drawn)
}

// firstRows draws some lines of a wrapped passage, and an ellipsis if there are more.
func (p *passage) firstRows(t *theme, count, width int) []row {
	rows := make([]row, count)
	for line := range rows {
		rows[line] = p.row(t, line)
	}
	if count > 0 && count < len(p.lines) {
		ellipsis := t.fit(t.ellipsis, width, unstyled)
		rows[count-1] = join(rows[count-1].clipped(width-ellipsis.width), ellipsis)
	}
	return rows
}

// rows draws count lines of a wrapped document, from one of them.
func (d *document) rows(t *theme, from, count int) []row {
	var rows []row
	for _, p := range d.passages {
		for line := from; line < len(p.lines) && len(rows) < count; line++ {
			rows = append(rows, p.row(t, line))
		}
		from = max(0, from-len(p.lines))
	}
	return rows
}
