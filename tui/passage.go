package tui

import (
	"strings"

	"epitome/tui/internal/text"
)

// A passage is styled text, wrapped but not yet drawn, since most of a long one is out of sight.
type passage struct {
	text  string
	marks []text.Mark
	lines []text.Span
	// field is the index in the record of what it displays, or -1.
	field int
	// indent is that of the lines after the first.
	indent int
}

func (p *passage) add(words string, style text.Style) {
	if style != (text.Style{}) {
		p.marks = append(p.marks, text.Mark{Span: text.Span{Start: len(p.text), End: len(p.text) + len(words)}, Style: style})
	}
	p.text += words
}

func (p *passage) wrap(width int) {
	label := text.OffsetAt(p.text, p.indent)
	if p.indent > width/2 {
		p.indent, label = 0, 0
	}
	p.lines = text.Wrap(p.text[label:], width-p.indent-1)
	for i := range p.lines {
		p.lines[i] = text.Span{Start: p.lines[i].Start + label, End: p.lines[i].End + label}
	}
	p.lines[0].Start = 0
}

// A page gathers the passages of a pager.
type page []passage

func (p *page) add(words string, style text.Style) *passage {
	*p = append(*p, passage{})
	last := &(*p)[len(*p)-1]
	last.add(words, style)
	return last
}

func (p *page) gap() { p.add("", text.Style{}) }

// item adds a passage whose lines after the first are indented as far as its label.
func (p *page) item(label string, width int, style text.Style) *passage {
	last := p.add(label, style)
	last.add(spaces(width-text.Width(label)), text.Style{})
	last.indent = width
	return last
}

func (p page) wrapped(width int) []passage {
	for i := range p {
		p[i].wrap(min(width, 110))
	}
	return p
}

// passageRows draws count lines of some passages, from one of them.
func (t *theme) passageRows(passages []passage, from, count int) []row {
	var rows []row
	for _, p := range passages {
		for _, line := range p.lines[min(from, len(p.lines)):] {
			if len(rows) == count {
				return rows
			}
			line.End = line.Start + len(strings.TrimSuffix(p.text[line.Start:line.End], " "))
			rows = append(rows, join(blank(min(line.Start, 1)*p.indent), t.line(p.text, line, p.marks)))
		}
		from = max(0, from-len(p.lines))
	}
	return rows
}
