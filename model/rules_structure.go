package model

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

func checkIndicators(p *pass) {
	for n, value := range [2]string{p.field.Ind1, p.field.Ind2} {
		defined := p.definition.Indicators[n]
		if value == Blank || slices.ContainsFunc(defined, func(v IndicatorValue) bool { return v.Value == value }) {
			continue
		}
		message := Say("Indicator %d must be blank, not “%s”.", "L'indicateur %d doit être blanc, et non « %s ».", n+1, value)
		if len(defined) > 0 {
			message = Say("Indicator %d has no value “%s”. Choose the kind of note.",
				"L'indicateur %d n'a pas de valeur « %s ». Choisissez le type de note.", n+1, value)
		}
		f := p.report(ruleIndicator, wholeField, message)
		if f == nil {
			continue
		}
		f.Indicator = n + 1
		if len(defined) == 0 {
			blanked := p.field
			*[2]*string{&blanked.Ind1, &blanked.Ind2}[n] = Blank
			f.repair(true, Say("make it blank", "mettre à blanc"), p.replacing(blanked))
		}
	}
}

func checkSubfields(p *pass) {
	for i, sub := range p.field.Subfields {
		def, known := p.definition.Subfield(sub.Code)
		switch {
		case isBlank(sub.Value):
			reportEmpty(p, i)
		case !known:
			p.report(ruleSubfieldUnknown, i, Say("%s has no $%s. Move the text to another subfield, or delete it.",
				"La zone %s n'a pas de $%s. Déplacez le texte dans une autre sous-zone, ou supprimez-le.", p.definition.Tag, sub.Code))
		case !def.Repeats && (Field{Subfields: p.field.Subfields[:i]}).has(sub.Code):
			reportRepeated(p, i, def)
		case def.wellFormed != nil && !def.wellFormed(sub.Value):
			p.report(ruleLinkage, i, Say("$%s takes %s.", "$%s attend %s.", sub.Code, def.form))
		}
	}
}

func reportEmpty(p *pass, i int) {
	edit := p.replacing(p.field.without(i))
	if len(p.field.Subfields) == 1 && p.field.Value == "" {
		edit = p.replacing()
	}
	p.report(ruleSubfieldEmpty, i, Say("$%s is stored but empty.", "$%s est présente mais vide.", p.field.Subfields[i].Code)).
		repair(true, Say("remove the subfield", "supprimer la sous-zone"), edit)
}

func reportRepeated(p *pass, i int, def SubfieldDefinition) {
	sub := p.field.Subfields[i]
	f := p.report(ruleSubfieldRepeated, i, Say("$%s cannot be repeated.", "$%s n'est pas répétable.", sub.Code))
	first := slices.IndexFunc(p.field.Subfields, func(s Subfield) bool { return s.Code == sub.Code && !isBlank(s.Value) })
	earlier := p.field.Subfields[first].Value
	switch {
	case earlier == sub.Value:
		f.offer(Say("remove the repeat", "supprimer la répétition"), p.replacing(p.field.without(i)))
	case def.Role.IsProse():
		separator := " "
		if def.Role == RoleSource {
			separator = " ; "
		}
		joined := strings.TrimRight(earlier, " ") + separator + strings.TrimLeft(sub.Value, " ")
		f.offer(Say("join the two", "réunir les deux"), p.replacing(p.field.with(first, joined).without(i)))
	case def.Role == RoleLink:
		second := Field{Tag: p.field.Tag, Ind1: p.field.Ind1, Ind2: p.field.Ind2, Subfields: []Subfield{sub}}
		if source := p.definition.code(RoleSource); p.field.has(source) {
			second = p.definition.adding(second, source, p.field.Get(source))
		}
		f.offer(Say("give it a field of its own", "lui donner sa propre zone"), p.replacing(p.field.without(i), second))
	}
}

func checkTextGiven(p *pass) {
	text, link := p.definition.code(RoleText), p.definition.code(RoleLink)
	switch {
	case p.field.has(text):
	case link == "":
		p.reportMissing(Error, ruleTextMissing, text, Say("Give the text of the summary.", "Saisissez le texte du résumé."))
	case !p.field.has(link):
		p.reportMissing(Error, ruleTextMissing, text, Say("Give a text or a link.", "Saisissez un texte ou un lien."))
	}
}

func checkSourceGiven(severity Severity) func(*pass) {
	return func(p *pass) {
		if code := p.definition.code(RoleSource); !p.field.has(code) {
			p.reportMissing(severity, ruleSourceMissing, code, Say("Say where the summary comes from.", "Indiquez d'où vient le résumé."))
		}
	}
}

var placeholders = []string{
	"resume", "resume francais", "resume anglais", "resume en francais", "resume en anglais", "resume a completer",
	"texte du resume", "a completer", "summary", "abstract", "summary here", "abstract here", "todo", "tbd", "xxx", "lorem ipsum",
}

func checkPlaceholder(p *pass) {
	i := p.field.index(p.definition.code(RoleText))
	// Before a link, a word such as "Résumé" is a proper introduction.
	if i < 0 || len(p.field.Subfields[i].Value) > 40 || p.field.has(p.definition.code(RoleLink)) {
		return
	}
	if slices.Contains(placeholders, strings.Trim(Fold(p.field.Subfields[i].Value), " .:[]()<>")) {
		p.report(rulePlaceholder, i, Say("This is template text. Write the summary, or delete the field.",
			"C'est un texte de modèle. Saisissez le résumé, ou supprimez la zone."))
	}
}

func checkDuplicate(p *pass) {
	if len(p.abstracts) < 2 || !p.wants(ruleDuplicate) {
		return
	}
	for _, earlier := range p.abstracts {
		if earlier >= p.at || !p.standard.saysTheSame(p.record.Fields[earlier], p.field) {
			continue
		}
		edits, _ := p.standard.Remove(p.record, p.at)
		p.report(ruleDuplicate, p.field.index(p.definition.code(RoleText)),
			Say("Same text as %s no. %d.", "Même texte que la zone %s nº %d.", p.field.Tag, p.record.Occurrence(earlier))).
			offer(Say("remove this field", "supprimer cette zone"), edits...)
		return
	}
}

func (s *Standard) saysTheSame(a, b Field) bool {
	if a.Tag != b.Tag {
		return false
	}
	text, other := s.Text(a), s.Text(b)
	links, otherLinks := s.joined(a, RoleLink, RoleLabel), s.joined(b, RoleLink, RoleLabel)
	if text == "" {
		return other == "" && links != "" && links == otherLinks
	}
	return (links == otherLinks || otherLinks == "") && sameText(text, other)
}

// sameText compares in NFC, and stops at the first difference.
func sameText(a, b string) bool {
	if a == b {
		return true
	}
	var x, y norm.Iter
	x.InitString(norm.NFC, a)
	y.InitString(norm.NFC, b)
	for !x.Done() && !y.Done() {
		if string(x.Next()) != string(y.Next()) {
			return false
		}
	}
	return x.Done() && y.Done()
}
