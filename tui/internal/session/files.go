package session

import (
	"cmp"
	"strings"

	"epitome/formats"
	"epitome/model"
)

// Name returns the name of a file for people.
func Name(f *formats.File) model.Message {
	name := f.Name()
	switch name {
	case "":
		return model.Say("new file", "nouveau fichier")
	case "-":
		return model.Say("standard input", "entrée standard")
	}
	return model.Say("%s", "%s", name)
}

// SyntaxName names the syntax that the record at hand is saved in.
func (s *Session) SyntaxName() model.Message {
	return cmp.Or(s.File().Situation().NamedSyntax, s.Entry.Syntax()).Name()
}

// Address returns how a record of a catalogue is named on the command line, such
// as @main/123. A record of a file has none.
func (s *Session) Address(at Position) string {
	f := s.Files[at.File]
	if f.Key(at.Record) == "" {
		return ""
	}
	return f.Name() + "/" + f.Key(at.Record)
}

// File returns the file of the record at hand.
func (s *Session) File() *formats.File { return s.Files[s.Position.File] }

// IsReadOnly reports whether the file at hand takes no changes.
func (s *Session) IsReadOnly() bool { return s.readOnly[s.File()] }

// HasUnsaved reports whether any file has unsaved edits.
func (s *Session) HasUnsaved() bool {
	for _, f := range s.Files {
		if f.HasUnsaved() {
			return true
		}
	}
	return false
}

// Unsaved lists the records with unsaved edits.
func (s *Session) Unsaved() []Position {
	var all []Position
	for i, f := range s.Files {
		all = append(all, positions(i, f.Unsaved())...)
	}
	return all
}

func positions(file int, records []int) []Position {
	var all []Position
	for _, record := range records {
		all = append(all, Position{File: file, Record: record})
	}
	return all
}

// Pending returns the unsaved edits of a record, from its state at the last save.
func (s *Session) Pending(item Item) Change {
	pending := Change{Position: item.Position}
	if item.Entry == nil {
		return pending
	}
	_, saved := s.Files[item.File].Edits(item.Position.Record)
	if lastSaved, fits := item.Entry.Record().Apply(saved...); fits {
		pending.Edits = model.Diff(lastSaved, item.Whole().Record)
	}
	return pending
}

// IsChanging reports whether something in sight may soon change by itself: the
// count of records, or the state of a draft.
func (s *Session) IsChanging() bool {
	for _, f := range s.Files {
		if !f.Index().Done || f.Situation().DraftIsDue {
			return true
		}
	}
	return false
}

// Troubles returns what is wrong with the files for as long as it lasts.
func (s *Session) Troubles() []model.Message {
	var all []model.Message
	why := s.whyNoDraft()
	if !why.IsZero() {
		all = append(all, why)
	}
	err := s.File().Index().Err
	if err != nil {
		all = append(all, model.Say(
			"The rest of the file cannot be read. %s.",
			"La suite du fichier est illisible. %s.", err))
	}
	err = s.File().Refusal(s.Position.Record)
	if err != nil && !strings.Contains(s.Status.Message.Error(), model.Explain(err).Error()) {
		all = append(all, model.Say(
			"This record was not saved last time: %s.",
			"Cette notice n'a pas été enregistrée la dernière fois : %s.", err))
	}
	return all
}

func (s *Session) whyNoDraft() model.Message {
	for _, f := range s.Files {
		err := f.DraftError()
		if err != nil {
			return model.Say(
				"No draft can be kept, so save often. %s.",
				"Aucun brouillon ne peut être gardé : enregistrez souvent. %s.", err)
		}
	}
	if s.options.Open.DraftFolder == "" && s.HasUnsaved() {
		return model.Say(
			"No draft can be kept without a home folder, so save often.",
			"Aucun brouillon ne peut être gardé sans dossier personnel : enregistrez souvent.")
	}
	return model.Message{}
}
