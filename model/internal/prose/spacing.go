package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

// ExtraSpaces finds doubled spaces, and those at either end of a text.
func ExtraSpaces(text string) Faults {
	var found Faults
	start, end := len(text)-len(strings.TrimLeft(text, " ")), len(strings.TrimRight(text, " "))
	if start > 0 {
		found = append(found, fault(0, start, "", Sure))
	}
	for at := start; at < end; {
		n := strings.Index(text[at:end], "  ")
		if n < 0 {
			break
		}
		from := at + n
		at = len(text) - len(strings.TrimLeft(text[from:], " "))
		// The gap may be all that parts a heading from what follows.
		isGap := (at-from > 2 || startsUpper(text[at:])) && partsBlocks(text[:from], text[at:]) && !isWrapped(text)
		f := fault(from, at, " ", sureIf(!isGap))
		if isGap && isFunctionWord(wordAt(text, at)) { // a sentence starts, so a mark is missing
			f.Certainty = Unknown
		}
		found = append(found, f)
	}
	if end < len(text) && end > start {
		found = append(found, fault(end, len(text), "", Sure))
	}
	return found
}

// partsBlocks reports whether two texts would read as one sentence, wrongly, with
// only a space between them: the first has no end mark and the second starts afresh.
func partsBlocks(before, after string) bool {
	before, after = strings.TrimRightFunc(before, unicode.IsSpace), strings.TrimLeftFunc(after, unicode.IsSpace)
	word := wordBefore(before, len(before))
	switch {
	case before == "", after == "", endsInMark(before), isLowerCase(word) && isFunctionWord(word):
		return false
	case startsLower(after), isOneOf(chars.RuneAt(after, 0), ",.;:!?)]»”(—–"), strings.HasPrefix(after, "--"):
		return false
	}
	return true
}

// isWrapped reports a text whose lines were filled to a width, and so end anywhere.
func isWrapped(text string) bool {
	const enough = 2000 // bytes
	text = chars.Head(text, enough)
	inMidSentence, others := 0, 0
	for line := range strings.FieldsFuncSeq(strings.ReplaceAll(text, "   ", "\n"), isLineEnd) {
		line = strings.TrimSpace(line)
		switch {
		case startsLower(line):
			inMidSentence++
		case line != "":
			others++
		}
	}
	return inMidSentence > 0 && 2*inMidSentence >= others-1
}

func isLineEnd(r rune) bool { return r != '\t' && chars.IsBreak(r) }

const spaces = " \u00a0"

// LooseSpacing finds a space before a comma or a full stop, none after a comma,
// and a no-break space that doubles another space.
func LooseSpacing(text string) Faults {
	var found Faults
	for at, mark := range offsetsOf(text, ",.\u00a0") {
		f, isLoose := looseSpacingAt(text, at, mark)
		if isLoose && found.end() <= f.Start {
			found = append(found, f)
		}
	}
	return found
}

func looseSpacingAt(text string, at int, mark rune) (Fault, bool) {
	end := at + utf8.RuneLen(mark)
	start := at - len(tail(text[:at], 40)) + len(strings.TrimRight(tail(text[:at], 40), spaces))
	before, after := chars.RuneBefore(text, start), chars.RuneAt(text, end)
	switch mark {
	case '\u00a0':
		end += len(chars.Head(text[end:], 40)) - len(strings.TrimLeft(chars.Head(text[end:], 40), spaces))
		return noBreakRun(text, start, end)
	case '.':
		// Dots with spaces between them are an ellipsis.
		isLast := after == 0 || after == ' ' && startsUpper(text[end+1:])
		if before == '.' && !strings.HasSuffix(text[:start], " .") && !strings.HasSuffix(text[:start], "..") {
			return fault(start, end, "", Likely), start < at && after == 0
		}
		return fault(start, end, ".", Likely), start < at && isLast && before != '.' && before != 0
	}
	if start < at && before != 0 && before != '.' {
		if isWordRune(after) {
			return fault(start, end, ", ", Likely), true
		}
		return fault(start, end, ",", Likely), after == 0 || unicode.IsSpace(after)
	}
	if after == ',' && isWordRune(before) && strings.HasPrefix(text[end:], ", ") {
		return fault(at, end+1, ",", Likely), true
	}
	return fault(at, end, ", ", Likely), isWordRune(after) && isBetweenWords(text, at)
}

// isBetweenWords reports a comma in prose, and not in a formula such as "cis,trans-diene" or "f(min,max)".
func isBetweenWords(text string, comma int) bool {
	left, right := wordBefore(text, comma), wordAt(text, comma+1)
	isWord := func(word string) bool { return isLatin(word) && (isLowerCase(word) || isCapitalised(word)) }
	followsWord := isWord(left) && (letterCount(left) > 2 || letterCount(left) == 2 && isFunctionWord(left))
	if !followsWord && !hasYear(text[:comma]) || !isWord(right) || isAddress(tokenAround(text, comma)) {
		return false
	}
	next := chars.RuneAt(text, comma+1+len(right))
	if letterCount(right) == 1 {
		return isOneOf(next, "'’") || next == ' ' && (isFunctionWord(right) || right == "I")
	}
	isArgument := chars.RuneBefore(text, comma-len(left)) == '(' && next == ')'
	return !isArgument && (next != '-' || !chemicalPrefixes.has(right))
}

var chemicalPrefixes = setOf("cis trans alpha beta gamma omega syn anti endo exo meta para")

// noBreakRun judges a run of spaces that has a no-break space in it.
func noBreakRun(text string, start, end int) (Fault, bool) {
	switch {
	case start == 0 || end == len(text):
		return fault(start, end, "", Likely), true
	case isOneOf(chars.RuneAt(text, end), ":;!?»%"), chars.RuneBefore(text, start) == '«':
		return fault(start, end, "\u00a0", Likely), end-start > len("\u00a0")
	}
	return fault(start, end, " ", Likely), end-start > len("\u00a0")
}
