package catalogue

import (
	"cmp"
	"context"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"

	"epitome/formats/feed"
	"epitome/formats/internal/doi"
	"epitome/formats/internal/lookup"
	"epitome/formats/internal/web"
	"epitome/model"
)

const (
	searchPause = 500 * time.Millisecond
	// abesPause is the least that the agency behind Sudoc asks for.
	abesPause = time.Second
)

// A service is what differs between the catalogues that are asked about records.
type service interface {
	// keys returns the kinds of key that it finds records by.
	keys() []feed.Key
	// questions returns those that it takes to answer a query by number.
	questions(q feed.Query) []question
	// holds reports whether one request can hold some questions.
	holds(questions []question) bool
	// fetch returns all that they find, and perhaps more.
	fetch(ctx context.Context, questions []question) (lookup.Result, error)
	// byTitle returns the first records that have the words of a title.
	byTitle(ctx context.Context, title string) (lookup.Result, error)
	// clues returns the ways to look a record up for a person, the surest first. The error says that there is none.
	clues(t feed.Target) ([]clue, error)
}

// A question is a query, or a part of one, in the words of a service. Answers are kept under its text.
type question struct {
	text  string
	query feed.Query
}

// Searcher looks records up in a catalogue of kind SRU, Crossref or DataCite, one request at a time.
// It may be shared by goroutines.
type Searcher struct {
	settings Settings
	service  service
}

// SRUClient is the [Searcher] of an SRU catalogue.
//
// Deprecated: use [Searcher].
type SRUClient = Searcher

// NewSearcher returns a client for settings that have been checked. It opens no connection.
func NewSearcher(settings Settings) *Searcher {
	agency, isAgency := agencies[settings.Kind]
	if !isAgency {
		return NewSRU(settings)
	}
	server := doi.Server{Agency: agency, URL: settings.URL, Web: settings.searchClient()}
	return &Searcher{settings: settings, service: doiService{server: server}}
}

// searchClient keeps the pace that is polite to the server.
func (s Settings) searchClient() *web.Client {
	pause := searchPause
	if isThisMachine(s.URL) {
		pause = 0
	}
	options := s.webOptions(pause)
	if strings.HasSuffix(strings.ToLower(hostOf(s.URL)), ".abes.fr") {
		options.Pause = max(options.Pause, abesPause)
	}
	return web.New(options)
}

func hostOf(address string) string {
	parsed, err := url.Parse(address)
	if err != nil {
		return ""
	}
	return parsed.Hostname()
}

func isThisMachine(address string) bool {
	number, err := netip.ParseAddr(hostOf(address))
	return hostOf(address) == "localhost" || err == nil && number.IsLoopback()
}

// Name returns @NAME.
func (c *Searcher) Name() string { return "@" + c.settings.Name }

// Credit returns the label of the catalogue, or else its name.
func (c *Searcher) Credit() string { return c.settings.credit() }

// Host returns the name of the machine that is asked.
func (c *Searcher) Host() string { return hostOf(c.settings.URL) }

// Ask implements [feed.Catalogue].
func (c *Searcher) Ask(ctx context.Context, q feed.Query) ([]feed.Found, error) {
	if hasNumber(q) {
		return c.ask(ctx, q, c.fetchOne)
	}
	result, err := c.service.byTitle(ctx, q.Title)
	if err != nil {
		return nil, err
	}
	var found []feed.Found
	for _, record := range read(result.Records) {
		found = append(found, record.Found)
	}
	return conclude(found, result.Gap)
}

// A search returns all that a question finds.
type search func(ctx context.Context, q question) (lookup.Result, error)

func (c *Searcher) fetchOne(ctx context.Context, q question) (lookup.Result, error) {
	return c.service.fetch(ctx, []question{q})
}

func hasNumber(q feed.Query) bool { return len(q.ISBNs) > 0 || cmp.Or(q.DOI, q.NNT, q.ID) != "" }

// ask is for the summary of one record.
func (c *Searcher) ask(ctx context.Context, q feed.Query, search search) ([]feed.Found, error) {
	found, gap, err := c.withNumber(ctx, q, search)
	if err != nil {
		return nil, err
	}
	return conclude(found, gap)
}

// withNumber keeps only the records that do have the number, since indexes also hold cancelled and related ones.
// The gap says why one is missing from them, if so.
func (c *Searcher) withNumber(ctx context.Context, q feed.Query, search search) (found []feed.Found, gap, err error) {
	for _, asked := range c.service.questions(q) {
		result, err := search(ctx, asked)
		if err != nil {
			return nil, nil, err
		}
		gap = cmp.Or(gap, result.Gap)
		for _, record := range read(result.Records) {
			isNew := !slices.ContainsFunc(found, func(f feed.Found) bool { return sameRecord(f, record.Found) })
			if isNew && record.answers(asked.query) {
				found = append(found, record.Found)
			}
		}
	}
	return found, gap, nil
}

// A served record is one that the server sent, once read.
type served struct {
	feed.Found
	sent lookup.Record
}

func read(records []lookup.Record) []served {
	var all []served
	for _, record := range records {
		entry, err := record.Entry()
		if err == nil { // a search returns no other
			found := feed.Found{Standard: entry.Standard(), Record: entry.Record()}
			all = append(all, served{Found: found, sent: record})
		}
	}
	return all
}

func (s served) answers(q feed.Query) bool {
	if q.ID != "" {
		return s.hasID(q.ID)
	}
	return s.Answers(q)
}

func sameRecord(a, b feed.Found) bool {
	return slices.EqualFunc(a.Record.Fields, b.Record.Fields, model.Field.Equal)
}

func hasSummary(f feed.Found) bool { return len(f.Standard.Abstracts(f.Record)) > 0 }

// conclude fails an answer with a gap, unless it has a summary all the same: the missing record might have had one.
func conclude(found []feed.Found, gap error) ([]feed.Found, error) {
	if gap != nil && !slices.ContainsFunc(found, hasSummary) {
		return nil, gap
	}
	return found, nil
}
