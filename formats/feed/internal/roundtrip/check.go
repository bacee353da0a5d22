package roundtrip

import (
	"encoding/base64"
	"encoding/binary"
	"slices"
	"strings"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// checkVersion opens the cell. Being a letter, it also keeps a spreadsheet from taking it for a number.
const checkVersion = "a"

// A check is the last cell of an exported row: its record and cells as they were. Its layout must never change.
type check struct {
	Record          merge.Marks
	Part, Year      uint16
	Creator, Medium uint8
	Cells           cellMarks
	// Rest stands for what the field has beside its cells, such as the volume that it is about.
	Rest  uint16
	Flags checkFlags
}

// cellMarks are hashes of [source.AbstractCells].
type cellMarks struct {
	Text, Link, Source uint32
	Language           uint16
}

type checkFlags uint8

const (
	repeatedID checkFlags = 1 << iota
	repeatedTitle
	repeatedDescription
	repeatedContent
	// repeatedText says that another field of the record had the same text.
	repeatedText
	hadSummary
	ofSeveralFiles
)

func (f checkFlags) has(flag checkFlags) bool { return f&flag != 0 }

func flagIf(isSet bool, flag checkFlags) checkFlags {
	if isSet {
		return flag
	}
	return 0
}

func (f checkFlags) repeats() draft.Repeats {
	return draft.Repeats{
		ID:          f.has(repeatedID),
		Title:       f.has(repeatedTitle),
		Description: f.has(repeatedDescription),
		Content:     f.has(repeatedContent),
	}
}

// idMark is the same for an id that a spreadsheet has taken for a number.
func idMark(id string) uint32 { return merge.Hash(source.AsNumber(source.PlainID(id))) }

func titleMark(title string) uint32 { return merge.Hash(model.Letters(title)) }

func textMark(text string) uint32 { return merge.Hash(strings.TrimSpace(build.AsCell(text))) }

func marksOf(t match.Target, work model.Work) merge.Marks {
	marks := merge.MarksOf(t.Standard, t.Record, work)
	marks.ID = idMark(work.ID)
	return marks
}

func marksOfCells(c source.AbstractCells) cellMarks {
	return cellMarks{
		Text:     textMark(c.Text),
		Link:     textMark(c.Link),
		Source:   textMark(c.Source),
		Language: uint16(textMark(c.Language)),
	}
}

func restMark(standard *model.Standard, f model.Field) uint16 {
	rest := f.Ind1 + f.Ind2
	inCells := []model.Role{model.RoleText, model.RoleMoreText, model.RoleLink, model.RoleSource, model.RoleLanguage}
	for _, sub := range f.Subfields {
		if !slices.Contains(inCells, standard.Field().Role(sub.Code)) {
			rest += "$" + sub.Code + sub.Value
		}
	}
	return uint16(textMark(rest))
}

// checkOf describes a record, and none of its fields.
func checkOf(t match.Target, work model.Work) check {
	return check{
		Record:  marksOf(t, work),
		Part:    uint16(titleMark(work.Part)),
		Year:    uint16(work.Year),
		Creator: uint8(titleMark(work.Creator)),
		Medium:  uint8(merge.Hash(work.Medium)),
	}
}

// A Checker makes the checks of one file. It surveys every record first, to know those that look alike.
type Checker struct {
	// IsOfSeveral says that the sheet also has the rows of other files.
	IsOfSeveral bool
	census      merge.Census
}

// Survey shows a record to the checker.
func (s *Checker) Survey(t match.Target) { s.census.Add(marksOf(t, t.Work())) }

// CellsOf returns the check of each row of a record.
func (s *Checker) CellsOf(t match.Target) []string {
	record := checkOf(t, t.Work())
	repeats := s.census.Repeats(record.Record)
	record.Flags = flagIf(repeats.ID, repeatedID) |
		flagIf(repeats.Title, repeatedTitle) |
		flagIf(repeats.Description, repeatedDescription) |
		flagIf(repeats.Content, repeatedContent) |
		flagIf(build.HasSummary(t), hadSummary) |
		flagIf(s.IsOfSeveral, ofSeveralFiles)
	fields := storedFieldsOf(t)
	if fields.all == nil {
		return []string{record.String()}
	}
	var cells []string
	for _, f := range fields.all {
		c := record
		c.Cells, c.Rest = f.marks, f.rest
		c.Flags |= flagIf(len(fields.byText[f.marks.Text]) > 1, repeatedText)
		cells = append(cells, c.String())
	}
	return cells
}

func (c check) String() string {
	packed, _ := binary.Append(nil, binary.BigEndian, c) // it has a fixed size
	return checkVersion + base64.RawURLEncoding.EncodeToString(packed)
}

var errDamagedCheck = model.Say(
	"the “check” cell has changed since the export; empty it to import the row unchecked",
	"la cellule « check » a changé depuis l'export ; videz-la pour importer la ligne sans ce contrôle")

func parseCheck(cell string) (check, error) {
	var c check
	encoded, isKnown := strings.CutPrefix(cell, checkVersion)
	packed, err := base64.RawURLEncoding.DecodeString(encoded)
	if !isKnown || err != nil || len(packed) != binary.Size(c) {
		return c, errDamagedCheck
	}
	_, err = binary.Decode(packed, binary.BigEndian, &c)
	return c, err
}

// asExported returns the check of a row, if it has one.
func asExported(e *source.ExportedRow) (check, bool) {
	c, err := parseCheck(e.Check)
	return c, err == nil
}
