package syntax

import "epitome/model"

// Harm is how bad some damage is.
type Harm int

// The degrees of harm.
const (
	Sound Harm = iota
	// Recovered damage loses nothing, and the record can be edited.
	Recovered
	// Guessed damage loses nothing, but could have been read another way.
	Guessed
	// Fragile damage loses nothing, but an edit could make it worse.
	Fragile
	// Partial damage hides some of the record, which an edit leaves in place.
	Partial
	// Unreadable damage leaves no record to speak of.
	Unreadable
)

// Damage is the worst thing wrong with a record, and where in it.
type Damage struct {
	Harm  Harm
	At    int
	Cause model.Message
	// Guess is the cause of any Guessed damage, and Danger that of any which
	// forbids an edit. Worse damage of another kind does not hide them.
	Guess, Danger model.Message
}

// Note records damage, unless worse is known.
func (d *Damage) Note(harm Harm, at int, cause model.Message) {
	if harm == Guessed && d.Guess.IsZero() {
		d.Guess = cause
	}
	if harm == Fragile && d.Danger.IsZero() || harm == Unreadable && d.Harm != Unreadable {
		d.Danger = cause
	}
	if harm > d.Harm {
		d.Harm, d.At, d.Cause = harm, at, cause
	}
}

// Causes that several syntaxes share.
var (
	CutShort   = model.Say("the record is cut short", "la notice est tronquée")
	TwoLeaders = model.Say("the record has two leaders", "la notice a deux guides (labels)")
	BadTag     = model.Say("a field has no tag of three characters", "une zone n'a pas d'étiquette à trois caractères")
)

// BadStart is the cause for a data field that lacks its indicators or its first delimiter.
func BadStart(tag string) model.Message {
	return model.Say(
		"field %s does not start with two indicators and a subfield",
		"la zone %s ne commence pas par deux indicateurs et une sous-zone", tag)
}
