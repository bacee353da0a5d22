package model

import (
	"cmp"
	"slices"
	"sync"
)

// CheckOptions tunes [Standard.Check]. The zero value runs every rule that
// needs nothing but the record.
type CheckOptions struct {
	// Level is the least severity to report.
	Level Severity
	// Severities overrides the severity of some rules.
	Severities map[RuleID]Severity
	// Storage enables the rules on length, character set and damage.
	Storage Storage
	// Guess enables language-text. [GuessLanguage] serves, but is slow enough
	// to be worth a cache between keystrokes.
	Guess func(text string) (Language, bool)
}

// wholeField stands for a subfield index when no one subfield is the cause.
const wholeField = -1

// A pass is one run of the rules over a record.
type pass struct {
	CheckOptions
	standard   *Standard
	definition *FieldDefinition
	record     Record
	abstracts  []int
	// at and field are the field being checked.
	at    int
	field Field
	// retest narrows the pass to errors and one rule, to try out a fix.
	retest   RuleID
	findings []Finding
}

// commonChecks are the rules that every standard has.
var commonChecks = []func(*pass){
	checkIndicators, checkSubfields, checkTextGiven, checkLinks, checkLanguages, checkLanguageOfText,
	checkCharacters, checkPlaceholder, checkDuplicate, checkFieldFits,
}

// Check returns the findings on a record's abstracts, in the order of its fields.
func (s *Standard) Check(r Record, options CheckOptions) []Finding {
	p := s.newPass(r, options)
	defer p.release()
	p.run(0, len(r.Fields))
	for i := range p.findings {
		if f := &p.findings[i]; f.Fix != nil && !p.isSound(f) {
			f.Fix = nil
		}
	}
	slices.SortStableFunc(p.findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Field, b.Field), cmp.Compare(b.Indicator, a.Indicator),
			cmp.Compare(a.Subfield, b.Subfield), cmp.Compare(b.Severity, a.Severity), cmp.Compare(a.start(), b.start()))
	})
	return p.findings
}

func (s *Standard) newPass(r Record, options CheckOptions) *pass {
	p := passes.Get().(*pass)
	p.CheckOptions, p.standard, p.definition, p.record, p.abstracts = options, s, &s.field, r, s.Abstracts(r)
	return p
}

// passes spares a large allocation for each record of a catalogue.
var passes = sync.Pool{New: func() any { return new(pass) }}

func (p *pass) release() {
	*p = pass{}
	passes.Put(p)
}

// run checks the record as a whole and the abstracts with an index in [from, to).
func (p *pass) run(from, to int) {
	p.focus(-1)
	checkRecordFits(p)
	for _, check := range p.standard.recordChecks {
		check(p)
	}
	for _, i := range p.abstracts {
		if i < from || i >= to {
			continue
		}
		p.focus(i)
		for _, check := range commonChecks {
			check(p)
		}
		for _, check := range p.standard.checks {
			check(p)
		}
	}
}

func (p *pass) focus(i int) {
	p.at, p.field = i, Field{}
	if i >= 0 {
		p.field = p.record.Fields[i]
	}
}

// isSound tries a fix out, so that none is offered that would fail to clear its
// finding or would raise a new error, whatever else is wrong with the field.
func (p *pass) isSound(f *Finding) bool {
	fixed, ok := p.record.Apply(f.Fix.Edits...)
	if !ok {
		return false
	}
	from, toBefore, toAfter := 0, len(p.record.Fields), len(fixed.Fields)
	if e := f.Fix.Edits[0]; len(f.Fix.Edits) == 1 && e.At == f.Field {
		from, toBefore, toAfter = e.At, e.At+len(e.Old), e.At+len(e.New)
	}
	after := p.standard.newPass(fixed, p.CheckOptions)
	defer after.release()
	after.retest = f.Rule
	after.run(from, toAfter)
	before := func(rule RuleID) int { return count(p.findings, rule, from, toBefore) }
	if count(after.findings, f.Rule, from, toAfter) >= before(f.Rule) && f.Rule != ruleTooLong.ID {
		return false
	}
	return !slices.ContainsFunc(after.findings, func(g Finding) bool {
		return g.Rule != f.Rule && g.Severity == Error && before(g.Rule) == 0
	})
}

func count(findings []Finding, rule RuleID, from, to int) int {
	n := 0
	for _, f := range findings {
		if f.Rule == rule && (f.Field < 0 || f.Field >= from && f.Field < to) {
			n++
		}
	}
	return n
}

// severity returns that of a rule's finding in this pass; Off if it is not wanted.
func (p *pass) severity(rule *Rule, usual Severity) Severity {
	if chosen, ok := p.Severities[rule.ID]; ok {
		usual = chosen
	}
	if usual < p.Level || p.retest != "" && p.retest != rule.ID && usual < Error {
		return Off
	}
	return usual
}

// wants lets a costly rule skip its work.
func (p *pass) wants(rule *Rule) bool { return p.severity(rule, rule.Severity) != Off }

// report records a finding on a subfield of the current field. The result is
// valid until the next report, and nil if the rule is silenced.
func (p *pass) report(rule *Rule, subfield int, message Message, spans ...Span) *Finding {
	return p.reportAs(rule.Severity, rule, subfield, message, spans...)
}

func (p *pass) reportAs(severity Severity, rule *Rule, subfield int, message Message, spans ...Span) *Finding {
	if severity = p.severity(rule, severity); severity == Off {
		return nil
	}
	f := Finding{Rule: rule.ID, Severity: severity, Message: message, Field: p.at, Subfield: subfield, Spans: spans}
	if subfield >= 0 {
		f.Code = p.field.Subfields[subfield].Code
	}
	p.findings = append(p.findings, f)
	return &p.findings[len(p.findings)-1]
}

// reportMissing records a finding on a subfield that is not there.
func (p *pass) reportMissing(severity Severity, rule *Rule, code string, message Message) {
	if f := p.reportAs(severity, rule, wholeField, message); f != nil {
		f.Code = code
	}
}

// replacing is the edit that puts other fields in the place of the current one.
func (p *pass) replacing(with ...Field) Edit { return replaceField(p.record, p.at, with...) }

// setting is the edit that gives a subfield of the current field another value.
func (p *pass) setting(subfield int, value string) Edit {
	return p.replacing(p.field.with(subfield, value))
}

// ApplyFixes applies the fixes of the findings that choose accepts, one at a
// time and checking again after each, until none is left. It returns the record
// and the findings that were fixed.
func (s *Standard) ApplyFixes(r Record, options CheckOptions, choose func(Finding) bool) (Record, []Finding) {
	var fixed []Finding
	// Each fix clears a finding, so only fixes that undo each other could reach the bound.
	for limit := 100 * (len(r.Fields) + 1); len(fixed) < limit; {
		findings := s.Check(r, options)
		i := slices.IndexFunc(findings, func(f Finding) bool { return f.Fix != nil && choose(f) })
		if i < 0 {
			break
		}
		r, _ = r.Apply(findings[i].Fix.Edits...)
		fixed = append(fixed, findings[i])
	}
	return r, fixed
}
