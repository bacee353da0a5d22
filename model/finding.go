package model

// Severity says how much a finding matters.
type Severity int

// The severities, from least to most. Off silences a rule in [CheckOptions].
const (
	Off Severity = iota
	Hint
	Warning
	Error
)

// String returns "off", "hint", "warning" or "error".
func (s Severity) String() string { return s.Name().In(English) }

// Name returns the severity as a word for people.
func (s Severity) Name() Message {
	switch s {
	case Hint:
		return Say("hint", "conseil")
	case Warning:
		return Say("warning", "avertissement")
	case Error:
		return Say("error", "erreur")
	default:
		return Say("off", "désactivée")
	}
}

// Finding is one thing that a rule found, placed at its cause.
type Finding struct {
	Rule     RuleID
	Severity Severity
	Message  Message
	// Field indexes the record's fields; it is -1 for the record as a whole.
	Field int
	// Indicator is 1 or 2 when an indicator is the cause, and otherwise 0.
	Indicator int
	// Subfield indexes the field's subfields; it is -1 when none is the cause.
	Subfield int
	// Code is the code of that subfield, or of the one that is missing.
	Code string
	// Spans are the offending parts of the subfield, if not all of it.
	Spans []Span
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
	Label Message
	// Safe fixes can be applied without anyone reading them.
	Safe  bool
	Edits []Edit
}

// offer attaches a fix that waits to be asked for. Like repair, it accepts the
// nil finding of a silenced rule.
func (f *Finding) offer(label Message, edits ...Edit) {
	if f != nil {
		f.Fix = &Fix{Label: label, Edits: edits}
	}
}

// repair attaches a fix that is safe if certain.
func (f *Finding) repair(certain bool, label Message, edits ...Edit) {
	if f != nil {
		f.Fix = &Fix{Label: label, Safe: certain, Edits: edits}
	}
}
