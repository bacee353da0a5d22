package feed

import (
	"cmp"
	"slices"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// An outcomeCode is an outcome in one byte. Of those that a row has on several
// records, the lowest is reported.
type outcomeCode int8

var byWeight = []Outcome{Failed, Refused, Replaced, Added, Kept, Same, Ambiguous, NoText, BadKey, NoMatch}

func codeOf(o Outcome) outcomeCode { return outcomeCode(slices.Index(byWeight, o)) }

func (c outcomeCode) outcome() Outcome { return byWeight[c] }

// A recordOutcome is the outcome of a row for one record.
type recordOutcome struct {
	record  int
	id      string
	outcome outcomeCode
	detail  model.Message
}

func (p *Proposal) matchOf(v verdict) recordOutcome {
	return recordOutcome{record: p.Number, id: p.id, outcome: codeOf(v.outcome), detail: v.detail}
}

// matches are those of one row, the weightiest first.
type matches struct {
	listed []recordOutcome
	// count includes those that were too many to list.
	count int
}

const matchesListed = 8

// put adds or replaces the match for a record, and reports whether it is new.
func (m *matches) put(found recordOutcome) (isNew bool) {
	before := len(m.listed)
	m.listed = slices.DeleteFunc(m.listed, func(old recordOutcome) bool { return old.record == found.record })
	isNew = len(m.listed) == before
	m.listed = append(m.listed, found)
	slices.SortFunc(m.listed, func(a, b recordOutcome) int {
		return cmp.Or(cmp.Compare(a.outcome, b.outcome), cmp.Compare(a.record, b.record))
	})
	m.listed = m.listed[:min(len(m.listed), matchesListed)]
	return isNew
}

var notAccepted = model.Say("proposed, and not accepted", "proposé, mais pas accepté")

// note records verdicts. One that changes the record is not yet a fact.
func (im *Import) note(p Proposal, verdicts []verdict) {
	im.mu.Lock()
	defer im.mu.Unlock()
	for _, v := range verdicts {
		if v.outcome.Changes() {
			v.outcome, v.detail = Kept, notAccepted
		}
		state := im.rows.At(v.offer.at)
		if state.matches == nil {
			state.matches = &matches{}
		}
		if state.matches.put(p.matchOf(v)) {
			state.matches.count++
		}
	}
}

// Settle records what became of a proposal that has edits. Pass it as it was once
// they are made, or else with another Outcome and Detail: [Kept] if a person
// declined, [Refused] or [Failed] if they could not be saved. It may be called
// again. A proposal that is never settled counts as kept.
func (im *Import) Settle(p Proposal) {
	im.mu.Lock()
	defer im.mu.Unlock()
	for i, v := range p.pending {
		if !p.Outcome.Changes() {
			v.outcome = p.Outcome
		}
		if !p.Outcome.Changes() || i == 0 {
			v.detail = p.Detail
		}
		im.rows.At(v.offer.at).matches.put(p.matchOf(v))
	}
}

// outcomeOf needs the lock.
func (im *Import) outcomeOf(state rowState) Outcome {
	switch {
	case state.original != 0:
		outcome := im.outcomeOf(*im.rows.At(int(state.original) - 1))
		if outcome.Changes() {
			return Same
		}
		return outcome
	case state.matches != nil:
		return state.matches.listed[0].outcome.outcome()
	}
	return state.standing.outcome()
}

// Count returns how many rows have an outcome.
func (im *Import) Count(outcome Outcome) int {
	im.findReturned()
	im.mu.Lock()
	defer im.mu.Unlock()
	n := 0
	for at := range im.rows.Length {
		if im.outcomeOf(*im.rows.At(at)) == outcome {
			n++
		}
	}
	return n
}

// countedOutcomes are in the order of the closing counts.
var countedOutcomes = []Outcome{Added, Replaced, Same, Kept, NoMatch, Ambiguous, NoText, BadKey, Refused, Failed}

// recordsNotAsked tells of those that had no key for any catalogue, if there are some.
func (im *Import) recordsNotAsked() model.Message {
	im.mu.Lock()
	defer im.mu.Unlock()
	n := 0
	for _, wasAsked := range im.wasAsked {
		if !wasAsked {
			n++
		}
	}
	if n == 0 {
		return model.Message{}
	}
	isUnused := func(kind Key) bool {
		return !slices.ContainsFunc(im.catalogues, func(c Catalogue) bool {
			return c != nil && slices.Contains(im.kindsFor(c), kind)
		})
	}
	records := model.Count(n, "record", "records", "notice", "notices")
	kinds := slices.DeleteFunc(im.options.Key.Kinds(), isUnused)
	if len(kinds) == 0 {
		return model.Say(
			"no catalogue was searched for %s, since none can be searched by %s",
			"aucun catalogue n'a été interrogé pour %s, car aucun ne se cherche par %s",
			records, source.NamesOf(im.options.Key.Kinds()...))
	}
	return model.Say(
		"no catalogue was searched for %s with no %s",
		"aucun catalogue n'a été interrogé pour %s sans %s", records, source.NamesOf(kinds...))
}

// Summary returns the closing counts, which add up to the rows of the sources.
func (im *Import) Summary() model.Message {
	var counts model.Message
	total := 0
	for _, outcome := range countedOutcomes {
		n := im.Count(outcome)
		if n > 0 || outcome == Added {
			counts = source.Listed(counts, source.Counted(n, outcome))
		}
		total += n
	}
	summary := model.Say("%s: %s", "%s : %s", model.Count(total, "row", "rows", "ligne", "lignes"), counts)
	return source.Joined(summary, im.recordsNotAsked())
}
