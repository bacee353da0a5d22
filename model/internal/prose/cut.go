package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

var (
	// neverBeforeStop cannot end a sentence, and neverBeforeDots cannot even leave one in suspense.
	neverBeforeStop = map[textLanguage]wordSet{
		english: setOf("the and their whose"),
		french:  setOf("de du des les au aux et dans par"),
	}
	neverBeforeDots = map[textLanguage]wordSet{
		english: setOf("the a an of their its whose"),
		french:  setOf("de du des le la les au aux"),
	}
	// trailingWords can end a sentence, but seldom the one sentence of a text that has no stop.
	trailingWords = map[textLanguage]wordSet{
		english: setOf(`on about under upon towards toward through within without against across this his he
			she they we who what when where how if since also each every many most any be been being have had
			will would can could may might should must very however thus`),
		french: setOf(`son mon je elles comme quand si où car donc puis très depuis pendant selon comment
			dès`),
	}
	// After one of endingLeads, such a word is a noun or an idiom: "le son", "en car", "and so on".
	endingLeads = setOf("le un du en pas so")
	// After one of particleLeads, "on" or "through" may close a verb.
	particleLeads = setOf("it go goes going move moves moving carry live lives get gets")
)

// cutBeforeMark sees through a mark that follows a cut, as in "by testing the." and "la vie d'".
// It runs on every text, so it looks at little more than the last word.
func cutBeforeMark(text string, final rune) (chars.Span, bool) {
	if !isOneOf(final, ".…-('’") {
		return chars.Span{}, false
	}
	end := len(strings.TrimSuffix(text, string(final)))
	if strings.HasSuffix(text, "...") || final == '…' {
		end = len(strings.TrimRight(text, ".… "))
	}
	word := wordBefore(text, end)
	span := chars.Span{Start: end - len(word), End: len(text)}
	if chars.RuneBefore(text, span.Start) != ' ' {
		return span, false
	}
	before := text[:span.Start]
	switch {
	case final == '(':
		return span, word == ""
	case final == '-':
		return span, len(word) > 1 && isLowerCase(word) && (len(text) > briefLength || lastSentence(text) > 0)
	case final == '\'' || final == '’':
		return span, frenchElisions.has(word) && languageOf(before) == french
	case text[end:] != ".":
		return span, isListed(neverBeforeDots, word, before)
	case isListed(neverBeforeStop, word, before):
		return span, true
	}
	isLeftByCut := isAtVendorLimit(text) && (word == "a" || word == "an" || startsLower(word) && isStem(word, english))
	return span, isLeftByCut && languageOf(before) == english
}

// isListed reports a word that is in the list for the language of the text before it.
func isListed(lists map[textLanguage]wordSet, word, before string) bool {
	return (lists[english].has(word) || lists[french].has(word)) && lists[languageOf(before)].has(word)
}

// isCut weighs the signs on a text that has no final mark. Word is its last, if it ends in one.
func isCut(whole, text, word string) bool {
	if word != "" && (isCutAtWord(text, word) || trailsOff(text, word)) {
		return true
	}
	if HasOpenBracket(text) {
		return len(text) > briefLength || lastSentence(text) > 0
	}
	// Only the endings of English and French words are known.
	isWhole := looksWhole(word, chars.RuneBefore(text, len(text))) && (word == "" || languageOf(text) != otherLanguage)
	if isWhole && !strings.HasSuffix(whole, " ") {
		return false
	}
	isAtSize := isAtLimit(whole) || isAtVendorLimit(whole)
	return (isAtSize || !isWhole && len(text) > briefLength && isQuotedToTheEnd(text)) && !endsInCredit(text)
}

// isCutAtWord reports a last word that calls for another, or is only the start of one.
func isCutAtWord(text, word string) bool {
	before, spelled := text[:len(text)-len(word)], lower(word)
	standsAlone := strings.HasSuffix(before, " ") || isAfterElision(before) && spelled != "est"
	isCutIn := func(language textLanguage) bool {
		if joiningWords[language].has(spelled) {
			return standsAlone && (isLowerCase(word) || lastSentence(text) == len(before)) && !endsIdiom(before, word)
		}
		return isStem(word, language) && !isOneOf(chars.RuneBefore(before, len(before)), "./") ||
			standsAlone && isFragment(before, word, language)
	}
	// Few words are a sign in any language, and only they are worth finding the text's.
	if !isCutIn(english) && !isCutIn(french) && !isCutIn(otherLanguage) {
		return false
	}
	language := languageOf(before)
	if language == unknownLanguage {
		language = languageOf(text)
	}
	return isCutIn(language)
}

// isAfterElision reports a text that ends in the "d'" or "qu'" of "d'une" and "qu'il".
func isAfterElision(text string) bool {
	elided := wordBefore(text, len(strings.TrimRight(text, "'’")))
	return isOneOf(chars.RuneBefore(text, len(text)), "'’") && (elided == "d" || strings.HasSuffix(elided, "qu")) &&
		elided != "quelqu"
}

var pronouns = setOf("he she it we you they")

// endsIdiom reports a joining word that can end a sentence here: "à la une", "a map laid in".
func endsIdiom(before, word string) bool {
	previous := lower(wordBefore(before, len(before)-1))
	switch word {
	case "une", "un":
		elided := strings.TrimRight(before, "'’")
		return strings.HasSuffix(elided, "qu") || strings.HasSuffix(elided, "plus d") ||
			previous == "la" || previous == "l" || previous == "en" && word == "un" || previous == "tome"
	case "est":
		return previous == "l" || previous == "d"
	case "a":
		return previous == "chlorophyll" || previous == "vitamin" || previous == "part" || previous == "type"
	case "such":
		return previous == "as"
	case "in":
		return previous == "laid" || previous == "tipped" || previous == "bound" || previous == "live" ||
			previous == "pasted" || previous == "fit"
	case "is", "are", "was", "were":
		return pronouns.has(previous) // who we are
	}
	return false
}

// isQuotedToTheEnd reports a text that is one quotation, never closed.
func isQuotedToTheEnd(text string) bool {
	if !isOneOf(chars.RuneAt(text, 0), `"“«`) {
		return false
	}
	open := unclosedQuotes(text)
	return len(open) > 0 && open[0].Start == 0
}

// isAtLimit reports the size of a column or a form that a text may have been cut to.
func isAtLimit(text string) bool {
	if len(text) < 255 {
		return false
	}
	for _, size := range [...]int{len(text), utf8.RuneCountInString(text)} {
		switch size {
		case 255, 500, 512, 1000, 1024, 2000, 2048, 4000:
			return true
		}
	}
	return false
}

// isAtVendorLimit reports what is left of 600 characters once their tags are gone.
// Some count bytes, which is only near the mark in Latin letters.
func isAtVendorLimit(text string) bool {
	const least, most = 560, 615
	if len(text) < least || len(text) > utf8.UTFMax*most {
		return false
	}
	size := utf8.RuneCountInString(text)
	return size >= least && size <= most || len(text) <= most && unicode.Is(unicode.Latin, LastLetter(text))
}

var wholeEndings = strings.Fields(
	"s y ed ing ion ment ure nce ical ism ive ate age ful ght ck ld rk ique ire ité ée eux eur")

// looksWhole reports a last word, or number, that is unlikely to have lost letters.
func looksWhole(word string, final rune) bool {
	for _, ending := range wholeEndings {
		if len(word) > len(ending)+1 && strings.HasSuffix(word, ending) {
			return true
		}
	}
	return unicode.IsDigit(final) || word == "etc"
}

// trailsOff reports a text whose last word leads nowhere: "and how they", "covers the m".
func trailsOff(text, word string) bool {
	before := text[:len(text)-len(word)]
	if !isLowerCase(word) || !strings.HasSuffix(before, " ") {
		return false
	}
	previous := wordBefore(before, len(before)-1)
	isStub := letterCount(word) == 1 && (neverBeforeDots[english].has(previous) || mayStartFrenchWord(word, before))
	isTrailing := !endingLeads.has(previous) && isListed(trailingWords, lower(word), before)
	if !isStub && !isTrailing {
		return false
	}
	// A short note may be whole if it leaves its preposition last, as in "what it is about".
	isPlain := trailingWords[english].has(word) && !strings.Contains(lower(before), "wh") && !particleLeads.has(previous)
	return isPlain || len(text) > briefLength || lastSentence(text) > 0
}

// mayStartFrenchWord reports a letter that is what a cut leaves of "l'auteur" or "été", and seldom a variable.
func mayStartFrenchWord(letter, before string) bool {
	return isOneOf(chars.RuneAt(lower(letter), 0), "ldéê") && languageOf(before) == french &&
		!unicode.IsDigit(chars.RuneBefore(before, len(before)-1))
}
