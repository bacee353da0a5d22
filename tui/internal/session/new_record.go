package session

import (
	"context"
	"math"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/task"
)

// NewRecord starts a record of the standard at hand, at the end of the file or,
// if that has no place for one, in a file of its own. The end of a large file
// may take a job to find.
func (s *Session) NewRecord(title string) {
	f := s.File()
	switch {
	case s.IsReadOnly():
		s.Warn(s.Locked(s.Item))
	case f.Index().Done:
		s.addRecord(title)
	case !s.isBusy():
		job := task.Job{Name: model.Say("Finding the end of the file…", "Recherche de la fin du fichier…"), CanStop: true}
		s.Tasks.Start(job, func(ctx context.Context) func() {
			if !awaitIndex(ctx, f, math.MaxInt) {
				return func() { s.Say(Stopped) }
			}
			return func() { s.addRecord(title) }
		})
	}
}

var (
	addedAtEnd = model.Say(
		"New record, at the end of the file. It will be saved only if you fill it in.",
		"Nouvelle notice, à la fin du fichier. Elle sera enregistrée dès qu'elle aura un contenu.")
	addedApart = model.Say(
		"No record can be added to that file, so this one will be saved in a separate file.",
		"Ce fichier ne peut pas recevoir d'autre notice ; celle-ci sera enregistrée à part.")
	addedOutside = model.Say(
		"Epitome does not add records to a catalogue, so this one will be saved in a separate file.",
		"Epitome n'ajoute pas de notice à un catalogue ; celle-ci sera enregistrée dans un fichier à part.")
)

func (s *Session) addRecord(title string) {
	std, said := s.Standard, addedAtEnd
	record, hasPlace := s.File().Add(std)
	at := Position{File: s.Position.File, Record: record}
	if !hasPlace {
		f, err := formats.Create("", std, formats.OpenOptions{DraftFolder: s.options.Open.DraftFolder})
		if err != nil {
			s.Warn(err)
			return
		}
		at, said = Position{File: len(s.Files)}, addedApart
		if s.File().Situation().IsCatalogue {
			said = addedOutside
		}
		s.Files = append(s.Files, f)
	}
	if !s.Go(at) {
		return
	}
	if title != "" {
		field := std.TitleField(title)
		edit := model.Edit{At: s.Record.Place(field.Tag), New: []model.Field{field}}
		s.restructure(model.Say("new record", "nouvelle notice"), []model.Edit{edit}, func() {})
	}
	s.Say(said)
}
