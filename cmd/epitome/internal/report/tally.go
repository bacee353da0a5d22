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

// Add counts a finding.
func (t *Tally) Add(f model.Finding) {
	i := slices.IndexFunc(*t, func(c Count) bool { return c.Rule == f.Rule && c.Severity == f.Severity })
	if i < 0 {
		i, *t = len(*t), append(*t, Count{Rule: f.Rule, Severity: f.Severity})
	}
	c := &(*t)[i]
	c.All++
	switch {
	case f.Fix != nil && f.Fix.Safe:
		c.Safe++
	case f.Fix != nil:
		c.Offered++
	}
}
