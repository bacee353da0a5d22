package session

import (
	"slices"

	"epitome/formats"
	"epitome/model"
)

// A ProblemFinder goes from one error or warning to the next.
type ProblemFinder struct {
	session *Session
	// last is the one that it last went to.
	last        problemKey
	unmendables unmendables
}

// NextProblem returns a scan that goes to the next error or warning that a person can act on.
func (pf *ProblemFinder) NextProblem() *Scan {
	s := pf.session
	problems := pf.problems()
	next := pf.nextAmong(problems)
	if next < len(problems) {
		pf.showProblem(problems[next])
		return &Scan{Done: true}
	}
	from, r := s.Position, s.Reader()
	searchOf := func(file int) formats.Search { return formats.Search{Matches: pf.hasProblems(r, file)} }
	sc := s.newScan(func(at Position) bool {
		s.goThen(at, func() {
			if problems := pf.problems(); len(problems) > 0 {
				pf.showProblem(problems[0])
			}
			if at.Compare(from) <= 0 {
				s.Say(model.Say("Back at the first problem.", "Retour à la première anomalie."))
			}
		})
		return false
	})
	sc.finish = func() {
		pf.unmendables.tell(&s.Notice)
		left := model.Say("No error or warning is left", "Il ne reste ni erreur ni avertissement")
		if pf.unmendables.hasMet() {
			left = model.Say("No problem is left that can be fixed here", "Il ne reste rien à corriger ici")
		}
		s.Say(model.Say("%s%s.", "%s%s.", left, s.Home().extent))
	}
	return sc.start(s.around(sc.ctx, Position{File: from.File, Record: from.Record + 1}, searchOf))
}

// nextAmong returns the problem after the last one shown or, coming from elsewhere, the first.
func (pf *ProblemFinder) nextAmong(problems []problem) int {
	last := pf.last
	shown := slices.IndexFunc(problems, func(p problem) bool { return p.key == last })
	if shown >= 0 {
		return shown + 1
	}
	if last.at != pf.session.Position || last.rule == "" {
		return 0
	}
	// The last one has been mended.
	following := slices.IndexFunc(problems, func(p problem) bool { return p.key.field >= last.field })
	if following < 0 {
		return len(problems)
	}
	return following
}

// hasProblems leaves an untouched record to its entry, which can mostly tell without decoding it.
func (pf *ProblemFinder) hasProblems(r Reader, file int) entryMatcher {
	s := pf.session
	options := model.CheckOptions{Level: model.Warning, Severities: s.options.Severities, SkipFixes: true}
	hasMendable := func(e *formats.Entry, findings []model.Finding) bool {
		return len(pf.unmendables.sift(r.files[file], e, findings)) > 0
	}
	asItem := r.matching(file, func(item Item) bool { return hasMendable(item.Entry, s.Check(item, options)) })
	return func(e *formats.Entry, edits []model.Edit) bool {
		if edits == nil && r.chosen(Position{File: file, Record: e.Number() - 1}) == nil {
			return hasMendable(e, e.Check(options))
		}
		return asItem(e, edits)
	}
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

func (pf *ProblemFinder) problems() []problem {
	s := pf.session
	var all []problem
	for _, f := range pf.unmendables.sift(s.File(), s.Entry, s.Findings) {
		key := problemKey{at: s.Position, field: f.Field, subfield: f.Subfield, rule: f.Rule, message: f.Message}
		all = append(all, problem{key: key, Finding: f})
	}
	return all
}

func (pf *ProblemFinder) showProblem(p problem) {
	s := pf.session
	s.FocusFinding(p.Finding)
	pf.last = p.key
	pf.unmendables.tell(&s.Notice)
}
