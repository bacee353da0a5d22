package model

import (
	"strings"
)

// A repair is a span of a text and what should stand there.
type repair struct {
	Span
	with string
}

func repaired(text string, repairs []repair) string {
	var out strings.Builder
	at := 0
	for _, r := range repairs {
		out.WriteString(text[at:r.Start])
		out.WriteString(r.with)
		at = r.End
	}
	return out.String() + text[at:]
}

func spansOf(repairs []repair) []Span {
	spans := make([]Span, len(repairs))
	for i, r := range repairs {
		spans[i] = r.Span
	}
	return spans
}
