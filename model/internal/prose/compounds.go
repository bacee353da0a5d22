package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Words that are nearly always one half of a compound when a hyphen touches them.
var (
	firstHalves = setOf(`self well half cross middle twentieth nineteenth eighteenth twenty thirty forty
		fifty sixty seventy eighty ninety peut celui celle celles ceux lui elle elles eux demi grands vingt soixante
		porte après avant arrière sous quasi franco anglo judéo gréco gallo`)
	secondHalves = setOf(`même mêmes là il ils based known century related oriented driven specific
		induced winning selling making depth term scale level`)
	// endings make one word of a usual first half: selfish, porterait, vingtième.
	endings = setOf(`ish ishly ishness less lessly lessness ness ing ings ed es ly hood same way ways road
		roads word words bow fire over walk man men spring springs ième ièmes aine aines urge urges urgique
		ra rai rais rait raient ras rez rions rons ront ment ments feuille feuilles manteau manteaux faix
		age ages ager agé agée agés agées ageux ageuse crire crit traire trait
		phone phones phonie phile philes philie phobe phobes phobie manie`)
)

// A cutWord is the two sides of a hyphen at the end of a line.
type cutWord struct{ left, right string }

func (w cutWord) solid() string { return w.left + w.right }

func (w cutWord) hyphenated() string { return w.left + "-" + w.right }

// nearest leaves out the further parts of a compound, as a dictionary does.
func (w cutWord) nearest() cutWord {
	right, _, _ := strings.Cut(w.right, "-")
	return cutWord{left: w.left[strings.LastIndex(w.left, "-")+1:], right: right}
}

// A vocabulary is the words that are known to be spelt so, whatever their case.
type vocabulary map[string]bool

func vocabularyOf(texts ...string) vocabulary {
	v := vocabulary{}
	for _, text := range texts {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !isInWord(r) }) {
			v.add(word)
		}
	}
	return v
}

func (v vocabulary) add(word string) { v[compared(word)] = true }

// has takes a word's plural for the word.
func (v vocabulary) has(word string) bool {
	singular := strings.TrimSuffix(compared(word), "s")
	return v[singular] || v[singular+"s"]
}

func compared(word string) string {
	return strings.ReplaceAll(strings.ToLower(norm.NFC.String(word)), "\u2010", "-")
}

// isCompound goes by how the word is spelt elsewhere, and failing that by its shape.
func (v vocabulary) isCompound(w cutWord) bool {
	switch {
	case v.has(w.hyphenated()), v.has(w.nearest().hyphenated()):
		return true
	case v.has(w.solid()), compared(w.solid()) == "aujourd": // whose d is no word of its own
		return false
	}
	return w.looksCompound() || w.nearest().hasUsualHalf()
}

// looksCompound reports the likes of "arc-en-ciel", "Saint-Étienne" and "1914-1918".
func (w cutWord) looksCompound() bool {
	last, _ := utf8.DecodeLastRuneInString(norm.NFC.String(w.left))
	first, _ := utf8.DecodeRuneInString(w.right)
	return unicode.IsDigit(last) || unicode.IsDigit(first) ||
		unicode.IsUpper(last) != unicode.IsUpper(first) ||
		hasShortPart(w.hyphenated())
}

func (w cutWord) hasUsualHalf() bool {
	left, right := compared(w.left), compared(w.right)
	return firstHalves.has(left) && !endings.has(right) ||
		secondHalves.has(right) && !prefixes.has(left)
}

// prefixes make one word of a usual second half: unknown, debased.
var prefixes = setOf("un re de dis mis up down fore mid out cor inter")

// hasShortPart reports a compound with a small word inside it, or a single letter at an end.
// In "socio-éco-nomique" the last hyphen is only a line's; in "arc-en-ciel" it is not.
func hasShortPart(word string) bool {
	parts := strings.Split(word, "-")
	for i, part := range parts {
		inside := i > 0 && i < len(parts)-1
		if utf8.RuneCountInString(part) == 1 || inside && isLinkingWord(part) {
			return true
		}
	}
	return false
}

// isLinkingWord reports one that stands inside a compound, as in "arc-en-ciel".
func isLinkingWord(word string) bool {
	return joiningWords[english].has(word) || joiningWords[french].has(word) || word == "on"
}

// These are often half of a compound, and as often a syllable: "ex-wife", "example".
var (
	possibleFirstHalves = setOf(`non all high low long short full large small first second third two three four five
		ex anti post socio eux bien au`)
	possibleSecondHalves = setOf("like dependent independent free year old order dimensional being art ci être")
)

func mayStartCompound(word string) bool {
	return firstHalves.has(lower(word)) || possibleFirstHalves.has(lower(word))
}

func mayEndCompound(word string) bool {
	return secondHalves.has(lower(word)) || possibleSecondHalves.has(lower(word))
}
