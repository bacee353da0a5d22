package model_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"epitome/model"
)

// parse reads line notation in which " ¶ " is a line break and no dollar is real.
func parse(text string) model.Record {
	var r model.Record
	for line := range strings.SplitSeq(text, " ¶ ") {
		tag, rest := line[:3], line[4:]
		switch {
		case tag == "LDR":
			r.Leader = rest
		case tag < "010":
			r.Fields = append(r.Fields, model.Field{Tag: tag, Value: rest})
		default:
			indicators := strings.ReplaceAll(rest[:2], "#", " ")
			f := model.Field{Tag: tag, Ind1: indicators[:1], Ind2: indicators[1:]}
			for _, sub := range strings.Split(rest[2:], "$")[1:] {
				f.Subfields = append(f.Subfields, model.Subfield{Code: sub[:1], Value: sub[1:]})
			}
			r.Fields = append(r.Fields, f)
		}
	}
	return r
}

func format(fields ...model.Field) string {
	var lines []string
	for _, f := range fields {
		line := f.Tag + " " + strings.ReplaceAll(f.Ind1+f.Ind2, " ", "#") + f.Value
		for _, sub := range f.Subfields {
			line += "$" + sub.Code + sub.Value
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, " ¶ ")
}

// cases returns the rows of a table in testdata.
func cases(t *testing.T, name string) [][]string {
	data, err := os.ReadFile("../testdata/cases/" + name)
	if err != nil {
		t.Fatal(err)
	}
	var rows [][]string
	for line := range strings.Lines(string(data)) {
		if !strings.HasPrefix(line, "#") {
			rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
		}
	}
	return rows
}

// ascii is an ISO 2709 file that holds nothing but ASCII.
type ascii struct{}

func (ascii) Limited() bool                  { return true }
func (ascii) Faults() model.Faults           { return model.Faults{} }
func (ascii) FieldBytes(f model.Field) int   { return len(format(f)) - 3 }
func (ascii) RecordBytes(r model.Record) int { return len(format(r.Fields...)) }

func (ascii) Unwritable(f model.Field) (found []model.Unwritable) {
	for i, sub := range f.Subfields {
		u := model.Unwritable{Subfield: i, Reason: model.Say("not ASCII", "hors ASCII")}
		for at, r := range sub.Value {
			if r > 0x7F {
				u.Spans = append(u.Spans, model.Span{Start: at, End: at + len(string(r))})
			}
		}
		if u.Spans != nil {
			found = append(found, u)
		}
	}
	return found
}

func TestMain(m *testing.M) {
	// The same cases on every run, unless -rapid.seed asks for others.
	os.Args = slices.Insert(os.Args, 1, "-rapid.seed=520", "-rapid.nofailfile")
	m.Run()
}
