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
	own        *checkList
	record     records.Record
	abstracts  []int
	// recordBytes is the size of the record in its storage.
	recordBytes int
	// earlier and thesis are read from the record when a rule first needs them.
	earlier earlierTexts
	thesis  *thesis

	// field is the one being checked: at indexes it in the record, and position in abstracts.
	field        records.Field
	at, position int
	// note is how its text ends, once that has been read.
	note note
	// scanned is the last text to be scanned, which doubt and trial come back to.
	scanned string
	clues   prose.Clues

	// retest narrows the pass to errors and one rule, to try out a fix.
	retest   ID
	findings []Finding
}

// passes spares a large allocation for each record of a catalogue.
var passes = sync.Pool{New: func() any { return new(pass) }}

func newPass(s *standards.Standard, r records.Record, options Options) *pass {
	p := passes.Get().(*pass)
	p.Options, p.standard, p.definition, p.own = options, s, &s.Definition, checksOf(s)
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
	checkRecordFits(p)
	for _, check := range p.own.record {
		check(p)
	}
}

// checkAbstract runs the rules on one abstract, given by its position among them.
func (p *pass) checkAbstract(position int) {
	p.position = position
	p.focus(p.abstracts[position])
	p.checkField()
}

func (p *pass) checkField() {
	for _, check := range commonChecks {
		check(p)
	}
	for _, check := range p.own.field {
		check(p)
	}
}

func (p *pass) focus(at int) {
	p.at, p.field, p.note = at, records.Field{}, note{}
	if at != wholeRecord {
		p.field = p.record.Fields[at]
	}
}

func (p *pass) scan(text string) prose.Clues {
	if text != p.scanned {
		p.scanned, p.clues = text, prose.Scan(text)
	}
	return p.clues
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
func (p *pass) report(rule *Rule, subfield int, message messages.Message, spans ...chars.Span) *Finding {
	return p.reportAs(rule.Severity, rule, subfield, message, spans...)
}

func (p *pass) reportAs(
	severity Severity, rule *Rule, subfield int, message messages.Message, spans ...chars.Span,
) *Finding {
	severity = p.severity(rule, severity)
	if severity == Off {
		return nil
	}
	f := Finding{Rule: rule.ID, Severity: severity, Message: message, Field: p.at, Subfield: subfield, Spans: spans}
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
func (p *pass) reportMissing(severity Severity, rule *Rule, code string, message messages.Message) *Finding {
	f := p.reportAs(severity, rule, wholeField, message)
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
