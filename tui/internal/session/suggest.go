package session

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"epitome/model"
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
	s.check()
}

// guessForRow returns the language of the focused field if it has an empty row for one.
func (s *Session) guessForRow() (model.Language, bool) {
	field := s.Form.Field()
	if !field.Stored || field.Former || !slices.ContainsFunc(field.Rows, s.isEmptyLanguage) {
		return model.Language{}, false
	}
	if _, declared := s.Standard.Language(s.Record.Fields[field.At]); declared {
		return model.Language{}, false
	}
	return s.guesses.lookUp(s.Standard.Text(s.Record.Fields[field.At]))
}

func (s *Session) isEmptyLanguage(row Row) bool {
	return row.Value == "" && s.Describe(row).Role == model.RoleLanguage
}

// GuessFor returns the language to suggest beside an empty row of the focused field.
func (s *Session) GuessFor(row Row) (model.Language, bool) {
	if !s.isEmptyLanguage(row) {
		return model.Language{}, false
	}
	return s.guessForRow()
}

// Suggestion is a value that the focused row could take.
type Suggestion struct {
	Value string
	Note  model.Message
}

// Suggestions completes a language or a source. It never changes anything.
func (s *Session) Suggestions() []Suggestion {
	const most = 5
	row := s.Form.Row()
	if s.Form.IsEmpty() || s.Form.Field().Former || row.Value != "" && s.history.run != typing && s.history.run != deleting {
		return nil
	}
	var all []Suggestion
	switch s.Describe(row).Role {
	case model.RoleLanguage:
		if l, sure := s.GuessFor(row); sure {
			return []Suggestion{{l.Code, model.Say("%s, going by the text", "%s, d'après le texte", l.Name)}}
		}
		matches := model.MatchLanguages(row.Value)
		// A code needs no completing, unless it also starts a likelier name: ang is Old English.
		if l, isCode := model.LanguageByCode(row.Value); isCode && len(row.Value) == 3 {
			matches = slices.DeleteFunc(matches, func(m model.Language) bool { return m.Code == l.Code || l.IsCommon() || !m.IsCommon() })
		}
		for _, l := range matches {
			all = append(all, Suggestion{l.Code, l.Name})
		}
	case model.RoleSource:
		for _, source := range s.sources.matching(s.options.Sources, row.Value) {
			if s.accepts(row.Code, source) {
				all = append(all, Suggestion{Value: source})
			}
		}
	default:
	}
	return all[:min(len(all), most)]
}

// accepts reports whether the standard has no objection to a value.
func (s *Session) accepts(code, value string) bool {
	f := model.Field{Tag: s.Standard.Field().Tag, Ind1: model.Blank, Ind2: model.Blank, Subfields: []model.Subfield{{Code: code, Value: value}}}
	alone, bare := model.Record{Fields: []model.Field{f}}, model.CheckOptions{Level: model.Warning, Severities: map[model.RuleID]model.Severity{"final-punctuation": model.Off}}
	return !slices.ContainsFunc(s.Standard.Check(alone, bare), func(found model.Finding) bool { return found.Subfield == 0 })
}

// Accept gives the focused row a suggested value.
func (s *Session) Accept(suggestion Suggestion) {
	s.SetValue(model.Say("completion", "complétion"), suggestion.Value)
}

// CompleteName turns the name of a language into its code, as the cursor leaves
// it. Anything that is a code, even a wrong one, is left for the rules to judge.
func (s *Session) CompleteName(chosen int) {
	row, all := s.Form.Row(), s.Suggestions()
	_, isCode := model.LanguageByCode(row.Value)
	if s.Describe(row).Role == model.RoleLanguage && len(row.Value) >= 3 && !isCode && chosen < len(all) {
		s.Accept(all[chosen])
		s.Say(model.Say("%s is written %s.", "Le code pour « %s » est %s.", all[chosen].Note, all[chosen].Value))
	}
}

// sources counts how often each source is used.
type sources struct {
	uses   map[string]int
	sorted []string
}

func (c *sources) count(item Item) {
	const most = 5000
	stored := item.Entry.Brief() // not what is half typed
	for _, i := range item.Standard.Abstracts(stored) {
		if source := item.Standard.Source(stored.Fields[i]); source != "" && (len(c.uses) < most || c.uses[source] > 0) {
			c.uses[source]++
			c.sorted = nil
		}
	}
}

// CollectSources returns a scan that learns the sources in use, or nil if the
// cursor is not on a source or they are known. Those typed since are learnt too.
func (s *Session) CollectSources() *Scan {
	if s.sources.uses != nil || s.Form.IsEmpty() || s.Describe(s.Form.Row()).Role != model.RoleSource {
		return nil
	}
	s.sources.uses = map[string]int{}
	return s.Scan(Position{}, func(item Item) bool {
		s.sources.count(item)
		return true
	})
}

// learnSource remembers a source that was typed, as the cursor leaves it.
func (s *Session) learnSource() {
	if row := s.Form.Row(); s.sources.uses != nil && row.Kind == SubfieldRow && s.Standard.Field().Role(row.Code) == model.RoleSource {
		if source := strings.TrimSpace(row.Value); source != "" && s.sources.uses[source] == 0 {
			s.sources.uses[source], s.sources.sorted = 1, nil
		}
	}
}

func (c *sources) matching(usual []string, typed string) []string {
	if c.sorted == nil {
		c.sorted = slices.SortedFunc(maps.Keys(c.uses), func(a, b string) int { return cmp.Or(c.uses[b]-c.uses[a], cmp.Compare(a, b)) })
	}
	folded := model.Fold(typed)
	var found []string
	for _, source := range slices.Concat(usual, c.sorted) {
		if source == typed {
			return nil
		}
		if len(found) < 10 && strings.Contains(" "+model.Fold(source), " "+folded) && !slices.Contains(found, source) {
			found = append(found, source)
		}
	}
	return found
}
