package session

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
)

// Guess is the language that a text seems to be in.
type Guess struct {
	Text     string
	Language model.Language
	Sure     bool
}

// guesses keeps the slow guesser off the keystroke path: the rules see only
// what is known, and what they asked for in vain is guessed later.
type guesses struct {
	known  map[string]Guess
	wanted []string
}

func (g *guesses) lookUp(text string) (model.Language, bool) {
	guess, known := g.known[text]
	if !known && text != "" && !slices.Contains(g.wanted, text) {
		g.wanted = append(g.wanted, text)
	}
	return guess.Language, guess.Sure
}

// Unguessed returns the texts whose language the form is waiting for.
func (s *Session) Unguessed() []string {
	s.guessForRow()
	return s.guesses.wanted
}

// GuessAll is slow, and safe in any goroutine.
func GuessAll(texts []string) []Guess {
	all := make([]Guess, len(texts))
	for i, text := range texts {
		language, sure := model.GuessLanguage(text)
		all[i] = Guess{text, language, sure}
	}
	return all
}

// Learn takes in guesses.
func (s *Session) Learn(all []Guess) {
	if s.guesses.known == nil || len(s.guesses.known) > 500 {
		s.guesses.known = map[string]Guess{}
	}
	for _, g := range all {
		s.guesses.known[g.Text] = g
	}
	revision := s.Spelling.revision
	s.check()
	s.Spelling.revision = revision // the text is as it was
}

// guessForRow returns the language of the focused field if it has an empty row for one.
func (s *Session) guessForRow() (model.Language, bool) {
	field := s.Form.Field()
	if !field.Stored || field.Former || !slices.ContainsFunc(field.Rows, s.isEmptyLanguage) {
		return model.Language{}, false
	}
	_, declared := s.Standard.Language(s.Record.Fields[field.At])
	if declared {
		return model.Language{}, false
	}
	return s.guesses.lookUp(s.Standard.Text(s.Record.Fields[field.At]))
}

func (s *Session) isEmptyLanguage(row form.Row) bool {
	return row.Value == "" && s.Describe(row).Role == model.RoleLanguage
}

// GuessFor returns the language to suggest beside an empty row of the focused field.
func (s *Session) GuessFor(row form.Row) (model.Language, bool) {
	if !s.isEmptyLanguage(row) {
		return model.Language{}, false
	}
	return s.guessForRow()
}
