package report

import (
	"slices"

	"epitome/model"
)

// A Tally counts findings by rule and severity.
type Tally []Count

// A Count is of the findings of one rule and severity, and of those among them that have a fix.
type Count struct {
	Rule               model.RuleID
	Severity           model.Severity
	All, Safe, Offered int
}

// of returns the count for a rule and a severity, which it starts if there is none.
func (t *Tally) of(rule model.RuleID, severity model.Severity) *Count {
	i := slices.IndexFunc(*t, func(c Count) bool { return c.Rule == rule && c.Severity == severity })
	if i < 0 {
		i, *t = len(*t), append(*t, Count{Rule: rule, Severity: severity})
	}
	return &(*t)[i]
}

// Merge adds the counts of another tally.
func (t *Tally) Merge(other Tally) {
	for _, more := range other {
		c := t.of(more.Rule, more.Severity)
		c.All += more.All
		c.Safe += more.Safe
		c.Offered += more.Offered
	}
}

// Add counts a finding.
func (t *Tally) Add(f model.Finding) {
	c := t.of(f.Rule, f.Severity)
	c.All++
	switch {
	case f.Fix != nil && f.Fix.Safe:
		c.Safe++
	case f.Fix != nil:
		c.Offered++
	}
}
