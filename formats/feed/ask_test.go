package feed

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"epitome/formats/feed/internal/source"
)

// A generousCatalogue answers every question with all its records, unless it is about isbnC.
type generousCatalogue struct {
	found []Found
	asked []string
}

func catalogueOf(t *testing.T, records string) *generousCatalogue {
	c := &generousCatalogue{}
	for r := reader(t, records); ; {
		e, err := r.Read()
		if errors.Is(err, io.EOF) {
			return c
		}
		must(t, err)
		c.found = append(c.found, Found{Standard: e.Standard(), Record: e.Record()})
	}
}

func (*generousCatalogue) Name() string   { return "@union" }
func (*generousCatalogue) Credit() string { return "Union" }

func (c *generousCatalogue) Ask(_ context.Context, q Query) ([]Found, error) {
	c.asked = append(c.asked, q.text())
	if q.text() == isbnC {
		return nil, errors.New("the server is down")
	}
	return c.found, nil
}

func TestAskingACatalogue(t *testing.T) {
	isbn := func(n int) string {
		body := fmt.Sprintf("978%09d", 100+n)
		return withCheckDigit(body)
	}
	c := catalogueOf(t, unimarc("a", isbn(1), "Tides", "330 ##$aFound")+marc21("b", isbn(2), "Knots")+
		marc21("c", isbn(3), "Gales", "520 ##$aOne.")+marc21("d", isbn(3), "Gales", "520 ##$aTwo.")+
		marc21("e", isbn(4), "Another book", "520 ##$aWrong."))
	records := marc21("1", isbn(1), "Tides") + marc21("2", isbn(2), "Knots") + marc21("3", isbn(3), "Gales") +
		marc21("4", isbn(4), "Ropes") + marc21("5", isbn(5), "Sails") + marc21("6", isbnC, "Masts") +
		marc21("7", isbn(7), "Has one", "520 ##$aOld.") + marc21("8", "", "No ISBN") +
		marc21("9", isbnA, "In the sheet")
	im := NewImport(Options{})
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader(sheetOf("From the sheet.")))
	must(t, err)
	im.Ask(c)
	r := finish(t, im, records)
	if r.outcomes() != "added added no-text ambiguous ambiguous no-match failed" || len(c.asked) != 6 ||
		r.changesFrom(records) != "+520 ##$aFound.$cUnion.\n+520 ##$aFrom the sheet." {
		t.Errorf("%s after %d questions\n%s", r.outcomes(), len(c.asked), r.changesFrom(records))
	}
	if summary := im.Summary().Error(); !strings.HasSuffix(summary, "1 record with no ISBN") {
		t.Error(summary)
	}
}

func TestOffers(t *testing.T) {
	c := catalogueOf(t, marc21("a", isbnB, "Any title", "520 ##$aOld.", "520 ##$aNew."))
	e, err := reader(t, marc21("1", isbnA, "Tides", "520 ##$aOld.")).Read()
	must(t, err)
	offers := Offers(TargetOf(e), c.found[0], c, Options{})
	if len(offers) != 2 || offers[0].Outcome != Same || offers[1].Outcome != source.Added ||
		offers[1].Edits[0].New[0].Get("c") != "Union." {
		t.Errorf("%+v", offers)
	}
}
