package prose

import (
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

// A usual credit is made of provenanceWords alone, and has one of the origins.
var (
	origins = setOf(`publisher publishers jacket cover container author authors website flap preface foreword
		introduction distributor vendor producer editeur editeurs editrice auteur auteurs autrice couverture couv
		jaquette rabat electre decitre babelio wikipedia amazon`)
	provenanceWords = setOf(`provided supplied adapted taken by from the of s back front dust book inside page p
		description summary abstract note web site com fr org e eme quatrieme de du d l la le par apres selon extrait
		resume presentation fourni fournie texte source mot argumentaire internet`)
)

// IsUsualSource reports a source in the usual words, such as "4e de couverture" or "Provided by publisher".
func IsUsualSource(source string) bool {
	hasOrigin := false
	for word := range wordsOf(chars.Fold(source)) {
		if !origins.has(word) && !provenanceWords.has(word) {
			return false
		}
		hasOrigin = hasOrigin || origins.has(word)
	}
	return hasOrigin
}

// CreditedSource returns the name in a credit that plainly closes a text, or "".
func CreditedSource(text string) string {
	if !endsInCredit(text) {
		return ""
	}
	c, _ := closingCredit(text)
	name := text[c.Name.Start:c.Name.End]
	if c.Copyright {
		return strings.Trim(name, "0123456789 ,.") // the year is not part of who holds the rights
	}
	return name
}

// endsInCredit reports a credit that is plainly one, and whole.
func endsInCredit(text string) bool {
	c, found := closingCredit(text)
	if !found {
		return false
	}
	if c.Labelled || IsUsualSource(text[c.Name.Start:c.Name.End]) {
		return true
	}
	isAfterDash := strings.ContainsAny(text[c.Start:c.Name.Start], "-–—")
	first := chars.RuneAt(text, c.Name.Start)
	return isAfterDash && isAfterSentence(text[:c.Start]) && !unicode.IsLower(first) &&
		!isDialogue(text, c) && len(Unclosed(text[c.Name.Start:])) == 0
}

// isDialogue reports a dash like others before it, which opens a reply or an item of a list.
func isDialogue(text string, c credit) bool {
	if isOneOf(chars.RuneBefore(text, c.Start), `"”»`) {
		return false
	}
	return strings.Contains(text[:c.Start], "."+text[c.Start:c.Name.Start])
}

// creditEnds are the common words that close a credit, beside the origins.
var creditEnds = setOf(`description summary abstract synopsis note notes site page pages web com org net fr
	reserved reserves information catalog catalogue verso label sleeve insert box case blurb review record
	book screen ii iii iv`)

// endsInWholeCredit reports a credit that has not itself been cut, and is not the start of a sentence.
func endsInWholeCredit(text string) bool {
	if !endsInCredit(text) {
		return false
	}
	c, _ := closingCredit(text)
	name := text[c.Name.Start:c.Name.End]
	word := wordBefore(name, len(name))
	folded := chars.Fold(word)
	switch {
	case text[c.Start:c.Name.Start] == " " && isArticle(wordAt(name, 0)):
		return false // "It is good. The author"
	case word == "", origins.has(folded), creditEnds.has(folded):
		return true
	}
	return startsUpper(word) && letterCount(word) > 1 && !provenanceWords.has(folded)
}

func isArticle(word string) bool { return word == "The" || word == "L" || word == "Le" || word == "La" }

// WithoutCredit returns a text without the credit that closes it, nor the quotation marks that go with one.
func WithoutCredit(text string) (bare string, hadCredit bool) {
	end := creditStart(text)
	if end <= 0 {
		return text, false
	}
	bare = strings.TrimSpace(text[:end])
	for _, marks := range [][2]string{{`"`, `"`}, {"“", "”"}, {"«", "»"}} {
		inside, opens := strings.CutPrefix(strings.TrimSuffix(bare, "."), marks[0])
		inside, closes := strings.CutSuffix(inside, marks[1])
		if opens && closes {
			return strings.TrimSpace(inside), true
		}
	}
	return bare, true
}

// creditStart returns where the text proper ends, or -1 if no credit follows it.
func creditStart(text string) int {
	from := len(text) - len(tail(text, longestCredit))
	if sign := strings.Index(text[from:], "©"); sign >= 0 {
		// A name may stand before the sign, and a sentence after it: "Electre © 2014. Tous droits réservés."
		before := strings.TrimRight(text[:from+sign], spaces+"([-–—")
		name := wordBefore(before, len(before))
		if name != "" && isAfterSentence(strings.TrimSuffix(before, name)) {
			return len(before) - len(name)
		}
		return len(before)
	}
	if !endsInCredit(text) {
		return -1
	}
	c, _ := closingCredit(text)
	return c.Start
}
