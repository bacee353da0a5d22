package roundtrip

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/formats/internal/merge"
	"epitome/model"
)

var (
	changedSince = model.Say(
		"someone has changed or removed this summary since the export",
		"quelqu'un a modifié ou retiré ce résumé depuis l'export")
	fieldsLookAlike = model.Say(
		"another summary of the record has the same text, and this sheet cannot tell them apart; export it again",
		"un autre résumé de la notice a le même texte, et cette feuille ne les distingue pas ; exportez-la à nouveau")
	fieldsHaveMoved = model.Say(
		"the record's summaries have changed places since the export",
		"les résumés de la notice ont changé de place depuis l'export")
)

// A storedField is an abstract of a record, as a sheet would show it now.
type storedField struct {
	// at indexes the record's fields.
	at         int
	tag        string
	occurrence int
	cells      source.AbstractCells
	marks      cellMarks
	rest       uint16
}

// storedFields are all those of one record, worked out once for all its rows.
type storedFields struct {
	all    []storedField
	byText map[uint32][]*storedField
	// usualTag is that of a row that gives none.
	usualTag string
}

func storedFieldsOf(t match.Target) storedFields {
	fields := storedFields{byText: map[uint32][]*storedField{}, usualTag: t.Standard.Field().Tag}
	for _, i := range t.Standard.Abstracts(t.Record) {
		f := t.Record.Fields[i]
		cells := build.CellsOf(t.Standard, f)
		fields.all = append(fields.all, storedField{
			at:         i,
			tag:        f.Tag,
			occurrence: t.Record.Occurrence(i),
			cells:      cells,
			marks:      marksOfCells(cells),
			rest:       restMark(t.Standard, f),
		})
	}
	for i, f := range fields.all {
		fields.byText[f.marks.Text] = append(fields.byText[f.marks.Text], &fields.all[i])
	}
	return fields
}

// atOccurrence returns the field that stands where the row's did, or nil.
func (s storedFields) atOccurrence(e *source.ExportedRow) *storedField {
	for i, f := range s.all {
		if f.occurrence == e.Occurrence && f.tag == cmp.Or(e.Tag, s.usualTag) {
			return &s.all[i]
		}
	}
	return nil
}

// withText returns the fields of the row's tag that have some text.
func (s storedFields) withText(e *source.ExportedRow, text uint32) []*storedField {
	return slices.DeleteFunc(slices.Clone(s.byText[text]), func(f *storedField) bool {
		return f.tag != cmp.Or(e.Tag, s.usualTag)
	})
}

// An edit is what a row that has come back asks of a record.
type edit struct {
	// field is nil for a new summary.
	field *storedField
	// cells has those that were edited, and leaves the others empty.
	cells source.AbstractCells
	doubt model.Message
}

// editOf is a merge of three versions: the cells as they were exported, as they came back, and as they are stored.
func (s storedFields) editOf(e *source.ExportedRow, exported check) edit {
	if e.Occurrence == 0 {
		return edit{cells: e.AbstractCells}
	}
	field, isSure := s.exportedField(e, exported)
	if field == nil {
		return edit{cells: e.AbstractCells, doubt: changedSince}
	}
	made := edit{field: field}
	merged := func(cell, stored string, isEdited, isChanged bool) string {
		if !isEdited || cell == "" || shows(e, cell, stored) {
			return ""
		}
		if isChanged || !isSure {
			made.doubt = changedSince
		}
		return cell
	}
	then, mine, theirs := exported.Cells, marksOfCells(e.AbstractCells), field.marks
	made.cells = source.AbstractCells{
		Text:   merged(e.Text, field.cells.Text, mine.Text != then.Text, theirs.Text != then.Text),
		Link:   merged(e.Link, field.cells.Link, mine.Link != then.Link, theirs.Link != then.Link),
		Source: merged(e.Source, field.cells.Source, mine.Source != then.Source, theirs.Source != then.Source),
	}
	made.cells.Language = merged(asCode(e.Language), field.cells.Language,
		mine.Language != then.Language, theirs.Language != then.Language)
	return made
}

// exportedField finds a field by what it held, wherever it now stands. Failing that it returns the likeliest, or nil.
func (s storedFields) exportedField(e *source.ExportedRow, exported check) (field *storedField, isSure bool) {
	there, sameText := s.atOccurrence(e), s.withText(e, exported.Cells.Text)
	if exported.Flags.has(repeatedText) || len(sameText) > 1 {
		sameText = slices.DeleteFunc(sameText, func(f *storedField) bool { return f.rest != exported.Rest })
	}
	unchanged := slices.DeleteFunc(slices.Clone(sameText), func(f *storedField) bool { return f.marks != exported.Cells })
	corrected := s.withText(e, textMark(e.Text))
	switch {
	case slices.Contains(unchanged, there):
		return there, true
	case len(unchanged) > 0:
		return unchanged[0], len(unchanged) == 1
	case len(sameText) > 0:
		return sameText[0], len(sameText) == 1 && exported.Cells.Text != 0 && !exported.Flags.has(repeatedText)
	case len(corrected) > 0: // by an earlier import of this sheet
		return corrected[0], len(corrected) == 1 && corrected[0] == there
	}
	return there, false
}

// asCode takes the name of a language for its code.
func asCode(cell string) string {
	if language, known := source.LanguageNamed(cell); known {
		return language.Code
	}
	return cell
}

// editWithoutCheck goes by the occurrence, and takes any cell that differs for an edit.
func (s storedFields) editWithoutCheck(e *source.ExportedRow, haveMoved bool) edit {
	field := s.atOccurrence(e)
	if holders := s.withText(e, textMark(e.Text)); e.Occurrence > 0 && e.Text != "" && len(holders) > 0 {
		haveMoved = !slices.Contains(holders, field)
		if haveMoved {
			field = holders[0]
		}
	}
	if field == nil {
		return edit{cells: e.AbstractCells}
	}
	unlessShown := func(cell, stored string) string {
		if shows(e, cell, stored) {
			return ""
		}
		return cell
	}
	made := edit{field: field, cells: source.AbstractCells{
		Text:     unlessShown(e.Text, field.cells.Text),
		Link:     unlessShown(e.Link, field.cells.Link),
		Source:   unlessShown(e.Source, field.cells.Source),
		Language: unlessShown(asCode(e.Language), field.cells.Language),
	}}
	if haveMoved || made.cells.Text != "" && s.fitsAnother(e, field) {
		made.doubt = fieldsHaveMoved
	}
	isLookAlike := func(other *storedField) bool { return other.cells == field.cells && other.rest != field.rest }
	if slices.ContainsFunc(s.withText(e, field.marks.Text), isLookAlike) {
		made.doubt = fieldsLookAlike
	}
	return made
}

// haveMoved reports a row whose text is in the record, and not where the row has it.
func (s storedFields) haveMoved(rows []Row) bool {
	return slices.ContainsFunc(rows, func(r Row) bool {
		holders := s.withText(&r.Exported, textMark(r.Exported.Text))
		return r.Exported.Occurrence > 0 && r.Exported.Text != "" &&
			len(holders) > 0 && !slices.Contains(holders, s.atOccurrence(&r.Exported))
	})
}

// fitsAnother reports an edited row that is more like another field than the one at its place.
func (s storedFields) fitsAnother(e *source.ExportedRow, field *storedField) bool {
	const nearlyTheSame = 0.9
	words := func(c source.AbstractCells) string { return strings.Join([]string{c.Text, c.Source, c.Link}, " ") }
	own := merge.Likeness(words(e.AbstractCells), words(field.cells))
	return own < nearlyTheSame && slices.ContainsFunc(s.all, func(other storedField) bool {
		isSourced := e.Source != field.cells.Source && e.Source != "" && e.Source == other.cells.Source
		isCloser := merge.AreAlike(e.Text, other.cells.Text) &&
			merge.Likeness(words(e.AbstractCells), words(other.cells)) > own
		return other.at != field.at && other.tag == field.tag && (isSourced || isCloser)
	})
}
