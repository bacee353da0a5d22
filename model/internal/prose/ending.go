package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

// EndingKind says whether a text is finished.
type EndingKind int

// The ways in which a text ends. All but Closed and Cut want a final mark.
const (
	Closed   EndingKind = iota // in a mark, or in a script that has none
	Cut                        // in mid-sentence
	Pausing                    // in a comma, a colon or a semicolon
	Unsure                     // in a word, with some sign that it may go on
	Linking                    // in an address
	Credited                   // in a credit, such as --Back cover
	Brief                      // as one short sentence that nothing shows to be unfinished
)

// Ending is how a text ends.
type Ending struct {
	Kind EndingKind
	// Span is the last word of a cut text, and the last character of any other.
	chars.Span
}

const (
	sentenceMarks = ".!?…。！？"
	closingMarks  = `)]"'”’»›`
	// briefLength is that of the longest note, in bytes, that is taken for finished at sight.
	briefLength = 240
)

// EndingOf judges the end of a text.
func EndingOf(whole string) Ending {
	text := strings.TrimRightFunc(whole, isUnseen)
	base := strings.TrimRightFunc(text, unicode.IsMark)
	final, size := utf8.DecodeLastRuneInString(base)
	last := chars.Span{Start: len(base) - size, End: len(text)}
	if cut, isCut := cutBeforeMark(text, final); isCut {
		return Ending{Kind: Cut, Span: cut}
	}
	if isClosedBy(text, final) {
		return Ending{Kind: Closed, Span: last}
	}
	if endsInAddress(text) && chars.IsAlphanumeric(final) {
		return Ending{Kind: Linking, Span: last}
	}
	word := wordBefore(text, len(text))
	if isCut(whole, text, word) {
		last.Start = min(last.Start, len(text)-len(word))
		return Ending{Kind: Cut, Span: last}
	}
	switch {
	case !chars.IsAlphanumeric(final):
		return Ending{Kind: Pausing, Span: last}
	case mayCallForMore(text, word):
		return Ending{Kind: Unsure, Span: last}
	case endsInWholeCredit(text):
		return Ending{Kind: Credited, Span: last}
	case endsInCredit(text), endsInBrokenTag(text):
		return Ending{Kind: Unsure, Span: last}
	case strings.HasSuffix(whole, " "), len(text) > briefLength, lastSentence(text) > 0, startsLower(text),
		len(Unclosed(text)) > 0:
		return Ending{Kind: Unsure, Span: last}
	}
	return Ending{Kind: Brief, Span: last}
}

func isUnseen(r rune) bool {
	return unicode.IsSpace(r) || chars.IsHidden(r) || chars.IsDirectionMark(r)
}

func isClosedBy(text string, final rune) bool {
	switch final {
	case ';': // also the Greek question mark
		return endsInEntity(text) || unicode.Is(unicode.Greek, LastLetter(text))
	case ',', ':':
		return false
	}
	return !chars.IsAlphanumeric(final) || final > 0xFF && unicode.In(final, unicode.Thai, unicode.Lao)
}

// LastLetter returns the last letter of a text, or 0.
func LastLetter(text string) rune {
	if i := strings.LastIndexFunc(text, unicode.IsLetter); i >= 0 {
		return chars.RuneAt(text, i)
	}
	return 0
}

func endsInAddress(text string) bool {
	token := text[strings.LastIndexByte(text, ' ')+1:]
	host, _, hasPath := strings.Cut(token, "/")
	isSite := hasPath && strings.Contains(host, ".") && nameEndings.has(wordBefore(host, len(host)))
	return isSite || strings.Contains(token, "://") || strings.Contains(token, "www.") ||
		strings.Contains(token, "@") || strings.Contains(token, "?") && strings.Contains(token, "=")
}

// leadingWords mostly come before another: adjectives, and verbs that want an object.
var leadingWords = setOf(`different various several other certain new main major following particular specific
	possible include includes included contains containing using called named titled entitled determine examine
	investigate describe describes provide provides present presents show shows explores examines discusses like
	plusieurs différents différentes divers diverses certains certaines quelques chaque notamment`)

// mayCallForMore reports a last word that could be a function word, or what is left of a word.
func mayCallForMore(text, word string) bool {
	before := text[:len(text)-len(word)]
	if !isLowerCase(word) || !strings.HasSuffix(before, " ") && !isAfterElision(before) {
		return false
	}
	// The function words of other languages are not listed, but they are short, or follow a comma.
	const longestFunctionWord = 5
	mayJoin := letterCount(word) <= longestFunctionWord || strings.HasSuffix(before, ", ")
	if mayJoin && !isEnglishOrFrench(text) && strings.Count(before, " ") > 3 {
		return true
	}
	return isFunctionWord(word) && word != "son" || letterCount(word) <= 2 || leadingWords.has(lower(word)) ||
		isStem(word, english) || isStem(word, french)
}

// abbreviations are followed by a stop and a name without ending a sentence.
var abbreviations = setOf(`mr mrs ms dr prof st ste mt ft jr sr rev gen col capt lt gov sen hon vs no vol ed ph
	mme mlle mgr cf eq fig pp ca`)

// lastSentence returns the offset of the last sentence of a text.
func lastSentence(text string) int {
	for end := len(text); ; {
		mark := lastSentenceMark(text[:end])
		if mark < 0 {
			return 0
		}
		_, size := utf8.DecodeRuneInString(text[mark:])
		rest := strings.TrimLeft(text[mark+size:], closingMarks+" \u00a0\n0")
		word := wordBefore(text, mark)
		isAbbreviation := text[mark] == '.' && (letterCount(word) == 1 || abbreviations.has(lower(word)))
		if next := chars.RuneAt(rest, 0); !isAbbreviation && (unicode.IsUpper(next) || isOneOf(next, "“«(")) {
			return len(text) - len(rest)
		}
		end = mark
	}
}

func lastSentenceMark(text string) int {
	for at := len(text) - 1; at >= 0; at-- {
		b := text[at]
		if b == '.' || b == '!' || b == '?' || b >= 0xE2 && isOneOf(chars.RuneAt(text, at), sentenceMarks) {
			return at
		}
	}
	return -1
}

// endsInMark reports a text that is set off from whatever follows it.
func endsInMark(text string) bool {
	text = strings.TrimRight(text, closingMarks+" \u00a0*")
	return isOneOf(chars.RuneBefore(text, len(text)), sentenceMarks+",;:-–—、，；：")
}

// HasOpenBracket reports a last sentence in which a bracket is still open.
func HasOpenBracket(text string) bool {
	if strings.IndexByte(text, '(') < 0 && strings.IndexByte(text, '[') < 0 {
		return false
	}
	open := strings.LastIndexAny(text, "([")
	return open > strings.LastIndexAny(text, ")]") && open >= lastSentence(text)
}
