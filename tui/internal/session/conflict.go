package session

import (
	"slices"

	"epitome/formats"
	"epitome/model"
)

// reportLeft tells of a save that a catalogue took only in part, and has each
// conflict resolved. If any is resolved for the person's version, it saves again.
func (sv *Saver) reportLeft() {
	s := sv.session
	asked := sv.saving
	sv.saving = saving{}
	var inConflict []Position
	for _, at := range asked.left {
		if s.Files[at.File].Conflicts(at.Record) != nil {
			inConflict = append(inConflict, at)
		}
	}
	sv.sayLeft(len(asked.saved), asked.left)
	sv.askAboutConflicts(inConflict, false, func(saveAgain bool) {
		var left []Position
		for _, at := range asked.left {
			if s.Files[at.File].Refusal(at.Record) != nil {
				left = append(left, at)
			}
		}
		switch {
		case saveAgain:
			sv.Save()
		case left != nil:
			sv.sayLeft(len(asked.saved), left)
		}
	})
}

func (sv *Saver) sayLeft(saved int, left []Position) {
	s := sv.session
	first := left[0]
	said := model.Say("Not saved: %s", "Non enregistré : %s", s.Address(first))
	if len(left) > 1 {
		said = model.Say("%s and %s more", "%s et %s de plus", said, Records(len(left)-1))
	}
	// It is nil if the edits were undone meanwhile.
	reason := s.Files[first.File].Refusal(first.Record)
	if reason != nil {
		said = model.Say("%s: %s", "%s : %s", said, reason)
	}
	said = model.Say("%s. Your edits are still here.", "%s. Vos modifications sont toujours là.", said)
	if saved > 0 {
		said = model.Say("%s Saved: %s.", "%s Enregistré : %s.", said, Records(saved))
	}
	s.Status = Status{Message: said, Severity: model.Error}
}

func (sv *Saver) askAboutConflicts(records []Position, saveAgain bool, then func(saveAgain bool)) {
	s := sv.session
	if len(records) == 0 {
		then(saveAgain)
		return
	}
	at := records[0]
	item, err := s.Reader().Peek(at) // a catalogue's records are in memory
	if err != nil {
		s.Warn(err)
		return
	}
	mine := Version{Name: model.Say("Yours", "La vôtre")}
	theirs := Version{Name: model.Say("Now in the catalogue", "Celle du catalogue")}
	what := model.Say("changed the same summary of", "modifié le même résumé de")
	saveMine := model.Say("Save mine over theirs", "Enregistrer la mienne à la place")
	for _, conflict := range s.Files[at.File].Conflicts(at.Record) {
		if isBothAdded(conflict) {
			what = model.Say("also added a summary to", "aussi ajouté un résumé à")
			saveMine = model.Say("Save mine and keep theirs", "Enregistrer la mienne et garder la leur")
		}
		mine.Fields = append(mine.Fields, conflict.Mine...)
		theirs.Fields = append(theirs.Fields, conflict.Theirs...)
	}
	next := func(saveAgain bool) { sv.askAboutConflicts(records[1:], saveAgain, then) }
	s.ask(Question{
		Title: model.Say("Changed by someone else", "Modifié par quelqu'un d'autre"),
		Text: model.Say(
			"Not saved: someone else has %s %s, “%s”.",
			"Non enregistré : quelqu'un d'autre a %s %s, « %s ».", what, s.Address(at), item.Title()),
		Versions: []Version{mine, theirs},
		// No letter answers this, since it may come up as someone types.
		Answers: []Answer{
			{
				Name: model.Say(
					"Decide later: mine stays unsaved",
					"Décider plus tard : la mienne reste à enregistrer"),
				Words:   model.Say("later", "tard"),
				IsUsual: true,
				run:     func() { next(saveAgain) },
			},
			{
				Name:  saveMine,
				Words: model.Say("mine", "mienne"),
				run: func() {
					sv.keepMine(at)
					next(true)
				},
			},
			{
				Name:  model.Say("Take theirs", "Prendre celle du catalogue"),
				Words: model.Say("theirs", "catalogue"),
				run: func() {
					sv.takeTheirs(at)
					next(saveAgain)
				},
			},
		},
		dismissed: func() { then(saveAgain) },
	})
}

func isBothAdded(c formats.Conflict) bool { return len(c.Base) == 0 && !c.Order }

func (sv *Saver) keepMine(at Position) {
	s := sv.session
	s.follow(at.File, map[int]formats.Move{at.Record: s.Files[at.File].KeepMine(at.Record)})
}

// takeTheirs is a step of its own, so that an undo brings the person's version back.
func (sv *Saver) takeTheirs(at Position) {
	s := sv.session
	before, err := s.Reader().Peek(at)
	if err != nil {
		s.Warn(err)
		return
	}
	conflicts := s.Files[at.File].Conflicts(at.Record)
	sv.keepMine(at)
	if !s.arrive(s.Reader().Peek(at)) {
		return
	}
	merged, _ := formats.Merge(before.Entry.Record(), before.Whole().Record, s.Entry.Record())
	if i := slices.IndexFunc(conflicts, isBothAdded); i >= 0 {
		isMine := func(f model.Field) bool { return slices.ContainsFunc(conflicts[i].Mine, f.Equal) }
		merged.Fields = slices.DeleteFunc(merged.Fields, isMine)
	}
	if s.Apply(model.Say("taking their version", "reprise de leur version"), model.Diff(s.Record, merged)) {
		s.Say(model.Say(
			"Their version is kept. An undo brings yours back.",
			"Leur version est conservée. Annuler rétablit la vôtre."))
	}
}
