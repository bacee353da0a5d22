package prose

import (
	"slices"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

var (
	templateTexts = setOf(`none null nil n-a #n-a n.a na nan todo tbd tba tbc neant aucun test unavailable unknown blank
		empty undefined inconnu vide`)
	templatePhrases = []string{"sans objet", "keine angabe", "keine angaben", "object object"}
	// Other placeholders are made of templateWords and at least one of templateSubjects.
	templateSubjects = setOf(`abstract abstracts summary description resume synopsis available provided applicable
		disponible communique renseigne completer venir soon blurb`)
	templateWords = setOf(`no not none is was yet here text insert enter add your to be come coming follow unavailable
		received supplied submitted given included currently for this item title record document the in english
		french pas de du d aucun sans non a en texte le votre ici saisir fourni indisponible cours redaction pour ce
		francais anglais allemand espagnol italien autre langue marketing`)
	// A sentence that says there is no summary has one of the denials, and may have absenceWords too.
	denials      = setOf("no not unavailable pas non aucun indisponible confidentiel")
	absenceWords = setOf(`there has have been does did by author publisher thesis dissertation book work article paper
		volume at time present an further information found exists provide contain include n l y il est ete par
		auteur editeur these cette cet ouvrage moment confidentiel`)
)

// IsPlaceholder reports a text that only holds the place of a summary, or says that there is none.
func IsPlaceholder(text string) bool {
	const longest = 90 // bytes
	if hasPrefixFold(text, "lorem ipsum") {
		return true
	}
	if len(text) > longest {
		return false
	}
	if !strings.ContainsFunc(text, chars.IsAlphanumeric) {
		return true
	}
	text = strings.Trim(chars.Fold(text), " .:[]()<>!")
	isFiller := text == "0" || len(text) > 1 && strings.Trim(text, "x") == ""
	return isFiller || templateTexts.has(strings.ReplaceAll(text, "/", "-")) || slices.Contains(templatePhrases, text) ||
		isMadeOfTemplateWords(text)
}

func isMadeOfTemplateWords(text string) bool {
	hasSubject, denies, isSentence := false, false, false
	for word := range wordsOf(text) {
		if !templateSubjects.has(word) && !templateWords.has(word) && !absenceWords.has(word) {
			return false
		}
		hasSubject = hasSubject || templateSubjects.has(word)
		denies = denies || denials.has(word)
		isSentence = isSentence || absenceWords.has(word)
	}
	// "Abstract in English" and "Text in French" are notes on the language.
	isNote := strings.Contains(text, " in ") || text == "summary provided" || text == "summary included"
	return hasSubject && (denies || !isNote && !isSentence) && !strings.ContainsFunc(text, unicode.IsDigit)
}
