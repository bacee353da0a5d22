package match

import (
	"slices"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// A Question is some numbers of one kind that a catalogue can be asked about at once.
type Question struct {
	Numbers []source.Number
	// Doubt says why the numbers do not lead to this record alone.
	Doubt model.Message
	// IsOfOtherEdition says that the numbers are not the record's own.
	IsOfOtherEdition bool
}

// Query returns the question as a catalogue takes it.
func (q Question) Query() source.Query { return source.QueryOf(q.Numbers...) }

// QuestionsAbout returns what a record can be looked up by, in the order in which to try it: its
// ISBNs together, then each of its other numbers, and last the ISBNs of its other editions.
func QuestionsAbout(t Target, kinds []source.Key) []Question {
	own, ofOtherEditions := source.NumbersOf(t.Standard, t.Record, kinds)
	isbns := source.ISBNsOf(t.Standard, t.Record)
	var questions []Question
	for i, n := range own {
		switch {
		case i > 0 && n.Kind == source.ByISBN && slices.Contains(isbns, model.ISBN(n.Text)):
			questions[0].Numbers = append(questions[0].Numbers, n)
		case n.Kind != source.ByID || i == len(own)-1: // of the ids, the PPN where there is one
			questions = append(questions, Question{Numbers: []source.Number{n}})
		}
	}
	if len(ofOtherEditions) > 0 {
		questions = append(questions, Question{Numbers: ofOtherEditions, IsOfOtherEdition: true})
	}
	return questions
}

// Sift leaves out of some questions the numbers that records with other titles share.
// If the record has no other of its own, it keeps the first question whole, with that doubt.
func (x *Index) Sift(questions []Question) []Question {
	var sifted []Question
	var doubt model.Message
	isShared := func(n source.Number) bool {
		why := x.doubtOn(keyOf(n), n.Text)
		if !why.IsZero() {
			doubt = why
		}
		return !why.IsZero()
	}
	for _, q := range questions {
		if !q.IsOfOtherEdition {
			q.Numbers = slices.DeleteFunc(slices.Clone(q.Numbers), isShared)
		}
		if len(q.Numbers) > 0 {
			sifted = append(sifted, q)
		}
	}
	if !doubt.IsZero() && (len(sifted) == 0 || sifted[0].IsOfOtherEdition) {
		return []Question{{Numbers: questions[0].Numbers, Doubt: doubt}}
	}
	return sifted
}

// DoubtOn says why an answer that has some numbers may not be for the record, if so.
func (q Question) DoubtOn(found []source.Number) model.Message {
	for _, n := range q.Numbers {
		if q.IsOfOtherEdition && slices.Contains(found, n) {
			return otherEdition(n.Text, recordCitesIt)
		}
	}
	return q.Doubt
}
