package tui

import (
	"slices"
	"time"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// proofPause gathers a burst of keys into one check of the spelling.
const proofPause = 300 * time.Millisecond

// proofDueMsg comes a moment after the record changed.
type proofDueMsg struct{}

// scheduleProof keeps one check at a time on its way, so that a slow Hunspell gathers no queue.
func (e *editor) scheduleProof() {
	if e.Spelling.NeedsProof() && !e.proofreading {
		e.proofreading = true
		e.after(proofPause, proofDueMsg{})
	}
}

// proofread opens the suggestions for the nearest mistake, or calls none.
func (e *editor) proofread(none func()) {
	e.Spelling.Proofread(func(isCurrent bool) {
		// Someone who has gone on to other things is not interrupted.
		if !isCurrent || e.panel != nil {
			return
		}
		if m, found := e.Spelling.NearestMisspelling(); found {
			e.offerSpellings(m)
		} else {
			none()
		}
	})
}

func (e *editor) checkSpelling() { e.proofread(e.Spelling.TellOfSpelling) }

// fix mends what the form says it will: the word at the cursor, or a finding, or else another word.
func (e *editor) fix() {
	m, found := e.Spelling.MisspellingAtCursor()
	_, hasFix := e.OfferedFix()
	if !found && !hasFix && !e.Spelling.NeedsProof() {
		m, found = e.Spelling.NearestMisspelling()
	}
	isFixable := func(f model.Finding) bool { return f.Fix != nil }
	switch {
	case e.Entry.NeedsCharset():
		e.pickCharset()
	case found:
		e.offerSpellings(m)
	case e.Spelling.NeedsProof() && !slices.ContainsFunc(e.Findings, isFixable):
		e.Fix()
		e.proofread(func() {})
	default:
		e.Fix()
	}
}

func (e *editor) offerSpellings(m session.Misspelling) {
	const mostSuggestions = 7
	var options []option
	for _, suggestion := range m.Suggestions[:min(len(m.Suggestions), mostSuggestions)] {
		options = append(options, option{name: suggestion, run: func() { e.Spelling.Respell(m, suggestion) }})
	}
	options = append(options, option{
		name: e.theme.translate(model.Say("Add to my words", "Ajouter à mes mots")),
		run:  func() { e.Spelling.AcceptWord(m.Word, func() {}) },
	})
	e.Status = session.Status{}
	e.pick(model.Say("Spelling of “%s”", "Orthographe de « %s »", m.Word), options)
}

// markMisspellings underlines them, and names the key under the one at the cursor.
func (v *formView) markMisspellings(inputs []input) {
	t := v.theme
	for _, m := range v.session.Spelling.Misspellings() {
		inputs[m.Row].marks = append(inputs[m.Row].marks, text.Mark{Span: m.At, Style: t.underline})
	}
	m, found := v.session.Spelling.MisspellingAtCursor()
	if !found || !v.active {
		return
	}
	in := &inputs[m.Row]
	offer := model.Say(
		"Not in the dictionary. %s: suggestions",
		"Absent du dictionnaire. %s : suggestions", v.keys.nameOf(fixAction))
	in.below = append(in.below, join(blank(in.labelWidth), t.label(offer, in.width, t.faint)))
}
