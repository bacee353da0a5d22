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
		s.Warn(s.Locked())
	case f.Index().Done:
		s.addRecord(title)
	case !s.isBusy():
		job := task.Job{Name: model.Say("Finding the end of the file…", "Recherche de la fin du fichier…"), CanStop: true}
		s.Tasks.Start(job, func(ctx context.Context) func() {
			if !awaitIndex(ctx, f, math.MaxInt) {
				return s.sayStopped
			}
			return func() { s.addRecord(title) }
		})
	}
}

var addedAtEnd = model.Say(
	"New record, at the end of the file. It will be saved only if you fill it in.",
	"Nouvelle notice, à la fin du fichier. Elle sera enregistrée dès qu'elle aura un contenu.")

func (s *Session) addRecord(title string) {
	std, f, file := s.Standard, s.File(), s.Position.File
	s.withReader(changingRecords, func(r Reader) func() {
		record, hasPlace := f.Add(std)
		if !hasPlace {
			return func() { s.addApart(title) }
		}
		item, err := r.Peek(Position{File: file, Record: record})
		return func() {
			if s.arrive(item, err) {
				s.giveTitle(std, title, addedAtEnd)
			}
		}
	})
}

func (s *Session) addApart(title string) {
	std, said := s.Standard, s.Home().addedApart
	f, err := formats.Create("", std, formats.OpenOptions{DraftFolder: s.options.Open.DraftFolder})
	if err != nil {
		s.Warn(err)
		return
	}
	s.Files = append(s.Files, f)
	if s.arrive(s.Reader().Peek(Position{File: len(s.Files) - 1})) { // a new file is in memory
		s.giveTitle(std, title, said)
	}
}

func (s *Session) giveTitle(std *model.Standard, title string, said model.Message) {
	if title != "" {
		field := std.TitleField(title)
		edit := model.Edit{At: s.Record.Place(field.Tag), New: []model.Field{field}}
		s.restructure(model.Say("new record", "nouvelle notice"), []model.Edit{edit}, func() {})
	}
	s.Say(said)
}
