package merge

import (
	"slices"
)

// reorder gives the fields my order, if I changed it and their side did not.
func (m *merger) reorder() {
	var inBaseOrder []int
	for _, mine := range m.toMine.to {
		if mine >= 0 {
			inBaseOrder = append(inBaseOrder, mine)
		}
	}
	if slices.IsSorted(inBaseOrder) {
		return
	}
	var slots []*slot
	var inTheirOrder []int
	for _, s := range m.theirSlots {
		if !s.deleted && slices.Contains(inBaseOrder, s.mine) {
			slots = append(slots, s)
			inTheirOrder = append(inTheirOrder, s.mine)
		}
	}
	known := slices.DeleteFunc(slices.Clone(inBaseOrder), func(mine int) bool {
		return !slices.Contains(inTheirOrder, mine)
	})
	theyReordered := !slices.Equal(inTheirOrder, known) && !slices.IsSorted(inTheirOrder)
	lostTrack := len(known) < len(inBaseOrder) && len(m.theirs) > len(known)
	if theyReordered || lostTrack {
		m.conflicts = append(m.conflicts, Conflict{Base: m.base, Mine: m.mine, Theirs: m.theirs, Order: true})
	}
	if theyReordered && m.winner == Theirs {
		return
	}
	sorted := make([]slot, len(slots))
	for i, s := range slots {
		sorted[i] = *s
	}
	slices.SortFunc(sorted, func(a, b slot) int { return a.mine - b.mine })
	for i, s := range slots {
		*s = sorted[i]
	}
}

// insertAdded puts in those of my fields that have no place yet.
func (m *merger) insertAdded() {
	for mine, field := range m.mine {
		if m.placed[mine] {
			continue
		}
		added := m.addedByThem(field.Tag)
		if m.findAmongTheirs(mine, added) {
			continue
		}
		// Two wordings of one new summary must not both end up in the record.
		rival := slices.IndexFunc(added, func(t int) bool {
			s := m.theirSlots[t]
			return s.mine < 0 && !s.deleted && likeness(wordsOf(field), wordsOf(s.field)) >= alike
		})
		if rival >= 0 {
			m.conflict(nil, []int{mine}, added[rival:rival+1])
			continue
		}
		m.result = slices.Insert(m.result, m.placeFor(mine), &slot{field: field, mine: mine})
	}
}

// placeFor keeps a new field before the one with its tag that it preceded, and
// otherwise in the order of tags.
func (m *merger) placeFor(mine int) int {
	tag := m.mine[mine].Tag
	next := slices.IndexFunc(m.result, func(s *slot) bool { return s.mine > mine && s.field.Tag == tag })
	if next >= 0 {
		return next
	}
	return m.withDeleted().Place(tag)
}
