package roundtrip

import (
	"cmp"
	"maps"
	"slices"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

var (
	severalRecordsFit = model.Say(
		"several records are like the one that the row was exported from",
		"plusieurs notices ressemblent à celle dont la ligne est issue")
	recordsHaveMoved = model.Say(
		"the records with this title have changed places or ids since the export",
		"les notices portant ce titre ont changé de place ou d'identifiant depuis l'export")
	otherVolumeOrAuthor = model.Say(
		"the record's volume number, author or kind of material has changed since the export",
		"la notice n'a plus le numéro de volume, l'auteur ou le type de document de l'export")
	renamedInSheet = model.Say(
		"the row's id or title has changed since the export, and no longer matches its “check” cell",
		"l'identifiant ou le titre de la ligne a changé depuis l'export, et ne correspond plus à sa cellule « check »")
)

// Choose finds the record of each row, once all the records have been met. It returns the rows of other files.
func (s *Rows) Choose(load func(at int) source.Row) map[int]LostRow {
	type choice struct {
		match.Lead
		record *candidate
		title  uint32
	}
	files := newFileMatcher(slices.Sorted(maps.Keys(s.files)), slices.Sorted(maps.Keys(s.sightings)))
	var choices []choice
	lost, moved := map[int]LostRow{}, map[uint32]bool{}
	for _, at := range s.waiting {
		r := load(at)
		c, hasCheck := asExported(&r.Exported)
		file, outcome, why := files.fileOf(r.Exported.File, c.Flags.has(ofSeveralFiles))
		if !why.IsZero() {
			lost[at] = LostRow{Outcome: outcome, Why: why}
			continue
		}
		search := recordSearch{row: &r, sightings: s.sightings[file], file: s.files[r.Exported.File]}
		made := choice{Lead: match.Lead{Row: at}}
		made.record, made.Doubt = search.choose()
		if !hasCheck {
			made.title = nameOf(&r).marks().Title
			moved[made.title] = moved[made.title] || made.Doubt == recordsHaveMoved
		}
		choices = append(choices, made)
	}
	s.byRecord = map[int][]match.Lead{}
	for _, made := range choices {
		if moved[made.title] {
			made.Doubt = recordsHaveMoved
		}
		if made.record != nil {
			s.byRecord[made.record.number] = append(s.byRecord[made.record.number], made.Lead)
		}
	}
	return lost
}

// LeadsTo returns the rows that were chosen for a record.
func (s *Rows) LeadsTo(number int) []match.Lead { return s.byRecord[number] }

// A recordSearch is for the record of one row, among those of one file.
type recordSearch struct {
	row       *source.Row
	sightings map[clue]*sighting
	file      *sheetFile
}

// with returns the records that have the row's clue of some kind.
func (s recordSearch) with(kind clueKind) sighting {
	for _, c := range cluesOfRow(s.row) {
		if seen := s.sightings[c]; c.kind == kind && seen != nil {
			return *seen
		}
	}
	return sighting{}
}

// choose returns the row's record or, with a doubt, the likeliest. It returns nil if there is none.
func (s recordSearch) choose() (*candidate, model.Message) {
	exported, hasCheck := asExported(&s.row.Exported)
	if !hasCheck {
		return s.chooseWithoutCheck()
	}
	record, doubt := s.unchangedRecord(exported), model.Message{}
	if record == nil {
		var sure []*candidate
		if renumbered := s.with(contentClue); renumbered.count == 1 && !exported.Flags.has(repeatedContent) {
			sure = renumbered.first
		}
		record, doubt = s.judgeAll(sure, func(c *candidate) (model.Sameness, model.Message) {
			return s.judgeExported(exported, c)
		})
	}
	if record != nil && doubt.IsZero() && s.isRenamed(exported, record) {
		doubt = renamedInSheet
	}
	return record, doubt
}

// unchangedRecord tells identical records apart by their place alone.
func (s recordSearch) unchangedRecord(exported check) *candidate {
	for _, c := range s.with(placeClue).first {
		if c.check.Record == exported.Record {
			return c
		}
	}
	hadCopy := exported.Flags.has(repeatedContent) && (exported.Flags.has(repeatedID) || exported.Record.ID == 0)
	if copies := s.with(copyClue); copies.count == 1 && !hadCopy {
		return copies.first[0]
	}
	return nil
}

// judgeAll adds to the records that are sure those that [model.SameWork] is sure of. One alone must be left.
func (s recordSearch) judgeAll(
	sure []*candidate, judge func(*candidate) (model.Sameness, model.Message),
) (*candidate, model.Message) {
	var likeliest *candidate
	var doubt model.Message
	for _, kind := range []clueKind{contentClue, descriptionClue, isbnClue, idClue, titleClue, placeClue} {
		for _, c := range s.with(kind).first {
			sameness, why := judge(c)
			switch {
			case sameness == model.Same && !slices.Contains(sure, c):
				sure = append(slices.Clip(sure), c)
			case sameness != model.InDoubt:
			case likeliest == nil, kind == placeClue && c.check.Record.Title == likeliest.check.Record.Title:
				likeliest, doubt = c, why
			}
		}
	}
	switch len(sure) {
	case 0:
		return likeliest, doubt
	case 1:
		return sure[0], model.Message{}
	}
	return sure[0], severalRecordsFit
}

// presentWork knows what a record shares only where the row has the same.
func (s recordSearch) presentWork(c *candidate) model.Work {
	isShared := func(key clue) bool { return s.sightings[key] != nil && s.sightings[key].count > 1 }
	work := c.work
	work.Shared = model.Shared{
		ID:    isShared(clue{kind: idClue, mark: c.check.Record.ID}),
		Title: isShared(clue{kind: titleClue, mark: c.check.Record.Title}),
		Description: isShared(clue{kind: descriptionClue, mark: c.check.Record.Description}) ||
			s.row.Exported.Check == "" && isShared(clue{kind: isbnClue, mark: c.name.marks().Description}),
	}
	return work
}

// namedWork describes the exported record by the row's cells, and otherwise as a candidate is.
func (s recordSearch) namedWork(c *candidate) model.Work {
	e, work := &s.row.Exported, c.work
	work.Place = e.Record
	if !shows(e, e.ID, c.name.id) && !wasConverted(e.ID, c.name.id) && !slices.Contains(c.ids, nameOf(s.row).marks().ID) {
		work.ID = e.ID
	}
	if title := s.row.Work.Title; title != "" && !shows(e, title, c.name.title) && !wasConverted(title, c.name.title) {
		work.Title = title
	}
	if e.ISBN != "" && !shows(e, e.ISBN, c.name.isbn) {
		work.ISBNs = source.LinksIn(e.ISBN)
	}
	return work
}

// exportedWork takes each part of the description from a candidate where the check says that it was the same.
func (s recordSearch) exportedWork(exported check, c *candidate) model.Work {
	work := s.namedWork(c)
	work.Shared, work.Details = exported.Flags.repeats().Shared(), detailsOf(exported)
	if slices.Contains(c.ids, exported.Record.ID) {
		work.ID = c.work.ID
	} else if exported.Record.ID == 0 || work.ID == c.work.ID {
		work.ID = ""
	}
	if exported.Record.Description == c.check.Record.Description {
		work.Title, work.ISBNs = c.work.Title, c.work.ISBNs
	}
	work.Year = int(exported.Year)
	if exported.Part == 0 {
		work.Part = ""
	}
	if exported.Creator == 0 {
		work.Creator = ""
	}
	return work
}

// judgeExported adds what a check shows only as a hash, and so cannot put in a description.
func (s recordSearch) judgeExported(exported check, c *candidate) (model.Sameness, model.Message) {
	sameness, why := model.SameWork(s.exportedWork(exported, c), s.presentWork(c))
	differ := func(then, now uint16) bool { return then != now && then != 0 && now != 0 }
	isAnother := differ(exported.Part, c.check.Part) ||
		differ(uint16(exported.Creator), uint16(c.check.Creator)) ||
		differ(uint16(exported.Medium), uint16(c.check.Medium))
	if sameness == model.Same && isAnother {
		return model.InDoubt, otherVolumeOrAuthor
	}
	return sameness, why
}

// isRenamed reports a row that was given the id or the title of another record, as by sorting only some columns.
func (s recordSearch) isRenamed(exported check, c *candidate) bool {
	named := s.namedWork(c)
	if exported.Record.ID == c.check.Record.ID && named.ID != c.work.ID && named.ID != "" {
		return true
	}
	sameness, _ := model.SameWork(model.Work{Title: named.Title}, model.Work{Title: c.work.Title})
	return exported.Record.Title == c.check.Record.Title && sameness == model.Different
}

// chooseWithoutCheck also takes the text as a sign: if only a look-alike has it, the records have moved.
func (s recordSearch) chooseWithoutCheck() (*candidate, model.Message) {
	repeats := s.file.census.Repeats(nameOf(s.row).marks())
	record, doubt := s.judgeAll(nil, func(c *candidate) (model.Sameness, model.Message) {
		meant, present := s.namedWork(c), s.presentWork(c)
		meant.Shared = repeats.Shared()
		return model.SameWork(meant, present)
	})
	hasText := func(c *candidate) bool { return slices.Contains(c.texts, textMark(s.row.Exported.Text)) }
	holders := s.with(textClue).first
	switch {
	case len(holders) == 0, record != nil && doubt.IsZero() && hasText(record):
	case record != nil && doubt.IsZero():
		return holders[0], recordsHaveMoved
	default:
		return holders[0], cmp.Or(doubt, severalRecordsFit)
	}
	return record, doubt
}
