package feed

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"epitome/formats/internal/merge"
	"epitome/model"
)

// returnedRows finds the record of each row that comes back in an exported sheet. It learns what
// the rows look for, then notes the records that have any of it, and then chooses.
type returnedRows struct {
	// waiting are the places of the rows, and wanted what they look for.
	waiting []int
	wanted  map[clue]bool
	// files are those that the rows name.
	files map[string]*sheetFile

	mu sync.Mutex
	// sightings are by the name of a file of records.
	sightings map[string]map[clue]*sighting

	found sync.Once
	// byRecord has the rows for each record's number, and lost says why others have none.
	byRecord map[int][]returnedRow
	lost     map[int]model.Message
}

// A sheetFile is what the rows without a check show of the file that they come from.
type sheetFile struct {
	records map[int]bool
	census  merge.Census
}

type returnedRow struct {
	at    int
	doubt model.Message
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

// nameMarks are what can be told of a record from the cells that name it.
func (n nameCells) marks() merge.Marks {
	id, _ := asTyped(n.id)
	return merge.Marks{ID: idMark(id), Title: titleMark(n.title), Description: titleMark(n.title + n.isbn)}
}

func (r *row) name() nameCells {
	return nameCells{id: r.exported.id, isbn: r.exported.isbn, title: r.work.Title}
}

// count notes every row, even an empty one, since it may show that another's id or title is not its own.
func (s *returnedRows) count(r *row) {
	e := &r.exported
	if s.files == nil {
		s.files, s.wanted = map[string]*sheetFile{}, map[clue]bool{}
	}
	file := s.files[e.file]
	if file == nil {
		file = &sheetFile{records: map[int]bool{}}
		s.files[e.file] = file
	}
	if e.check == "" && !file.records[e.record] {
		file.records[e.record] = true
		file.census.Add(r.name().marks())
	}
}

func (s *returnedRows) want(at int, r *row) {
	s.waiting = append(s.waiting, at)
	for _, c := range r.clues() {
		s.wanted[c] = true
	}
}

// clues lists those of a row, the most telling first.
func (r *row) clues() []clue {
	place := clue{kind: placeClue, mark: uint32(r.exported.record)}
	if c, hasCheck := r.exported.asExported(); hasCheck {
		return append(cluesOf(c.Record), place)
	}
	name := r.name().marks()
	return []clue{
		{kind: textClue, mark: textMark(r.exported.text), title: name.Title},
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
func nameClues(t Target) []clue {
	clues := []clue{{kind: titleClue, mark: titleMark(t.Standard.Title(t.Record))}}
	for _, id := range idsOf(t.Standard, t.Record) {
		clues = append(clues, clue{kind: idClue, mark: idMark(id)})
	}
	return clues
}

func (s *returnedRows) seeks(t Target) bool {
	isWanted := func(c clue) bool { return s.wanted[c] }
	return len(s.wanted) > 0 &&
		(isWanted(clue{kind: placeClue, mark: uint32(cmp.Or(t.Place, t.Number))}) || slices.ContainsFunc(nameClues(t), isWanted))
}

// meet notes a record under the clues that it has, and reports whether a row may be for it.
func (s *returnedRows) meet(t Target) bool {
	const mostKept = 8
	if len(s.wanted) == 0 {
		return false
	}
	var c *candidate
	var clues []clue
	if s.seeks(t) {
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
func candidateOf(t Target) *candidate {
	work, name := t.work(), nameCellsOf(t)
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
	for _, id := range idsOf(t.Standard, t.Record) {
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
