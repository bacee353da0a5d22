package tui

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// showRecord shows every field, with the abstracts in bold.
func (e *editor) showRecord() {
	e.panel = &pager{layOut: func(width int) (box, []passage) {
		t := &e.theme
		var page page
		const indent = len("245 10  ")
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
				p.add(spaces(min(n, 1))+"$"+sub.Code+" ", t.accent)
				p.add(sub.Value, style)
			}
		}
		if err := e.Entry.Err(); err != nil {
			page.add(e.t(model.Explain(err)), text.Style{})
		}
		return box{title: e.t(model.Say("Whole record", "Notice entière")), corner: e.t(model.Say("read-only", "lecture seule"))}, page.wrapped(width)
	}}
}
