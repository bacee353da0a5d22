package rules

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// wantsStop reports whether the current field must end in a mark.
func (p *pass) wantsStop() bool {
	form := records.LeaderAt(p.record, 18)
	return p.standard == standards.MARC21 && form != 'c' && form != 'n' && !records.Has(p.field, "2")
}

// stopScripts end a sentence with a full stop.
var stopScripts = []*unicode.RangeTable{
	unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Hebrew, unicode.Arabic, unicode.Hangul, unicode.Georgian,
}

var (
	lacksMark = messages.Say(
		"End the note with a full stop or other punctuation.",
		"Terminez la note par un point ou un autre signe.")
	mayBeUnfinished = messages.Say(
		"The note has no final punctuation. If it is complete, end it with a full stop.",
		"La note n'a pas de ponctuation finale. Si elle est complète, terminez-la par un point.")
	endsInAddress = messages.Say(
		"The note ends in an address, with no final punctuation. Put the address in $u.",
		"La note se termine par une adresse, sans ponctuation finale. Une adresse a sa place en $u.")
	addStop = messages.Say("add a full stop", "ajouter un point")
)

var ruleFinalPunctuation = &definition{
	Rule: Rule{
		ID:          "final-punctuation",
		Severity:    Warning,
		Safe:        true,
		WaitsForEnd: true,
		Summary: messages.Say(
			"A 520 lacks its final punctuation",
			"Zone 520 sans ponctuation finale"),
		Explanation: messages.Say(
			"The last of $a, $b and $c must end with a full stop or other punctuation, before any final $u. Not "+
				"reported with $2, when leader/18 is c or n, after a code in $c, in a note that is continued or "+
				"truncated, or in Thai and Lao.",
			"La dernière des sous-zones $a, $b et $c se termine par un point ou un autre signe, avant un $u "+
				"final. Rien n'est signalé avec $2, si la position 18 du guide vaut c ou n, après un code en $c, "+
				"dans une note scindée ou tronquée, ni en thaï ou en lao."),
		Fix: messages.Say(
			"adds a full stop to a short, finished note or a closing credit; only offered if the text may be "+
				"unfinished, or ends in an address",
			"ajoute un point à une note brève et achevée ou à une mention de source finale ; seulement proposé "+
				"si le texte peut avoir une suite, ou après une adresse"),
	},
	checks: checks{{field: checkFinalPunctuation, in: standardSet{standards.MARC21}}},
}

func checkFinalPunctuation(p *pass) {
	last, ending := p.lastWords()
	if last == wholeField || ending.Kind == prose.Closed || !p.wantsStop() {
		return
	}
	// These have a finding of their own, and a stop would only hide the fault.
	n := p.readNote()
	if n.isTied || n.isSplit || n.isPlaceholder || p.hasStrayDelimiter() || last == n.last && p.isTruncated() {
		return
	}
	message := lacksMark
	switch ending.Kind {
	case prose.Linking: // a catalogue that makes links of addresses could take the stop into one
		message = endsInAddress
	case prose.Unsure, prose.Cut:
		message = mayBeUnfinished
	}
	f := p.report(last, message, ending.Span)
	text, rest := p.value(last)[:ending.End], p.value(last)[ending.End:]
	letter := prose.LastLetter(text)
	takesStop := letter == 0 || unicode.In(letter, stopScripts...)
	if takesStop && ending.Kind != prose.Cut && ending.Kind != prose.Pausing && !prose.HasOpenBracket(text) {
		f.repair(true, addStop, p.setting(last, text+"."+rest))
	}
}

// lastWords returns the last of $a, $b and $c, and how it ends.
func (p *pass) lastWords() (int, prose.Ending) {
	n := p.readNote()
	for i := len(p.field.Subfields) - 1; i > n.last; i-- {
		if p.role(i) == standards.RoleSource && !chars.IsBlank(p.value(i)) {
			return i, endingOfSource(p.value(i))
		}
	}
	return n.last, n.ending
}

// endingOfSource judges a name, which need not start with a capital. The code of
// an organisation takes no stop.
func endingOfSource(source string) prose.Ending {
	ending := prose.EndingOf(strings.TrimRight(source, " "))
	name := strings.TrimSpace(source)
	_, size := utf8.DecodeRuneInString(name)
	isOneWord := !strings.Contains(name, " ")
	isCode := len(name) <= 3 || strings.ContainsFunc(name[size:], func(r rune) bool {
		return unicode.IsUpper(r) || unicode.IsDigit(r)
	})
	switch {
	case isOneWord && isCode && ending.Kind != prose.Linking:
		ending.Kind = prose.Closed
	case ending.Kind == prose.Credited, ending.Kind == prose.Unsure && prose.IsUsualSource(name):
		ending.Kind = prose.Brief
	}
	return ending
}
