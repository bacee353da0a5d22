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
type Syntax struct{ syntax.LineAssembler }

func isField(line string) bool {
	return len(line) >= 4 && line[0] == '=' && syntax.IsTag(line[1:4]) && (len(line) == 4 || line[4] == ' ')
}

func isLeader(line string) bool { return isField(line) && (line[1:4] == "LDR" || line[1:4] == "000") }

// Recognises implements [syntax.Syntax].
func (Syntax) Recognises(head string) bool { return isField(syntax.FirstLine(head)) }

// Scanner implements [syntax.Syntax].
func (Syntax) Scanner(string) syntax.Scanner {
	return &syntax.LineScanner{
		IsField: isField,
		TagAt:   1,
		Spaced:  true,
		Opens:   func(_, line string) bool { return isLeader(line) },
		Resumes: func(record, line string) bool {
			return isLeader(syntax.FirstLine(record)) && !syntax.StartsAnother(record, line, "=")
		},
	}
}

// Layout implements [syntax.Syntax].
func (Syntax) Layout(raw string, l *syntax.Layout) {
	l.Text = text{}
	for at, line := range syntax.Lines(raw) {
		switch {
		case syntax.IsBlankLine(line):
		case isLeader(line):
			l.SetLeaderLine(line[dataStart(line):], blank, at.Start)
		case isField(line):
			l.AddLine(line[1:4], at)
		default:
			l.Continue(at)
		}
	}
	l.EndLines()
	checkMnemonics(raw, l)
}

// checkMnemonics notes one that is unknown. In Unicode, where MarcEdit leaves
// braces as they are, it looks only at summaries.
func checkMnemonics(raw string, l *syntax.Layout) {
	isUnicode := len(l.Leader) > 9 && l.Leader[9] == 'a'
	for _, f := range l.Fields {
		if isUnicode && !model.Checks(f.Tag) {
			continue
		}
		if name, at := unknownMnemonic(syntax.Of(raw, f.Span)); name != "" {
			l.Damage.Note(syntax.Recovered, f.Start+at, model.Say(
				"the mnemonic {%s} is unknown, and is kept as text",
				"le mnémonique {%s} est inconnu ; il est conservé comme texte", name))
		}
	}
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
	dollar := strings.IndexByte(raw[at:f.End], '$')
	if dollar != 2 && syntax.IsControlTag(f.Tag) || dollar < 0 && f.Tag > "999" {
		s.IsControl, s.ControlBlank, s.Value = true, blank, syntax.At(at, f.End)
		return
	}
	s.Delimited(raw, s.TakeIndicators(raw, at, f.End, '$'), f.End, '$')
}

// Example implements [syntax.Syntax].
func (Syntax) Example(string) string { return `=500  \\$a` }

// Frame implements [syntax.Syntax].
func (Syntax) Frame() (open, between, end string) { return "", "\n", "" }

// Write implements [syntax.Syntax].
func (Syntax) Write(out []byte, r model.Record, c syntax.Context) ([]byte, error) {
	var err error
	leader := syntax.Encoder(text{}, c.Set, "LDR", &err)("", r.Leader)
	out = append(out, "=LDR  "+leader+"\n"...)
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
