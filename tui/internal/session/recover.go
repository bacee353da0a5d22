package session

import (
	"context"
	"maps"
	"slices"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/task"
)

var lookingForDrafts = task.Job{Name: model.Say("Looking for drafts…", "Recherche des brouillons…")}

// Recover offers the draft of the file at hand.
func (s *Session) Recover() {
	if s.isBusy() {
		return
	}
	s.offerDrafts([]*formats.File{s.File()}, func() {
		s.Say(model.Say(
			"There is no draft to recover for this file.",
			"Il n'y a pas de brouillon à récupérer pour ce fichier."))
	})
}

// An offer is a draft and its file.
type offer struct {
	file  *formats.File
	draft *formats.Draft
}

// offerDrafts asks about the draft of each file in turn, or calls none.
func (s *Session) offerDrafts(files []*formats.File, none func()) {
	files = slices.DeleteFunc(slices.Clone(files), func(f *formats.File) bool { return s.readOnly[f] })
	s.Tasks.Start(lookingForDrafts, func(context.Context) func() {
		var offers []offer
		var tooNew error
		for _, f := range files {
			d, err := f.Draft()
			if err != nil {
				tooNew = err
			}
			if d != nil {
				offers = append(offers, offer{file: f, draft: d})
			}
		}
		return func() {
			if tooNew != nil {
				s.Notice = model.Explain(tooNew)
			}
			if offers == nil {
				none()
			}
			s.makeOffers(offers)
		}
	})
}

func (s *Session) makeOffers(offers []offer) {
	if len(offers) == 0 {
		return
	}
	o := offers[0]
	next := func() { s.makeOffers(offers[1:]) }
	discard := func() {
		s.Tasks.Start(lookingForDrafts, func(context.Context) func() {
			o.draft.Discard()
			return next
		})
	}
	text := model.Say(
		"A draft of %s holds unsaved edits to %s, from %s.",
		"Un brouillon de %s contient des modifications non enregistrées (%s), datées du %s.",
		Name(o.file), Records(o.draft.Records), model.Time(o.draft.Written))
	s.ask(Question{
		Title: model.Say("Recover unsaved work?", "Récupérer le travail non enregistré ?"),
		Text:  text,
		Spoken: model.Say(
			"%s Press Enter to recover them, or type later or delete.",
			"%s Appuyez sur Entrée pour les récupérer, ou tapez tard ou supprimer.", text),
		// No letter answers this, so that typing ahead cannot discard a draft.
		Answers: []Answer{
			{
				Name:    model.Say("Recover the edits", "Récupérer les modifications"),
				Words:   yes,
				IsUsual: true,
				run:     func() { s.recoverDraft(o, next) },
			},
			{
				Name:  model.Say("Not now: keep the draft", "Plus tard : garder le brouillon"),
				Words: model.Say("later no n", "tard non"),
				run:   next,
			},
			{
				Name:  model.Say("Delete the draft", "Supprimer le brouillon"),
				Words: model.Say("delete", "supprimer"),
				run:   discard,
			},
		},
		dismissed: next,
	})
}

// recoverDraft makes a draft the unsaved work on its file, as one step.
func (s *Session) recoverDraft(o offer, then func()) {
	before := s.view()
	s.putBack(putBack{
		name: model.Say("Recovering…", "Récupération…"),
		plan: func(ctx context.Context) (*formats.Plan, error) { return o.file.PlanRecovery(ctx, o.draft) },
		applied: func(outcome formats.Applied) func() {
			return s.recovered(slices.Index(s.Files, o.file), outcome, before)
		},
		then: then,
	})
}

func (s *Session) recovered(file int, outcome formats.Applied, before view) (finish func()) {
	var changes []Change
	for _, record := range slices.Sorted(maps.Keys(outcome.Edits)) {
		changes = append(changes, Change{Position: Position{File: file, Record: record}, Edits: outcome.Edits[record]})
	}
	if changes == nil {
		return func() {
			if outcome.Unplaced == "" {
				s.Say(model.Say(
					"The draft had nothing to add to the file.",
					"Le brouillon n'apportait rien au fichier."))
			}
		}
	}
	first, err := s.Reader().Peek(changes[0].Position)
	return func() {
		if s.arrive(first, err) {
			s.focusEdit(changes[0].Edits)
		}
		name := model.Say("recovery", "récupération")
		s.history.push(step{name: name, changes: changes, before: before, after: s.view()})
		s.Say(model.Say(
			"Recovered the edits to %s. They are not saved yet.",
			"Modifications récupérées dans %s. Elles ne sont pas encore enregistrées.", Records(len(changes))))
	}
}

// Reload reads the file at hand again, and puts the edits back on it.
func (s *Session) Reload() {
	switch {
	case s.isBusy():
	case s.File().Situation().IsStream:
		s.Say(model.Say(
			"These records come from no file, so there is nothing to reload.",
			"Ces notices ne viennent d'aucun fichier : il n'y a rien à recharger."))
	default:
		s.reload(s.File(), formats.Reloading{}, func() {})
	}
}

// Reread is [Session.Reload] under a character set, and serves for records with no file too.
func (s *Session) Reread(charset string) {
	if !s.isBusy() {
		s.reload(s.File(), formats.Reloading{Charset: charset}, func() {})
	}
}

func (s *Session) reload(f *formats.File, how formats.Reloading, then func()) {
	file := slices.Index(s.Files, f)
	followed := slices.Collect(maps.Keys(s.standards))
	for _, follower := range s.followers {
		followed = append(followed, follower.Followed()...)
	}
	for _, at := range append(followed, s.Position) {
		if at.File == file {
			how.Follow = append(how.Follow, at.Record)
		}
	}
	s.putBack(putBack{
		name: model.Say("Reloading…", "Rechargement…"),
		plan: func(ctx context.Context) (*formats.Plan, error) { return f.PlanReload(ctx, how) },
		applied: func(outcome formats.Applied) func() {
			finish := s.reloaded(file, outcome.Moves)
			return func() {
				finish()
				s.Say(reloadedMessage(f, how))
			}
		},
		then: then,
	})
}

func reloadedMessage(f *formats.File, how formats.Reloading) model.Message {
	switch {
	case f.HasUnsaved():
		return model.Say(
			"Reloaded, with your edits to %s back in place. They are not saved yet.",
			"Rechargé ; vos modifications sont reportées dans %s, et restent à enregistrer.", Records(len(f.Unsaved())))
	case how.FromOutput:
		return model.Say("Going on from %s.", "Reprise à partir de %s.", Name(f))
	case f.NeedsSave() && len(f.Changed()) > 0:
		return model.Say(
			"Reloaded, with your edits back in place. Save to bring %s up to date.",
			"Rechargé ; vos modifications sont reportées. Enregistrez pour mettre %s à jour.", f.SavesTo())
	}
	return model.Say("Reloaded.", "Rechargé.")
}
