package languages

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/abadojack/whatlanggo"
	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/chars"
)

// Guess returns the language of a sentence or more, and whether the
// guess is sure. It takes about a millisecond.
func Guess(text string) (Language, bool) {
	const sentence, enough = 40, 1500 // bytes
	if len(text) < sentence {
		return Language{}, false
	}
	text = norm.NFC.String(chars.Head(text, enough))
	if l, ok := guessByCommonWords(text); ok {
		return l, true
	}
	// Trigrams are sure of themselves too early.
	if len(text) < 3*sentence && whatlanggo.DetectScript(text) == unicode.Latin {
		return Language{}, false
	}
	info := whatlanggo.Detect(text)
	l, known := guessedLanguage(info.Lang)
	return l, known && info.Confidence >= 0.95
}

// commonWords are frequent in one of the languages that most abstracts are in
// and rare in its neighbours. They identify texts too short for trigrams.
var commonWords = [...]struct{ code, words string }{
	{"eng", " the of and with this that from which their are were by its his her for "},
	{"fre", " les des une est dans pour cette sur avec aux du leur leurs sont et au ses elle "},
}

func guessByCommonWords(text string) (Language, bool) {
	var hits [len(commonWords)]int
	var kinds [len(commonWords)][]string
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
	for _, word := range words {
		for i, language := range commonWords {
			if strings.Contains(language.words, " "+word+" ") {
				hits[i]++
				if !slices.Contains(kinds[i], word) {
					kinds[i] = append(kinds[i], word)
				}
			}
		}
	}
	for i, language := range commonWords {
		if len(kinds[i]) >= 3 && hits[i]*9 >= len(words) && hits[i] > 5*hits[1-i] {
			return ByCode(language.code)
		}
	}
	return Language{}, false
}

func guessedLanguage(lang whatlanggo.Lang) (Language, bool) {
	if l, ok := ByCode(lang.Iso6393()); ok {
		return l, true
	}
	return ByCode(lang.Iso6391())
}

var guessable = sync.OnceValue(func() map[string]bool {
	codes := map[string]bool{"nor": true}
	for lang := range whatlanggo.Langs {
		if l, ok := guessedLanguage(lang); ok {
			codes[l.Code] = true
		}
	}
	return codes
})

// IsGuessable is false for Latin or Catalan, say, whose texts the guesser would
// give to a neighbour.
func IsGuessable(l Language) bool { return guessable()[l.Code] }

// lookAlikes are too close for a guess to overrule the cataloguer.
var lookAlikes = []string{
	"nor nob nno dan", "hrv srp bos slv", "ind may jav", "dut afr", "chi jpn", "hin mar nep bho mai", "bul mac",
}

// AreAlike reports two languages that a guess cannot tell apart.
func AreAlike(a, b Language) bool {
	return a.Code == b.Code || slices.ContainsFunc(lookAlikes, func(group string) bool {
		return strings.Contains(group, a.Code) && strings.Contains(group, b.Code)
	})
}
