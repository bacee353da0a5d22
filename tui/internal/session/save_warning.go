package session

import (
	"slices"

	"epitome/model"
)

// warnThenWrite first asks about each warning of a catalogue that has not been accepted yet.
func (s *Session) warnThenWrite(request saveRequest) {
	isAccepted := func(warning model.Message) bool { return slices.Contains(s.accepted, warning) }
	warnings := slices.DeleteFunc(request.file.Warnings(), isAccepted)
	if len(warnings) == 0 {
		s.write(request)
		return
	}
	warning := warnings[0]
	accept := func() {
		s.accepted = append(s.accepted, warning)
		s.warnThenWrite(request)
	}
	decline := func() {
		s.saving = saving{}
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
