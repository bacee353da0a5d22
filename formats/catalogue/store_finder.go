package catalogue

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"

	"epitome/formats/feed"
	"epitome/model"
)

// A finder learns the keys of a system's records from the SRU catalogue that has them as its 001.
type finder struct {
	// name is that of the system.
	name string
	// search is nil if the settings name none.
	search *Searcher
}

func (s Settings) finder() finder {
	f := finder{name: s.Name}
	if search, isSet := s.relative(s.related.search); isSet {
		f.search = NewSRU(search)
	}
	return f
}

func (f finder) byQuery(ctx context.Context, q feed.Query) (keys []string, err error) {
	if f.search == nil {
		return nil, model.Say(
			"to find records by ISBN or title, set search in [catalogues.%s] to the library's SRU catalogue",
			"pour trouver des notices par ISBN ou par titre, indiquez dans [catalogues.%s], avec search, "+
				"le catalogue SRU de la bibliothèque", f.name)
	}
	found, err := f.ask(ctx, q)
	if err != nil && ctx.Err() == nil {
		return nil, tagged{reason: model.Say("%s: %s", "%s : %s", f.search.Name(), err), tag: err}
	}
	for _, record := range found {
		keys = append(keys, strings.TrimSpace(record.Record.ID()))
	}
	return keys, err
}

// ask fails on any gap in an answer by number: the missing record would pass for one that the library lacks.
func (f finder) ask(ctx context.Context, q feed.Query) ([]feed.Found, error) {
	if !hasNumber(q) {
		return f.search.Ask(ctx, q)
	}
	found, gap, err := f.search.withNumber(ctx, q, f.search.fetchOne)
	return found, cmp.Or(err, gap)
}

func (f finder) byText(ctx context.Context, text string) ([]string, error) {
	q := feed.Query{Title: text}
	if isbn, isISBN := model.ParseISBN(text); isISBN {
		q = feed.Query{ISBNs: []feed.ISBN{isbn}}
	}
	return f.byQuery(ctx, q)
}

// keysOf returns each key once, and which of them the search has found. Tell may be nil.
func (f finder) keysOf(
	ctx context.Context, queries iter.Seq[feed.Query], tell func(model.Message),
) (keys []string, isFound map[string]bool, err error) {
	keys, searches, unsought := f.gather(queries)
	if unsought > 0 && tell != nil {
		tell(model.Say(
			"rows with only a DOI or a thesis number cannot be looked for in @%s (%s of them); "+
				"name a set to match those",
			"les lignes qui n'ont qu'un DOI ou un numéro de thèse ne peuvent être cherchées dans @%s (il y en a %s) ; "+
				"indiquez un jeu de résultats pour les rapprocher", f.name, model.Number(unsought)))
	}
	if len(searches) >= manySearches && f.search != nil && tell != nil {
		tell(model.Say(
			"finding the records takes about %s searches in %s",
			"trouver les notices demande environ %s recherches dans %s", model.Number(len(searches)), f.search.Name()))
	}
	isFound = map[string]bool{}
	for _, q := range searches {
		found, err := f.byQuery(ctx, q)
		if err != nil {
			return nil, nil, err
		}
		for _, key := range found {
			isFound[key] = true
		}
		keys = append(keys, found...)
	}
	slices.SortFunc(keys, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
	return slices.Compact(keys), isFound, nil
}

// manySearches take long enough to be announced.
const manySearches = 10

// gather separates the ids, which need no search, and has the ISBNs asked for together.
// It counts the queries that have no key which the search knows.
func (f finder) gather(queries iter.Seq[feed.Query]) (ids []string, searches []feed.Query, unsought int) {
	findsTheses := f.search != nil && slices.Contains(f.search.service.keys(), feed.ByNNT)
	var isbns []feed.ISBN
	for q := range queries {
		isbns = append(isbns, q.ISBNs...)
		switch {
		case q.ID != "":
			ids = append(ids, q.ID)
		case q.NNT != "" && findsTheses:
			searches = append(searches, feed.Query{NNT: q.NNT})
		case !hasNumber(q):
			searches = append(searches, q)
		case len(q.ISBNs) == 0:
			unsought++
		}
	}
	slices.Sort(isbns)
	for some := range slices.Chunk(slices.Compact(isbns), isbnsAtOnce) {
		searches = append(searches, feed.Query{ISBNs: some})
	}
	return ids, searches, unsought
}
