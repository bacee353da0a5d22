package feed

import (
	"context"
	"slices"
	"strconv"
	"strings"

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
	place func() placement
}

func (o Outcome) changes() bool { return o == Added || o == Replaced }

// leading returns the verdict that speaks for the source.
func (d decision) leading() verdict {
	if i := slices.IndexFunc(d.verdicts, func(v verdict) bool { return v.outcome.changes() }); i >= 0 {
		return d.verdicts[i]
	}
	return slices.MinFunc(d.verdicts, func(a, b verdict) int { return int(codeOf(a.outcome) - codeOf(b.outcome)) })
}

// wins reports whether the source has a summary for the record, so that the next is not used.
func (v verdict) wins() bool {
	return v.outcome.changes() || v.outcome == Same || v.outcome == Kept
}

// Propose returns what the sources have for a record, and notes the outcome of
// every row that changes nothing. It asks the catalogues, if there are any. The
// error is that of the context or of the temporary file, never that of a source.
func (im *Import) Propose(ctx context.Context, t Target) (Proposal, error) {
	offers, err := im.offersFor(t)
	if err != nil {
		return Proposal{}, err
	}
	p := Proposal{Number: t.Number, id: strings.Clone(strings.TrimSpace(t.Record.ID()))}
	var winner *offer
	var doubtful []doubtfulRow
	for n, s := range im.sources {
		own := slices.DeleteFunc(slices.Clone(offers), func(o offer) bool { return o.source != n })
		var d decision
		switch {
		case s.catalogue != nil && winner == nil:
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

func (p *Proposal) take(t Target, d decision) {
	leading := d.leading()
	p.Source, p.Row, p.Title = leading.offer.place, leading.offer.number, leading.offer.work.Title
	p.Outcome, p.Detail = leading.outcome, leading.detail
	if !leading.outcome.changes() {
		return
	}
	p.Edits = model.Diff(t.Record, d.record)
	for _, v := range d.verdicts {
		if v.outcome.changes() {
			v.offer = &offer{at: v.offer.at} // a review may hold many proposals
			p.pending = append(p.pending, v)
		}
	}
}

// proposeAnyway gives each different change once.
func proposeAnyway(t Target, of Proposal, rows []doubtfulRow) []Proposal {
	const most = 10
	var proposals []Proposal
	var records []model.Record
	for _, r := range rows[:min(len(rows), most)] {
		placed := r.place()
		isRepeated := func(earlier model.Record) bool { return model.Diff(earlier, placed.record) == nil }
		if !placed.outcome.changes() || slices.ContainsFunc(records, isRepeated) {
			continue
		}
		p := Proposal{Number: of.Number, id: of.id, Doubt: r.doubt}
		accepted := verdict{offer: r.offer, outcome: placed.outcome, detail: placed.detail}
		p.take(t, decision{verdicts: []verdict{accepted}, record: placed.record})
		proposals, records = append(proposals, p), append(records, placed.record)
	}
	return proposals
}

// decide judges the rows that one source has for a record.
func (im *Import) decide(t Target, offers []offer) decision {
	if len(offers) > 0 && offers[0].exported.isSet {
		return im.decideExported(t, offers)
	}
	sure, doubtful := sift(t, offers)
	place := func(o *offer) placement {
		return im.builder.place(t, withLanguageOfRecord(t, o.chosen(t)), im.options.Existing)
	}
	d := decision{verdicts: doubtful}
	for _, v := range doubtful {
		anyway := func() placement { return place(v.offer) }
		d.doubtful = append(d.doubtful, doubtfulRow{offer: v.offer, doubt: v.detail, place: anyway})
	}
	if len(sure) == 0 {
		return d
	}
	placed := place(sure[0])
	d.record = placed.record
	for i, o := range sure {
		v := verdict{offer: o, outcome: placed.outcome, detail: placed.detail}
		if i > 0 && v.outcome.changes() {
			v.outcome, v.detail = Same, repeats(sure[0].number)
		}
		d.verdicts = append(d.verdicts, v)
	}
	return d
}

// decideAfter judges the rows of a source that comes after the winning one.
func (im *Import) decideAfter(t Target, offers []offer, winner *offer) decision {
	sure, doubtful := sift(t, offers)
	d := decision{verdicts: doubtful}
	for _, o := range sure {
		v := verdict{offer: o, outcome: Kept, detail: cameFirst(winner.place)}
		if sameTexts(o.chosen(t), winner.chosen(t)) {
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
		"%s comes first, and has a summary for this record",
		"%s passe avant, et a un résumé pour cette notice", source)
}

func differentTexts(offers []*offer) model.Message {
	const listed = 10
	var numbers []string
	for _, o := range offers[:min(len(offers), listed)] {
		numbers = append(numbers, strconv.Itoa(o.number))
	}
	if len(offers) > listed {
		numbers = append(numbers, "…")
	}
	return model.Say(
		"rows %s have different texts for this record",
		"les lignes %s ont des textes différents pour cette notice", strings.Join(numbers, ", "))
}

// sift parts the rows that are surely for the record, and agree, from the others.
func sift(t Target, offers []offer) (sure []*offer, doubtful []verdict) {
	var keyed []*offer
	for i := range offers {
		o := &offers[i]
		doubt := o.doubt
		if doubt.IsZero() && !o.exported.isSet {
			doubt = o.doubtOn(t)
		}
		if doubt.IsZero() {
			keyed = append(keyed, o)
		} else {
			doubtful = append(doubtful, verdict{offer: o, outcome: Ambiguous, detail: doubt})
		}
	}
	differs := func(o *offer) bool { return !o.exported.isSet && !sameTexts(o.chosen(t), keyed[0].chosen(t)) }
	if len(keyed) < 2 || !slices.ContainsFunc(keyed[1:], differs) {
		return keyed, doubtful
	}
	disagreement := differentTexts(keyed)
	for _, o := range keyed {
		doubtful = append(doubtful, verdict{offer: o, outcome: Ambiguous, detail: disagreement})
	}
	return nil, doubtful
}

// chosen returns the summaries of a row that are for a record: of a text in
// several languages, the one in the language of the book.
func (r *row) chosen(t Target) []summary {
	if !r.translations {
		return r.summaries
	}
	for _, code := range []string{t.Standard.Identity(t.Record).Language, r.summaries[0].presumed} {
		wanted, known := model.LanguageByCode(code)
		for i, s := range r.summaries {
			if stated, _ := model.LanguageByCode(s.language); known && stated.Code == wanted.Code {
				return r.summaries[i : i+1]
			}
		}
	}
	return r.summaries[:1]
}
