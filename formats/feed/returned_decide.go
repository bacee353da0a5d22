package feed

import (
	"cmp"
	"slices"
	"sync"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

var (
	emptiedCell = model.Say(
		"an emptied cell deletes nothing",
		"une cellule vidée ne supprime rien")
	editedButKept = model.Say(
		"the row differs from the record; --existing replace applies it",
		"la ligne diffère de la notice ; --existing replace l'applique")
	writtenSince = model.Say(
		"someone has given this record a summary since the export; --existing add keeps both",
		"quelqu'un a donné un résumé à cette notice depuis l'export ; --existing add garde les deux")
)

// A returnedEdit is a row of an exported sheet, with what it asks.
type returnedEdit struct {
	*offer
	edit edit
}

// decideExported takes back the rows of an exported sheet, one after the other.
func (im *Import) decideExported(t Target, offers []offer) decision {
	d := decision{record: t.Record}
	original := t
	for _, r := range im.editsOf(t, offers) {
		placed, doubt := im.placeEdit(original, t, r), cmp.Or(r.doubt, r.edit.doubt)
		if !doubt.IsZero() && placed.outcome != Same && placed.outcome != NoText {
			anyway := func() placement { return im.placeEdit(original, original, r) }
			d.doubtful = append(d.doubtful, doubtfulRow{offer: r.offer, doubt: doubt, place: anyway})
			placed = placement{outcome: Ambiguous, detail: doubt}
		}
		if placed.outcome.changes() {
			t.Record, d.record = placed.record, placed.record
		}
		d.verdicts = append(d.verdicts, verdict{offer: r.offer, outcome: placed.outcome, detail: placed.detail})
	}
	return d
}

// editsOf puts corrections first, since they move no field, and new summaries last.
func (im *Import) editsOf(t Target, offers []offer) []returnedEdit {
	fields := storedFieldsOf(t)
	haveMoved := sync.OnceValue(func() bool { return fields.haveMoved(offers) })
	mayBeOvertaken := im.options.Existing == Replace && hasSummary(t)
	var corrections, additions []returnedEdit
	for i := range offers {
		r := returnedEdit{offer: &offers[i]}
		exported, hasCheck := r.exported.asExported()
		if hasCheck {
			r.edit = fields.editOf(&r.exported, exported)
		} else {
			r.edit = fields.editWithoutCheck(&r.exported, haveMoved())
		}
		if hasCheck && !exported.Flags.has(hadSummary) && r.exported.occurrence == 0 && mayBeOvertaken {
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
func markRivals(corrections []returnedEdit) {
	byField := map[*storedField][]*returnedEdit{}
	for i, r := range corrections {
		if r.doubt.IsZero() && r.edit.doubt.IsZero() {
			byField[r.edit.field] = append(byField[r.edit.field], &corrections[i])
		}
	}
	for _, rivals := range byField {
		if !slices.ContainsFunc(rivals, func(r *returnedEdit) bool { return r.edit.cells != rivals[0].edit.cells }) {
			continue
		}
		var offers []*offer
		for _, r := range rivals {
			offers = append(offers, r.offer)
		}
		for _, r := range rivals {
			r.edit.doubt = differentTexts(offers)
		}
	}
}

// placeEdit applies one row to t, which is the original after the rows before it.
func (im *Import) placeEdit(original, t Target, r returnedEdit) placement {
	e, field, existing := &r.exported, r.edit.field, im.options.Existing
	if err := sheet.FormulaError(r.edit.cells.text); err != nil {
		return placement{outcome: Failed, detail: model.Explain(err)}
	}
	if field == nil {
		return im.placeNew(original, t, e)
	}
	edited, mangled := e.withoutMangled(r.edit.cells, field.cells)
	switch {
	case edited == abstractCells{} && mangled.outcome != "":
		return mangled
	case edited == abstractCells{} && e.text == "" && field.cells.text != "":
		return placement{outcome: NoText, detail: emptiedCell}
	case edited == abstractCells{}:
		return placement{outcome: Same}
	case mangled.outcome == Refused:
		return mangled
	case existing == Add && edited.text != "":
		return im.builder.place(t, e.asSummary(), Add)
	case existing != Replace:
		return placement{outcome: Kept, detail: editedButKept}
	}
	placed := im.builder.correct(t, field.at, edited)
	placed.detail = joined(placed.detail, mangled.detail)
	return placed
}

// placeNew only ever adds: the row says nothing of the record's other summaries.
func (im *Import) placeNew(original, t Target, e *exportedRow) placement {
	if !isText(e.text) {
		return placement{outcome: NoText, detail: emptiedCell}
	}
	if im.options.Existing == Keep && hasSummary(original) {
		return im.builder.place(t, e.asSummary(), Keep)
	}
	return im.builder.place(t, e.asSummary(), Add)
}

func (e *exportedRow) asSummary() []summary {
	return []summary{{text: e.text, source: e.source, language: e.language, links: linksIn(e.link)}}
}
