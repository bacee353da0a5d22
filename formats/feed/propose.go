package feed

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// A verdict is what one row comes to for one record.
type verdict struct {
	offer   *offer
	outcome Outcome
	detail  model.Message
}

// A decision is what one source comes to for one record.
type decision struct {
	verdicts []verdict
	// record is the changed record, if a verdict changes it.
	record model.Record
	// doubtful are the ambiguous rows that a person could still accept.
	doubtful []doubtfulRow
}

// A doubtfulRow is worked out only for a review.
type doubtfulRow struct {
	offer *offer
	doubt model.Message
	place func() build.Placement
}

// leading returns the verdict that speaks for the source.
func (d decision) leading() verdict {
	if i := slices.IndexFunc(d.verdicts, func(v verdict) bool { return v.outcome.Changes() }); i >= 0 {
		return d.verdicts[i]
	}
	return slices.MinFunc(d.verdicts, func(a, b verdict) int { return int(codeOf(a.outcome) - codeOf(b.outcome)) })
}

// wins reports whether the source has a summary for the record, so that the next is not used.
func (v verdict) wins() bool {
	return v.outcome.Changes() || v.outcome == Same || v.outcome == Kept
}

// Propose returns what the sources have for a record, and notes the outcome of
// every row that changes nothing. It asks the catalogues, if there are any. The
// error is that of the context or of the temporary file, never that of a source.
func (im *Import) Propose(ctx context.Context, record Target) (Proposal, error) {
	im.planned.Do(im.plan)
	t := match.Target(record)
	offers, err := im.offersFor(t)
	if err != nil {
		return Proposal{}, err
	}
	p := Proposal{Number: t.Number, id: strings.Clone(strings.TrimSpace(t.Record.ID()))}
	var winner *offer
	var doubtful []doubtfulRow
	for n, catalogue := range im.catalogues {
		own := slices.DeleteFunc(slices.Clone(offers), func(o offer) bool { return o.source != n })
		var d decision
		switch {
		case catalogue != nil && winner == nil:
			d, err = im.askAbout(ctx, t, n)
		case winner != nil:
			d = im.decideAfter(t, own, winner)
		default:
			d = im.decide(t, own)
		}
		if err != nil {
			return Proposal{}, err
		}
		if len(d.verdicts) == 0 {
			continue
		}
		leading := d.leading()
		if winner == nil && (p.Outcome == "" || leading.wins()) {
			p.take(t, d)
		}
		if winner == nil && leading.wins() {
			winner = leading.offer
		}
		im.note(p, d.verdicts)
		doubtful = append(doubtful, d.doubtful...)
	}
	if im.options.Review && p.Edits == nil {
		p.Doubtful = proposeAnyway(t, p, doubtful)
	}
	return p, nil
}

func (p *Proposal) take(t match.Target, d decision) {
	leading := d.leading()
	p.Source, p.Row, p.Title = leading.offer.Place, leading.offer.Number, leading.offer.Work.Title
	p.Outcome, p.Detail = leading.outcome, leading.detail
	if !leading.outcome.Changes() {
		return
	}
	p.Edits = model.Diff(t.Record, d.record)
	for _, v := range d.verdicts {
		if v.outcome.Changes() {
			v.offer = &offer{at: v.offer.at} // a review may hold many proposals
			p.pending = append(p.pending, v)
		}
	}
}

// proposeAnyway gives each different change once.
func proposeAnyway(t match.Target, of Proposal, rows []doubtfulRow) []Proposal {
	const most = 10
	var proposals []Proposal
	var records []model.Record
	for _, r := range rows[:min(len(rows), most)] {
		placed := r.place()
		isRepeated := func(earlier model.Record) bool { return model.Diff(earlier, placed.Record) == nil }
		if !placed.Outcome.Changes() || slices.ContainsFunc(records, isRepeated) {
			continue
		}
		p := Proposal{Number: of.Number, id: of.id, Doubt: r.doubt}
		accepted := verdict{offer: r.offer, outcome: placed.Outcome, detail: placed.Detail}
		p.take(t, decision{verdicts: []verdict{accepted}, record: placed.Record})
		proposals, records = append(proposals, p), append(records, placed.Record)
	}
	return proposals
}

// decide judges the rows that one source has for a record.
func (im *Import) decide(t match.Target, offers []offer) decision {
	if len(offers) > 0 && offers[0].Exported.IsSet {
		return im.decideExported(t, offers)
	}
	sure, doubtful := sift(t, offers)
	place := func(summaries []source.Summary) build.Placement {
		return im.builder.Place(t, build.WithLanguageOfRecord(t, summaries), im.options.Existing)
	}
	d := decision{verdicts: doubtful}
	for _, v := range doubtful {
		for _, summaries := range v.offer.Alternatives(t.Language()) {
			anyway := func() build.Placement { return place(summaries) }
			d.doubtful = append(d.doubtful, doubtfulRow{offer: v.offer, doubt: v.detail, place: anyway})
		}
	}
	if len(sure) == 0 {
		return d
	}
	placed := place(sure[0].Chosen(t.Language()))
	d.record = placed.Record
	for i, o := range sure {
		v := verdict{offer: o, outcome: placed.Outcome, detail: placed.Detail}
		if i > 0 && v.outcome.Changes() {
			v.outcome, v.detail = Same, repeats(sure[0].Number)
		}
		d.verdicts = append(d.verdicts, v)
	}
	return d
}

// decideAfter judges the rows of a source that comes after the winning one.
func (im *Import) decideAfter(t match.Target, offers []offer, winner *offer) decision {
	sure, doubtful := sift(t, offers)
	d := decision{verdicts: doubtful}
	for _, o := range sure {
		v := verdict{offer: o, outcome: Kept, detail: cameFirst(winner.Place)}
		if build.SameTexts(o.Chosen(t.Language()), winner.Chosen(t.Language())) {
			v.outcome = Same
		}
		d.verdicts = append(d.verdicts, v)
	}
	return d
}

func repeats(row int) model.Message {
	return model.Say("the same text as row %d", "même texte que la ligne %d", row)
}

func cameFirst(source string) model.Message {
	return model.Say(
		"an earlier source, %s, has a summary for this record",
		"une source précédente, %s, a un résumé pour cette notice", source)
}

// sift parts the rows that are surely for the record, and agree, from the others.
func sift(t match.Target, offers []offer) (sure []*offer, doubtful []verdict) {
	var keyed []*offer
	for i := range offers {
		o := &offers[i]
		doubt := o.doubt
		if doubt.IsZero() && !o.Exported.IsSet {
			doubt = cmp.Or(match.DoubtOn(&o.Row, t), o.DoubtOnText(t.Language()))
		}
		if doubt.IsZero() {
			keyed = append(keyed, o)
		} else {
			doubtful = append(doubtful, verdict{offer: o, outcome: Ambiguous, detail: doubt})
		}
	}
	differs := func(o *offer) bool {
		return !o.Exported.IsSet && !build.SameTexts(o.Chosen(t.Language()), keyed[0].Chosen(t.Language()))
	}
	if len(keyed) < 2 || !slices.ContainsFunc(keyed[1:], differs) {
		return keyed, doubtful
	}
	var numbers []int
	for _, o := range keyed {
		numbers = append(numbers, o.Number)
	}
	disagreement := match.DifferentTexts(numbers)
	for _, o := range keyed {
		doubtful = append(doubtful, verdict{offer: o, outcome: Ambiguous, detail: disagreement})
	}
	return nil, doubtful
}
