package source

import (
	"slices"
	"strings"

	"epitome/model"
)

// A choice says which of a row's summaries go into a record.
type choice int

const (
	// allLanguages takes them all.
	allLanguages choice = iota
	// The others keep to one language, and of the texts in it take each, the first, or the one that a person picks.
	everyText
	firstText
	askedText
)

// offerInOneLanguage makes the summaries of a row alternatives. A placeholder or a repeat is none.
func (r *Row) offerInOneLanguage(how choice) {
	const most = 50
	if len(r.Summaries) < 2 {
		return
	}
	var kept []Summary
	for _, s := range r.Summaries {
		isRepeat := func(earlier Summary) bool { return earlier.Text == s.Text }
		if len(kept) > most || !isPlaceholder(s.Text) && !slices.ContainsFunc(kept, isRepeat) {
			kept = append(kept, s)
		}
	}
	r.Summaries, r.choice = kept, how
}

// Chosen returns the summaries of a row that are for a record in a language.
func (r *Row) Chosen(recordLanguage string) []Summary {
	summaries := r.inLanguage(recordLanguage)
	if r.choice == firstText || r.choice == askedText {
		return summaries[:min(len(summaries), 1)]
	}
	return summaries
}

// Alternatives returns what a person may choose from: [Row.Chosen], or each text that could be the summary.
func (r *Row) Alternatives(recordLanguage string) [][]Summary {
	if r.choice != askedText {
		return [][]Summary{r.Chosen(recordLanguage)}
	}
	return slices.Collect(slices.Chunk(r.inLanguage(recordLanguage), 1))
}

// DoubtOnText says why a person must choose among the texts of a row, if so.
func (r *Row) DoubtOnText(recordLanguage string) model.Message {
	if r.choice != askedText || len(r.inLanguage(recordLanguage)) < 2 {
		return model.Message{}
	}
	return model.Say(
		"the source has several descriptions, and does not say which is the summary",
		"la source a plusieurs descriptions, et ne dit pas laquelle est le résumé")
}

// inLanguage returns the summaries that are in the language of the record, or else may be; failing those, the
// ones in the language of the book, or of the first.
func (r *Row) inLanguage(recordLanguage string) []Summary {
	if r.choice == allLanguages || len(r.Summaries) < 2 {
		return r.Summaries
	}
	codes := make([]string, len(r.Summaries))
	for i, s := range r.Summaries {
		codes[i] = s.likelyLanguage()
	}
	ofRecord, _ := LanguageNamed(recordLanguage)
	ofBook, _ := LanguageNamed(r.Summaries[0].Presumed)
	wanted := codes[0]
	switch {
	case ofRecord.Code != "" && (slices.Contains(codes, ofRecord.Code) || slices.Contains(codes, "")):
		wanted = ofRecord.Code
	case ofBook.Code != "" && slices.Contains(codes, ofBook.Code):
		wanted = ofBook.Code
	}
	// A text of unknown language may be in that one, but does not come before one that says so.
	isStated := func(s Summary) bool {
		stated, known := LanguageNamed(s.Language)
		return known && stated.Code == wanted
	}
	takesUnknown := r.choice != firstText || !slices.ContainsFunc(r.Summaries, isStated)
	var chosen []Summary
	for i, s := range r.Summaries {
		if codes[i] == wanted || codes[i] == "" && takesUnknown {
			chosen = append(chosen, s)
		}
	}
	return chosen
}

// likelyLanguage returns the code of the language that is stated for a text, that it reads as, or that is presumed.
func (s Summary) likelyLanguage() string {
	if stated, known := LanguageNamed(s.Language); known {
		return stated.Code
	}
	if guessed, sure := GuessLanguage(PlainText(s.Text)); sure {
		return guessed.Code
	}
	presumed, _ := LanguageNamed(s.Presumed)
	return presumed.Code
}

// LanguageNamed takes a code, a tag such as fr-CA or en_US, or a name in English or French.
func LanguageNamed(name string) (model.Language, bool) {
	if name == "" {
		return model.Language{}, false
	}
	code, _, _ := strings.Cut(strings.Replace(name, "_", "-", 1), "-")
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

// GuessLanguage goes by the start of a text.
func GuessLanguage(text string) (language model.Language, sure bool) {
	const enough = 500 // bytes
	return model.GuessLanguage(strings.ToValidUTF8(text[:min(len(text), enough)], ""))
}
