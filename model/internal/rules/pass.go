package rules

import (
	"sync"

	"epitome/model/internal/chars"
	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// Options tunes [Check]. The zero value runs every rule that needs nothing but the record.
type Options struct {
	// Level is the least severity to report.
	Level Severity
	// Severities overrides the severity of some rules.
	Severities map[ID]Severity
	// Storage enables the rules on length, character set and damage.
	Storage Storage
	// Guess enables language-text. [languages.Guess] serves, but is slow enough
	// to be worth a cache between keystrokes.
	Guess func(text string) (languages.Language, bool)
	// SkipFixes leaves every Fix nil, which spares trying them out.
	SkipFixes bool
	// IgnoreDoubt leaves fixes safe in a record that Storage may have misread, for a caller that refuses it anyway.
	IgnoreDoubt bool
	// Fields, if not nil, are the indexes of the only abstracts to check.
	Fields []int
}

const (
	// wholeField stands for a subfield index when no one subfield is the cause.
	wholeField = -1
	// wholeRecord stands for a field index, or a position, when no one field is being checked.
	wholeRecord = -1
)

// A pass is one run of the rules over a record.
type pass struct {
	Options
	standard   *standards.Standard
	definition *standards.FieldDefinition
	checks     *checkList
	record     records.Record
	abstracts  []int
	// recordBytes is the size of the record in its storage.
	recordBytes int
	// earlier and thesis are read from the record when a rule first needs them.
	earlier earlierTexts
	thesis  *thesis

	// rule is the one whose check is running.
	rule *definition
	// field is the one being checked: at indexes it in the record, and position in abstracts.
	field        records.Field
	at, position int
	// note is how its text ends, once that has been read.
	note note
	// scanned is the last text to be scanned, which doubt and trial come back to.
	scanned string
	clues   prose.Clues
	// garbledParts are those of that text, once garbledIsKnown.
	garbledParts   prose.Faults
	garbledIsKnown bool

	// retest narrows the pass to errors and one rule, to try out a fix.
	retest   ID
	findings []Finding
}

// passes spares a large allocation for each record of a catalogue.
var passes = sync.Pool{New: func() any { return new(pass) }}

func newPass(s *standards.Standard, r records.Record, options Options) *pass {
	p := passes.Get().(*pass)
	p.Options, p.standard, p.definition, p.checks = options, s, &s.Definition, checkLists()[s]
	p.load(r)
	if p.Storage != nil {
		p.recordBytes = p.Storage.RecordBytes(r)
	}
	return p
}

func (p *pass) release() {
	*p = pass{}
	passes.Put(p)
}

// load makes r the record of the pass.
func (p *pass) load(r records.Record) {
	p.record, p.abstracts = r, p.standard.Abstracts(r)
	p.earlier, p.thesis = earlierTexts{}, nil
}

// checkRecord runs the rules that apply whether or not the record has an abstract.
func (p *pass) checkRecord() {
	p.position = wholeRecord
	p.focus(wholeRecord)
	for _, c := range p.checks.record {
		if p.starts(c) {
			c.record(p)
		}
	}
}

// checkAbstract runs the rules on one abstract, given by its position among them.
func (p *pass) checkAbstract(position int) {
	p.position = position
	p.focus(p.abstracts[position])
	p.checkField()
}

func (p *pass) checkField() {
	for _, c := range p.checks.field {
		if p.starts(c) {
			c.field(p)
		}
	}
	for i, sub := range p.field.Subfields {
		if !chars.IsBlank(sub.Value) {
			p.checkSubfield(i)
		}
	}
}

// checkSubfield scans the text once, and spares the checks for which that gives no clue.
func (p *pass) checkSubfield(i int) {
	role, clues := p.role(i), prose.Clues(0)
	if p.field.Subfields[i].Code != standards.LocalSubfield.Code {
		clues = p.scan(p.value(i))
	}
	for _, c := range p.checks.subfield {
		if (c.clues == 0 || clues.Has(c.clues)) && (c.roles == nil || c.roles(role)) && p.starts(c) {
			c.subfield(p, i)
		}
	}
}

// garbled returns the parts of a subfield that hold controls and marks which the other rules must leave to their repair.
func (p *pass) garbled(i int) prose.Faults {
	clues := p.scan(p.value(i))
	if !p.garbledIsKnown {
		p.garbledParts, p.garbledIsKnown = nil, true
		if clues.Has(prose.MayBeGarbled) {
			p.garbledParts = prose.Garbled(p.value(i), clues)
		}
	}
	return p.garbledParts
}

func (p *pass) focus(at int) {
	p.at, p.field, p.note = at, records.Field{}, note{}
	if at != wholeRecord {
		p.field = p.record.Fields[at]
	}
}

func (p *pass) scan(text string) prose.Clues {
	if text != p.scanned {
		p.scanned, p.clues, p.garbledIsKnown = text, prose.Scan(text), false
	}
	return p.clues
}

// severity returns that of a rule's finding in this pass; Off if it is not wanted.
func (p *pass) severity(rule *definition, usual Severity) Severity {
	if chosen, ok := p.Severities[rule.ID]; ok {
		usual = chosen
	}
	if usual < p.Level || p.retest != "" && p.retest != rule.ID && usual < Error {
		return Off
	}
	return usual
}

// starts reports whether a check is to run, and if so makes its rule the current one.
func (p *pass) starts(c *check) bool {
	p.rule = c.rule
	return (p.Storage != nil || !c.needsStorage) && p.severity(c.rule, c.rule.Severity) != Off
}

// report records a finding on a subfield of the current field. The result is
// valid until the next report, and nil if the rule is silenced.
func (p *pass) report(subfield int, message messages.Message, spans ...chars.Span) *Finding {
	return p.reportAs(p.rule.Severity, subfield, message, spans...)
}

func (p *pass) reportAs(
	severity Severity, subfield int, message messages.Message, spans ...chars.Span,
) *Finding {
	severity = p.severity(p.rule, severity)
	if severity == Off {
		return nil
	}
	f := Finding{Rule: p.rule.ID, Severity: severity, Message: message, Field: p.at, Subfield: subfield, Spans: spans}
	if subfield != wholeField {
		f.Code = p.field.Subfields[subfield].Code
	}
	p.findings = append(p.findings, f)
	return &p.findings[len(p.findings)-1]
}

// mostFixes is how many findings on one field get a fix at a time. Each fix copies
// the field and checks it again, which a field of hundreds of subfields cannot afford.
const mostFixes = 32

// wantsFix reports whether the finding just reported is worth building a fix for.
func (p *pass) wantsFix(f *Finding) bool {
	earlier := len(p.findings) - 1 - mostFixes
	return f != nil && !p.SkipFixes && p.retest == "" && (earlier < 0 || p.findings[earlier].Field != p.at)
}

// reportMissing records a finding on a subfield that is not there.
func (p *pass) reportMissing(severity Severity, code string, message messages.Message) *Finding {
	f := p.reportAs(severity, wholeField, message)
	if f != nil {
		f.Code = code
	}
	return f
}

// value returns the text of a subfield of the current field, and role its job.
func (p *pass) value(subfield int) string { return p.field.Subfields[subfield].Value }

func (p *pass) role(subfield int) standards.Role {
	if def := p.standard.Subfield(p.field.Subfields[subfield].Code); def != nil {
		return def.Role
	}
	return standards.RoleControl
}

// replacing is the edit that puts other fields in the place of the current one.
func (p *pass) replacing(with ...records.Field) records.Edit {
	return records.ReplaceField(p.record, p.at, with...)
}

// setting is the edit that gives a subfield of the current field another value.
func (p *pass) setting(subfield int, value string) records.Edit {
	return p.replacing(records.WithValue(p.field, subfield, value))
}

// reportFaults reports faults in a subfield as one finding, with their repair if it is known.
func (p *pass) reportFaults(i int, faults prose.Faults, message, label messages.Message) {
	if len(faults) == 0 {
		return
	}
	f := p.report(i, message, faults.Spans()...)
	if faults[0].Certainty != prose.Unknown && p.wantsFix(f) {
		f.repair(faults.AreSure(), label, p.setting(i, faults.Repaired(p.value(i))))
	}
}

// quoted returns the start of a fault, for a message.
func (p *pass) quoted(i int, f prose.Fault) string { return chars.Head(f.In(p.value(i)), 30) }
