package review

import (
	"cmp"
	"hash/maphash"
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/session"
)

// A proposal is a change to one record that waits for a decision.
type proposal struct {
	session.Change
	// base is the record that the edits were worked out for.
	base fingerprint
	// count is of fixes, replacements or summaries.
	count int
	// source says where a summary comes from, and remark what to know of it.
	source, remark model.Message
	// doubt says why the summary may be for another record. Only a person who has seen it accepts such a one.
	doubt model.Message
	// origin is nil for a fix or a replacement.
	origin *origin
	state  proposalState
}

type proposalState int8

const (
	waiting proposalState = iota
	accepted
	skipped
	// lapsed is a proposal whose record has changed so that it no longer applies.
	lapsed
)

// A fingerprint tells whether a record is still the same, without keeping it.
type fingerprint uint64

var fingerprintSeed = maphash.MakeSeed()

func fingerprintOf(r model.Record) fingerprint {
	var hash maphash.Hash
	hash.SetSeed(fingerprintSeed)
	for _, f := range r.Fields {
		maphash.WriteComparable(&hash, [...]string{f.Tag, f.Ind1, f.Ind2, f.Value})
		for _, sub := range f.Subfields {
			maphash.WriteComparable(&hash, sub)
		}
	}
	return fingerprint(hash.Sum64())
}

// fingerprintOfItem is 0 for a record that could not be read.
func fingerprintOfItem(item session.Item) fingerprint {
	if item.Entry == nil {
		return 0
	}
	return fingerprintOf(item.Whole().Record)
}

// Review is a proposal as it would change its record now.
type Review struct {
	// Item is the whole record as it stands, and Proposed as it would be.
	session.Item
	Proposed model.Record
	Edits    []model.Edit
	// Source is zero for a fix or a replacement.
	Source model.Message

	// Doubt says why the summary may be for another record, if so.
	Doubt  model.Message
	remark model.Message
	// rivals counts the other texts for this record that are still to be shown.
	rivals int
}

// review works a proposal out for its record as it is now, and reports false if it no longer
// applies. It changes nothing but the proposal, and is safe in any goroutine.
func (q *Queue) review(r session.Reader, p *proposal, item session.Item) (Review, bool) {
	if item.Entry == nil || !leaveAlone(r, item).IsZero() {
		return Review{}, false
	}
	item = item.Whole()
	if now := fingerprintOf(item.Record); now != p.base {
		if q.revise == nil {
			return Review{}, false
		}
		revised, count := q.revise(item)
		if count == 0 {
			return Review{}, false
		}
		p.Edits, p.base, p.count = model.Diff(item.Record, revised), now, count
	}
	proposed, applies := item.Record.Apply(p.Edits...)
	review := Review{Item: item, Proposed: proposed, Edits: p.Edits, Source: p.source, Doubt: p.doubt, remark: p.remark}
	return review, applies
}

// leaveAlone says why a record takes no change but by hand, if so.
func leaveAlone(r session.Reader, item session.Item) model.Message {
	return cmp.Or(r.Locked(item), item.Entry.Doubt())
}

// Findings returns those on the record as the proposal at hand would leave it.
func (q *Queue) Findings() []model.Finding {
	after := q.Current.Item
	after.Record = q.Current.Proposed
	return q.session.Check(after, model.CheckOptions{})
}

// Remarks returns what there is to know besides some findings: how the summary was adapted, and what the standard
// asks of someone who changes one that is there.
func (r Review) Remarks(findings []model.Finding) []model.Message {
	remarks := []model.Message{r.remark}
	// The sources repeat the findings in their remark.
	if slices.ContainsFunc(findings, func(f model.Finding) bool {
		return strings.HasPrefix(r.remark.Error(), string(f.Rule)+":")
	}) {
		remarks = nil
	}
	isChanged := func(i int) bool { return !slices.ContainsFunc(r.Proposed.Fields, r.Record.Fields[i].Equal) }
	notice := r.Standard.Notice(r.Record)
	isGiven := len(remarks) > 0 && strings.Contains(r.remark.Error(), notice.Error())
	if !isGiven && slices.ContainsFunc(r.Standard.Abstracts(r.Record), isChanged) {
		remarks = append(remarks, notice)
	}
	return slices.DeleteFunc(remarks, model.Message.IsZero)
}

// Display returns what a reader would see of the new summaries.
func (r Review) Display(options model.DisplayOptions) []model.Paragraph {
	added := r.NewSummaries()
	return slices.DeleteFunc(r.Standard.Display(r.Proposed, options), func(p model.Paragraph) bool {
		return !slices.Contains(added, p.Field)
	})
}

// NewSummaries returns the indexes in Proposed of the summaries that the record does not have as they are.
func (r Review) NewSummaries() []int {
	return slices.DeleteFunc(r.Standard.Abstracts(r.Proposed), func(i int) bool {
		return slices.ContainsFunc(r.Record.Fields, r.Proposed.Fields[i].Equal)
	})
}

// Comparison returns the edits whose difference is worth reading: all but a first summary, which is read whole.
// A summary that would stand beside others is compared with the last of them.
func (r Review) Comparison() (edits []model.Edit, isBeside bool) {
	old := r.Standard.Abstracts(r.Record)
	added := r.NewSummaries()
	if len(old) > 0 && len(added) == 1 && len(r.Standard.Abstracts(r.Proposed)) > len(old) && !r.Source.IsZero() {
		last := old[len(old)-1]
		return []model.Edit{{Old: r.Record.Fields[last : last+1], New: r.Proposed.Fields[added[0] : added[0]+1]}}, true
	}
	return slices.DeleteFunc(slices.Clone(r.Edits), func(e model.Edit) bool {
		return len(old) == 0 && len(e.Old) == 0 && e.New[0].Tag == r.Standard.Field().Tag
	}), false
}

// Warning asks the person to check a doubtful match. It is zero for any other.
func (r Review) Warning() model.Message {
	if r.Doubt.IsZero() {
		return model.Message{}
	}
	warning := model.Say(
		"Doubtful match: %s. Accept it only if it belongs on this record.",
		"Rapprochement douteux : %s. N'acceptez que s'il s'agit bien de cette notice.", r.Doubt)
	if r.rivals == 0 {
		return warning
	}
	return model.Say(
		"%s Skip it to see the next text for this record (%d more).",
		"%s Passez-le pour voir le texte suivant pour cette notice (encore %d).", warning, r.rivals)
}
