package prose

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/chars"
)

// Breaks finds the line breaks and tabs. A fault covers a run of them with the
// spaces around it. A garbled letter may hold U+0085, which is then no break.
func Breaks(text string, garbled Faults) Faults {
	var found Faults
	isLayout := func(r rune) bool { return r == ' ' || chars.IsBreak(r) && r != nextLine }
	for at, r := range possibleControls(text) {
		if !chars.IsBreak(r) || garbled.Cover(at) || at < found.end() {
			continue
		}
		start := len(strings.TrimRight(text[:at], " "))
		end := len(text) - len(strings.TrimLeftFunc(text[at+utf8.RuneLen(r):], isLayout))
		if n := len(found); n > 0 && start <= found[n-1].End {
			start, found = found[n-1].Start, found[:n-1]
		}
		found = append(found, fault(start, end, " ", Sure))
	}
	wrapped := len(found) > 0 && isWrapped(text)
	for i, f := range found {
		switch {
		case f.Start == 0 || f.End == len(text):
			found[i].With = ""
		case f.In(text) == "\f" && isBetweenLetters(text, f.Span) && !startsUpper(text[f.End:]):
			found[i].Certainty = Unknown
		default:
			found[i].Certainty = sureIf(isOnlyLayout(text, f, wrapped))
		}
	}
	return found
}

// possibleControls yields the characters of a text that start as a control or a break does.
func possibleControls(text string) iter.Seq2[int, rune] {
	return func(yield func(int, rune) bool) {
		at := chars.NextOf(chars.MayBeControl, text, 0)
		for at < len(text) && yield(at, chars.RuneAt(text, at)) {
			at = chars.NextOf(chars.MayBeControl, text, at+1)
		}
	}
}

const nextLine = 0x85

// isOnlyLayout reports a break that a space can stand for, with nothing lost.
func isOnlyLayout(text string, f Fault, wrapped bool) bool {
	gap, before, after := f.In(text), text[:f.Start], text[f.End:]
	switch {
	case strings.ContainsAny(gap, "\f\v") && !endsInMark(before):
		return false // often half of a character, or a ligature of TeX
	case isItemOfList(before):
		return false
	case strings.HasSuffix(before, "-") && wordBefore(before, len(before)-1) != "" && !conjunctions.has(wordAt(after, 0)):
		return false // a hyphen at the end of a line
	case strings.Count(gap, "\n") > 1:
		return !partsBlocks(before, after)
	case wrapped, strings.Contains(gap, "\n  "):
		return true // the last is the indent of an XML file
	}
	return !partsBlocks(before, after)
}

// isItemOfList reports a text whose last lines are short and have no end mark, after one that ends in a colon.
func isItemOfList(text string) bool {
	const longestList = 400 // bytes
	lines := strings.FieldsFunc(tail(text, longestList), isLineEnd)
	for n, line := range slices.Backward(lines) {
		if strings.HasSuffix(strings.TrimSpace(line), ":") {
			return n < len(lines)-1
		}
		if !mayBeItem(line) {
			break
		}
	}
	return false
}

// mayBeItem reports a line that is too short to have been wrapped, and that nothing ends or carries on.
func mayBeItem(line string) bool {
	const longest = 40 // bytes
	return len(line) <= longest && !endsInMark(line) && !isFunctionWord(wordBefore(line, len(line)))
}

// Controls finds the control characters that are neither breaks, nor non-sort
// marks, nor part of a garbled character.
func Controls(text string, garbled Faults) Faults {
	var found Faults
	for at, r := range possibleControls(text) {
		if unicode.IsControl(r) && !chars.IsBreak(r) && !chars.IsNonSort(r) && !garbled.Cover(at) {
			f := fault(at, at+utf8.RuneLen(r), "", Likely)
			// An escape leaves its sequence behind, and a delimiter in a text was once a $ or a |.
			if r == escape || r == delimiter || r != 0 && isBetweenLetters(text, f.Span) {
				f.Certainty = Unknown
			}
			found = append(found, f)
		}
	}
	return found
}

const escape, delimiter = 0x1B, 0x1F

// isBetweenLetters reports a place where a control stands for something: a ligature, a mark or a space.
func isBetweenLetters(text string, at chars.Span) bool {
	return isWordRune(chars.RuneBefore(text, at.Start)) && isWordRune(chars.RuneAt(text, at.End))
}

// unspacedScripts mark the ends of words with a zero-width space.
var unspacedScripts = []*unicode.RangeTable{unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan}

// Invisible finds the hidden characters and ligatures that keep a search from finding a word.
func Invisible(text string, garbled Faults) Faults {
	var found Faults
	for at, r := range text {
		if r < chars.SoftHyphen || garbled.Cover(at) {
			continue
		}
		end := at + utf8.RuneLen(r)
		before, after := chars.RuneBefore(text, at), chars.RuneAt(text, end)
		isJoiner := r == 0x200C || r == 0x200D
		switch {
		case r >= 'ﬀ' && r <= 'ﬆ':
			found = append(found, ligature(text, at, r))
		case r == chars.SoftHyphen:
			found = append(found, softHyphen(text, at))
		case chars.IsHidden(r) && !unicode.In(before, unspacedScripts...),
			isJoiner && unicode.Is(unicode.Latin, before) && unicode.Is(unicode.Latin, after):
			found = append(found, fault(at, end, "", Sure))
		}
	}
	return found
}

// ligature spells one out. A PDF may have put a space after it, as in "ﬁ eld".
func ligature(text string, at int, r rune) Fault {
	spelled, end := norm.NFKC.String(string(r)), at+utf8.RuneLen(r)
	if r != 'ﬀ' && r <= 'ﬄ' && strings.HasPrefix(text[end:], " ") && startsLower(text[end+1:]) {
		if word := lower(wordBefore(text, at) + spelled); word != "défi" && word != "sufi" && word != "wifi" {
			return fault(at, end+1, spelled, Likely)
		}
	}
	return fault(at, end, spelled, Sure)
}

// softHyphen tells one inside a word from one that ended a line, and from a real hyphen.
func softHyphen(text string, at int) Fault {
	end := at + utf8.RuneLen(chars.SoftHyphen)
	next := len(text) - len(strings.TrimLeft(text[end:], " \r\n"))
	left, right := wordBefore(text, at), wordAt(text, next)
	before, after := chars.RuneBefore(text, at), chars.RuneAt(text, end)
	switch {
	case unicode.IsDigit(before) && chars.IsAlphanumeric(after), before == ' ' && after == ' ':
		return fault(at, end, "-", Likely)
	case unicode.IsLower(before) && unicode.IsUpper(after), isCompound(left, right):
		return fault(at, next, "-", Likely)
	case left != "" && next == end && (right == "the" || right == "and"): // it may have been a dash
		return fault(at, next, "", Likely)
	case before == ' ' && unicode.IsLower(after): // it may be all that shows "prop agation" to be one word
		return fault(at, end, "", Unknown)
	case left == "" || next == end:
		// At the very end, it is all that shows a word to be cut.
		return fault(at, end, "", sureIf(left == "" || end < len(text)))
	case right == "":
		return fault(at, end, "", Likely)
	case conjunctions.has(right) && right != "en" && len(right) > 1:
		return fault(at, end, "-", Likely)
	case startsUpper(right) && !strings.ContainsFunc(left, unicode.IsLower):
		return fault(at, next, "", Likely)
	case startsUpper(right), mayEndCompound(right):
		return fault(at, next, "-", Likely)
	}
	return fault(at, next, "", sureIf(letterCount(left) > 1 || startsUpper(left) || left[0] >= utf8.RuneSelf))
}

// isCompound reports two words that are written with a hyphen, such as "self-help" and "X-ray".
func isCompound(left, right string) bool {
	if left == "" || letterCount(right) < 3 || conjunctions.has(right) {
		return false
	}
	isLetter := left == "X" || left == "x" || left == "e" && right == "mail"
	return isLetter || mayStartCompound(left) && letterCount(right) > 3 || mayEndCompound(right) && len(left) > 3
}
