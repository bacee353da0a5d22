package charset

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Sample is the words that show the set of a text that is no record, such as a sheet.
// It keeps a few for each byte beyond ASCII, so it stays small and still hears a letter that comes late.
type Sample struct {
	words []string
	// holding counts the words that have each byte.
	holding [256]int
}

const (
	wordsPerByte = 12
	// longestWord is in bytes; Chinese has no spaces.
	longestWord = 120
)

// Separators part words, cells and markup. None is ever the second byte of a character.
const Separators = " \t\r\n,;\"<>"

// Add takes the words of a part of the text, and reports whether any was news.
func (s *Sample) Add(raw string) bool {
	before := len(s.words)
	for at := firstHigh(raw); at < len(raw); at += firstHigh(raw[at:]) {
		if s.holding[raw[at]] >= wordsPerByte {
			at++
			continue
		}
		start := strings.LastIndexAny(raw[:at], Separators) + 1
		end := len(raw)
		if n := strings.IndexAny(raw[at:], Separators); n >= 0 {
			end = at + n
		}
		s.add(raw[start:end])
		at = end
	}
	return len(s.words) > before
}

func (s *Sample) add(word string) {
	if utf8.ValidString(word) { // it was pasted in, and tells nothing of the rest
		return
	}
	word = word[max(0, firstHigh(word)-longestWord):]
	word = word[:min(len(word), 2*longestWord)]
	if slices.Contains(s.words, word) {
		return
	}
	s.words = append(s.words, strings.Clone(word))
	for b := range s.holding {
		if strings.IndexByte(word, byte(b)) >= 0 {
			s.holding[b]++
		}
	}
}

// String returns the words, as they are stored.
func (s *Sample) String() string { return strings.Join(s.words, " ") }

// Judge is [Judge] for the text so far. Label is the set that it declares, if any.
func (s *Sample) Judge(label *Set) Verdict {
	e := evidenceOf(s.String(), label)
	// Spreadsheet programs save Western text in these too, and have no way to say so.
	e.Usual = setsNamed("macintosh cp850")
	return Judge(s.String(), e)
}

// evidenceOf makes up for the languages that a record would name: it rules out the
// sets that would only turn the odd quotation mark or accent into something exotic.
func evidenceOf(raw string, label *Set) Evidence {
	sets := setsNamed("cp860 cp863 cp865") // nearly cp850
	if !slices.ContainsFunc([]byte(vietnameseLetters), func(b byte) bool { return strings.IndexByte(raw, b) >= 0 }) {
		sets = append(sets, Named("cp1258"))
	}
	if !hasHighPair(raw) {
		sets = append(sets, slices.DeleteFunc(slices.Concat(otherSets()...), isLatin)...)
	}
	return Evidence{Label: label, RuledOut: slices.DeleteFunc(sets, func(set *Set) bool { return set == label })}
}

// vietnameseLetters are Đ, ă, đ, ơ and ư in Windows-1258.
const vietnameseLetters = "\xd0\xe3\xf0\xf5\xfd"

// hasHighPair reports two bytes in a row beyond ASCII, as any word in another script has.
func hasHighPair(raw string) bool {
	for i := 1; i < len(raw); i++ {
		if raw[i-1] >= utf8.RuneSelf && raw[i] >= utf8.RuneSelf {
			return true
		}
	}
	return false
}

// isLatin goes by two bytes that are letters in the sets of every other script.
func isLatin(set *Set) bool {
	return !strings.ContainsFunc(set.Decode("\xe4\xe5"), func(r rune) bool {
		kind := glyphOf(r).kind
		return kind == otherScript || kind == ideograph
	})
}

// Likeliest returns the set of a text that must be read even in doubt, since nobody can be asked.
func Likeliest(raw string) *Set {
	if Classify(raw) != Legacy || utf8.ValidString(raw) {
		return UTF8
	}
	return Judge(raw, evidenceOf(raw, nil)).Set
}

// Pasted returns the Western set of a whole value that was pasted into a text in UTF-8.
// It returns nil for one in doubt, and for UTF-8 that was cut inside a character.
func Pasted(raw string) *Set {
	for _, lead := range []string{"\xc2", "\xc3", "\xc5", "\xe2\x80"} {
		if strings.Contains(raw, lead) {
			return nil
		}
	}
	if strings.ContainsFunc(raw, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }) {
		return nil
	}
	if v := Judge(raw, evidenceOf(raw, nil)); v.Doubt == Sure {
		return v.Set
	}
	return nil
}
