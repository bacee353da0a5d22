// Package roundtrip writes the sheet of show --format csv, and takes it back: it finds each
// row's record and field again, even in a file that has changed, and tells which cells were edited.
package roundtrip

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// Rows finds the record of each row that comes back in an exported sheet. It learns what
// the rows look for, then notes the records that have any of it, and then chooses.
type Rows struct {
	// waiting are the places of the rows, and wanted what they look for.
	waiting []int
	wanted  map[clue]bool
	// files are those that the rows name.
	files map[string]*sheetFile

	mu sync.Mutex
	// sightings are by the name of a file of records.
	sightings map[string]map[clue]*sighting

	// byRecord has the rows for each record's number.
	byRecord map[int][]match.Lead
}

// A sheetFile is what the rows without a check show of the file that they come from.
type sheetFile struct {
	records map[int]bool
	census  merge.Census
}

// A LostRow is for none of the files at hand.
type LostRow struct {
	Outcome source.Outcome
	Why     model.Message
}

var notEdited = model.Say("the row was not edited", "la ligne n'a pas été modifiée")

// Screen counts a row, and marks one that has nothing to say, whatever has become of its record.
func (s *Rows) Screen(r source.Row) source.Row {
	exported, err := parseCheck(r.Exported.Check)
	if err != nil && r.Exported.Check != "" {
		return r.Flawed(source.BadKey, err)
	}
	s.count(&r)
	if r.Flaw == "" && err == nil && exported.Cells == marksOfCells(r.Exported.AbstractCells) {
		return r.Flawed(source.Same, notEdited)
	}
	return r
}

// A clue is one thing that a record can be sought by.
type clue struct {
	kind clueKind
	// mark is the hash of that thing, and title that of the title where both must agree.
	mark, title uint32
}

type clueKind int8

const (
	idClue clueKind = iota
	titleClue
	placeClue
	descriptionClue
	contentClue
	// copyClue is the content together with the id.
	copyClue
	isbnClue
	textClue
)

// A sighting is the records that have a clue: their count, and the first few.
type sighting struct {
	count int
	first []*candidate
}

// A candidate is what is kept of a record that some row may be for.
type candidate struct {
	number int
	name   nameCells
	check  check
	work   model.Work
	// ids are the marks of its 001 and PPN, and texts those of its summaries.
	ids, texts []uint32
}

// marks are what can be told of a record from the cells that name it.
func (n nameCells) marks() merge.Marks {
	id, _ := source.AsTyped(n.id)
	return merge.Marks{ID: idMark(id), Title: titleMark(n.title), Description: titleMark(n.title + n.isbn)}
}

func nameOf(r *source.Row) nameCells {
	return nameCells{id: r.Exported.ID, isbn: r.Exported.ISBN, title: r.Work.Title}
}

// count notes every row, even an empty one, since it may show that another's id or title is not its own.
func (s *Rows) count(r *source.Row) {
	e := &r.Exported
	if s.files == nil {
		s.files, s.wanted = map[string]*sheetFile{}, map[clue]bool{}
	}
	file := s.files[e.File]
	if file == nil {
		file = &sheetFile{records: map[int]bool{}}
		s.files[e.File] = file
	}
	if e.Check == "" && !file.records[e.Record] {
		file.records[e.Record] = true
		file.census.Add(nameOf(r).marks())
	}
}

// Want notes what a row looks for. It is known by its place among those of the import.
func (s *Rows) Want(at int, r *source.Row) {
	s.waiting = append(s.waiting, at)
	for _, c := range cluesOfRow(r) {
		s.wanted[c] = true
	}
}

// cluesOfRow lists them, the most telling first.
func cluesOfRow(r *source.Row) []clue {
	place := clue{kind: placeClue, mark: uint32(r.Exported.Record)}
	if c, hasCheck := asExported(&r.Exported); hasCheck {
		return append(cluesOf(c.Record), place)
	}
	name := nameOf(r).marks()
	return []clue{
		{kind: textClue, mark: textMark(r.Exported.Text), title: name.Title},
		{kind: isbnClue, mark: name.Description},
		{kind: idClue, mark: name.ID},
		{kind: titleClue, mark: name.Title},
		place,
	}
}

func cluesOf(m merge.Marks) []clue {
	return []clue{
		{kind: copyClue, mark: m.Content ^ m.ID, title: m.Title},
		{kind: contentClue, mark: m.Content, title: m.Title},
		{kind: descriptionClue, mark: m.Description},
		{kind: idClue, mark: m.ID},
		{kind: titleClue, mark: m.Title},
	}
}

// nameClues need only a brief record. One that has none of them has no other clue that is wanted.
func nameClues(t match.Target) []clue {
	clues := []clue{{kind: titleClue, mark: titleMark(t.Standard.Title(t.Record))}}
	for _, id := range source.IDsOf(t.Standard, t.Record) {
		clues = append(clues, clue{kind: idClue, mark: idMark(id)})
	}
	return clues
}

// Seeks reports whether a row may be for a record, of which it needs only the brief form.
func (s *Rows) Seeks(t match.Target) bool {
	isWanted := func(c clue) bool { return s.wanted[c] }
	place := clue{kind: placeClue, mark: uint32(cmp.Or(t.Place, t.Number))}
	return len(s.wanted) > 0 && (isWanted(place) || slices.ContainsFunc(nameClues(t), isWanted))
}

// Meet notes a record under the clues that it has, and reports whether a row may be for it.
func (s *Rows) Meet(t match.Target) bool {
	const mostKept = 8
	if len(s.wanted) == 0 {
		return false
	}
	var c *candidate
	var clues []clue
	if s.Seeks(t) {
		c = candidateOf(t)
		clues = c.clues()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.sightings == nil {
		s.sightings = map[string]map[clue]*sighting{}
	}
	if s.sightings[t.File] == nil {
		s.sightings[t.File] = map[clue]*sighting{}
	}
	for _, key := range clues {
		if !s.wanted[key] {
			continue
		}
		seen := s.sightings[t.File][key]
		if seen == nil {
			seen = &sighting{}
			s.sightings[t.File][key] = seen
		}
		seen.count++
		// Records are surveyed in any order, and the result must not depend on it.
		at, _ := slices.BinarySearchFunc(seen.first, c, func(a, b *candidate) int { return a.number - b.number })
		seen.first = slices.Insert(seen.first, at, c)[:min(seen.count, mostKept)]
	}
	return c != nil
}

// candidateOf copies the texts that it keeps, which would otherwise hold the whole record in memory.
func candidateOf(t match.Target) *candidate {
	work, name := t.Work(), nameCellsOf(t)
	c := &candidate{
		number: t.Number,
		name:   nameCells{id: strings.Clone(name.id), isbn: strings.Clone(name.isbn), title: strings.Clone(name.title)},
		check:  checkOf(t, work),
	}
	c.work = model.Work{
		ID:      c.name.id,
		Title:   c.name.title,
		Part:    strings.Clone(work.Part),
		Year:    work.Year,
		Creator: strings.Clone(work.Creator),
		Details: detailsOf(c.check),
		Place:   t.Place,
	}
	for _, isbn := range work.ISBNs {
		c.work.ISBNs = append(c.work.ISBNs, strings.Clone(isbn))
	}
	for _, id := range source.IDsOf(t.Standard, t.Record) {
		c.ids = append(c.ids, idMark(id))
	}
	for _, i := range t.Standard.Abstracts(t.Record) {
		c.texts = append(c.texts, textMark(t.Standard.Text(t.Record.Fields[i])))
	}
	return c
}

// detailsOf stands for the details of a description, which a check has only as a hash.
func detailsOf(c check) string { return strconv.Itoa(int(c.Record.Description)) }

func (c *candidate) clues() []clue {
	clues := append(cluesOf(c.check.Record),
		clue{kind: placeClue, mark: uint32(c.work.Place)},
		clue{kind: isbnClue, mark: c.name.marks().Description})
	for _, id := range c.ids[min(1, len(c.ids)):] {
		clues = append(clues, clue{kind: idClue, mark: id})
	}
	for _, text := range slices.Compact(slices.Sorted(slices.Values(c.texts))) {
		clues = append(clues, clue{kind: textClue, mark: text, title: c.check.Record.Title})
	}
	// An id or a text that is missing leads to no record.
	return slices.DeleteFunc(clues, func(c clue) bool { return c.mark == 0 && (c.kind == idClue || c.kind == textClue) })
}
