package syntax

import (
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"
)

// Unpack returns the record that packed holds.
func Unpack(p Packer, packed string) string {
	inner, _ := unpack(p, packed)
	return inner
}

// unpack also returns, for each byte and for the end, its offset in packed.
func unpack(p Packer, packed string) (string, []int) {
	inner := make([]byte, 0, len(packed))
	offsets := make([]int, 0, len(packed)+1)
	for at := 0; at < len(packed); {
		b, size := p.Unescape(packed[at:])
		inner, offsets = append(inner, b), append(offsets, at)
		at += size
	}
	return string(inner), append(offsets, len(packed))
}

// Repack returns packed holding another record, with the escapes of all that
// has not changed as they were.
func Repack(p Packer, packed, changed string) string {
	inner, offsets := unpack(p, packed)
	before, after := tokens(inner), tokens(changed)
	starts := []int{0}
	for _, token := range before {
		starts = append(starts, starts[len(starts)-1]+len(token))
	}
	var out strings.Builder
	at := 0
	for _, d := range lcs.DiffLines(before, after) {
		out.WriteString(packed[at:offsets[starts[d.Start]]])
		out.WriteString(p.Escape(strings.Join(after[d.ReplStart:d.ReplEnd], "")))
		at = offsets[starts[d.End]]
	}
	return out.String() + packed[at:]
}

// tokens cuts text where no escape can be cut in two.
func tokens(text string) []string {
	var all []string
	for text != "" {
		n := strings.IndexAny(text, " \n<>{}")
		if n < 0 {
			n = len(text)
		}
		all, text = append(all, text[:max(n, 1)]), text[max(n, 1):]
	}
	return all
}
