package rules

import (
	"cmp"
	"slices"

	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// Check returns the findings on a record's abstracts, in the order of its fields.
func Check(s *standards.Standard, r records.Record, options Options) []Finding {
	p := newPass(s, r, options)
	defer p.release()
	p.checkRecord()
	p.confirmFixes(p.findings)
	for position := range p.abstracts {
		if p.Fields != nil && !slices.Contains(p.Fields, p.abstracts[position]) {
			continue
		}
		from := len(p.findings)
		p.checkAbstract(position)
		p.confirmFixes(p.findings[from:])
	}
	slices.SortStableFunc(p.findings, byPlace)
	return p.findings
}

func byPlace(a, b Finding) int {
	return cmp.Or(
		cmp.Compare(a.Field, b.Field),
		cmp.Compare(b.Indicator, a.Indicator),
		cmp.Compare(a.Subfield, b.Subfield),
		cmp.Compare(b.Severity, a.Severity),
		cmp.Compare(a.start(), b.start()),
	)
}

// confirmFixes drops the fixes that fail their trial, among the findings on the current field.
func (p *pass) confirmFixes(findings []Finding) {
	tried := 0
	for i := range findings {
		f := &findings[i]
		if f.Fix == nil {
			continue
		}
		if p.SkipFixes || tried == 2*mostFixes {
			f.Fix = nil
			continue
		}
		tried++
		p.completeFix(f)
		if !p.isSound(f, findings) {
			f.Fix = nil
		}
	}
}

var (
	andUpdateListed     = wording{en: "%s, and update 101 $d", fr: "%s, et mettre à jour 101 $d"}
	andRemoveProvenance = wording{en: "%s, and its 883", fr: "%s, et sa zone 883"}
)

// completeFix adds what no single rule knows: whether the text is in doubt, and
// what must follow in other fields.
func (p *pass) completeFix(f *Finding) {
	f.Fix.Safe = f.Fix.Safe && !p.isInDoubt(f)
	if _, isLocal := p.changedField(f.Fix); isLocal || p.position == wholeRecord {
		return
	}
	label := andUpdateListed
	if !p.readThesis().isThesis {
		if p.standard.Provenance(p.record, p.at) == nil {
			return
		}
		label = andRemoveProvenance
	}
	if fixed, applies := p.record.Apply(f.Fix.Edits...); applies {
		following, _ := p.standard.KeepInStep(p.record, fixed)
		if following != nil {
			f.Fix.Label, f.Fix.Edits = label.with(f.Fix.Label), append(f.Fix.Edits, following...)
		}
	}
}
