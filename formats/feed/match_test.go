package feed

import (
	"fmt"
	"strings"
	"testing"
)

func TestMatching(t *testing.T) {
	tides, byID := marc21("1", isbnA, "Tides"), Options{Key: ByID}
	const added = "+520 ##$aA text."
	for _, c := range []importCase{{
		name: "an ISBN-10 with a qualifier", records: marc21("1", "0-306-40615-2 (pbk.)", "Tides"),
		source: "ISBN,Summary\n978-0-306-40615-7,A text.", outcomes: "added", changes: added,
	}, {
		name: "the second ISBN of a record", records: marc21("1", isbnB+"\n020 ##$a"+isbnA, "Tides"),
		source: "ISBN,Summary\n0306406152,A text.", outcomes: "added", changes: added,
	}, {
		name: "a cancelled ISBN", records: marc21("1", isbnB+"$z"+isbnA, "Tides"),
		source: "ISBN,Summary\n" + isbnA + ",A text.", outcomes: "ambiguous", detail: "a cancelled one",
	}, {
		name: "rows of no use", records: tides,
		source:   "ISBN,Summary\n9780306406158,A.\n,B.\n" + isbnA + ",\n" + isbnA + ",#N/A\n9782070360024x1,C.",
		outcomes: "bad-key bad-key no-text no-text no-match", detail: "check digit",
	}, {
		name: "978 before an ISBN-10", records: tides,
		source: "ISBN,Summary\n9780306406152,A text.", outcomes: "bad-key", detail: "would be " + isbnA,
	}, {
		name: "a rounded number", records: tides,
		source: "ISBN;Summary\n9,78031E+12;A text.", outcomes: "bad-key", detail: "9,78031E+12",
	}, {
		name: "one key with two texts", records: tides,
		source:   "ISBN,Summary\n" + isbnA + ",A text.\n0306406152,Another.",
		outcomes: "ambiguous ambiguous", detail: "rows 2, 3",
	}, {
		name: "one key with one text, three times", records: tides,
		source:   "ISBN,Summary\n" + isbnA + ",A text.\n" + isbnA + ",A text.\n0306406152,<p>A text</p>",
		outcomes: "added same same", changes: added,
	}, {
		name: "one ISBN on two titles", records: tides + marc21("2", isbnA, "Knots"),
		source: "ISBN,Title,Summary\n" + isbnA + ",Tides,A text.", outcomes: "ambiguous", detail: "2 records",
	}, {
		name: "one ISBN on two volumes", records: marc21("1", isbnA, "Tides.$n1") + marc21("2", isbnA, "Tides.$n2"),
		source: "ISBN,Summary\n" + isbnA + ",A text.", outcomes: "ambiguous",
	}, {
		name: "one ISBN on two copies", records: tides + marc21("2", isbnA, "TIDES :$ba study /$cAnn."),
		source: "ISBN,Summary\n" + isbnA + ",A text.", outcomes: "added", changes: added + "\n" + added,
		detail: "2 (added)",
	}, {
		name:    "a volume's own ISBN beside that of its set",
		records: marc21("1", isbnA+"\n020 ##$a"+isbnB, "Tides.$n1") + marc21("2", isbnA, "Tides.$n2"),
		source:  "ISBN,Summary\n" + isbnA + " ; " + isbnB + ",A text.", outcomes: "added", changes: added,
		detail: "2 (ambiguous)",
	}, {
		name: "another title", records: tides,
		source: "ISBN,Title,Summary\n" + isbnA + ",Knots,A text.", outcomes: "ambiguous", detail: "“Knots”",
	}, {
		name: "an id", records: tides, options: byID,
		source: "ISBN,Id,Summary\n" + isbnB + ",1,A text.", outcomes: "added", changes: added,
	}, {
		name: "a PPN in 003, without its zeros", records: sudoc("000017396", isbnA, "Phares"),
		source: "PPN,Résumé\n17396,Un texte.", outcomes: "added", changes: "+330 ##$aUn texte.",
	}, {
		name: "a PPN as an address", records: sudoc("00001739X", isbnA, "Phares"),
		source: "PPN,Résumé\nhttps://www.sudoc.fr/00001739x,Un texte.", outcomes: "added",
		changes: "+330 ##$aUn texte.",
	}, {
		name: "the very id before one with zeros", records: marc21("007", isbnA, "Tides", "500 ##$ax") +
			marc21("7", isbnB, "Knots"),
		source: "Id,Title,Summary\n7,Knots,A text.", outcomes: "added", changes: added,
	}, {
		name: "one id on two titles", records: tides + marc21("1", isbnB, "Knots"),
		source: "Id,Summary\n1,A text.", outcomes: "ambiguous",
	}, {
		name: "a holdings record", records: strings.Replace(tides, "nam", "nxm", 1), options: byID,
		source: "Id,Summary\n1,A text.", outcomes: "refused", detail: "holdings",
	}} {
		c.check(t)
	}
}

func TestTheFirstSourceWithASummaryWins(t *testing.T) {
	records := marc21("1", isbnA, "Tides") + marc21("2", isbnB, "Knots") + marc21("3", isbnC, "Gales")
	first := fmt.Sprintf("ISBN,Summary\n%s,First.\n%s,\n%s,Both.", isbnA, isbnB, isbnC)
	second := fmt.Sprintf("ISBN,Summary\n%s,Second.\n%s,Only.\n%s,Both.", isbnA, isbnB, isbnC)
	for _, existing := range []Existing{Keep, Add, Replace} {
		r := importing(t, records, Options{Existing: existing}, first, second)
		if r.outcomes() != "added no-text added kept added same" ||
			r.changesFrom(records) != "+520 ##$aFirst.\n+520 ##$aOnly.\n+520 ##$aBoth." {
			t.Errorf("%s: %s\n%s", existing, r.outcomes(), r.changesFrom(records))
		}
		if again := importing(t, r.records, Options{Existing: existing}, first, second); again.records != r.records {
			t.Errorf("%s, the second time: %s", existing, again.changesFrom(r.records))
		}
	}
}

func TestAProposalCountsOnlyOnceSettled(t *testing.T) {
	im := NewImport(Options{})
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader("ISBN,Summary\n"+isbnA+",A text."))
	must(t, err)
	e, err := reader(t, marc21("1", isbnA, "Tides")).Read()
	must(t, err)
	im.SurveyEntry(e)
	p, err := im.Propose(t.Context(), TargetOf(e))
	must(t, err)
	if got := im.Summary().Error(); got != "1 row: 0 added, 1 kept" {
		t.Errorf("before: %s", got)
	}
	for _, outcome := range []Outcome{Added, Failed, Kept} {
		p.Outcome = outcome
		im.Settle(p)
		if im.Count(outcome) != 1 {
			t.Errorf("%s: %s", outcome, im.Summary())
		}
	}
}

func TestManyRowsWaitOnDisk(t *testing.T) {
	const count = 6000
	var source strings.Builder
	source.WriteString("Id,Summary\n")
	for n := range count {
		fmt.Fprintf(&source, "%d,Number %d%s.\n", n, n, strings.Repeat(" and more", 100))
	}
	records := marc21("0", isbnA, "Tides") + marc21("5999", isbnB, "Knots")
	r := importing(t, records, Options{}, source.String())
	if len(r.report) != count || strings.Count(r.outcomes(), "added") != 2 ||
		!strings.Contains(r.records, "$aNumber 5999 and") {
		t.Errorf("%d lines; %.200s", len(r.report), r.changesFrom(records))
	}
}
