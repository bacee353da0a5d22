package session

import (
	"maps"
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
)

// A guess is the language that a text seems to be in.
type guess struct {
	language model.Language
	isSure   bool
}

// guesses keeps the slow guesser off the keystroke path: the rules see only
// what is known, and what they asked for in vain is guessed later.
type guesses struct {
	known  map[string]guess
	wanted []string
}

func (g *guesses) lookUp(text string) (model.Language, bool) {
	guess, known := g.known[text]
	if !known && text != "" && !slices.Contains(g.wanted, text) {
		g.wanted = append(g.wanted, text)
	}
	return guess.language, guess.isSure
}

// NeedsGuess reports that the form is waiting for the language of some text.
func (sg *Suggester) NeedsGuess() bool {
	sg.guessForRow()
	return len(sg.guesses.wanted) > 0
}

// Guess finds those languages, checks the record again, and goes on.
func (sg *Suggester) Guess(then func()) {
	s := sg.session
	sg.guessForRow()
	texts := sg.guesses.wanted
	s.Tasks.Go(func() {
		found := map[string]guess{}
		for _, text := range texts {
			language, isSure := model.GuessLanguage(text)
			found[text] = guess{language: language, isSure: isSure}
		}
		s.Tasks.Report(func() {
			sg.learnGuesses(found)
			then()
		})
	})
}

func (sg *Suggester) learnGuesses(found map[string]guess) {
	s := sg.session
	const mostKept = 500
	if sg.guesses.known == nil || len(sg.guesses.known) > mostKept {
		sg.guesses.known = map[string]guess{}
	}
	maps.Copy(sg.guesses.known, found)
	revision := s.Spelling.revision
	s.check()
	s.Spelling.revision = revision // the text is as it was
}

// guessForRow returns the language of the focused field if it has an empty row for one.
func (sg *Suggester) guessForRow() (model.Language, bool) {
	s := sg.session
	field := s.Form.Field()
	if !field.Stored || field.Former || !slices.ContainsFunc(field.Rows, sg.isEmptyLanguage) {
		return model.Language{}, false
	}
	_, declared := s.Standard.Language(s.Record.Fields[field.At])
	if declared {
		return model.Language{}, false
	}
	return sg.guesses.lookUp(s.Standard.Text(s.Record.Fields[field.At]))
}

func (sg *Suggester) isEmptyLanguage(row form.Row) bool {
	return row.Value == "" && sg.session.Describe(row).Role == model.RoleLanguage
}

// GuessFor returns the language to suggest beside an empty row of the focused field.
func (sg *Suggester) GuessFor(row form.Row) (model.Language, bool) {
	if !sg.isEmptyLanguage(row) {
		return model.Language{}, false
	}
	return sg.guessForRow()
}
