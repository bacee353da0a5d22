package charset

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// What MARC-8 and ISO 5426 share: pages of characters, and accents that are
// written before their letter.

// pageSource is a page as the generator writes it: a character for each code
// from 0, and the codes that are accents.
type pageSource struct {
	final        byte
	chars, marks string
}

// A page is one graphic set, indexed by the low seven bits of a byte.
type page struct {
	// final ends the escape sequence that selects the page.
	final  byte
	chars  [128]rune
	isMark [128]bool
	codes  map[rune]byte
}

func loadPages(sources []pageSource) map[byte]*page {
	pages := map[byte]*page{}
	for _, source := range sources {
		p := &page{final: source.final, codes: map[rune]byte{}}
		copy(p.chars[:], []rune(source.chars))
		for code, r := range slices.Backward(p.chars[:]) {
			if r != 0 {
				p.codes[r] = byte(code)
			}
		}
		for _, code := range []byte(source.marks) {
			p.isMark[code] = true
		}
		pages[source.final] = p
	}
	// Other spellings of the non-sort marks, and of the first half of a double accent.
	latin := pages[latinPage]
	for alias, r := range map[rune]rune{0x88: 0x98, 0x89: 0x9C, 0xFE20: 0x361, 0xFE22: 0x360} {
		if code, ok := latin.codes[r]; ok {
			latin.codes[alias] = code
		}
	}
	return pages
}

const (
	asciiPage = 'B'
	latinPage = 'E'
)

// secondHalf returns the half that completes an accent over two letters.
// Unicode has one character for both, after the first letter.
func secondHalf(mark rune) rune {
	switch mark {
	case 0x361:
		return 0xFE21
	case 0x360:
		return 0xFE23
	}
	return 0
}

// A reorderer moves accents after their letter while decoding.
type reorderer struct {
	out   []byte
	marks []rune
	raw   []byte
	// expected is the second half that the last letter's accent calls for.
	expected rune
}

func (o *reorderer) mark(r rune, b byte) { o.marks, o.raw = append(o.marks, r), append(o.raw, b) }

func (o *reorderer) letter(r rune) {
	o.out = utf8.AppendRune(o.out, r)
	expected := o.expected
	o.expected = 0
	for _, mark := range o.marks {
		if mark == expected {
			expected = 0
			continue
		}
		if half := secondHalf(mark); half != 0 {
			o.expected = half
		}
		o.out = utf8.AppendRune(o.out, mark)
	}
	o.marks, o.raw = o.marks[:0], o.raw[:0]
}

// code decodes one byte of a page.
func (o *reorderer) code(p *page, b byte) {
	switch r := p.chars[b&0x7F]; {
	case r == 0:
		o.letter(model.RawByte(b))
	case p.isMark[b&0x7F]:
		o.mark(r, b)
	default:
		o.letter(r)
	}
}

// String ends the text. Accents with no letter to go on are kept as bytes.
func (o *reorderer) String() string {
	for _, b := range o.raw {
		o.out = utf8.AppendRune(o.out, model.RawByte(b))
	}
	return string(o.out)
}

// decompose splits a cluster into a letter for which has is true, and accents.
func decompose(cluster string, has func(rune) bool) (letter rune, marks []rune, ok bool) {
	letter, size := utf8.DecodeRuneInString(cluster)
	if size == len(cluster) && has(letter) {
		return letter, nil, true
	}
	if whole := []rune(norm.NFC.String(cluster)); len(whole) == 1 && has(whole[0]) {
		return whole[0], nil, true
	}
	parts := []rune(norm.NFD.String(cluster))
	if has(letter) && !slices.Contains(parts, horn) {
		return letter, []rune(norm.NFD.String(cluster[size:])), true
	}
	// A few letters exist only with one of their accents, such as ơ and й.
	for i := 1; i < len(parts); i++ {
		composed := []rune(norm.NFC.String(string([]rune{parts[0], parts[i]})))
		marks = slices.Delete(slices.Clone(parts[1:]), i-1, i)
		if len(composed) == 1 && has(composed[0]) && norm.NFD.String(string(composed)+string(marks)) == string(parts) {
			return composed[0], marks, true
		}
	}
	return parts[0], parts[1:], has(parts[0])
}

const horn = 0x31B

// withSecondHalf puts first among the marks the half that the last letter left
// open, and returns the one that these marks leave open.
func withSecondHalf(marks []rune, open rune) ([]rune, rune) {
	if open != 0 {
		marks = append([]rune{open}, marks...)
	}
	open = 0
	for _, mark := range marks {
		if half := secondHalf(mark); half != 0 {
			open = half
		}
	}
	return marks, open
}

// asciiRun returns how many bytes at the start of text are ASCII without accents.
func asciiRun(text string) int {
	n := strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
	if n < 0 {
		return len(text)
	}
	return max(0, n-1)
}
