package syntax

import (
	"cmp"
	"iter"
	"strings"

	"epitome/model"
)

// What the syntaxes with a field a line share.

// Line returns the end of the line that starts at an offset, and the start of
// the next. LF, CR LF and CR all end a line, and so does CR CR LF, which is what
// a second transfer as text makes of CR LF.
func Line(raw string, at int) (end, next int) {
	end = at
	for end < len(raw) && raw[end] != '\n' && raw[end] != '\r' {
		end++
	}
	const mostReturns = 4
	next = end
	for next < len(raw) && raw[next] == '\r' && next-end < mostReturns {
		next++
	}
	if next < len(raw) && raw[next] == '\n' {
		return end, next + 1
	}
	return end, min(end+1, len(raw))
}

// Lines yields each line of a record and its span, without its line end.
func Lines(raw string) iter.Seq2[Span, string] {
	return func(yield func(Span, string) bool) {
		for at := 0; at < len(raw); {
			end, next := Line(raw, at)
			if !yield(At(at, end), raw[at:end]) {
				return
			}
			at = next
		}
	}
}

// IsBlankLine also accepts the Ctrl+Z with which DOS ends a file.
func IsBlankLine(line string) bool { return strings.Trim(line, " \t\x1a\x00\f") == "" }

// LineEnd returns the first line end of a text, or LF.
func LineEnd(raw string) string {
	end, next := Line(raw, 0)
	return cmp.Or(raw[end:next], "\n")
}

// BOM is the byte-order mark, which also turns up inside files that were joined.
const BOM = "\ufeff"

func endsLine(text string) bool {
	return strings.HasSuffix(text, "\n") || strings.HasSuffix(text, "\r")
}

// FirstLine returns the first line of a text.
func FirstLine(text string) string {
	end, _ := Line(text, 0)
	return text[:end]
}

// Extend makes a line part of the field on the line before, if there is one.
func (l *Layout) Extend(line Span) bool {
	n := len(l.Fields)
	if n == 0 || l.lastLine != l.Fields[n-1].End {
		return false
	}
	l.Fields[n-1].End, l.lastLine = line.End, line.End
	return true
}

// LastTag returns the tag of the last field so far, or "".
func (l *Layout) LastTag() string {
	if len(l.Fields) == 0 {
		return ""
	}
	return l.Fields[len(l.Fields)-1].Tag
}

// Continue takes a line that is no field as the rest of a text with a line break.
func (l *Layout) Continue(line Span) {
	if !l.Extend(line) {
		l.Damage.Note(Partial, line.Start, untagged)
		return
	}
	l.Damage.Note(Guessed, line.Start, model.Say(
		"%s, and is read as part of field %s",
		"%s ; elle est lue comme la suite de la zone %s", untagged, l.LastTag()))
}

var untagged = model.Say("a line does not start with a tag", "une ligne ne commence pas par une étiquette")

// AddLine adds a field that the next line can extend.
func (l *Layout) AddLine(tag string, line Span) {
	l.Fields, l.lastLine = append(l.Fields, Field{Tag: tag, Span: line}), line.End
}

// SetLeaderLine takes the leader from a line, with blanks written as any of the given characters.
func (l *Layout) SetLeaderLine(leader, blanks string, at int) {
	l.lastLine = -1
	if l.Leader != "" {
		l.Damage.Note(Partial, at, TwoLeaders)
		return
	}
	for _, blank := range blanks {
		leader = strings.ReplaceAll(leader, string(blank), " ")
	}
	l.Leader = leader
}

// EndLines closes the layout of a record made of lines.
func (l *Layout) EndLines() {
	if len(l.Fields) == 0 && l.Leader == "" {
		l.Damage.Note(Unreadable, 0, notARecord)
	}
}

var notARecord = model.Say("these lines are not a record", "ces lignes ne forment pas une notice")

// LineAssembler is embedded by a syntax with a field a line.
type LineAssembler struct{}

// Assemble implements [Syntax].
func (LineAssembler) Assemble(raw string, l *Layout, plan []Slot) (string, error) {
	eol := LineEnd(raw)
	if len(l.Fields) == 0 && len(plan[0].Pieces) > 0 {
		end := len(strings.TrimRight(raw, "\r\n"))
		plan[0] = Slot{Span: At(end, end), Pieces: append([]Piece{{}}, plan[0].Pieces...)}
	}
	// A deleted line takes its own line end, so that no blank line parts the record.
	for i, slot := range plan {
		if len(slot.Pieces) == 0 && len(l.Fields) > 0 {
			_, plan[i].End = Line(raw, slot.End)
		}
	}
	out := Splice(raw, plan, func(int) string { return eol }, func(string) bool { return false })
	if !endsLine(raw) {
		out = strings.TrimRight(out, "\r\n")
	}
	return out, nil
}

// LineBreaks returns the spans of the line breaks in a value, which would end its field.
func LineBreaks(text string) []Span { return Find(text, "\r\n") }
