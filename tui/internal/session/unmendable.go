package session

import (
	"slices"
	"sync"

	"epitome/formats"
	"epitome/model"
)

// storageRules fault how a whole record is stored, which no edit of a summary changes.
var storageRules = []model.RuleID{"charset-label", "record-damaged"}

// isUnmendable leaves out a character set in doubt, since the person can choose it.
func isUnmendable(e *formats.Entry, f model.Finding) bool {
	return f.Field < 0 && f.Fix == nil && slices.Contains(storageRules, f.Rule) && !e.NeedsCharset()
}

// unmendables are the problems that the search for the next one has skipped. Each
// kind is told once for its file. It is safe in any goroutine.
type unmendables struct {
	mu sync.Mutex
	// met are in the order of their meeting, and the first told of them have been told.
	met  []unmendable
	told int
}

type unmendable struct {
	file *formats.File
	rule model.RuleID
}

// sift returns the findings that a person can act on, and takes note of the others.
func (u *unmendables) sift(file *formats.File, e *formats.Entry, findings []model.Finding) (mendable []model.Finding) {
	for _, f := range findings {
		switch {
		case f.Severity < model.Warning:
		case isUnmendable(e, f):
			u.meet(unmendable{file: file, rule: f.Rule})
		default:
			mendable = append(mendable, f)
		}
	}
	return mendable
}

func (u *unmendables) meet(problem unmendable) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if !slices.Contains(u.met, problem) {
		u.met = append(u.met, problem)
	}
}

func (u *unmendables) hasMet() bool {
	u.mu.Lock()
	defer u.mu.Unlock()
	return len(u.met) > 0
}

// tell puts in a notice what has not been told yet, if anything.
func (u *unmendables) tell(notice *model.Message) {
	u.mu.Lock()
	defer u.mu.Unlock()
	var said model.Message
	for _, problem := range u.met[u.told:] {
		rule, _ := model.RuleByID(problem.rule)
		said = model.Say(
			"%s Skipped a problem in %s that cannot be fixed here: “%s”. “epitome check” lists the records.",
			"%s Anomalie passée dans %s, car elle ne se corrige pas ici : « %s ». "+
				"« epitome check » liste les notices.",
			said, Name(problem.file), rule.Summary)
	}
	if u.told < len(u.met) {
		*notice, u.told = said, len(u.met)
	}
}
