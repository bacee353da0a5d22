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

func (im *Import) needsSummary(t match.Target) bool {
	return t.Standard.Refuses(t.Record).IsZero() && (im.options.Existing != Keep || !build.HasSummary(t))
}

// isWorthAsking is false for a number that several works share, unless a person will judge the answer.
func (im *Import) isWorthAsking(q match.Question) bool { return q.Doubt.IsZero() || im.options.Review }

// askAbout asks a catalogue about a record, if there is reason to, by one key after another until it has a
// summary. The question that came nearest becomes a row, numbered as the record is.
func (im *Import) askAbout(ctx context.Context, t match.Target, from int) (decision, error) {
	if !im.needsSummary(t) {
		return decision{}, nil
	}
	catalogue := im.catalogues[from]
	asked := &offer{Row: source.Row{Place: catalogue.Name(), Number: t.Number, IsAsked: true}}
	var d decision
	for _, q := range im.questionsAbout(t, catalogue) {
		answer := im.ask(ctx, t, q, catalogue)
		if ctx.Err() != nil {
			return decision{}, ctx.Err()
		}
		outcome := answer.leading().outcome
		if d.verdicts == nil || outcome != NoMatch && (outcome != NoText || !q.IsOfOtherEdition) {
			d, asked.Key = answer, Query(q.Query()).text()
		}
		if outcome != NoMatch && outcome != NoText {
			break
		}
	}
	if d.verdicts == nil {
		return d, nil
	}
	v := d.leading()
	asked.Work, asked.Summaries = v.offer.Work, v.offer.Summaries
	v.offer = asked
	var err error
	asked.at, err = im.store(asked.Row, from, NoMatch)
	for i := range d.doubtful {
		d.doubtful[i].offer.at, d.doubtful[i].offer.Number = asked.at, asked.Number
	}
	d.verdicts = []verdict{v}
	return d, err
}

// ask puts one question, and always returns a verdict.
func (im *Import) ask(ctx context.Context, t match.Target, q match.Question, catalogue Catalogue) decision {
	if !im.isWorthAsking(q) {
		return only(Ambiguous, q.Doubt)
	}
	im.asking.Lock()
	found, err := catalogue.Ask(ctx, Query(q.Query()))
	im.asking.Unlock()
	if err != nil {
		return only(Failed, model.Explain(err))
	}
	return im.decideFound(t, q, found, catalogue)
}

func only(outcome Outcome, detail model.Message) decision {
	return decision{verdicts: []verdict{{offer: &offer{}, outcome: outcome, detail: detail}}}
}

func (q Query) text() string {
	var words []string
	for _, n := range source.Query(q).Numbers() {
		words = append(words, n.Text)
	}
	return strings.Join(words, " ")
}

// decideFound judges an answer. It always returns a verdict.
func (im *Import) decideFound(t match.Target, q match.Question, found []Found, catalogue Catalogue) decision {
	query := Query(q.Query())
	found = slices.DeleteFunc(slices.Clone(found), func(f Found) bool { return !f.Answers(query) })
	if len(found) == 0 {
		return only(NoMatch, notInCatalogue)
	}
	var offers []offer
	for _, f := range found {
		if r := f.row(catalogue); len(r.Summaries) > 0 {
			r.Query.ID = query.ID
			offers = append(offers, offer{Row: r, doubt: q.DoubtOn(f.numbers(q.Numbers))})
		}
	}
	if len(offers) == 0 {
		return only(NoText, noneInCatalogue)
	}
	differs := func(o offer) bool { return !build.SameTexts(o.Summaries, offers[0].Summaries) }
	if slices.ContainsFunc(offers, differs) && !q.IsOfOtherEdition {
		for i := range offers {
			offers[i].doubt = severalInCatalogue
		}
	}
	return im.decide(t, offers)
}

// numbers returns those of a record that are of the same kinds as some others.
func (f Found) numbers(like []source.Number) []source.Number {
	own, _ := source.NumbersOf(f.Standard, f.Record, source.KindsOf(like))
	return own
}

// Answers reports whether a record really has a number of the query as its own, since indexes are generous.
func (f Found) Answers(q Query) bool {
	asked := source.Query(q).Numbers()
	if source.Overlap(f.numbers(asked), asked) {
		return true
	}
	// A catalogue may know its records by an address in 003, as the BnF does.
	return q.ID != "" && slices.ContainsFunc(f.Record.Fields, func(field model.Field) bool {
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

// questionsAbout notes a record that gives no catalogue anything to go by.
func (im *Import) questionsAbout(t match.Target, c Catalogue) []match.Question {
	questions := match.QuestionsAbout(t, im.kindsFor(c))
	im.mu.Lock()
	defer im.mu.Unlock()
	im.wasAsked[t.Number] = im.wasAsked[t.Number] || len(questions) > 0
	return im.index.Sift(questions)
}
