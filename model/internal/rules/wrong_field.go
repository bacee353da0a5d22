package rules

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var readsAsContents = wording{
	en: "This reads like a table of contents, which belongs in %s.",
	fr: "Ce texte ressemble à un sommaire, qui relève de la zone %s.",
}

// scopeIndicator marks a 520 that says what an archive holds, which may well be a list.
const scopeIndicator = "2"

var ruleWrongField = &definition{
	Rule: Rule{
		ID:       "wrong-field",
		Severity: Hint,
		Summary: messages.Say(
			"The text seems to belong in another field",
			"Texte qui semble relever d'une autre zone"),
		Explanation: messages.Say(
			"A table of contents goes in 505 or 327. A back cover goes in 330 of the edition's record, not in "+
				"378.",
			"Un sommaire se note en 505 ou en 327. Une 4e de couverture va en 330 dans la notice de l'édition, "+
				"non en 378."),
	},
	checks: checks{
		{field: checkContentsNote("505"), in: standardSet{standards.MARC21}},
		{field: checkContentsNote("327"), in: standardSet{standards.UNIMARC, standards.Sudoc}},
		{field: checkBlurb, in: standardSet{standards.Authorities}},
	},
}

func checkContentsNote(contentsTag string) func(*pass) {
	message := readsAsContents.with(contentsTag)
	return func(p *pass) {
		if records.Has(p.field, "u") || p.field.Ind1 == scopeIndicator {
			return
		}
		if i := records.SubfieldIndex(p.field, "a"); i >= 0 && prose.IsContentsList(p.value(i)) {
			p.report(i, message)
		}
	}
}

var belongsToEdition = messages.Say(
	"A back cover belongs to one edition: use 330 in its bibliographic record.",
	"Une 4e de couverture est propre à une édition : utilisez la zone 330 de sa notice bibliographique.")

func checkBlurb(p *pass) {
	i := records.SubfieldIndex(p.field, "b")
	if i >= 0 && namesBackCover(chars.Fold(p.value(i))) {
		p.report(i, belongsToEdition)
	}
}

func namesBackCover(folded string) bool {
	before, _, isCover := strings.Cut(folded, " couv")
	isFourth := strings.Contains(before, "4") || strings.Contains(before, "quatrieme")
	return isCover && isFourth || strings.Contains(folded, "back cover") || strings.Contains(folded, "back-cover")
}
