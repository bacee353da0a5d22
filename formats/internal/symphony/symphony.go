// Package symphony reads and edits the flat files of SirsiDynix Symphony:
//
//	*** DOCUMENT BOUNDARY ***
//	FORM=MARC
//	.520.   |aA text that may go on
//	over several lines.|cPublisher.
//
// There is no way to write a bar in a text. The 000 field is a digest of the
// leader, of which the type of record and the level are read.
package symphony

import (
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/line"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

const (
	boundary = "*** DOCUMENT BOUNDARY ***"
	dataAt   = len(".520. ")
	// controlOpening stands before the data of a control field.
	controlOpening = "|a"
)

// Syntax implements [syntax.Syntax]. Flat files are never written from nothing,
// so the writer is that of line notation.
type Syntax struct{ line.Syntax }

func isField(line string) bool {
	return len(line) >= dataAt && line[0] == '.' && syntax.IsTag(line[1:4]) && line[4:dataAt] == ". "
}

var strayField = model.Pattern(`^[^|]{0,8}\.\d{3}\.[^|]{0,8}\|[a-z0-9]`)

func isBoundary(line string) bool { return strings.HasPrefix(line, boundary) }

func opensRecord(line string) bool { return isBoundary(line) || isField(line) }

// Recognises implements [syntax.Syntax].
func (Syntax) Recognises(head string) bool {
	first := syntax.FirstLine(head)
	// Files of readers and of items have the same boundary, and no MARC.
	return opensRecord(first) && syntax.HasLine(head, func(line string) bool {
		return isField(line) && strings.Contains(line, "|")
	})
}

// Scanner implements [syntax.Syntax].
func (Syntax) Scanner(string) syntax.Scanner {
	return &syntax.LineScanner{
		IsField: opensRecord,
		TagAt:   1,
		Closed:  true,
		Opens:   func(_, line string) bool { return isBoundary(line) },
		Resumes: func(record, _ string) bool { return isBoundary(record) },
	}
}

// Layout implements [syntax.Syntax].
func (Syntax) Layout(raw string, l *syntax.Layout) {
	l.Text = text{}
	isDoubleSpaced := syntax.IsBlankLine(secondLine(raw))
	afterBlank := false
	for at, line := range syntax.Lines(raw) {
		standsApart := afterBlank && !isDoubleSpaced
		afterBlank = syntax.IsBlankLine(line)
		switch {
		case afterBlank, isBoundary(line), len(l.Fields) == 0 && strings.HasPrefix(line, "FORM="):
		case isField(line) && line[1:4] == "000":
			l.SetLeaderLine(leader(strings.TrimPrefix(line[dataAt:], controlOpening)), "", at.Start)
		case isField(line):
			l.AddLine(line[1:4], at)
		case standsApart, !l.Extend(at):
			l.Continue(at)
		case strayField().MatchString(line):
			l.Damage.Note(syntax.Guessed, at.Start, model.Say(
				"a line that is read as the rest of field %s looks like a field itself",
				"une ligne lue comme la suite de la zone %s ressemble elle-même à une zone", l.LastTag()))
		}
	}
	l.EndLines()
}

func secondLine(raw string) string {
	_, next := syntax.Line(raw, 0)
	return syntax.FirstLine(raw[next:])
}

// leader makes a whole one from the digest, with "unknown" for what that does not give.
func leader(digest string) string {
	const size = 24
	if len(digest) < 2 || len(digest) >= size-2 {
		return digest
	}
	return "00000n" + digest[:2] + " a2200000uu 4500"
}

// Unfold implements [syntax.Folder]. Symphony cuts a line in the place of a space.
func (Syntax) Unfold(raw string, f syntax.Field) (string, bool) {
	stored := syntax.Of(raw, f.Span)
	var out strings.Builder
	last := ""
	for _, line := range syntax.Lines(stored) {
		if line == stored {
			return "", false
		}
		if syntax.IsBlankLine(line) {
			continue
		}
		lastWord := last[strings.LastIndexByte(last, ' ')+1:]
		isWholeWord := lastWord != "" && !strings.Contains(lastWord, "://") && !strings.HasSuffix(lastWord, "|")
		if isWholeWord && line[0] != ' ' && line[0] != '|' {
			out.WriteByte(' ')
		}
		out.WriteString(line)
		last = line
	}
	return out.String(), true
}

// Fold implements [syntax.Folder]. A long field stays on one line.
func (Syntax) Fold(field, _ string, _ syntax.Field) string { return field }

// Shape implements [syntax.Syntax].
func (Syntax) Shape(raw string, f syntax.Field, s *syntax.Shape) {
	at := f.Start + dataAt
	s.Text, s.Blank, s.Tag = text{}, " ", syntax.At(f.Start+1, f.Start+4)
	if syntax.IsControlTag(f.Tag) {
		value := strings.TrimPrefix(raw[at:f.End], controlOpening)
		s.IsControl, s.Value = true, syntax.At(f.End-len(value), f.End)
		return
	}
	s.Delimited(raw, s.TakeIndicators(raw, at, f.End, '|'), f.End, '|')
}

// Example implements [syntax.Syntax].
func (Syntax) Example(string) string { return ".500.   |a" }

// Frame implements [syntax.Syntax]: each record opens with its own boundary.
func (Syntax) Frame() (open, between, end string) { return "", "", "" }

type text struct{}

func (text) Decode(raw string, set *charset.Set) string { return set.Decode(raw) }

func (text) Encode(value string, set *charset.Set) (string, []syntax.Span) {
	raw, unfit := set.Encode(value)
	return raw, syntax.Merge(unfit, syntax.Find(value, "|\r\n"))
}
