package tui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
)

// A proposalView is a record on one side, and what is proposed for it on the other. They scroll together.
type proposalView struct {
	theme     *theme
	review    review.Review
	queueName model.Message
	findings  []model.Finding
	display   model.DisplayOptions

	// width is the one that the sides were written for.
	width            int
	record, proposed document
	shown            window
}

// leastForTwoSides is the width below which the record gives way to the proposal. The header still has its title.
const leastForTwoSides = 70

func (v *proposalView) press(k tea.KeyMsg) {
	page := max(1, v.shown.height-1)
	switch {
	case matches(k, upKey):
		v.scroll(-1)
	case matches(k, downKey):
		v.scroll(1)
	case matches(k, pageUpKey):
		v.scroll(-page)
	case matches(k, pageDownKey):
		v.scroll(page)
	}
}

func (v *proposalView) scroll(lines int) {
	v.shown.top += lines
	v.shown = v.shown.clamped()
}

func (v *proposalView) canScroll() bool { return v.shown.total > v.shown.height }

var listAndBack = model.Say("tab list · ← back", "tab liste · ← retour")

func (v *proposalView) layOut(whole size, place string, progress model.Message) []row {
	t := v.theme
	left := 0
	if whole.width >= leastForTwoSides {
		left = whole.width * 2 / 5
	}
	if whole.width != v.width {
		v.width = whole.width
		v.record = v.writeRecord(max(1, left-frameWidth))
		v.proposed = v.writeProposal(whole.width - left - frameWidth)
	}
	v.shown.height, v.shown.total = max(1, whole.height-frameHeight), v.proposed.wrap()
	if left > 0 {
		v.shown.total = max(v.shown.total, v.record.wrap())
	}
	v.shown = v.shown.clamped()

	v.proposed.corner, v.proposed.focused = place, true
	v.proposed.foot = t.label(progress, v.proposed.width-4, t.faint)
	rows := v.side(&v.proposed)
	if left == 0 {
		return rows
	}
	v.record.foot = t.label(listAndBack, v.record.width-4, t.faint)
	for i, beside := range v.side(&v.record) {
		rows[i] = join(beside, rows[i])
	}
	return rows
}

func (v *proposalView) side(d *document) []row {
	shown := window{top: v.shown.top, height: v.shown.height, total: d.wrap()}.clamped()
	p := d.pane
	p.rows, p.thumb = filled(d.rows(v.theme, shown.top, shown.height), shown.height), shown.thumb(0)
	return v.theme.framed(p, d.width+frameWidth)
}

func (v *proposalView) writeRecord(width int) document {
	t, r := v.theme, v.review
	d := document{width: width}
	d.title = t.translate(model.Say("The record", "La notice"))
	page := r.Standard.Page(r.Record)
	d.addSection(t.titlePassage(page), t.imprintPassage(page))
	paragraphs := model.Flow(r.Standard.Display(r.Record, v.display))
	if len(paragraphs) == 0 {
		d.add(t.translate(model.Say("No summary yet.", "Pas encore de résumé.")), t.faint)
		d.gap()
	}
	v.addParagraphs(&d, paragraphs)
	for _, detail := range page.Details() {
		d.addSection(t.detailPassage(detail))
	}
	return withoutLastGap(d)
}

func (v *proposalView) addParagraphs(d *document, paragraphs []model.Paragraph) {
	for _, paragraph := range paragraphs {
		p := d.add("", unstyled)
		for _, run := range paragraph.Runs {
			p.add(unseen.Replace(run.Text), v.theme.runStyle(run))
		}
		d.gap()
	}
}

func withoutLastGap(d document) document {
	if n := len(d.passages); n > 0 && d.passages[n-1].text == "" {
		d.passages = d.passages[:n-1]
	}
	return d
}

// writeProposal puts what is short first, so that a long summary hides no finding.
func (v *proposalView) writeProposal(width int) document {
	t, r := v.theme, v.review
	d := document{width: width}
	d.title = t.translate(model.Say("Proposal", "Proposition"))
	if r.Source.IsZero() {
		d.add(t.translate(model.Say("From the %s", "Origine : %s", v.queueName)), t.faint)
	} else {
		d.add(t.translate(model.Say("From ", "Depuis ")), t.faint).add(t.translate(r.Source), unstyled)
	}
	if warning := r.Warning(); !warning.IsZero() {
		v.addMarked(&d, model.Warning, warning)
	}
	if len(v.findings) == 0 {
		v.addMarked(&d, model.Off, model.Say("No finding.", "Aucune anomalie."))
	}
	for _, f := range v.findings {
		v.addMarked(&d, f.Severity, f.Message)
	}
	for _, remark := range r.Remarks(v.findings) {
		v.addMarked(&d, model.Hint, remark)
	}
	d.gap()
	if _, isBeside := r.Comparison(); isBeside || len(r.Standard.Abstracts(r.Record)) == 0 {
		v.addDisplay(&d)
		v.addDifference(&d)
	} else {
		v.addDifference(&d)
		v.addDisplay(&d)
	}
	return withoutLastGap(d)
}

func (v *proposalView) addMarked(d *document, severity model.Severity, m model.Message) {
	t := v.theme
	mark := t.marks[severity]
	d.item(mark, len([]rune(mark))+1, t.severity[severity]).add(strings.TrimSpace(t.translate(m)), unstyled)
}

func (v *proposalView) addDisplay(d *document) {
	t := v.theme
	paragraphs := model.Flow(v.review.Display(v.display))
	if len(paragraphs) > 0 {
		d.add(t.translate(model.Say("Public display", "Affichage public")), t.accent)
		v.addParagraphs(d, paragraphs)
	}
}

func (v *proposalView) addDifference(d *document) {
	t := v.theme
	edits, isBeside := v.review.Comparison()
	if len(edits) == 0 {
		return
	}
	heading := model.Say("What would change", "Ce qui changerait")
	if isBeside {
		heading = model.Say(
			"How it differs from the record's own summary, which stays",
			"Ce qui le distingue du résumé de la notice, qui reste")
	}
	d.add(t.translate(heading), t.accent)
	for _, pieces := range session.Difference(edits, t.ellipsis) {
		t.addChange(d, 0, pieces, proposedAndPresent)
	}
	d.gap()
}
