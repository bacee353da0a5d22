package rules

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var (
	linkageComesFirst = messages.Say("$6 must be the first subfield.", "$6 doit être la première sous-zone.")
	mustNameField     = wording{en: "$6 must name field %s.", fr: "$6 doit désigner la zone %s."}
	hasNoPartner      = wording{
		en: "No %s has the link number %s. Add it, or correct the link.",
		fr: "Aucune zone %s ne porte le numéro de liaison %s. Ajoutez-la, ou corrigez la liaison.",
	}
)

var takesForm = wording{en: "$%s takes %s.", fr: "$%s attend %s."}

var ruleLinkage = &definition{
	Rule: Rule{
		ID:       "linkage",
		Severity: Error,
		Summary: messages.Say(
			"A control subfield is malformed",
			"Sous-zone de contrôle mal formée"),
		Explanation: messages.Say(
			"In 520, $6 comes first and reads 880-01, $8 reads 1.2\\x and $7 reads (bcp47)en. In 378, $6 reads "+
				"a01 and $7 has 2 or 8 characters.",
			"En 520, $6 vient en tête et s'écrit 880-01, $8 s'écrit 1.2\\x et $7 (bcp47)fr. En 378, $6 s'écrit "+
				"a01 et $7 compte 2 ou 8 caractères."),
	},
	checks: checks{
		{subfield: checkControlSubfield},
		{field: checkLinkage, in: standardSet{standards.MARC21}},
	},
}

func checkControlSubfield(p *pass, i int) {
	sub := p.field.Subfields[i]
	def := p.standard.Subfield(sub.Code)
	if def == nil || p.isRepeat(i) {
		return
	}
	if form := standards.ExpectedForm(def, sub.Value); !form.IsZero() {
		p.report(i, takesForm.with(sub.Code, form))
	}
}

// linkage returns the index of a well-formed $6, or -1, and the tag that it must name.
func (p *pass) linkage() (i int, otherTag string) {
	i = records.SubfieldIndex(p.field, "6")
	switch {
	case i < 0 || !standards.LinkagePattern().MatchString(p.value(i)):
		return -1, ""
	case p.field.Tag == p.standard.LinkedTag:
		return i, p.definition.Tag
	}
	return i, p.standard.LinkedTag
}

func checkLinkage(p *pass) {
	switch i, other := p.linkage(); {
	case i > 0:
		p.report(i, linkageComesFirst)
	case i == 0 && !strings.HasPrefix(p.value(i), other):
		p.report(i, mustNameField.with(other), chars.Span{End: len(other)})
	}
}

var ruleLinkagePartner = &definition{
	Rule: Rule{
		ID:       "linkage-partner",
		Severity: Warning,
		Summary: messages.Say(
			"A linked 520 or 880 has no partner",
			"Zone 520 ou 880 sans zone associée"),
		Explanation: messages.Say(
			"The two fields share a number in $6. The number 00 says that there is no partner.",
			"Les deux zones partagent un numéro en $6. Le numéro 00 indique qu'il n'y a pas de zone associée."),
	},
	checks: checks{{field: checkPartner, in: standardSet{standards.MARC21}}},
}

func checkPartner(p *pass) {
	i, other := p.linkage()
	if i != 0 || !strings.HasPrefix(p.value(i), other) {
		return
	}
	if number := standards.LinkNumber(p.field); number != "" && !p.hasPartner(number) {
		p.report(i, hasNoPartner.with(other, number))
	}
}

// hasPartner looks first at the abstracts on each side, which is where a twin is listed.
func (p *pass) hasPartner(number string) bool {
	for _, at := range p.abstracts[max(0, p.position-1):min(len(p.abstracts), p.position+2)] {
		if f := p.record.Fields[at]; f.Tag != p.field.Tag && standards.LinkNumber(f) == number {
			return true
		}
	}
	return p.standard.Partner(p.record, p.at) >= 0
}
