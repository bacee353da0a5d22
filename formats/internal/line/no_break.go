package line

import (
	"strings"

	"epitome/model"
)

// A web page lays a field out with no-break spaces, and a copy keeps them.
const noBreak = "\u00a0"

// withPlainOpening returns a line with spaces for the no-break ones between its tag and its text.
func withPlainOpening(line string) string {
	const longest = 24 // bytes
	if len(line) < 3 || !strings.Contains(line[:min(len(line), longest)], noBreak) {
		return line
	}
	text := strings.TrimLeft(line[3:], spaces+digits+`#_\.`)
	opening := line[:len(line)-len(text)]
	return strings.ReplaceAll(opening, noBreak, " ") + text
}

var spacedCode = model.Pattern(`[ \x{A0}](\$\$|[$|‡ǂ])([a-z0-9])[ \x{A0}]`)

// withPlainGaps also puts spaces for those around each code. The ones in the text are its own.
func withPlainGaps(field string) string {
	if !strings.Contains(field, noBreak) {
		return field
	}
	field = withPlainOpening(field)
	h, ok := parseHeader(field)
	if ok && !h.padded && h.delimiter == "$" {
		return field
	}
	return spacedCode().ReplaceAllString(field, " $1$2 ")
}
