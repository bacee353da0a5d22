package prose

import (
	"iter"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/chars"
)

type wordSet func() map[string]bool

// setOf builds the set at its first use, since most runs need few of them.
func setOf(words string) wordSet {
	return sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for word := range strings.FieldsSeq(words) {
			set[word] = true
		}
		return set
	})
}

func (s wordSet) has(word string) bool { return s != nil && s()[word] }

// A textLanguage is a language, as far as the finders need to know.
type textLanguage int

const (
	unknownLanguage textLanguage = iota
	english
	french
	otherLanguage
)

// joiningWords call for more words: no sentence of their language ends in one.
var joiningWords = map[textLanguage]wordSet{
	english: setOf(`the a an and or but nor of to with for by from in at as into onto between among during than
		that which whose whom its their our your my is are was were has including via whether because although
		while these such`),
	french: setOf(`le la les un une des du de au aux et ou mais ni à dans par pour sur sous chez vers entre en que
		qui dont ce cet cette ces sa ses leur leurs notre nos votre vos ma mes est sont ont ne se il ils avec
		sans lorsque puisque parce afin`),
	otherLanguage: setOf(`und oder der die den dem eines einer einem eine von für im zum zur dass sowie el los las del
		y con una unos por para sus della delle degli dei nella nel che di e gli uma um da do dos em com het een
		van og och av`),
}

// languagesOfWords gives the languages that have each joining word.
var languagesOfWords = sync.OnceValue(func() map[string][]textLanguage {
	byWord := map[string][]textLanguage{}
	for language, words := range joiningWords {
		for word := range words() {
			byWord[word] = append(byWord[word], language)
		}
	}
	return byWord
})

// commonWords are the other short words that a sentence seldom ends in, and often starts with.
var commonWords = setOf(`on about over under through after before within without against across upon towards toward
	this those his her he she it they we you i there here who what when where how why if since so also both each
	every some many most any not no be been being have had will would can could may might should must very then
	however yet thus son mon ton je nous vous elle elles comme quand si où car donc puis plus très tout tous toute
	toutes depuis après avant pendant selon ainsi alors enfin cependant das ein ist mit zu auf`)

// isFunctionWord reports an article, a preposition or the like, in any of the languages.
func isFunctionWord(word string) bool {
	word = lower(word)
	return IsJoiningWord(word) || commonWords.has(word)
}

// languageOf goes by the joining words near the end of a text.
func languageOf(text string) textLanguage {
	const enough = 400 // bytes
	text = tail(text, enough)
	var hits [otherLanguage + 1]int
	words := 0
	for word := range wordsOf(text) {
		words++
		if len(word) > len("including") {
			continue
		}
		for _, language := range languagesOfWords()[lower(word)] {
			hits[language]++
		}
	}
	best := unknownLanguage
	for language, n := range hits {
		if n > hits[best] {
			best = textLanguage(language)
		}
	}
	// Many languages have an "a" or a "de". In English and French, one word in three is a joining word.
	if best != unknownLanguage && 12*hits[best] < words {
		return otherLanguage
	}
	// Spanish and Italian share de, la, en and un with French, which shares little with them.
	if best == french && 3*hits[otherLanguage] >= hits[french] {
		return otherLanguage
	}
	return best
}

func isEnglishOrFrench(text string) bool {
	language := languageOf(text)
	return language == english || language == french
}

func isASCIILetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return isASCIILetter(byte(r))
	}
	return unicode.IsLetter(r) || unicode.IsMark(r)
}

// wordsOf yields each run of letters.
func wordsOf(text string) iter.Seq[string] {
	return strings.FieldsFuncSeq(text, func(r rune) bool { return !isWordRune(r) })
}

// wordBefore returns the letters that end at an offset.
func wordBefore(text string, at int) string {
	start := at
	for start > 0 && isASCIILetter(text[start-1]) {
		start--
	}
	if start > 0 && text[start-1] >= utf8.RuneSelf {
		start = len(strings.TrimRightFunc(text[:start], isWordRune))
	}
	return text[start:at]
}

// wordAt returns the letters that start at an offset.
func wordAt(text string, at int) string {
	return text[at : len(text)-len(strings.TrimLeftFunc(text[at:], isWordRune))]
}

// tokenAround returns what stands between the spaces on each side of an offset.
func tokenAround(text string, at int) string {
	const longest = 200 // bytes on each side
	before, after := tail(text[:at], longest), chars.Head(text[at:], longest)
	start := at - len(before) + strings.LastIndexAny(before, " \n") + 1
	if n := strings.IndexAny(after, " \n"); n >= 0 {
		after = after[:n]
	}
	return text[start : at+len(after)]
}

// isAddress reports a token that is a web or mail address, a path or a piece of code.
func isAddress(token string) bool {
	return strings.Contains(token, "://") || strings.Contains(token, "www.") || strings.ContainsAny(token, `@=_\`) ||
		strings.Contains(token, "/") && strings.Contains(strings.Split(token, "/")[0], ".")
}

// lower also composes, so that a word is found in a list however it is stored.
func lower(word string) string {
	word = strings.ToLower(word)
	if strings.IndexByte(word, 0xCC) < 0 { // it starts the accents that are stored apart
		return word
	}
	return norm.NFC.String(word)
}

func startsLower(text string) bool { return unicode.IsLower(chars.RuneAt(text, 0)) }

func startsUpper(text string) bool { return unicode.IsUpper(chars.RuneAt(text, 0)) }

func isLowerCase(word string) bool {
	return startsLower(word) && !strings.ContainsFunc(word, unicode.IsUpper)
}

// isCapitalised reports a word whose only capital is its first letter.
func isCapitalised(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first) && !strings.ContainsFunc(word[size:], unicode.IsUpper)
}

// letterCount leaves out accents that are stored apart.
func letterCount(word string) int {
	n := 0
	for _, r := range word {
		if !unicode.IsMark(r) {
			n++
		}
	}
	return n
}

// tail returns at most the last n bytes of text, cut between runes.
func tail(text string, n int) string {
	if len(text) <= n {
		return text
	}
	return text[len(chars.Head(text, len(text)-n)):]
}

// offsetsOf yields where each of the characters stands in a text.
func offsetsOf(text, characters string) iter.Seq2[int, rune] {
	return func(yield func(int, rune) bool) {
		var starts [256]bool
		for at := range characters {
			starts[characters[at]] = true
		}
		for at := nextOf(&starts, text, 0); at < len(text); at = nextOf(&starts, text, at+1) {
			r := chars.RuneAt(text, at)
			if (r < utf8.RuneSelf || strings.ContainsRune(characters, r)) && !yield(at, r) {
				return
			}
		}
	}
}

// nextOf returns the offset of the first byte of a set from an offset, or len(text).
func nextOf(set *[256]bool, text string, at int) int {
	for at < len(text) && !set[text[at]] {
		at++
	}
	return at
}

func isOneOf(r rune, characters string) bool { return r != 0 && strings.ContainsRune(characters, r) }

// IsJoiningWord reports an article, a preposition or a conjunction, given in lower case.
func IsJoiningWord(word string) bool { return languagesOfWords()[word] != nil }
