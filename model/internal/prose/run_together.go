package prose

import (
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

// nameEndings follow a dot in the names of sites, files and programs.
var nameEndings = setOf("com net org edu gov info io js fr uk de ca eu html pdf txt exe doc app tv ai fm py web")

// namespaces come before a dot in the names that programs use.
var namespaces = setOf("System Microsoft Windows Math README java javax")

// RunTogether finds where a paragraph break was lost: "end.Next". Some vendors
// leave a zero for each break, as in "end.00Next".
func RunTogether(text string) Faults {
	var found Faults
	quotes := 0
	for at, mark := range offsetsOf(text, `.!?:0"TWLC`) {
		if mark == '"' {
			quotes++
			continue
		}
		if at < found.end() {
			continue
		}
		if mark != '0' && chars.RuneAt(text, at+1) == ' ' {
			continue
		}
		var f Fault
		var ok bool
		switch {
		case mark == '0':
			f, ok = zeroForBreak(text, at)
		case unicode.IsLetter(mark):
			f, ok = lostBreakInWord(text, at)
		default:
			f, ok = lostBreakAfter(text, at, quotes%2 == 1)
		}
		if ok && !isAddress(tokenAround(text, at)) {
			found = append(found, f)
		}
	}
	return found
}

// gluedOpenings start a sentence, and end no name of the kind of "LinkedIn".
var gluedOpenings = setOf("The This These We Les Cet Cette")

// lostBreakInWord looks at a capital, where a heading may run into a sentence: "About the bookThis is".
func lostBreakInWord(text string, at int) (Fault, bool) {
	if letterCount(wordBefore(text, at)) <= 3 || !unicode.IsLower(chars.RuneBefore(text, at)) {
		return Fault{}, false
	}
	next := wordAt(text, at)
	end := at + len(next)
	return fault(at, end, ". "+next, Likely), gluedOpenings.has(next) && strings.HasPrefix(text[end:], " ")
}

// lostBreakAfter looks at a mark. The fault runs from it to the next sentence.
func lostBreakAfter(text string, at int, isQuoting bool) (Fault, bool) {
	closers := ")”»’'"
	if isQuoting {
		closers += `"`
	}
	end := len(text) - len(strings.TrimLeft(text[at+1:], closers))
	next := len(text) - len(strings.TrimLeft(text[end:], "0"))
	start := len(text) - len(strings.TrimLeft(text[next:], `"“«`))
	for _, opening := range [...]string{"« ", "«\u00a0", "• ", "•"} {
		if strings.HasPrefix(text[next:], opening) {
			start = max(start, next+len(opening))
		}
	}
	if next > end && strings.HasPrefix(text[next:], "- ") {
		start = next + len("- ")
	}
	word := wordAt(text, start)
	if !opensSentence(text, start, word) || !closesSentence(text, at, word, next > end) {
		return Fault{}, false
	}
	f := fault(at, next, text[at:end]+" ", Likely)
	if text[at] == '.' && callsForMore(wordBefore(text, at), word) {
		f.Certainty = Unknown
	}
	return f, true
}

// callsForMore reports a word that ends no sentence, as in "Ada and.Beatrice". A
// preposition can end one, if the next word is a usual opening: "to live in.The".
func callsForMore(word, next string) bool {
	return neverBeforeStop[english].has(word) || neverBeforeStop[french].has(word) ||
		IsJoiningWord(word) && !isFunctionWord(next)
}

// opensSentence reports a word that can start a sentence, and is no part of a longer name.
func opensSentence(text string, at int, word string) bool {
	after := chars.RuneAt(text, at+len(word))
	switch {
	case !startsUpper(word), after == '(', unicode.IsDigit(after):
		return false
	case !isCapitalised(word): // "NATO was" and "McCarthy was", but not the "NET" of a name
		return letterCount(word) > 2 && !nameEndings.has(lower(word)) && after == ' ' && startsLower(text[at+len(word)+1:])
	case letterCount(word) == 1:
		return after == ' ' && isOneOf(chars.RuneAt(word, 0), "AIÀ") || isOneOf(after, "'’")
	case after == '.' && isWordRune(chars.RuneAt(text, at+len(word)+1)):
		return false
	}
	return true
}

// closesSentence reports whether the mark at an offset ends a sentence, given the word after it.
func closesSentence(text string, at int, next string, hasZero bool) bool {
	word, before, mark := wordBefore(text, at), chars.RuneBefore(text, at), text[at]
	isUsualOpening := isFunctionWord(next) || letterCount(next) == 1
	switch {
	case unicode.IsDigit(before):
		return mark != ':' && closesAtNumber(text[:at], next)
	case before == ' ' || before == '\u00a0': // as French writes them
		language := languageOf(text)
		mayBeLost := mark == '?' && (language == english || language == otherLanguage) // a quote, or ¿
		return mark != '.' && !mayBeLost && (mark == '!' || isUsualOpening)
	case word == "":
		return isOneOf(before, `)]"”’»%`) && (mark != ':' || isUsualOpening)
	case hasZero:
		return true
	case letterCount(word) == 1, abbreviations.has(lower(word)),
		mark == '.' && chars.RuneBefore(text, at-len(word)) == '.':
		return false
	case !isCapitalised(next):
		return mark == '.' && isLowerCase(word) && letterCount(word) > 2
	case mark == '.' && (nameEndings.has(lower(next)) || namespaces.has(word)) && !isUsualOpening,
		mark == '.' && nameEndings.has(lower(next)) && !isLowerCase(word):
		return false
	case mark == ':', !isLowerCase(word) && (mark != '.' || letterCount(word) < 3):
		return isUsualOpening && letterCount(next) > 1
	}
	return true
}

// closesAtNumber tells "in 1945.Germany" and "in figure 3.This" from "1.The", which opens an item, and "2.0Tools".
func closesAtNumber(text, next string) bool {
	before := strings.TrimRight(text, "0123456789")
	if year := text[len(before):]; len(year) == len("1945") && year > "1000" && year < "2100" {
		return isCapitalised(next) && !nameEndings.has(lower(next)) && (isFunctionWord(next) || letterCount(next) != 2)
	}
	word := wordBefore(before, max(0, len(before)-1))
	return strings.HasSuffix(before, " ") && isLowerCase(word) && isFunctionWord(next) && letterCount(next) > 1
}

// zeroForBreak looks at a zero with no mark just before it: "end. 0Next", "a heading0Next".
func zeroForBreak(text string, at int) (Fault, bool) {
	start := len(strings.TrimRight(text[:at], " "))
	end := len(text) - len(strings.TrimPrefix(text[at+1:], "0"))
	word, next := wordBefore(text, at), wordAt(text, end)
	followsText := start < at && isAfterSentence(text[:start]) || letterCount(word) > 3 && isLowerCase(word)
	if !followsText || !opensSentence(text, end, next) || letterCount(next) < 3 && !isFunctionWord(next) {
		return Fault{}, false
	}
	return fault(start, end, " ", Likely), true
}
