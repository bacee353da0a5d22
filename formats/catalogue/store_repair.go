package catalogue

import (
	"slices"
	"strings"

	"epitome/formats/internal/journal"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// unharmed returns a record as the last of some writes sent it, so that the write can be taken
// back. If the summaries cannot be as it sent them, it brings back only what the run did not write.
func (s *Store) unharmed(
	standard *model.Standard, record model.Record, harmed journal.Write, earlier []journal.Write,
) (repaired model.Record, left []model.Field) {
	repaired, left = s.repair(standard, record, harmed, nil)
	if len(earlier) > 0 {
		last := earlier[len(earlier)-1]
		if s.keptAs(standard, merge.WithTags(repaired.Fields, tagsOf(last)), last.After) {
			return repaired, left
		}
	}
	return s.repair(standard, record, harmed, writtenBy(earlier))
}

func writtenBy(writes []journal.Write) []model.Field {
	var written []model.Field
	for _, write := range writes {
		for _, f := range write.After {
			if !slices.ContainsFunc(write.Before, f.Equal) {
				written = append(written, f)
			}
		}
	}
	return written
}

// repair gives a record back what a write cost it, where nobody has been since, and
// apart from the unwanted fields. It returns those that it had to leave.
func (s *Store) repair(
	standard *model.Standard, record model.Record, harmed journal.Write, unwanted []model.Field,
) (repaired model.Record, left []model.Field) {
	record.Fields = slices.Clone(record.Fields)
	missing, _ := s.difference(standard, harmed.Record.Fields, record.Fields)
	for i, successor := range merge.Successors(harmed.Lost, harmed.Found) {
		f := harmed.Lost[i]
		if slices.ContainsFunc(unwanted, f.Equal) {
			continue
		}
		// A field may be there twice, and have been lost once.
		if twin := s.indexOf(standard, missing, f); twin >= 0 {
			missing = slices.Delete(missing, twin, twin+1)
		} else if s.indexOf(standard, record.Fields, f) >= 0 {
			continue
		}
		if successor >= 0 {
			if at := s.indexOf(standard, record.Fields, harmed.Found[successor]); at >= 0 {
				record.Fields[at] = f
			} else {
				left = append(left, f)
			}
			continue
		}
		if s.isRetyped(standard, record, harmed, f) {
			left = append(left, f)
			continue
		}
		record.Fields = slices.Insert(record.Fields, s.formerPlace(standard, record, harmed.Record, f), f)
	}
	return record, left
}

// isRetyped reports whether someone has since written a field of which a record has only one.
func (s *Store) isRetyped(standard *model.Standard, now model.Record, harmed journal.Write, lost model.Field) bool {
	_, written := s.difference(standard, slices.Concat(harmed.Record.Fields, harmed.Found), now.Fields)
	isSingle := lost.IsControl() || lost.Tag == standard.TitleField("").Tag || strings.HasPrefix(lost.Tag, "1")
	return isSingle && slices.Contains(tagsIn(written), lost.Tag)
}

// formerPlace is beside a field that a lost one was beside, or else in the order of tags.
func (s *Store) formerPlace(standard *model.Standard, now, then model.Record, lost model.Field) int {
	i := slices.IndexFunc(then.Fields, lost.Equal)
	if i > 0 {
		if at := s.indexOf(standard, now.Fields, then.Fields[i-1]); at >= 0 {
			return at + 1
		}
	}
	if i >= 0 && i+1 < len(then.Fields) {
		if at := s.indexOf(standard, now.Fields, then.Fields[i+1]); at >= 0 {
			return at
		}
	}
	return now.Place(lost.Tag)
}
