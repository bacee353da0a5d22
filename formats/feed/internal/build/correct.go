package build

import (
	"slices"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

func unknownLanguage(name string) model.Message {
	return model.Say(
		"“%s” is not a language, such as fre or eng",
		"« %s » n'est pas une langue, comme fre ou eng", model.Shortened(name))
}

// Correct writes edited cells into a field, as they were typed, and changes no other subfield.
func (b Builder) Correct(t match.Target, at int, edited source.AbstractCells) Placement {
	old := t.Record.Fields[at]
	field, remarks, refusal := withCells(t.Standard, old, edited)
	if !refusal.IsZero() {
		return Placement{Outcome: source.Refused, Detail: refusal}
	}
	after := t.Record
	after.Fields = slices.Clone(after.Fields)
	after.Fields[at] = withoutNewMojibake(t, old, field)
	b.forgivesOldFaults = true
	placed := b.vet(t, after)
	if !placed.Outcome.Changes() {
		return placed
	}
	placed.Outcome = source.Replaced
	placed.Detail = source.Joined(source.Joined(remarks, placed.Detail), t.Standard.Notice(t.Record))
	return placed
}

func withCells(
	standard *model.Standard, f model.Field, edited source.AbstractCells,
) (_ model.Field, remarks, refusal model.Message) {
	stored := CellsOf(standard, f)
	typed := func(cell, stored string) string { return model.OneParagraph(fromCell(cell, stored)) }
	if edited.Text != "" {
		f, remarks = withText(standard, f, typed(edited.Text, stored.Text))
	}
	if edited.Source != "" {
		f, refusal = withValues(standard, f, model.RoleSource, typed(edited.Source, stored.Source))
	}
	if edited.Link != "" && refusal.IsZero() {
		f, refusal = withValues(standard, f, model.RoleLink, source.LinksIn(fromCell(edited.Link, stored.Link))...)
	}
	if edited.Language == "" || !refusal.IsZero() {
		return f, remarks, refusal
	}
	language, known := source.LanguageNamed(edited.Language)
	if !known {
		return f, remarks, unknownLanguage(edited.Language)
	}
	f, hasPlace := standard.WithLanguage(f, language)
	if !hasPlace {
		refusal = leftOut(standard, edited.Language)
	}
	return f, remarks, refusal
}

// withoutNewMojibake mends a cell that was edited in a sheet opened in the wrong
// character set, where the accents around the edit are garbled.
func withoutNewMojibake(t match.Target, old, edited model.Field) model.Field {
	alone := func(f model.Field) model.Record { return model.Record{Fields: []model.Field{f}} }
	if hasFinding(t.Standard.Check(alone(old), tidying()), ruleMojibake) {
		return edited
	}
	mended, _ := t.Standard.ApplyFixes(alone(edited), tidying(), func(f model.Finding) bool {
		return f.Rule == ruleMojibake && f.Fix.Safe
	})
	return mended.Fields[0]
}
