package rules

import (
	"strings"
	"unicode/utf8"

	"epitome/model/internal/chars"
	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var hasWrongLength = wording{
	en: "$w must have 10 positions, not %d, as in ....b.fre.",
	fr: "$w doit compter 10 positions et non %d, comme ....b.fre.",
}

var ruleCodedData = &definition{
	Rule: Rule{
		ID:       "coded-data",
		Severity: Error,
		Summary: messages.Say(
			"830 $w does not have 10 positions",
			"830 $w ne compte pas 10 positions"),
		Explanation: messages.Say(
			"Position 4 is the script, 5 the transliteration and 6 to 8 the language. Dots or blanks fill the "+
				"rest.",
			"La position 4 donne l'écriture, 5 la translittération, 6 à 8 la langue. Des points ou des blancs "+
				"complètent."),
		Fix: messages.Say(
			"pads it",
			"la complète"),
	},
	checks: checks{{field: checkCodedData, in: standardSet{standards.Intermarc}}},
}

func checkCodedData(p *pass) {
	for i, sub := range p.field.Subfields {
		if sub.Code != "w" || chars.IsBlank(sub.Value) {
			continue
		}
		n := utf8.RuneCountInString(sub.Value)
		if n == len(standards.CodedFiller) {
			continue
		}
		f := p.report(i, hasWrongLength.with(n))
		if padded := padCodedData(sub.Value); padded != "" {
			f.offer(writeCode.with(padded), p.setting(i, padded))
		}
	}
}

// padCodedData keeps a language code that ends the value at its own positions.
func padCodedData(value string) string {
	data := strings.TrimRight(value, ". ")
	if n := len(data); n >= 3 && n <= standards.CodedLanguageEnd {
		if l, ok := languages.ByCode(data[n-3:]); ok && l.Code == data[n-3:] {
			return standards.CodedFiller[:standards.CodedLanguageEnd-n] + data + "."
		}
	}
	if n := utf8.RuneCountInString(data); n <= len(standards.CodedFiller) {
		return data + standards.CodedFiller[n:]
	}
	return ""
}

var (
	mayBeSummary = messages.Say(
		"This older 330 may be a summary. Read it, and move it to 830 if it is one.",
		"Cette ancienne zone 330 est peut-être un résumé. Lisez-la et, si c'en est un, déplacez-la en 830.")
	moveTo830 = messages.Say("move it to 830", "déplacer en 830")
)

var ruleLegacy330 = &definition{
	Rule: Rule{
		ID:       "legacy-330",
		Severity: Hint,
		Summary: messages.Say(
			"An INTERMARC record still has a 330",
			"Notice INTERMARC avec une ancienne zone 330"),
		Explanation: messages.Say(
			"Summaries moved to 830 in 2013, but a 330 can hold other notes, so someone has to read it first.",
			"Les résumés se saisissent en 830 depuis 2013, mais une zone 330 peut contenir d'autres notes : il "+
				"faut d'abord la lire."),
		Fix: messages.Say(
			"moves it to 830",
			"la déplace en 830"),
	},
	checks: checks{{record: checkLegacySummary, in: standardSet{standards.Intermarc}}},
}

func checkLegacySummary(p *pass) {
	former := p.standard.Former(p.record)
	if len(former) == 0 {
		return
	}
	place := p.record.Place(p.definition.Tag)
	for _, i := range former {
		p.focus(i)
		moved := p.field
		moved.Tag = p.definition.Tag
		insert := records.Edit{At: place, New: []records.Field{moved}}
		if place > i {
			insert.At--
		}
		p.report(wholeField, mayBeSummary).offer(moveTo830, p.replacing(), insert)
	}
}
