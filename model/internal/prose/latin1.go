package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/chars"
)

// readAsLatin1 finds UTF-8 that was read as Latin-1 or Windows-1252: "Ã©" for "é".
// Honest text can form such a sequence too (é, a no-break space and »), so either
// what it decodes to is likely, or the rest of the text is garbled as well.
func readAsLatin1(text string) Faults {
	var likely, unlikely, remnants Faults
	isMixed := false // some accented letter is as it should be
	for from := 0; ; {
		at := chars.NextOf(chars.BeyondASCII, text, from)
		if at == len(text) {
			break
		}
		// A decomposed Ã starts with an ASCII letter, before a mark that starts with CC.
		if text[at] == 0xCC && at > from {
			at--
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		from = at + size
		if f, ok := misread(text, at); ok {
			if isLikely(text, f) {
				likely = append(likely, f)
			} else if !isHonest(text, f) {
				unlikely = append(unlikely, f)
			}
			from = f.End
		} else if f, ok := remnant(text, at); ok {
			remnants = append(remnants, f)
			from = f.End
		} else {
			isMixed = isMixed || r >= 0xC0 && isWordRune(r)
		}
	}
	if len(likely) == 0 {
		return loneRemnants(text, remnants)
	}
	for i := range unlikely {
		unlikely[i].Certainty = min(unlikely[i].Certainty, sureIf(!isMixed))
	}
	return composing(text, likely.merged(unlikely).merged(remnants))
}

// latinByte returns the byte that the character at the start of text has in
// Latin-1 or Windows-1252, and its size; the byte is 0 if it has none.
func latinByte(text string) (b byte, size int) {
	r, size := utf8.DecodeRuneInString(text)
	if r < utf8.RuneSelf && len(text) > 2 && text[1] == 0xCC {
		size = 3
		r, _ = utf8.DecodeRuneInString(norm.NFC.String(text[:size]))
	}
	if r <= 0xFF {
		return byte(r), size
	}
	if b, ok := charmap.Windows1252.EncodeRune(r); ok {
		return b, size
	}
	return 0, size
}

// misreadRune reads characters from the start of text as the bytes of one UTF-8 sequence.
func misreadRune(text string) (r rune, size int) {
	var bytes [utf8.UTFMax]byte
	for n := 0; n < len(bytes) && size < len(text); n++ {
		b, width := latinByte(text[size:])
		if b < 0x80 || n == 0 && b < 0xC2 {
			break
		}
		bytes[n] = b
		size += width
		if !utf8.FullRune(bytes[:n+1]) {
			continue
		}
		r, width = utf8.DecodeRune(bytes[:n+1])
		if width > 1 {
			return r, size
		}
		break
	}
	return 0, 0
}

// misread decodes as many sequences as follow each other from an offset.
func misread(text string, at int) (Fault, bool) {
	var decoded []rune
	end := at
	for {
		r, size := misreadRune(text[end:])
		if size == 0 {
			break
		}
		decoded = append(decoded, r)
		end += size
	}
	f := fault(at, end, string(decoded), Sure)
	if strings.ContainsRune(f.With, utf8.RuneError) {
		f.Certainty = Unknown
	}
	return f, end > at
}

// likelyRunes are those that abstracts in Latin letters hold.
var likelyRunes = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x80, Hi: 0x17F, Stride: 1},
		{Lo: 0x218, Hi: 0x21B, Stride: 1}, // Romanian
		{Lo: 0x2B9, Hi: 0x2BF, Stride: 1}, // ayn, alif and the primes of romanisation
		{Lo: 0x1E00, Hi: 0x22FF, Stride: 1},
		{Lo: 0xFB00, Hi: 0xFFFD, Stride: 1},
	},
	R32: []unicode.Range32{{Lo: 0x1F000, Hi: 0x1FAFF, Stride: 1}},
}

func isLikely(text string, f Fault) bool {
	r, size := utf8.DecodeRuneInString(f.With)
	if size < len(f.With) {
		return true
	}
	isAccent := r >= 0x300 && r <= 0x36F && unicode.IsLower(chars.RuneBefore(text, f.Start))
	return (unicode.Is(likelyRunes, r) || isAccent) && !closesCapitals(text, f)
}

// closesCapitals reports a capital that ends a word of capitals, before a closing mark: “IRMÃ”, « PÅ ».
func closesCapitals(text string, f Fault) bool {
	r := chars.RuneAt(f.With, 0)
	return r >= 0xC0 && r < 0x800 && unicode.IsUpper(chars.RuneBefore(text, f.Start)) &&
		isOneOf(chars.RuneBefore(text, f.End), "”“’»«…–—\u00a0®™")
}

// isHonest reports a sequence that is an accented letter and the punctuation after it.
func isHonest(text string, f Fault) bool {
	first, size := utf8.DecodeRuneInString(f.In(text))
	return unicode.IsLower(first) && isOneOf(chars.RuneAt(text, f.Start+size), "\u00a0…”»’") &&
		isOneOf(chars.RuneBefore(text, f.End), "\u00a0…”»“«")
}

// remnant recognises a sequence that has lost its last byte, or has a space for it.
// Its certainty holds if other sequences show the text to be garbled.
func remnant(text string, at int) (Fault, bool) {
	rest := text[at:]
	inCapitals := unicode.IsUpper(chars.RuneBefore(text, at))
	switch {
	case strings.HasPrefix(rest, "â€"):
		f := fault(at, at+len("â€"), "", Unknown)
		// Windows-1252 has no character for the last byte of a closing quote.
		if open := strings.LastIndex(text[:at], "â€"); open >= 0 && strings.HasPrefix(text[open:], "â€œ") {
			f.With, f.Certainty = "”", Sure
		}
		return f, true
	case inCapitals:
		return Fault{}, false
	case strings.HasPrefix(rest, "Ã  "):
		return fault(at, at+len("Ã "), "à", Sure), true
	case strings.HasPrefix(rest, "Ã "):
		// The space may be the rest of the letter, or follow it.
		isWord := wordBefore(text, at) == ""
		return fault(at, at+len("Ã"), "à", sureIf(isWord)), true
	case strings.HasPrefix(rest, "Â "):
		return fault(at, at+len("Â"), "", Sure), true
	case strings.HasPrefix(rest, "Ã") && !startsUpper(rest[len("Ã"):]):
		return fault(at, at+len("Ã"), "", Unknown), true
	}
	return Fault{}, false
}

// loneRemnants keeps what is a fault even in a text with no other sign of one.
func loneRemnants(text string, remnants Faults) Faults {
	var found Faults
	for _, f := range remnants {
		isAfterWord := wordBefore(text, f.Start) != "" || f.With == "à" && languageOf(text) == french
		if strings.HasPrefix(f.In(text), "â€") || f.Certainty != Unknown && isAfterWord {
			f.Certainty = min(f.Certainty, Likely)
			found = append(found, f)
		}
	}
	return found
}

// composing joins each restored accent to its letter. A text that was read as
// Latin-1 has no other accent stored apart, unless its whole record has.
func composing(text string, found Faults) Faults {
	if strings.Contains(text, "\xcc") {
		return found
	}
	for i, f := range found {
		isFree := f.Start > 0 && text[f.Start-1] < utf8.RuneSelf && (i == 0 || found[i-1].End < f.Start)
		if isFree && unicode.Is(unicode.Mn, chars.RuneAt(f.With, 0)) {
			found[i].Start--
			found[i].With = text[f.Start-1:f.Start] + f.With
		}
		found[i].With = norm.NFC.String(found[i].With)
	}
	return found
}
