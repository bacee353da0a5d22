package tui

import (
	"cmp"
	"strconv"
	"strings"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// A listing is what the record list tells of a record.
type listing struct {
	number                   int
	id, title, creator, date string
	summaries                int
	worst                    model.Finding
}

func (l *recordList) listingOf(at session.Position) listing {
	const mostKept = 1000
	if known, ok := l.listings[at]; ok {
		return known
	}
	made := listing{number: l.session.Number(at)}
	if item, err := l.session.Peek(at); err == nil {
		page := item.Standard.Page(item.Whole().Record)
		made.id, made.title = strings.TrimSpace(item.Record.ID()), fullTitle(item, page)
		made.creator, made.date = page.Creator, page.Date
		made.summaries = len(item.Standard.Abstracts(item.Record))
		for _, f := range l.session.Check(item, model.CheckOptions{SkipFixes: true}) {
			if f.Severity > made.worst.Severity {
				made.worst = f
			}
		}
	}
	made.title = cmp.Or(made.title, l.theme.translate(untitled))
	if len(l.listings) > mostKept {
		clear(l.listings)
	}
	l.listings[at] = made
	return made
}

// listColumns is the width of each column of the record list; 0 leaves one out.
type listColumns struct{ number, id, title, creator, date, summaries, finding int }

const columnGap = 2

// widest returns what each column needs for the records seen so far, and those near the cursor.
func (l *recordList) widest() listColumns {
	const near = 20
	l.catchUp()
	found := l.search.Found
	for _, at := range found[max(0, l.cursor.at-near):min(len(found), l.cursor.at+near)] {
		l.listingOf(at)
	}
	c := listColumns{id: len("id."), creator: len("creator"), date: len("date"), summaries: len("sum.")}
	for _, seen := range l.listings {
		c.number = max(c.number, len(strconv.Itoa(seen.number)), len(strconv.Itoa(len(found))))
		c.id = max(c.id, text.Width(seen.id))
		c.title = max(c.title, text.Width(seen.title))
		c.creator = max(c.creator, text.Width(seen.creator))
		if seen.worst.Rule != "" {
			c.finding = max(c.finding, len("x ")+len(seen.worst.Rule))
		}
	}
	return c
}

// columns gives the title what the others leave. A narrow list has no id, and only the mark of a finding.
func (l *recordList) columns(width int) listColumns {
	const narrow = 66
	c := l.widest()
	c.finding = min(c.finding, width/6)
	// Where records go by their ids, one cut short would tell none of them apart.
	if !l.session.File().Situation().KeysAreNames {
		c.id = min(c.id, width/7)
	}
	if width < narrow {
		c.id, c.summaries, c.finding = 0, 0, min(c.finding, 1)
	}
	words := width - l.theme.pointerIf(false).width - c.finding - 2*columnGap
	for _, column := range []int{c.number, c.id, c.date, c.summaries} {
		words -= cell(row{}, column).width
	}
	c.creator = min(c.creator, max(min(30, words*3/8), words-c.title))
	c.title = words - c.creator
	return c
}

func cell(words row, width int) row {
	if width <= 0 {
		return row{}
	}
	return words.padded(width + columnGap)
}

func rightCell(words row, width int) row { return cell(spread(row{}, words, width), width) }

func (c listColumns) headings(t *theme) row {
	var finding row
	if c.finding > 1 {
		finding = t.label(model.Say("finding", "anomalie"), c.finding, t.faint)
	}
	return join(
		blank(2),
		cell(row{}, c.number),
		cell(t.label(model.Say("id", "id."), c.id, t.faint), c.id),
		cell(t.label(model.Say("title", "titre"), c.title, t.faint), c.title),
		cell(t.label(model.Say("creator", "auteur"), c.creator, t.faint), c.creator),
		cell(t.label(model.Say("date", "date"), c.date, t.faint), c.date),
		rightCell(t.label(model.Say("sum.", "rés."), c.summaries, t.faint), c.summaries),
		finding)
}

func (c listColumns) record(t *theme, l listing, chosen bool) row {
	style := unstyled
	if chosen {
		style = t.cursor
	}
	var summaries, finding row
	if l.summaries > 0 {
		summaries = t.fit(strconv.Itoa(l.summaries), c.summaries, unstyled)
	}
	if l.worst.Rule != "" {
		finding = join(t.mark(l.worst.Severity), blank(1), t.fit(string(l.worst.Rule), c.finding-2, t.faint))
	}
	return join(
		t.pointerIf(chosen),
		rightCell(t.fit(strconv.Itoa(l.number), c.number, t.faint), c.number),
		cell(t.fit(l.id, c.id, t.faint), c.id),
		cell(t.fit(l.title, c.title, style), c.title),
		cell(t.fit(l.creator, c.creator, unstyled), c.creator),
		cell(t.fit(l.date, c.date, unstyled), c.date),
		rightCell(summaries, c.summaries),
		finding.clipped(c.finding).padded(c.finding))
}
