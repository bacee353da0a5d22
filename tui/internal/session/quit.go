package session

import (
	"cmp"
	"io"

	"epitome/model"
)

// Ending is how a session came to its end.
type Ending int32

// The endings. A session that is closed while still Editing was cut short.
const (
	Editing Ending = iota
	// Finished: the person chose to leave, and to give up what is unsaved.
	Finished
	// Aborted: the person chose to leave with nothing more written.
	Aborted
)

// Ending is safe in any goroutine.
func (s *Session) Ending() Ending { return Ending(s.ending.Load()) }

func (s *Session) leave() { s.ending.Store(int32(Finished)) }

// leaving is a request to quit, or to open another file.
type leaving struct {
	// review shows the unsaved changes.
	review func()
	// open is nil for quitting.
	open func()
}

// Quit ends the session, once what is unsaved has been saved or given up. Review
// shows the unsaved changes. During a save it waits; asked again, it stops the save.
func (s *Session) Quit(review func()) {
	isRepeated := s.Saver.saving.thenLeave && s.leaving.open == nil
	s.leaving = leaving{review: review}
	switch {
	case s.Tasks.Job() != nil && isRepeated:
		s.Tasks.Job().Stop()
	case s.Tasks.Job() != nil:
		s.Saver.saving.thenLeave = true
	default:
		s.leaveWhenSaved()
	}
}

// leaveWhenSaved goes on with the request to leave, and first asks about what is unsaved.
func (s *Session) leaveWhenSaved() {
	leave, records := s.leave, Records(len(s.Unsaved()))
	save := model.Say("Save and quit", "Enregistrer et quitter")
	discard := model.Say("Discard them and quit", "Quitter sans enregistrer")
	text := model.Say(
		"Save the changes to %s before you quit?",
		"Enregistrer les modifications de %s avant de quitter ?", records)
	if s.leaving.open != nil {
		leave = s.leaving.open
		save = model.Say("Save and open", "Enregistrer et ouvrir")
		discard = model.Say("Discard them and open", "Ouvrir sans enregistrer")
		text = model.Say(
			"Save the changes to %s before you open another file?",
			"Enregistrer les modifications de %s avant d'ouvrir un autre fichier ?", records)
	}
	if !s.HasUnsaved() {
		leave()
		return
	}
	saveAndLeave := func() {
		s.Saver.Save()
		s.Saver.saving.thenLeave = true
	}
	answers := []Answer{
		{
			Name:    save,
			Letters: model.Say("sy", "oesy"),
			Words:   model.Say("save yes y", "enregistrer oui o"),
			run:     saveAndLeave,
		},
		{
			Name:    discard,
			Letters: model.Say("dn", "nd"),
			Words:   model.Say("discard", "abandonner"),
			run:     leave,
		},
		{
			Name:    model.Say("Review them", "Les relire"),
			Letters: model.Say("r", "r"),
			Words:   model.Say("changes", "modifications"),
			run:     s.leaving.review,
		},
	}
	if s.Files[0].Situation().IsPipe {
		answers = append(answers, Answer{
			Name:  model.Say("Abort: output no records", "Interrompre : ne transmettre aucune notice"),
			Words: abortWords,
			run:   s.Abort,
		})
	}
	s.ask(Question{
		Title: model.Say("Unsaved changes", "Modifications non enregistrées"),
		Text:  text,
		Spoken: model.Say(
			"There are unsaved changes. Type save or discard, or Enter to go on editing.",
			"Des modifications ne sont pas enregistrées. Tapez enregistrer ou abandonner, ou Entrée pour continuer."),
		Answers: answers,
	})
}

var abortWords = model.Say("abort", "interrompre")

// Abort ends the session with a failure, so that a pipeline stops with no record
// passed on. The edits stay in the draft, if there can be one.
func (s *Session) Abort() {
	abort := func() { s.ending.Store(int32(Aborted)) }
	why := s.whyNoDraft()
	if why.IsZero() {
		abort()
		return
	}
	s.ask(Question{
		Title: model.Say("Abort and lose the edits?", "Interrompre et perdre les modifications ?"),
		Text:  why,
		Answers: []Answer{
			{Name: model.Say("Go on editing", "Continuer à modifier"), Words: no, IsUsual: true},
			{Name: model.Say("Abort all the same", "Interrompre quand même"), Words: abortWords, run: abort},
		},
	})
}

var (
	errAbortedNoDraft = model.Say("aborted: nothing more was written", "interrompu : rien de plus n'a été écrit")
	errAborted        = model.Say(
		"%s; any edits are in a draft",
		"%s ; les modifications éventuelles sont dans un brouillon", errAbortedNoDraft)
)

// Close waits for a save under way, and closes the files. Only if the person
// chose to leave are the drafts given up, and a pipe's records written to out.
// Work that is neither given up nor in a draft is then in [Session.Stranded].
func (s *Session) Close(out io.Writer) error {
	s.Tasks.Close()
	for _, f := range s.followers {
		f.End()
	}
	s.followers = nil
	s.Opener.close(s)
	var err, closing error
	for i, f := range s.Files {
		if s.Ending() == Finished && err == nil {
			f.Discard()
			err = f.Emit(out)
		}
		if s.Ending() != Finished || err != nil {
			s.stranded = append(s.stranded, s.listStranded(i)...)
		}
		closing = cmp.Or(closing, f.Close())
	}
	err = cmp.Or(err, closing)
	switch {
	case err != nil || s.Ending() != Aborted:
		return err
	case s.stranded != nil:
		return errAbortedNoDraft
	}
	return errAborted
}
