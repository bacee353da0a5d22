package feed

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"html"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"epitome/formats/feed/internal/source"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	must(t, err)
	return out
}

func gzipped(t testing.TB, content string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, content)
	must(t, err)
	must(t, w.Close())
	return out.String()
}

// zipped takes names and contents in turn.
func zipped(t testing.TB, members ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(members); i += 2 {
		member, err := w.Create(members[i])
		must(t, err)
		_, err = io.WriteString(member, members[i+1])
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

// workbook names its sheets S1, S2 and so on. Whole numbers are stored as numbers.
func workbook(t testing.TB, sheets ...[][]any) string {
	book := excelize.NewFile()
	for n, rows := range sheets {
		name := fmt.Sprint("S", n+1)
		_, err := book.NewSheet(name)
		must(t, err)
		for i, row := range rows {
			must(t, book.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
		}
	}
	out, err := book.WriteToBuffer()
	must(t, err)
	return out.String()
}

const odsType = "application/vnd.oasis.opendocument.spreadsheet"

// ods makes a workbook of one sheet, with every cell as text.
func ods(t testing.TB, rows ...[]string) string {
	var content strings.Builder
	for _, row := range rows {
		content.WriteString("<table:table-row>")
		for _, cell := range row {
			cell = strings.ReplaceAll(html.EscapeString(cell), "\n", "</text:p><text:p>")
			content.WriteString("<table:table-cell><text:p>" + cell + "</text:p></table:table-cell>")
		}
		content.WriteString("</table:table-row>")
	}
	return zipped(t, "mimetype", odsType, "content.xml", "<table:table>"+content.String()+"</table:table>")
}

func TestSourcesAsPeopleSaveThem(t *testing.T) {
	records := marc21("1", isbnA, "Tides") + marc21("2", isbnB, "Knots")
	const (
		clean = "ISBN,Résumé\n0306406152,\"L’été, enfin.\"\n" + isbnB + ",\"Deux\nlignes.\"\n"
		want  = "+520 ##$aL’été, enfin.\n+520 ##$aDeux lignes."
	)
	semicolons := "Liste d'achats, mars;;\r\n;;\r\nN°;Code EAN;RESUME \r\n1;306406152;L’été, enfin.\r\n;;\r\n" +
		"2;" + isbnB + ";\"Deux\r\nlignes.\"\r\n"
	feed := "<ONIXMessage>" + onixOf(isbnA, "<d101>L’été, enfin.</d101>") +
		onixOf(isbnB, "<d101>Deux\nlignes.</d101>") + "</ONIXMessage>"
	other := marc21("8", isbnA, "Tides", "520 ##$aL’été, enfin.") + unimarc("9", isbnB, "Knots", "330 ##$aDeux lignes")
	header := []any{"ISBN", "Résumé"}
	first, second := []any{306406152, "L’été, enfin."}, []any{9782070360024, "Deux\nlignes."}
	book := workbook(t, [][]any{{"Read me"}}, [][]any{{"Liste"}, {}, header, first, {}, second})
	calc := ods(t, []string{"ISBN", "Résumé"}, []string{"306406152", "L’été, enfin."}, []string{isbnB, "Deux\nlignes."})
	references := "TY  - BOOK\nSN  - 0306406152\nAB  - L’été, enfin.\nER  - \n" +
		"TY  - BOOK\nSN  - " + isbnB + "\nAB  - Deux\nlignes.\nER  - \n"
	harvest := "<list><dc><identifier>ISBN 0306406152</identifier><abstract>L’été, enfin.</abstract></dc>" +
		"<dc><identifier>" + isbnB + "</identifier><abstract>Deux\nlignes.</abstract></dc></list>"
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for name, source := range map[string]string{
		"clean":               clean,
		"a byte-order mark":   syntax.BOM + clean,
		"a title and blanks":  semicolons,
		"Windows-1252":        encoded(t, charmap.Windows1252, semicolons),
		"Mac Roman":           encoded(t, charmap.Macintosh, strings.ReplaceAll(clean, "\n", "\r")),
		"UTF-16 with tabs":    encoded(t, utf16, strings.ReplaceAll(semicolons, ";", "\t")),
		"UTF-16, no mark":     encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"a stated separator":  "sep=;\n" + semicolons,
		"gzip":                gzipped(t, clean),
		"XLSX":                book,
		"XLSX in two sheets":  workbook(t, [][]any{header, first}, [][]any{header, second}),
		"XLSX in a ZIP":       zipped(t, "cover.jpg", "\xff\xd8\xff\x00", "list.xlsx", book),
		"ODS":                 calc,
		"ODS, gzipped":        gzipped(t, calc),
		"RIS":                 syntax.BOM + references,
		"RIS in UTF-16":       encoded(t, utf16, references),
		"RIS in a ZIP":        zipped(t, "a.ris", encoded(t, charmap.Windows1252, references)),
		"Dublin Core":         harvest,
		"Dublin Core, UTF-16": gzipped(t, encoded(t, utf16, harvest)),
		"ONIX":                feed,
		"ONIX in UTF-16":      encoded(t, utf16, `<?xml version="1.0" encoding="UTF-16"?>`+feed),
		"ONIX, mislabelled":   `<?xml version="1.0" encoding="ISO-8859-1"?>` + feed,
		"ONIX in a ZIP":       zipped(t, "__MACOSX/._a", "x", "readme", "Hi, all.", "a.xml.gz", gzipped(t, feed)),
		"records":             other,
		"records, gzipped":    gzipped(t, other),
	} {
		r := importing(t, records, Options{}, source)
		if r.changesFrom(records) != want || r.outcomes() != "added added" {
			t.Errorf("%s: %s (%s)\n%s", name, r.outcomes(), r.details(), r.changesFrom(records))
		}
	}
	if r := importing(t, records, Options{}, semicolons); strings.Join(r.column(1), " ") != "4 6" ||
		!strings.Contains(r.notes, "ISBN from “Code EAN”, summary from “RESUME”") {
		t.Errorf("rows %s; notes %s", r.column(1), r.notes)
	}
}

func TestColumnsThatAreNamed(t *testing.T) {
	for _, c := range []importCase{
		{name: "by name", source: "Code,Notes\n" + isbnA + ",A text.", options: Options{KeyColumn: "code",
			TextColumn: "Notes"}},
		{name: "one of two", source: "ISBN,Description,Résumé\n" + isbnA + ",No.,A text.",
			options: Options{TextColumn: "resume"}},
		{name: "with no header", source: "x," + isbnA + ",A text.", options: Options{KeyColumn: "B", TextColumn: "C"}},
		{name: "by tag", source: "020$a,520$a\n" + isbnA + ",A text."},
		{name: "under many notes", source: strings.Repeat("A note\n", 40) + "GTIN,Descriptif\n" + isbnA + ",A text."},
		{name: "with a remark", source: "ISBN,Summary (for the librarian to fill in)\n" + isbnA + ",A text."},
		{name: "like fields", source: "001\tISBN papier\tRésumé court\n100\t" + isbnA + "\tA text."},
		{name: "beside a list of shelves", source: workbook(t,
			[][]any{{"ISBN", "Summary"}, {isbnA, "A text."}}, [][]any{{"ID", "Description"}, {1, "Fiction"}})},
		{name: "an id", source: "ISBN,PPN,Summary\n,1,A text.", options: Options{KeyColumn: "PPN"}},
		{name: "not the extent", source: "ISBN,Description physique,Résumé du livre\n" + isbnA + ",2 vol.,A text."},
	} {
		c.records, c.outcomes, c.changes = marc21("1", isbnA, "Tides"), "added", "+520 ##$aA text."
		c.check(t)
	}
}

func TestASheetWithNoHeaderIsPartedAtItsRealSeparator(t *testing.T) {
	for _, c := range []importCase{
		{name: "commas", source: isbnA + `,"Low; high, and low; again."`},
		{name: "semicolons", source: isbnA + `;"Low; high, and low; again."`},
		{name: "tabs", source: isbnA + "\tLow; high, and low; again."},
		{name: "a first row with no text", source: isbnB + ",\n" + isbnA + `,"Low; high, and low; again."`,
			outcomes: "no-text "},
	} {
		c.records, c.options = marc21("1", isbnA, "Tides"), Options{KeyColumn: "A", TextColumn: "B"}
		c.outcomes, c.changes = c.outcomes+"added", "+520 ##$aLow; high, and low; again."
		c.check(t)
	}
}

func TestABiblionumberIsNotTakenForA001(t *testing.T) {
	if got := readError(t, Options{}, "biblionumber,Summary\n1,A text."); !strings.Contains(got, "--key-column") {
		t.Error(got)
	}
}

func TestSourcesThatAreRefused(t *testing.T) {
	bomb := "ISBN,Summary\n" + strings.Repeat("a", 3*source.SmallArchive)
	for _, c := range []struct{ source, want string }{
		{"", "a: the file is empty"},
		{"Code,Notes\n1,2", "“Code”, “Notes”; give their names or letters with --key-column and --text-column"},
		{"ISBN,Notes\n1,2", "among “ISBN”, “Notes”; give its name or letter with --text-column"},
		{"ISBN,Résumé,Description\n", "“Résumé”, “Description” could each hold the summary; choose with --text-column"},
		{"ISBN commandé,ISBN reçu,Résumé\n", "“ISBN reçu” could each hold the ISBN; choose with --key-column"},
		{"ISBN,Summary\n1,\xc2\xee\xe9\xed\xe0 \xe8 \xec\xe8\xf0\xe0\n", "--from-charset"},
		{"%PDF-1.4, and more", "a PDF document"},
		{"<?xml version='1.0'?><rss/>", "XML of another kind"},
		{"\xd0\xcf\x11\xe0", "save it as XLSX"},
		{"<html><body><table border=1><tr><td>ISBN, or EAN<td>Summary", "save it as XLSX"},
		{"<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'>", "save it as XLSX"},
		{zipped(t, "mimetype", "application/vnd.oasis.opendocument.text", "content.xml", ""), "a document"},
		{zipped(t, "mimetype", odsType, "META-INF/manifest.xml", "<manifest:encryption-data>"), "password"},
		{zipped(t, "mimetype", odsType, "content.xml", bomb), "500 times"},
		{zipped(t, "cover.png", "\x89PNG"), "holds no ONIX"},
		{zipped(t, "a.csv", "ISBN,Summary")[:40], "damaged"},
		{zipped(t, "xl/workbook.xml", "<workbook"), "workbook is damaged"},
		{zipped(t, "xl/workbook.xml", "", "xl/worksheets/sheet1.xml", "<a><row></a>"), "workbook is damaged"},
		{gzipped(t, gzipped(t, gzipped(t, "a"))), "nested"},
		{gzipped(t, bomb), "500 times"},
		{zipped(t, "a.csv", bomb), "500 times"},
		{zipped(t, "xl/workbook.xml", "", "xl/sharedStrings.xml", bomb[:8<<20]), "limit of 4 MiB"},
	} {
		if got := readError(t, Options{}, c.source); !strings.Contains(got, c.want) {
			t.Errorf("%.30q: %s", c.source, got)
		}
	}
}

func TestABadRowCostsOnlyItself(t *testing.T) {
	importCase{
		records:  marc21("1", isbnA, "Tides") + marc21("2", isbnB, "Knots") + marc21("3", isbnC, "Gales"),
		source:   "ISBN,Summary\n" + isbnB + ",Cut, here.\n" + isbnC + ",\"Never closed\n" + isbnA + ",\"A text.\"\n",
		outcomes: "failed failed added", changes: "+520 ##$aA text.", detail: "more cells than the header",
	}.check(t)
}

func TestAnArchiveThatBreaksOffIsAccountedFor(t *testing.T) {
	var rows strings.Builder
	for n := range 40_000 {
		fmt.Fprintf(&rows, "%d,Text number %d.\n", n, n*n)
	}
	whole := gzipped(t, "Id,Summary\n"+rows.String())
	r := importing(t, marc21("1", isbnA, "Tides"), Options{}, whole[:len(whole)/2])
	last := r.report[len(r.report)-1]
	if r.report[1][5] != "added" || last[5] != "failed" || !strings.Contains(last[6], "cut short") {
		t.Errorf("%v … %v", r.report[1], last)
	}
}

func TestTheReportHoldsOnlyText(t *testing.T) {
	r := importing(t, marc21("=1", isbnA, "Tides"), Options{}, "ISBN,Summary\n=cmd\x1b[2J,A.\n"+isbnA+",B.")
	if r.report[0][2] != "'=cmd␛[2J" || r.report[1][4] != "'=1" || strings.Contains(r.details(), "\x1b") {
		t.Errorf("%q", r.report)
	}
}

func TestRealFeeds(t *testing.T) {
	corpus := os.Getenv("EPITOME_CORPUS")
	if corpus == "" {
		t.Skip("EPITOME_CORPUS is not set")
	}
	for name, want := range map[string]string{
		"macmillan-30.xml":             "21 rows: 0 added, 20 no-match, 1 no-text",
		"editeur-31-short.xml":         "1 row: 0 added, 1 no-match",
		"phebus-30-fr.xml":             "4 rows: 0 added, 1 no-match, 3 no-text",
		"bnf-partenariats-21-fr.xml":   "1 row: 0 added, 1 no-match",
		"harpercollins-21-entity.xml":  "1 row: 0 added, 1 no-match",
		"allen-unwin-21.xml":           "1 row: 0 added, 1 no-match",
		"article.ris":                  "1 row: 0 added, 1 no-match",
		"dublin-core/doab.xml":         "5 rows: 0 added, 4 no-match, 1 no-text",
		"dublin-core/hal-via-base.xml": "1 row: 0 added, 1 bad-key",
		"ascee-fr.csv":                 "453 rows: 0 added, 76 no-match, 15 no-text, 362 bad-key",
	} {
		content, err := os.ReadFile(filepath.Join(corpus, "..", "feeds", name))
		if err != nil {
			t.Skip(err)
		}
		if got := readError(t, Options{}, string(content)); got != "no error: "+want {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func FuzzSource(f *testing.F) {
	records := marc21("1", isbnA, "Tides", "520 ##$aOld é.$bMore.$cAuthor") + sudoc("012345678", isbnB, "Phares")
	for _, seed := range []string{
		"Title\nISBN;Titre;Résumé;lien;langue\n" + isbnB + ";Phares;\"<p>Un</p>\";https://a.b;fre\n9.78E+12;;x",
		"id\tsummary\n1\t\"A\"--B.\n12345678\tC",
		strings.Replace(exportOf(f, records), "Old", "New", 1),
		onixOf(isbnB, "<b028>Phares</b028><d101>Un &amp;eacute;</d101>"),
		"TY  - BOOK\nSN  - " + isbnB + "\nDO  - 10.5555/a\nAB  - Un.\nAB  - One.\nER  -",
		dublinCore("Thesis: 1 p.", inEnglish, inFrench),
		"ISBN,DOI,dc.description.abstract[en],x\n" + isbnA + ",,A.||B, and c\n1,\"\n" + isbnB + ",,a\"",
		zipped(f, "a.csv", sheetOf("A text.")),
		workbook(f, [][]any{{"ISBN", "Summary"}, {306406152, "A text."}}),
		marc21("1", isbnB, "Phares", "520 3#$aA.$uhttps://a.b$7(bcp47)fr"),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		options := Options{Existing: Replace}
		im := NewImport(options)
		defer im.Close()
		if _, err := im.Read(t.Context(), "a", strings.NewReader(source)); err != nil {
			if model.Explain(err).In(model.French) == "" {
				t.Fatal("an empty message")
			}
			return
		}
		if r := finish(t, im, records); len(r.report) != im.rows.Length {
			t.Fatalf("%d lines for %d rows", len(r.report), im.rows.Length)
		}
	})
}
