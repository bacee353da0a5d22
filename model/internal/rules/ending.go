package rules

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

const noNext = -1

// A note is how the text of the current field ends, and what follows it.
type note struct {
	isRead bool
	// last indexes the subfield that ends the text; it is wholeField if there is no text.
	last   int
	ending prose.Ending
	// next indexes the following abstract with the same tag, or is noNext.
	next int
	// isTied says that $8 ties the field to a later part, and isSplit that it
	// goes on in the next field with no such tie.
	isTied, isSplit   bool
	isPlaceholder     bool
	hasStrayDelimiter bool
}

func (p *pass) readNote() *note {
	n := &p.note
	if n.isRead {
		return n
	}
	*n = note{isRead: true, last: wholeField, next: p.neighbour(1), hasStrayDelimiter: p.findStrayDelimiter()}
	for i, sub := range p.field.Subfields {
		if isText(p.role(i)) && !chars.IsBlank(sub.Value) {
			n.last = i
		}
	}
	if n.last == wholeField {
		return n
	}
	text := p.value(n.last)
	if n.last < len(p.field.Subfields)-1 {
		text = strings.TrimRight(text, " ") // a space before a delimiter is only a habit
	}
	n.ending = prose.EndingOf(text)
	n.isPlaceholder = p.isPlaceholder(text)
	n.isTied = p.isTied()
	n.isSplit = n.next != noNext && !n.isTied && !n.isPlaceholder && p.goesOn(p.field, text, n.ending, n.next)
	return n
}

// neighbour returns the index of the next abstract with the same tag or, with -1, of the one before.
func (p *pass) neighbour(step int) int {
	for position := p.position + step; position >= 0 && position < len(p.abstracts); position += step {
		if at := p.abstracts[position]; p.record.Fields[at].Tag == p.field.Tag {
			return at
		}
	}
	return noNext
}

// goesOn reports whether a field, whose text has some ending, is continued by field next.
func (p *pass) goesOn(f records.Field, text string, ending prose.Ending, next int) bool {
	following := p.record.Fields[next]
	rest := strings.TrimLeft(following.Get("a"), " ")
	if !prose.GoesOnIn(text, ending, rest) {
		return false
	}
	// A dash or a comma before the source leads to that.
	if ending.Kind != prose.Cut && p.standard.Source(f) != "" && prose.ContinuationLabel(rest) == 0 {
		return false
	}
	language, _, _ := p.standard.LanguageCode(f)
	otherLanguage, _, _ := p.standard.LanguageCode(following)
	isAdvice := f.Ind1 == standards.AdviceIndicator || following.Ind1 == standards.AdviceIndicator
	return !isAdvice && !records.Has(following, "3") && (language == otherLanguage || otherLanguage == "")
}

// isPart reports a field that is one part of a longer note.
func (p *pass) isPart() bool {
	if n := p.readNote(); n.isSplit || n.isTied {
		return true
	}
	if link, _ := sequence(p.field); link != "" {
		return true
	}
	previous := p.neighbour(-1)
	if previous == noNext {
		return false
	}
	f := p.record.Fields[previous]
	text := p.standard.Text(f)
	return p.goesOn(f, text, prose.EndingOf(text), p.at)
}

func (p *pass) isPlaceholder(text string) bool {
	// Before a link, a word such as "Résumé" is a proper introduction, and "None" is a content advice.
	return prose.IsPlaceholder(text) && prose.IsPlaceholder(p.standard.Text(p.field)) &&
		!records.Has(p.field, p.standard.Code(standards.RoleLink)) && p.field.Ind1 != standards.AdviceIndicator
}

// isTruncated reports a text that stops in mid-sentence, with nothing to continue it.
func (p *pass) isTruncated() bool {
	n := p.readNote()
	if n.ending.Kind != prose.Cut || n.isSplit || n.isTied || n.isPlaceholder || p.hasStrayDelimiter() {
		return false
	}
	// A few words may lead to the link or the source: "Reviewed in".
	const introduction = 100 // bytes
	return n.last == len(p.field.Subfields)-1 || len(p.value(n.last)) > introduction
}

var (
	onlyTemplate = messages.Say(
		"This is a placeholder, not a summary. Write one, or delete the field.",
		"Ceci est un texte d'attente, pas un résumé. Saisissez-en un, ou supprimez la zone.")
	stopsShort = messages.Say(
		"The text stops in mid-sentence. Complete it, or end it at its last whole sentence.",
		"Le texte s'arrête en pleine phrase. Complétez-le, ou arrêtez-le à la dernière phrase entière.")
)

var rulePlaceholder = &definition{
	Rule: Rule{
		ID:          "placeholder",
		Severity:    Warning,
		WaitsForEnd: true,
		Summary: messages.Say(
			"Only a placeholder",
			"Simple texte d'attente"),
		Explanation: messages.Say(
			"The field holds words from a template, such as Résumé anglais, or only says that there is no "+
				"summary.",
			"La zone contient une mention venue d'un modèle, telle que « Résumé anglais », ou dit seulement "+
				"qu'il n'y a pas de résumé."),
	},
	checks: checks{{field: checkPlaceholder}},
}

func checkPlaceholder(p *pass) {
	if n := p.readNote(); n.isPlaceholder {
		p.report(n.last, onlyTemplate)
	}
}

var ruleTruncated = &definition{
	Rule: Rule{
		ID:          "truncated",
		Severity:    Warning,
		WaitsForEnd: true,
		Summary: messages.Say(
			"The text stops in mid-sentence",
			"Texte tronqué en pleine phrase"),
		Explanation: messages.Say(
			"It ends in a word such as “the”, in part of a word, in an open bracket or at a length where vendors "+
				"cut their texts, and no field continues it.",
			"Il se termine par un mot tel que « des », par un début de mot, dans une parenthèse ouverte ou à la "+
				"longueur où coupe un fournisseur, et aucune zone ne le poursuit."),
	},
	checks: checks{{field: checkTruncated}},
}

func checkTruncated(p *pass) {
	if n := p.readNote(); p.isTruncated() {
		p.report(n.last, stopsShort, n.ending.Span)
	}
}
