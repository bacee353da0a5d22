package rules

import (
	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// Severity says how much a finding matters.
type Severity int

// The severities, from least to most. Off silences a rule in [Options].
const (
	Off Severity = iota
	Hint
	Warning
	Error
)

// String returns "off", "hint", "warning" or "error".
func (s Severity) String() string { return s.Name().In(messages.English) }

// Name returns the severity as a word for people.
func (s Severity) Name() messages.Message {
	switch s {
	case Hint:
		return messages.Say("hint", "conseil")
	case Warning:
		return messages.Say("warning", "avertissement")
	case Error:
		return messages.Say("error", "erreur")
	default:
		return messages.Say("off", "désactivée")
	}
}

// Finding is one thing that a rule found, placed at its cause.
type Finding struct {
	Rule     ID
	Severity Severity
	Message  messages.Message
	// Field indexes the record's fields; it is -1 for the record as a whole.
	Field int
	// Indicator is 1 or 2 when an indicator is the cause, and otherwise 0.
	Indicator int
	// Subfield indexes the field's subfields; it is -1 when none is the cause.
	Subfield int
	// Code is the code of that subfield, or of the one that is missing.
	Code string
	// Spans are the offending parts of the subfield, if not all of it.
	Spans []chars.Span
	// Fix is nil when a person has to decide what to write.
	Fix *Fix
}

func (f Finding) start() int {
	if len(f.Spans) == 0 {
		return 0
	}
	return f.Spans[0].Start
}

// Fix is a change that clears a finding and raises no new error.
type Fix struct {
	// Label says what the fix does, as a verb.
	Label messages.Message
	// Safe fixes can be applied without anyone reading them.
	Safe  bool
	Edits []records.Edit
}

// offer attaches a fix that waits to be asked for. Like repair, it accepts the
// nil finding of a silenced rule.
func (f *Finding) offer(label messages.Message, edits ...records.Edit) {
	f.repair(false, label, edits...)
}

// repair attaches a fix that is safe if it is certain, and its text is not in doubt.
func (f *Finding) repair(certain bool, label messages.Message, edits ...records.Edit) {
	if f != nil {
		f.Fix = &Fix{Label: label, Safe: certain, Edits: edits}
	}
}

// A wording is a message whose arguments are yet to come.
type wording struct{ en, fr string }

func (w wording) with(args ...any) messages.Message { return messages.Say(w.en, w.fr, args...) }
