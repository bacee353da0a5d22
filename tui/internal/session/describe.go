package session

import (
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/form"
)

// Input describes a row for people.
type Input struct {
	// Code is "$a" for a subfield, and empty otherwise.
	Code                string
	Name, Help, Example model.Message
	Role                model.Role
	// Choices are the values of an indicator.
	Choices []model.IndicatorValue
}

// Describe returns the description of a row of the form.
func (s *Session) Describe(row form.Row) Input {
	def := s.Standard.Field()
	sub, known := def.Subfield(row.Code)
	switch {
	case row.Kind == form.IndicatorRow && len(def.Indicators[row.Index]) > 0:
		return Input{
			Name: model.Say("Kind of note", "Type de note"), Choices: def.Indicators[row.Index],
			Help: model.Say("indicator %d; choose with the arrows or its digit.",
				"indicateur %d ; à choisir par les flèches ou son chiffre.", row.Index+1),
		}
	case row.Kind == form.IndicatorRow:
		return Input{
			Name:    model.Say("Indicator %d", "Indicateur %d", row.Index+1),
			Choices: []model.IndicatorValue{{Value: model.Blank, Name: model.Say("Blank", "Blanc")}},
			Help: model.Say(
				"not defined for this field: it stays blank.",
				"non défini pour cette zone : il reste blanc."),
		}
	case row.Kind == form.PartRow:
		part := sub.Parts[row.Index]
		return Input{Name: part.Name, Help: part.Help, Role: part.Role}
	case !known:
		sub.Name = model.Say("Undefined", "Non définie")
		sub.Help = model.Say(
			"this subfield is not defined for this field.",
			"cette zone ne définit pas cette sous-zone.")
	}
	return Input{Code: "$" + row.Code, Name: sub.Name, Help: sub.Help, Example: sub.Example, Role: sub.Role}
}

// Listed returns subfields as the standards list them: letters, then digits.
func Listed(subfields []model.SubfieldDefinition) []model.SubfieldDefinition {
	rank := func(sub model.SubfieldDefinition) string {
		if sub.Code < "a" {
			return "~" + sub.Code
		}
		return sub.Code
	}
	return slices.SortedFunc(slices.Values(subfields), func(a, b model.SubfieldDefinition) int {
		return strings.Compare(rank(a), rank(b))
	})
}

// Choice returns an indicator's value as the standards print it, with its name.
func (in Input) Choice(value string) model.Message {
	name := model.Say("not defined", "non défini")
	if i := slices.IndexFunc(in.Choices, func(v model.IndicatorValue) bool { return v.Value == value }); i >= 0 {
		name = in.Choices[i].Name
	}
	return model.Say("%s %s", "%s %s", strings.ReplaceAll(value, model.Blank, "#"), name)
}

// FieldName returns the name of a field of the form.
func (s *Session) FieldName(f form.Field) model.Message {
	switch def := s.Standard.Field(); {
	case f.Former:
		return model.Say("Older note", "Ancienne note")
	case f.Tag != def.Tag:
		return model.Say("%s in another script", "%s en une autre écriture", def.Tag)
	default:
		return def.Name
	}
}

// MachineMade says so if the record marks a field of the form as made by machine.
func (s *Session) MachineMade(f form.Field) model.Message {
	if !f.Stored {
		return model.Message{}
	}
	return s.Standard.MachineMade(s.Record, f.At)
}

// FindingsOn returns the findings to show on a field of the form: all but the premature.
func (s *Session) FindingsOn(f form.Field) []model.Finding {
	var found []model.Finding
	for _, finding := range s.Findings {
		if f.Stored && finding.Field == f.At && !s.isPremature(finding) {
			found = append(found, finding)
		}
	}
	return found
}

// RecordFindings returns the findings that no field of the form can show.
func (s *Session) RecordFindings() []model.Finding {
	isInForm := func(f model.Finding) bool { return s.Form.FieldAt(f.Field) >= 0 }
	return slices.DeleteFunc(slices.Clone(s.Findings), isInForm)
}

// Worst returns the highest severity among findings; Off if there is none.
func Worst(findings []model.Finding) model.Severity {
	worst := model.Off
	for _, f := range findings {
		worst = max(worst, f.Severity)
	}
	return worst
}

// Records says a number of records.
func Records(n int) model.Message { return model.Count(n, "record", "records", "notice", "notices") }
