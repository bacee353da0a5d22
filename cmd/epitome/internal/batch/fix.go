package batch

import (
	"context"
	"slices"

	"epitome/formats"
	"epitome/model"
)

// A Fix is what the command of that name is asked to do.
type Fix struct {
	// Rules are those whose fixes are all wanted. With none, the safe fixes are.
	Rules []model.Rule
	// Severities are those of the settings. The map is changed.
	Severities map[model.RuleID]model.Severity
	// Account describes the fixes to one record, for a dry run.
	Account func(e *formats.Entry, fixed []model.Finding) (string, error)
}

// Fix applies fixes to the records of a target.
func (r *Run) Fix(ctx context.Context, t Target, d Destination, fix Fix) (Totals, error) {
	choice, traits := chooseFixes(fix.Rules, fix.Severities), t.Traits()
	return r.rewrite(ctx, t, d, func(e *formats.Entry) revision {
		record, fixed := choice.apply(e, traits)
		revised := revision{record: record, changes: len(fixed)}
		if len(fixed) == 0 || !d.DryRun {
			return revised
		}
		account, err := fix.Account(e, fixed)
		if err != nil {
			return revision{err: err}
		}
		revised.account = account
		return revised
	})
}

// A fixChoice is the fixes that one run applies.
type fixChoice struct {
	rules    []model.RuleID
	safeOnly bool
	// options runs those rules. The others matter only as the errors that a fix must not raise.
	options model.CheckOptions
}

// chooseFixes takes every fix of the rules that were named or, with none, the safe fixes.
func chooseFixes(named []model.Rule, severities map[model.RuleID]model.Severity) fixChoice {
	c := fixChoice{safeOnly: len(named) == 0, options: model.CheckOptions{Severities: severities}}
	if !c.safeOnly {
		c.options.Level, c.options.Guess = model.Error, model.GuessLanguage
		for _, rule := range named {
			c.rules = append(c.rules, rule.ID)
			severities[rule.ID] = model.Error
		}
		return c
	}
	for _, rule := range model.Rules() {
		severity, isSet := severities[rule.ID]
		if !isSet {
			severity = rule.Severity
		}
		if rule.Safe {
			c.rules = append(c.rules, rule.ID)
		} else if severity != model.Error {
			severities[rule.ID] = model.Off
		}
	}
	return c
}

func (c fixChoice) concerns(f model.Finding) bool { return slices.Contains(c.rules, f.Rule) }

func (c fixChoice) takes(f model.Finding) bool { return c.concerns(f) && (f.Fix.Safe || !c.safeOnly) }

// apply returns a record with its fixes. Most records need none, and are not decoded whole.
func (c fixChoice) apply(e *formats.Entry, traits Traits) (model.Record, []model.Finding) {
	options := c.options
	options.SkipFixes = true
	if !slices.ContainsFunc(e.CheckInPlace(options), c.concerns) {
		return model.Record{}, nil
	}
	// An offered fix may add a field, which takes its place among all the others.
	if c.safeOnly {
		abridge(e, traits)
	}
	options.Storage = e.Storage()
	options.IgnoreDoubt = true // the write refuses such a record, and says why
	options.SkipFixes = false
	return e.Standard().ApplyFixes(e.Record(), options, c.takes)
}
