package chars

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Span is a range of bytes in a text.
type Span struct{ Start, End int }

// rawBytes is the block of private-use runes that stand for undecodable bytes.
const rawBytes = 0x10FE00

// RawByte returns the rune that stands in a record's text for a byte that its
// character set does not define. Writing the text puts the byte back.
func RawByte(b byte) rune { return rawBytes + rune(b) }

// AsRawByte is the inverse of [RawByte].
func AsRawByte(r rune) (b byte, ok bool) { return byte(r), r >= rawBytes && r <= rawBytes+0xFF }

// StandIn returns what to draw for a rune that a terminal would obey, hide or
// mangle, and "" for any other.
func StandIn(r rune) string {
	switch {
	case r >= ' ' && r < 0x7F:
		return ""
	case r < ' ':
		return string(0x2400 + r) // Control Pictures
	case r == 0x7F:
		return "␡"
	case r == 0x88, r == 0x98:
		return "⟦"
	case r == 0x89, r == 0x9C:
		return "⟧"
	case r < 0xA0, IsHidden(r), IsDirectionMark(r), r == 0x2028, r == 0x2029:
		return fmt.Sprintf("<U+%04X>", r)
	}
	if b, ok := AsRawByte(r); ok {
		return fmt.Sprintf("<%02X>", b)
	}
	return ""
}

// Visible returns text in NFC with a stand-in for each control character, so
// that it is safe to print on a terminal.
func Visible(text string) string {
	if NextOf(BeyondASCII|MayBeControl, text, 0) == len(text) {
		return text
	}
	var out strings.Builder
	if strings.ContainsFunc(text, mayCompose) {
		text = norm.NFC.String(strings.ToValidUTF8(text, "\uFFFD"))
	}
	copied := 0
	for i, r := range text {
		if r >= ' ' && r < 0x7F {
			continue
		}
		if s := StandIn(r); s != "" {
			out.WriteString(text[copied:i])
			out.WriteString(s)
			copied = i + utf8.RuneLen(r)
		}
	}
	return out.String() + text[copied:]
}

// mayCompose is false for the Latin letters and the punctuation that NFC never changes.
func mayCompose(r rune) bool {
	const firstAccent = 0x300
	return r >= firstAccent && (r < '‐' || r > '…')
}

// OneParagraph turns each run of line breaks and tabs, with the spaces around
// it, into one space.
func OneParagraph(text string) string {
	var out strings.Builder
	for {
		i := strings.IndexFunc(text, IsBreak)
		if i < 0 {
			if out.Len() == 0 {
				return text
			}
			return out.String() + text
		}
		out.WriteString(strings.TrimRight(text[:i], " "))
		out.WriteByte(' ')
		text = strings.TrimLeftFunc(text[i:], func(r rune) bool { return r == ' ' || IsBreak(r) })
	}
}

// IsBreak reports a line break or a tab.
func IsBreak(r rune) bool {
	return r >= '\t' && r <= '\r' || r == 0x85 || r == 0x2028 || r == 0x2029
}

// IsNonSort reports a mark around words that filing skips.
func IsNonSort(r rune) bool { return r == 0x98 || r == 0x9C || r == 0x88 || r == 0x89 }

// SoftHyphen shows only at the end of a line.
const SoftHyphen = 0xAD

// IsHidden reports a character that has no width and no meaning for a search.
func IsHidden(r rune) bool { return r == SoftHyphen || r == 0x200B || r == 0x2060 || r == 0xFEFF }

// IsDirectionMark reports a control of right-to-left text.
func IsDirectionMark(r rune) bool {
	return r == 0x200E || r == 0x200F || r == 0x61C || r >= 0x202A && r <= 0x202E || r >= 0x2066 && r <= 0x2069
}

// IsBlank reports a text with nothing but spaces.
func IsBlank(text string) bool { return strings.TrimSpace(text) == "" }

// AllDigits reports one ASCII digit or more.
func AllDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// IsAlphanumeric reports a letter or a digit of any script.
func IsAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// RuneBefore returns the rune that ends at an offset, or 0 at the start.
func RuneBefore(text string, i int) rune {
	if i <= 0 {
		return 0
	}
	r, _ := utf8.DecodeLastRuneInString(text[:i])
	return r
}

// RuneAt returns the rune that starts at an offset, or 0 at the end.
func RuneAt(text string, i int) rune {
	if i >= len(text) {
		return 0
	}
	r, _ := utf8.DecodeRuneInString(text[i:])
	return r
}

// Readable returns a subfield as a reader sees it.
func Readable(text string) string {
	if hasControls(text) {
		text = OneParagraph(strings.Map(func(r rune) rune {
			if IsNonSort(r) {
				return -1
			}
			return r
		}, text))
	}
	return norm.NFC.String(strings.TrimSpace(text))
}

func hasControls(text string) bool {
	for at := NextOf(MayBeControl, text, 0); at < len(text); at = NextOf(MayBeControl, text, at+1) {
		if r := RuneAt(text, at); unicode.IsControl(r) || IsBreak(r) {
			return true
		}
	}
	return false
}

// Head returns at most the first n bytes of text, cut between runes.
func Head(text string, n int) string {
	if len(text) <= n {
		return text
	}
	for n > 0 && !utf8.RuneStart(text[n]) {
		n--
	}
	return text[:n]
}

// Shortened keeps a value that a message quotes to about a line.
func Shortened(text string) string {
	const longest = 100 // characters
	count := 0
	for at := range text {
		if count == longest {
			return text[:at] + "…"
		}
		count++
	}
	return text
}
