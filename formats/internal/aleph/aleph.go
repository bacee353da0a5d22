// Package aleph reads and writes Aleph sequential files:
//
//	000000012 5203  L $$aText
//
// A record is a run of lines with one system number. In the leader and in
// control fields ^ stands for a blank. There is no way to write $$ in a text.
package aleph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// The columns of a line.
const (
	numberEnd = 9
	tagAt     = 10
	dataAt    = 18

	delimiter = "$$"
	// formatTag is Aleph's own field for the kind of record.
	formatTag = "FMT"
)

// Syntax implements [syntax.Syntax].
type Syntax struct{ syntax.LineAssembler }

func isField(line string) bool {
	if len(line) < dataAt-1 || strings.Trim(line[:numberEnd], "0123456789") != "" || line[numberEnd] != ' ' {
		return false
	}
	hasScript := line[15] == ' ' && syntax.IsAlphanumeric(line[16]) && (len(line) < dataAt || line[17] == ' ')
	return hasScript && syntax.IsTag(line[tagAt:tagAt+3])
}

// Recognises implements [syntax.Syntax].
func (Syntax) Recognises(head string) bool { return isField(syntax.FirstLine(head)) }

// Scanner implements [syntax.Syntax]. No record can be added, since it would
// need a system number from the catalogue.
func (Syntax) Scanner(string) syntax.Scanner {
	return &syntax.LineScanner{
		IsField: isField,
		TagAt:   tagAt,
		Closed:  true,
		Opens:   opens,
		Resumes: func(record, _ string) bool { return isField(syntax.FirstLine(record)) },
	}
}

func opens(record, line string) bool {
	if !isField(line) {
		return false
	}
	// Where files were joined a number can repeat, but no record has two of these.
	tag := line[tagAt : tagAt+3]
	isSecond := (tag == "LDR" || tag == formatTag) && strings.Contains(record, line[:tagAt+3])
	return isSecond || !strings.HasPrefix(record, line[:numberEnd])
}

// Layout implements [syntax.Syntax].
func (Syntax) Layout(raw string, l *syntax.Layout) {
	l.Text = text{}
	for at, line := range syntax.Lines(raw) {
		if syntax.IsBlankLine(line) {
			continue
		}
		if !isField(line) {
			l.Continue(at)
			continue
		}
		l.Number, _ = strconv.Atoi(line[:numberEnd]) // nine digits
		tag := line[tagAt : tagAt+3]
		switch {
		case tag == "LDR":
			l.SetLeaderLine(line[min(dataAt, len(line)):], "^-", at.Start)
		case !continues(line):
			l.AddLine(tag, at)
		case tag != l.LastTag() || !l.Extend(at):
			l.AddLine(tag, at)
			l.Damage.Note(syntax.Guessed, at.Start, model.Say(
				"a line continues a field %s, but no such field comes before it",
				"une ligne continue une zone %s qui ne la précède pas", tag))
		}
	}
	l.EndLines()
}

// Shape implements [syntax.Syntax].
func (Syntax) Shape(raw string, f syntax.Field, s *syntax.Shape) {
	tag, at := f.Start+tagAt, min(f.Start+dataAt, f.End)
	s.Text, s.Blank, s.Tag = text{}, " ", syntax.At(tag, tag+3)
	data := raw[at:f.End]
	isLocalControl := f.Tag > "999" && !strings.Contains(data, delimiter)
	isControl := syntax.IsControlTag(f.Tag) && !strings.HasPrefix(data, delimiter)
	if raw[tag+3:tag+5] == "  " && (isControl || isLocalControl) {
		s.IsControl, s.ControlBlank, s.Value = true, "^", syntax.At(at, f.End)
		return
	}
	s.Indicators = [2]syntax.Span{syntax.At(tag+3, tag+4), syntax.At(tag+4, tag+5)}
	s.Split(raw, at, f.End, len(delimiter), func(from int) int {
		n := strings.Index(raw[from:f.End], delimiter)
		if n < 0 {
			return f.End
		}
		// In a longer run of dollars, the first ones end the text.
		for from+n+2 < f.End && raw[from+n+2] == '$' {
			n++
		}
		return from + n
	})
}

// Example implements [syntax.Syntax].
func (Syntax) Example(raw string) string {
	return fmt.Sprintf("%-9.9s 500   L $$a", strings.ToValidUTF8(raw[:min(len(raw), numberEnd)], "0"))
}

type text struct{}

func (text) Decode(raw string, set *charset.Set) string { return set.Decode(raw) }

func (text) Encode(value string, set *charset.Set) (string, []syntax.Span) {
	raw, unfit := set.Encode(value)
	unfit = syntax.Merge(unfit, syntax.LineBreaks(value))
	var doubled []syntax.Span
	for _, dollar := range syntax.Find(value, "$") {
		if strings.HasPrefix(value[dollar.Start:], delimiter) {
			doubled = append(doubled, syntax.At(dollar.Start, dollar.Start+2))
		}
	}
	return raw, syntax.Merge(unfit, doubled)
}

// Frame implements [syntax.Syntax].
func (Syntax) Frame() (open, between, end string) { return "", "", "" }

// Write implements [syntax.Syntax].
func (Syntax) Write(out []byte, r model.Record, c syntax.Context) ([]byte, error) {
	var err error
	// The leader follows an FMT that opens the record, as in Aleph's own files.
	first := 0
	if len(r.Fields) > 0 && r.Fields[0].Tag == formatTag {
		first = 1
	}
	for _, f := range slices.Insert(slices.Clone(r.Fields), first, model.Field{Tag: "LDR", Value: r.Leader}) {
		start := len(out)
		encode := syntax.Encoder(text{}, c.Set, f.Tag, &err)
		out = fmt.Appendf(out, "%09d %s", c.Number, f.Tag)
		if f.IsControl() {
			out = append(append(out, "   L "...), strings.ReplaceAll(encode("", f.Value), " ", "^")...)
		} else {
			out = syntax.WriteLine(out, f, " ", " L ", delimiter, encode)
			out = append(out[:start], fold(string(out[start:]), "\n")...)
		}
		out = append(out, '\n')
	}
	return out, err
}
