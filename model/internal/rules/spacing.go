package rules

import (
	"slices"

	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
)

var (
	doubledSpace  = messages.Say("Doubled space.", "Espace double.")
	spaceAtStart  = messages.Say("Space at the start.", "Espace au début.")
	spaceAtEnd    = messages.Say("Space at the end.", "Espace à la fin.")
	spacesForMark = messages.Say(
		"Only spaces separate this sentence from the heading or words before it. Add punctuation.",
		"Seules des espaces séparent cette phrase du titre ou des mots qui précèdent. Mettez une ponctuation.")
	tidySpaces = messages.Say("tidy the spaces", "retirer les espaces en trop")

	isLooselySpaced = messages.Say(
		"A comma or a full stop takes no space before it, and words take one space between them.",
		"Une virgule ou un point ne prend pas d'espace avant, et une seule espace sépare les mots.")
	mendSpaces = messages.Say("correct the spaces", "corriger les espaces")
)

var ruleSpacing = &definition{
	Rule: Rule{
		ID:           "spacing",
		Severity:     Hint,
		Safe:         true,
		WaitsForWord: true,
		Summary: messages.Say(
			"Extra or missing spaces",
			"Espaces en trop ou manquantes"),
		Explanation: messages.Say(
			"Doubled, leading or trailing spaces, a space before a comma or a full stop, or none after a comma. "+
				"The French space before : ; ? and ! is right. Coded data is left alone.",
			"Espaces doubles, initiales ou finales, espace avant une virgule ou un point, ou absente après une "+
				"virgule. L'espace avant : ; ? et ! est correcte. Les données codées ne sont pas concernées."),
		Fix: messages.Say(
			"tidies them; only offered around commas, stops and no-break spaces, and after what may be a heading",
			"les corrige ; seulement proposé autour des virgules, des points et des espaces insécables, et après "+
				"ce qui peut être un titre"),
	},
	checks: checks{
		{subfield: checkExtraSpaces, clues: prose.MayHaveExtraSpace, roles: isForPeople},
		{subfield: checkLooseSpacing, clues: prose.MayHaveLooseSpacing, roles: isText},
	},
}

func checkExtraSpaces(p *pass, i int) {
	text := p.value(i)
	extra := prose.ExtraSpaces(text)
	if p.hasStrayDelimiter() { // the text does not end at such a subfield's ends
		extra = slices.DeleteFunc(extra, func(f prose.Fault) bool { return f.Start == 0 || f.End == len(text) })
	}
	// A last space that must stay does not hold back the others.
	if n := len(extra) - 1; n > 0 && extra[n].End == len(text) && p.isLastSpaceASign(i) {
		p.reportFaults(i, extra[n:], spaceAtEnd, tidySpaces)
		extra = extra[:n]
	}
	for gaps := range extra.ByRepair() {
		message := doubledSpace
		switch {
		case gaps[0].Certainty == prose.Unknown:
			message = spacesForMark
		case gaps[0].Start == 0:
			message = spaceAtStart
		case gaps[0].End == len(text):
			message = spaceAtEnd
		}
		p.reportFaults(i, gaps, message, tidySpaces)
	}
}

func checkLooseSpacing(p *pass, i int) {
	if !p.hasStrayDelimiter() {
		p.reportFaults(i, p.outsideGarbled(i, prose.LooseSpacing(p.value(i))), isLooselySpaced, mendSpaces)
	}
}
