package syntax

import (
	"cmp"
	"iter"
	"strings"

	"epitome/model"
)

// What the syntaxes with a field a line share.

// Line returns the end of the line that starts at an offset, and the start of
// the next. LF, CRLF and CR all end a line.
func Line(raw string, at int) (end, next int) {
	end = at
	for end < len(raw) && raw[end] != '\n' && raw[end] != '\r' {
		end++
	}
	if strings.HasPrefix(raw[end:], "\r\n") {
		return end, end + 2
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

// LineScanner finds records that are runs of lines. A record includes the end
// of its last line, so that even a lone field shows how lines end.
type LineScanner struct {
	// IsField recognises a line that can open a record.
	IsField func(line string) bool
	// Opens reports whether a line starts a new record, given the lines of the last.
	Opens func(record, line string) bool
	// Spaced says that a blank line stands between records.
	Spaced bool
	// Closed says that the syntax's writer cannot add a record to this file.
	Closed bool

	started bool
	facts   Facts
}

// Next implements Scanner.
func (s *LineScanner) Next(data string, atEOF bool) (Span, error) {
	if strings.HasPrefix(data, BOM) {
		return At(len(BOM), len(BOM)), nil
	}
	end, next := Line(data, 0)
	if next == len(data) && !atEOF {
		return Span{}, nil
	}
	first := data[:end]
	// Text above the first record is a title. Further down it is damage, and is reported.
	if IsBlankLine(first) || !s.started && !s.IsField(first) {
		return At(next, next), nil
	}
	for at := next; ; at = next {
		end, next = Line(data, at)
		if next == len(data) && !atEOF {
			return Span{}, nil
		}
		if line := data[at:end]; IsBlankLine(line) || strings.HasPrefix(line, BOM) || s.Opens(data[:at], line) {
			s.started, s.facts = true, Facts{Closed: s.Closed}
			if last := data[at-1]; last != '\n' && last != '\r' {
				s.facts.Joint = LineEnd(data)
			}
			if s.Spaced {
				s.facts.Joint += LineEnd(data)
			}
			return At(0, at), nil
		}
	}
}

// Facts implements Scanner.
func (s *LineScanner) Facts() Facts { return s.facts }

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

// Continue takes a line that is no field as the rest of a text with a line break.
func (l *Layout) Continue(line Span) {
	harm := Partial
	if l.Extend(line) {
		harm = Recovered
	}
	l.Damage.Note(harm, line.Start, model.Say("a line does not start with a tag", "une ligne ne commence pas par une étiquette"))
}

// AddLine adds a field that the next line can extend.
func (l *Layout) AddLine(tag string, line Span) {
	l.Fields, l.lastLine = append(l.Fields, Field{tag, line}), line.End
}

// SetLeaderLine takes the leader from a line, with blanks written as any of the given characters.
func (l *Layout) SetLeaderLine(leader, blanks string, at int) {
	if l.lastLine = -1; l.Leader != "" {
		l.Damage.Note(Partial, at, model.Say("the record has two leaders", "la notice a deux guides"))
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
		l.Damage.Note(Unreadable, 0, model.Say("these lines are not a record", "ces lignes ne forment pas une notice"))
	}
}

// AssembleLines is Syntax.Assemble for lines.
func AssembleLines(raw string, l *Layout, plan []Slot) string {
	eol := LineEnd(raw)
	if len(l.Fields) == 0 && len(plan[0].Pieces) > 0 {
		end := len(strings.TrimRight(raw, "\r\n"))
		plan[0] = Slot{At(end, end), append([]Piece{{}}, plan[0].Pieces...)}
	}
	// A deleted line takes its own line end, so that no blank line parts the record.
	for i, slot := range plan {
		if len(slot.Pieces) == 0 && len(l.Fields) > 0 {
			_, plan[i].End = Line(raw, slot.End)
		}
	}
	out := Splice(raw, plan, func(int) string { return eol }, func(string) bool { return false })
	if !strings.HasSuffix(raw, "\n") && !strings.HasSuffix(raw, "\r") {
		out = strings.TrimRight(out, "\r\n")
	}
	return out
}

// LineBreaks returns the spans of the line breaks in a value, which would end its field.
func LineBreaks(text string) []Span { return Find(text, "\r\n") }
