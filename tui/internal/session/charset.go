package session

import (
	"epitome/formats"
	"epitome/model"
)

var noChoiceOfCharset = model.Say(
	"This record is in ASCII or valid UTF-8, so there is no character set to choose.",
	"Cette notice est en ASCII ou en UTF-8 valide : il n'y a pas de jeu de caractères à choisir.")

// CharsetPreviews returns the ways in which the record can be read, or says why there is no choice.
func (s *Session) CharsetPreviews() []formats.Preview {
	previews := s.Entry.Previews()
	switch {
	case s.Entry.Err() != nil:
		s.Warn(s.Locked())
	case previews == nil:
		s.Say(noChoiceOfCharset)
	}
	return previews
}

// ChooseCharset asks which records are to be read in a set, and reads them so.
func (s *Session) ChooseCharset(p formats.Preview) {
	if count := s.File().Index(); count.Done && count.Records == 1 {
		s.readIn(p, false)
		return
	}
	s.ask(Question{
		Title: model.Say("Read as %s", "Lire en %s", p.Name),
		Text: model.Say(
			"Which records are in %s? Nothing in the file is changed, and your edits are kept.",
			"Quelles notices sont en %s ? Rien n'est modifié dans le fichier, et vos saisies sont conservées.", p.Name),
		Answers: []Answer{{
			Name: model.Say(
				"This one, and all whose set is uncertain", "Celle-ci, et toutes celles au jeu incertain"),
			Letters: model.Say("a", "t"),
			Words:   model.Say("all", "toutes"),
			IsUsual: true,
			run:     func() { s.readIn(p, true) },
		}, {
			Name:    model.Say("Only this one", "Celle-ci seulement"),
			Letters: model.Say("o", "c"),
			Words:   model.Say("one", "une"),
			run:     func() { s.readIn(p, false) },
		}, {
			Name:    model.Say("The whole file, as with --charset", "Tout le fichier, comme avec --charset"),
			Letters: model.Say("f", "f"),
			Words:   model.Say("file", "fichier"),
			run:     func() { s.Reread(p.Charset) },
		}},
	})
}

func (s *Session) readIn(p formats.Preview, allInDoubt bool) {
	if s.isBusy() {
		return
	}
	said := model.Say("This record is read as %s.", "Cette notice est lue en %s.", p.Name)
	if allInDoubt {
		said = model.Say(
			"This record and all whose set was uncertain are read as %s. Next time, use --charset %s.",
			"Cette notice et toutes celles au jeu incertain sont lues en %s. La prochaine fois : --charset %s.",
			p.Name, p.Charset)
	}
	f, at := s.File(), s.Position
	s.withReader(changingRecords, func(r Reader) func() {
		if err := f.ChooseCharset(at.Record, p.Charset, allInDoubt); err != nil {
			return func() { s.Warn(model.Say("Not changed: %s.", "Sans effet : %s.", err)) }
		}
		item, err := r.Peek(at)
		return func() {
			if s.arrive(item, err) {
				s.Say(said)
			}
		}
	})
}
