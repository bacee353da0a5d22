package feed

import (
	"context"
	"slices"
	"strings"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

var (
	notInCatalogue = model.Say(
		"the catalogue has no such record",
		"le catalogue n'a pas cette notice")
	noneInCatalogue = model.Say(
		"the catalogue has the record, with no summary",
		"le catalogue a la notice, sans résumé")
	severalInCatalogue = model.Say(
		"the catalogue has several records for this key, with different summaries",
		"le catalogue a plusieurs notices pour cette clé, aux résumés différents")
)

// askAbout asks a catalogue about a record, if there is reason to. The question
// becomes a row, numbered as the record is.
func (im *Import) askAbout(ctx context.Context, t match.Target, from int) (decision, error) {
	if !t.Standard.Refuses(t.Record).IsZero() || im.options.Existing == Keep && build.HasSummary(t) {
		return decision{}, nil
	}
	catalogue := im.catalogues[from]
	asking, doubt := im.queryFor(t)
	if asking.IsZero() {
		return decision{}, nil
	}
	query := Query(asking)
	asked := &offer{Row: source.Row{Place: catalogue.Name(), Number: t.Number, IsAsked: true, Key: query.text()}}
	v := verdict{offer: asked, outcome: Ambiguous, detail: doubt}
	var d decision
	if doubt.IsZero() || im.options.Review {
		im.asking.Lock()
		found, err := catalogue.Ask(ctx, query)
		im.asking.Unlock()
		switch {
		case ctx.Err() != nil:
			return decision{}, ctx.Err()
		case err != nil:
			v.outcome, v.detail = Failed, model.Explain(err)
		default:
			d = im.decideFound(t, query, found, catalogue, doubt)
			v = d.leading()
			asked.Work, asked.Summaries = v.offer.Work, v.offer.Summaries
			v.offer = asked
		}
	}
	var err error
	asked.at, err = im.store(asked.Row, from, NoMatch)
	for i := range d.doubtful {
		d.doubtful[i].offer.at, d.doubtful[i].offer.Number = asked.at, asked.Number
	}
	d.verdicts = []verdict{v}
	return d, err
}

func (q Query) text() string {
	words := make([]string, len(q.ISBNs))
	for i, isbn := range q.ISBNs {
		words[i] = string(isbn)
	}
	return strings.Join(words, " ") + q.ID
}

// decideFound judges an answer. It always returns a verdict.
func (im *Import) decideFound(t match.Target, query Query, found []Found, catalogue Catalogue, doubt model.Message) decision {
	only := func(outcome Outcome, detail model.Message) decision {
		return decision{verdicts: []verdict{{offer: &offer{}, outcome: outcome, detail: detail}}}
	}
	found = slices.DeleteFunc(slices.Clone(found), func(f Found) bool { return !f.answers(query) })
	if len(found) == 0 {
		return only(NoMatch, notInCatalogue)
	}
	var offers []offer
	for _, f := range found {
		if r := f.row(catalogue); len(r.Summaries) > 0 {
			r.Query.ID = query.ID
			offers = append(offers, offer{Row: r, doubt: doubt})
		}
	}
	if len(offers) == 0 {
		return only(NoText, noneInCatalogue)
	}
	differs := func(o offer) bool { return !build.SameTexts(o.Summaries, offers[0].Summaries) }
	if slices.ContainsFunc(offers, differs) {
		for i := range offers {
			offers[i].doubt = severalInCatalogue
		}
	}
	return im.decide(t, offers)
}

// answers checks that a record really has the key, since indexes are generous.
func (f Found) answers(q Query) bool {
	if q.ID == "" {
		return slices.ContainsFunc(source.ISBNsOf(f.Standard, f.Record), func(n ISBN) bool {
			return slices.Contains(q.ISBNs, n)
		})
	}
	// A catalogue may know its records by an address in 003, as the BnF does.
	return slices.Contains(source.IDsOf(f.Standard, f.Record), q.ID) ||
		slices.ContainsFunc(f.Record.Fields, func(field model.Field) bool {
			return field.IsControl() && strings.HasSuffix(field.Value, "/"+q.ID)
		})
}

func (f Found) row(catalogue Catalogue) source.Row {
	r := source.RowOfRecord(f.Standard, f.Record)
	r.Place = catalogue.Name()
	r.SuppliedBy(catalogue.Credit())
	return r
}

// Offers returns a proposal for each summary of a catalogue's record, to be added
// to the target whatever it has already. It is for a person who sees both titles
// and chooses, so it matches nothing.
func Offers(record Target, found Found, from Catalogue, options Options) []Proposal {
	t := match.Target(record)
	r := found.row(from)
	r.Summaries = build.WithLanguageOfRecord(t, r.Summaries)
	var proposals []Proposal
	for i := range r.Summaries {
		placed := options.builder().Place(t, r.Summaries[i:i+1], Add)
		p := Proposal{Number: t.Number, Source: r.Place, Title: r.Work.Title, Outcome: placed.Outcome, Detail: placed.Detail}
		if placed.Outcome.Changes() {
			p.Edits = model.Diff(t.Record, placed.Record)
		}
		if placed.Outcome != NoText {
			proposals = append(proposals, p)
		}
	}
	return proposals
}

// queryFor notes a record that gives a catalogue nothing to go by.
func (im *Import) queryFor(t match.Target) (q source.Query, doubt model.Message) {
	im.mu.Lock()
	defer im.mu.Unlock()
	q, doubt = im.index.QueryFor(t, im.options.Key)
	if q.IsZero() {
		im.notAsked[t.Number] = struct{}{}
	}
	return q, doubt
}
