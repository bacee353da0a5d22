package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

var (
	frenchElisions = setOf("l d j n m s t c qu jusqu lorsqu puisqu quoiqu aujourd quelqu presqu")
	// ligatureWords are the French words in œ, which Latin-1 lacks, as far as their second vowel.
	ligatureWords = strings.Fields("c?ur s?ur ch?ur m?urs ?uvr man?uvr ?il ?uf b?uf v?u n?ud f?t ranc?ur ?cum ?dip ?no")
)

// LostCharacters finds a question mark, or the like, that a conversion put for
// a character that it did not have.
func LostCharacters(text string) Faults {
	var found, possible Faults
	isQuoting, apostrophe := false, apostropheOf(text)
	quoteSize := 0
	for at, mark := range offsetsOf(text, "?¿‟") {
		if chars.RuneBefore(text, at) == '?' {
			continue
		}
		f := fault(at, at+utf8.RuneLen(mark), "", Likely)
		// A conversion may put a mark for each byte of a character.
		if mark == '?' {
			f.End = len(text) - len(strings.TrimLeft(text[at:], "?"))
		}
		before, after := wordBefore(text, at), wordAt(text, f.End)
		startsWord := before == "" && after != "" && !unicode.IsDigit(chars.RuneBefore(text, at))
		switch {
		case isAddress(tokenAround(text, at)):
			continue
		case f.In(text) == "??" && frenchElisions.has(lower(before)) && isLostLigature("", after):
			f.With = apostrophe + "œ"
		case strings.HasSuffix(before, "â") && f.In(text) == "??" && found.end() < at:
			f.Start, f.Certainty = at-len("â"), Unknown
		case after == "s" && unicode.IsDigit(chars.RuneBefore(text, at)),
			mark == '‟' && strings.HasSuffix(before, "s") && after == "" && !strings.ContainsAny(text[:at], "„“"):
			f.With = apostrophe
		case mark != '‟' && isLostLigature(before, after):
			f.With = "œ"
		case isLostApostrophe(before, after) && (after != "s" || mayBePossessive(text, f.Span)):
			f.With = apostrophe
		case isQuoting && after == "":
			// What is quoted may be a question.
			f.With, isQuoting = `"`, false
			if f.End-f.Start > quoteSize {
				f.With = `?"`
			}
		case startsWord && opensLostQuote(text, f.Span, mark):
			if startsUpper(after) && (at == 0 || endsInMark(text[:at])) && !isEnglishOrFrench(text) {
				f.Certainty = Unknown // it may be the ¿ that opens a question
				break
			}
			f.With, isQuoting, quoteSize = `"`, true, f.End-f.Start
		case before != "" && startsLower(after) && isLatin(after), mark == '¿' && before != "" && after != "":
			f.Certainty = Unknown
		case isLostPossessive(text, before, f.End):
			f.With = apostrophe
			if mayBeQuestion(text, f.Span) {
				possible = append(possible, f)
				continue
			}
		case f.In(text) == "?" && isMisplaced(text, f.Span):
			f.Certainty = Unknown
		case mark == '¿' && (!startsWord || !strings.Contains(text[at:], "?")) && isEnglishOrFrench(text):
			f.Certainty = Unknown
		default:
			continue
		}
		found = append(found, f)
	}
	// These could be questions, were it not for the others.
	if len(found) > 0 {
		return found.merged(possible)
	}
	return nil
}

func isLatin(word string) bool { return unicode.Is(unicode.Latin, chars.RuneAt(word, 0)) }

func isLostLigature(before, after string) bool {
	word := lower(before + "?" + after)
	for _, start := range ligatureWords {
		if strings.HasPrefix(word, start) && startsLower(after) && (word == start || len(start) > 3) {
			return true
		}
	}
	return false
}

func isLostApostrophe(before, after string) bool {
	if before == "" || after == "" {
		return false
	}
	startsWithVowel := isOneOf(chars.RuneAt(chars.Fold(chars.Head(after, 4)), 0), "aeiouyh")
	isPossessiveInCapitals := after == "S" && len(before) > 1 && before == strings.ToUpper(before)
	isElision := frenchElisions.has(lower(before)) && startsWithVowel && !hadAcute(before, after)
	return isContraction(lower(before), after) || isPossessiveInCapitals || isElision ||
		before == "O" && startsUpper(after)
}

// isContraction reports the two sides of an English apostrophe, and not those of the è of "père".
func isContraction(before, after string) bool {
	switch after {
	case "s":
		return true
	case "t":
		return strings.HasSuffix(before, "n") && before != "gen"
	case "m":
		return before == "i"
	case "re", "ve", "ll", "d":
		return before == "i" || pronouns.has(before) || questionWords.has(before) || before == "that" || before == "there"
	}
	return false
}

var acuteWords = setOf("séance séisme néant néanmoin néon néo néolithique déesse méandre léopard léo léa léonard")

// hadAcute reports the usual words in which é stands where an apostrophe could.
func hadAcute(before, after string) bool {
	return acuteWords.has(strings.TrimSuffix(lower(before+"é"+after), "s")) || before == "L" && after == "on"
}

// mayBePossessive tells "the cook?s" from "tr?s", "caf?s" and "r?sum?s".
func mayBePossessive(text string, at chars.Span) bool {
	word := wordBefore(text, at.Start)
	switch lower(word) {
	case "caf", "clich", "fianc", "attach", "andr", "apr", "tr", "pr":
		return false
	}
	hasAnother := chars.RuneBefore(text, at.Start-len(word)) == '?' && wordBefore(text, at.Start-len(word)-1) != ""
	return !hasAnother && languageOf(text) != french
}

// isLostPossessive reports "the students? work".
func isLostPossessive(text, before string, end int) bool {
	return strings.HasSuffix(before, "s") && strings.HasPrefix(text[end:], " ") && startsLower(text[end+1:]) &&
		languageOf(text) == english
}

var questionWords = setOf(`who whom whose what why how where when which whither is are was were do does did can
	could will would should shall may has have got or`)

// mayBeQuestion reports a mark that could end a question, or a title that is one.
func mayBeQuestion(text string, at chars.Span) bool {
	const longest = 200 // bytes
	before := tail(text[:at.Start], longest)
	for word := range wordsOf(before[lastSentence(before):]) {
		if questionWords.has(lower(word)) {
			return true
		}
	}
	return strings.Contains(before, "¿") || startsUpper(wordBefore(text, at.Start)) ||
		isFunctionWord(wordAt(text, at.End+1))
}

// isMisplaced reports a question mark where English has none: "1914?1918", "25?C", "the ?rst", "art ? and life".
func isMisplaced(text string, at chars.Span) bool {
	before, after := chars.RuneBefore(text, at.Start), chars.RuneAt(text, at.End)
	if unicode.IsDigit(before) {
		isRange := unicode.IsDigit(after) && unicode.IsDigit(chars.RuneAt(text, at.End+1)) // not the date "19?5"
		return isRange || wordAt(text, at.End) == "C"
	}
	rest := strings.TrimPrefix(text[at.End:], " ")
	return before == ' ' && startsLower(rest) && isLatin(rest) && languageOf(text) == english
}

// opensLostQuote reports a mark before a word, with the same mark close after another word.
func opensLostQuote(text string, at chars.Span, mark rune) bool {
	const longest = 120 // bytes
	quoted, _, isClosed := strings.Cut(chars.Head(text[at.End:], longest), string(mark))
	switch {
	case !isClosed, mark == '‟', strings.HasSuffix(quoted, " "):
		return false
	case mark == '¿':
		return !strings.Contains(quoted, "?") && isEnglishOrFrench(text)
	}
	closing := at.End + len(quoted) + 1
	return (at.Start == 0 || isOneOf(chars.RuneBefore(text, at.Start), " (")) && wordAt(text, closing) == ""
}

// apostropheOf returns the apostrophe that a text uses.
func apostropheOf(text string) string {
	if strings.Contains(text, "’") {
		return "’"
	}
	return "'"
}
