package model

import "epitome/model/internal/rules"

// Check returns the findings on a record's abstracts, in the order of its fields.
func (s *Standard) Check(r Record, options CheckOptions) []Finding {
	return rules.Check(s.std, r, options)
}

// ApplyFixes applies the fixes of the findings that choose accepts, one at a
// time and checking again after each, until none is left. It returns the record
// and the findings that were fixed.
func (s *Standard) ApplyFixes(r Record, options CheckOptions, choose func(Finding) bool) (Record, []Finding) {
	return rules.ApplyFixes(s.std, r, options, choose)
}

// CheckOptions tunes [Standard.Check]. The zero value runs every rule that
// needs nothing but the record.
//
//	Level Severity                       // the least severity to report
//	Severities map[RuleID]Severity       // overrides the severity of some rules
//	Storage Storage                      // enables the rules on length, character set and damage
//	Guess func(string) (Language, bool)  // enables language-text
//	SkipFixes bool                       // leaves every Fix nil, which spares trying them out
//	Fields []int                         // if not nil, Check looks only at the abstracts with these indexes
//
// [GuessLanguage] serves as Guess, but is slow enough to be worth a cache
// between keystrokes.
type CheckOptions = rules.Options

// Finding is one thing that a Rule found, with its Severity and Message, placed
// at its cause.
//
//	Field int      // indexes the record's fields; -1 for the record as a whole
//	Indicator int  // 1 or 2 when an indicator is the cause, and otherwise 0
//	Subfield int   // indexes the field's subfields; -1 when none is the cause
//	Code string    // the code of that subfield, or of the one that is missing
//	Spans []Span   // the offending parts of the subfield, if not all of it
//	Fix *Fix       // nil when a person has to decide what to write
type Finding = rules.Finding

// Fix is a change that clears a finding and raises no new error.
//
//	Label Message  // what the fix does, as a verb
//	Safe bool      // it can be applied without anyone reading it
//	Edits []Edit
type Fix = rules.Fix

// Severity says how much a finding matters.
//
//	String() string  // "off", "hint", "warning" or "error"
//	Name() Message   // the same, for people
type Severity = rules.Severity

// The severities, from least to most. Off silences a rule in [CheckOptions].
const (
	Off     Severity = rules.Off
	Hint    Severity = rules.Hint
	Warning Severity = rules.Warning
	Error   Severity = rules.Error
)

// RuleID is the name of a rule for programs, such as "final-punctuation".
type RuleID = rules.ID

// Rule describes one rule: its ID, usual Severity, Summary and Explanation. The
// editor's help, the rules command and the manual all come from these values.
//
//	Fix Message  // what the rule's fix does; zero when there is none
//	Safe bool    // the fix is applied unasked wherever it is certain
//	WaitsForEnd bool   // it judges a text as a whole, so an editor waits until the person has done
//	WaitsForWord bool  // it may fault a word that is half typed
type Rule = rules.Rule

// Rules lists the rules.
func Rules() []Rule { return rules.All() }

// RuleByID returns the rule with the id.
func RuleByID(id RuleID) (Rule, bool) { return rules.ByID(id) }
