package roundtrip

import (
	"cmp"
	"slices"
	"sync"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/formats/internal/sheet"
	"epitome/model"
)

var (
	emptiedCell = model.Say(
		"emptying a cell does not delete anything from the record",
		"vider une cellule ne supprime rien dans la notice")
	editedButKept = model.Say(
		"the row differs from the record; --existing replace applies it",
		"la ligne diffère de la notice ; --existing replace l'applique")
	writtenSince = model.Say(
		"someone has given this record a summary since the export; --existing add keeps both",
		"quelqu'un a donné un résumé à cette notice depuis l'export ; --existing add garde les deux")
)

// A Row is one that may be for the record at hand.
type Row struct {
	*source.Row
	Doubt model.Message
	// index is its place among those that were given, and edit what it asks.
	index int
	edit  edit
}

// A Result is what one of them comes to.
type Result struct {
	// Index is that of the row, among those that were given.
	Index   int
	Outcome source.Outcome
	Detail  model.Message
	// Anyway works out a row in doubt as if a person had accepted it.
	Anyway func() build.Placement
}

// An editor writes edited rows into records.
type editor struct {
	builder  build.Builder
	existing build.Existing
}

// TakeBack applies rows one after the other, and returns the record as they leave it.
func TakeBack(t match.Target, rows []Row, b build.Builder, existing build.Existing) ([]Result, model.Record) {
	ed, original := editor{builder: b, existing: existing}, t
	var results []Result
	for _, r := range ed.editsOf(t, rows) {
		placed, doubt := ed.placeEdit(original, t, r), cmp.Or(r.Doubt, r.edit.doubt)
		result := Result{Index: r.index, Outcome: placed.Outcome, Detail: placed.Detail}
		if !doubt.IsZero() && placed.Outcome != source.Same && placed.Outcome != source.NoText {
			result.Outcome, result.Detail = source.Ambiguous, doubt
			result.Anyway = func() build.Placement { return ed.placeEdit(original, original, r) }
		}
		if result.Outcome.Changes() {
			t.Record = placed.Record
		}
		results = append(results, result)
	}
	return results, t.Record
}

// editsOf puts corrections first, since they move no field, and new summaries last.
func (ed editor) editsOf(t match.Target, rows []Row) []Row {
	fields := storedFieldsOf(t)
	haveMoved := sync.OnceValue(func() bool { return fields.haveMoved(rows) })
	mayBeOvertaken := ed.existing == build.Replace && build.HasSummary(t)
	var corrections, additions []Row
	for i, r := range rows {
		r.index = i
		exported, hasCheck := asExported(&r.Exported)
		if hasCheck {
			r.edit = fields.editOf(&r.Exported, exported)
		} else {
			r.edit = fields.editWithoutCheck(&r.Exported, haveMoved())
		}
		if hasCheck && !exported.Flags.has(hadSummary) && r.Exported.Occurrence == 0 && mayBeOvertaken {
			r.edit.doubt = writtenSince
		}
		if r.edit.field == nil {
			additions = append(additions, r)
		} else {
			corrections = append(corrections, r)
		}
	}
	markRivals(corrections)
	return append(corrections, additions...)
}

// markRivals puts in doubt the rows that ask different things of one field.
func markRivals(corrections []Row) {
	byField := map[*storedField][]*Row{}
	for i, r := range corrections {
		if r.Doubt.IsZero() && r.edit.doubt.IsZero() {
			byField[r.edit.field] = append(byField[r.edit.field], &corrections[i])
		}
	}
	for _, rivals := range byField {
		if !slices.ContainsFunc(rivals, func(r *Row) bool { return r.edit.cells != rivals[0].edit.cells }) {
			continue
		}
		var numbers []int
		for _, r := range rivals {
			numbers = append(numbers, r.Number)
		}
		for _, r := range rivals {
			r.edit.doubt = match.DifferentTexts(numbers)
		}
	}
}

// placeEdit applies one row to t, which is the original after the rows before it.
func (ed editor) placeEdit(original, t match.Target, r Row) build.Placement {
	e, field, existing := &r.Exported, r.edit.field, ed.existing
	if err := sheet.FormulaError(r.edit.cells.Text); err != nil {
		return build.Placement{Outcome: source.Failed, Detail: model.Explain(err)}
	}
	if field == nil {
		return ed.placeNew(original, t, e)
	}
	edited, mangled := withoutMangled(e, r.edit.cells, field.cells)
	switch {
	case edited == source.AbstractCells{} && mangled.Outcome != "":
		return mangled
	case edited == source.AbstractCells{} && e.Text == "" && field.cells.Text != "":
		return build.Placement{Outcome: source.NoText, Detail: emptiedCell}
	case edited == source.AbstractCells{}:
		return build.Placement{Outcome: source.Same}
	case mangled.Outcome == source.Refused:
		return mangled
	case existing == build.Add && edited.Text != "":
		return ed.builder.Place(t, asSummary(e), build.Add)
	case existing != build.Replace:
		return build.Placement{Outcome: source.Kept, Detail: editedButKept}
	}
	placed := ed.builder.Correct(t, field.at, edited)
	placed.Detail = source.Joined(placed.Detail, mangled.Detail)
	return placed
}

// placeNew only ever adds: the row says nothing of the record's other summaries.
func (ed editor) placeNew(original, t match.Target, e *source.ExportedRow) build.Placement {
	if !source.IsText(e.Text) {
		return build.Placement{Outcome: source.NoText, Detail: emptiedCell}
	}
	if ed.existing == build.Keep && build.HasSummary(original) {
		return ed.builder.Place(t, asSummary(e), build.Keep)
	}
	return ed.builder.Place(t, asSummary(e), build.Add)
}

func asSummary(e *source.ExportedRow) []source.Summary {
	return []source.Summary{{Text: e.Text, Source: e.Source, Language: e.Language, Links: source.LinksIn(e.Link)}}
}
