package catalogue

import (
	"errors"
	"slices"
	"strings"

	"epitome/formats/internal/journal"
	"epitome/formats/internal/merge"
	"epitome/formats/internal/system"
	"epitome/model"
)

// ErrHarmed is in the chain of a refusal whose record was written, and came back with more changed than the edit.
var ErrHarmed = errors.New("harmed")

// A harm is how a record that was read back differs from the one that was sent.
type harm struct {
	standard *model.Standard
	sent     model.Record
	// lost were sent and did not come back; found came back and were not sent.
	lost, found []model.Field
	// reordered are the tags whose fields came back in another order.
	reordered []string
	// leader is the one that came back, if it says something else.
	leader string
}

func (h harm) exists() bool {
	return len(h.lost)+len(h.found)+len(h.reordered) > 0 || h.leader != ""
}

// harmOf compares whole records. An edit that was dropped, or put beside the earlier fields, has cost nothing.
func (s *Store) harmOf(standard *model.Standard, sent sending, back model.Record) harm {
	h := harm{standard: standard, sent: sent.record}
	h.lost, h.found = s.difference(standard, sent.record.Fields, back.Fields)
	differing := tagsIn(h.lost, h.found)
	for _, tag := range tagsIn(sent.record.Fields) {
		with := func(r model.Record) []model.Field { return merge.WithTags(r.Fields, []string{tag}) }
		isEdited := slices.Contains(tagsOf(sent.write), tag)
		if !isEdited && !slices.Contains(differing, tag) && !s.keptAs(standard, with(back), with(sent.record)) {
			h.reordered = append(h.reordered, tag)
		}
	}
	if described(back.Leader) != described(sent.record.Leader) {
		h.leader = back.Leader
	}
	earlier, _ := s.difference(standard, sent.write.Before, back.Fields)
	isElsewhere := func(tag string) bool { return !slices.Contains(tagsOf(sent.write), tag) }
	if earlier == nil && !slices.ContainsFunc(differing, isElsewhere) {
		h.lost, h.found = nil, nil
	}
	if standard.Title(back) == "" && h.lost != nil {
		// A record that was blanked needs its control number and coded data back too.
		h.lost = slices.DeleteFunc(slices.Clone(sent.record.Fields), func(f model.Field) bool {
			return s.indexOf(standard, back.Fields, f) >= 0
		})
	}
	return h
}

// lostElsewhere reports whether a field is gone that the write did not concern.
func (s *Store) lostElsewhere(standard *model.Standard, sent sending, back model.Record) bool {
	return slices.ContainsFunc(s.gone(standard, sent.record.Fields, back.Fields), func(f model.Field) bool {
		return !slices.Contains(tagsOf(sent.write), f.Tag)
	})
}

// described returns the part of a leader that says what the record describes, and how. The rest is about its storage.
func described(leader string) string {
	if len(leader) < 20 {
		return ""
	}
	return leader[6:9] + leader[17:20]
}

func tagsIn(fields ...[]model.Field) []string {
	return merge.TouchedTags([]model.Edit{{Old: slices.Concat(fields...)}})
}

// account names each field.
func (h harm) account() model.Message {
	var gone, changed, added []model.Field
	successors := merge.Successors(h.lost, h.found)
	for i, f := range h.lost {
		if successors[i] < 0 {
			gone = append(gone, f)
		} else {
			changed = append(changed, f)
		}
	}
	for i, f := range h.found {
		if !slices.Contains(successors, i) {
			added = append(added, f)
		}
	}
	var account model.Message
	name := func(tags []string, english, french string) {
		if tags == nil {
			return
		}
		part := model.Say(english, french, model.Visible(strings.Join(tags, ", ")))
		if !account.IsZero() {
			part = model.Say("%s, and %s", "%s, et %s", account, part)
		}
		account = part
	}
	name(tagsIn(gone), "without its %s", "sans sa zone %s")
	name(tagsIn(changed), "with its %s changed", "avec sa zone %s modifiée")
	name(tagsIn(added), "with a new %s", "avec une nouvelle zone %s")
	name(h.reordered, "with its %s in another order", "avec ses zones %s dans un autre ordre")
	if h.leader != "" {
		leader := strings.ToLower(h.standard.LeaderName().In(model.French))
		name([]string{h.sent.Leader}, "with a leader that is no longer “%s”", "avec un autre "+leader+" que « %s »")
	}
	return account
}

// stopAt notes a harm in the journal. Its error ends the run, since the next record would fare no better.
func (s *save) stopAt(h harm) error {
	advice := model.Say(
		"check it in the catalogue; if the system is meant to change that field, "+
			"list it under rewrites in the settings",
		"vérifiez-la dans le catalogue ; si le système doit modifier cette zone, indiquez-la dans le réglage rewrites")
	if h.lost != nil {
		advice = model.Say(
			"check it in the catalogue; “epitome revert” puts the earlier fields back",
			"vérifiez-la dans le catalogue ; « epitome revert » rétablit les zones antérieures")
		err := s.store.journal.Add(journal.Write{Key: s.change.Key, Record: h.sent, Lost: h.lost, Found: h.found})
		if err != nil {
			advice = model.Say(
				"the journal has the earlier record, to put it right by hand",
				"le journal contient la notice antérieure, pour la rétablir à la main")
		}
	}
	reason := model.Say(
		"the record came back from %s %s, so the save stopped here; %s",
		"la notice est revenue de %s %s, et l'enregistrement s'est arrêté là ; %s",
		s.store.kind.Name, h.account(), advice)
	s.store.harmed[s.change.Key] = reason
	return tagged{reason: reason, tag: errors.Join(ErrHarmed, errAfterHarm)}
}

var errAfterHarm = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
	"the save stopped at an earlier record, which did not come back as it was sent",
	"l'enregistrement s'est arrêté à une notice précédente, qui n'est pas revenue telle qu'envoyée")}
