package rules

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var (
	isObsolete = messages.Say(
		"$z is obsolete: the source now ends the text.",
		"$z est obsolète : la source se met à la fin du texte.")
	appendTo = wording{en: "append it to $%s", fr: "la reporter à la fin de $%s"}
)

var ruleSubfieldObsolete = &definition{
	Rule: Rule{
		ID:       "subfield-obsolete",
		Severity: Warning,
		Summary: messages.Say(
			"520 $z is obsolete",
			"La sous-zone 520 $z est obsolète"),
		Explanation: messages.Say(
			"Since 1990 the source of the note is part of its text.",
			"Depuis 1990, la source de la note fait partie de son texte."),
		Fix: messages.Say(
			"appends it to the last of $a and $b",
			"la reporte à la fin de la dernière des sous-zones $a et $b"),
	},
	checks: checks{{field: checkObsolete, in: standardSet{standards.MARC21}}},
}

func checkObsolete(p *pass) {
	for i, sub := range p.field.Subfields {
		if sub.Code != "z" || chars.IsBlank(sub.Value) {
			continue
		}
		f := p.report(i, isObsolete)
		if last := p.readNote().last; last != wholeField {
			joined := strings.TrimSpace(p.value(last)) + " " + strings.TrimSpace(sub.Value)
			fixed := records.Without(records.WithValue(p.field, last, joined), i)
			f.offer(appendTo.with(p.field.Subfields[last].Code), p.replacing(fixed))
		}
	}
}

var (
	isForAdvice = messages.Say(
		"$2 is for the scheme of a content advice. The source of a summary goes in $c.",
		"$2 est réservée au système d'un avis sur le contenu. La source d'un résumé se note en $c.")
	moveToSource = messages.Say("move it to $c", "la déplacer en $c")
)

var ruleAdviceSource = &definition{
	Rule: Rule{
		ID:       "advice-source",
		Severity: Warning,
		Summary: messages.Say(
			"520 $2 outside a content advice",
			"520 $2 hors d'un avis sur le contenu"),
		Explanation: messages.Say(
			"$2 is the code of a rating scheme and is never displayed. Who supplied the text goes in $c.",
			"$2 est le code d'un système de classification et n'est jamais affichée. La source du texte se note "+
				"en $c."),
		Fix: messages.Say(
			"moves it to $c",
			"la déplace en $c"),
	},
	checks: checks{{field: checkAdviceSource, in: standardSet{standards.MARC21}}},
}

func checkAdviceSource(p *pass) {
	i := records.SubfieldIndex(p.field, "2")
	if i < 0 || p.field.Ind1 == standards.AdviceIndicator || !records.Has(p.field, "2") {
		return
	}
	source, moved := p.value(i), records.Without(p.field, i)
	if at := records.SubfieldIndex(moved, "c"); at >= 0 {
		moved = records.WithValue(moved, at, moved.Subfields[at].Value+" ; "+source)
	} else {
		moved = p.standard.Adding(moved, "c", source)
	}
	p.report(i, isForAdvice).offer(moveToSource, p.replacing(moved))
}
