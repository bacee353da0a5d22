package formats

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"epitome/model"
)

// addingSummaryTo returns work that changes the records whose number is chosen.
func addingSummaryTo(chosen func(number int) bool) func(*Entry) error {
	return func(e *Entry) error {
		if !chosen(e.Number()) || !e.Locked().IsZero() {
			return nil
		}
		record := e.Record()
		field := model.Field{
			Tag:       e.Standard().Field().Tag,
			Ind1:      model.Blank,
			Ind2:      model.Blank,
			Subfields: []model.Subfield{{Code: "a", Value: "A new summary."}},
		}
		record.Fields = slices.Insert(slices.Clone(record.Fields), record.Place(field.Tag), field)
		return e.Replace(record)
	}
}

func changedOnly(t *testing.T, data []byte, change func(*Entry) error) []byte {
	t.Helper()
	r, err := NewReader(bytes.NewReader(data), "test", Options{})
	must(t, err)
	var out bytes.Buffer
	work := func(e *Entry) (error, bool) { return change(e), true }
	must(t, RewriteChanged(context.Background(), r, &out, work, func(err error) error { return err }))
	return out.Bytes()
}

// checkExtract compares the extract with the same records in the whole rewritten file.
func checkExtract(t *testing.T, data []byte, chosen func(number int) bool) {
	t.Helper()
	whole, err := rewrite(t, data, addingSummaryTo(chosen))
	must(t, err)
	want := slices.DeleteFunc(entries(t, whole), func(e *Entry) bool {
		return !chosen(e.Number()) || !e.Locked().IsZero()
	})
	if len(want) == 0 {
		return
	}
	extracted := changedOnly(t, data, addingSummaryTo(chosen))
	got := entries(t, extracted)
	if len(got) != len(want) {
		t.Fatalf("%d records for %d:\n%s", len(got), len(want), extracted)
	}
	for i, e := range got {
		if e.Syntax() != want[i].Syntax() || model.Diff(e.Record(), want[i].Record()) != nil {
			t.Fatalf("record %d reads differently:\n%s", i+1, e.stored)
		}
		if want[i].packer() == nil && strings.TrimSpace(e.stored) != strings.TrimSpace(want[i].stored) {
			t.Fatalf("record %d has other bytes than a save gives it:\n%s", i+1, e.stored)
		}
	}
	checkWellFormed(t, got[0].Syntax(), extracted)
}

func checkWellFormed(t *testing.T, s Syntax, data []byte) {
	t.Helper()
	content, _, err := unwrap(bytes.NewReader(data))
	must(t, err)
	raw, err := io.ReadAll(content)
	must(t, err)
	text := strings.NewReader(strings.ToValidUTF8(strings.TrimPrefix(string(raw), "\ufeff"), "?"))
	switch s {
	case JSON:
		for decoder := json.NewDecoder(text); decoder.More(); {
			must(t, decoder.Decode(new(json.RawMessage)))
		}
	case MARCXML, MarcXchange:
		checkCollection(t, text)
	default:
	}
}

func checkCollection(t *testing.T, text io.Reader) {
	t.Helper()
	decoder := xml.NewDecoder(text)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var root xml.Name
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return
		}
		must(t, err)
		element, opens := token.(xml.StartElement)
		if opens && root.Local == "" {
			root = element.Name
		}
		// The decoder leaves a prefix that nothing declares in place of its address.
		undeclared := opens && element.Name.Space != "" && !strings.Contains(element.Name.Space, ":")
		if opens && root.Local != "collection" || undeclared {
			t.Fatalf("%v stands in %v", element.Name, root)
		}
	}
}

func TestTheChangedRecordsMakeAFileOfTheSameSyntax(t *testing.T) {
	choices := map[string]func(int) bool{
		"first":  func(n int) bool { return n == 1 },
		"second": func(n int) bool { return n == 2 },
		"all":    func(int) bool { return true },
	}
	for _, name := range fixtures(t) {
		for which, chosen := range choices {
			t.Run(name+"/"+which, func(t *testing.T) { checkExtract(t, fixture(t, name), chosen) })
		}
	}
}

func TestTheChangedRecordsOfRealFiles(t *testing.T) {
	for _, folder := range []string{"marc21", "unimarc", "unimarc-auth", "intermarc", "sudoc"} {
		paths, err := filepath.Glob(filepath.Join(corpus(t), folder, "*"))
		must(t, err)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			must(t, err)
			t.Run(folder+"/"+filepath.Base(path), func(t *testing.T) {
				checkExtract(t, data, func(n int) bool { return n%3 == 1 })
			})
		}
	}
}

func TestWithNoChangeTheExtractIsEmptyAndWellFormed(t *testing.T) {
	for _, name := range []string{"utf-8.mrc", "array.json", "sru-packed.xml", "oai-pmh.xml", "yaz.txt"} {
		data := fixture(t, name)
		extracted := changedOnly(t, data, func(e *Entry) error { return e.Replace(e.Record()) })
		if found, _ := tryEntries(extracted, Options{}); len(found) > 0 {
			t.Errorf("%s: %d records were written", name, len(found))
		}
		checkWellFormed(t, entries(t, data)[0].Syntax(), extracted)
	}
}
