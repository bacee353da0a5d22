// Package merge puts a person's edits back on records that may have changed: it
// finds each record again, and merges two versions of it. Recovering a draft,
// reloading a file and saving to a catalogue all go through it.
//
// It never chooses between two versions of one field, nor between two records:
// what is in doubt is handed back.
package merge

import (
	"slices"

	"epitome/model"
)

// Conflict is some fields that both sides changed, each in its own way. An empty
// side has deleted them.
type Conflict struct {
	Base, Mine, Theirs []model.Field
	// Order says that the sides differ on the order of the fields.
	Order bool
}

// Side names the version that stays in the record where the two conflict.
type Side int

// The two sides.
const (
	Theirs Side = iota
	Mine
)

// Fields returns theirs with the changes that lead from base to mine. Base and
// mine may be whole records, or only all their fields with certain tags.
func Fields(base, mine []model.Field, theirs model.Record, winner Side) (model.Record, []Conflict) {
	tags := TouchedTags(model.Diff(model.Record{Fields: base}, model.Record{Fields: mine}))
	if len(tags) == 0 {
		return theirs, nil
	}
	m := merger{base: WithTags(base, tags), mine: WithTags(mine, tags), winner: winner}
	std := model.Detect(theirs)
	var marks map[int]model.Mark
	if m.mayUpsetMarks(std, theirs, tags) {
		marks = m.setMarksAside(std)
	}
	for _, field := range theirs.Fields {
		s := &slot{field: field, mine: -1}
		m.result = append(m.result, s)
		if slices.Contains(tags, field.Tag) {
			m.theirSlots = append(m.theirSlots, s)
			m.theirs = append(m.theirs, field)
		}
	}
	m.toMine = align(m.base, m.mine, model.Field.Equal)
	m.toTheirs = align(m.base, m.theirs, Same)
	m.placed = make([]bool, len(m.mine))

	m.mergeRewritten(tags)
	m.mergePaired()
	m.reorder()
	m.insertAdded()
	m.unlink(marks)
	m.keepProvenance(std)
	theirs.Fields = m.fields()
	return m.withMarks(std, theirs, marks), m.conflicts
}

// TouchedTags returns the tags of the fields that some edits take away or bring.
func TouchedTags(edits []model.Edit) []string {
	var tags []string
	for _, edit := range edits {
		for _, field := range slices.Concat(edit.Old, edit.New) {
			if !slices.Contains(tags, field.Tag) {
				tags = append(tags, field.Tag)
			}
		}
	}
	return tags
}

// WithTags returns the fields that have one of the tags.
func WithTags(fields []model.Field, tags []string) []model.Field {
	var kept []model.Field
	for _, field := range fields {
		if slices.Contains(tags, field.Tag) {
			kept = append(kept, field)
		}
	}
	return kept
}

// A slot is a field of the result.
type slot struct {
	field model.Field
	// mine is the index of my version of it, or -1.
	mine    int
	deleted bool
}

// A merger works on the fields with the tags that my side touched.
type merger struct {
	base, mine, theirs []model.Field
	toMine, toTheirs   alignment
	winner             Side

	result     []*slot
	theirSlots []*slot
	// placed marks those of my fields that are in the result, or in a conflict.
	placed    []bool
	conflicts []Conflict
}

func (m *merger) fields() []model.Field {
	var fields []model.Field
	for _, s := range m.result {
		if !s.deleted {
			fields = append(fields, s.field)
		}
	}
	return fields
}

// withDeleted returns a record with a field for each slot of the result.
func (m *merger) withDeleted() model.Record {
	var all model.Record
	for _, s := range m.result {
		all.Fields = append(all.Fields, s.field)
	}
	return all
}

// keepProvenance keeps an 883 that I removed with its summary, if their side has
// kept that summary or made it describe another field.
func (m *merger) keepProvenance(std *model.Standard) {
	all := m.withDeleted()
	for i, s := range m.result {
		if s.deleted {
			continue
		}
		for _, j := range std.Provenance(all, i) {
			m.result[j].deleted = false
		}
	}
}

// mergeRewritten handles the fields that my side took away with no known
// successor. Any field that I added with their tag may be that successor, so if
// their side changed one of them, all are in conflict together.
func (m *merger) mergeRewritten(tags []string) {
	for _, tag := range tags {
		removed, added := m.toMine.leftOver(m.base, m.mine, tag)
		if len(removed) == 0 {
			continue
		}
		contested := false
		var theirs []int
		for _, b := range removed {
			versions, changed := m.theirVersions(b)
			contested = contested || changed && len(versions)+len(added) > 0
			theirs = append(theirs, versions...)
		}
		slices.Sort(theirs)
		theirs = slices.Compact(theirs)
		switch {
		case !contested:
			m.replace(theirs, nil)
		case !slices.EqualFunc(pick(m.mine, added), pick(m.theirs, theirs), Same):
			m.conflict(removed, added, theirs)
		}
	}
}

// mergePaired handles the fields that my side kept or edited.
func (m *merger) mergePaired() {
	for b, mine := range m.toMine.to {
		if mine < 0 {
			continue
		}
		versions, changed := m.theirVersions(b)
		switch {
		case m.base[b].Equal(m.mine[mine]):
			m.placed[mine] = true
			t := m.toTheirs.to[b]
			if t >= 0 {
				m.theirSlots[t].mine = mine
			}
		case !changed && m.findAmongTheirs(mine, m.addedByThem(m.mine[mine].Tag)):
			m.replace(versions, nil) // they have my version beside the old one
		case !changed:
			m.replace(versions, []int{mine})
		case !m.findAmongTheirs(mine, versions):
			m.conflict([]int{b}, []int{mine}, versions)
		}
	}
}

// theirVersions returns the fields that may be what their side made of a base field.
func (m *merger) theirVersions(b int) (versions []int, changed bool) {
	t := m.toTheirs.to[b]
	if t >= 0 {
		return []int{t}, !Same(m.base[b], m.theirs[t])
	}
	return m.addedByThem(m.base[b].Tag), true
}

func (m *merger) addedByThem(tag string) []int {
	_, added := m.toTheirs.leftOver(m.base, m.theirs, tag)
	return added
}

// findAmongTheirs reports whether their side has one of my fields already.
func (m *merger) findAmongTheirs(mine int, candidates []int) bool {
	for _, t := range candidates {
		s := m.theirSlots[t]
		if s.mine < 0 && !s.deleted && Same(s.field, m.mine[mine]) {
			s.mine = mine
			m.placed[mine] = true
			return true
		}
	}
	return false
}

// replace puts my fields in the places of theirs. Those that find no place are
// left for insertAdded.
func (m *merger) replace(theirs, mine []int) {
	for _, t := range theirs {
		s := m.theirSlots[t]
		switch {
		case s.mine >= 0:
		case len(mine) == 0:
			s.deleted = true
		default:
			*s = slot{field: m.mine[mine[0]], mine: mine[0]}
			m.placed[mine[0]] = true
			mine = mine[1:]
		}
	}
}

func (m *merger) conflict(base, mine, theirs []int) {
	m.conflicts = append(m.conflicts, Conflict{
		Base:   pick(m.base, base),
		Mine:   pick(m.mine, mine),
		Theirs: pick(m.theirs, theirs),
	})
	if m.winner == Mine {
		m.replace(theirs, mine)
		return
	}
	for _, i := range mine {
		m.placed[i] = true
	}
}

func pick(fields []model.Field, indexes []int) []model.Field {
	var picked []model.Field
	for _, i := range indexes {
		picked = append(picked, fields[i])
	}
	return picked
}
