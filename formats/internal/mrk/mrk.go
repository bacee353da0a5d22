// Package mrk reads and writes MarcEdit's mnemonic text:
//
//	=520  3\$aCosts {dollar}25 at the caf{acute}e.
//
// A backslash is a blank in the leader, control fields and indicators. A record
// in MARC-8 is written all in ASCII, with a mnemonic for each other byte.
package mrk

import (
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

const (
	blank  = `\`
	dataAt = len("=520  ")
)

// Syntax implements [syntax.Syntax].
type Syntax struct{}

func isField(line string) bool {
	return len(line) >= 4 && line[0] == '=' && syntax.IsTag(line[1:4]) && (len(line) == 4 || line[4] == ' ')
}

func isLeader(line string) bool { return isField(line) && (line[1:4] == "LDR" || line[1:4] == "000") }

// Recognises implements [syntax.Syntax].
func (Syntax) Recognises(head string) bool { return isField(syntax.FirstLine(head)) }

// Scanner implements [syntax.Syntax].
func (Syntax) Scanner(string) syntax.Scanner {
	return &syntax.LineScanner{IsField: isField, Spaced: true, Opens: func(_, line string) bool { return isLeader(line) }}
}

// Layout implements [syntax.Syntax].
func (Syntax) Layout(raw string, l *syntax.Layout) {
	l.Text = text{}
	for at, line := range syntax.Lines(raw) {
		switch {
		case isLeader(line):
			l.SetLeaderLine(line[dataStart(line):], blank, at.Start)
		case isField(line):
			l.AddLine(line[1:4], at)
		default:
			l.Continue(at)
		}
	}
	l.EndLines()
}

// dataStart allows for one space after the tag, where an editor collapsed two.
func dataStart(line string) int {
	if len(line) >= dataAt && line[dataAt-1] != ' ' {
		return dataAt - 1
	}
	return min(dataAt, len(line))
}

// Shape implements [syntax.Syntax].
func (Syntax) Shape(raw string, f syntax.Field, s *syntax.Shape) {
	at := f.Start + dataStart(syntax.Of(raw, f.Span))
	s.Text, s.Blank, s.Blanks, s.Tag = text{}, blank, blank, syntax.At(f.Start+1, f.Start+4)
	if dollar := strings.IndexByte(raw[at:f.End], '$'); dollar != 2 && syntax.IsControlTag(f.Tag) || dollar < 0 && f.Tag > "999" {
		s.IsControl, s.ControlBlank, s.Value = true, blank, syntax.At(at, f.End)
		return
	}
	for n := 0; n < 2 && at < f.End && raw[at] != '$'; n++ {
		end := at + syntax.CharSize(raw[at:f.End])
		s.Indicators[n], at = syntax.At(at, end), end
	}
	s.Delimited(raw, at, f.End, '$')
}

// Example implements [syntax.Syntax].
func (Syntax) Example(string) string { return `=500  \\$a` }

// Assemble implements [syntax.Syntax].
func (Syntax) Assemble(raw string, l *syntax.Layout, plan []syntax.Slot) (string, error) {
	return syntax.AssembleLines(raw, l, plan), nil
}

// Frame implements [syntax.Writer].
func (Syntax) Frame() (open, between, end string) { return "", "\n", "" }

// Write implements [syntax.Writer].
func (Syntax) Write(out []byte, r model.Record, c syntax.Context) ([]byte, error) {
	var err error
	out = append(append(append(out, "=LDR  "...), syntax.Encoder(text{}, c.Set, "LDR", &err)("", r.Leader)...), '\n')
	for _, f := range r.Fields {
		encode := syntax.Encoder(text{}, c.Set, f.Tag, &err)
		out = append(append(append(out, '='), f.Tag...), "  "...)
		if f.IsControl() {
			out = append(out, strings.ReplaceAll(encode("", f.Value), " ", blank)...)
		} else {
			out = syntax.WriteLine(out, f, blank, "", "$", encode)
		}
		out = append(out, '\n')
	}
	return out, err
}
