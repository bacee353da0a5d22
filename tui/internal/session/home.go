package session

import (
	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/task"
)

// A Home is all that differs, for the editor, between the records of a file and those of a catalogue.
type Home struct {
	// IsPartial says that only some of the records are in hand. A search fetches more, and
	// there is no place among them to show, nor a whole to save under another name.
	IsPartial bool
	// Caveat is a sentence, if one is needed, to follow the outcome of a change to all records.
	Caveat model.Message

	// namesOnDisk are where the records are saved and where they were read, if those are files.
	namesOnDisk []string
	savePace    task.Pace
	// saved tells of a save of so many records.
	saved func(records int) model.Message
	// extent ends a sentence about all the records.
	extent model.Message
	// noEarlier and noLater say that there is no record to go to, and addedApart that a new one has no place here.
	noEarlier, noLater, addedApart model.Message
}

// Home returns that of the record at hand.
func (s *Session) Home() Home { return HomeOf(s.File()) }

// HomeOf is the one place that asks whether some records are a catalogue's.
func HomeOf(f *formats.File) Home {
	if f.Situation().IsCatalogue {
		return catalogueHome(f)
	}
	return fileHome(f)
}

func (h Home) noFurther(by int) model.Message {
	if by < 0 {
		return h.noEarlier
	}
	return h.noLater
}

func fileHome(f *formats.File) Home {
	h := Home{
		savePace:  task.Brief,
		saved:     func(int) model.Message { return savedTo(f.SavesTo()) },
		noEarlier: model.Say("This is the first record.", "C'est la première notice."),
		noLater:   model.Say("This is the last record.", "C'est la dernière notice."),
		addedApart: model.Say(
			"No record can be added to that file, so this one will be saved in a separate file.",
			"Ce fichier ne peut pas recevoir d'autre notice ; celle-ci sera enregistrée à part."),
	}
	switch situation := f.Situation(); {
	case !situation.IsStream:
		h.namesOnDisk = []string{f.SavesTo(), f.Name()}
	case !situation.IsPipe && f.SavesTo() != f.Name():
		h.namesOnDisk = []string{f.SavesTo()}
	}
	return h
}

func savedTo(name string) model.Message {
	if name == "-" {
		return model.Say(
			"Saved. The records go to standard output when you quit.",
			"Enregistré. Les notices iront sur la sortie standard quand vous quitterez.")
	}
	return model.Say("Saved %s.", "Enregistré : %s.", name)
}

func catalogueHome(f *formats.File) Home {
	noMore := model.Say(
		"No more records have been fetched. Search the catalogue for more.",
		"Aucune autre notice n'a été chargée. Cherchez dans le catalogue pour en voir d'autres.")
	return Home{
		IsPartial: true,
		Caveat: model.Say(
			"This covers only what has been fetched from %s: %s. The commands fix and import go through all of it.",
			"Cela ne porte que sur ce qui a été lu dans %s : %s. Les commandes fix et import le parcourent en entier.",
			Name(f), Records(f.Index().Records)),
		savePace: task.Behind,
		saved: func(records int) model.Message {
			return model.Say("Saved %s to %s.", "Enregistré : %s dans %s.", Records(records), f.SavesTo())
		},
		extent:    model.Say(" in the records fetched so far", " dans les notices déjà lues"),
		noEarlier: noMore,
		noLater:   noMore,
		addedApart: model.Say(
			"Epitome does not add records to a catalogue, so this one will be saved in a separate file.",
			"Epitome n'ajoute pas de notice à un catalogue ; celle-ci sera enregistrée dans un fichier à part."),
	}
}
