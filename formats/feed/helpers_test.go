package feed

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
)

// Valid ISBNs. The first two have the ISBN-10s 0-306-40615-2 and 2-07-036002-4.
const (
	isbnA = "9780306406157"
	isbnB = "9782070360024"
	isbnC = "9780000000019"
)

func marc21(id, isbn, title string, more ...string) string {
	const form = "LDR 00000nam a22000003i 4500\n001 %s\n020 ##$a%s\n245 10$a%s\n%s\n"
	return fmt.Sprintf(form, id, isbn, title, lines(more))
}

func unimarc(id, isbn, title string, more ...string) string {
	const form = "LDR 00000nam0 22000003  450 \n001 %s\n010 ##$a%s\n100 ##$a20260105d2025    k  y0frey50      ba\n" +
		"101 0#$afre\n200 1#$a%s\n%s\n"
	return fmt.Sprintf(form, id, isbn, title, lines(more))
}

func sudoc(ppn, isbn, title string, more ...string) string {
	return unimarc("local\n003 http://www.sudoc.fr/"+ppn, isbn, title, more...)
}

func lines(all []string) string {
	if len(all) == 0 {
		return ""
	}
	return strings.Join(all, "\n") + "\n"
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A result is all that an import leaves.
type result struct {
	records string
	// report has the lines under the header.
	report [][]string
	notes  string
}

func (r result) outcomes() string { return strings.Join(r.column(5), " ") }

func (r result) details() string { return strings.Join(r.column(6), "\n") }

func (r result) column(n int) []string {
	var cells []string
	for _, line := range r.report {
		cells = append(cells, line[n])
	}
	return cells
}

// changesFrom lists the lines that were removed, then those that were added.
func (r result) changesFrom(records string) string {
	before, after := strings.Split(records, "\n"), strings.Split(r.records, "\n")
	var changes []string
	for _, line := range before {
		if i := slices.Index(after, line); i >= 0 {
			after = slices.Delete(after, i, i+1)
		} else {
			changes = append(changes, "-"+line)
		}
	}
	for _, line := range after {
		changes = append(changes, "+"+line)
	}
	return strings.Join(changes, "\n")
}

func reader(t testing.TB, records string) *formats.Reader {
	t.Helper()
	r, err := formats.NewReader(strings.NewReader(records), "records", formats.Options{})
	must(t, err)
	return r
}

// importing runs a whole import of sources, which are named a, b and so on.
func importing(t testing.TB, records string, options Options, sources ...string) result {
	t.Helper()
	im := NewImport(options)
	defer im.Close()
	var notes []model.Message
	for n, source := range sources {
		more, err := im.Read(t.Context(), string(rune('a'+n)), strings.NewReader(source))
		must(t, err)
		notes = append(notes, more...)
	}
	r := finish(t, im, records)
	r.notes = fmt.Sprint(notes)
	return r
}

func finish(t testing.TB, im *Import, records string) result {
	t.Helper()
	must(t, formats.Each(t.Context(), reader(t, records), func(e *formats.Entry) (error, bool) {
		im.SurveyEntry(e)
		return nil, false
	}, nil))
	var out, report bytes.Buffer
	must(t, formats.Rewrite(t.Context(), reader(t, records), &out, func(e *formats.Entry) (error, bool) {
		if !im.Concerns(e.Number()) {
			return nil, false
		}
		p, err := im.Propose(t.Context(), TargetOf(e))
		if err != nil || p.Edits == nil {
			return err, true
		}
		changed, applies := e.Record().Apply(p.Edits...)
		if !applies {
			return fmt.Errorf("the edits for record %d do not apply", p.Number), true
		}
		im.Settle(p)
		return e.Replace(changed), true
	}, func(err error) error { return err }))
	must(t, im.WriteReport(&report, model.English))
	all, err := csv.NewReader(&report).ReadAll()
	must(t, err)
	return result{records: out.String(), report: all[1:]}
}

// An importCase is an import that must also change nothing the second time.
type importCase struct {
	name, records, source string
	options               Options
	outcomes, changes     string
	// detail must stand in the report.
	detail string
}

func (c importCase) check(t *testing.T) {
	t.Helper()
	r := importing(t, c.records, c.options, c.source)
	if r.outcomes() != c.outcomes || r.changesFrom(c.records) != c.changes || !strings.Contains(r.details(), c.detail) {
		t.Errorf("%s: %s (%s)\n%s\nwant %s (%s)\n%s",
			c.name, r.outcomes(), r.details(), r.changesFrom(c.records), c.outcomes, c.detail, c.changes)
	}
	again := importing(t, r.records, c.options, c.source)
	if outcomes := again.outcomes(); again.records != r.records || strings.Contains(outcomes, "added") ||
		strings.Contains(outcomes, "replaced") {
		t.Errorf("%s, the second time: %s\n%s", c.name, outcomes, again.changesFrom(r.records))
	}
}

// readError returns the message with which a source is refused.
func readError(t *testing.T, options Options, source string) string {
	t.Helper()
	im := NewImport(options)
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader(source))
	if err == nil {
		return "no error: " + im.Summary().Error()
	}
	return model.Explain(err).Error()
}

func onixOf(isbn, inside string) string {
	return "<Product><ISBN>" + isbn + "</ISBN>" + inside + "</Product>"
}

// withCheckDigit completes the first twelve digits of an ISBN.
func withCheckDigit(body string) string {
	for digit := range 10 {
		if isbn, valid := model.ParseISBN(fmt.Sprint(body, digit)); valid {
			return string(isbn)
		}
	}
	return ""
}
