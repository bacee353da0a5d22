package feed

import (
	"slices"
	"time"

	"epitome/formats/feed/internal/match"
	"epitome/model"
)

// Planner is a [Catalogue] that hears of all the questions before the first, and so can put many in one request.
type Planner interface {
	Catalogue
	// Keys returns the kinds of key that it finds records by.
	Keys() []Key
	// Expect gives the likely questions about each record, in the order of the records.
	Expect(records [][]Query)
	// TimeLeft is how long those that are left should take, or 0 if it cannot tell yet.
	TimeLeft() time.Duration
}

// A wanting is a record that one catalogue may be asked about.
type wanting struct {
	record, source int
	questions      []match.Question
	// keys lead to the rows of the files, which may spare the catalogue its questions.
	keys []match.RecordKey
}

// kindsFor returns the kinds of key to ask a catalogue by.
func (im *Import) kindsFor(c Catalogue) []Key {
	known := []Key{ByISBN, im.options.Key}
	if planner, isPlanner := c.(Planner); isPlanner {
		known = planner.Keys()
	}
	return slices.DeleteFunc(im.options.Key.Kinds(), func(kind Key) bool { return !slices.Contains(known, kind) })
}

// wants returns what each [Planner] may be asked about a record.
func (im *Import) wants(t match.Target, keys []match.RecordKey) []wanting {
	var all []wanting
	for from, c := range im.catalogues {
		if _, isPlanner := c.(Planner); !isPlanner || !im.needsSummary(t) {
			continue
		}
		if questions := match.QuestionsAbout(t, im.kindsFor(c)); len(questions) > 0 {
			all = append(all, wanting{record: t.Number, source: from, questions: questions, keys: keys})
		}
	}
	return all
}

// plan tells each [Planner] what to expect.
func (im *Import) plan() {
	for from, records := range im.expected() {
		if planner, isPlanner := im.catalogues[from].(Planner); isPlanner {
			planner.Expect(records)
		}
	}
}

// expected returns, for each source, the queries about each record.
func (im *Import) expected() [][][]Query {
	im.mu.Lock()
	defer im.mu.Unlock()
	slices.SortFunc(im.wanting, func(a, b wanting) int { return a.record - b.record })
	bySource := make([][][]Query, len(im.catalogues))
	for _, w := range im.wanting {
		isEarlier := func(l match.Lead) bool { return l.Doubt.IsZero() && int(im.rows.At(l.Row).source) < w.source }
		if slices.ContainsFunc(im.index.LeadsTo(w.keys, im.isOfSheet), isEarlier) {
			continue
		}
		var queries []Query
		for _, q := range im.index.Sift(w.questions) {
			if im.isWorthAsking(q) {
				queries = append(queries, Query(q.Query()))
			}
		}
		bySource[w.source] = append(bySource[w.source], queries)
	}
	im.wanting = nil
	return bySource
}

// TimeLeft says how long the catalogues should take to answer, once that can be told. It does not wait for them.
func (im *Import) TimeLeft() model.Message {
	var left time.Duration
	for _, c := range im.catalogues {
		if planner, isPlanner := c.(Planner); isPlanner {
			left += planner.TimeLeft()
		}
	}
	return timeLeft(left)
}

func timeLeft(left time.Duration) model.Message {
	minutes := int(left.Round(time.Minute) / time.Minute)
	switch {
	case left == 0:
		return model.Message{}
	case left < time.Minute:
		return model.Say("less than a minute left", "il reste moins d'une minute")
	case minutes < 60:
		return model.Say("about %d min left", "il reste environ %d min", minutes)
	}
	return model.Say("about %d h %d min left", "il reste environ %d h %d min", minutes/60, minutes%60)
}
