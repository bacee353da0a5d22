package rules

import (
	"slices"
	"unicode/utf8"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// The limits of ISO 2709, in bytes.
const (
	MaxFieldBytes  = 9999
	MaxRecordBytes = 99999
)

// Storage tells the rules what the file of a record can hold. Package formats
// provides it.
type Storage interface {
	// Limited reports whether the limits of ISO 2709 bind.
	Limited() bool
	// FieldBytes and RecordBytes give sizes in ISO 2709. RecordBytes may give an
	// estimate for a record that is well within the limit.
	FieldBytes(records.Field) int
	RecordBytes(records.Record) int
	// Unwritable returns the parts of a field that could not be saved.
	Unwritable(records.Field) []Unwritable
	// Faults returns what was wrong with the record as it was read.
	Faults() Faults
}

// Unwritable is text in one subfield that its file cannot hold.
type Unwritable struct {
	Subfield int
	Spans    []chars.Span
	Reason   messages.Message
}

// Faults is what is wrong with the stored form of a record.
type Faults struct {
	// Damage is zero for a sound record.
	Damage    messages.Message
	Recovered bool
	// Mislabel is zero unless the record is not in the character set it declares.
	Mislabel messages.Message
}

var ruleRecordDamaged = &definition{
	Rule: Rule{
		ID:       "record-damaged",
		Severity: Error,
		Summary: messages.Say(
			"The record is damaged",
			"Notice endommagée"),
		Explanation: messages.Say(
			"An error if it cannot be read, a warning if it was recovered. Unless it is edited, it is saved "+
				"exactly as it came.",
			"Erreur si elle est illisible, avertissement si elle a été récupérée. Sauf modification, elle est "+
				"enregistrée telle quelle."),
	},
	checks: checks{{record: checkDamage, needsStorage: true}},
}

func checkDamage(p *pass) {
	switch faults := p.Storage.Faults(); {
	case faults.Damage.IsZero():
	case faults.Recovered:
		p.reportAs(Warning, wholeField, faults.Damage)
	default:
		p.report(wholeField, faults.Damage)
	}
}

var ruleCharsetLabel = &definition{
	Rule: Rule{
		ID:       "charset-label",
		Severity: Warning,
		Summary: messages.Say(
			"The record declares one character set and holds another",
			"Jeu de caractères déclaré différent du jeu réel"),
		Explanation: messages.Say(
			"Epitome detects the real character set, but other programs may trust the declaration. convert "+
				"--to-charset writes the right declaration.",
			"Epitome détecte le jeu réel, mais d'autres logiciels se fient à la déclaration. convert "+
				"--to-charset rétablit la déclaration."),
	},
	checks: checks{
		{record: checkLabel, needsStorage: true},
		{field: checkASCII, needsStorage: true},
	},
}

func checkLabel(p *pass) {
	if mislabel := p.Storage.Faults().Mislabel; !mislabel.IsZero() {
		p.report(wholeField, mislabel)
	}
}

var substituteAll = wording{en: "substitute in all %d places", fr: "substituer aux %d endroits"}

var ruleCharset = &definition{
	Rule: Rule{
		ID:       "charset",
		Severity: Error,
		Summary: messages.Say(
			"The file cannot hold a character",
			"Caractère impossible dans ce fichier"),
		Explanation: messages.Say(
			"The character set lacks it, or the notation would read it back as something else. This stops a save.",
			"Le jeu de caractères ne le contient pas, ou la notation le relirait autrement. Cela bloque "+
				"l'enregistrement."),
		Fix: messages.Say(
			"substitutes the nearest characters",
			"met les caractères les plus proches"),
	},
	checks: checks{{field: checkWritable, needsStorage: true}},
}

func checkWritable(p *pass) {
	for _, u := range p.Storage.Unwritable(p.field) {
		reportUnwritable(p, u)
	}
}

// isDeclaredASCII reports a record whose own label binds it to ASCII, and has been true so far.
func (p *pass) isDeclaredASCII() bool {
	return p.Storage != nil && p.standard.DeclaredCharset(p.record) == "iso646" && p.Storage.Limited() &&
		p.Storage.Faults().Mislabel.IsZero()
}

func isASCII(text string) bool { return chars.NextOf(chars.BeyondASCII, text, 0) == len(text) }

var goesBeyondASCII = messages.Say(
	"The record declares ISO 646 (ASCII) in 100 $a, but this summary has other characters. "+
		"convert --to-charset writes the right declaration.",
	"La notice déclare l'ISO 646 (ASCII) en 100 $a, mais ce résumé contient d'autres caractères. "+
		"convert --to-charset rétablit la déclaration.")

func checkASCII(p *pass) {
	if !p.isDeclaredASCII() {
		return
	}
	for i, sub := range p.field.Subfields {
		if at := chars.NextOf(chars.BeyondASCII, sub.Value, 0); at < len(sub.Value) {
			_, size := utf8.DecodeRuneInString(sub.Value[at:])
			p.report(i, goesBeyondASCII, chars.Span{Start: at, End: at + size})
			return
		}
	}
}

func reportUnwritable(p *pass, u Unwritable) {
	f := p.report(u.Subfield, u.Reason, u.Spans...)
	if len(u.Spans) == 0 {
		return
	}
	text := p.value(u.Subfield)
	repairs := make([]chars.Repair, len(u.Spans))
	for n, span := range u.Spans {
		repairs[n] = chars.Repair{Span: span, With: chars.Substitute(text[span.Start:span.End])}
	}
	label := write.with(repairs[0].With)
	if slices.ContainsFunc(repairs, func(r chars.Repair) bool { return r.With != repairs[0].With }) {
		label = substituteAll.with(len(repairs))
	}
	f.offer(label, p.setting(u.Subfield, chars.Repaired(text, repairs)))
}
