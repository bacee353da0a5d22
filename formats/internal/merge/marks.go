package merge

import (
	"slices"

	"epitome/model"
)

// setMarksAside takes out of my side the 883s that I added with a summary. They are
// not merged as fields: their side may have used the link number, or my summary may lose.
// It returns the marks of those summaries, by their index among my remaining fields.
func (m *merger) setMarksAside(std *model.Standard) map[int]model.Mark {
	mine := model.Record{Fields: m.mine}
	isAdded := func(j int) bool { return !slices.ContainsFunc(m.base, mine.Fields[j].Equal) }
	var aside []int
	for _, i := range std.Abstracts(mine) {
		aside = append(aside, std.Provenance(mine, i)...)
	}
	marks := map[int]model.Mark{}
	m.mine = nil
	for i, f := range mine.Fields {
		if slices.Contains(aside, i) && isAdded(i) {
			continue
		}
		if slices.ContainsFunc(std.Provenance(mine, i), isAdded) {
			marks[len(m.mine)] = std.MarkOf(mine, i)
		}
		m.mine = append(m.mine, f)
	}
	return marks
}

// mayUpsetMarks reports whether their side changed a field with one of the tags,
// or has another field with the link number of an 883 that I added.
func (m *merger) mayUpsetMarks(std *model.Standard, theirs model.Record, tags []string) bool {
	if !slices.EqualFunc(m.base, WithTags(theirs.Fields, tags), Same) {
		return true
	}
	isOld := func(f model.Field) bool { return slices.ContainsFunc(m.base, f.Equal) }
	both := model.Record{Fields: slices.Concat(theirs.Fields, slices.DeleteFunc(slices.Clone(m.mine), isOld))}
	isMine := func(j int) bool { return j >= len(theirs.Fields) }
	for i, f := range theirs.Fields {
		if !slices.Contains(tags, f.Tag) && slices.ContainsFunc(std.Provenance(both, i), isMine) {
			return true
		}
	}
	return false
}

// unlink takes the links to their marks from my summaries in the result, whose numbers may now mean another 883.
func (m *merger) unlink(marks map[int]model.Mark) {
	for _, s := range m.result {
		if mark := marks[s.mine]; mark != nil {
			s.field.Subfields = mark.Unlinked(s.field.Subfields)
		}
	}
}

// withMarks gives the marks back to those of my summaries that are in the merged record.
func (m *merger) withMarks(std *model.Standard, merged model.Record, marks map[int]model.Mark) model.Record {
	kept := slices.DeleteFunc(slices.Clone(m.result), func(s *slot) bool { return s.deleted })
	// From the last, since an 883 moves the fields after it.
	for i, s := range slices.Backward(kept) {
		merged, _ = std.WithMark(merged, i, marks[s.mine])
	}
	return merged
}
