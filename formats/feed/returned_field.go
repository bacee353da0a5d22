package feed

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/internal/merge"
	"epitome/model"
)

var (
	changedSince = model.Say(
		"someone has changed or removed this summary since the export",
		"quelqu'un a modifié ou retiré ce résumé depuis l'export")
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
	cells      abstractCells
	marks      cellMarks
}

// storedFields are all those of one record, worked out once for all its rows.
type storedFields struct {
	all    []storedField
	byText map[uint32][]*storedField
	// usualTag is that of a row that gives none.
	usualTag string
}

func storedFieldsOf(t Target) storedFields {
	fields := storedFields{byText: map[uint32][]*storedField{}, usualTag: t.Standard.Field().Tag}
	for _, i := range t.Standard.Abstracts(t.Record) {
		f := t.Record.Fields[i]
		cells := cellsOf(t.Standard, f)
		fields.all = append(fields.all, storedField{
			at:         i,
			tag:        f.Tag,
			occurrence: t.Record.Occurrence(i),
			cells:      cells,
			marks:      cells.marks(),
		})
	}
	for i, f := range fields.all {
		fields.byText[f.marks.Text] = append(fields.byText[f.marks.Text], &fields.all[i])
	}
	return fields
}

// atOccurrence returns the field that stands where the row's did, or nil.
func (s storedFields) atOccurrence(e *exportedRow) *storedField {
	for i, f := range s.all {
		if f.occurrence == e.occurrence && f.tag == cmp.Or(e.tag, s.usualTag) {
			return &s.all[i]
		}
	}
	return nil
}

// withText returns the fields of the row's tag that have some text.
func (s storedFields) withText(e *exportedRow, text uint32) []*storedField {
	return slices.DeleteFunc(slices.Clone(s.byText[text]), func(f *storedField) bool {
		return f.tag != cmp.Or(e.tag, s.usualTag)
	})
}

// An edit is what a row that has come back asks of a record.
type edit struct {
	// field is nil for a new summary.
	field *storedField
	// cells has those that were edited, and leaves the others empty.
	cells abstractCells
	doubt model.Message
}

// editOf is a merge of three versions: the cells as they were exported, as they came back, and as they are stored.
func (s storedFields) editOf(e *exportedRow, exported check) edit {
	if e.occurrence == 0 {
		return edit{cells: e.abstractCells}
	}
	field, isSure := s.exportedField(e, exported)
	if field == nil {
		return edit{cells: e.abstractCells, doubt: changedSince}
	}
	made := edit{field: field}
	merged := func(cell, stored string, isEdited, isChanged bool) string {
		if !isEdited || cell == "" || e.shows(cell, stored) {
			return ""
		}
		if isChanged || !isSure {
			made.doubt = changedSince
		}
		return cell
	}
	then, mine, theirs := exported.Cells, e.marks(), field.marks
	made.cells = abstractCells{
		text:   merged(e.text, field.cells.text, mine.Text != then.Text, theirs.Text != then.Text),
		link:   merged(e.link, field.cells.link, mine.Link != then.Link, theirs.Link != then.Link),
		source: merged(e.source, field.cells.source, mine.Source != then.Source, theirs.Source != then.Source),
	}
	made.cells.language = merged(asCode(e.language), field.cells.language,
		mine.Language != then.Language, theirs.Language != then.Language)
	return made
}

// exportedField finds a field by what it held, wherever it now stands. Failing that it returns the likeliest, or nil.
func (s storedFields) exportedField(e *exportedRow, exported check) (field *storedField, isSure bool) {
	there, sameText := s.atOccurrence(e), s.withText(e, exported.Cells.Text)
	unchanged := slices.DeleteFunc(slices.Clone(sameText), func(f *storedField) bool { return f.marks != exported.Cells })
	corrected := s.withText(e, textMark(e.text))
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
	if language, known := languageNamed(cell); known {
		return language.Code
	}
	return cell
}

// editWithoutCheck goes by the occurrence, and takes any cell that differs for an edit.
func (s storedFields) editWithoutCheck(e *exportedRow, haveMoved bool) edit {
	field := s.atOccurrence(e)
	if holders := s.withText(e, textMark(e.text)); e.occurrence > 0 && e.text != "" && len(holders) > 0 {
		haveMoved = !slices.Contains(holders, field)
		if haveMoved {
			field = holders[0]
		}
	}
	if field == nil {
		return edit{cells: e.abstractCells}
	}
	unlessShown := func(cell, stored string) string {
		if e.shows(cell, stored) {
			return ""
		}
		return cell
	}
	made := edit{field: field, cells: abstractCells{
		text:     unlessShown(e.text, field.cells.text),
		link:     unlessShown(e.link, field.cells.link),
		source:   unlessShown(e.source, field.cells.source),
		language: unlessShown(asCode(e.language), field.cells.language),
	}}
	if haveMoved || made.cells.text != "" && s.fitsAnother(e, field) {
		made.doubt = fieldsHaveMoved
	}
	return made
}

// haveMoved reports a row whose text is in the record, and not where the row has it.
func (s storedFields) haveMoved(rows []offer) bool {
	return slices.ContainsFunc(rows, func(o offer) bool {
		holders := s.withText(&o.exported, textMark(o.exported.text))
		return o.exported.occurrence > 0 && o.exported.text != "" &&
			len(holders) > 0 && !slices.Contains(holders, s.atOccurrence(&o.exported))
	})
}

// fitsAnother reports an edited row that is more like another field than the one at its place.
func (s storedFields) fitsAnother(e *exportedRow, field *storedField) bool {
	const nearlyTheSame = 0.9
	words := func(c abstractCells) string { return strings.Join([]string{c.text, c.source, c.link}, " ") }
	own := merge.Likeness(words(e.abstractCells), words(field.cells))
	return own < nearlyTheSame && slices.ContainsFunc(s.all, func(other storedField) bool {
		isSourced := e.source != field.cells.source && e.source != "" && e.source == other.cells.source
		isCloser := merge.AreAlike(e.text, other.cells.text) &&
			merge.Likeness(words(e.abstractCells), words(other.cells)) > own
		return other.at != field.at && other.tag == field.tag && (isSourced || isCloser)
	})
}
