package build

import (
	"slices"
	"strings"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// languageOf returns the language that is stated for a text or else, unless the
// text reads as another, that of its book.
func languageOf(s source.Summary, text string) (model.Language, bool) {
	if language, known := LanguageNamed(s.Language); known {
		return language, true
	}
	language, known := LanguageNamed(s.Presumed)
	if !known || slices.Contains([]string{"mul", "und", "zxx", "mis"}, language.Code) {
		return model.Language{}, false
	}
	guessed, sure := guessLanguage(text)
	return language, !sure || guessed.Code == language.Code
}

// LanguageNamed takes a code, a tag such as fr-CA, or a name in English or French.
func LanguageNamed(name string) (model.Language, bool) {
	if name == "" {
		return model.Language{}, false
	}
	code, _, _ := strings.Cut(name, "-")
	if language, known := model.LanguageByCode(code); known {
		return language, true
	}
	for _, language := range model.MatchLanguages(name) {
		for _, lang := range []model.Lang{model.English, model.French} {
			if model.Letters(language.Name.In(lang)) == model.Letters(name) {
				return language, true
			}
		}
	}
	return model.Language{}, false
}

// WithLanguageOfRecord gives Sudoc, which wants a language for each summary, that
// of the record where the source states none and the text surely reads as it.
func WithLanguageOfRecord(t match.Target, summaries []source.Summary) []source.Summary {
	if t.Standard.ID() != "sudoc" {
		return summaries
	}
	summaries = slices.Clone(summaries)
	for i, s := range summaries {
		if statesLanguage(s) {
			continue
		}
		guessed, sure := guessLanguage(source.PlainText(s.Text))
		if sure && guessed.Code == t.Standard.Identity(t.Record).Language {
			summaries[i].Language = guessed.Code
		}
	}
	return summaries
}

func statesLanguage(s source.Summary) bool {
	if s.Standard == nil {
		return s.Language != ""
	}
	_, known := s.Standard.Language(s.Field)
	return known
}

func guessLanguage(text string) (language model.Language, sure bool) {
	const enough = 500 // bytes
	return model.GuessLanguage(strings.ToValidUTF8(text[:min(len(text), enough)], ""))
}
