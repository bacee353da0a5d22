// Package line reads and writes line notation, a field a line, in the dialects
// that people have:
//
//	330 ##$aText$zfre       the standards and WinIBW; $$ is a real dollar
//	330    $a Text $z fre   yaz-marcdump; no escape
//	330    _aText           Koha, with each further subfield on its own line
//
// The delimiter may also be ‡ or ǂ. Each line tells its own dialect. A blank
// line or a leader ends a record, and the leader is optional.
package line

import (
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

const blanks = `#_\␢` + "\u00a0"

// Syntax implements [syntax.Syntax].
type Syntax struct{}

// leaderOf returns the leader on a line, and whether it is such a line.
func leaderOf(line string) (string, bool) {
	for _, label := range []string{"LDR", "LEADER", "000"} {
		rest, ok := strings.CutPrefix(line, label)
		if !ok || len(rest) < 2 || rest[0] != ' ' && rest[0] != '\t' || label == "000" && len(rest) < 20 {
			continue
		}
		leader := rest[1:]
		for len(leader) > 24 && leader[0] == ' ' {
			leader = leader[1:]
		}
		return leader, true
	}
	// yaz-marcdump prints it bare.
	if len(line) < 20 || len(line) > 24 || strings.Contains(line, "$") || line[5]-'0' < 10 {
		return "", false
	}
	return line, strings.Trim(line[:5], "0123456789") == "" && (line[10] == '2' || strings.Trim(line[12:17], "0123456789") == "") ||
		line[:5] == "     " && line[10:12] == "22"
}

func isLeader(line string) bool {
	_, ok := leaderOf(line)
	return ok
}

// hasTag reports a line that starts with a tag, however the rest looks.
func hasTag(line string) bool {
	if len(line) < 3 || !syntax.IsTag(line[:3]) {
		return false
	}
	if _, ok := parseHeader(line); ok {
		return true
	}
	plain := len(line) == 3 || line[3] == ' ' || line[3] == '\t'
	return plain && (strings.Trim(line[:3], "0123456789") == "" || line[:3] == "FMT" || line[:3] == "SYS")
}

// unindented returns a data field without the spaces before its tag, and any other line as it is.
func unindented(line string) string {
	if field := strings.TrimLeft(line, spaces); field != line {
		if _, ok := parseHeader(field); ok && field[0] <= '9' {
			return field
		}
	}
	return line
}

// isField is stricter, so that a title such as "230 records" opens no record.
func isField(line string) bool {
	_, ok := parseHeader(unindented(line))
	return ok && unindented(line)[0] <= '9' || isLeader(line) || hasTag(line) && syntax.IsControlTag(line[:3]) && len(line) > 4
}

// Recognises implements [syntax.Syntax].
func (Syntax) Recognises(head string) bool { return isField(syntax.FirstLine(head)) }

// Scanner implements [syntax.Syntax].
func (Syntax) Scanner(head string) syntax.Scanner {
	h := firstHeader(head)
	return &syntax.LineScanner{
		IsField: isField, Spaced: true, Closed: h.dialect == spaced || h.dialect == koha,
		Opens: func(_, line string) bool { return isLeader(line) },
	}
}

func firstHeader(raw string) header {
	for _, line := range syntax.Lines(raw) {
		if h, ok := parseHeader(line); ok {
			return h
		}
	}
	return header{}
}

// Layout implements [syntax.Syntax].
func (Syntax) Layout(raw string, l *syntax.Layout) {
	l.Text = text{}
	for at, line := range syntax.Lines(raw) {
		if leader, ok := leaderOf(line); ok {
			l.SetLeaderLine(leader, blanks+"^", at.Start)
			continue
		}
		line = unindented(line)
		switch at.Start = at.End - len(line); {
		case hasTag(line):
			l.AddLine(line[:3], at)
			if _, ok := parseHeader(line); !ok && !isControl(line[:3]) && len(strings.TrimRight(line, " ")) > len("245 10") {
				l.Damage.Note(syntax.Recovered, at.Start, model.Say("field %s does not start with two indicators and a subfield",
					"la zone %s ne commence pas par deux indicateurs et une sous-zone", line[:3]))
			}
		case !strings.HasPrefix(line, kohaIndent+"_") || !l.Extend(at):
			l.Continue(at)
		}
	}
	l.EndLines()
}

func isControl(tag string) bool { return syntax.IsControlTag(tag) || tag > "999" }

// Example implements [syntax.Syntax].
func (Syntax) Example(raw string) string {
	if isLeader(syntax.FirstLine(raw)) && raw[0] != 'L' && !strings.HasPrefix(raw, "000 ") {
		return "500    $a "
	}
	return "500 ##$a"
}

// Assemble implements [syntax.Syntax].
func (Syntax) Assemble(raw string, l *syntax.Layout, plan []syntax.Slot) (string, error) {
	return syntax.AssembleLines(raw, l, plan), nil
}

// Frame implements [syntax.Writer].
func (Syntax) Frame() (open, between, end string) { return "", "\n", "" }

// Write implements [syntax.Writer], in the dialect of the standards.
func (Syntax) Write(out []byte, r model.Record, c syntax.Context) ([]byte, error) {
	var err error
	fields := r.Fields
	if r.Leader != "" {
		fields = append([]model.Field{{Tag: "LDR", Value: r.Leader}}, fields...)
	}
	for _, f := range fields {
		out = append(append(out, f.Tag...), ' ')
		if f.IsControl() {
			out = append(out, syntax.Encoder(text{}, c.Set, f.Tag, &err)("", f.Value)...)
		} else {
			out = syntax.WriteLine(out, f, "#", "", "$", syntax.Encoder(text{tight, "$"}, c.Set, f.Tag, &err))
		}
		out = append(out, '\n')
	}
	return out, err
}
