package syntax

import (
	"sync"

	"epitome/model"
)

// Every field of a catalogue is looked up here, so the model's answers are kept in tables.
var needed, checked = NewTagSet(model.Needs), NewTagSet(model.Checks)

var neededOrKeys = sync.OnceValue(func() *TagSet {
	return NewTagSet(func(tag string) bool { return model.Needs(tag) || model.HoldsKeys(tag) })
})

// A TagSet is indexed by the three digits of a tag, taken as hexadecimal.
type TagSet [1 << 12]bool

// NewTagSet asks has once about each tag of three digits.
func NewTagSet(has func(tag string) bool) *TagSet {
	var table TagSet
	for n := range 1000 {
		a, b, c := byte(n/100), byte(n/10%10), byte(n%10)
		table[int(a)<<8|int(b)<<4|int(c)] = has(string([]byte{'0' + a, '0' + b, '0' + c}))
	}
	return &table
}

// Has reports whether the tag is in the set.
func (t *TagSet) Has(tag string) bool {
	if len(tag) != 3 {
		return false
	}
	a, b, c := uint(tag[0]^'0'), uint(tag[1]^'0'), uint(tag[2]^'0')
	return a|b|c < 16 && t[(a<<8|b<<4|c)%uint(len(t))]
}

func isNeeded(tag string) bool { return needed.Has(tag) }

// HasCheckedField reports a field on which some standard has rules.
func (l *Layout) HasCheckedField() bool {
	for i := range l.Fields {
		if checked.Has(l.Fields[i].Tag) {
			return true
		}
	}
	return false
}
