package session

import (
	"sync"

	"epitome/model"
)

// RuleUse is how many records a rule finds fault with, and has a fix for.
type RuleUse struct{ Records, Fixable int }

// CountRules returns a scan that fills in the use of each rule, which may be read once the scan is whole.
func (s *Session) CountRules() (map[model.RuleID]RuleUse, *Scan) {
	var mu sync.Mutex
	uses := map[model.RuleID]RuleUse{}
	count := func(item Item) {
		hasFix := map[model.RuleID]bool{}
		for _, f := range s.Check(item, model.CheckOptions{Guess: model.GuessLanguage}) {
			hasFix[f.Rule] = hasFix[f.Rule] || f.Fix != nil
		}
		mu.Lock()
		defer mu.Unlock()
		for rule, isFixable := range hasFix {
			use := uses[rule]
			use.Records++
			if isFixable {
				use.Fixable++
			}
			uses[rule] = use
		}
	}
	return uses, s.Survey(nil, count)
}
