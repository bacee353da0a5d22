package review

import (
	"slices"

	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
)

// IsImport tells the review of an import from that of a fix or a replacement.
func (q *Queue) IsImport() bool { return q.importing != nil }

// IsGathering reports that more proposals may come.
func (q *Queue) IsGathering() bool { return q.importing != nil && q.importing.stage != gathered }

// IsReady reports whether the review can begin. Catalogues are slow, so it does not wait for their last answer.
func (q *Queue) IsReady() bool { return !q.IsGathering() || q.importing.isRemote }

// Gathering says what is being done, and how much of it from 0 to 1, or -1 if that is not known.
func (q *Queue) Gathering() (what model.Message, fraction float64) {
	im := q.importing
	switch {
	case !q.IsGathering():
		return model.Message{}, 1
	case im.stage == readingSources:
		return model.Say("Reading the source…", "Lecture de la source…"), -1
	case im.stage == surveying:
		fraction = float64(im.surveyed.Load()) / float64(max(1, q.session.Count().Records))
		return model.Say("Going through the records…", "Parcours des notices…"), min(1, fraction)
	}
	fraction = float64(im.proposed) / float64(max(1, len(im.concerned)))
	if left := im.Sources.TimeLeft(); !left.IsZero() {
		return model.Say("Asking %s, %s…", "Interrogation de %s, %s…", im.Name, left), fraction
	}
	if im.isRemote {
		return model.Say("Asking %s…", "Interrogation de %s…", im.Name), fraction
	}
	return model.Say("Preparing the summaries…", "Préparation des résumés…"), fraction
}

// Failure says why an import could not be read or finished, if so.
func (q *Queue) Failure() error {
	if q.importing == nil {
		return nil
	}
	return q.importing.failure
}

// Account returns the closing counts of an import, and then the rows that need a person's attention.
// It may read a disk, and is safe in a job.
func (q *Queue) Account() []model.Message {
	const problemsListed = 50 // of each kind
	im := q.importing
	if im == nil || im.concerned == nil && im.failure != nil {
		return nil
	}
	im.countDecisions(func(p proposal) bool { return p.state == accepted })
	problems, err := im.Sources.Problems(problemsListed)
	if err != nil {
		problems = []model.Message{model.Explain(err)}
	}
	return append([]model.Message{im.Sources.Summary()}, problems...)
}

var whyNotMade = map[proposalState]model.Message{
	waiting:  model.Say("proposed, and not reviewed", "proposé, mais pas relu"),
	skipped:  model.Say("skipped in the review", "passé à la relecture"),
	lapsed:   model.Say("the record changed before the review", "la notice a changé avant la relecture"),
	accepted: model.Say("accepted, then undone or not saved", "accepté, puis annulé ou non enregistré"),
}

// countDecisions tells the sources of the proposals that were made last, since one row may have offered several.
func (im *importing) countDecisions(isMade func(proposal) bool) {
	var made []feed.Proposal
	for _, p := range im.queue.proposals {
		origin := p.origin.Proposal
		switch {
		case isMade(p):
			made = append(made, origin)
			continue
		case p.doubt.IsZero():
			origin.Outcome, origin.Detail = feed.Kept, whyNotMade[p.state]
		default:
			origin.Outcome, origin.Detail = feed.Ambiguous, p.doubt
		}
		im.Sources.Settle(origin)
	}
	for _, origin := range made {
		im.Sources.Settle(origin)
	}
}

// End accounts for the rows by what was saved, since an accepted summary is only an edit like another.
func (r *Reviews) End() {
	for _, im := range r.imports {
		if im.Sources == nil {
			continue
		}
		isOver := im.stage == gathered && im.failure == nil && r.session.Ending() == session.Finished
		im.countDecisions(func(p proposal) bool {
			return (p.state == accepted || p.state == skipped) && wasSaved(r.session, p, p.origin.summaries)
		})
		im.End(isOver && im.queue.Waiting() == im.queue.Doubtful())
	}
	r.revision, r.imported, r.imports = nil, nil, nil
}

// wasSaved reports whether the record as last saved has the summary of a proposal, or one edited from it.
func wasSaved(s *session.Session, p proposal, before fingerprint) bool {
	item, err := s.Reader().Peek(p.Position)
	if err != nil {
		return false
	}
	_, edits := s.Files[p.File].Edits(p.Record)
	saved, fits := item.Entry.Record().Apply(edits...)
	if !fits || summariesOf(item.Standard, saved) == before {
		return false
	}
	isThere := func(f model.Field) bool { return slices.ContainsFunc(saved.Fields, f.Equal) }
	wasRedone := slices.ContainsFunc(p.Edits, func(e model.Edit) bool { return slices.ContainsFunc(e.New, isThere) })
	return p.state == accepted || wasRedone
}

// summariesOf leaves out the rest of a record, which a catalogue rewrites as it saves.
func summariesOf(std *model.Standard, r model.Record) fingerprint {
	var summaries model.Record
	for _, i := range std.Abstracts(r) {
		summaries.Fields = append(summaries.Fields, r.Fields[i])
	}
	return fingerprintOf(summaries)
}
