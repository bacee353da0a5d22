package feed

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

const (
	aText   = "520 ##$aA text."
	bookDOI = "024 7#$a10.5555/Tides$2doi"
)

func chapter(record string) string { return strings.Replace(record, "00000nam", "00000naa", 1) }

func TestMatchingByOtherKeys(t *testing.T) {
	const thesis, added = "029 ##$aFR$b2020XXXX0001", "+" + aText
	withDOI := marc21("s", "", "Tides", "856 40$uhttps://doi.org/10.5555/tides", aText)
	for _, c := range []importCase{{
		name: "a DOI in another case and field", records: marc21("1", "", "Tides", bookDOI),
		source: withDOI, outcomes: "added", changes: added,
	}, {
		name: "a second DOI", records: marc21("1", "", "Tides", bookDOI),
		source: marc21("s", "", "Tides", "024 7#$a10.7777/x$2doi", bookDOI, aText), outcomes: "added", changes: added,
	}, {
		name: "one DOI, and an ISBN each", records: marc21("1", isbnA, "Tides", bookDOI),
		source: marc21("s", isbnB, "Tides", bookDOI, aText), outcomes: "added", changes: added,
	}, {
		name: "a DOI on two works", records: marc21("1", "", "Tides", bookDOI) + marc21("2", "", "Knots", bookDOI),
		source: withDOI, outcomes: "ambiguous", detail: "10.5555/tides is on 2 records",
	}, {
		name:     "the DOI of one work, and the ISBN of another",
		records:  marc21("1", "", "Tides", bookDOI) + marc21("2", isbnA, "Knots"),
		source:   "DOI,ISBN,Summary\n10.5555/tides," + isbnA + ",A text.\n",
		outcomes: "ambiguous", detail: "are on records with different titles",
	}, {
		name:     "the DOI of one edition, and the ISBN of another",
		records:  marc21("1", "", "Tides", bookDOI) + marc21("2", isbnA, "Tides", aText),
		source:   "DOI,ISBN,Summary\n10.5555/tides," + isbnA + ",A text.\n",
		outcomes: "added", detail: "2 (same)", changes: added,
	}, {
		name: "a DOI and another title", records: marc21("1", "", "Knots", bookDOI),
		source: withDOI, outcomes: "ambiguous", detail: "was expected",
	}, {
		name:    "the DOI of a related resource",
		records: marc21("1", "", "Tides", "856 42$uhttps://doi.org/10.5555/tides"),
		source:  withDOI, outcomes: "no-match", detail: "no record has this DOI",
	}, {
		name: "a chapter that links to its book", records: chapter(marc21("1", "", "Tides", bookDOI)),
		source: withDOI, outcomes: "ambiguous", detail: "chapter",
	}, {
		name: "a chapter's DOI under its book's ISBN", records: marc21("1", isbnA, "Tides", bookDOI),
		source:   marc21("s", isbnA, "Tides", "024 7#$a10.5555/tides_3$2doi", aText),
		outcomes: "ambiguous", detail: "chapter",
	}, {
		name: "only the key that was named", records: marc21("1", isbnA, "Tides"), options: Options{Key: ByDOI},
		source:   marc21("s", isbnA, "Tides", bookDOI, aText) + marc21("t", isbnA, "Tides", aText),
		outcomes: "no-match bad-key", detail: "has no DOI",
	}, {
		name: "a thesis number", records: unimarc("1", "", "Marées", thesis),
		source:   unimarc("s", "", "Marées", thesis, "330 ##$aUn texte."),
		outcomes: "added", changes: "+330 ##$aUn texte.",
	}, {
		name: "an EAN that is no ISBN", records: marc21("1", "", "Tides", "024 3#$a3384442123457"),
		source: "EAN,Summary\n3384442123457,A text.", outcomes: "added", changes: added,
	}, {
		name: "the EAN of a set", records: marc21("1", isbnA, "Tides.$nVol. 2", "024 3#$a"+isbnB+"$q(set)"),
		source: "EAN,Summary\n" + isbnB + ",A text.", outcomes: "ambiguous", detail: "set",
	}, {
		name: "the record names the print", records: marc21("1", isbnB, "Tides", "776 08$z"+isbnA),
		source: sheetOf("A text."), outcomes: "ambiguous", detail: "another edition",
	}, {
		name: "the source names the print", records: marc21("1", isbnA, "Tides"),
		source: marc21("s", isbnB, "Tides", "776 08$z"+isbnA, aText), outcomes: "ambiguous", detail: "another edition",
	}, {
		name: "its own row before another edition's", records: marc21("1", isbnB, "Tides", "776 08$z"+isbnA),
		source: "ISBN,Summary\n" + isbnA + ",Print.\n" + isbnB + ",A text.", outcomes: "no-match added", changes: added,
	}, {
		name:    "a wrong number in $z casts no doubt on its owner",
		records: marc21("1", isbnA, "Tides") + marc21("2", isbnB+"$z"+isbnA, "Knots", "520 ##$aOld."),
		source:  sheetOf("A text."), outcomes: "added", changes: added,
	}} {
		c.check(t)
	}
}

func TestAnotherEditionIsProposedForReview(t *testing.T) {
	e, err := reader(t, marc21("1", isbnB, "Tides", "776 08$z"+isbnA)).Read()
	must(t, err)
	printed := marc21("s", isbnA, "Tides", aText)
	for _, isAsked := range []bool{false, true} {
		im := NewImport(Options{Review: true})
		defer im.Close()
		if isAsked {
			im.Ask(catalogueOf(t, printed))
		} else {
			_, err = im.Read(t.Context(), "a", strings.NewReader(printed))
			must(t, err)
		}
		im.SurveyEntry(e)
		p, err := im.Propose(t.Context(), TargetOf(e))
		must(t, err)
		if p.Edits != nil || p.Outcome != Ambiguous || len(p.Doubtful) != 1 || p.Doubtful[0].Edits == nil ||
			!strings.Contains(p.Doubtful[0].Doubt.Error(), isbnA+" only as the ISBN of another edition") {
			t.Errorf("%+v", p)
		}
	}
}

// A planningCatalogue notes what it is told to expect.
type planningCatalogue struct {
	*generousCatalogue
	expected []string
}

func (*planningCatalogue) Keys() []Key             { return []Key{ByISBN, ByDOI} }
func (*planningCatalogue) TimeLeft() time.Duration { return 83 * time.Minute }

func (c *planningCatalogue) Expect(records [][]Query) {
	for _, queries := range records {
		for _, q := range queries {
			c.expected = append(c.expected, q.text())
		}
	}
}

func TestAPlannerHearsOnlyOfTheQuestionsThatWillCome(t *testing.T) {
	c := &planningCatalogue{generousCatalogue: catalogueOf(t, "001 none\n245 00$aNothing\n")}
	im := NewImport(Options{})
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader(sheetOf("From the sheet.")))
	must(t, err)
	im.Ask(c)
	finish(t, im, marc21("1", isbnA, "In the sheet")+marc21("2", isbnC, "Has one", aText)+
		marc21("3", isbnB, "Tides", bookDOI, "024 3#$a3384442123457"))
	want := "[" + isbnB + " 3384442123457 10.5555/tides]"
	if fmt.Sprint(c.expected) != want || fmt.Sprint(c.asked) != want || len(c.asked) != 3 {
		t.Errorf("told of %q, and asked %q", c.expected, c.asked)
	}
	if left := im.TimeLeft().Error(); left != "about 1 h 23 min left" {
		t.Error(left)
	}
}
