package feed

import (
	"encoding/csv"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"epitome/formats/feed/internal/source"
)

func exportOf(t testing.TB, records string) string {
	var sheet strings.Builder
	sheet.WriteString(CSVLine(',', SheetHeader()))
	for r := reader(t, records); ; {
		e, err := r.Read()
		if errors.Is(err, io.EOF) {
			return sheet.String()
		}
		must(t, err)
		for _, cells := range SheetRows("records", TargetOf(e)) {
			sheet.WriteString(CSVLine(',', cells))
		}
	}
}

// awkward has what a spreadsheet program would run, round, trim or lose.
var awkward = marc21("000123", isbnA, "=Tides",
	"520 3#$a-1 is  where it starts $bIt ends <i>here</i>$c@home$uhttps://a.example$uhttps://b.example$9x",
	"520 ##$6880-01$a'Tis the Łódź cafe\u0301.$c2014",
	"880 ##$6520-01$a灯塔。") +
	sudoc("012345678", isbnB, "\u0098Les \u009cphares", "330 ##$a\u0098Un \u009crésumé.$zfra$2éditeur") +
	marc21("99123456789012345678", isbnC, "Gales", "520 ##$aOne.", "520 ##$aTwo.") +
	marc21("twin", "", "Knots") + marc21("twin", "", "Ropes") +
	"245 10$aNo id\n520 ##$uhttps://c.example\n"

// resaved passes each cell under the header through a change.
func resaved(t *testing.T, sheet string, change func(cell string) string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(sheet)).ReadAll()
	must(t, err)
	for _, row := range rows[1:] {
		for i := range row {
			row[i] = change(row[i])
		}
	}
	return rows
}

func asCSV(t *testing.T, rows [][]string) string {
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.Comma = ';'
	must(t, w.WriteAll(rows))
	return out.String()
}

func asExcelDoes(cell string) string {
	if source.IsDigits(cell) && len(cell) > 11 {
		return cell[:1] + "," + cell[1:6] + "E+" + map[int]string{13: "12", 20: "19"}[len(cell)]
	}
	return source.AsNumber(cell)
}

func withoutApostrophe(cell string) string { return strings.TrimPrefix(cell, "'") }

func inWindows1252(text string) string {
	var out []byte
	for _, r := range text {
		b, fits := charmap.Windows1252.EncodeRune(r)
		if !fits {
			b = '?'
		}
		out = append(out, b)
	}
	return string(out)
}

func TestAnUntouchedSheetChangesNothing(t *testing.T) {
	sheet := exportOf(t, awkward)
	if strings.Contains(sheet, ",=") || strings.Contains(sheet, ",-") || strings.Contains(sheet, "\u0098") {
		t.Errorf("a cell is a formula, or holds a control:\n%s", sheet)
	}
	var cells [][]any
	for _, row := range resaved(t, sheet, source.AsNumber) {
		cells = append(cells, nil)
		for _, cell := range row {
			cells[len(cells)-1] = append(cells[len(cells)-1], cell)
		}
	}
	misread, err := charmap.ISO8859_1.NewDecoder().String(sheet)
	must(t, err)
	for name, source := range map[string]string{
		"as written":            sheet,
		"numbers and a comma":   asCSV(t, resaved(t, sheet, asExcelDoes)),
		"without apostrophes":   asCSV(t, resaved(t, sheet, withoutApostrophe)),
		"in Windows-1252":       inWindows1252(asCSV(t, resaved(t, sheet, asExcelDoes))),
		"opened in a code page": misread,
		"as an ODS file":        ods(t, resaved(t, sheet, source.AsNumber)...),
		"as a workbook":         workbook(t, cells),
	} {
		for _, existing := range []Existing{Keep, Add, Replace} {
			r := importing(t, awkward, Options{Existing: existing}, source)
			if r.records != awkward || r.outcomes() != "same same same same same same no-text no-text same" {
				t.Errorf("%s, %s: %s\n%s", name, existing, r.outcomes(), r.changesFrom(awkward))
			}
		}
	}
}

func TestEditedCells(t *testing.T) {
	sheet := exportOf(t, awkward)
	const first = "520 3#$a-1 is  where it starts $bIt ends <i>here</i>$c@home$uhttps://a.example$uhttps://b.example$9x"
	firstWith := func(from, to string) string { return "-" + first + "\n+" + strings.Replace(first, from, to, 1) }
	for _, c := range []struct {
		edits            []string
		outcome, changes string
	}{
		{[]string{"It ends", "It stops"}, "replaced", firstWith("It ends", "It stops")},
		{[]string{"is  where", "is where"}, "replaced", firstWith("is  where it starts ", "is where it starts")},
		{[]string{"-1 is", "-2 is", "here</i>", "there</i>"}, "replaced",
			firstWith("-1 is  where it starts $bIt ends <i>here", "-2 is  where it starts$bIt ends <i>there")},
		{[]string{"'@home", "Author"}, "replaced", firstWith("@home", "Author")},
		{[]string{"b.example", "d.example"}, "replaced", firstWith("b.example", "d.example")},
		{[]string{"https://b.example", "not a link"}, "refused", ""},
		{[]string{"灯塔。", "塔。"}, "replaced", "-880 ##$6520-01$a灯塔。\n+880 ##$6520-01$a塔。"},
		{[]string{"⟧résumé.", "⟧texte."}, "replaced",
			"-330 ##$a\u0098Un \u009crésumé.$zfra$2éditeur\n+330 ##$a\u0098Un \u009ctexte.$zfra$2éditeur"},
		{[]string{"éditeur,fre", "éditeur,Klingonese"}, "refused", ""},
		{[]string{"éditeur,fre", "Electre,fre"}, "refused", ""},
		{[]string{"Two.", ""}, "no-text", ""},
		{[]string{"'@home", ""}, "same", ""},
		{[]string{"Two.", "#VALUE!"}, "failed", ""},
		{[]string{"Two.", "One."}, "same", ""},
		{[]string{"Gales,520,2,Two.", "Other,520,2,Three."}, "ambiguous", ""},
		{[]string{"520,2,Two.", "520,1,Three."}, "ambiguous", ""},
		{[]string{"520,2,Two.", ",,Three"}, "added", "+520 ##$aThree."},
		{[]string{"Ropes,,,,,,", "Ropes,,,Filled in,,Author,eng"}, "added", "+520 ##$aFilled in.$cAuthor.$7(bcp47)en"},
		{[]string{"1,,https://c", "1,Words.,https://c"}, "replaced",
			"-520 ##$uhttps://c.example\n+520 ##$aWords.$uhttps://c.example"},
	} {
		source, options := strings.NewReplacer(c.edits...).Replace(sheet), Options{Existing: Replace}
		r := importing(t, awkward, options, source)
		if source == sheet || r.changesFrom(awkward) != c.changes || !strings.Contains(r.outcomes(), c.outcome) {
			t.Errorf("%q: %s (%s)\n%s", c.edits, r.outcomes(), r.details(), r.changesFrom(awkward))
		}
		if again := importing(t, r.records, options, source); again.records != r.records {
			t.Errorf("%q, the second time:\n%s", c.edits, again.changesFrom(r.records))
		}
	}
}

func TestAFilledRowGoesToItsOwnRecord(t *testing.T) {
	source := strings.Replace(exportOf(t, awkward), "Ropes,,,", "Ropes,,,Filled.", 1)
	if r := importing(t, awkward, Options{}, source); !strings.Contains(r.records, "$aRopes\n520 ##$aFilled.") {
		t.Errorf("%s", r.records)
	}
}

func TestAnEditedSheetAndOtherRecords(t *testing.T) {
	tides, knots := marc21("1", isbnA, "Tides", "520 ##$aŁódź."), marc21("2", isbnB, "Knots", "520 ##$aOld.")
	sheet := strings.Replace(exportOf(t, tides+knots), "Old.", "New.", 1)
	replace := Options{Existing: Replace, File: "dir/records"}
	const changes = "-520 ##$aOld.\n+520 ##$aNew."
	for _, c := range []importCase{
		{name: "without replace", records: tides + knots, source: sheet, outcomes: "same kept",
			detail: "--existing replace"},
		{name: "moved", records: knots + tides, source: sheet, options: replace, outcomes: "same replaced",
			changes: changes},
		{name: "gone", records: tides, source: sheet, options: replace, outcomes: "same no-match"},
		{
			name: "from two files", records: tides + knots, options: replace,
			source:   sheet + "other,2,2,,Knots,520,1,Wrong.,,,\r\n",
			outcomes: "same replaced no-match", changes: changes, detail: "the file other",
		},
		{
			name: "a sheet with no accent left", records: marc21("1", isbnA, "Tides", "520 ##$a两姐妹修复了一座灯塔。"),
			source: "id,occurrence,text\n1,1,Sisters.", options: replace,
			outcomes: "replaced", changes: "-520 ##$a两姐妹修复了一座灯塔。\n+520 ##$aSisters.",
		},
		{
			name: "an edit that lost characters", records: tides + knots, options: replace,
			source:   inWindows1252(strings.Replace(sheet, "Łódź.", "Łódź, 1900.", 1)),
			outcomes: "refused replaced", changes: changes, detail: "CSV UTF-8",
		},
	} {
		c.check(t)
	}
}

func TestTheCorpusSurvivesTheRoundTrip(t *testing.T) {
	corpus := os.Getenv("EPITOME_CORPUS")
	if corpus == "" {
		t.Skip("EPITOME_CORPUS is not set")
	}
	for _, name := range []string{"sudoc/export-230.mrc", "unimarc/roubaix-238.mrc", "marc21/gpo-752-marc8.mrc",
		"marc21/princeton-880.xml", "intermarc/bnf-sru.xml", "unimarc-auth/works-378.xml"} {
		content, err := os.ReadFile(filepath.Join(corpus, name))
		must(t, err)
		records := string(content)
		sheet := exportOf(t, records)
		for _, source := range []string{sheet, inWindows1252(asCSV(t, resaved(t, sheet, source.AsNumber)))} {
			r := importing(t, records, Options{Existing: Replace}, source)
			others := strings.NewReplacer("same", "", "no-text", "", " ", "").Replace(r.outcomes())
			if r.records != records || others != "" {
				t.Errorf("%s: %s", name, others)
			}
		}
	}
}

func TestAnEditedCellThatIsNotAppliedIsNotCalledTheSame(t *testing.T) {
	records := marc21("1", isbnA, "Tides", "520 ##$aA text.$cOld.")
	for _, existing := range []Existing{Keep, Add} {
		importCase{
			name: string(existing), records: records, options: Options{Existing: existing},
			source:   strings.Replace(exportOf(t, records), "Old.", "New.", 1),
			outcomes: "kept", detail: "--existing replace",
		}.check(t)
	}
}
