package model

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// checkCharacters runs the rules on the characters of each subfield.
func checkCharacters(p *pass) {
	for i, sub := range p.field.Subfields {
		if isBlank(sub.Value) || sub.Code == localSubfield.Code {
			continue
		}
		role, kinds := p.definition.Role(sub.Code), kindsOfBytes(sub.Value)
		hasWords := role != RoleCoded && role != RoleControl
		// Garbled text holds controls and soft hyphens that the other rules must leave to its repair.
		var garbled []garble
		if kinds&beyondASCII != 0 {
			garbled = findMojibake(sub.Value)
			checkMojibake(p, i, garbled)
		}
		if kinds&mayBeControl != 0 {
			checkControls(p, i, garbled)
		}
		if hasWords {
			checkSpacing(p, i)
		}
		if hasWords && kinds&beyondASCII != 0 {
			checkInvisible(p, i, garbled)
		}
		if role.IsProse() && kinds&opensMarkup != 0 {
			checkMarkup(p, i)
		}
	}
}

func checkControls(p *pass, i int, garbled []garble) {
	text := p.field.Subfields[i].Value
	var breaks, others []repair
	for at := nextOf(mayBeControl, text, 0); at < len(text); at = nextOf(mayBeControl, text, at+1) {
		r := runeAt(text, at)
		if !unicode.IsControl(r) && !isBreak(r) || isNonSort(r) || isGarbled(garbled, at) {
			continue
		}
		span := Span{at, at + utf8.RuneLen(r)}
		if isBreak(r) {
			breaks = append(breaks, repair{span, "\n"})
		} else {
			others = append(others, repair{Span: span})
		}
	}
	if len(breaks) > 0 {
		// Only the breaks found are replaced: a garbled letter may hold U+0085.
		fixed := repaired(text, joinBreaks(text, breaks))
		p.report(ruleControlCharacter, i, Say("A field is one paragraph, with no line break or tab.",
			"Une zone forme un seul paragraphe, sans saut de ligne ni tabulation."), spansOf(breaks)...).
			repair(true, Say("put a space instead", "remplacer par une espace"), p.setting(i, fixed))
	}
	if len(others) > 0 {
		p.report(ruleControlCharacter, i, Say("The control character U+%04X has no place in a text. Check the words around it.",
			"Le caractère de contrôle U+%04X n'a pas sa place dans un texte. Vérifiez les mots voisins.", runeAt(text, others[0].Start)), spansOf(others)...).
			offer(Say("remove the character", "supprimer le caractère"), p.setting(i, repaired(text, others)))
	}
}

// joinBreaks widens breaks over the spaces around them and makes each run one
// space, or nothing at either end of the text.
func joinBreaks(text string, breaks []repair) []repair {
	var runs []repair
	for _, b := range breaks {
		start, end := len(strings.TrimRight(text[:b.Start], " ")), len(text)-len(strings.TrimLeft(text[b.End:], " "))
		if n := len(runs); n > 0 && start <= runs[n-1].End {
			start, runs = runs[n-1].Start, runs[:n-1]
		}
		run := repair{Span{start, end}, " "}
		if start == 0 || end == len(text) {
			run.with = ""
		}
		runs = append(runs, run)
	}
	return runs
}

func checkSpacing(p *pass, i int) {
	if !p.wants(ruleSpacing) {
		return
	}
	text := p.field.Subfields[i].Value
	start, end := len(text)-len(strings.TrimLeft(text, " ")), len(strings.TrimRight(text, " "))
	var extra []repair
	message := Say("Doubled space.", "Espace double.")
	if start > 0 {
		extra, message = append(extra, repair{Span: Span{0, start}}), Say("Space at the start.", "Espace au début.")
	}
	for at := start; ; {
		n := strings.Index(text[at:end], "  ")
		if n < 0 {
			break
		}
		from := at + n
		at = len(text) - len(strings.TrimLeft(text[from:], " "))
		extra = append(extra, repair{Span{from, at}, " "})
	}
	if end < len(text) {
		if extra = append(extra, repair{Span: Span{end, len(text)}}); len(extra) == 1 {
			message = Say("Space at the end.", "Espace à la fin.")
		}
	}
	if len(extra) > 0 {
		p.report(ruleSpacing, i, message, spansOf(extra)...).
			repair(true, Say("tidy the spaces", "retirer les espaces en trop"), p.setting(i, repaired(text, extra)))
	}
}

// unspacedScripts mark the ends of words with a zero-width space.
var unspacedScripts = []*unicode.RangeTable{unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan}

func checkInvisible(p *pass, i int, garbled []garble) {
	if !p.wants(ruleInvisible) {
		return
	}
	text := p.field.Subfields[i].Value
	var found []repair
	for at, r := range text {
		if r < softHyphen {
			continue
		}
		span := Span{at, at + utf8.RuneLen(r)}
		switch {
		case r >= 'ﬀ' && r <= 'ﬆ':
			found = append(found, repair{span, norm.NFKC.String(string(r))})
		case isHidden(r) && !isGarbled(garbled, at) && !unicode.In(runeBefore(text, at), unspacedScripts...),
			(r == 0x200C || r == 0x200D) && unicode.Is(unicode.Latin, runeBefore(text, at)) && unicode.Is(unicode.Latin, runeAt(text, span.End)):
			found = append(found, repair{Span: span})
		}
	}
	if len(found) == 0 {
		return
	}
	message := Say("An invisible character keeps a search from finding this word.", "Un caractère invisible empêche de trouver ce mot.")
	if found[0].with != "" {
		message = Say("A ligature keeps a search from finding this word.", "Une ligature empêche de trouver ce mot.")
	}
	p.report(ruleInvisible, i, message, spansOf(found)...).
		repair(true, Say("write plain letters", "rétablir des lettres simples"), p.setting(i, repaired(text, found)))
}

func isGarbled(garbled []garble, at int) bool {
	_, found := slices.BinarySearchFunc(garbled, at, func(g garble, at int) int {
		switch {
		case g.End <= at:
			return -1
		case g.Start > at:
			return 1
		}
		return 0
	})
	return found
}
