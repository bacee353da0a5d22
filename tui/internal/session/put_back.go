package session

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/task"
)

// putBack is the flow that a recovery and a reload share: find the records, ask
// about those in doubt, make the edits, and show those that found no place.
type putBack struct {
	name model.Message
	plan func(context.Context) (*formats.Plan, error)
	// applied is the end of the job, while nothing changes the session. It returns what to do next.
	applied func(formats.Applied) (finish func())
	// then runs at the end, however it went.
	then func()
}

func (s *Session) putBack(p putBack) {
	s.Tasks.Start(task.Job{Name: p.name, CanStop: true}, func(ctx context.Context) func() {
		plan, err := p.plan(ctx)
		if err == nil {
			return func() { s.askAboutDoubts(p, plan, plan.Doubts) }
		}
		tell := s.failed(ctx, err)
		return func() {
			tell()
			p.then()
		}
	})
}

func (s *Session) askAboutDoubts(p putBack, plan *formats.Plan, doubts []*formats.Doubt) {
	if len(doubts) == 0 {
		s.applyPlan(p, plan)
		return
	}
	doubt := doubts[0]
	next := func() { s.askAboutDoubts(p, plan, doubts[1:]) }
	answers := []Answer{{
		Name:    model.Say("None of these: keep the text for me to copy", "Aucune : garder le texte pour le copier"),
		Words:   model.Say("none", "aucune"),
		IsUsual: true,
		run:     next,
	}}
	for _, e := range doubt.Candidates {
		number := strconv.Itoa(e.Number())
		answers = append(answers, Answer{
			Name:  describeCandidate(e, doubt.Candidates),
			Words: model.Say(number, number),
			run: func() {
				doubt.Chosen = e
				next()
			},
		})
	}
	if len(doubts) > 1 {
		answers = append(answers, Answer{
			Name: model.Say(
				"None, and the same for %s more",
				"Aucune, et de même pour %s de plus", Records(len(doubts)-1)),
			Words: model.Say("all", "toutes"),
			run:   func() { s.applyPlan(p, plan) },
		})
	}
	s.ask(Question{
		Title:    model.Say("Which record?", "Quelle notice ?"),
		Text:     whichRecord(doubt),
		Versions: editVersions(doubt.Edits),
		Answers:  answers,
		dismissed: func() {
			s.Tasks.Start(task.Job{Name: p.name, Pace: task.Quick}, func(context.Context) func() {
				plan.Abandon()
				return p.then
			})
			s.Say(model.Say("Stopped. Nothing was changed.", "Interrompu. Rien n'a été modifié."))
		},
	})
}

func whichRecord(doubt *formats.Doubt) model.Message {
	said := model.Say(
		"You edited record %d, %s, which has since changed in the file",
		"Vous aviez modifié la notice %d, %s, qui a changé depuis dans le fichier",
		doubt.Record, titleAndID(doubt.Title, doubt.ID))
	if !doubt.Why.IsZero() {
		said = model.Say("%s: %s", "%s : %s", said, doubt.Why)
	}
	return model.Say("%s. Which record is it now?", "%s. De quelle notice s'agit-il à présent ?", said)
}

func titleAndID(title, id string) model.Message {
	said := model.Say("“%s”", "« %s »", title)
	if title == "" {
		said = model.Say("with no title", "sans titre")
	}
	if strings.TrimSpace(id) == "" {
		return said
	}
	return model.Say("%s (id %s)", "%s (identifiant %s)", said, strings.TrimSpace(id))
}

func editVersions(edits []model.Edit) []Version {
	before := Version{Name: model.Say("Before", "Avant")}
	after := Version{Name: model.Say("Your version", "Votre version")}
	for _, edit := range edits {
		before.Fields = append(before.Fields, edit.Old...)
		after.Fields = append(after.Fields, edit.New...)
	}
	if before.Fields == nil {
		return []Version{after}
	}
	return []Version{before, after}
}

// describeCandidate adds a field that tells the record from others of its title, such as the number of a volume.
func describeCandidate(e *formats.Entry, all []*formats.Entry) model.Message {
	titleOf := func(e *formats.Entry) string { return e.Standard().Title(e.Record()) }
	words := titleAndID(titleOf(e), e.Record().ID())
	hasSameTitle := func(other *formats.Entry) bool { return other != e && titleOf(other) == titleOf(e) }
	other := slices.IndexFunc(all, hasSameTitle)
	if other >= 0 {
		for _, f := range e.Record().Fields {
			if !f.IsControl() && !slices.ContainsFunc(all[other].Record().Fields, f.Equal) {
				words = model.Say("%s, %s", "%s, %s", words, Spell(f))
				break
			}
		}
	}
	return model.Say("Record %d: %s", "Notice %d : %s", e.Number(), words)
}

func (s *Session) applyPlan(p putBack, plan *formats.Plan) {
	s.stopScans()
	s.Tasks.Start(task.Job{Name: p.name}, func(context.Context) func() {
		outcome := plan.Apply()
		finish := p.applied(outcome)
		return func() {
			finish()
			s.showUnplaced(outcome, p.then)
		}
	})
}

func (s *Session) showUnplaced(outcome formats.Applied, then func()) {
	if outcome.Unplaced == "" {
		then()
		return
	}
	text := model.Say(
		"These edits could not be put back: their field was changed elsewhere or is gone, "+
			"or the draft was cut short. Copy what you need.",
		"Ces modifications n'ont pas pu être reportées : leur zone a été modifiée par ailleurs ou a disparu, "+
			"ou le brouillon est incomplet. Copiez ce qui vous est utile.")
	if outcome.Kept != "" {
		text = model.Say("%s They are also kept in %s", "%s Elles sont aussi conservées dans %s", text, outcome.Kept)
	}
	s.ask(Question{Text: text, Listing: outcome.Listing, dismissed: func() {
		// Keys that were typed ahead may have closed the listing unseen.
		if outcome.Kept != "" {
			s.Notice = model.Say(
				"The edits that were not put back are in %s",
				"Les modifications non reportées sont dans %s", outcome.Kept)
		}
		then()
	}})
}
