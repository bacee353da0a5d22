package spelling

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// A word is one that is worth looking up.
type word struct {
	// text is in NFC, with plain apostrophes.
	text string
	span model.Span
	// compound is the word with what hyphens and apostrophes tie to it.
	compound string
	// opensSentence marks a capital that may or may not be that of a name.
	opensSentence bool
	beforeStop    bool
}

// The lengths of the words that are looked up, in letters.
const shortestWord, longestWord = 3, 40

// wordsOf leaves out what no dictionary could judge: names, acronyms, addresses, codes and debris.
func wordsOf(text string) []word {
	var words []word
	opensSentence, continuesWord := true, false
	for at := range runs(text, func(r rune) bool { return !unicode.IsSpace(r) }) {
		chunk := text[at.Start:at.End]
		isBroken := len(chunk) > 2 && strings.HasSuffix(chunk, "-") && !strings.HasSuffix(chunk, "--")
		if !isBroken && !continuesWord && !isCode(chunk) {
			words = appendWords(words, text, at, opensSentence)
		}
		continuesWord = isBroken
		if strings.ContainsFunc(chunk, unicode.IsLetter) || endsSentence(chunk) {
			opensSentence = endsSentence(chunk)
		}
	}
	return words
}

func appendWords(words []word, text string, chunk model.Span, opensSentence bool) []word {
	for at := range runs(text[chunk.Start:chunk.End], isInCompound) {
		start := chunk.Start + at.Start
		for piece := range strings.SplitSeq(text[start:chunk.Start+at.End], "--") {
			words = appendParts(words, text, model.Span{Start: start, End: start + len(piece)}, opensSentence)
			start += len(piece) + len("--")
			opensSentence = false
		}
	}
	return words
}

// appendParts adds the parts of a compound such as "l'avant-garde".
func appendParts(words []word, text string, compound model.Span, opensSentence bool) []word {
	whole := text[compound.Start:compound.End]
	for part := range runs(whole, isInWord) {
		at := model.Span{Start: compound.Start + part.Start, End: compound.Start + part.End}
		w := word{
			text:          plainForm(text[at.Start:at.End]),
			span:          at,
			compound:      plainForm(strings.TrimFunc(whole, func(r rune) bool { return !isInWord(r) })),
			opensSentence: opensSentence && part.Start == 0,
			beforeStop:    strings.HasPrefix(text[at.End:], "."),
		}
		isPrefix := strings.HasPrefix(whole[part.End:], "-") && isPrefixForm(w.text)
		if !isPrefix && !isName(w) && hasUsualLength(w.text) {
			words = append(words, w)
		}
	}
	return words
}

// runs yields the longest spans of the runes that belong.
func runs(text string, belongs func(rune) bool) iter.Seq[model.Span] {
	return func(yield func(model.Span) bool) {
		start := -1
		for i, r := range text {
			switch inside := belongs(r); {
			case inside && start < 0:
				start = i
			case !inside && start >= 0:
				if !yield(model.Span{Start: start, End: i}) {
					return
				}
				start = -1
			}
		}
		if start >= 0 {
			yield(model.Span{Start: start, End: len(text)})
		}
	}
}

func isInWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }

func isInCompound(r rune) bool { return isInWord(r) || r == '-' || r == '\'' || r == '’' }

func plainForm(text string) string { return strings.ReplaceAll(norm.NFC.String(text), "’", "'") }

func hasUsualLength(text string) bool {
	n := utf8.RuneCountInString(text)
	return n >= shortestWord && n <= longestWord
}

// isPrefixForm reports what stands only before a hyphen, as in "socio-" or "pré-".
func isPrefixForm(text string) bool {
	return utf8.RuneCountInString(text) <= 5 || strings.HasSuffix(text, "o")
}

func isName(w word) bool {
	first, size := utf8.DecodeRuneInString(w.text)
	if strings.ContainsFunc(w.text[size:], unicode.IsUpper) {
		return true
	}
	return unicode.IsUpper(first) && !w.opensSentence
}

func endsSentence(chunk string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(chunk, `"”»)`))
	return strings.ContainsRune(".!?…", last)
}

// isCode reports an address, a number, a formula, markup, or damage that other rules report.
func isCode(chunk string) bool {
	if strings.ContainsAny(chunk, `@&<>{}\_=#$^|~`) || strings.Contains(chunk, "://") {
		return true
	}
	var previous rune
	for _, r := range chunk {
		isInnerMark := strings.ContainsRune(".?¿[]", previous) && unicode.IsLetter(r) && chunk[0] != '['
		if isInnerMark || unicode.IsNumber(r) || unicode.IsSymbol(r) || !unicode.IsGraphic(r) {
			return true
		}
		previous = r
	}
	return false
}
