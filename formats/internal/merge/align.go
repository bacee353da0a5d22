package merge

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Same reports whether two fields differ at most in what a save may respell,
// such as composed and decomposed accents.
func Same(a, b model.Field) bool { return syntax.SameField(a, b, charset.MARC8) }

// An alignment says what became of each field of a base in a later version.
type alignment struct {
	// to gives the index of each base field in the version, or -1.
	to []int
	// paired marks the fields of the version that come from the base.
	paired []bool
}

// align pairs the fields that are the same, then those that are alike. A last
// field with a tag on each side is a pair too, however different.
func align(base, version []model.Field, same func(a, b model.Field) bool) alignment {
	a := alignment{to: slices.Repeat([]int{-1}, len(base)), paired: make([]bool, len(version))}
	a.pairSame(base, version, model.Field.Equal)
	a.pairSame(base, version, same)
	for _, tag := range TouchedTags([]model.Edit{{Old: base}}) {
		a.pairAlike(base, version, tag)
		removed, added := a.leftOver(base, version, tag)
		if len(removed) == 1 && len(added) == 1 {
			a.pair(removed[0], added[0])
		}
	}
	return a
}

func (a alignment) pair(b, v int) {
	a.to[b] = v
	a.paired[v] = true
}

func (a alignment) pairSame(base, version []model.Field, same func(a, b model.Field) bool) {
	for b := range base {
		for v := 0; v < len(version) && a.to[b] < 0; v++ {
			if !a.paired[v] && same(base[b], version[v]) {
				a.pair(b, v)
			}
		}
	}
}

func (a alignment) pairAlike(base, version []model.Field, tag string) {
	type candidate struct {
		base, version int
		likeness      float64
	}
	removed, added := a.leftOver(base, version, tag)
	addedWords := make([]words, len(added))
	for i, v := range added {
		addedWords[i] = wordsOf(version[v])
	}
	var candidates []candidate
	for _, b := range removed {
		old := wordsOf(base[b])
		for i, v := range added {
			score := likeness(old, addedWords[i])
			if score >= alike {
				candidates = append(candidates, candidate{base: b, version: v, likeness: score})
			}
		}
	}
	slices.SortStableFunc(candidates, func(x, y candidate) int { return cmp.Compare(y.likeness, x.likeness) })
	for _, c := range candidates {
		if a.to[c.base] < 0 && !a.paired[c.version] {
			a.pair(c.base, c.version)
		}
	}
}

// leftOver returns the indexes of the fields with a tag that are in no pair.
func (a alignment) leftOver(base, version []model.Field, tag string) (removed, added []int) {
	for b, v := range a.to {
		if v < 0 && base[b].Tag == tag {
			removed = append(removed, b)
		}
	}
	for v, paired := range a.paired {
		if !paired && version[v].Tag == tag {
			added = append(added, v)
		}
	}
	return removed, added
}

type words map[string]bool

func wordsOf(field model.Field) words {
	all := words{}
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for _, sub := range field.Subfields {
		for word := range strings.FieldsFuncSeq(model.Fold(sub.Value), isGap) {
			all[word] = true
		}
	}
	return all
}

// alike is the likeness from which one text is taken for a version of another.
const alike = 0.6

// likeness is mostly the share of the shorter text that is in the longer, since
// a text that was added to is still itself. The share of the longer breaks ties.
func likeness(a, b words) float64 {
	shared := 0.0
	for word := range a {
		if b[word] {
			shared++
		}
	}
	if shared == 0 {
		return 0
	}
	return 0.9*shared/float64(min(len(a), len(b))) + 0.1*shared/float64(max(len(a), len(b)))
}

// Likeness goes from 0, for two texts with no word in common, to 1.
func Likeness(a, b string) float64 {
	wordsIn := func(text string) words { return wordsOf(model.Field{Subfields: []model.Subfield{{Value: text}}}) }
	return likeness(wordsIn(a), wordsIn(b))
}

// AreAlike reports whether one text could be a version of another.
func AreAlike(a, b string) bool { return Likeness(a, b) >= alike }
