package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"epitome/cmd/epitome/internal/report"
	"epitome/model"
)

// jsonLine writes a value on one line. Controls that JSON allows are escaped
// too, since the line may go to a terminal; an undecoded byte becomes U+FFFD.
func jsonLine[T shownRecord | reportedFinding | report.Data](value T) string {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // these types always encode
	line := encoded.String()
	var out strings.Builder
	copied := 0
	for i, r := range line {
		if r < 0x7F || model.StandIn(r) == "" {
			continue
		}
		out.WriteString(line[copied:i])
		copied = i + utf8.RuneLen(r)
		if _, undecoded := model.AsRawByte(r); undecoded {
			r = utf8.RuneError
		}
		fmt.Fprintf(&out, `\u%04x`, r)
	}
	return out.String() + line[copied:]
}
