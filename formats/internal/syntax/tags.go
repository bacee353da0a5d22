package syntax

import (
	"sync"

	"epitome/model"
)

// Every field of a catalogue is looked up here, so the model's answers are kept in tables.
var needed, checked = tagTable(model.Needs), tagTable(model.Checks)

var neededOrKeys = sync.OnceValue(func() *tagSet {
	return tagTable(func(tag string) bool { return model.Needs(tag) || model.HoldsKeys(tag) })
})

var searchable = sync.OnceValue(func() *tagSet {
	return tagTable(func(tag string) bool { return neededOrKeys().has(tag) || model.HoldsNames(tag) })
})

// A tagSet is indexed by the three digits of a tag, taken as hexadecimal.
type tagSet [1 << 12]bool

func tagTable(has func(tag string) bool) *tagSet {
	var table tagSet
	for n := range 1000 {
		a, b, c := byte(n/100), byte(n/10%10), byte(n%10)
		table[int(a)<<8|int(b)<<4|int(c)] = has(string([]byte{'0' + a, '0' + b, '0' + c}))
	}
	return &table
}

func (t *tagSet) has(tag string) bool {
	if len(tag) != 3 {
		return false
	}
	a, b, c := uint(tag[0]^'0'), uint(tag[1]^'0'), uint(tag[2]^'0')
	return a|b|c < 16 && t[(a<<8|b<<4|c)%uint(len(t))]
}

// HasCheckedField reports a field on which some standard has rules.
func (l *Layout) HasCheckedField() bool {
	for i := range l.Fields {
		if checked.has(l.Fields[i].Tag) {
			return true
		}
	}
	return false
}

// SearchableFields yields the bytes of the fields that [Source.Searchable] decodes.
func (s *Source) SearchableFields(yield func(string) bool) {
	tags := searchable()
	for _, f := range s.Layout.Fields {
		if tags.has(f.Tag) && !yield(Of(s.Raw, f.Span)) {
			return
		}
	}
}
