// Package line reads and writes line notation, a field a line, in the dialects
// that people have:
//
//	330 ##$aText$zfre       the standards and WinIBW; $$ is a real dollar
//	330    $a Text $z fre   yaz-marcdump; no escape
//	330    _aText           Koha, with each further subfield on its own line
//	520 __ |a Text |c Who   the MARC view of a catalogue; also with $$a
//	520    Text ǂc Who      Connexion and Sierra, which imply the first $a
//
// The delimiter may also be ‡ or ǂ, and a long field may go on over indented
// lines. Each line tells its own dialect. A leader starts a record, but is
// optional; without one, a blank line ends the record.
package line

import (
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

const (
	// leaderBlanks stand for a blank in a leader, and blanks in an indicator.
	leaderBlanks = `#_\␢␣∅^` + "\u00a0"
	blanks       = leaderBlanks + ".□\t"

	leaderSize = 24
	digits     = "0123456789"
)

// Syntax implements [syntax.Syntax].
type Syntax struct{ syntax.LineAssembler }

func isNumber(text string) bool { return strings.Trim(text, digits) == "" }

// leaderOf returns the leader on a line, and whether it is such a line.
func leaderOf(line string) (string, bool) {
	for _, label := range [...]string{"LDR", "LEADER", "000"} {
		rest, ok := strings.CutPrefix(line, label)
		if !ok || len(rest) < 2 || rest[0] != ' ' && rest[0] != '\t' || label == "000" && len(rest) < 20 {
			continue
		}
		leader := rest[1:]
		for len(leader) > leaderSize && leader[0] == ' ' {
			leader = leader[1:]
		}
		for len(leader) > leaderSize && leader[len(leader)-1] == ' ' {
			leader = leader[:len(leader)-1]
		}
		return leader, true
	}
	// yaz-marcdump prints it bare.
	if len(line) < 20 || len(line) > leaderSize || strings.Contains(line, "$") || isNumber(line[5:6]) {
		return "", false
	}
	hasLength := isNumber(line[:5]) && (line[10] == '2' || isNumber(line[12:17]))
	return line, hasLength || line[:5] == "     " && line[10:12] == "22"
}

func isLeader(line string) bool {
	_, ok := leaderOf(line)
	return ok
}

func hasHeader(line string) bool {
	_, ok := parseHeader(line)
	return ok
}

// hasTag reports a line that starts with a tag, however the rest looks.
func hasTag(line string) bool {
	if len(line) < 3 || !syntax.IsTag(line[:3]) {
		return false
	}
	standsApart := len(line) == 3 || line[3] == ' ' || line[3] == '\t'
	isKnown := isNumber(line[:3]) || line[:3] == "FMT" || line[:3] == "SYS"
	return standsApart && isKnown || isDataField(line)
}

func isDataField(line string) bool { return hasHeader(line) || isImplied(line) }

// unindented returns a data field without the spaces before its tag, and any other line as it is.
func unindented(line string) string {
	field := strings.TrimLeft(line, spaces)
	if field != line && hasHeader(field) && field[0] <= '9' {
		return field
	}
	return line
}

// isField is stricter than hasTag, so that a title such as "230 records" opens no record.
func isField(line string) bool {
	field := unindented(line)
	isControlField := len(line) > 4 && syntax.IsControlTag(line[:3]) && hasTag(line)
	return isDataField(field) && field[0] <= '9' || isLeader(line) || isControlField
}

// Recognises implements [syntax.Syntax].
func (Syntax) Recognises(head string) bool { return isField(syntax.FirstLine(head)) }

// Scanner implements [syntax.Syntax].
func (Syntax) Scanner(head string) syntax.Scanner {
	h := firstHeader(head)
	return &syntax.LineScanner{
		IsField: isField,
		Spaced:  true,
		Closed:  h.dialect == spaced || h.dialect == koha || styleOf(head).isView,
		// Some views print FMT or 001 above the leader.
		Opens: func(record, line string) bool {
			return isLeader(line) && syntax.HasLine(record, isNoControlField)
		},
		Resumes: func(record, line string) bool {
			return syntax.HasLine(record, isLeader) && !syntax.StartsAnother(record, line, "")
		},
	}
}

func isNoControlField(line string) bool {
	return !hasTag(line) || !isControl(line[:3]) || isLeader(line)
}

func firstHeader(raw string) header {
	var first header
	syntax.HasLine(raw, func(line string) bool {
		h, ok := parseHeader(line)
		if ok {
			first = h
		}
		return ok
	})
	return first
}

func isControl(tag string) bool { return syntax.IsControlTag(tag) || tag > "999" }

// Example implements [syntax.Syntax].
func (Syntax) Example(raw string) string {
	if isLeader(syntax.FirstLine(raw)) && raw[0] != 'L' && !strings.HasPrefix(raw, "000 ") {
		return "500    $a "
	}
	return "500 ##$a"
}

// Frame implements [syntax.Syntax].
func (Syntax) Frame() (open, between, end string) { return "", "\n", "" }

// Write implements [syntax.Syntax], in the dialect of the standards.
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
			encode := syntax.Encoder(text{dialect: tight, delimiter: "$"}, c.Set, f.Tag, &err)
			out = syntax.WriteLine(out, f, "#", "", "$", encode)
		}
		out = append(out, '\n')
	}
	return out, err
}
