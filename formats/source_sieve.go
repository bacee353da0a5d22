package formats

import (
	"cmp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/model"
)

// A sieve tells from its stored bytes that a record cannot hold some text, as
// [model.Fold] compares texts, many times faster than decoding it. In doubt it
// lets the record through.
//
// It seeks the text's longest word with the shift-and method: bit n of a state
// says that the last n+1 bytes were the word's first. Only letters and digits
// count, since a title loses its sorting marks and an ISBN its hyphens.
type sieve struct {
	// places has, for each byte, a bit for each place that it has in the word.
	places [256]uint64
	// ignored has all bits set for the bytes that leave a state as it is.
	ignored [256]uint64
	last    uint64
	isASCII bool
}

// isWordLetter leaves out the scripts whose letters fold by their neighbours, such as Hangul.
func isWordLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsLetter(r) || unicode.IsDigit(r)
	}
	isSimple := unicode.In(r, unicode.Cyrillic, unicode.Greek, unicode.Hebrew, unicode.Arabic, unicode.Han)
	return isSimple && unicode.IsLetter(r)
}

// newSieve returns nil if the text has no word to go by.
func newSieve(text string) *sieve {
	word := ""
	for candidate := range strings.FieldsFuncSeq(model.Fold(text), func(r rune) bool { return !isWordLetter(r) }) {
		if len(candidate) > len(word) {
			word = candidate
		}
	}
	if word == "" {
		return nil
	}
	s := &sieve{isASCII: utf8.RuneCountInString(word) == len(word)}
	word = word[:min(len(word), 32)]
	s.last = 1 << (len(word) - 1)
	for i, b := range []byte(word) {
		s.places[b] |= 1 << i
		if b >= 'a' && b <= 'z' {
			s.places[b-'a'+'A'] |= 1 << i
		}
	}
	for b := range utf8.RuneSelf {
		if !isWordLetter(rune(b)) {
			s.ignored[b] = ^uint64(0)
		}
	}
	return s
}

// commonFolded is the folding of the letters that most records keep to: those of two bytes in UTF-8.
var commonFolded = sync.OnceValue(func() []string {
	table := make([]string, 0x800)
	for r := range table {
		table[r] = model.Fold(string(rune(r)))
	}
	return table
})

func (s *sieve) step(state uint64, b byte) uint64 {
	return (state<<1|1)&s.places[b] | state&s.ignored[b]
}

// mayHold is for the syntaxes that store letters as they are, or as character references.
func (s *sieve) mayHold(stored string, o *origin) bool {
	isXML := o.kind.id == MARCXML || o.kind.id == MarcXchange
	switch {
	case o.kind.id != ISO2709 && !isXML:
		return true
	case strings.Contains(stored, "&#"), strings.Contains(stored, "\x1b"):
		return true
	case isXML && (strings.Contains(stored, "<!") || strings.Contains(stored, "&lt;")):
		return true
	}
	isUnicode := cmp.Or(o.forced, o.declared, charset.UTF8) == charset.UTF8
	return s.seek(stored, isUnicode && utf8.ValidString(stored))
}

func (s *sieve) seek(stored string, isUnicode bool) bool {
	var state uint64
	for i := 0; i < len(stored) && state < s.last; i++ {
		b := stored[i]
		switch {
		case b < utf8.RuneSelf:
			state = s.step(state, b)
		case isUnicode:
			r, size := utf8.DecodeRuneInString(stored[i:])
			i += size - 1
			state = s.stepFolded(state, r)
		case !s.isASCII:
			return true
		default: // an accent, a letter or a ligature of a set that is not known yet
			state |= state<<1 | state<<2 | 0b11
		}
	}
	return state >= s.last
}

func (s *sieve) stepFolded(state uint64, r rune) uint64 {
	common := commonFolded()
	var folded string
	switch {
	case int(r) < len(common):
		folded = common[r]
	case r >= 0x3400 && r < 0xa000: // ideographs fold to themselves
		folded = string(r)
	default:
		folded = model.Fold(string(r))
	}
	for i := 0; i < len(folded) && state < s.last; i++ {
		state = s.step(state, folded[i])
	}
	return state
}
