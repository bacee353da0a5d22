package line

import (
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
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
	if len(line) < 5 || !syntax.IsTag(line[:3]) || strings.ToUpper(line[:3]) != line[:3] && !strings.ContainsAny(line[:3], "0123456789") {
		return h, false
	}
	if len(line) > 8 && line[3] == ' ' && line[6] == ' ' && line[7] == '_' && syntax.IsAlphanumeric(line[8]) {
		return header{text: text{koha, "_"}, indicators: [2]syntax.Span{syntax.At(4, 5), syntax.At(5, 6)}, end: 7}, true
	}
	const window = 20
	if h.end = strings.IndexAny(line[:min(len(line), window)], "$‡ǂ"); h.end < 0 {
		return h, false
	}
	h.delimiter = line[h.end : h.end+syntax.CharSize(line[h.end:])]
	code := h.end + len(h.delimiter)
	if code == len(line) || !syntax.IsAlphanumeric(line[code]) && (line[code] == ' ' || syntax.IsControlTag(line[:3])) || !h.findIndicators(line) {
		return h, false
	}
	h.dialect = tight
	if afterCode := line[code+syntax.CharSize(line[code:]):]; (h.padded || h.delimiter != "$") && (afterCode == "" || afterCode[0] == ' ') {
		h.dialect = spaced
	}
	return h, true
}

// findIndicators reads what stands between the tag and the delimiter.
func (h *header) findIndicators(line string) bool {
	at := 3
	if r, size := utf8.DecodeRuneInString(line[at:]); strings.ContainsRune(spaces, r) {
		at += size
	}
	// Columns may be aligned with more spaces, when the indicators are visible.
	if words := strings.TrimLeft(line[at:h.end], spaces); utf8.RuneCountInString(strings.TrimRight(words, spaces)) == 2 {
		at = h.end - len(words)
	}
	for n := 0; n < 2 && at < h.end; n++ {
		end := at + syntax.CharSize(line[at:h.end])
		h.indicators[n], at = syntax.At(at, end), end
	}
	extra := strings.TrimRight(line[at:h.end], spaces)
	h.extra, h.padded = syntax.At(at, at+len(extra)), at+len(extra) < h.end
	return extra == "" || len(extra) == 1 && extra[0]-'0' < 10 && !syntax.IsControlTag(line[:3]) || extra == "0" && strings.HasPrefix(line[3:], " 000")
}

// Shape implements [syntax.Syntax].
func (Syntax) Shape(raw string, f syntax.Field, s *syntax.Shape) {
	first, _ := syntax.Line(raw[:f.End], f.Start)
	shift := func(span syntax.Span) syntax.Span { return syntax.At(f.Start+span.Start, f.Start+span.End) }
	s.Tag, s.Blanks = shift(syntax.At(0, 3)), blanks
	h, ok := parseHeader(raw[f.Start:first])
	if !ok {
		shapeWithoutSubfields(raw, f, s)
		return
	}
	s.Text = h.text
	s.Indicators = [2]syntax.Span{shift(h.indicators[0]), shift(h.indicators[1])}
	s.Blank = blankOf(raw, s, h)
	switch at := f.Start + h.end; h.dialect {
	case koha:
		s.Gap = syntax.LineEnd(raw) + kohaIndent
		s.Split(raw, at, f.End, 1, func(from int) int { return nextKoha(raw[:f.End], at, from) })
		trimGaps(s, func(value string) string {
			return strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(value, kohaIndent), "\n"), "\r")
		}, raw)
	default:
		s.Split(raw, at, f.End, len(h.delimiter), func(from int) int { return h.next(raw[:f.End], at, from) })
		if h.padded || h.dialect == spaced {
			s.Gap = " "
			trimGaps(s, func(value string) string { return strings.TrimSuffix(value, " ") }, raw)
		}
		if h.dialect == spaced {
			skipSpaceAfterCodes(raw, s)
		}
	}
	s.Value = shift(h.extra)
}

// shapeWithoutSubfields is for a control field, or a data field that has no delimiter.
func shapeWithoutSubfields(raw string, f syntax.Field, s *syntax.Shape) {
	at := min(f.Start+4, f.End)
	s.Text, s.Blank, s.IsControl = text{}, "#", isControl(f.Tag)
	switch {
	case s.IsControl && strings.HasPrefix(raw[at:f.End], "    ") && firstHeader(raw).dialect == koha:
		at += 4
	case !s.IsControl && at+2 <= f.End && strings.Trim(raw[at:at+2], `0123456789#_\ `) == "":
		s.Indicators = [2]syntax.Span{syntax.At(at, at+1), syntax.At(at+1, at+2)}
		if at += 2; strings.TrimLeft(raw[at:f.End], " ") == "" {
			at = f.End
		}
	}
	s.Value = syntax.At(at, f.End)
}

// blankOf returns how this field, or else the record, writes a blank indicator.
func blankOf(raw string, s *syntax.Shape, h header) string {
	for _, at := range s.Indicators {
		if written := syntax.Of(raw, at); written == " " || written != "" && strings.Contains(blanks, written) {
			return written
		}
	}
	if h.dialect == koha || h.dialect == spaced && h.padded && !strings.Contains(raw, " ## ") {
		return " "
	}
	return "#"
}

// trimGaps takes what parts two subfields off the end of the first.
func trimGaps(s *syntax.Shape, trim func(string) string, raw string) {
	for i := range len(s.Subfields) - 1 {
		sub := &s.Subfields[i]
		sub.End = sub.Value.Start + len(trim(syntax.Of(raw, sub.Value)))
		sub.Value.End = sub.End
	}
}

func skipSpaceAfterCodes(raw string, s *syntax.Shape) {
	for i := range s.Subfields {
		if value := &s.Subfields[i].Value; strings.HasPrefix(syntax.Of(raw, *value), " ") {
			value.Start++
		} else {
			s.Irregular = true
		}
	}
}

func nextKoha(raw string, first, from int) int {
	for at := from; from > first && at < len(raw); {
		if _, at = syntax.Line(raw, at); strings.HasPrefix(raw[at:], kohaIndent+"_") {
			return at + len(kohaIndent)
		}
	}
	if from <= first {
		return first
	}
	return len(raw)
}

// text is the notation of values in one dialect.
type text struct {
	dialect   dialect
	delimiter string
}

// next returns the first delimiter from an offset; first is that of the first subfield.
func (t text) next(raw string, first, from int) int {
	if from <= first {
		return first
	}
	inLinkage := from < len(raw) && raw[from] == '6'
	for at := from; ; at++ {
		n := strings.Index(raw[at:], t.delimiter)
		if n < 0 {
			return len(raw)
		}
		switch at += n; {
		case t.delimiter != "$":
			return at
		case t.dialect == spaced:
			if isSpacedDelimiter(raw, at) {
				return at
			}
		case strings.HasPrefix(raw[at:], "$$"):
			at++
		case inLinkage && strings.HasPrefix(raw[at-1:], "/$1"): // the script code of CJK
		case at+1 < len(raw) && syntax.IsAlphanumeric(raw[at+1]):
			return at
		}
	}
}

// isSpacedDelimiter reports whether the dollar at an offset reads as " $a ".
func isSpacedDelimiter(raw string, at int) bool {
	return (at == 0 || raw[at-1] == ' ') && at+1 < len(raw) && syntax.IsAlphanumeric(raw[at+1]) && (at+2 == len(raw) || raw[at+2] == ' ')
}

func (t text) doubles() bool { return t.dialect == tight && t.delimiter == "$" }

func (t text) Decode(raw string, set *charset.Set) string {
	if t.doubles() {
		raw = strings.ReplaceAll(raw, "$$", "$")
	}
	return set.Decode(raw)
}

func (t text) Encode(value string, set *charset.Set) (string, []syntax.Span) {
	raw, unfit := set.Encode(value)
	unfit = syntax.Merge(unfit, syntax.LineBreaks(value))
	if t.doubles() {
		return strings.ReplaceAll(raw, "$", "$$"), unfit
	}
	if t.dialect == bare || t.dialect == koha {
		return raw, unfit
	}
	var ambiguous []syntax.Span
	for _, at := range syntax.Find(value, t.delimiter) {
		if t.delimiter != "$" || isSpacedDelimiter(value, at.Start) {
			ambiguous = append(ambiguous, at)
		}
	}
	return raw, syntax.Merge(unfit, ambiguous)
}
