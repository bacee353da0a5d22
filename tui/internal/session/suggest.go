package session

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
)

// A Suggester offers languages and sources for the focused row.
type Suggester struct {
	session *Session
	guesses guesses
	sources *sources
}

// Suggestion is a value that the focused row could take.
type Suggestion struct {
	Value string
	Note  model.Message
}

// Suggestions completes a language or a source. It never changes anything.
func (sg *Suggester) Suggestions() []Suggestion {
	s := sg.session
	const most = 5
	row := s.Form.Row()
	isBeingTyped := row.Value == "" || s.history.isTyping()
	if s.Form.IsEmpty() || s.Form.Field().Former || !isBeingTyped {
		return nil
	}
	var all []Suggestion
	switch s.Describe(row).Role {
	case model.RoleLanguage:
		all = sg.suggestLanguages(row)
	case model.RoleSource:
		for _, source := range sg.sources.matching(s.options.Sources, row.Value) {
			if sg.accepts(row.Code, source) {
				all = append(all, Suggestion{Value: source})
			}
		}
	default:
	}
	return all[:min(len(all), most)]
}

func (sg *Suggester) suggestLanguages(row form.Row) []Suggestion {
	if l, sure := sg.GuessFor(row); sure {
		return []Suggestion{{Value: l.Code, Note: model.Say(
			"%s, guessed from the text", "%s, d'après le texte", l.Name)}}
	}
	typed, isCode := model.LanguageByCode(row.Value)
	isCode = isCode && len(row.Value) == 3
	var all []Suggestion
	for _, l := range model.MatchLanguages(row.Value) {
		// A code needs no completing, unless it also starts a likelier name: ang is Old English.
		if !isCode || l.IsCommon() && !typed.IsCommon() {
			all = append(all, Suggestion{Value: l.Code, Note: l.Name})
		}
	}
	return all
}

// accepts reports whether the standard has no objection to a value.
func (sg *Suggester) accepts(code, value string) bool {
	s := sg.session
	f := model.Field{Tag: s.Standard.Field().Tag, Ind1: model.Blank, Ind2: model.Blank}
	f.Subfields = []model.Subfield{{Code: code, Value: value}}
	findings := s.Standard.Check(model.Record{Fields: []model.Field{f}}, model.CheckOptions{
		Level:      model.Warning,
		Severities: map[model.RuleID]model.Severity{"final-punctuation": model.Off},
	})
	return !slices.ContainsFunc(findings, func(found model.Finding) bool { return found.Subfield == 0 })
}

// Accept gives the focused row a suggested value.
func (sg *Suggester) Accept(suggestion Suggestion) {
	sg.session.SetValue(model.Say("completion", "complétion"), suggestion.Value)
}

// CompleteName turns the name of a language into its code, as the cursor leaves
// it. Anything that is a code, even a wrong one, is left for the rules to judge.
func (sg *Suggester) CompleteName(chosen int) {
	s := sg.session
	row, all := s.Form.Row(), sg.Suggestions()
	_, isCode := model.LanguageByCode(row.Value)
	if s.Describe(row).Role == model.RoleLanguage && len(row.Value) >= 3 && !isCode && chosen < len(all) {
		sg.Accept(all[chosen])
		s.Say(model.Say("The code for %s is %s.", "Le code pour « %s » est %s.", all[chosen].Note, all[chosen].Value))
	}
}
