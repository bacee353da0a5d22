package rules

import (
	"slices"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// A mention is where an abstract names its source.
type mention struct {
	subfield int
	chars.Span
}

// findMention looks for a source, given folded, in the source subfield and in a
// credit that closes the text. A name in the last sentence is not a credit.
func findMention(s *standards.Standard, f records.Field, source string) (mention, bool) {
	for i, sub := range f.Subfields {
		switch s.Definition.Role(sub.Code) {
		case standards.RoleSource:
			if prose.IndexOfWords(chars.Fold(sub.Value), source) >= 0 {
				return mention{subfield: i, Span: chars.Span{End: len(sub.Value)}}, true
			}
		case standards.RoleText, standards.RoleMoreText:
			if name, found := prose.CreditTo(sub.Value, source); found {
				return mention{subfield: i, Span: name}, true
			}
		}
	}
	return mention{}, false
}

// Strip returns the record without its abstracts, and the fields removed. With
// a source, only abstracts from that source go, ignoring case and accents.
func Strip(s *standards.Standard, r records.Record, source string) (records.Record, []records.Field) {
	source = chars.Fold(strings.TrimSpace(source))
	doomed := s.Abstracts(r)
	if source != "" {
		doomed = slices.DeleteFunc(doomed, func(i int) bool {
			_, found := findMention(s, r.Fields[i], source)
			return !found
		})
	}
	slices.Sort(doomed)
	var removed []records.Field
	for _, i := range doomed {
		removed = append(removed, r.Fields[i])
	}
	stripped := r
	for _, i := range slices.Backward(doomed) {
		edits, _ := s.Remove(stripped, i)
		var applies bool
		stripped, applies = stripped.Apply(edits...)
		if !applies {
			return r, nil
		}
	}
	orphans, _ := s.DropProvenance(r, stripped)
	stripped, _ = stripped.Apply(orphans...)
	return stripped, removed
}

var notFreeOfRights = messages.Say(
	"Electre's summaries are not free of rights. Use another source, or remove this one.",
	"Les résumés Electre ne sont pas libres de droits. Prenez une autre source, ou supprimez celui-ci.")

var ruleSourceRights = &definition{
	Rule: Rule{
		ID:       "source-rights",
		Severity: Warning,
		Summary: messages.Say(
			"A Sudoc summary comes from Electre",
			"Résumé Electre dans le Sudoc"),
		Explanation: messages.Say(
			"Sudoc takes only text that is free of rights, which Electre's is not. The rule reads $2 and a "+
				"credit at the end of the text.",
			"Le Sudoc n'admet que des textes libres de droits, ce que ne sont pas ceux d'Electre. La règle lit "+
				"$2 et une mention en fin de texte."),
	},
	checks: checks{{field: checkSourceRights, in: standardSet{standards.Sudoc}}},
}

func checkSourceRights(p *pass) {
	if m, found := findMention(p.standard, p.field, "electre"); found {
		p.report(m.subfield, notFreeOfRights, m.Span)
	}
}

var (
	giveSource     = messages.Say("Say where the summary comes from.", "Indiquez d'où vient le résumé.")
	sourceIsInText = wording{
		en: "The source is at the end of the text. It belongs in $%s.",
		fr: "La source figure à la fin du texte. Elle se note en $%s.",
	}
	moveSource = wording{en: "move “%s” to $%s", fr: "déplacer « %s » en $%s"}
)

var ruleSourceMissing = &definition{
	Rule: Rule{
		ID:       "source-missing",
		Severity: Warning,
		Summary: messages.Say(
			"The source is not given",
			"Source non indiquée"),
		Explanation: messages.Say(
			"Sudoc strongly recommends $2. For INTERMARC 830, where it is only preferred, this is a hint.",
			"Le Sudoc recommande fortement $2. Pour la zone 830 d'INTERMARC, où elle est seulement souhaitée, "+
				"c'est un conseil."),
		Fix: messages.Say(
			"moves a closing [Source : 4e de couv.] to $2",
			"déplace en $2 une mention finale telle que [Source : 4e de couv.]"),
	},
	checks: checks{
		{field: checkSourceGiven(Warning), in: standardSet{standards.Sudoc}},
		{field: checkSourceGiven(Hint), in: standardSet{standards.Intermarc}},
	},
}

func checkSourceGiven(severity Severity) func(*pass) {
	return func(p *pass) {
		code := p.standard.Code(standards.RoleSource)
		if records.Has(p.field, code) || p.severity(p.rule, severity) == Off {
			return
		}
		if source, moved, found := p.withSourceMoved(code); found {
			f := p.reportMissing(severity, code, sourceIsInText.with(code))
			f.offer(moveSource.with(source, code), p.replacing(moved))
			return
		}
		p.reportMissing(severity, code, giveSource)
	}
}

// withSourceMoved returns the source that closes the text, and the field with it in a subfield.
func (p *pass) withSourceMoved(code string) (source string, moved records.Field, found bool) {
	last := p.readNote().last
	if last == wholeField {
		return "", moved, false
	}
	text, source, found := prose.CutSource(p.value(last))
	if !found {
		return "", moved, false
	}
	moved = records.WithValue(p.field, last, text)
	if empty := records.SubfieldIndex(moved, code); empty >= 0 {
		return source, records.WithValue(moved, empty, source), true
	}
	return source, p.standard.Adding(moved, code, source), true
}
