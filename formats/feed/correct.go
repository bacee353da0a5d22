package feed

import (
	"slices"

	"epitome/model"
)

var (
	partsJoined = model.Say(
		"the parts of the text are now in one subfield",
		"les parties du texte sont désormais dans une seule sous-zone")
)

func unknownLanguage(name string) model.Message {
	return model.Say(
		"“%s” is not a language, such as fre or eng",
		"« %s » n'est pas une langue, comme fre ou eng", model.Shortened(name))
}

// correct writes edited cells into a field, as they were typed, and changes no other subfield.
func (b builder) correct(t Target, at int, edited abstractCells) placement {
	old := t.Record.Fields[at]
	field, remarks, refusal := withCells(t.Standard, old, edited)
	if !refusal.IsZero() {
		return placement{outcome: Refused, detail: refusal}
	}
	after := t.Record
	after.Fields = slices.Clone(after.Fields)
	after.Fields[at] = withoutNewMojibake(t, old, field)
	b.forgivesOldFaults = true
	placed := b.vet(t, after)
	switch {
	case placed.outcome == Refused:
		return placed
	case len(model.Diff(t.Record, placed.record)) == 0:
		return placement{outcome: Same}
	}
	placed.outcome, placed.detail = Replaced, joined(joined(remarks, placed.detail), t.Standard.Notice(t.Record))
	return placed
}

func withCells(
	standard *model.Standard, f model.Field, edited abstractCells,
) (_ model.Field, remarks, refusal model.Message) {
	stored := cellsOf(standard, f)
	typed := func(cell, stored string) string { return model.OneParagraph(fromCell(cell, stored)) }
	if edited.text != "" {
		f, remarks = withText(standard, f, typed(edited.text, stored.text))
	}
	if edited.source != "" {
		f, refusal = withValues(standard, f, model.RoleSource, typed(edited.source, stored.source))
	}
	if edited.link != "" && refusal.IsZero() {
		f, refusal = withValues(standard, f, model.RoleLink, linksIn(fromCell(edited.link, stored.link))...)
	}
	if edited.language == "" || !refusal.IsZero() {
		return f, remarks, refusal
	}
	language, known := languageNamed(edited.language)
	if !known {
		return f, remarks, unknownLanguage(edited.language)
	}
	f, hasPlace := standard.WithLanguage(f, language)
	if !hasPlace {
		refusal = leftOut(standard, edited.language)
	}
	return f, remarks, refusal
}

// withoutNewMojibake mends a cell that was edited in a sheet opened in the wrong
// character set, where the accents around the edit are garbled.
func withoutNewMojibake(t Target, old, edited model.Field) model.Field {
	alone := func(f model.Field) model.Record { return model.Record{Fields: []model.Field{f}} }
	if hasFinding(t.Standard.Check(alone(old), tidying()), ruleMojibake) {
		return edited
	}
	mended, _ := t.Standard.ApplyFixes(alone(edited), tidying(), func(f model.Finding) bool {
		return f.Rule == ruleMojibake && f.Fix.Safe
	})
	return mended.Fields[0]
}
