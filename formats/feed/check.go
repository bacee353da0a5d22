package feed

import (
	"encoding/base64"
	"encoding/binary"
	"strings"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// checkVersion opens the cell. Being a letter, it also keeps a spreadsheet from taking it for a number.
const checkVersion = "a"

// A check is the last cell of an exported row: its record and cells as they were. Its layout must never change.
type check struct {
	Record     merge.Marks
	Part, Year uint16
	Creator    uint8
	Cells      cellMarks
	Flags      checkFlags
}

// cellMarks are hashes of [abstractCells].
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
func idMark(id string) uint32 { return merge.Hash(asNumber(plainID(id))) }

func titleMark(title string) uint32 { return merge.Hash(model.Letters(title)) }

func textMark(text string) uint32 { return merge.Hash(strings.TrimSpace(asCell(text))) }

func marksOf(t Target, work model.Work) merge.Marks {
	marks := merge.MarksOf(t.Standard, t.Record, work)
	marks.ID = idMark(work.ID)
	return marks
}

func (c abstractCells) marks() cellMarks {
	return cellMarks{
		Text:     textMark(c.text),
		Link:     textMark(c.link),
		Source:   textMark(c.source),
		Language: uint16(textMark(c.language)),
	}
}

// checkOf describes a record, and none of its fields.
func checkOf(t Target, work model.Work) check {
	return check{
		Record:  marksOf(t, work),
		Part:    uint16(titleMark(work.Part)),
		Year:    uint16(work.Year),
		Creator: uint8(titleMark(work.Creator)),
	}
}

// checksOf returns one for each row of a record.
func (s *Sheet) checksOf(t Target) []check {
	record := checkOf(t, t.work())
	repeats := s.census.Repeats(record.Record)
	record.Flags = flagIf(repeats.ID, repeatedID) |
		flagIf(repeats.Title, repeatedTitle) |
		flagIf(repeats.Description, repeatedDescription) |
		flagIf(repeats.Content, repeatedContent) |
		flagIf(hasSummary(t), hadSummary) |
		flagIf(s.isOfSeveral, ofSeveralFiles)
	var checks []check
	texts := map[uint32]int{}
	for _, i := range t.Standard.Abstracts(t.Record) {
		c := record
		c.Cells = cellsOf(t.Standard, t.Record.Fields[i]).marks()
		texts[c.Cells.Text]++
		checks = append(checks, c)
	}
	for i, c := range checks {
		checks[i].Flags |= flagIf(texts[c.Cells.Text] > 1, repeatedText)
	}
	if checks == nil {
		return []check{record}
	}
	return checks
}

func (c check) String() string {
	packed, _ := binary.Append(nil, binary.BigEndian, c) // it has a fixed size
	return checkVersion + base64.RawURLEncoding.EncodeToString(packed)
}

var errDamagedCheck = model.Say(
	"the cell of the column check is not as it was exported; empty it to import the row without it",
	"la cellule de la colonne check n'est plus celle de l'export ; videz-la pour importer la ligne sans elle")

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
