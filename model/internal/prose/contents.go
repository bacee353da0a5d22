package prose

import (
	"strconv"
	"strings"

	"epitome/model/internal/chars"
)

var contentsHeadings = []string{
	"sommaire", "au sommaire", "table des matieres", "contient", "table of contents", "contents", "partial contents",
	"machine generated contents note",
}

// A list has at least fewestTitles, and longestTitle is a size in bytes.
const fewestTitles, longestTitle = 4, 150

// IsContentsList reports a text that lists the parts of a book.
func IsContentsList(text string) bool {
	text = strings.TrimSpace(text)
	if text == "" {
		return false
	}
	return hasContentsHeading(text) || isNumberedList(text) || isDashedList(text, "--") || isDashedList(text, ".- ") ||
		isLooseList(text, " - ") || isLooseList(text, " – ")
}

func hasContentsHeading(text string) bool {
	if !isOneOf(rune(text[0]), "SsTtCcAPM") {
		return false
	}
	opening := chars.Fold(chars.Head(text, 40))
	for _, heading := range contentsHeadings {
		rest, opens := strings.CutPrefix(opening, heading)
		rest = strings.TrimSpace(rest)
		if opens && (strings.HasPrefix(rest, ":") || strings.HasPrefix(rest, "1.")) {
			return true
		}
	}
	return false
}

// isNumberedList reports a text that is short titles from its start: "1. Mills 2. Steam", "Chapter 1: Mills".
func isNumberedList(text string) bool {
	const longest = 80 // bytes; a numbered sentence is a finding of a paper
	label, _, found := strings.Cut(chars.Head(text, len("Chapitre 1")), "1")
	if !found || label != "" && !partNames.has(lower(strings.TrimSpace(label))) {
		return false
	}
	rest := text[len(label):]
	for n := 2; n <= fewestTitles; n++ {
		var title string
		title, rest, found = strings.Cut(rest, " "+label+strconv.Itoa(n))
		if !found || len(title) > longest || !isOneOf(chars.RuneAt(rest, 0), ".: ") ||
			!startsUpper(strings.TrimLeft(rest, ".:- ")) {
			return false
		}
	}
	return true
}

var partNames = setOf("chapter chapitre part partie section introduction preface préface foreword prologue volume tome")

// isDashedList reports titles between dashes. A sentence may have a pair of dashes
// too, but goes on in lower case after them, and a dash after a quotation gives its source.
func isDashedList(text, dash string) bool {
	if strings.Count(text, dash) < fewestTitles-1 {
		return false
	}
	parts := strings.Split(text, dash)
	if IsUsualSource(parts[len(parts)-1]) {
		return false
	}
	titles := 0
	for _, part := range parts {
		part = strings.TrimSpace(part)
		isQuoted := isOneOf(chars.RuneBefore(part, len(part)), `"”»`) && endsInMark(part)
		if part != "" && len(part) <= longestTitle && !startsLower(part) && !isQuoted {
			titles++
		}
	}
	// "Artists: A -- B" lists something else, and a paragraph before the list makes it a summary.
	isLabelled := strings.Contains(chars.Head(parts[0], 20), ":") && !partNames.has(lower(wordAt(text, 0)))
	return titles >= fewestTitles && 10*titles >= 8*len(parts) && len(parts[0]) <= longestTitle && !isLabelled
}

// isLooseList reports titles between single dashes, which also open replies and so must follow no sentence.
func isLooseList(text, dash string) bool {
	return strings.Count(text, dash) >= fewestTitles && lastSentence(text) == 0 && !strings.Contains(text, "."+dash) &&
		!strings.Contains(text, ":"+dash) && isDashedList(text, dash)
}
