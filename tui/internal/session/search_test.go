package session

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"epitome/formats"
	"epitome/model"
)

func (d *desk) finds(q Query, earlier *Search, records ...int) *Search {
	d.t.Helper()
	search := d.Search(q, earlier)
	search.Complete()
	var got []int
	for _, at := range search.Found {
		got = append(got, d.Number(at))
	}
	if !slices.Equal(got, records) {
		d.t.Errorf("%+v finds %v, not %v", q, got, records)
	}
	return search
}

func TestSearch(t *testing.T) {
	d := newDesk(t).writes("a.txt", shelf(
		book("a", "020 ##$a978-0-306-40615-7", "520 ##$aDeux sœurs à l'Île."),
		book("b", "700 1#$aMarsh, Ann."),
	)).writes("b.txt", book("c", "520 ##$aDeux frères")).opens("a.txt", "b.txt")
	d.finds(Query{}, nil, 1, 2, 3)
	earlier := d.finds(Query{Text: "DEUX"}, nil, 1, 3)
	d.finds(Query{Text: "DEUX soeurs a l'ile"}, earlier, 1)
	d.finds(Query{Text: "0306406"}, nil, 1)
	d.finds(Query{Text: "marsh"}, nil, 2)
	d.finds(Query{Only: NoAbstract}, nil, 2)
	d.finds(Query{Only: Problems}, nil, 3)
	d.types(1, "Deux  mers.")
	d.finds(Query{Only: Changed}, nil, 2)
	d.finds(Query{Text: "deux"}, nil, 1, 2, 3)
	d.finds(Query{Only: WithRule, Rule: "spacing"}, nil, 2)
	// One that was stopped at once has excluded nothing.
	d.finds(Query{Text: "deux f"}, d.Search(Query{Text: "deux"}, nil), 3)
}

func TestACatalogueIsSearchedOnItsServer(t *testing.T) {
	d, _ := atCatalogue(t, book("a"), book("b"), book("c"))
	d.finds(Query{Text: "Title c"}, nil, 3)
	d.Step(1)
	d.Step(1)
	d.says("Search the catalogue")
	if d.Address(d.Position) != "@shelf/3" || d.StartAt("9") == nil {
		t.Errorf("at %s", d.Address(d.Position))
	}
}

func TestNextProblemGoesRoundManyRecords(t *testing.T) {
	books := slices.Repeat([]string{book("a", "520 ##$aSound.")}, 3000)
	books[5], books[2500] = book("b", "520 ##$aNo stop"), book("c", "520 ##$aNo stop")
	d := editing(t, books...)
	for _, want := range []int{5, 2500, 5} {
		d.Problems.NextProblem().Complete()
		if d.Position.Record != want {
			t.Fatalf("at %d, not %d", d.Position.Record, want)
		}
	}
	d.says("Back at the first").types(2500, ".").types(5, ".").Problems.NextProblem().Complete()
	d.says("No error or warning")
	must(t, d.StartAt("c"))
	if d.Position.Record != 2500 || d.StartAt("3001") == nil {
		t.Errorf("at %d", d.Position.Record)
	}
}

func TestANewRecordDoesNotWaitOnTheKeyboardForTheIndex(t *testing.T) {
	const count = 200_000 // more than is indexed at once
	d := editing(t, slices.Repeat([]string{book("a", "520 ##$aSound.")}, count)...)
	d.does(func() { d.NewRecord("Last") }).says("New record")
	if d.Position.Record != count {
		t.Errorf("at %d", d.Position.Record)
	}
}

// BenchmarkSearch goes through about 30 MB made of the file that EPITOME_RECORDS
// names, which must be ISO 2709, or else of a fixture.
func BenchmarkSearch(b *testing.B) {
	name := os.Getenv("EPITOME_RECORDS")
	if name == "" {
		name = "../../../testdata/syntaxes/utf-8.mrc"
	}
	records, err := os.ReadFile(name)
	must(b, err)
	records = bytes.Repeat(records, 1+30<<20/len(records))
	path := filepath.Join(b.TempDir(), "records.mrc")
	must(b, os.WriteFile(path, records, 0o644))
	f, err := formats.Open(path, formats.OpenOptions{})
	must(b, err)
	s, err := New([]*formats.File{f}, Options{Severities: map[model.RuleID]model.Severity{}})
	must(b, err)
	defer func() { _ = s.Close(io.Discard) }()
	for _, q := range []Query{{Text: "lighthouse"}, {Text: "the"}, {Text: "море"}, {Only: Problems}} {
		b.Run(fmt.Sprint(q.Text, q.Only), func(b *testing.B) {
			b.SetBytes(int64(len(records)))
			for b.Loop() {
				s.Search(q, nil).Complete()
			}
		})
	}
}
