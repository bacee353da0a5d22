package feed

import (
	"context"
	"slices"
	"strings"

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
func (im *Import) askAbout(ctx context.Context, t Target, source int) (decision, error) {
	if !t.Standard.Refuses(t.Record).IsZero() || im.options.Existing == Keep && hasSummary(t) {
		return decision{}, nil
	}
	catalogue := im.sources[source].catalogue
	query, doubt := im.queryFor(t)
	if query.isZero() {
		return decision{}, nil
	}
	asked := &offer{row: row{place: catalogue.Name(), number: t.Number, isAsked: true, key: query.text()}}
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
			asked.work, asked.summaries = v.offer.work, v.offer.summaries
			v.offer = asked
		}
	}
	var err error
	asked.at, err = im.store(asked.row, source, NoMatch)
	for i := range d.doubtful {
		d.doubtful[i].offer.at, d.doubtful[i].offer.number = asked.at, asked.number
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

// queryFor leaves out the keys that records with other titles share. If no other
// is left, it returns them all, and says why not to ask.
func (im *Import) queryFor(t Target) (query Query, doubt model.Message) {
	im.mu.Lock()
	defer im.mu.Unlock()
	isShared := func(k key, text string) bool {
		state := im.index.find(k)
		if state == nil || !state.titlesDiffer {
			return false
		}
		doubt = sharedKey(text, state.records)
		return true
	}
	ids, isbns := idsOf(t.Standard, t.Record), ISBNs(t.Standard, t.Record)
	switch {
	case im.options.Key == ByID && len(ids) > 0:
		query.ID = ids[len(ids)-1] // the PPN, where there is one
		isShared(idKey(query.ID), query.ID)
	case im.options.Key != ByID && len(isbns) > 0:
		query.ISBNs = slices.DeleteFunc(slices.Clone(isbns), func(n ISBN) bool {
			return isShared(isbnKey(n), string(n))
		})
		if len(query.ISBNs) > 0 {
			return query, model.Message{}
		}
		query.ISBNs = isbns
	default:
		im.notAsked[t.Number] = struct{}{}
	}
	return query, doubt
}

// decideFound judges an answer. It always returns a verdict.
func (im *Import) decideFound(t Target, query Query, found []Found, catalogue Catalogue, doubt model.Message) decision {
	only := func(outcome Outcome, detail model.Message) decision {
		return decision{verdicts: []verdict{{offer: &offer{}, outcome: outcome, detail: detail}}}
	}
	found = slices.DeleteFunc(slices.Clone(found), func(f Found) bool { return !f.answers(query) })
	if len(found) == 0 {
		return only(NoMatch, notInCatalogue)
	}
	var offers []offer
	for _, f := range found {
		if r := f.row(catalogue); len(r.summaries) > 0 {
			r.query.ID = query.ID
			offers = append(offers, offer{row: r, doubt: doubt})
		}
	}
	if len(offers) == 0 {
		return only(NoText, noneInCatalogue)
	}
	differs := func(o offer) bool { return !sameTexts(o.summaries, offers[0].summaries) }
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
		return slices.ContainsFunc(ISBNs(f.Standard, f.Record), func(n ISBN) bool {
			return slices.Contains(q.ISBNs, n)
		})
	}
	// A catalogue may know its records by an address in 003, as the BnF does.
	return slices.Contains(idsOf(f.Standard, f.Record), q.ID) ||
		slices.ContainsFunc(f.Record.Fields, func(field model.Field) bool {
			return field.IsControl() && strings.HasSuffix(field.Value, "/"+q.ID)
		})
}

func (f Found) row(catalogue Catalogue) row {
	r := rowOfRecord(f.Standard, f.Record)
	r.place = catalogue.Name()
	r.suppliedBy(catalogue.Credit())
	return r
}

// Offers returns a proposal for each summary of a catalogue's record, to be added
// to the target whatever it has already. It is for a person who sees both titles
// and chooses, so it matches nothing.
func Offers(t Target, found Found, from Catalogue, options Options) []Proposal {
	r := found.row(from)
	r.summaries = withLanguageOfRecord(t, r.summaries)
	var proposals []Proposal
	for i := range r.summaries {
		placed := newBuilder(options).place(t, r.summaries[i:i+1], Add)
		p := Proposal{Number: t.Number, Source: r.place, Title: r.work.Title, Outcome: placed.outcome, Detail: placed.detail}
		if placed.outcome.changes() {
			p.Edits = model.Diff(t.Record, placed.record)
		}
		if placed.outcome != NoText {
			proposals = append(proposals, p)
		}
	}
	return proposals
}
