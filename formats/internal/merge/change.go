package merge

import (
	"fmt"
	"hash/fnv"
	"slices"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/draft"
	"epitome/model"
)

// numberingTags are those that an export may write afresh: the control number,
// whose it is, and the time of the last change.
var numberingTags = []string{"001", "003", "005"}

// Identify returns what a record is known by. Its fingerprints are the same
// however accents are stored. Drafts hold them, so they must never change.
func Identify(r model.Record, title string) draft.Identity {
	whole, content := fnv.New64a(), fnv.New64a()
	var text []byte
	for _, f := range r.Fields {
		text = appendField(text[:0], f)
		composed := norm.NFC.Bytes(append(text, 0x1e))
		_, _ = whole.Write(composed)
		if !slices.Contains(numberingTags, f.Tag) {
			_, _ = content.Write(composed)
		}
	}
	return draft.Identity{ID: r.ID(), Title: title, Fingerprint: hex(whole.Sum64()), Content: hex(content.Sum64())}
}

func appendField(text []byte, f model.Field) []byte {
	text = appendParts(append(text, f.Tag...), f.Ind1, f.Ind2, f.Value)
	for _, sub := range f.Subfields {
		text = appendParts(text, sub.Code, sub.Value)
	}
	return text
}

func appendParts(text []byte, parts ...string) []byte {
	for _, part := range parts {
		text = append(append(text, 0x1f), part...)
	}
	return text
}

func hex(sum uint64) string { return fmt.Sprintf("%016x", sum) }

// Fingerprint is that of [Identify].
func Fingerprint(r model.Record) string { return Identify(r, "").Fingerprint }

// Describe gives a change the edits from base to mine, and as much around them
// as a merge will need. Saved, if not nil, is a state between the two.
func Describe(c *draft.Change, base, mine model.Record, saved *model.Record) {
	c.Edits = model.Diff(base, mine)
	c.Result = Fingerprint(mine)
	c.Before, c.After, c.Saved = nil, nil, nil
	tags := TouchedTags(c.Edits)
	if saved != nil {
		tags = TouchedTags(slices.Concat(c.Edits, model.Diff(base, *saved)))
		c.Saved = &draft.State{Fingerprint: Fingerprint(*saved), Fields: WithTags(saved.Fields, tags)}
	}
	before := WithTags(base.Fields, tags)
	removed, added := sides(c.Edits)
	if saved != nil || len(before) > len(removed) || slices.ContainsFunc(removed, isAmong(added)) {
		c.Before, c.After = before, WithTags(mine.Fields, tags)
	}
}

func sides(edits []model.Edit) (removed, added []model.Field) {
	for _, e := range edits {
		removed = append(removed, e.Old...)
		added = append(added, e.New...)
	}
	return removed, added
}

func isAmong(fields []model.Field) func(model.Field) bool {
	return func(f model.Field) bool { return slices.ContainsFunc(fields, f.Equal) }
}

// Change returns a record with a change of a draft made, as far as it can be.
func Change(c draft.Change, r model.Record) (model.Record, []Conflict) {
	switch Fingerprint(r) {
	case c.Result:
		if c.Result != c.Fingerprint { // else only accents were recomposed, and may be still to do
			return r, nil
		}
		fallthrough
	case c.Fingerprint:
		merged, fits := applyAt(r, c.Edits, 0)
		if fits {
			return merged, nil
		}
	}
	base, mine := c.Before, c.After
	if base == nil && mine == nil {
		base, mine = sides(c.Edits)
		if slices.ContainsFunc(base, isAmong(mine)) {
			return changeWithMoves(c.Edits, r)
		}
	}
	if c.Saved != nil {
		tags := TouchedTags([]model.Edit{{Old: base, New: mine}, {New: c.Saved.Fields}})
		if slices.EqualFunc(WithTags(r.Fields, tags), c.Saved.Fields, Same) {
			base = c.Saved.Fields
		}
	}
	return Fields(base, mine, r, Theirs)
}

// applyAt makes edits further on by an offset, however their old fields are now spelled.
func applyAt(r model.Record, edits []model.Edit, offset int) (model.Record, bool) {
	for _, e := range edits {
		start := e.At + offset
		end := start + len(e.Old)
		if start < 0 || start > len(r.Fields) || end > len(r.Fields) {
			return r, false
		}
		if !slices.EqualFunc(r.Fields[start:end], e.Old, Same) {
			return r, false
		}
		r.Fields = slices.Concat(r.Fields[:start], e.New, r.Fields[end:])
	}
	return r, true
}

// changeWithMoves serves a version 1 draft, which says where a field moved to but
// not past which others. The move is made if it still is one among fields of a
// tag; otherwise the rest is made, and the move is listed.
func changeWithMoves(edits []model.Edit, r model.Record) (model.Record, []Conflict) {
	removed, added := sides(edits)
	first := slices.IndexFunc(edits, func(e model.Edit) bool { return len(e.Old) > 0 })
	at := slices.IndexFunc(r.Fields, func(f model.Field) bool { return Same(f, removed[0]) })
	earlier, growth := sides(edits[:first])
	offset := at - (edits[first].At - len(growth) + len(earlier))
	merged, fits := applyAt(r, edits, offset)
	sameTag := func(a, b model.Field) bool { return a.Tag == b.Tag }
	if at >= 0 && fits && slices.EqualFunc(r.Fields, merged.Fields, sameTag) {
		return merged, nil
	}
	moved := slices.DeleteFunc(slices.Clone(added), func(f model.Field) bool { return !isAmong(removed)(f) })
	tags := TouchedTags([]model.Edit{{New: moved}})
	merged, conflicts := Fields(
		slices.DeleteFunc(removed, isAmong(moved)), slices.DeleteFunc(added, isAmong(moved)), r, Theirs)
	return merged, append(conflicts, Conflict{Base: moved, Mine: moved, Theirs: WithTags(r.Fields, tags), Order: true})
}

// Homeless returns a change whose record is gone, as conflicts with nothing.
func Homeless(c draft.Change) []Conflict {
	removed, added := sides(c.Edits)
	var conflicts []Conflict
	written := slices.DeleteFunc(slices.Clone(added), isAmong(removed))
	deleted := slices.DeleteFunc(slices.Clone(removed), isAmong(added))
	aligned := align(deleted, written, Same)
	for i, field := range deleted {
		if aligned.to[i] < 0 {
			conflicts = append(conflicts, Conflict{Base: []model.Field{field}})
		}
	}
	if len(written) > 0 {
		conflicts = append(conflicts, Conflict{Mine: written})
	}
	if len(written) < len(added) {
		mine := c.After
		if mine == nil {
			mine = added
		}
		conflicts = append(conflicts, Conflict{Mine: mine, Order: true})
	}
	return conflicts
}
