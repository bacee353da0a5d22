package review

import (
	"epitome/model"
	"epitome/tui/internal/session"
)

// tally counts the proposals in a state, and their changes.
func (q *Queue) tally(state proposalState) (records, changes int) {
	for i := range q.proposals {
		if q.proposals[i].state == state {
			records++
			changes += q.proposals[i].count
		}
	}
	return records, changes
}

func (q *Queue) extent(records, changes int) model.Message {
	counted := model.Count(changes, "change", "changes", "modification", "modifications")
	if q.importing != nil {
		counted = model.Count(changes, "summary", "summaries", "résumé", "résumés")
	}
	return model.Say("%s in %s", "%s dans %s", counted, session.Records(records))
}

// Extent says how much the waiting proposals would change.
func (q *Queue) Extent() model.Message {
	records, changes := q.tally(waiting)
	return q.extent(records-q.Doubtful(), changes-q.Doubtful())
}

// Caution tells, if so, that a replacement reaches into links, which it may break.
func (q *Queue) Caution() model.Message {
	if q.relinked == 0 {
		return model.Message{}
	}
	return model.Say(
		"This also changes the address of a link, in %s.",
		"Cela change aussi l'adresse d'un lien, dans %s.", session.Records(q.relinked))
}

// HasAccepted reports whether any proposal was made.
func (q *Queue) HasAccepted() bool {
	records, _ := q.tally(accepted)
	return records > 0
}

// Progress counts the decisions so far. It is zero before the first.
func (q *Queue) Progress() model.Message {
	taken, _ := q.tally(accepted)
	left, _ := q.tally(skipped)
	if taken+left == 0 {
		return model.Message{}
	}
	return model.Say("%s, %s", "%s, %s",
		model.Count(taken, "accepted", "accepted", "acceptée", "acceptées"),
		model.Count(left, "skipped", "skipped", "passée", "passées"))
}

// Outcome says what was changed, and what was not.
func (q *Queue) Outcome() model.Message {
	said := model.Say("Done: %s.", "Fait : %s.", q.extent(q.tally(accepted)))
	switch {
	case q.importing != nil && q.importing.failure != nil && !q.HasAccepted():
		said = model.Say("Nothing was imported.", "Rien n'a été importé.")
	case len(q.proposals) == 0:
		said = q.none
	case !q.HasAccepted():
		said = model.Say("Nothing was changed.", "Rien n'a été modifié.")
	}
	if records, _ := q.tally(skipped); records > 0 {
		said = model.Say("%s Skipped: %s.", "%s Passé : %s.", said, session.Records(records))
	}
	if records, _ := q.tally(lapsed); records > 0 {
		said = model.Say(
			"%s Not applied to %s that changed after the proposal was made.",
			"%s Sans effet sur %s, dont le contenu a changé depuis la proposition.",
			said, session.Records(records))
	}
	if doubtful := q.Doubtful(); doubtful > 0 {
		said = model.Say("%s Left to look at one by one: %s.", "%s Reste à voir un par un : %s.", said,
			model.Count(doubtful, "doubtful match", "doubtful matches", "rapprochement douteux", "rapprochements douteux"))
	}
	if q.leftAlone > 0 {
		said = model.Say(
			"%s Not changed (read-only or damaged): %s.",
			"%s Sans effet sur %s (lecture seule ou notice endommagée).",
			said, session.Records(q.leftAlone))
	}
	if q.IsImport() { // it fetches its own records
		return said
	}
	for _, f := range q.session.Files {
		if caveat := session.HomeOf(f).Caveat; !caveat.IsZero() {
			said = model.Say("%s %s", "%s %s", said, caveat)
		}
	}
	return said
}
