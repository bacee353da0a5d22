package model

import "slices"

// RuleID is the name of a rule for programs, such as "final-punctuation".
type RuleID string

// Rule describes one rule. The editor's help, the rules command and the manual
// all come from these values.
type Rule struct {
	ID RuleID
	// Severity is the usual one; Explanation gives the exceptions.
	Severity             Severity
	Summary, Explanation Message
	// Fix says what the rule's fix does; it is zero when there is none.
	Fix Message
	// Safe says that the fix is applied unasked wherever it is certain.
	Safe bool
}

var rules []*Rule

// Rules lists the rules.
func Rules() []Rule {
	all := make([]Rule, len(rules))
	for i, r := range rules {
		all[i] = *r
	}
	return all
}

// RuleByID returns the rule with the id.
func RuleByID(id RuleID) (Rule, bool) {
	i := slices.IndexFunc(rules, func(r *Rule) bool { return r.ID == id })
	if i < 0 {
		return Rule{}, false
	}
	return *rules[i], true
}

func rule(id RuleID, severity Severity, summary, explanation Message) *Rule {
	r := &Rule{ID: id, Severity: severity, Summary: summary, Explanation: explanation}
	rules = append(rules, r)
	return r
}

func (r *Rule) safeFix(en, fr string) *Rule {
	r.Safe = true
	return r.offeredFix(en, fr)
}

func (r *Rule) offeredFix(en, fr string) *Rule {
	r.Fix = Message{en, fr}
	return r
}
