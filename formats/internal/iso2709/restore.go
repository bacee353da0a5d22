package iso2709

import (
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

var (
	cutIntoLines = model.Say(
		"the record is cut into lines, as CDS/ISIS exports it",
		"la notice est coupée en lignes, comme l'exporte CDS/ISIS")
	wideLeader = model.Say(
		"the leader holds a character beyond ASCII, which is read as a blank",
		"le guide (label) contient un caractère hors ASCII, lu comme un blanc")
)

var withoutLineEnds = strings.NewReplacer("\r", "", "\n", "")

// Restore implements [syntax.Restorer].
func (Syntax) Restore(stored string) (string, model.Message) {
	if isCutIntoLines(stored) {
		return withoutLineEnds.Replace(stored), cutIntoLines
	}
	leader, size := narrowLeader(stored)
	if size > leaderSize && len(stored) >= size+entrySize && isEntry(stored[size:]) && isLeader(leader) {
		return leader + stored[size:], wideLeader
	}
	return "", model.Message{}
}

// isCutIntoLines reports a record whose length is right without its line ends,
// and whose lines are all as long: a line break in a text is neither.
func isCutIntoLines(stored string) bool {
	if !strings.ContainsAny(stored, "\r\n") {
		return false
	}
	joined := withoutLineEnds.Replace(stored)
	length, _ := number(joined[:min(len(joined), 5)])
	width := lineWidth(stored)
	for at, line := range syntax.Lines(stored) {
		if at.Start > 0 && at.End < len(stored) && len(line) != width {
			return false
		}
	}
	return length == len(joined)
}

func lineWidth(stored string) int {
	width := 0
	for _, line := range syntax.Lines(stored) {
		width = max(width, len(line))
	}
	return width
}

// narrowLeader returns the first 24 characters with a blank for each that takes
// several bytes, and how many bytes they take.
func narrowLeader(stored string) (leader string, size int) {
	var out []byte
	for len(out) < leaderSize && size < len(stored) {
		b, width := stored[size], syntax.CharSize(stored[size:])
		if width > 1 {
			b = ' '
		}
		out, size = append(out, b), size+width
	}
	return string(out), size
}

// Distort implements [syntax.Restorer].
func (Syntax) Distort(stored, changed string) string {
	var out strings.Builder
	if !isCutIntoLines(stored) {
		for at, i := 0, 0; i < leaderSize; i++ {
			width := syntax.CharSize(stored[at:])
			if stored[at] < utf8.RuneSelf {
				out.WriteByte(changed[i])
			} else {
				out.WriteString(stored[at : at+width])
			}
			at += width
		}
		return out.String() + changed[leaderSize:]
	}
	for width := len(syntax.FirstLine(stored)); len(changed) > width; width = lineWidth(stored) {
		out.WriteString(changed[:width] + syntax.LineEnd(stored))
		changed = changed[width:]
	}
	return out.String() + changed
}

// IsISIS reports an export of CDS/ISIS with its default separators, # and ^.
func IsISIS(head string) bool {
	head = withoutLineEnds.Replace(head)
	if !isLeader(head[:min(len(head), leaderSize)]) && !isISISLeader(head) {
		return false
	}
	base, _ := number(head[12:17])
	return base > leaderSize && base <= len(head) && head[base-1] == '#'
}

// isISISLeader reports the leader of CDS/ISIS itself, which is all digits.
func isISISLeader(head string) bool {
	return len(head) > leaderSize && strings.Trim(head[:leaderSize], "0123456789") == ""
}
