package session

import (
	"epitome/formats"
	"epitome/model"
)

// Begin raises the questions of opening: on files that someone else has, on an
// output that is there already, and on drafts.
func (s *Session) Begin() {
	for _, f := range s.Files {
		warning := f.Situation().LockWarning
		if !warning.IsZero() {
			s.Notice = warning
		}
	}
	first := s.Files[0]
	offerDrafts := func() { s.offerDrafts(s.Files, func() {}) }
	if first.Situation().ReplacesOutput && !hasDraftOfInput(first) {
		s.askAboutHolders(func() { s.askAboutOutput(first, offerDrafts) })
	} else {
		s.askAboutHolders(offerDrafts)
	}
}

// askAboutHolders takes one answer for all the files, since there may be hundreds.
func (s *Session) askAboutHolders(then func()) {
	var held []*formats.File
	for _, f := range s.Files {
		if !f.Holder().IsZero() {
			held = append(held, f)
			s.readOnly[f] = true
		}
	}
	if held == nil {
		then()
		return
	}
	holding := model.Say(
		"%s is already open in Epitome: %s.",
		"%s est déjà ouvert dans Epitome : %s.", Name(held[0]), held[0].Holder())
	editAnyway := func() {
		for _, f := range held {
			s.readOnly[f] = false
		}
		then()
	}
	s.ask(Question{
		Title: model.Say("File in use", "Fichier en cours d'utilisation"),
		Text:  holding,
		Spoken: model.Say(
			"%s Edit it all the same, to save under another name? If not, it is read-only. Type yes or no.",
			"%s Le modifier quand même, pour enregistrer sous un autre nom ? Sinon, il est en lecture seule. "+
				"Tapez oui ou non.", holding),
		Answers: []Answer{
			{Name: model.Say("Open it read-only", "L'ouvrir en lecture seule"), Words: no, IsUsual: true, run: then},
			{
				Name: model.Say(
					"Edit it, and save under another name",
					"Le modifier, et enregistrer sous un autre nom"),
				Words: yes,
				run:   editAnyway,
			},
			s.quitAnswer(),
		},
		dismissed: then,
	})
}

func (s *Session) quitAnswer() Answer {
	return Answer{
		Name:    model.Say("Quit", "Quitter"),
		Letters: model.Say("q", "q"),
		Words:   model.Say("quit", "quitter"),
		run:     s.leave,
	}
}

// askAboutOutput keeps a command that is run again from replacing the work of its first run.
func (s *Session) askAboutOutput(f *formats.File, then func()) {
	if s.readOnly[f] {
		then()
		return
	}
	goOn := func() {
		s.reload(f, formats.Reloading{FromOutput: true}, then)
	}
	startAgain := func() {
		s.Saver.mayReplace = true
		then()
	}
	s.ask(Question{
		Title: model.Say("The output already exists", "Le fichier de sortie existe déjà"),
		Text: model.Say(
			"%s already exists, and may hold earlier work.",
			"%s existe déjà, et contient peut-être un travail antérieur.", f.SavesTo()),
		Answers: []Answer{
			{
				Name:    model.Say("Go on from %s", "Reprendre à partir de %s", f.SavesTo()),
				Words:   model.Say("continue", "reprendre"),
				IsUsual: true,
				run:     goOn,
			},
			{
				Name: model.Say(
					"Start again from %s; a save will replace it",
					"Repartir de %s ; l'enregistrement le remplacera", Name(f)),
				Words: model.Say("replace", "remplacer"),
				run:   startAgain,
			},
			s.quitAnswer(),
		},
		dismissed: then,
	})
}

// hasDraftOfInput reports a draft that brings back the output's work by itself.
// The first save still asks before it replaces the output.
func hasDraftOfInput(f *formats.File) bool {
	d, _ := f.Draft() // the error is told when drafts are offered
	return d != nil && d.NeedsInput
}
