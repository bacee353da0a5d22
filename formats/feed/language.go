package feed

import (
	"slices"
	"strings"

	"epitome/model"
)

// languageOf returns the language that is stated for a text or else, unless the
// text reads as another, that of its book.
func languageOf(s summary, text string) (model.Language, bool) {
	if language, known := languageNamed(s.language); known {
		return language, true
	}
	language, known := languageNamed(s.presumed)
	if !known || slices.Contains([]string{"mul", "und", "zxx", "mis"}, language.Code) {
		return model.Language{}, false
	}
	guessed, sure := guessLanguage(text)
	return language, !sure || guessed.Code == language.Code
}

// languageNamed takes a code, a tag such as fr-CA, or a name in English or French.
func languageNamed(name string) (model.Language, bool) {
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

// withLanguageOfRecord gives Sudoc, which wants a language for each summary, that
// of the record where the source states none and the text surely reads as it.
func withLanguageOfRecord(t Target, summaries []summary) []summary {
	if t.Standard.ID() != "sudoc" {
		return summaries
	}
	summaries = slices.Clone(summaries)
	for i, s := range summaries {
		if s.statesLanguage() {
			continue
		}
		guessed, sure := guessLanguage(plainText(s.text))
		if sure && guessed.Code == t.Standard.Identity(t.Record).Language {
			summaries[i].language = guessed.Code
		}
	}
	return summaries
}

func (s summary) statesLanguage() bool {
	if s.standard == nil {
		return s.language != ""
	}
	_, known := s.standard.Language(s.field)
	return known
}

func guessLanguage(text string) (language model.Language, sure bool) {
	const enough = 500 // bytes
	return model.GuessLanguage(strings.ToValidUTF8(text[:min(len(text), enough)], ""))
}
