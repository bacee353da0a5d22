package session

import (
	"slices"

	"epitome/formats"
	"epitome/model"
)

// DraftsHoldAll brings the drafts up to date, and reports whether they hold all the unsaved work.
func (s *Session) DraftsHoldAll() bool {
	return !slices.ContainsFunc(s.Files, func(f *formats.File) bool { return len(s.undrafted(f)) > 0 })
}

// Stranded returns, after [Session.Close], the lines that list the work which is
// in no file and no draft. Showing them is the last chance to keep it.
func (s *Session) Stranded() []model.Message { return s.stranded }

// undrafted returns the records whose work is only in memory, after a last try at the draft.
func (s *Session) undrafted(f *formats.File) []int {
	switch {
	case f.FlushDraft() == nil && s.options.Open.DraftFolder != "":
		return nil
	case f.Situation().IsPipe: // what a pipe has saved is nowhere yet
		return f.Changed()
	}
	return f.Unsaved()
}

func (s *Session) listStranded(file int) []model.Message {
	f := s.Files[file]
	records := s.undrafted(f)
	if len(records) == 0 {
		return nil
	}
	lines := []model.Message{model.Say(
		"%s: these edits are NOT saved, and could not be kept in a draft. Copy them now.",
		"%s : ces modifications ne sont PAS enregistrées, et n'ont pas pu être gardées dans un brouillon. "+
			"Copiez-les maintenant.", Name(f))}
	for _, at := range positions(file, records) {
		item, _ := s.Reader().Peek(at)
		edits := s.Pending(item).Edits
		if edits == nil || f.Situation().IsPipe { // the edits outlast a file that can no longer be read
			edits, _ = f.Edits(at.Record)
		}
		lines = append(lines, model.Message{}, s.strandedHeading(at))
		lines = append(lines, listEdits(edits)...)
	}
	return append(lines, model.Message{})
}

func (s *Session) strandedHeading(at Position) model.Message {
	heading := model.Say("Record %d", "Notice %d", at.Record+1)
	if address := s.Address(at); address != "" {
		heading = model.Say("%s", "%s", address)
	}
	e, err := s.Files[at.File].Entry(at.Record)
	if err != nil {
		return heading
	}
	return model.Say("%s: %s", "%s : %s", heading, titleAndID(e.Standard().Title(e.Record()), e.Record().ID()))
}

// listEdits gives each field whole, as it can be pasted. What was written comes first, since it has no label.
func listEdits(edits []model.Edit) []model.Message {
	var written, gone []model.Message
	line := func(f model.Field) model.Message { return model.Say("%s", "%s", formats.FormatField(f)) }
	for _, edit := range edits {
		for _, f := range edit.New {
			written = append(written, line(f))
		}
		if len(edit.Old) > len(edit.New) {
			for _, f := range edit.Old {
				gone = append(gone, line(f))
			}
		}
	}
	if gone == nil {
		return written
	}
	label := model.Say("You had deleted or replaced:", "Vous aviez supprimé ou remplacé :")
	return slices.Concat(written, []model.Message{label}, gone)
}
