package rules

import (
	"epitome/model/internal/messages"
	"epitome/model/internal/standards"
)

var isExtension = wording{
	en: "$%s is an extension of Sudoc and the BnF, not standard UNIMARC. Other systems may ignore it.",
	fr: "$%s est une extension du Sudoc et de la BnF, hors UNIMARC standard. D'autres systèmes peuvent l'ignorer.",
}

var ruleSubfieldExtension = &definition{
	Rule: Rule{
		ID:       "subfield-extension",
		Severity: Hint,
		Summary: messages.Say(
			"$2 or $z in a standard UNIMARC 330",
			"$2 ou $z dans une zone 330 UNIMARC standard"),
		Explanation: messages.Say(
			"Sudoc and the BnF record the source and the language there. UNIMARC itself does not, so other "+
				"systems may ignore them.",
			"Le Sudoc et la BnF y notent la source et la langue. UNIMARC ne les prévoit pas : d'autres systèmes "+
				"peuvent les ignorer."),
	},
	checks: checks{{field: checkExtensions, in: standardSet{standards.UNIMARC}}},
}

func checkExtensions(p *pass) {
	for i, sub := range p.field.Subfields {
		if def := p.standard.Subfield(sub.Code); def != nil && !def.Offered {
			p.report(i, isExtension.with(sub.Code))
		}
	}
}
