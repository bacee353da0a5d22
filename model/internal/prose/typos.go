package prose

import (
	"strings"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

var (
	// conjunctions follow a hyphen that waits for the end of a compound: "pre- and post-war".
	conjunctions = setOf(`and or nor to through vs versus rather ou et ni voire und oder bis bzw als sowie og och
		eller of en y e o u plus down up noch wie statt ja tai sekä että kui ning või és vagy samt`)
)

// BrokenWords finds words that were hyphenated at the end of a line: "lumi- nosity".
// Each fault covers the whole word.
func BrokenWords(text string) Faults {
	var found Faults
	var known vocabulary
	var language textLanguage
	for at, hyphen := range offsetsOf(text, "-‐¬") {
		next := at + utf8.RuneLen(hyphen)
		if strings.HasPrefix(text[next:], " ") {
			next++
		} else if hyphen != '¬' { // which text recognition puts at the end of a line
			continue
		}
		left, right := wordBefore(text, at), wordAt(text, next)
		start, end := at-len(left), next+len(right)
		if !isBroken(left, right) || strings.HasPrefix(text[end:], "- ") || isInsideDashes(text[:start]) ||
			start < found.end() {
			continue
		}
		if known == nil {
			known, language = vocabularyOf(text), languageOf(text)
		}
		f := fault(start, end, known.mended(cutWord{left: left, right: right}, hyphen, language), Likely)
		if f.With == "" {
			f.Certainty = Unknown
		}
		found = append(found, f)
	}
	return found
}

func isBroken(left, right string) bool {
	if letterCount(left) < 2 || letterCount(right) < 2 || !isLowerCase(right) || !isLatin(right) {
		return false
	}
	// Before a function word, the hyphen is a dash.
	return (isLowerCase(left) || isCapitalised(left)) && !conjunctions.has(right) && !isFunctionWord(right) &&
		!dashWords.has(right)
}

// dashWords follow a dash, and are never the end of a word.
var dashWords = setOf("einen einem especially namely notamment surtout soit plutôt perhaps even")

// isInsideDashes reports a sentence with a hyphen that opens an aside, " -like this- ".
func isInsideDashes(before string) bool {
	const longest = 150 // bytes
	before = tail(before, longest)
	at := strings.LastIndex(before, " -")
	return at >= 0 && wordAt(before, at+2) != "" && !strings.Contains(before[at:], "- ")
}

// mended returns a word as it should be, or "" if nothing shows that. Two whole words
// may be one ("with- out"), a compound ("teaching- focused") or parted by a dash.
func (v vocabulary) mended(w cutWord, hyphen rune, language textLanguage) string {
	switch {
	case v.has(w.solid()):
		return w.solid()
	case v.has(w.hyphenated()), w.hasUsualHalf(), mayStartCompound(w.left) && mayEndCompound(w.right):
		return w.hyphenated()
	case mayStartCompound(w.left), mayEndCompound(w.right):
		return ""
	case hyphen == '¬', w.hasHalfThatIsNoWord(language):
		return w.solid()
	}
	return ""
}

var (
	suffixes = setOf(`tion tions tional sion sions ment ments ing ings ly ness ity ities ty ical ically cal cally ous
		tive tives ture tures ence ance ble ed ers tial cial ized ization ation ations ique iques ité ités té ées`)
	// loosePrefixes are as often written with a hyphen as without.
	loosePrefixes = setOf("quasi tri uni agri peri omni milli centi equi")
)

func (w cutWord) hasHalfThatIsNoWord(language textLanguage) bool {
	if suffixes.has(lower(w.right)) {
		return true
	}
	// A name may be spelt anyhow, and a stem of one language may be a word of another.
	return isLowerCase(w.left) && !loosePrefixes.has(w.left) &&
		(isStem(w.left, language) || isFragment(" ", w.left, language))
}

// doublingWords are right twice in a row, by grammar or for effect.
var doublingWords = setOf(`nous vous en faire fait si très bien tout non oui vite plus loin petit cache tam passe
	had that do her very many so no far long big really much more again bye blah bla ha ho cha can boo yo go la
	chow mahi pom tut tsk knock hush win never old little now there well
	dark deep wide tiny teeny bad good cold hot blue green log sin beri kava dik ylang cous aye night choo quack beep
	tap drip bang boom tick moo baa woof honk chug clap ding yum miam coin toc pan train trop beaucoup`)

// DoubledWords finds a word that is typed twice. Each fault covers both.
func DoubledWords(text string) Faults {
	var found Faults
	previous, start := 0, 0 // of the two words before the next space
	for at := range len(text) {
		if text[at] != ' ' {
			continue
		}
		// This runs on every keystroke: most pairs are told apart by their last letter.
		size, pair := at-start, text[previous:at]
		previous, start = start, at+1
		if isDoubledPair(pair, text[start:]) && found.end() <= at-len(pair) {
			found = append(found, fault(at-len(pair), start+len(pair), pair, Likely))
			continue
		}
		if size == 0 || !mayRepeat(text, at, size) {
			continue
		}
		word := wordBefore(text, at)
		first, second := chars.Span{Start: at - len(word), End: at}, chars.Span{Start: start, End: start + len(word)}
		if word != "" && found.end() <= first.Start && strings.HasPrefix(text[start:], strings.ToLower(word)) &&
			len(wordAt(text, start)) == len(word) && isSlip(text, first, second) {
			f := fault(first.Start, second.End, word, Likely)
			const longestForEffect = 7 // letters, as in "the wild wild west"
			if !isFunctionWord(word) && letterCount(word) <= longestForEffect {
				f.Certainty = Unknown
			}
			found = append(found, f)
		}
	}
	return found
}

// isDoubledPair reports two joining words that the rest of a text starts with again: "of the of the".
func isDoubledPair(pair, rest string) bool {
	if pair == "" || len(rest) <= len(pair) || rest[len(pair)] != ' ' || !strings.HasPrefix(rest, pair) {
		return false
	}
	first, second, _ := strings.Cut(pair, " ")
	return first != second && IsJoiningWord(first) && IsJoiningWord(second)
}

// mayRepeat compares the last bytes of what stands on each side of a space. The
// first has a size, which may include a quote or a bracket before its word.
func mayRepeat(text string, space, size int) bool {
	for _, mark := range [...]int{0, len("("), len("«"), len("“")} {
		end := space + size - mark
		if end > space && end < len(text) && text[end]|0x20 == text[space-1]|0x20 &&
			(end == space+1 || text[end-1]|0x20 == text[space-2]|0x20) {
			return true
		}
		if isASCIILetter(text[space-size]) {
			break
		}
	}
	return false
}

func isSlip(text string, first, second chars.Span) bool {
	word := text[second.Start:second.End]
	before, after := chars.RuneBefore(text, first.Start), chars.RuneAt(text, second.End)
	earlier, later := wordBefore(text, max(0, first.Start-1)), wordAt(text, min(len(text), second.End+1))
	switch {
	case !isLowerCase(word), !isLatin(word), doublingWords.has(lower(word)):
		return false
	case before != 0 && !isOneOf(before, " (\"“«"), after != 0 && !isOneOf(after, " ,.;:!?)"):
		return false // part of a compound or a formula
	case strings.EqualFold(earlier, word), later == word:
		return false // three times is on purpose
	case word == "is" && strings.Contains(strings.ToLower(tail(text[:first.Start], 40)), "what"):
		return false // what it is is a fraud
	case letterCount(word) == 1:
		return (word == "a" || lower(word) == "à") && letterCount(later) > 2 && letterCount(earlier) > 1
	case (word == "de" || word == "van" || word == "du" || word == "le") && startsUpper(later):
		return false // les mémoires de de Gaulle
	}
	if !isEnglishOrFrench(text[:min(len(text), second.End+200)]) {
		return false
	}
	// A species may repeat its name: Gorilla gorilla, Mus musculus musculus.
	isSpecies := startsUpper(text[first.Start:]) || isCapitalised(earlier) || before == '(' ||
		strings.HasSuffix(word, "us")
	return isFunctionWord(word) || !isSpecies
}
