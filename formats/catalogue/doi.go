package catalogue

import (
	"context"

	"epitome/formats/feed"
	"epitome/formats/internal/doi"
	"epitome/formats/internal/lookup"
	"epitome/model"
)

var agencies = map[Kind]doi.Agency{Crossref: doi.Crossref, DataCite: doi.DataCite}

// A doiService is asked about one DOI a request, and about nothing else.
type doiService struct{ server doi.Server }

func (doiService) keys() []feed.Key { return []feed.Key{feed.ByDOI} }

func (doiService) questions(q feed.Query) []question {
	number, valid := model.ParseDOI(q.DOI)
	if !valid {
		return nil
	}
	return []question{{text: number, query: feed.Query{DOI: number}}}
}

func (doiService) holds(questions []question) bool { return len(questions) == 1 }

func (c doiService) fetch(ctx context.Context, questions []question) (lookup.Result, error) {
	return c.server.Find(ctx, questions[0].text)
}

func (doiService) byTitle(context.Context, string) (lookup.Result, error) {
	return lookup.Result{}, nil
}

var errNoDOI = model.Say("the record has no DOI to search by", "la notice n'a pas de DOI à rechercher")

func (doiService) clues(t feed.Target) ([]clue, error) {
	var clues []clue
	for _, number := range t.Standard.Keys(t.Record).DOIs {
		clues = append(clues, clue{name: model.Say("DOI", "DOI"), query: feed.Query{DOI: number}})
	}
	if clues == nil {
		return nil, errNoDOI
	}
	return clues, nil
}
