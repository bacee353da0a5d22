package catalogue

import (
	"context"
	"net/url"
	"slices"
	"strings"
	"unicode"

	"epitome/formats/feed"
	"epitome/formats/internal/lookup"
	"epitome/formats/internal/sru"
	"epitome/model"
)

const (
	// mostMatches is more than the numbers of one request can mean: a server that finds more has not understood it.
	mostMatches = 100
	// mostByTitle is as many as someone would look through.
	mostByTitle = 50
	// isbnsAtOnce keeps the address short for a set with an ISBN for each volume.
	isbnsAtOnce = 8
	// longestQuery, once escaped, leaves the address under the 8 KB that most web servers allow.
	longestQuery = 7000
)

// An sruService puts questions in CQL.
type sruService struct {
	settings Settings
	server   sru.Server
}

// NewSRU returns a client for settings that have been checked. It opens no connection.
func NewSRU(settings Settings) *Searcher {
	settings = settings.over(usualSRU)
	server := sru.Server{
		URL:     settings.URL,
		Version: settings.Version,
		Schema:  settings.Schema,
		Web:     settings.searchClient(),
	}
	return &Searcher{settings: settings, service: sruService{settings: settings, server: server}}
}

func (c sruService) keys() []feed.Key {
	if c.settings.NNTIndex != "" {
		return []feed.Key{feed.ByISBN, feed.ByNNT, feed.ByID}
	}
	return []feed.Key{feed.ByISBN, feed.ByID}
}

// questions must keep their wording, by which the answers that earlier releases kept are found.
func (c sruService) questions(q feed.Query) []question {
	switch {
	case len(q.ISBNs) > 0:
		return c.isbnQuestions(q.ISBNs)
	case q.NNT != "" && c.settings.NNTIndex != "":
		return []question{{text: sru.AnyOf(c.settings.NNTIndex, q.NNT), query: feed.Query{NNT: q.NNT}}}
	case c.couldHaveID(q.ID):
		return []question{{text: c.idQuery(q.ID), query: feed.Query{ID: q.ID}}}
	}
	return nil
}

func (c sruService) isbnQuestions(all []feed.ISBN) []question {
	var questions []question
	for isbns := range slices.Chunk(all, isbnsAtOnce) {
		var terms []string
		for _, isbn := range isbns {
			terms = append(terms, string(isbn))
			if isbn.Short() != "" {
				terms = append(terms, isbn.Short())
			}
		}
		text := sru.AnyOf(c.settings.ISBNIndex, terms...)
		questions = append(questions, question{text: text, query: feed.Query{ISBNs: isbns}})
	}
	return questions
}

func cqlOf(questions []question) string {
	texts := make([]string, len(questions))
	for i, q := range questions {
		texts[i] = q.text
	}
	return sru.Or(texts...)
}

func (sruService) holds(questions []question) bool {
	cql := cqlOf(questions) // a space goes as %20
	return len(url.QueryEscape(cql))+2*strings.Count(cql, " ") <= longestQuery
}

func (c sruService) fetch(ctx context.Context, questions []question) (lookup.Result, error) {
	return c.server.SearchAll(ctx, cqlOf(questions), mostMatches)
}

func (c sruService) byTitle(ctx context.Context, title string) (lookup.Result, error) {
	words := titleWords(title)
	if words == "" {
		return lookup.Result{}, nil
	}
	return c.server.Search(ctx, sru.AnyOf(c.settings.TitleIndex, words), mostByTitle)
}

var errNoClue = model.Say(
	"the record has no ISBN, id or title to search by",
	"la notice n'a ni ISBN, ni identifiant, ni titre à rechercher")

func (c sruService) clues(t feed.Target) ([]clue, error) {
	var clues []clue
	keys := t.Standard.Keys(t.Record)
	if len(keys.ISBNs) > 0 {
		clues = append(clues, clue{name: model.Say("ISBN", "ISBN"), query: feed.Query{ISBNs: keys.ISBNs}})
	}
	if len(keys.NNTs) > 0 && c.settings.NNTIndex != "" {
		name := model.Say("thesis number", "numéro de thèse")
		clues = append(clues, clue{name: name, query: feed.Query{NNT: keys.NNTs[0]}})
	}
	if id := c.idOf(t.Record); id != "" {
		clues = append(clues, clue{name: model.Say("id", "identifiant"), query: feed.Query{ID: id}})
	}
	if title := t.Standard.Identity(t.Record).Title; titleWords(title) != "" {
		clues = append(clues, clue{name: model.Say("title", "titre"), query: feed.Query{Title: title}})
	}
	if clues == nil {
		return nil, errNoClue
	}
	return clues, nil
}

// titleWords returns the first words of a title proper: catalogues differ on subtitles and punctuation.
func titleWords(title string) string {
	const mostWords = 8
	for _, separator := range []string{" : ", " / ", " = ", " ; "} {
		title, _, _ = strings.Cut(title, separator)
	}
	words := strings.FieldsFunc(strings.ReplaceAll(title, "’", "'"), func(r rune) bool {
		return r != '\'' && !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark)
	})
	return strings.Join(words[:min(len(words), mostWords)], " ")
}
