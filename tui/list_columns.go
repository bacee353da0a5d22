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

// follow reads the records that are near the cursor, and so may come into sight.
func (l *recordList) follow() outcome {
	const least, mostKept = 20, 1000
	l.catchUp()
	found, reach := l.search.Found, max(least, l.screen.height)
	near := found[max(0, l.cursor.at-reach):min(len(found), l.cursor.at+reach)]
	if len(l.listings) > mostKept+len(near) {
		clear(l.listings)
	}
	var unread []session.Position
	for _, at := range near {
		if _, isRead := l.listings[at]; !isRead {
			unread = append(unread, at)
		}
	}
	l.session.Read(unread, func(items []session.Item) {
		for _, item := range items {
			l.listings[item.Position] = l.listingOf(item)
		}
	})
	return stay
}

func (l *recordList) listingOf(item session.Item) listing {
	made := listing{number: l.session.Number(item.Position)}
	if item.Entry != nil {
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
	return made
}

// listColumns is the width of each column of the record list; 0 leaves one out.
type listColumns struct{ number, id, title, creator, date, summaries, finding int }

const columnGap = 2

// widest returns what each column needs for the records read so far.
func (l *recordList) widest() listColumns {
	found := l.search.Found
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
