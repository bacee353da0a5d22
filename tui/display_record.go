package tui

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/session"
)

func (e *editor) showRecord() {
	e.panel = newPager(e.theme, func(d *document) { e.theme.addRecord(d, e.Item) })
}

// addRecord writes every field, with the summaries in bold.
func (t *theme) addRecord(d *document, item session.Item) {
	const indent = 8 // a tag, its indicators and a gap
	d.title, d.corner = t.translate(model.Say("Whole record", "Notice entière")), t.translate(readOnly)
	if item.Record.Leader != "" {
		d.item(t.translate(item.Standard.LeaderName()), indent, t.faint).add(item.Record.Leader, unstyled)
	}
	summaries := item.Standard.Abstracts(item.Record)
	for i, f := range item.Record.Fields {
		style := unstyled
		if slices.Contains(summaries, i) {
			style = t.bold
		}
		p := d.item(session.Head(f), indent, style).add(f.Value, unstyled)
		for n, sub := range f.Subfields {
			p.add(spaces(min(n, 1))+"$"+sub.Code+" ", t.faint).add(sub.Value, style)
		}
	}
	if err := item.Entry.Err(); err != nil {
		d.add(t.translate(model.Explain(err)), unstyled)
	}
}
