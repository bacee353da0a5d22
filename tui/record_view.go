package tui

import (
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// showRecord shows every field, with the abstracts in bold.
func (e *editor) showRecord() {
	e.panel = &pager{layOut: func(width int) (box, []passage) {
		t := &e.theme
		var page page
		const indent = 8 // a tag, its indicators and a gap
		if e.Record.Leader != "" {
			page.item(e.t(model.Say("Leader", "Guide")), indent, t.faint).add(e.Record.Leader, text.Style{})
		}
		abstracts := e.Standard.Abstracts(e.Record)
		for i, f := range e.Record.Fields {
			style := text.Style{}
			if slices.Contains(abstracts, i) {
				style = t.bold
			}
			p := page.item(session.Head(f), indent, style)
			p.add(f.Value, text.Style{})
			for n, sub := range f.Subfields {
				p.add(spaces(min(n, 1))+"$"+sub.Code+" ", t.faint)
				p.add(sub.Value, style)
			}
		}
		if err := e.Entry.Err(); err != nil {
			page.add(e.t(model.Explain(err)), text.Style{})
		}
		return box{title: e.t(model.Say("Whole record", "Notice entière")), corner: e.t(model.Say("read-only", "lecture seule"))}, page.wrapped(width)
	}}
}

// contextLines shows the description from its title on, in room that the form
// leaves, since an abstract is written with it in mind.
func (e *editor) contextLines(width, height int) []string {
	t, abstracts, titleTag := &e.theme, e.Standard.Abstracts(e.Record), e.Standard.TitleField("").Tag
	var rows []row
	for i, f := range e.Record.Fields {
		if len(rows) >= height-2 {
			break
		}
		if f.IsControl() || f.Tag[:min(1, len(f.Tag))] < titleTag[:1] || slices.Contains(abstracts, i) {
			continue
		}
		var words []string
		for _, sub := range f.Subfields {
			if sub.Code >= "a" { // the digits are links and codes
				words = append(words, sub.Value)
			}
		}
		if words != nil {
			rows = append(rows, join(t.say(f.Tag, 3, t.faint).padded(5), t.say(strings.Join(words, "  "), width-boxMargin-5, text.Style{})))
		}
	}
	if height < 5 || rows == nil {
		return nil
	}
	return t.box(box{title: e.t(model.Say("The rest of the record", "Le reste de la notice")), corner: e.t(e.keys.nameOf(recordAction))}, rows, width)
}
