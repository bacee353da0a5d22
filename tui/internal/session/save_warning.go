package session

import (
	"slices"

	"epitome/model"
)

// warnThenWrite first asks about each warning of a catalogue that has not been accepted yet.
func (sv *Saver) warnThenWrite(request saveRequest) {
	s := sv.session
	isAccepted := func(warning model.Message) bool { return slices.Contains(sv.accepted, warning) }
	warnings := slices.DeleteFunc(request.file.Warnings(), isAccepted)
	if len(warnings) == 0 {
		sv.write(request)
		return
	}
	warning := warnings[0]
	accept := func() {
		sv.accepted = append(sv.accepted, warning)
		sv.warnThenWrite(request)
	}
	decline := func() {
		sv.saving = saving{}
		s.Say(model.Say(
			"Not saved to %s. Your edits are still here.",
			"Non enregistré dans %s. Vos modifications sont toujours là.", Name(request.file)))
	}
	s.ask(Question{
		Title:  model.Say("Save to %s?", "Enregistrer dans %s ?", Name(request.file)),
		Text:   warning,
		Spoken: model.Say("%s Save? Type yes or no.", "%s Enregistrer ? Tapez oui ou non.", warning),
		Answers: []Answer{
			{
				Name:    model.Say("No, go on editing", "Non, continuer à modifier"),
				Letters: model.Say("n", "n"),
				Words:   no,
				IsUsual: true,
				run:     decline,
			},
			{Name: model.Say("Save", "Enregistrer"), Letters: model.Say("sy", "oe"), Words: yes, run: accept},
		},
		dismissed: decline,
	})
}
