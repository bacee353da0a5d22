package session

import (
	"slices"

	"epitome/model"
)

// NextProblem returns a scan that goes to the next error or warning.
func (s *Session) NextProblem() *Scan {
	problems := s.problems()
	// From a problem, the next is the one after it; from elsewhere, the first in this record.
	next := 0
	if i := slices.IndexFunc(problems, func(p problem) bool { return p.key == s.lastProblem }); i >= 0 {
		next = i + 1
	} else if s.lastProblem.at == s.Position && s.lastProblem.rule != "" {
		next = len(problems)
		if i := slices.IndexFunc(problems, func(p problem) bool { return p.key.field >= s.lastProblem.field }); i >= 0 {
			next = i
		}
	}
	if next < len(problems) {
		s.showProblem(problems[next])
		return &Scan{Done: true}
	}
	from := s.Position
	sc := s.Scan(Position{from.File, from.Record + 1}, func(item Item) bool {
		if len(s.Check(item, model.CheckOptions{Level: model.Warning})) == 0 || !s.Go(item.Position) {
			return true
		}
		if problems := s.problems(); len(problems) > 0 {
			s.showProblem(problems[0])
		}
		if s.Number(item.Position) <= s.Number(from) {
			s.Say(model.Say("Back at the first problem.", "Retour à la première anomalie."))
		}
		return false
	})
	sc.finish = func() { s.Say(model.Say("No error or warning is left.", "Il ne reste ni erreur ni avertissement.")) }
	return sc
}

type problemKey struct {
	at              Position
	field, subfield int
	rule            model.RuleID
	message         model.Message
}

type problem struct {
	key problemKey
	model.Finding
}

func (s *Session) problems() []problem {
	var all []problem
	for _, f := range s.Findings {
		if f.Severity >= model.Warning {
			all = append(all, problem{problemKey{s.Position, f.Field, f.Subfield, f.Rule, f.Message}, f})
		}
	}
	return all
}

func (s *Session) showProblem(p problem) {
	s.FocusFinding(p.Finding)
	s.lastProblem = p.key
}
