// Package languages holds ISO 639-2, and guesses the language of a text.
package languages

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
)

//go:generate go run ../genlanguages $EPITOME_TABLES/iso639-2.txt table.go

// Language is a language of ISO 639-2.
type Language struct {
	// Code is the bibliographic code, which catalogues use.
	Code string
	Name messages.Message

	terminology, twoLetter string
	// names holds every English and French name, folded.
	names []string
}

type languageIndex struct {
	all    []Language
	byCode map[string]int
}

var allLanguages = sync.OnceValue(func() languageIndex {
	index := languageIndex{byCode: map[string]int{}}
	for _, row := range languageTable {
		en, fr := strings.Split(row[3], "; "), strings.Split(row[4], "; ")
		l := Language{Code: row[0], terminology: row[1], twoLetter: row[2], Name: messages.Say(en[0], fr[0])}
		for _, name := range append(en, fr...) {
			l.names = append(l.names, chars.Fold(name))
			if short, _, ok := strings.Cut(name, " ("); ok {
				l.names = append(l.names, chars.Fold(short))
			}
		}
		for _, code := range row[:3] {
			if code != "" {
				index.byCode[code] = len(index.all)
			}
		}
		index.all = append(index.all, l)
	}
	return index
})

// ByCode returns the language of a two- or three-letter ISO 639 code,
// in any case.
func ByCode(code string) (Language, bool) {
	code = strings.ToLower(strings.TrimSpace(code))
	if i, ok := allLanguages().byCode[code]; ok {
		return allLanguages().all[i], true
	}
	if len(code) == 3 && code >= "qaa" && code <= "qtz" && code[2] >= 'a' && code[2] <= 'z' && code[1] >= 'a' {
		// The code may be cut from a buffer that its reader will fill again.
		return Language{Code: strings.Clone(code), Name: messages.Say("local code", "code local")}, true
	}
	return Language{}, false
}

// ByName returns the language of an English or French name.
func ByName(name string) (Language, bool) {
	name = chars.Fold(strings.TrimSpace(name))
	i := slices.IndexFunc(allLanguages().all, func(l Language) bool { return slices.Contains(l.names, name) })
	if i < 0 {
		return Language{}, false
	}
	return allLanguages().all[i], true
}

// commonLanguages come first among equal matches.
var commonLanguages = []string{
	"fre", "eng", "ger", "spa", "ita", "por", "dut", "lat", "gre", "rus", "ara", "chi", "jpn",
}

// IsCommon reports one of the languages that most abstracts are in.
func (l Language) IsCommon() bool { return slices.Contains(commonLanguages, l.Code) }

// Match returns the languages whose code, or English or French name,
// starts with what was typed, the likeliest first.
func Match(typed string) []Language {
	typed = chars.Fold(strings.TrimSpace(typed))
	if typed == "" {
		return nil
	}
	starts := func(name string) bool { return strings.HasPrefix(name, typed) }
	rank := func(l Language) int {
		common := slices.Index(commonLanguages, l.Code)
		switch {
		case typed == l.Code || typed == l.terminology || typed == l.twoLetter:
			return -2
		case slices.Contains(l.names, typed):
			return -1
		case common >= 0:
			return common
		case l.twoLetter != "":
			return len(commonLanguages)
		}
		return len(commonLanguages) + 1
	}
	var found []Language
	for _, l := range allLanguages().all {
		if starts(l.Code) || starts(l.terminology) || typed == l.twoLetter || slices.ContainsFunc(l.names, starts) {
			found = append(found, l)
		}
	}
	slices.SortStableFunc(found, func(a, b Language) int { return cmp.Compare(rank(a), rank(b)) })
	return found
}

// TerminologyCode returns the other three-letter code that twenty languages have, or "".
func TerminologyCode(l Language) string { return l.terminology }

// BCP47 returns the shortest code, as that standard asks.
func BCP47(l Language) string { return cmp.Or(l.twoLetter, l.terminology, l.Code) }
