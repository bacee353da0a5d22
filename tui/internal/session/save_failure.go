package session

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/paths"
)

func notSaved(err error) model.Message {
	return model.Say(
		"Not saved. %s. Your edits are still here.",
		"Non enregistré. %s. Vos modifications sont toujours là.", err)
}

// saveFailed offers the way out that suits the cause.
func (sv *Saver) saveFailed(request saveRequest, err error) {
	// Whatever follows is a new decision, except that a first name was always going to be asked.
	sv.saving.again = false
	sv.saving.thenLeave = sv.saving.thenLeave && errors.Is(err, formats.ErrNoName)
	failure, _ := errors.AsType[*formats.Error](err)
	switch {
	case errors.Is(err, formats.ErrChanged):
		sv.askToReload(request, err)
	case failure != nil && failure.Record > 0:
		at := Position{File: slices.Index(sv.session.Files, request.file), Record: failure.Record - 1}
		sv.showRefused(at, failure.Reason())
	case errors.Is(err, formats.ErrNoName):
		sv.askName(request, model.Message{})
	case errors.Is(err, formats.ErrExists) && request.name != "":
		sv.askToReplace(request, request.name, func() {
			request.overwrite = true
			sv.write(request)
		})
	default:
		request.onlyChanged = request.onlyChanged || HomeOf(request.file).IsPartial
		sv.askName(request, notSaved(err))
	}
}

// showRefused goes to the record that stopped a save.
func (sv *Saver) showRefused(at Position, reason model.Message) {
	s := sv.session
	if at != s.Position {
		s.goThen(at, func() {
			i := slices.IndexFunc(s.Findings, func(f model.Finding) bool { return f.Severity == model.Error })
			if i >= 0 {
				s.FocusFinding(s.Findings[i])
			}
		})
	}
	s.Tasks.AfterQuick(func() {
		s.Status = Status{Severity: model.Error, Message: model.Say(
			"Not saved: %s. Your edits are still here.",
			"Non enregistré : %s. Vos modifications sont toujours là.", reason)}
	})
}

// askName asks where to save. Why, if not zero, says what went wrong before.
func (sv *Saver) askName(request saveRequest, why model.Message) {
	s := sv.session
	q := Question{
		Title:       model.Say("Save as", "Enregistrer sous"),
		Text:        model.Say("%s %s", "%s %s", why, request.file.Naming()),
		Placeholder: model.Say("file name", "nom du fichier"),
		IsPath:      true,
		reply:       func(line string) { sv.writeTo(request, line) },
	}
	switch {
	case request.onlyChanged:
		q.Title = model.Say("Save the changed records", "Enregistrer les notices modifiées")
		q.Offered = paths.Line(nameForChanged(request.file))
		q.Text = model.Say(
			"%s A separate file will hold %s, to load into your system as an overlay.",
			"%s Un fichier à part contiendra %s, à recharger dans votre système.",
			why, Records(len(request.file.Changed())))
	case len(s.Files) > 1:
		q.Text = model.Say("%s: %s", "%s : %s", Name(request.file), trimmed(q.Text))
	}
	q.Text = trimmed(q.Text)
	q.Spoken = model.Say(
		"%s Type a file name, or Enter to go on editing.",
		"%s Tapez un nom de fichier, ou Entrée pour continuer à modifier.", q.Text)
	s.ask(q)
}

// nameForChanged proposes export-changed.mrc beside export.mrc, and nothing for records that have no file.
func nameForChanged(f *formats.File) string {
	if HomeOf(f).namesOnDisk == nil || f.Situation().IsStream {
		return ""
	}
	name := strings.TrimSuffix(f.SavesTo(), ".gz")
	ending := filepath.Ext(name)
	return strings.TrimSuffix(name, ending) + "-changed" + ending
}

func trimmed(m model.Message) model.Message {
	return model.Say(strings.TrimSpace(m.In(model.English)), strings.TrimSpace(m.In(model.French)))
}

func (sv *Saver) askToReplace(request saveRequest, name string, replace func()) {
	sv.session.ask(Question{
		Title: model.Say("Replace a file?", "Remplacer un fichier ?"),
		Text:  model.Say("%s already exists.", "%s existe déjà.", name),
		Spoken: model.Say(
			"%s already exists. Replace it? Type yes or no.",
			"%s existe déjà. Le remplacer ? Tapez oui ou non.", name),
		Answers: []Answer{
			{
				Name:    model.Say("No, choose another name", "Non, choisir un autre nom"),
				Letters: model.Say("n", "n"),
				Words:   no,
				IsUsual: true,
				run:     func() { sv.askName(request, model.Message{}) },
			},
			{Name: model.Say("Replace it", "Le remplacer"), Words: yes, run: replace},
		},
	})
}

func (sv *Saver) askToReload(request saveRequest, err error) {
	s := sv.session
	s.ask(Question{
		Title: model.Say("Changed on disk", "Fichier modifié sur le disque"),
		Text: model.Say(
			"Not saved: %s has changed on disk since you opened it. It will not be overwritten.",
			"Non enregistré : %s a été modifié sur le disque depuis son ouverture. Il ne sera pas écrasé.",
			Name(request.file)),
		Spoken: model.Say(
			"%s Reload it and re-apply your edits? Type yes or no.",
			"%s Le recharger et y reporter vos modifications ? Tapez oui ou non.", notSaved(err)),
		Answers: []Answer{
			{
				Name:    model.Say("Reload it and re-apply my edits", "Le recharger et y reporter mes modifications"),
				Letters: model.Say("r", "r"),
				Words:   yes,
				run:     func() { s.reload(request.file, formats.Reloading{}, func() {}) },
			},
			{
				Name:    model.Say("Save under another name", "Enregistrer sous un autre nom"),
				Letters: model.Say("a", "a"),
				Words:   no,
				IsUsual: true,
				run:     func() { sv.askName(request, model.Message{}) },
			},
		},
	})
}
