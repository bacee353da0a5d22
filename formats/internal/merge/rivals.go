package merge

import (
	"slices"

	"epitome/model"
)

// Rivals reports whether each side has added a field with a tag, and not the same. [Fields]
// keeps both, but whoever added a summary did not know that there would be another.
func Rivals(base, mine, theirs model.Record, tag string) (Conflict, bool) {
	old := WithTags(base.Fields, []string{tag})
	addedTo := func(r model.Record) []model.Field {
		fields := WithTags(r.Fields, []string{tag})
		if len(fields) <= len(old) {
			return nil
		}
		_, added := align(old, fields, Same).leftOver(old, fields, tag)
		return pick(fields, added)
	}
	c := Conflict{Mine: addedTo(mine), Theirs: addedTo(theirs)}
	c.Mine = slices.DeleteFunc(c.Mine, func(f model.Field) bool {
		return slices.ContainsFunc(c.Theirs, func(their model.Field) bool { return Same(f, their) })
	})
	return c, len(c.Mine) > 0 && len(c.Theirs) > 0
}

// Successors gives, for each of some fields, the index of its likely version among others, or -1.
func Successors(fields, versions []model.Field) []int { return align(fields, versions, Same).to }
