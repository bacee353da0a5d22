package prose

import (
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

// A Heading is a word or two that open a text as its label.
type Heading struct {
	// Words are folded.
	Words string
	// End is past the label and its mark, and Rest is where the text proper starts.
	End, Rest int
}

// HeadingOf returns the label of a text: what precedes an early colon or, for
// the usual names of a summary, a stop, a dash or a new sentence.
func HeadingOf(text string) (Heading, bool) {
	const longest = 40 // bytes
	end := strings.IndexByte(chars.Head(text, longest), ':') + 1
	words := text[:max(0, end-1)]
	if first := wordAt(text, 0); namesSummary(first) {
		if size := markAfterName(first, text[len(first):]); size >= 0 {
			words, end = first, len(first)+size
		}
	}
	if end == 0 {
		return Heading{}, false
	}
	rest := len(text) - len(strings.TrimLeftFunc(text[end:], unicode.IsSpace))
	return Heading{Words: strings.TrimSpace(chars.Fold(words)), End: end, Rest: rest}, true
}

func namesSummary(word string) bool {
	return strings.EqualFold(word, "abstract") || strings.EqualFold(word, "summary") ||
		strings.EqualFold(word, "résumé") || strings.EqualFold(word, "re\u0301sume\u0301")
}

// markAfterName returns the size of what sets a name off from the rest, or -1 if nothing does.
func markAfterName(name, rest string) int {
	for _, mark := range []string{". ", " - ", " -- ", "--", " – ", " — ", "—"} {
		if after, ok := strings.CutPrefix(rest, mark); ok && startsUpper(after) {
			return len(strings.TrimRight(mark, " "))
		}
	}
	next := wordAt(rest, min(1, len(rest)))
	isNewSentence := isCapitalised(next) && (isFunctionWord(next) || name == strings.ToUpper(name))
	if strings.HasPrefix(rest, " ") && isNewSentence && !joiningPrepositions.has(lower(next)) {
		return 0
	}
	return -1
}

// joiningPrepositions go on from a name in a title, as in "Summary Of The Law".
var joiningPrepositions = setOf("of and for de du des et")
