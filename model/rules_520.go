package model

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func checkObsolete(p *pass) {
	for i, sub := range p.field.Subfields {
		if sub.Code != "z" || isBlank(sub.Value) {
			continue
		}
		f := p.report(ruleSubfieldObsolete, i, Say("$z is obsolete: the source now ends the text.",
			"$z est obsolète : la source se met à la fin du texte."))
		if text := p.field.index("a"); text >= 0 {
			joined := strings.TrimSpace(p.field.Subfields[text].Value) + " " + strings.TrimSpace(sub.Value)
			f.offer(Say("append it to $a", "la reporter à la fin de $a"), p.replacing(p.field.with(text, joined).without(i)))
		}
	}
}

// stopScripts end a sentence with a full stop.
var stopScripts = []*unicode.RangeTable{unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Hebrew, unicode.Arabic, unicode.Hangul, unicode.Georgian}

func checkFinalPunctuation(p *pass) {
	if form := p.record.leaderAt(18); form == 'c' || form == 'n' || p.field.has("2") || isContinued(p) {
		return
	}
	last := -1
	for i, sub := range p.field.Subfields {
		if (sub.Code == "a" || sub.Code == "b" || sub.Code == "c") && !isBlank(sub.Value) {
			last = i
		}
	}
	if last < 0 {
		return
	}
	value := p.field.Subfields[last].Value
	text := strings.TrimRightFunc(value, func(r rune) bool { return unicode.IsSpace(r) || isHidden(r) || isDirectionMark(r) })
	base := strings.TrimRightFunc(text, unicode.IsMark)
	final, size := utf8.DecodeLastRuneInString(base)
	if !isAlphanumeric(final) && !strings.ContainsRune(",;:", final) || unicode.In(final, unicode.Thai, unicode.Lao) ||
		final == ';' && (endsWithEntity(text) || unicode.Is(unicode.Greek, lastLetter(text))) { // ";" is the Greek question mark
		return
	}
	message := Say("End the note with a full stop or another mark.", "Terminez la note par un point ou un autre signe.")
	// A catalogue that makes links of addresses could take the stop into one.
	word := text[strings.LastIndexFunc(text, unicode.IsSpace)+1:]
	isAddress := strings.Contains(word, "://") || strings.HasPrefix(word, "www.") || strings.Contains(word, "?") && strings.Contains(word, "=")
	if isAddress {
		message = Say("The note ends in an address, with no final mark. An address is better in $u.",
			"La note se termine par une adresse, sans ponctuation finale. Une adresse a sa place en $u.")
	}
	f := p.report(ruleFinalPunctuation, last, message, Span{len(base) - size, len(text)})
	if letter := lastLetter(text); isAlphanumeric(final) && (letter == 0 || unicode.In(letter, stopScripts...)) {
		f.repair(!isAddress, Say("add a full stop", "ajouter un point"), p.setting(last, text+"."+value[len(text):]))
	}
}

func lastLetter(text string) rune {
	if i := strings.LastIndexFunc(text, unicode.IsLetter); i >= 0 {
		return runeAt(text, i)
	}
	return 0
}

func endsWithEntity(text string) bool {
	i := strings.LastIndexByte(text, '&')
	return i >= 0 && len(entityAt(text[i:])) == len(text)-i
}

// sequence reads a $8 of type x, which numbers the parts of a split note.
func sequence(f Field) (link string, n int) {
	for _, value := range f.values("8") {
		if numbers, ok := strings.CutSuffix(value, `\x`); ok {
			link, part, _ := strings.Cut(numbers, ".")
			n, _ = strconv.Atoi(part)
			return link, n
		}
	}
	return "", 0
}

func isContinued(p *pass) bool {
	link, n := sequence(p.field)
	return link != "" && slices.ContainsFunc(p.abstracts, func(i int) bool {
		otherLink, m := sequence(p.record.Fields[i])
		return otherLink == link && m > n
	})
}

func checkTypedConstant(p *pass) {
	i := p.field.index("a")
	if i < 0 || p.field.Ind1 == "8" {
		return
	}
	text := p.field.Subfields[i].Value
	colon := strings.IndexByte(head(text, 40), ':')
	if colon < 0 {
		return
	}
	typed := strings.TrimSpace(Fold(text[:colon]))
	for _, v := range p.definition.Indicators[0] {
		if !v.constant || typed != Fold(v.Name.en) && typed != Fold(v.Name.fr) {
			continue
		}
		fixed := p.field.with(i, strings.TrimLeftFunc(text[colon+1:], unicode.IsSpace))
		fixed.Ind1 = v.Value
		p.report(ruleConstantTyped, i, Say("The catalogue adds this label itself, from the first indicator.",
			"Le catalogue ajoute lui-même cette mention, d'après le premier indicateur."), Span{0, colon + 1}).
			offer(Say("remove it and choose %s", "la retirer et choisir %s", v.Name), p.replacing(fixed))
		return
	}
}

func checkAdviceSource(p *pass) {
	i := p.field.index("2")
	if i < 0 || p.field.Ind1 == adviceIndicator || !p.field.has("2") {
		return
	}
	source, moved := p.field.Subfields[i].Value, p.field.without(i)
	if at := moved.index("c"); at >= 0 {
		moved = moved.with(at, moved.Subfields[at].Value+" ; "+source)
	} else {
		moved = p.definition.adding(moved, "c", source)
	}
	p.report(ruleAdviceSource, i, Say("$2 is for the scheme of a content advice. The source of a summary goes in $c.",
		"$2 est réservée au système d'un avis sur le contenu. La source d'un résumé se note en $c.")).
		offer(Say("move it to $c", "la déplacer en $c"), p.replacing(moved))
}
