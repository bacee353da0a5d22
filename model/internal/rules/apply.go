package rules

import (
	"slices"

	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// A fixer applies fixes to a record, checking again only the field that each one changes.
type fixer struct {
	*pass
	choose func(Finding) bool
	fixed  []Finding
	// limit is reached only by fixes that undo each other, since each clears a finding.
	limit int
	// ownsFields says that the record's fields are a copy, and may be changed in place.
	ownsFields bool
}

// ApplyFixes applies the fixes of the findings that choose accepts, one at a
// time and checking again after each, until none is left. It returns the record
// and the findings that were fixed.
func ApplyFixes(
	s *standards.Standard, r records.Record, options Options, choose func(Finding) bool,
) (records.Record, []Finding) {
	options.SkipFixes = false
	x := fixer{pass: newPass(s, r, options), choose: choose, limit: 100 * (len(r.Fields) + 1)}
	defer x.release()
	for {
		fixes, abstracts := len(x.fixed), len(x.abstracts)
		x.sweep()
		// A fix to one abstract can lay bare a fault of another: two may now be the same.
		wasAlone := abstracts == 1 && len(x.abstracts) == 1 && !x.checks.readsOtherFields()
		if len(x.fixed) == fixes || wasAlone {
			return x.record, x.fixed
		}
		x.earlier = earlierTexts{}
	}
}

// sweep goes through the record once, and stays on each abstract until it has no fix left.
func (x *fixer) sweep() {
	for position := wholeRecord; position < len(x.abstracts) && len(x.fixed) < x.limit; {
		x.findings = x.findings[:0]
		if position == wholeRecord {
			x.checkRecord()
		} else {
			x.checkAbstract(position)
		}
		if !x.applyFirst() {
			position++
		}
	}
}

// applyFirst applies the first fix on the current field that is chosen and sound.
func (x *fixer) applyFirst() bool {
	slices.SortStableFunc(x.findings, byPlace)
	for _, f := range x.findings {
		if f.Fix == nil {
			continue
		}
		x.completeFix(&f)
		if x.choose(f) && x.isSound(&f, x.findings) && x.apply(f.Fix) {
			x.fixed = append(x.fixed, f)
			return true
		}
	}
	return false
}

func (x *fixer) apply(fix *Fix) bool {
	changed, isLocal := x.changedField(fix)
	if !isLocal {
		fixed, applies := x.record.Apply(fix.Edits...)
		if applies {
			x.load(fixed)
			x.recordBytes += x.growth(fix)
			x.ownsFields = true
		}
		return applies
	}
	if !x.ownsFields {
		x.record.Fields, x.ownsFields = slices.Clone(x.record.Fields), true
	}
	x.recordBytes += x.growth(fix)
	x.record.Fields[x.at] = changed
	if x.thesis != nil && x.thesis.isThesis {
		x.thesis = nil
	}
	return true
}
