package standards

import (
	"cmp"
	"slices"
)

var (
	registered []*Standard
	// needed holds the tags that some standard looks at, and checked those it has rules on.
	needed, checked [1000]bool
)

func register(s *Standard) {
	s.Definition.Subfields = append(s.Definition.Subfields, LocalSubfield)
	registered = append(registered, s)
	slices.SortFunc(registered, func(a, b *Standard) int { return cmp.Compare(a.rank, b.rank) })
	own := []string{s.Definition.Tag, s.LinkedTag, s.formerTag}
	for _, tag := range slices.Concat(own, s.reads, []string{s.isbnTag, "001", "003", "008", "100"}) {
		if n, ok := tagNumber(tag); ok {
			needed[n], checked[n] = true, checked[n] || slices.Contains(own, tag)
		}
	}
}

func tagNumber(tag string) (int, bool) {
	if len(tag) != 3 {
		return 0, false
	}
	a, b, c := tag[0]-'0', tag[1]-'0', tag[2]-'0'
	return int(a)*100 + int(b)*10 + int(c), a < 10 && b < 10 && c < 10
}

// Needs reports whether detection, checks, display, [Standard.Title] or
// [Standard.ISBNs] may look at fields with the tag. A reader in a hurry can leave out the others.
func Needs(tag string) bool {
	n, ok := tagNumber(tag)
	return ok && needed[n]
}

// Checks reports whether any standard has rules on fields with the tag. A record
// with none of them can be faulted only through the file that holds it.
func Checks(tag string) bool {
	n, ok := tagNumber(tag)
	return ok && checked[n]
}

// All lists the standards.
func All() []*Standard { return slices.Clone(registered) }
