package rules_test

import (
	"os"
	"slices"
	"testing"

	"epitome/model"
	"epitome/model/internal/modeltest"
)

var parse, format = modeltest.Parse, modeltest.Format

func cases(t *testing.T, name string) [][]string {
	table, err := os.ReadFile("../../../testdata/cases/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return modeltest.Rows(table)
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
