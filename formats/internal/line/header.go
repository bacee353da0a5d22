package line

import (
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

type dialect int

const (
	// bare is the text of a control field.
	bare dialect = iota
	tight
	spaced
	koha
)

const kohaIndent = "       "

// spaces includes the no-break space of a field copied from a web page.
const spaces = " \t\u00a0"

// A header is the start of a data field, up to its first delimiter.
type header struct {
	text
	indicators [2]syntax.Span
	// extra is a third indicator, and end the first delimiter.
	extra syntax.Span
	end   int
	// padded says that a space stands before each delimiter.
	padded bool
}

func parseHeader(line string) (h header, ok bool) {
	if len(line) < 5 || !looksLikeTag(line[:3]) {
		return h, false
	}
	if len(line) > 8 && line[3] == ' ' && line[6] == ' ' && line[7] == '_' && syntax.IsAlphanumeric(line[8]) {
		h.dialect, h.delimiter, h.end = koha, "_", 7
		h.indicators = [2]syntax.Span{syntax.At(4, 5), syntax.At(5, 6)}
		return h, true
	}
	if !h.findDelimiter(line) || !h.findIndicators(line) {
		return h, false
	}
	code := line[h.end+len(h.delimiter):]
	afterCode := code[syntax.CharSize(code):]
	h.dialect = tight
	if (h.padded || h.delimiter != "$") && (afterCode == "" || afterCode[0] == ' ') {
		h.dialect = spaced
	}
	return h, true
}

// looksLikeTag is false for a word in small letters.
func looksLikeTag(tag string) bool {
	return syntax.IsTag(tag) && (tag[0] <= '9' || strings.ToUpper(tag) == tag || strings.ContainsAny(tag, digits))
}

func (h *header) findDelimiter(line string) bool {
	const window = 20
	h.end = strings.IndexAny(line[:min(len(line), window)], "$‡ǂ|")
	if h.end < 0 {
		return false
	}
	if line[h.end] == '|' {
		h.end = max(h.end, pastFilledIndicators(line))
	}
	rest := line[h.end:]
	h.delimiter = rest[:syntax.CharSize(rest)]
	if len(rest) > 2 && rest[:2] == "$$" && isCode(rest[2]) {
		h.delimiter = "$$"
	}
	code := rest[len(h.delimiter):]
	switch {
	case code == "", code[0] == ' ':
		return false
	case h.delimiter == "|": // also the fill character of control fields
		return isCode(code[0]) && !syntax.IsControlTag(line[:3])
	}
	return syntax.IsAlphanumeric(code[0]) || !syntax.IsControlTag(line[:3])
}

// pastFilledIndicators returns the offset of a delimiter that follows two
// indicators, or 0. Either may be the fill character, a bar, as in "700 #|$a".
func pastFilledIndicators(line string) int {
	opening := filledOpening().FindStringSubmatchIndex(line[3:])
	if opening == nil {
		return 0
	}
	return 3 + opening[2]
}

const (
	indicatorPattern = `[0-9 |#_\\␢␣∅^.□\x{A0}]`
	gapPattern       = `[ \t\x{A0}]*`
	// A bar before a letter is left out: that is a subfield, as in "520 |a $5 a trip".
	filledPattern = `(?:\|[ \t]?` + indicatorPattern + `|(?:[A-Za-z]|` + indicatorPattern + `)[ \t]?\|)`
)

var filledOpening = model.Pattern(`^` + gapPattern + filledPattern + gapPattern + `([$‡ǂ]|\|[a-z0-9])`)

// findIndicators reads what stands between the tag and the delimiter.
func (h *header) findIndicators(line string) bool {
	at := 3
	if r, size := utf8.DecodeRuneInString(line[at:]); strings.ContainsRune(spaces, r) {
		at += size
	}
	if h.findCells(line, at) {
		return true
	}
	// Columns may be aligned with more spaces, when the indicators are visible.
	words := strings.TrimLeft(line[at:h.end], spaces)
	if utf8.RuneCountInString(strings.TrimRight(words, spaces)) == 2 {
		at = h.end - len(words)
	}
	for n := 0; n < 2 && at < h.end; n++ {
		end := at + syntax.CharSize(line[at:h.end])
		h.indicators[n], at = syntax.At(at, end), end
	}
	extra := strings.TrimRight(line[at:h.end], spaces)
	h.extra, h.padded = syntax.At(at, at+len(extra)), at+len(extra) < h.end
	if syntax.IsControlTag(line[:3]) {
		return extra == "" || extra == "0" && strings.HasPrefix(line[3:], " 000")
	}
	return extra == "" || len(extra) == 1 && strings.ContainsAny(extra, digits+`#_\`)
}

// findCells reads indicators that each have a cell of a table, as in "520\t3\t \t|a" or "245 1 0 |a".
func (h *header) findCells(line string, at int) bool {
	between := line[at:h.end]
	separator := "\t"
	if len(between) == 4 && between[2] != ' ' && between[3] == ' ' && between[0] != ' ' {
		separator = " "
	}
	if strings.Count(between, separator) != 2 || !strings.HasSuffix(between, separator) {
		return false
	}
	first, second, _ := strings.Cut(strings.TrimSuffix(between, separator), separator)
	if utf8.RuneCountInString(first) > 1 || utf8.RuneCountInString(second) > 1 {
		return false
	}
	h.indicators = [2]syntax.Span{syntax.At(at, at+len(first)), syntax.At(h.end-1-len(second), h.end-1)}
	h.padded = true
	return true
}
