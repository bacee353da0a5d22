// Package text measures, wraps and draws a record's text for a terminal, by
// whole characters: a letter goes with its accents, CJK is two columns wide,
// and a control character is drawn as a stand-in, never sent.
package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// Span is a range of bytes.
type Span = model.Span

// A cell is one character as it is drawn.
type cell struct {
	end, width int
	// shown is empty when the text's own bytes are drawn.
	shown   string
	standIn bool
}

func cellAt(s string, at int) cell {
	// Latin letters that nothing can combine with are most of any abstract.
	b, size := s[at], 1
	if b >= 0xC3 && b <= 0xC9 {
		size = 2
	}
	if end := at + size; (size == 2 || b >= ' ' && b < 0x7F) && (end == len(s) || end < len(s) && s[end] < 0xCC) {
		return cell{end: end, width: 1}
	}
	r, size := utf8.DecodeRuneInString(s[at:])
	if standIn := model.StandIn(r); standIn != "" {
		return cell{at + size, utf8.RuneCountInString(standIn), standIn, true}
	}
	if r == utf8.RuneError {
		return cell{at + size, 1, string(r), false}
	}
	cluster, width := ansi.FirstGraphemeCluster(s[at:], ansi.GraphemeWidth)
	if len(cluster) > size {
		if n := strings.IndexFunc(cluster[size:], func(r rune) bool { return r == utf8.RuneError || model.StandIn(r) != "" }); n >= 0 {
			cluster = cluster[:size+n]
		}
	}
	c := cell{end: at + len(cluster), width: width}
	switch {
	case width == 0 || unicode.IsMark(r): // an accent with no letter still needs a place
		c.shown, c.standIn = "◌"+cluster, true
		c.width = ansi.StringWidth(c.shown)
	case len(cluster) > size:
		c.shown = norm.NFC.String(cluster)
		c.width = ansi.StringWidth(c.shown)
	}
	return c
}

// Next returns the offset after the character at an offset.
func Next(s string, at int) int {
	if at >= len(s) {
		return len(s)
	}
	return cellAt(s, at).end
}

// Previous returns the start of the character that ends at, or holds, an offset.
func Previous(s string, at int) int {
	// Characters can only be told forwards, and one always starts at an ASCII byte.
	start := max(0, at-1)
	for start > 0 && s[start] >= utf8.RuneSelf {
		start--
	}
	for Next(s, start) < at {
		start = Next(s, start)
	}
	return start
}

func isWordAt(s string, at int) bool {
	r, _ := utf8.DecodeRuneInString(s[at:])
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// NextWord returns the end of the word at or after an offset.
func NextWord(s string, at int) int {
	for at < len(s) && !isWordAt(s, at) {
		at = Next(s, at)
	}
	for at < len(s) && isWordAt(s, at) {
		at = Next(s, at)
	}
	return at
}

// PreviousWord returns the start of the word before an offset.
func PreviousWord(s string, at int) int {
	for inWord := false; at > 0; {
		_, size := utf8.DecodeLastRuneInString(s[:at])
		if isWord := isWordAt(s, at-size); isWord || !inWord {
			inWord, at = isWord, at-size
		} else {
			break
		}
	}
	return Previous(s, Next(s, at))
}

// Width returns the columns that a text takes.
func Width(s string) int {
	width := 0
	for at := 0; at < len(s); {
		c := cellAt(s, at)
		width, at = width+c.width, c.end
	}
	return width
}

// OffsetAt returns the start of the character at a column, or len(s).
func OffsetAt(s string, column int) int {
	for at := 0; at < len(s); {
		c := cellAt(s, at)
		if column -= c.width; column < 0 {
			return at
		}
		at = c.end
	}
	return len(s)
}

// Wrap cuts a paragraph into lines of at most width columns, which together
// cover it. The space at which a line breaks stays with it, beyond the width.
func Wrap(s string, width int) []Span {
	lines := make([]Span, 0, len(s)/max(1, width)+1)
	start, used := 0, 0
	// breakAt is the last place where the line may break, after usedAtBreak columns.
	breakAt, usedAtBreak := 0, 0
	afterWide := false
	for at := 0; at < len(s); {
		// Inside a word of plain letters there is nothing to decide.
		if at > start && !afterWide && s[at-1] != ' ' {
			for used < width && at+1 < len(s) && s[at] > ' ' && s[at] < 0x7F && s[at+1] < 0xCC {
				at, used = at+1, used+1
			}
		}
		c := cellAt(s, at)
		isSpace, isWide := s[at] == ' ', c.width == 2 && !c.standIn
		if at > start && !isSpace && (s[at-1] == ' ' || isWide || afterWide) && mayBreak(s, at) {
			breakAt, usedAtBreak = at, used
		}
		if at > start && used+c.width > width && (!isSpace || used > width) {
			if breakAt <= start || used-usedAtBreak+c.width > width {
				breakAt, usedAtBreak = at, used
			}
			lines, start, used = append(lines, Span{Start: start, End: breakAt}), breakAt, used-usedAtBreak
		}
		used, afterWide, at = used+c.width, isWide, c.end
	}
	return append(lines, Span{Start: start, End: len(s)})
}

// mayBreak keeps French and CJK punctuation with its word.
func mayBreak(s string, at int) bool {
	if b := s[at]; b < utf8.RuneSelf {
		if b == ':' || b == ';' || b == '?' || b == '!' || b == '%' {
			return false
		}
	} else if r, _ := utf8.DecodeRuneInString(s[at:]); strings.ContainsRune("»。，、：；？！）」』\u00a0\u202f", r) {
		return false
	}
	if at >= 2 && s[at-2] < utf8.RuneSelf {
		return true
	}
	return !strings.HasSuffix(s[:at], "« ") && !strings.HasSuffix(s[:at], "\u00a0") && !strings.HasSuffix(s[:at], "\u202f")
}

// LineOf returns the line that holds the cursor at an offset.
func LineOf(lines []Span, at int) int {
	for i, line := range lines {
		if at < line.End {
			return i
		}
	}
	return len(lines) - 1
}
