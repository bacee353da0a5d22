package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

type memory struct{ bytes.Buffer }

func (m *memory) ReadAt(p []byte, offset int64) (int, error) {
	return bytes.NewReader(m.Bytes()).ReadAt(p, offset)
}

// readODS describes each sheet of a content.xml.
func readODS(t testing.TB, content string) (string, error) {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	part, _ := w.CreateHeader(&zip.FileHeader{Name: "content.xml"})
	_, _ = io.WriteString(part, content)
	_ = w.Close() // a buffer takes all
	archive, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	scratch := &memory{}
	book, err := OpenODS(int64(file.Len()), archive, scratch, scratch)
	if err != nil {
		return "", err
	}
	var sheets []string
	for _, s := range book {
		reader, _ := s.Rows()
		var rows []Row
		for len(rows) < 10 {
			row, err := reader.Read()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				t.Fatalf("a sheet that was checked gives %v", err)
			}
			rows = append(rows, row)
		}
		if s.IsHidden {
			s.Name += " (hidden)"
		}
		sheets = append(sheets, s.Name+": "+describe(rows))
	}
	return strings.Join(sheets, "\n"), nil
}

func odsTable(rows ...string) string {
	return `<table:table table:name="S">` + strings.Join(rows, "") + "</table:table>"
}

func odsRow(repeats int, cells ...string) string {
	const form = `<table:table-row table:number-rows-repeated="%d">%s</table:table-row>`
	return fmt.Sprintf(form, repeats, strings.Join(cells, ""))
}

func odsCell(attributes, text string) string {
	return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>"
}

func repeated(n int) string { return fmt.Sprintf(`table:number-columns-repeated="%d"`, n) }

func TestODS(t *testing.T) {
	a := odsCell("", "a")
	emptyEnd := "<table:table-cell " + repeated(1_000_000) + "/>"
	for name, c := range map[string]struct{ rows, want string }{
		"empty repeats": {
			odsRow(1, a, emptyEnd) + odsRow(1_000_000, emptyEnd) + odsRow(1, odsCell(repeated(2), ""), a) +
				odsRow(1_000_000, emptyEnd),
			"1 a / 1000002 ¦¦a"},
		"filled repeats": {odsRow(2, odsCell(repeated(2), "a")) + odsRow(1, a), "1 a¦a / 2 a¦a / 3 a"},
		"groups": {
			"<table:table-header-rows>" + odsRow(1, a) + "</table:table-header-rows><table:table-row-group>" +
				odsRow(1, a) + "</table:table-row-group>",
			"1 a / 2 a"},
		"merged cells": {
			odsRow(1, a, "<table:covered-table-cell><text:p>old</text:p></table:covered-table-cell>", a), "1 a¦¦a"},
		"spans, spaces and paragraphs": {
			odsRow(1, odsCell("", `a<text:span>b<text:s text:c="2"/></text:span><text:a>c</text:a><text:tab/>d`+
				"<text:line-break/>e&amp;</text:p><text:p>f\n   g")),
			"1 ab  c\td\ne&\nf g"},
		"a comment": {
			odsRow(1, "<table:table-cell><office:annotation><text:p>no</text:p></office:annotation>"+
				"<text:p>a</text:p></table:table-cell>"),
			"1 a"},
		"types": {
			odsRow(1, odsCell(`office:value-type="float" office:value="9780306406157"`, "9,78E+12"),
				odsCell(`office:value-type="date" office:date-value="1968-05-01"`, "May 1968"),
				`<table:table-cell office:value-type="boolean" office:boolean-value="true"/>`,
				odsCell(`office:value-type="string" office:string-value="whole"`, "shown"),
				odsCell(`office:value-type="float" office:value="0"`, "#N/A")),
			"1 9780306406157¦May 1968¦true¦whole¦#N/A"},
		"too many spaces": {
			odsRow(1, odsCell("", `<text:s text:c="2000000000"/>`)) + odsRow(1, a),
			"1! " + errCellTooBig.Error() + " / 2 a"},
		"too many cells": {odsRow(1, emptyEnd, a), "1! " + errTooManyColumns.Error()},
		"a row that repeats past the limit": {
			odsRow(1, odsCell(repeated(10_000), strings.Repeat("a", 1000))), "1! " + errRowTooBig.Error()},
	} {
		if got, err := readODS(t, odsTable(c.rows)); got != "S: "+c.want || err != nil {
			t.Errorf("%s: got %.200q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestSheetsOfAnODSFile(t *testing.T) {
	content := `<d><style:style style:name="ta2"><style:table-properties table:display="false"/></style:style>` +
		odsTable(odsRow(1, odsCell("", "a"))) + `<table:table table:name="Empty"/>` +
		`<table:table table:name="Old" table:style-name="ta2">` + odsRow(1, odsCell("", "b")) + "</table:table></d>"
	if got, err := readODS(t, content); got != "S: 1 a\nEmpty: \nOld (hidden): 1 b" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestODSFilesThatAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		odsTable(odsRow(1, odsCell("", "a")))[:80]:                      "damaged",
		odsTable(odsRow(-1)):                                            "damaged",
		odsTable(odsRow(1_000_000, odsCell(repeated(1000), "a"))):       "512 MiB",
		odsTable(odsRow(1, odsCell("", strings.Repeat("a", 2*maxRow)))): "4 MiB",
		odsTable(odsRow(1, odsCell("", strings.Repeat("<s>", 200)))):    "nested",
		strings.Repeat(odsTable(), maxSheets+1):                         "sheets",
	} {
		if _, err := readODS(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.100s: %v", content, err)
		}
	}
}

func FuzzODS(f *testing.F) {
	f.Add(odsTable(odsRow(2, odsCell(repeated(3)+` value-type="float" value="1"`, `a<s c="2"/><note>b</note>`))))
	f.Add(`<a><style name="b"><table-properties display="false"/></style><table style-name="b"><shapes/></table></a>`)
	f.Fuzz(func(t *testing.T, content string) {
		if got, err := readODS(t, content); err != nil && got != "" {
			t.Fatalf("both %q and %v", got, err)
		}
	})
}
