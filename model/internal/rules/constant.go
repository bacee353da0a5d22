package rules

import (
	"slices"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var (
	constantIsAdded = messages.Say(
		"The catalogue adds this label itself, from the first indicator.",
		"Le catalogue ajoute lui-même cette mention, d'après le premier indicateur.")
	chooseConstant = wording{en: "remove it and choose %s", fr: "la retirer et choisir %s"}
)

// otherConstants gives the indicator for wordings that are not the standard's own.
var otherConstants = map[string]string{"sujet": "0", "compte rendu": "1", "scope and contents": "2"}

var ruleConstantTyped = &definition{
	Rule: Rule{
		ID:       "constant-typed",
		Severity: Warning,
		Summary: messages.Say(
			"A display constant is typed in the text",
			"Constante d'affichage saisie dans le texte"),
		Explanation: messages.Say(
			"The catalogue adds Summary: or Abstract: itself, in 520 from the first indicator, so readers would "+
				"see it twice.",
			"Le catalogue ajoute lui-même « Résumé : » ou « Critique : », en 520 d'après le premier indicateur ; "+
				"le lecteur le verrait deux fois."),
		Fix: messages.Say(
			"removes it and, in 520, sets the indicator",
			"la retire et, en 520, règle l'indicateur"),
	},
	checks: checks{
		{field: checkTypedConstant, in: standardSet{standards.MARC21}},
		{field: checkTypedHeading, in: standardSet{standards.UNIMARC, standards.Sudoc, standards.Authorities}},
	},
}

func checkTypedConstant(p *pass) {
	i := records.SubfieldIndex(p.field, "a")
	if i < 0 || p.field.Ind1 == noConstant {
		return
	}
	heading, found := prose.HeadingOf(p.value(i))
	if !found {
		return
	}
	for _, v := range p.definition.Indicators[0] {
		if !standards.IsConstant(v) || !isNamed(v, heading.Words) {
			continue
		}
		fixed := withIndicator(records.WithValue(p.field, i, p.value(i)[heading.Rest:]), 1, v.Value)
		f := p.report(i, constantIsAdded, chars.Span{End: heading.End})
		f.offer(chooseConstant.with(v.Name), p.replacing(fixed))
		return
	}
}

func isNamed(v standards.IndicatorValue, folded string) bool {
	return otherConstants[folded] == v.Value || folded == chars.Fold(v.Name.In(messages.English)) ||
		folded == chars.Fold(v.Name.In(messages.French))
}

var (
	headingIsAdded = messages.Say(
		"Catalogues put their own label before a summary, so readers would see two.",
		"Les catalogues font précéder le résumé de leur propre mention : le lecteur en verrait deux.")
	removeHeading = messages.Say("remove the label", "retirer la mention")

	summaryHeadings = []string{"resume", "resume analytique", "summary", "abstract"}
)

// checkTypedHeading is constant-typed for the standards that have no indicator to choose one.
func checkTypedHeading(p *pass) {
	i := records.SubfieldIndex(p.field, "a")
	if i < 0 {
		return
	}
	text := p.value(i)
	heading, found := prose.HeadingOf(text)
	// With nothing after it, the label introduces a link.
	if found && heading.Rest < len(text) && slices.Contains(summaryHeadings, heading.Words) {
		f := p.report(i, headingIsAdded, chars.Span{End: heading.End})
		f.offer(removeHeading, p.setting(i, text[heading.Rest:]))
	}
}
