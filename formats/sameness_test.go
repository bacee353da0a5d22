package formats

import (
	"math/rand/v2"
	"testing"

	books "epitome/formats/testdata/shelf"
)

func TestNoEditIsPutBackOnAnotherRecordOrField(t *testing.T) {
	t.Parallel()
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		then := books.New(random, 8)
		now := books.Disturb(random, then, false)
		f, plan := putBack(t, seed%2 == 0, books.File(then), books.File(now), func(f *File) {
			for i, b := range then {
				setSummaries(t, f, i, b.Edited()...)
			}
		})
		plan.Apply()
		for i, b := range now {
			_, record, err := f.work.present(i)
			must(t, err)
			if err := books.Check(then, b, books.Summaries(record)); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestADraftDoesNotPassToAnotherYearsReport(t *testing.T) {
	report := func(id, year string) string { return book(id, "Annual report", "500 ##$aFor "+year) }
	for _, id := range []string{"", "shared"} {
		between := book("x", "Tides")
		before, after := shelf(report(id, "1990"), between, report(id, "1991")), shelf(report(id, "1991"), between)
		for _, byReload := range []bool{false, true} {
			f, plan := putBack(t, byReload, before, after, func(f *File) { setSummaries(t, f, 0, "Mine") })
			applied := plan.Apply()
			if len(plan.Doubts) != 1 || plan.Doubts[0].Why.IsZero() || f.HasUnsaved() || applied.Unplaced == "" {
				t.Errorf("id %q, reload %v: %+v", id, byReload, applied)
			}
		}
	}
}

func TestDraftVersion3(t *testing.T) {
	stored := readFile(t, "../testdata/drafts/version-3.draft")
	changed := book("a1", "The tide", "520 ##$aOld", "650 #0$aSea")
	f := withStoredDraft(t, []byte(shelf(book("a0", "Knots"), changed)), stored)
	recoverDraft(t, f)
	_, record, err := f.work.present(1)
	must(t, err)
	if got := books.Summaries(record); len(got) != 1 || got[0] != "Old and new" {
		t.Errorf("got %q", got)
	}
}
