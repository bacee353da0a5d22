package formats

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// A sieve tells from its stored bytes that a record cannot hold some text, as
// [model.Fold] compares texts, many times faster than decoding it. In doubt it
// lets the record through.
//
// It seeks all the text's words at once with the shift-and method. Each byte of
// each word has a bit in a state, set when the word has just been read up to that
// byte. Only letters and digits count, since a title loses its sorting marks and
// an ISBN its hyphens.
type sieve struct {
	// places has, for each byte, a bit for each place that it has in the words.
	places [256]uint64
	// ignored has all bits set for the bytes that leave a state as it is.
	ignored [256]uint64
	// firsts and lasts have the bits of each word's first and last byte.
	firsts, lasts uint64
	// beyondASCII has the last bits of the words that are not ASCII.
	beyondASCII uint64
	// onlySearchable leaves out the fields that [Entry.Searchable] does.
	onlySearchable bool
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
func newSieve(text string, onlySearchable bool) *sieve {
	const stateBits, longestWord = 64, 32
	words := strings.FieldsFunc(model.Fold(text), func(r rune) bool { return !isWordLetter(r) })
	if len(words) == 0 {
		return nil
	}
	// If they do not all fit, the longest sift best.
	slices.SortStableFunc(words, func(a, b string) int { return len(b) - len(a) })
	s, used := &sieve{onlySearchable: onlySearchable}, 0
	for _, word := range words {
		word = word[:min(len(word), longestWord)]
		if used+len(word) <= stateBits {
			s.add(word, used)
			used += len(word)
		}
	}
	for b := range utf8.RuneSelf {
		if !isWordLetter(rune(b)) {
			s.ignored[b] = ^uint64(0)
		}
	}
	return s
}

// add gives a word the bits from first on.
func (s *sieve) add(word string, first int) {
	for i, b := range []byte(word) {
		s.places[b] |= 1 << (first + i)
		if b >= 'a' && b <= 'z' {
			s.places[b-'a'+'A'] |= 1 << (first + i)
		}
	}
	last := uint64(1) << (first + len(word) - 1)
	s.firsts |= 1 << first
	s.lasts |= last
	if !charset.IsASCII(word) {
		s.beyondASCII |= last
	}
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
	return (state<<1|s.firsts)&s.places[b] | state&s.ignored[b]
}

// canRead reports a record that stores its letters as they are, with no escape or character reference.
func canRead(stored string, o *origin) bool {
	isXML := o.kind.id == MARCXML || o.kind.id == MarcXchange
	switch {
	case o.kind.id != ISO2709 && !isXML:
		return false
	case strings.Contains(stored, "&#"), strings.Contains(stored, "\x1b"):
		return false
	}
	return !isXML || !strings.Contains(stored, "<!") && !strings.Contains(stored, "&lt;")
}

// mayHold reports a record that may have all the words.
func (s *sieve) mayHold(e *Entry) bool {
	o := e.origin
	if !canRead(e.stored, o) {
		return true
	}
	isValid := e.bytes == charset.ASCII || e.bytes == charset.Unicode || utf8.ValidString(e.stored)
	isUnicode := isValid && cmp.Or(o.forced, o.declared, charset.UTF8) == charset.UTF8
	if !s.onlySearchable || e.source.Layout.Damage.Harm != syntax.Sound {
		return s.seek(e.stored, isUnicode) == s.lasts
	}
	var found uint64
	for field := range e.source.SearchableFields {
		found |= s.seek(field, isUnicode)
		if found == s.lasts {
			return true
		}
	}
	return false
}

// seek returns the last bits of the words that some bytes may hold.
func (s *sieve) seek(stored string, isUnicode bool) uint64 {
	var state, seen uint64
	for i := 0; i < len(stored) && seen&s.lasts != s.lasts; i++ {
		b := stored[i]
		switch {
		case b < utf8.RuneSelf:
			state = s.step(state, b)
		case isUnicode:
			r, size := utf8.DecodeRuneInString(stored[i:])
			i += size - 1
			for _, b := range []byte(foldLetter(r)) {
				state = s.step(state, b)
				seen |= state
			}
		default: // an accent, a letter or a ligature of a set that is not known yet
			state |= state<<1 | state<<2 | s.firsts | s.firsts<<1
			seen |= s.beyondASCII
		}
		seen |= state
	}
	return seen & s.lasts
}

func foldLetter(r rune) string {
	common := commonFolded()
	switch {
	case int(r) < len(common):
		return common[r]
	case r >= 0x3400 && r < 0xa000: // ideographs fold to themselves
		return string(r)
	}
	return model.Fold(string(r))
}
