package charset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// Bytes is what the bytes of a record say of its character set.
type Bytes int

// The kinds of bytes.
const (
	// ASCII fits every set.
	ASCII Bytes = iota
	// Unicode is UTF-8 beyond ASCII.
	Unicode
	// BrokenUnicode is that with a few bytes that do not decode.
	BrokenUnicode
	// Legacy is anything else, MARC-8 escapes included.
	Legacy
)

// Classify looks at the bytes of a record.
func Classify(raw string) Bytes {
	switch rest := raw[firstHigh(raw):]; {
	case rest == "" && hasEscape(raw):
		return Legacy
	case rest == "":
		return ASCII
	case isVerbatim(rest):
		return Unicode
	}
	sound, broken, last := 0, 0, -2
	for i, r := range raw {
		if r == utf8.RuneError && !strings.HasPrefix(raw[i:], "\uFFFD") {
			if i != last+1 || raw[i] >= 0xC0 { // the rest of a cut sequence counts with its start
				broken++
			}
			last = i
		} else if r >= utf8.RuneSelf {
			sound++
		}
	}
	// Two legacy bytes sometimes form a sequence, but far less often than not.
	if sound >= broken {
		return BrokenUnicode
	}
	return Legacy
}

// hasEscape reports an escape to another MARC-8 script. A return to ASCII alone
// proves nothing: terminals write it too.
func hasEscape(raw string) bool {
	for {
		i := strings.IndexByte(raw, esc)
		if i < 0 {
			return false
		}
		if size, _, final := escapeAt(raw[i:]); size > 0 && final != asciiPage {
			return true
		}
		raw = raw[i+1:]
	}
}

// Guess returns the set in which Legacy bytes read best. The first candidate is
// the one expected, and gives way only to a much better reading. Sure is false
// when the best reading is still nonsense, as Cyrillic is in any Latin set.
func Guess(raw string, candidates ...*Set) (set *Set, sure bool) {
	for _, c := range candidates {
		if c == MARC8 && hasEscape(raw) {
			return MARC8, true
		}
	}
	expected := oddity(candidates[0].Decode(raw))
	set, least := candidates[0], expected
	for _, c := range candidates[1:] {
		if expected.faults == 0 {
			break
		}
		if o := oddity(c.Decode(raw)); 2*o.weight < expected.weight && o.weight < least.weight {
			set, least = c, o
		}
	}
	return set, least.faults < 5 || !isMostlyHigh(raw)
}

// Likeliest is Guess with no expectation: the order only settles ties.
func Likeliest(raw string, candidates ...*Set) (set *Set, sure bool) {
	best, least := 0, oddity(candidates[0].Decode(raw)).weight
	for i, c := range candidates[1:] {
		if weight := oddity(c.Decode(raw)).weight; weight < least {
			best, least = i+1, weight
		}
	}
	return Guess(raw, append([]*Set{candidates[best]}, candidates...)...)
}

// Western returns Windows-1252, or Latin-1 if the bytes from 80 to 9F are
// pairs of non-sort marks, which only Latin-1 has.
func Western(raw string) *Set {
	var n [0x20]int
	total := 0
	for i := range len(raw) {
		if b := raw[i] - 0x80; b < 0x20 {
			n[b]++
			total++
		}
	}
	if total > 0 && n[0x18] == n[0x1C] && n[0x08] == n[0x09] && total == 2*(n[0x18]+n[0x08]) {
		return Latin1
	}
	return Windows1252
}

// impossible is the weight of something that no honest text holds.
const impossible = 4

// odd is how unlikely a decoded text is, and how often it is impossible.
type odd struct{ weight, faults int }

func oddity(text string) odd {
	var o odd
	run := 0
	var before rune
	runes := []rune(norm.NFC.String(text))
	for i, r := range runes {
		if i > 0 {
			before = runes[i-1]
		}
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		after := ' '
		if i+1 < len(runes) {
			after = runes[i+1]
		}
		if run++; r > 0xFF || !unicode.IsLetter(r) {
			run = 0
		}
		weight := runeOddity(before, r, after, run)
		o = odd{o.weight + weight, o.faults + weight/impossible}
	}
	return o
}

func runeOddity(before, r, after rune, run int) int {
	switch _, raw := model.AsRawByte(r); {
	case raw, run >= 4:
		return impossible
	case r == 0x98, r == 0x9C, r == 0x88, r == 0x89, r == 0x360, r == 0x361:
		return 0
	case unicode.Is(unicode.Mn, r):
		// A caron or diaeresis that fits no letter is a Latin-1 é or è.
		if !unicode.IsLetter(before) && !unicode.IsMark(before) && before <= 0xFF || (r == 0x30C || r == 0x308) && before < utf8.RuneSelf {
			return impossible
		}
		return 1
	case strings.ContainsRune("℗ℓ", r) && unicode.IsLetter(after), strings.ContainsRune("ĐÆ", r) && unicode.IsLower(before):
		return impossible // the acute or grave of the other library set
	case strings.ContainsRune("ÿþ¯¾", r), unicode.IsUpper(r) && unicode.IsLower(before), unicode.IsSymbol(r) && unicode.IsLetter(before) && unicode.IsLower(after):
		return 2
	case unicode.IsLetter(r) && !strings.ContainsRune("àçèéêîôùûäöüßñíóúœøåÉ", r):
		if strings.ContainsRune("âáãÂÁÃÈ", r) && strings.ContainsRune("aeiouAEIOU", after) && (r != 'ã' || after != 'o') {
			return 2 // an accent before its vowel, read as a letter
		}
		if r > 0xFF && unicode.Is(unicode.Latin, r) {
			return 1
		}
	}
	return 0
}

// isMostlyHigh reports whole words of bytes beyond ASCII.
func isMostlyHigh(raw string) bool {
	words, run := 0, 0
	for i := range len(raw) {
		if run++; raw[i] < utf8.RuneSelf {
			run = 0
		} else if run == 5 {
			words++
		}
	}
	return words >= 3
}
