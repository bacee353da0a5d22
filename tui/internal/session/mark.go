package session

import (
	"epitome/model"
)

var (
	wordsLoseMark = model.Say(
		"These words come from a machine-made summary, but this one is not marked so. "+
			"To bring the mark, copy the whole field, with nothing selected.",
		"Ces mots viennent d'un résumé produit par une machine, mais celui-ci n'est pas signalé comme tel. "+
			"Pour garder ce signalement, copiez la zone entière, sans rien sélectionner.")
	jointIsMarked = model.Say(
		"Only one was machine-made; the mark now covers the whole text.",
		"Une seule était produite par une machine ; le signalement vaut désormais pour tout le texte.")
)

// keepTypingMarked is keepTypingInStep for a field that has or had a mark. Its 883 goes
// with its last character, and comes back if it is written again with the same $8.
func (s *Session) keepTypingMarked(changed model.Record, edit model.Edit, mark model.Mark) model.Record {
	s.history.emptied = emptiedField{}
	if len(edit.Old) > 0 || len(edit.New) == 0 {
		changed, _ = s.keepInStep(changed)
		return changed
	}
	if subfields := edit.New[0].Subfields; len(mark.Unlinked(subfields)) < len(subfields) {
		changed, _ = s.Standard.WithMark(changed, edit.At, mark)
	}
	return changed
}
