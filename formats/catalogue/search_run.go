package catalogue

import (
	"context"
	"errors"
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"epitome/formats/feed"
	"epitome/formats/internal/lookup"
	"epitome/formats/internal/web"
	"epitome/model"
)

// A server is left in peace after so many failures in a row: few if it cannot be reached, since each takes long.
const (
	mostSilences = 3
	mostFailures = 20
)

// SearchRun asks a catalogue about many records. It keeps the answers until the run is over, so that one
// that is interrupted goes on where it stopped, and it stops asking a server that keeps failing.
type SearchRun struct {
	client *Searcher
	asked  atomic.Int64
	// left is a [time.Duration].
	left atomic.Int64

	mu     sync.Mutex
	memory *lookup.Memory
	agenda *agenda
	// earlier counts the answers that an earlier run left, and trouble says why answers cannot be kept.
	earlier int
	trouble error
	// silences and failures count those in a row; gaveUp is the last of too many.
	silences, failures int
	gaveUp             error
	// incomplete says that some answer is not known.
	incomplete bool
}

// SRURun is the [SearchRun] of an SRU catalogue.
//
// Deprecated: use [SearchRun].
type SRURun = SearchRun

var errNoFolder = model.Say("there is no home folder", "il n'y a pas de dossier personnel")

// Run starts or takes up the run of a name, such as the path of the records. Its answers are kept in a folder.
func (c *Searcher) Run(folder, name string) *SearchRun {
	r := &SearchRun{client: c, trouble: errNoFolder, agenda: newAgenda()}
	if folder != "" {
		r.memory, r.trouble = lookup.OpenMemory(folder, c.settings.URL, c.settings.Schema, name)
	}
	if r.memory != nil {
		r.earlier = r.memory.Len()
	}
	return r
}

// Name implements [feed.Catalogue].
func (r *SearchRun) Name() string { return r.client.Name() }

// Credit implements [feed.Catalogue].
func (r *SearchRun) Credit() string { return r.client.Credit() }

// Keys implements [feed.Planner].
func (r *SearchRun) Keys() []feed.Key { return r.client.service.keys() }

// Expect implements [feed.Planner].
func (r *SearchRun) Expect(records [][]feed.Query) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.agenda.followUps = map[string]bool{}
	for record, queries := range records {
		for i, query := range queries {
			for _, q := range r.client.service.questions(query) {
				wasFollowUp, isKnown := r.agenda.followUps[q.text]
				r.agenda.followUps[q.text] = i > 0 && (wasFollowUp || !isKnown)
				if r.memory == nil || !r.memory.Has(q.text) {
					r.agenda.add(q, record)
				}
			}
		}
	}
}

// TimeLeft implements [feed.Planner]. It does not wait for the question under way.
func (r *SearchRun) TimeLeft() time.Duration { return time.Duration(r.left.Load()) }

// Ask implements [feed.Catalogue]. It never goes by a title, which only a person can judge.
func (r *SearchRun) Ask(ctx context.Context, q feed.Query) ([]feed.Found, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	found, err := r.client.ask(ctx, q, r.search)
	if !r.isFollowUp(q) {
		r.asked.Add(1)
	}
	if err != nil {
		r.incomplete = true
	}
	return found, err
}

// isFollowUp reports a query that is not the first about its record.
func (r *SearchRun) isFollowUp(q feed.Query) bool {
	questions := r.client.service.questions(q)
	return len(questions) > 0 && r.agenda.followUps[questions[0].text]
}

// Asked counts the records asked about so far. It does not wait for the question under way.
func (r *SearchRun) Asked() int { return int(r.asked.Load()) }

func notAsked(last error) error {
	return model.Say(
		"not asked, after several failures in a row: %s",
		"non interrogé, après plusieurs échecs de suite : %s",
		last)
}

func (r *SearchRun) search(ctx context.Context, q question) (lookup.Result, error) {
	if records, known := r.recall(q); known {
		// Failures that were far apart in the first run would otherwise be in a row in the second.
		if !r.agenda.has(q) {
			r.silences, r.failures = 0, 0
		}
		return lookup.Result{Records: records}, nil
	}
	if r.gaveUp != nil {
		return lookup.Result{}, notAsked(r.gaveUp)
	}
	start := time.Now()
	result, err := r.fetch(ctx, q)
	if err != nil {
		r.countFailure(err)
	} else {
		r.silences, r.failures = 0, 0
	}
	r.left.Store(int64(r.agenda.timeLeft(time.Since(start))))
	return result, err
}

func (r *SearchRun) recall(q question) ([]lookup.Record, bool) {
	if records, isHeld := r.agenda.held[q.text]; isHeld {
		delete(r.agenda.held, q.text)
		return records, true
	}
	if r.memory == nil {
		return nil, false
	}
	return r.memory.Recall(q.text)
}

// fetch puts a question along with those that follow it. Only a question that fails by itself has failed:
// a request may be too long for the server, or spoilt by another question in it.
func (r *SearchRun) fetch(ctx context.Context, q question) (lookup.Result, error) {
	for {
		batch := r.agenda.batchFrom(q, r.client.service)
		result, err := r.client.service.fetch(ctx, batch.questions)
		switch {
		case ctx.Err() != nil && err != nil:
			return lookup.Result{}, err
		case err == nil && result.Gap == nil:
			r.agenda.answered(batch)
			answers := shareOut(result.Records, batch.questions)
			r.keep(answers)
			delete(r.agenda.held, q.text)
			return lookup.Result{Records: answers[q.text]}, nil
		}
		r.agenda.failed(batch, isSilence(err))
		if len(batch.questions) == 1 {
			return result, err
		}
	}
}

// shareOut gives each question the records that really have its number.
func shareOut(records []lookup.Record, questions []question) map[string][]lookup.Record {
	all := read(records)
	answers := map[string][]lookup.Record{}
	for _, q := range questions {
		var own []lookup.Record
		for _, record := range all {
			if record.answers(q.query) {
				own = append(own, record.sent)
			}
		}
		answers[q.text] = own
	}
	return answers
}

func (r *SearchRun) keep(answers map[string][]lookup.Record) {
	if r.memory != nil && r.trouble == nil {
		r.trouble = r.memory.Keep(answers)
	}
	if r.memory == nil || r.trouble != nil {
		maps.Copy(r.agenda.held, answers)
	}
}

// isSilence reports a server that cannot be reached, or says "not now".
func isSilence(err error) bool {
	failure, ok := errors.AsType[*web.Error](err)
	return ok && failure.Passing
}

func (r *SearchRun) countFailure(err error) {
	r.failures++
	if isSilence(err) {
		r.silences++
	}
	if r.silences >= mostSilences || r.failures >= mostFailures {
		r.gaveUp = err
	}
}

// Opening says what there is to know before the run, if anything.
func (r *SearchRun) Opening() model.Message {
	if r.earlier == 0 {
		return model.Message{}
	}
	return model.Say(
		"%s: resuming an earlier run, with %s",
		"%s : reprise d'une exécution précédente, avec %s",
		r.Name(), model.Count(r.earlier, "answer known", "answers known", "réponse connue", "réponses connues"))
}

// Close ends the run. The answers are forgotten if it is over and none is missing, so that the next run hears of
// what the catalogue has gained. Otherwise it says what became of them.
func (r *SearchRun) Close(over bool) model.Message {
	r.mu.Lock()
	defer r.mu.Unlock()
	memory := r.memory
	r.memory = nil
	isNeeded := !over || r.incomplete
	isKept := memory != nil && isNeeded && memory.Len() > 0
	if memory != nil && !isKept {
		_ = memory.Forget() // a file that stays is swept when it is a week old
	}
	switch {
	case isNeeded && r.trouble != nil:
		return model.Say(
			"the answers of %s could not be kept, so another run will ask again: %s",
			"les réponses de %s n'ont pas pu être gardées ; une autre exécution les redemandera : %s",
			r.Name(), r.trouble)
	case isKept:
		return model.Say(
			"the answers of %s are kept for a week: run the same import again to resume it",
			"les réponses de %s sont gardées une semaine : relancez le même import pour le reprendre",
			r.Name())
	}
	return model.Message{}
}
