package formats

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"epitome/model"
)

// book is a record in line notation.
func book(id, title string, more ...string) string {
	return strings.Join(append([]string{"001 " + id, "245 00$a" + title}, more...), "\n") + "\n"
}

func shelf(records ...string) string { return strings.Join(records, "\n") }

// setSummaries gives a record these 520s, in the place of those it has.
func setSummaries(t *testing.T, f *File, i int, texts ...string) {
	t.Helper()
	e := entry(t, f, i)
	r := e.Record()
	r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), func(f model.Field) bool { return f.Tag == "520" })
	for _, text := range texts {
		field, _ := ParseField("520 ##$a" + text)
		r.Fields = slices.Insert(r.Fields, r.Place("520"), field)
	}
	f.Put(e, r)
}

// putBack edits a file, changes it on disk, and has the edits put back in one of the two ways.
func putBack(t *testing.T, byReload bool, before, after string, edit func(*File)) (*File, *Plan) {
	t.Helper()
	path := tempFile(t, "f.txt", []byte(before))
	options := OpenOptions{DraftFolder: t.TempDir(), Options: Options{Standard: model.StandardByID("marc21")}}
	f := open(t, path, options)
	edit(f)
	if byReload {
		must(t, os.WriteFile(path, []byte(after), 0o644))
		plan, err := f.PlanReload(t.Context(), Reloading{})
		must(t, err)
		return f, plan
	}
	must(t, f.Close())
	must(t, os.WriteFile(path, []byte(after), 0o644))
	f = open(t, path, options)
	d, err := f.Draft()
	must(t, err)
	plan, err := f.PlanRecovery(t.Context(), d)
	must(t, err)
	return f, plan
}

func TestEditsGoBackToTheirOwnRecord(t *testing.T) {
	const mine, a, b = "520 ##$aMine", "520 ##$aA", "520 ##$aB"
	volume := func(n int, more ...string) string {
		return book("set", "Works", append([]string{fmt.Sprint("300 ##$avol. ", n)}, more...)...)
	}
	top := book("x", "New")
	cases := []struct {
		name, before, after string
		// summaries are given to the second record.
		summaries []string
		// want is after, if empty. Doubts lists the numbers of the candidates.
		want, unplaced, doubts string
	}{
		{
			name:   "volumes that share an id",
			before: shelf(volume(1), volume(2), volume(3)),
			after:  shelf(top, volume(1), volume(2), volume(3)),
			want:   shelf(top, volume(1), volume(2, mine), volume(3)),
		},
		{
			name:   "the nearest of identical records",
			before: shelf(top, volume(1), top, top, top, volume(1)),
			after:  shelf(top, top, volume(1), top, top, top, volume(1)),
			want:   shelf(top, top, volume(1, mine), top, top, top, volume(1)),
		},
		{
			name:   "the one volume that is left",
			before: shelf(volume(1), volume(2)),
			after:  shelf(top, volume(1)),
			doubts: "[2]", unplaced: mine,
		},
		{
			name:   "an export numbered afresh",
			before: shelf(book("1", "One"), book("2", "Two")),
			after:  shelf(book("1", "New"), book("2", "One"), book("3", "Two")),
			want:   shelf(book("1", "New"), book("2", "One"), book("3", "Two", mine)),
		},
		{
			name:   "numbered afresh, and changed",
			before: shelf(book("1", "One"), book("2", "Two")),
			after:  shelf(book("1", "New"), book("2", "One"), book("3", "Two", "500 ##$aNote")),
			doubts: "[3 2]", unplaced: mine,
		},
		{
			name:   "an id with another title",
			before: shelf(top, book("b", "Two")),
			after:  shelf(top, book("b", "Other")),
			doubts: "[2]", unplaced: mine,
		},
		{
			name:   "moved and changed",
			before: shelf(top, book("b", "Two")),
			after:  shelf(book("b", "Two", "650 #0$aSea"), top),
			want:   shelf(book("b", "Two", mine, "650 #0$aSea"), top),
		},
		{
			name:   "saved after all",
			before: shelf(top, book("b", "Two")),
			after:  shelf(top, book("b", "Two", mine)),
		},
		{
			name:      "a new order",
			before:    shelf(top, book("b", "Two", a, b)),
			summaries: []string{"B", "A"},
			after:     shelf(top, book("b", "Two", "500 ##$aNote", a, b)),
			want:      shelf(top, book("b", "Two", "500 ##$aNote", b, a)),
		},
		{
			name:      "a deletion that conflicts",
			before:    shelf(top, book("b", "Two", a, b)),
			summaries: []string{"B"},
			after:     shelf(top, book("b", "Two", a+" theirs", b)),
			unplaced:  "You had deleted:\n" + a,
		},
		{
			name:      "a deletion, and an edit that conflicts",
			before:    shelf(top, book("b", "Two", a, b)),
			summaries: []string{"B mine"},
			after:     shelf(top, book("b", "Two", a, b+" theirs")),
			want:      shelf(top, book("b", "Two", b+" theirs")),
			unplaced:  b + " mine",
		},
		{
			name:      "a new order in a record that is gone",
			before:    shelf(top, book("b", "Two", a, b)),
			summaries: []string{"B", "A"},
			after:     top,
			unplaced:  "You had changed the order:\n" + b + "\n" + a,
		},
	}
	for _, c := range cases {
		if c.summaries == nil {
			c.summaries = []string{"Mine"}
		}
		if c.want == "" {
			c.want = c.after
		}
		for _, byReload := range []bool{false, true} {
			f, plan := putBack(t, byReload, c.before, c.after, func(f *File) { setSummaries(t, f, 1, c.summaries...) })
			doubts := ""
			for _, doubt := range plan.Doubts {
				var numbers []int
				for _, e := range doubt.Candidates {
					numbers = append(numbers, e.Number())
				}
				doubts += fmt.Sprint(numbers)
			}
			applied := plan.Apply()
			must(t, f.Save("", false).Run())
			_, unplaced, _ := strings.Cut(strings.TrimSpace(applied.Unplaced), "\n")
			got := string(readFile(t, f.Name()))
			if got != c.want || unplaced != c.unplaced || doubts != c.doubts {
				t.Errorf("%s (reload %v): doubts %s, unplaced %q, saved\n%s", c.name, byReload, doubts, unplaced, got)
			}
		}
	}
}

func TestADoubtIsSettledByChoosing(t *testing.T) {
	f, plan := putBack(t, false, book("a", "The shore"), book("a", "The sea"),
		func(f *File) { setSummaries(t, f, 0, "Mine") })
	plan.Doubts[0].Chosen = plan.Doubts[0].Candidates[0]
	applied := plan.Apply()
	if applied.Unplaced != "" || !f.HasUnsaved() {
		t.Errorf("got %+v", applied)
	}
}

func TestVolumesOfTheMetAreToldApart(t *testing.T) {
	original := readFile(t, corpus(t), "marc21/met-2256.mrc")
	f, plan := putBack(t, false, string(original), entries(t, original)[7].stored+string(original), func(f *File) {
		setSummaries(t, f, 1048, "Mine")
	})
	plan.Apply()
	if !slices.Equal(f.Unsaved(), []int{1049}) {
		t.Errorf("the edit is on %v", f.Unsaved())
	}
}

func TestManyMovedRecordsWithNoIDAreFoundInOnePass(t *testing.T) {
	const count = 3000
	var before strings.Builder
	for i := range count {
		fmt.Fprintf(&before, "520 ##$aText %d\n\n", i%(count/2))
	}
	f, plan := putBack(t, false, before.String(), "520 ##$aTop\n\n"+before.String(), func(f *File) {
		for i := range count {
			typeIn(t, f, i, " mine")
		}
	})
	applied := plan.Apply()
	if unsaved := f.Unsaved(); len(unsaved) != count || unsaved[0] != 1 || applied.Unplaced != "" {
		t.Errorf("%d are back, and %q is unplaced", len(unsaved), applied.Unplaced)
	}
}

// withStoredDraft opens a file for which a draft with this content was left.
func withStoredDraft(t *testing.T, content, stored []byte) *File {
	t.Helper()
	path := tempFile(t, "f", content)
	options := OpenOptions{DraftFolder: t.TempDir()}
	f := open(t, path, options)
	typeIn(t, f, 0, "x")
	must(t, f.Close())
	must(t, os.WriteFile(filepath.Join(options.DraftFolder, names(t, options.DraftFolder)[0]), stored, 0o600))
	return open(t, path, options)
}

func TestAMoveInAVersion1DraftIsMadeOrListed(t *testing.T) {
	const field = `[{"tag":"520","ind1":" ","ind2":" ","subfields":[["a","A"]]}]`
	const stored = `{"epitome_draft":1,"file":"f"}
{"record":1,"id":"a","title":"One","fingerprint":"0","edits":[{"at":2,"old":` + field + `},{"at":3,"new":` + field + `}]}
`
	const a, b, subject = "520 ##$aA", "520 ##$aB", "650 #0$aSea"
	f := withStoredDraft(t, []byte(book("a", "One", "500 ##$aNote", a, b, subject)), []byte(stored))
	recoverDraft(t, f)
	must(t, f.Save("", false).Run())
	if !holds(t, f.Name(), b+"\n"+a+"\n"+subject) {
		t.Errorf("saved %q", readFile(t, f.Name()))
	}
	f = withStoredDraft(t, []byte(book("a", "One", b, a, subject)), []byte(stored))
	r := recoverDraft(t, f)
	if f.HasUnsaved() || !strings.Contains(r.Unplaced, "order") {
		t.Errorf("got %+v", r)
	}
}

func TestDraftVersion2(t *testing.T) {
	stored := readFile(t, "../testdata/drafts/version-2.draft")
	f := withStoredDraft(t, []byte(shelf(
		book("7", "The tide", "520 ##$aSaved once"),
		book("8", "The lighthouse", "520 ##$aA", "520 ##$aB"))), stored)
	r := recoverDraft(t, f)
	must(t, f.Save("", false).Run())
	want := shelf(
		book("7", "The tide", "520 ##$aSaved once, then more"),
		book("8", "The lighthouse", "520 ##$aB", "520 ##$aA"))
	if string(readFile(t, f.Name())) != want {
		t.Errorf("saved %q; %+v", readFile(t, f.Name()), r)
	}
}

func TestNewRecordsWithNoFileStayApart(t *testing.T) {
	options := OpenOptions{DraftFolder: t.TempDir()}
	for _, text := range []string{"First", "Second"} {
		f, err := Create("", model.StandardByID("unimarc"), options)
		must(t, err)
		typeIn(t, f, 0, text)
		must(t, f.Close())
	}
	f := OpenUnnamed(options)[0]
	defer func() { _ = f.Close() }()
	recoverDraft(t, f)
	path := filepath.Join(t.TempDir(), "new.txt")
	must(t, f.Save(path, false).Run())
	all := entries(t, readFile(t, path))
	if len(all) != 2 || !strings.HasSuffix(strings.TrimSpace(all[0].stored), "First") {
		t.Errorf("saved %q", readFile(t, path))
	}
}

func TestALentTextIsPartOfTheDraft(t *testing.T) {
	for written, want := range map[string]string{"": "", "Written\noutside\n": "$aWritten outside",
		"\xc9t\xe9": "$aÉté"} {
		path := tempFile(t, "f.txt", []byte(book("a", "One")))
		options := OpenOptions{DraftFolder: t.TempDir()}
		f := open(t, path, options)
		e := entry(t, f, 0)
		r, _ := typed(e, "PLACE")
		lent, err := f.Lend(e, r, "PLACE", "")
		must(t, err)
		must(t, os.WriteFile(lent, []byte(written), 0o600))
		must(t, f.Close())

		f = open(t, path, options)
		d, _ := f.Draft()
		if d != nil {
			f.Recover(d)
			must(t, f.Save("", false).Run())
		}
		if (d == nil) != (want == "") || !holds(t, path, want) || names(t, options.DraftFolder) != nil {
			t.Errorf("%q gives %q", written, readFile(t, path))
		}
	}
}

func TestAReloadKeepsWhatWasSavedToTheOutput(t *testing.T) {
	before := shelf(book("a", "One"), book("b", "Two"))
	for _, after := range []string{before, shelf(book("x", "New"), before)} {
		path := tempFile(t, "in.txt", []byte(before))
		f := open(t, path, OpenOptions{Output: path + ".out", DraftFolder: t.TempDir()})
		typeIn(t, f, 0, "First")
		must(t, f.Save("", false).Run())
		must(t, os.WriteFile(path, []byte(after), 0o644))
		_, err := f.Reload()
		must(t, err)
		if f.HasUnsaved() || f.NeedsSave() != (after != before) {
			t.Errorf("unsaved %v, needs a save %v", f.Unsaved(), f.NeedsSave())
		}
		typeIn(t, f, f.Index().Records-1, "Second")
		must(t, f.Save("", false).Run())
		if !holds(t, path+".out", "One\n520 ##$aFirst") || !holds(t, path+".out", "Two\n520 ##$aSecond") {
			t.Errorf("saved %q", readFile(t, path+".out"))
		}
	}
}

func TestGoingOnFromTheOutput(t *testing.T) {
	path := tempFile(t, "in.txt", []byte(shelf(book("a", "One"), book("b", "Two"))))
	options := OpenOptions{Output: path + ".out", DraftFolder: t.TempDir()}
	f := open(t, path, options)
	typeIn(t, f, 0, "Saved")
	typeIn(t, f, 1, "Undone")
	added, _ := f.Add(model.StandardByID("marc21"))
	typeIn(t, f, added, "New")
	must(t, f.Save("", false).Run())
	typeIn(t, f, 0, "Rewritten")
	setSummaries(t, f, 1)
	must(t, f.Close())

	f = open(t, path, options)
	if !f.Situation().ReplacesOutput {
		t.Error("the earlier output is not noticed")
	}
	plan, err := f.PlanReload(t.Context(), Reloading{FromOutput: true})
	must(t, err)
	plan.Apply()
	r := recoverDraft(t, f)
	must(t, f.Save("", false).Run())
	out := readFile(t, options.Output)
	if !bytes.HasPrefix(out, []byte(shelf(book("a", "One", "520 ##$aRewritten"), book("b", "Two"), ""))) ||
		bytes.Count(out, []byte("$aNew")) != 1 || r.Unplaced != "" || f.Name() != options.Output {
		t.Errorf("saved %q; %+v", out, r)
	}
}
