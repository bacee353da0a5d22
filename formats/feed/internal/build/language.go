package build

import (
	"slices"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// languageOf returns the language that is stated for a text or else, unless the
// text reads as another, that of its book.
func languageOf(s source.Summary, text string) (model.Language, bool) {
	if language, known := source.LanguageNamed(s.Language); known {
		return language, true
	}
	language, known := source.LanguageNamed(s.Presumed)
	if !known || slices.Contains([]string{"mul", "und", "zxx", "mis"}, language.Code) {
		return model.Language{}, false
	}
	guessed, sure := source.GuessLanguage(text)
	return language, !sure || guessed.Code == language.Code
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
		guessed, sure := source.GuessLanguage(source.PlainText(s.Text))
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
