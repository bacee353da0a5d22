package rules

import (
	"slices"
	"strings"

	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var (
	mustBeListed = wording{en: "101 $d must also list %s.", fr: "%s doit aussi figurer en 101 $d."}
	addToListed  = wording{en: "add %s to 101 $d", fr: "ajouter %s en 101 $d"}
)

var ruleLanguage101 = &definition{
	Rule: Rule{
		ID:       "language-101",
		Severity: Error,
		Summary: messages.Say(
			"The language of a Sudoc summary is not in 101 $d",
			"Langue du résumé absente de 101 $d"),
		Explanation: messages.Say(
			"When the record has a 101, Sudoc wants each 330 $z among its $d.",
			"Quand la notice a une zone 101, le Sudoc demande que chaque 330 $z figure parmi ses $d."),
		Fix: messages.Say(
			"adds the $d",
			"ajoute le $d"),
	},
	checks: checks{{field: checkLanguage101, in: standardSet{standards.Sudoc}}},
}

func checkLanguage101(p *pass) {
	for i, sub := range p.field.Subfields {
		if sub.Code != "z" {
			continue
		}
		language, known := languages.ByCode(sub.Value)
		if !known {
			continue
		}
		edits := standards.DeclareSummaryLanguage(p.record, language)
		if edits == nil {
			continue
		}
		// In a thesis the new code has a place of its own.
		if t := p.readThesis(); t.isThesis && slices.Contains(t.wanted, language.Code) {
			edits = []records.Edit{t.Listing(p.record, t.wanted)}
		}
		p.report(i, mustBeListed.with(language.Code)).offer(addToListed.with(language.Code), edits...)
	}
}

// A thesis is what the rules know of the languages of a thesis's summaries.
type thesis struct {
	standards.Thesis
	isThesis bool
	// astray is the position of the first summary that is out of step with 101 $d, or -1.
	astray int
	// wanted is the $d that would put them in step; it is nil if only a person can tell.
	wanted []string
}

func (p *pass) readThesis() *thesis {
	if p.thesis != nil {
		return p.thesis
	}
	found, isThesis := p.standard.Thesis(p.record)
	if !isThesis {
		p.thesis = &notThesis
		return p.thesis
	}
	p.thesis = &thesis{Thesis: found, isThesis: true, astray: firstAstray(found)}
	if p.thesis.astray >= 0 {
		p.thesis.wanted = p.wantedLanguages(found)
	}
	return p.thesis
}

var notThesis thesis

func firstAstray(t standards.Thesis) int {
	for n, stated := range t.Stated {
		if n >= len(t.Listed) || stated != "" && stated != t.Listed[n] {
			return n
		}
	}
	if len(t.Listed) > len(t.Stated) {
		return len(t.Stated) - 1
	}
	return -1
}

// wantedLanguages adds to 101 $d and reorders it, but drops no language.
func (p *pass) wantedLanguages(t standards.Thesis) []string {
	if len(t.Listed) > len(t.Stated) {
		return nil
	}
	codes := slices.Clone(t.Stated)
	spare := slices.DeleteFunc(slices.Clone(t.Listed), func(code string) bool { return code == standards.Undetermined })
	claim := func(code string) {
		if i := slices.Index(spare, code); i >= 0 {
			spare = slices.Delete(spare, i, i+1)
		}
	}
	for n := range codes {
		if codes[n] == "" && p.Guess != nil {
			if guessed, sure := p.Guess(p.standard.Text(p.record.Fields[t.Summaries[n]])); sure {
				codes[n] = guessed.Code
			}
		}
		claim(codes[n])
	}
	// The summaries whose language is not known take the other codes, if there is one for each.
	for n := range codes {
		if codes[n] != "" {
			continue
		}
		if len(spare) == 0 {
			return nil
		}
		codes[n], spare = spare[0], spare[1:]
	}
	if len(spare) > 0 {
		return nil
	}
	return codes
}

var (
	countsDiffer = wording{
		en: "A thesis lists the language of each summary in 101 $d, in order. This one has %s and %s.",
		fr: "Une thèse indique en 101 $d la langue de chaque résumé, dans l'ordre. Celle-ci compte %s et %s.",
	}
	orderDiffers = wording{
		en: "This summary is in %s, but its place in 101 $d says %s. A thesis lists them in the same order.",
		fr: "Ce résumé est en %s, mais sa place en 101 $d indique %s. Une thèse les donne dans le même ordre.",
	}
	setListed     = wording{en: "make 101 $d %s", fr: "mettre %s en 101 $d"}
	stateLanguage = messages.Say(
		"Sudoc wants the language of each summary of a thesis in $z.",
		"Le Sudoc demande en $z la langue de chaque résumé d'une thèse.")
)

var ruleThesisLanguages = &definition{
	Rule: Rule{
		ID:       "thesis-languages",
		Severity: Warning,
		Summary: messages.Say(
			"The summaries of a thesis and its 101 $d do not match",
			"Résumés d'une thèse et 101 $d discordants"),
		Explanation: messages.Say(
			"In a Sudoc thesis, the nth 330 is taken to be in the language of the nth 101 $d. They must agree in "+
				"number and, by $z, in order. A missing $z is a hint.",
			"Dans une thèse du Sudoc, la énième zone 330 reçoit la langue du énième 101 $d. Leur nombre doit "+
				"concorder, ainsi que leur ordre d'après $z. Une $z absente donne un conseil."),
		Fix: messages.Say(
			"adds or reorders the $d",
			"ajoute ou réordonne les $d"),
	},
	checks: checks{{field: checkThesisLanguages, in: standardSet{standards.Sudoc}}},
}

func checkThesisLanguages(p *pass) {
	t := p.readThesis()
	if !t.isThesis {
		return
	}
	if t.astray == p.position {
		reportAstray(p, t)
	}
	if !records.Has(p.field, "z") {
		p.reportMissing(Hint, "z", stateLanguage)
	}
}

func reportAstray(p *pass, t *thesis) {
	var f *Finding
	if len(t.Stated) == len(t.Listed) {
		message := orderDiffers.with(t.Stated[t.astray], t.Listed[t.astray])
		f = p.report(records.SubfieldIndex(p.field, "z"), message)
	} else {
		summaries := messages.Count(len(t.Stated), "summary", "summaries", "résumé", "résumés")
		codes := messages.Count(len(t.Listed), "$d", "$d", "$d", "$d")
		f = p.report(wholeField, countsDiffer.with(summaries, codes))
	}
	if t.wanted != nil {
		f.offer(setListed.with(strings.Join(t.wanted, ", ")), t.Listing(p.record, t.wanted))
	}
}
