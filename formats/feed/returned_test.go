package feed

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"epitome/formats/testdata/shelf"
)

// checkedSheet exports some records as the command does.
func checkedSheet(t testing.TB, file string, isOfSeveral bool, records string) string {
	var targets []Target
	sheet := NewSheet(file, isOfSeveral)
	for r := reader(t, records); ; {
		e, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		must(t, err)
		targets = append(targets, TargetOf(e))
		sheet.Survey(TargetOf(e))
	}
	var text strings.Builder
	text.WriteString(CSVLine(',', sheet.Header()))
	for _, target := range targets {
		for _, cells := range sheet.Rows(target) {
			text.WriteString(CSVLine(',', cells))
		}
	}
	return text.String()
}

// work is a record with no ISBN, and no id if that is empty.
func work(id, title string, more ...string) string {
	if id != "" {
		id = "001 " + id + "\n"
	}
	return "LDR 00000nam a22000003i 4500\n" + id + "245 10$a" + title + "\n" + lines(more) + "\n"
}

func TestASheetComesBackIntoAFileThatHasChanged(t *testing.T) {
	const summary, review = "520 ##$aA carter crosses the marsh.", "520 1#$aA fine first book.$cThe Times."
	keats, frost := work("", "Poems", "520 ##$aOdes."), work("", "Poems", "520 ##$aWoods.")
	north := func(id string) string { return work(id, "Fenland.$pThe north", "520 ##$aDykes.") }
	south := func(id string) string { return work(id, "Fenland.$pThe south", "520 ##$aMills.") }
	tides := func(more ...string) string { return work("a1", "Tides", more...) }
	for _, c := range []struct {
		name, then, now string
		// edits are made to the sheet, and wanted to the records as they are now.
		edits, wanted []string
		outcomes      string
		// needsCheck says that a sheet without that column cannot tell, and asks.
		needsCheck bool
	}{
		{name: "poems reordered", then: keats + frost, now: frost + keats, outcomes: "same same"},
		{name: "volumes renumbered", then: north("1") + south("2"), now: south("1") + north("2"), outcomes: "same same"},
		{name: "fields reordered", then: tides(summary, review), now: tides(review, summary), outcomes: "same same"},
		{
			name: "one text for two volumes", needsCheck: true,
			then:  tides("520 ##$3v. 1$aEssays.$cAnn.", "520 ##$3v. 2$aEssays.$cAnn."),
			now:   tides("520 ##$3v. 2$aEssays.$cAnn.", "520 ##$3v. 1$aEssays.$cAnn."),
			edits: []string{"520,1,Essays.", "520,1,Early essays."}, wanted: []string{"1$aEssays.", "1$aEarly essays."},
			outcomes: "replaced same",
		},
		{
			name: "a book and its film renumbered", needsCheck: true,
			then:   work("1", "Tides") + strings.Replace(work("2", "Tides"), "nam", "ngm", 1),
			now:    strings.Replace(work("1", "Tides"), "nam", "ngm", 1) + work("2", "Tides"),
			edits:  []string{",1,1,,Tides,,,", ",1,1,,Tides,,,A novel."},
			wanted: []string{"001 2\n245 10$aTides\n", "001 2\n245 10$aTides\n520 ##$aA novel.\n"}, outcomes: "added no-text",
		},
		{
			name: "poems reordered and edited", then: keats + frost, now: frost + keats, needsCheck: true,
			edits: []string{"Odes.", "Six odes."}, wanted: []string{"Odes.", "Six odes."}, outcomes: "replaced same",
		},
		{
			name: "volumes renumbered and edited", then: north("1") + south("2"), now: south("1") + north("2"),
			edits: []string{"Dykes.", "Old dykes."}, wanted: []string{"Dykes.", "Old dykes."},
			outcomes: "replaced same", needsCheck: true,
		},
		{
			name: "an edit follows its field", then: tides(summary, review), now: tides(review, summary),
			edits: []string{"marsh", "fen"}, wanted: []string{"marsh", "fen"}, outcomes: "replaced same", needsCheck: true,
		},
		{
			name: "a colleague adds a subject", then: tides(summary), now: tides(summary, "650 #0$aSea"),
			edits: []string{"marsh", "fen"}, wanted: []string{"marsh", "fen"}, outcomes: "replaced",
		},
		{
			name: "one more summary", then: tides(summary, "520 ##$aA second one."), now: tides(summary, "520 ##$aA second one."),
			edits:  []string{"520,1,A carter crosses the marsh.", "520,,A third one."},
			wanted: []string{"second one.\n", "second one.\n520 ##$aA third one.\n"}, outcomes: "added same",
		},
		{
			name: "the poems have left", then: keats + frost, now: frost,
			edits: []string{"Odes.", "Six odes."}, outcomes: "ambiguous same",
		},
		{
			name: "a date", then: tides("520 ##$aMay 1968"), now: tides("520 ##$aMay 1968"),
			edits: []string{"May 1968", "May-68"}, outcomes: "ambiguous",
		},
		{
			name: "a negative number", then: tides(summary + "$c(1914)"), now: tides(summary + "$c(1914)"),
			edits: []string{"(1914)", "-1914", "marsh", "fen"}, wanted: []string{"marsh", "fen"}, outcomes: "replaced",
		},
	} {
		want := strings.NewReplacer(c.wanted...).Replace(c.now)
		edit, replace := strings.NewReplacer(c.edits...).Replace, Options{Existing: Replace}
		sheet := edit(checkedSheet(t, "records", false, c.then))
		r := importing(t, c.now, replace, sheet)
		if r.records != want || r.outcomes() != c.outcomes {
			t.Errorf("%s: %s (%s)\n%s", c.name, r.outcomes(), r.details(), r.records)
		}
		if again := importing(t, r.records, replace, sheet); again.records != r.records {
			t.Errorf("%s, the second time:\n%s", c.name, again.records)
		}
		if c.needsCheck {
			want = c.now
		}
		if r := importing(t, c.now, replace, edit(exportOf(t, c.then))); r.records != want {
			t.Errorf("%s, without the check: %s (%s)\n%s", c.name, r.outcomes(), r.details(), r.records)
		}
	}
}

func TestASheetAndAColleague(t *testing.T) {
	tides := func(more ...string) string { return work("a1", "Tides", more...) }
	written, blank := checkedSheet(t, "records", false, tides("520 ##$aOld.$cAnn.")), checkedSheet(t, "records", false, tides())
	replace := Options{Existing: Replace}
	for _, c := range []importCase{
		{name: "unedited", source: written, records: tides("520 ##$aTheirs.$cAnn."), outcomes: "same"},
		{
			name: "both edit the text", source: strings.Replace(written, "Old.", "Mine.", 1),
			records: tides("520 ##$aTheirs.$cAnn."), outcomes: "ambiguous", detail: "since the export",
		},
		{
			name: "each edits a cell", source: strings.Replace(written, "Old.", "Mine.", 1),
			records: tides("520 ##$aOld.$cBob."), outcomes: "replaced",
			changes: "-520 ##$aOld.$cBob.\n+520 ##$aMine.$cBob.",
		},
		{name: "removed", source: strings.Replace(written, "Old.", "Mine.", 1), records: tides(), outcomes: "ambiguous"},
		{
			name: "both fill it in", source: strings.Replace(blank, "Tides,,,", "Tides,,,Mine.", 1),
			records: tides("520 ##$aTheirs."), outcomes: "ambiguous",
		},
		{
			name: "given another id", source: strings.NewReplacer("Old.", "Mine.", "a1", "a2").Replace(written),
			records: tides("520 ##$aOld.$cAnn.") + work("a2", "Knots"), outcomes: "ambiguous",
		},
		{
			name: "a damaged check", source: written[:len(written)-5],
			records: tides("520 ##$aOld.$cAnn."), outcomes: "bad-key", detail: "check",
		},
	} {
		c.options = replace
		c.check(t)
	}
}

func TestACellCutAtItsLimitReplacesNothing(t *testing.T) {
	text := strings.Repeat("A long text goes on. ", 4000) + "Here it ends."
	records := `<record><datafield tag="245" ind1="0" ind2="0"><subfield code="a">Tides</subfield></datafield>` +
		`<datafield tag="520" ind1=" " ind2=" "><subfield code="a">` + text + `</subfield></datafield></record>`
	for _, cut := range []string{text[:32767], text[:65535], "Edited. " + text[:32767]} {
		sheet := strings.Replace(checkedSheet(t, "records", false, records), text, cut, 1)
		if r := importing(t, records, Options{Existing: Replace}, sheet); r.records != records {
			t.Errorf("cut at %d: %s", len(cut), r.outcomes())
		}
	}
}

func TestARowGoesIntoItsOwnFile(t *testing.T) {
	records := work("1", "Tides", "520 ##$aOld.")
	rowOf := func(file, text string) string {
		_, row, _ := strings.Cut(checkedSheet(t, file, true, records), "\n")
		return strings.Replace(row, "Old.", text, 1)
	}
	header := CSVLine(',', new(Sheet).Header())
	north, south := rowOf("north/export.txt", "North."), rowOf("south/export.txt", "South.")
	for _, c := range []struct{ rows, into, outcomes, text string }{
		{north + south, "south/export.txt", "no-match replaced", "South."},
		{north + south, "./south/export.txt", "no-match replaced", "South."},
		{north + south, "/srv/north/export.txt", "replaced no-match", "North."},
		{north + south, "export.txt", "ambiguous ambiguous", "Old."},
		{north, "south/export.txt", "ambiguous", "Old."},
	} {
		r := importing(t, records, Options{Existing: Replace, File: c.into}, header+c.rows)
		if r.outcomes() != c.outcomes || !strings.Contains(r.records, c.text) {
			t.Errorf("into %s: %s\n%s", c.into, r.outcomes(), r.records)
		}
	}
}

func TestARealSheetComesBackIntoAChangedExport(t *testing.T) {
	corpus := os.Getenv("EPITOME_CORPUS")
	if corpus == "" {
		t.Skip("EPITOME_CORPUS is not set")
	}
	content, err := os.ReadFile(filepath.Join(corpus, "marc21/met-2256.mrc"))
	must(t, err)
	const text, terminator = 7, "\x1d"
	records := strings.SplitAfter(string(content), terminator)
	shorter, sheet := strings.Join(records[1:], ""), checkedSheet(t, "records", false, string(content))
	for _, unedited := range []string{sheet, exportOf(t, string(content))} {
		if r := importing(t, shorter, Options{Existing: Replace}, unedited); r.records != shorter {
			t.Errorf("an unedited sheet has changed the file")
		}
	}

	rows, err := csv.NewReader(strings.NewReader(sheet)).ReadAll()
	must(t, err)
	for _, row := range rows[1:] {
		row[text] = fmt.Sprintf("About record %s, field %s.", row[1], row[6])
	}
	slices.Reverse(records)
	r := importing(t, strings.Join(records, ""), Options{Existing: Replace}, asCSV(t, rows))
	records = strings.SplitAfter(r.records, terminator)
	landed := 0
	for i, record := range records {
		own := strings.Count(record, fmt.Sprintf("About record %d,", len(records)-1-i))
		if own != strings.Count(record, "About record") {
			t.Errorf("record %d has the text of another", i+1)
		}
		landed += own
	}
	t.Logf("%d of %d rows landed", landed, len(rows)-1)
	if landed < (len(rows)-1)*99/100 {
		t.Errorf("only %d of %d rows landed: %s", landed, len(rows)-1, slices.Compact(r.column(6)))
	}
}

func BenchmarkASheetOfOneRecord(b *testing.B) {
	for _, count := range []int{100, 200, 400} {
		var summaries []string
		for n := range count {
			summaries = append(summaries, fmt.Sprintf("520 ##$aThis is old note %d.", n))
		}
		records := work("1", "Tides", summaries...)
		sheet := strings.ReplaceAll(checkedSheet(b, "records", false, records), "old", "new")
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				importing(b, records, Options{Existing: Replace}, sheet)
			}
		})
	}
}

func TestNoRowLandsOnAnotherRecordOrField(t *testing.T) {
	const text = 7
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		then := shelf.New(random, 8)
		rows, err := csv.NewReader(strings.NewReader(checkedSheet(t, "records", false, shelf.File(then)))).ReadAll()
		must(t, err)
		row := 0
		for _, b := range then {
			for _, edited := range b.Edited() {
				row++
				rows[row][text] = edited
			}
		}
		now := shelf.Disturb(random, then, false)
		r := reader(t, importing(t, shelf.File(now), Options{Existing: Replace}, asCSV(t, rows)).records)
		for _, b := range now {
			e, err := r.Read()
			must(t, err)
			if err := shelf.Check(then, b, shelf.Summaries(e.Record())); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}
