package rules

import (
	"slices"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var (
	mustBeBlank = wording{
		en: "Indicator %d must be blank, not “%s”.",
		fr: "L'indicateur %d doit être blanc, et non « %s ».",
	}
	hasNoSuchValue = wording{
		en: "Indicator %d has no value “%s”. Choose the kind of note.",
		fr: "L'indicateur %d n'a pas de valeur « %s ». Choisissez le type de note.",
	}
	makeBlank = messages.Say("make it blank", "mettre à blanc")
)

var ruleIndicator = &definition{
	Rule: Rule{
		ID:       "indicator",
		Severity: Error,
		Safe:     true,
		Summary: messages.Say(
			"An indicator value is not defined",
			"Valeur d'indicateur non définie"),
		Explanation: messages.Say(
			"The first indicator of 520 is blank, 0, 1, 2, 3, 4 or 8. Every other indicator of these fields is "+
				"blank.",
			"Le premier indicateur de la zone 520 est blanc, 0, 1, 2, 3, 4 ou 8. Tous les autres indicateurs de "+
				"ces zones sont blancs."),
		Fix: messages.Say(
			"blanks it, where only blank is defined",
			"le met à blanc, là où seul le blanc est défini"),
	},
	checks: checks{{field: checkIndicators}},
}

func checkIndicators(p *pass) {
	checkIndicator(p, 1, p.field.Ind1)
	checkIndicator(p, 2, p.field.Ind2)
}

func checkIndicator(p *pass, n int, value string) {
	defined := p.definition.Indicators[n-1]
	isDefined := func(v standards.IndicatorValue) bool { return v.Value == value }
	if value == records.Blank || slices.ContainsFunc(defined, isDefined) {
		return
	}
	if len(defined) > 0 {
		p.report(wholeField, hasNoSuchValue.with(n, value)).Indicator = n
		return
	}
	f := p.report(wholeField, mustBeBlank.with(n, value))
	f.Indicator = n
	f.repair(true, makeBlank, p.replacing(withIndicator(p.field, n, records.Blank)))
}

func withIndicator(f records.Field, n int, value string) records.Field {
	if n == 1 {
		f.Ind1 = value
	} else {
		f.Ind2 = value
	}
	return f
}

var (
	hasNoSuchSubfield = wording{
		en: "%s has no $%s. Move the text to another subfield, or delete it.",
		fr: "La zone %s n'a pas de $%s. Déplacez le texte dans une autre sous-zone, ou supprimez-le.",
	}
	isStoredEmpty  = wording{en: "$%s is stored but empty.", fr: "$%s est présente mais vide."}
	removeSubfield = messages.Say("remove the subfield", "supprimer la sous-zone")
	doesNotRepeat  = wording{en: "$%s cannot be repeated.", fr: "$%s n'est pas répétable."}
	removeRepeat   = messages.Say("remove the repeat", "supprimer la répétition")
	joinRepeats    = messages.Say("join the two", "réunir les deux")
	giveOwnField   = messages.Say("give it a field of its own", "lui donner sa propre zone")
)

var ruleSubfieldUnknown = &definition{
	Rule: Rule{
		ID:       "subfield-unknown",
		Severity: Error,
		Summary: messages.Say(
			"The field does not define this subfield",
			"Sous-zone non définie pour cette zone"),
		Explanation: messages.Say(
			"Catalogues drop or hide a subfield that they do not know. $9 is local and always accepted.",
			"Les catalogues ignorent ou masquent une sous-zone inconnue. $9 est locale et toujours admise."),
	},
	checks: checks{{subfield: checkSubfieldIsKnown}},
}

func checkSubfieldIsKnown(p *pass, i int) {
	if p.isUnknown(i) {
		p.report(i, hasNoSuchSubfield.with(p.definition.Tag, p.field.Subfields[i].Code))
	}
}

// isRepeat reports a subfield that may stand once, and has stood before.
func (p *pass) isRepeat(i int) bool {
	code := p.field.Subfields[i].Code
	def := p.standard.Subfield(code)
	return def != nil && !def.Repeats && records.Has(records.Field{Subfields: p.field.Subfields[:i]}, code)
}

var ruleSubfieldEmpty = &definition{
	Rule: Rule{
		ID:       "subfield-empty",
		Severity: Error,
		Safe:     true,
		Summary: messages.Say(
			"A stored subfield is empty",
			"Sous-zone vide"),
		Explanation: messages.Say(
			"The record holds a subfield code with nothing, or only spaces, after it. An empty row of the form "+
				"is not stored.",
			"La notice contient un code de sous-zone suivi de rien, ou d'espaces. Une ligne vide du formulaire "+
				"n'est pas enregistrée."),
		Fix: messages.Say(
			"removes it",
			"la supprime"),
	},
	checks: checks{{field: checkEmptySubfields}},
}

func checkEmptySubfields(p *pass) {
	for i, sub := range p.field.Subfields {
		if chars.IsBlank(sub.Value) {
			reportEmpty(p, i)
		}
	}
}

func reportEmpty(p *pass, i int) {
	f := p.report(i, isStoredEmpty.with(p.field.Subfields[i].Code))
	if !p.wantsFix(f) {
		return
	}
	edit := p.replacing(records.Without(p.field, i))
	if len(p.field.Subfields) == 1 && p.field.Value == "" {
		edit = p.replacing()
	}
	f.repair(true, removeSubfield, edit)
}

var ruleSubfieldRepeated = &definition{
	Rule: Rule{
		ID:       "subfield-repeated",
		Severity: Error,
		Summary: messages.Say(
			"A non-repeatable subfield is repeated",
			"Sous-zone non répétable répétée"),
		Explanation: messages.Say(
			"Many catalogues show only the first. A second summary, or a second link in Sudoc, takes a field of "+
				"its own.",
			"Bien des catalogues n'affichent que la première. Un second résumé, ou un second lien dans le Sudoc, "+
				"prend sa propre zone."),
		Fix: messages.Say(
			"joins the two, or splits the field",
			"réunit les deux, ou scinde la zone"),
	},
	checks: checks{{subfield: checkRepeat}},
}

func checkRepeat(p *pass, i int) {
	if !p.isRepeat(i) {
		return
	}
	sub, role := p.field.Subfields[i], p.role(i)
	f := p.report(i, doesNotRepeat.with(sub.Code))
	if !p.wantsFix(f) {
		return
	}
	first := slices.IndexFunc(p.field.Subfields, func(s records.Subfield) bool {
		return s.Code == sub.Code && !chars.IsBlank(s.Value)
	})
	rest := records.Without(p.field, i)
	switch {
	case p.value(first) == sub.Value:
		f.offer(removeRepeat, p.replacing(rest))
	case role.IsProse():
		separator := " "
		if role == standards.RoleSource {
			separator = " ; "
		}
		joined := strings.TrimRight(p.value(first), " ") + separator + strings.TrimLeft(sub.Value, " ")
		f.offer(joinRepeats, p.replacing(records.WithValue(rest, first, joined)))
	case role == standards.RoleLink:
		second := p.field
		second.Value, second.Subfields = "", []records.Subfield{sub}
		if source := p.standard.Code(standards.RoleSource); records.Has(p.field, source) {
			second = p.standard.Adding(second, source, p.field.Get(source))
		}
		f.offer(giveOwnField, p.replacing(rest, second))
	}
}

var (
	giveText       = messages.Say("Give the text of the summary.", "Saisissez le texte du résumé.")
	giveTextOrLink = messages.Say("Give a text or a link.", "Saisissez un texte ou un lien.")
	onlyExpands    = messages.Say(
		"$b only expands on $a, which is missing. Give a text or a link.",
		"$b ne fait que développer $a, qui est absente. Saisissez un texte ou un lien.")
	moveExpansion = messages.Say("move $b to $a", "déplacer $b en $a")
)

var ruleTextMissing = &definition{
	Rule: Rule{
		ID:       "text-missing",
		Severity: Error,
		Summary: messages.Say(
			"The field has no text and no link",
			"Zone sans texte ni lien"),
		Explanation: messages.Say(
			"The field needs $a or $u; INTERMARC 830 needs $a.",
			"La zone exige $a ou $u ; la zone 830 d'INTERMARC exige $a."),
		Fix: messages.Say(
			"moves a lone $b to $a",
			"déplace en $a une $b restée seule"),
	},
	checks: checks{{field: checkTextGiven}},
}

func checkTextGiven(p *pass) {
	text := p.standard.Code(standards.RoleText)
	if records.Has(p.field, text) {
		return
	}
	link, more := p.standard.Code(standards.RoleLink), p.standard.Code(standards.RoleMoreText)
	switch {
	case link == "":
		p.reportMissing(Error, text, giveText)
	case records.Has(p.field, link):
	case more != "" && records.Has(p.field, more):
		moved := p.field
		moved.Subfields = slices.DeleteFunc(slices.Clone(moved.Subfields), func(sub records.Subfield) bool {
			return (sub.Code == text || sub.Code == more) && chars.IsBlank(sub.Value)
		})
		moved.Subfields[records.SubfieldIndex(moved, more)].Code = text
		p.reportMissing(Error, text, onlyExpands).offer(moveExpansion, p.replacing(moved))
	default:
		p.reportMissing(Error, text, giveTextOrLink)
	}
}
