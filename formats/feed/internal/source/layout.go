package source

import (
	"slices"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/sheet"
	"epitome/formats/internal/window"
)

// A layout is what the start of a text shows of it as a sheet.
type layout struct {
	delimiter byte
	// skip is the length of a line that states the delimiter.
	skip   int
	header header
	// fit is how well the delimiter parts the first rows.
	fit     int
	isTable bool
	// isEven says that the rows under the header are all as wide as it.
	isEven bool
}

// isSure is true of a sheet even if its rows open with three digits, as fields do.
func (l layout) isSure() bool {
	hasColumns := l.header.keys != nil && l.header.texts != nil
	return l.isTable && (l.header.score >= scoreSure || hasColumns && l.isEven)
}

// findLayout tries each delimiter, and takes the one that gives the best header.
func findLayout(head string, set *charset.Set, options Options) layout {
	if isBinary(head) || strings.HasPrefix(head, "%PDF") || strings.HasPrefix(head, "<?xml") {
		return layout{}
	}
	delimiters := sheet.Delimiters
	stated, skip := sheet.StatedDelimiter(head)
	if skip > 0 {
		delimiters = string([]byte{stated})
	}
	var best layout
	for _, delimiter := range []byte(delimiters) {
		rows := sheet.NewDelimited(window.New(strings.NewReader(head[skip:]), set), delimiter)
		h, first, _ := findHeader(rows, options) // reading the sheet meets any error again
		tried := layout{
			delimiter: delimiter,
			skip:      skip,
			header:    h,
			fit:       fitOf(first, len(h.row.Cells)),
			isEven:    areEvenUnder(h.row, first),
			isTable:   h.score > 0 || filledCells(h.row) > 1,
		}
		if tried.isBetterThan(best) {
			best = tried
		}
	}
	return best
}

func (l layout) isBetterThan(other layout) bool {
	switch {
	case l.header.score != other.header.score:
		return l.header.score > other.header.score
	case l.fit != other.fit:
		return l.fit > other.fit
	case other.delimiter == '\t' && other.isTable: // commas and semicolons are then more likely to be prose
		return false
	}
	return filledCells(l.header.row) > filledCells(other.header.row)
}

// fitOf counts the signs that rows were parted at their real delimiter, and not at
// a mark in their texts: they are as wide as the header, and a number stands alone.
func fitOf(rows []sheet.Row, width int) int {
	fit := 0
	for _, r := range rows {
		if r.Err != nil || len(r.Cells) < 2 {
			continue
		}
		if len(r.Cells) == width {
			fit++
		}
		if slices.ContainsFunc(r.Cells, isNumber) {
			fit++
		}
	}
	return fit
}

func areEvenUnder(header sheet.Row, rows []sheet.Row) bool {
	even := 0
	for _, r := range rows {
		if r.Number <= header.Number {
			continue
		}
		if len(r.Cells) != len(header.Cells) {
			return false
		}
		even++
	}
	return even > 0
}

// isNumber allows the hyphens and the final X of an ISBN.
func isNumber(cell string) bool {
	return IsDigits(strings.TrimRight(strings.ReplaceAll(strings.TrimSpace(cell), "-", ""), "Xx"))
}

// isBinary allows a text the odd control character, after its first line.
func isBinary(head string) bool {
	const controls = "\x00\x01\x02\x03\x04\x05\x06\x1d\x1e\x1f"
	start := head[:min(len(head), 4096)]
	firstLine, _, _ := strings.Cut(start, "\n")
	count := 0
	for _, control := range controls {
		count += strings.Count(start, string(control))
	}
	return count > 8 || strings.ContainsAny(firstLine, controls)
}
