package build

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

var punctuationSimplified = model.Say(
	"typographic marks that the file cannot hold were written in their plain form",
	"des signes typographiques impossibles dans ce fichier ont été simplifiés")

// vet completes a changed record as the rules ask, and refuses it if a new or
// changed field has an error. The outcome is otherwise [source.Added], or [source.Same] if no change is left.
func (b Builder) vet(t match.Target, after model.Record) Placement {
	if why := cmp.Or(t.Standard.Refuses(t.Record), t.Locked); !why.IsZero() {
		return Placement{Outcome: source.Refused, Detail: why}
	}
	inStep, remarks := t.Standard.KeepInStep(t.Record, after)
	if followed, applies := after.Apply(inStep...); applies {
		after = followed
	}
	findings := b.findingsOnChange(t, after)
	for range 3 * len(findings) { // each fix clears a finding, so this is only a guard
		i := slices.IndexFunc(findings, func(f model.Finding) bool { return completes(after, f) })
		if i < 0 {
			break
		}
		if findings[i].Rule == ruleCharset && !strings.Contains(remarks.Error(), punctuationSimplified.Error()) {
			remarks = source.Joined(remarks, punctuationSimplified)
		}
		if fixed, applies := after.Apply(findings[i].Fix.Edits...); applies {
			after = fixed
		}
		findings = b.findingsOnChange(t, after)
	}
	for _, f := range findings {
		if f.Severity == model.Error {
			return Placement{Outcome: source.Refused, Detail: b.reasonFor(t, after, f)}
		}
		remarks = source.Joined(remarks, model.Say("%s: %s", "%s : %s", string(f.Rule), f.Message))
	}
	if len(model.Diff(t.Record, after)) == 0 { // as when its marks were simplified the last time
		return Placement{Outcome: source.Same}
	}
	return Placement{Outcome: source.Added, Detail: remarks, Record: after}
}

// findingsOnChange returns the warnings and errors on the fields that are new.
// Whatever the settings say, the file must hold them and the rights must allow them.
func (b Builder) findingsOnChange(t match.Target, after model.Record) []model.Finding {
	severities := map[model.RuleID]model.Severity{ruleSourceRights: model.Error}
	for rule, severity := range b.severities {
		if !slices.Contains([]model.RuleID{ruleCharset, ruleTooLong, ruleLanguage101, ruleSourceRights}, rule) {
			severities[rule] = severity
		}
	}
	options := model.CheckOptions{Level: model.Warning, Severities: severities, Storage: t.Storage}
	options.Fields = newFields(t.Record, after)
	findings := slices.DeleteFunc(t.Standard.Check(after, options), func(f model.Finding) bool {
		if f.Field < 0 {
			return f.Rule != ruleTooLong
		}
		return !slices.Contains(options.Fields, f.Field)
	})
	// A field that is corrected in one cell need not be cured of its other faults.
	if len(findings) > 0 && len(after.Fields) == len(t.Record.Fields) && b.forgivesOldFaults {
		before := t.Standard.Check(t.Record, options)
		findings = slices.DeleteFunc(findings, func(f model.Finding) bool {
			return f.Rule != ruleCharset && slices.ContainsFunc(before, func(old model.Finding) bool {
				return old.Rule == f.Rule && old.Field == f.Field && old.Code == f.Code && old.Message == f.Message
			})
		})
	}
	return findings
}

// newFields returns the indexes of the fields that a record did not have. It is never nil.
func newFields(before, after model.Record) []int {
	indexes := []int{}
	for _, edit := range model.Diff(before, after) {
		for i, f := range edit.New {
			if !slices.ContainsFunc(before.Fields, f.Equal) {
				indexes = append(indexes, edit.At+i)
			}
		}
	}
	return indexes
}

// completes reports a fix that changes no word: 101 $d for the language, or a
// straight apostrophe for a curly one that the character set lacks.
func completes(r model.Record, f model.Finding) bool {
	if f.Fix == nil || f.Rule != ruleLanguage101 && f.Rule != ruleCharset {
		return false
	}
	if f.Rule == ruleLanguage101 {
		return true
	}
	text := r.Fields[f.Field].Subfields[f.Subfield].Value
	return !slices.ContainsFunc(f.Spans, func(span model.Span) bool {
		return strings.ContainsFunc(text[span.Start:span.End], func(r rune) bool { return !hasPlainForm(r) })
	})
}

func hasPlainForm(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune("‘’‚“”„«»‹›‐‑–—…•œŒ", r)
}

// reasonFor names a character that stands in the way, and not a dash before it that has a plain form.
func (b Builder) reasonFor(t match.Target, after model.Record, fault model.Finding) model.Message {
	if fault.Rule != ruleCharset || fault.Subfield < 0 {
		return fault.Message
	}
	after.Fields = slices.Clone(after.Fields)
	field := &after.Fields[fault.Field]
	field.Subfields = slices.Clone(field.Subfields)
	sub := &field.Subfields[fault.Subfield]
	sub.Value = strings.Join(strings.FieldsFunc(sub.Value, hasPlainForm), " ")
	for _, f := range b.findingsOnChange(t, after) {
		if f.Rule == ruleCharset {
			return f.Message
		}
	}
	return fault.Message
}
