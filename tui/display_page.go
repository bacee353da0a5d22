package tui

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"epitome/model"
)

// surroundings are the parts of a record's page other than its summaries. They
// fill the lines that the summaries leave.
type surroundings struct {
	title, imprint, gapAbove *pagePart
	gapBelow                 *pagePart
	details                  []*pagePart
}

// A pagePart is a passage of which only the first lines may be shown.
type pagePart struct {
	passage
	shown int
}

var inResultList = model.Say("In a list of results", "Dans une liste de résultats")

func (t *theme) titlePassage(page model.Page) *passage {
	p := &passage{}
	if page.Title == "" {
		return p
	}
	p.add(page.Title, t.bold)
	if byline := page.Byline(); byline != "" {
		p.add(" / "+byline, unstyled)
	}
	return p
}

func (t *theme) detailPassage(detail model.Detail) *passage {
	p := &passage{}
	return p.add(t.translate(detail.Label), t.bold).add(" "+detail.Text, unstyled)
}

// imprintPassage is the publication and the extent.
func (t *theme) imprintPassage(page model.Page) *passage {
	p := &passage{}
	return p.add(page.Imprint(t.dot), t.faint)
}

func (t *theme) surroundings(page model.Page, width, room int) surroundings {
	part := func(p *passage) *pagePart {
		if p.text != "" {
			p.wrap(width)
		}
		return &pagePart{passage: *p}
	}
	gap := func() *pagePart { return &pagePart{passage: passage{lines: make([]model.Span, 1)}} }
	s := surroundings{
		title: part(t.titlePassage(page)), imprint: part(t.imprintPassage(page)),
		gapAbove: gap(), gapBelow: gap(),
	}
	for _, detail := range page.Details() {
		s.details = append(s.details, part(t.detailPassage(detail)))
	}
	s.share(room)
	return s
}

// share gives each part a line, the first ones first, and then what is left to those that are cut.
func (s surroundings) share(room int) {
	grow := func(upTo int, parts ...*pagePart) {
		for _, p := range parts {
			more := max(0, min(min(len(p.lines), upTo)-p.shown, room))
			p.shown += more
			room -= more
		}
	}
	grow(1, s.title, s.imprint)
	if s.title.shown+s.imprint.shown > 0 {
		grow(1, s.gapAbove)
	}
	if len(s.details) > 0 && room > 1 {
		grow(1, s.gapBelow)
		grow(1, s.details...)
	}
	for _, upTo := range []int{2, 4, math.MaxInt} {
		grow(upTo, s.title, s.imprint)
		if s.gapBelow.shown > 0 {
			grow(upTo, s.details...)
		}
	}
}

// around returns the rows of the summaries in their place on the page.
func (s surroundings) around(t *theme, summaries []row, width int) []row {
	var below []row
	for _, detail := range s.details {
		below = append(below, detail.firstRows(t, detail.shown, width)...)
	}
	return slices.Concat(
		s.title.firstRows(t, s.title.shown, width),
		s.imprint.firstRows(t, s.imprint.shown, width),
		make([]row, s.gapAbove.shown),
		summaries,
		make([]row, s.gapBelow.shown),
		below)
}

// showDisplay shows the whole page, and the record as one of a list of results.
func (e *editor) showDisplay() {
	t, page := e.theme, e.Standard.Page(e.Record)
	e.panel = newPager(t, func(d *document) {
		d.addSection(t.titlePassage(page), t.imprintPassage(page))
		e.display.addSummaries(d, true)
		d.gap()
		for _, detail := range page.Details() {
			d.addSection(t.detailPassage(detail))
		}
		d.add(t.translate(inResultList), t.underline)
		e.display.addResult(d, page)
	})
}

// addResult writes the record as a list of results has it, where the summary is cut short.
func (v *displayView) addResult(d *document, page model.Page) {
	t := v.theme
	d.add(cmp.Or(page.Title, t.translate(untitled)), t.bold)
	if facts := t.facts(page, d.width); facts != "" {
		d.add(facts, t.faint)
	}
	if line := v.Standard.ResultLine(v.Record); line != "" {
		d.add(unseen.Replace(strings.ReplaceAll(line, "…", t.ellipsis)), unstyled)
	} else {
		d.add(t.translate(noSummary), t.faint)
	}
}

// resultRows draws that in a frame, if it all fits in a height.
func (v *displayView) resultRows(width, height int) []row {
	const least = frameHeight + 3
	if height < least || v.Form.IsEmpty() {
		return nil
	}
	d := document{width: width - frameWidth}
	v.addResult(&d, v.page)
	lines := d.wrap()
	if lines+frameHeight > height {
		return nil
	}
	return v.theme.framed(pane{title: v.theme.translate(inResultList), rows: d.rows(v.theme, 0, lines)}, width)
}
