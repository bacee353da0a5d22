package catalogue

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"epitome/formats/feed"
	"epitome/formats/internal/sru"
	"epitome/formats/internal/web"
	"epitome/model"
)

// A server is left in peace after so many failures in a row: few if it cannot be reached, since each takes long.
const (
	mostSilences = 3
	mostFailures = 20
)

// SRURun asks an SRU catalogue about many records. It keeps the answers until the run is over, so that one
// that is interrupted goes on where it stopped, and it stops asking a server that keeps failing.
type SRURun struct {
	client *SRUClient
	asked  atomic.Int64

	mu     sync.Mutex
	memory *sru.Memory
	// earlier counts the answers that an earlier run left, and trouble says why answers cannot be kept.
	earlier int
	trouble error
	// silences and failures count those in a row; gaveUp is the last of too many.
	silences, failures int
	gaveUp             error
	// incomplete says that some answer is not known.
	incomplete bool
}

var errNoFolder = model.Say("there is no home folder", "il n'y a pas de dossier personnel")

// Run starts or takes up the run of a name, such as the path of the records. Its answers are kept in a folder.
func (c *SRUClient) Run(folder, name string) *SRURun {
	r := &SRURun{client: c, trouble: errNoFolder}
	if folder != "" {
		r.memory, r.trouble = sru.OpenMemory(folder, c.server, name)
	}
	if r.memory != nil {
		r.earlier = r.memory.Len()
	}
	return r
}

// Name implements [feed.Catalogue].
func (r *SRURun) Name() string { return r.client.Name() }

// Credit implements [feed.Catalogue].
func (r *SRURun) Credit() string { return r.client.Credit() }

// Ask implements [feed.Catalogue]. It never goes by a title, which only a person can judge.
func (r *SRURun) Ask(ctx context.Context, q feed.Query) ([]feed.Found, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	found, err := r.client.ask(ctx, q, r.search)
	r.asked.Add(1)
	if err != nil {
		r.incomplete = true
	}
	return found, err
}

// Asked counts the records asked about so far. It does not wait for the question under way.
func (r *SRURun) Asked() int { return int(r.asked.Load()) }

func notAsked(last error) error {
	return model.Say(
		"not asked, after several failures in a row: %s",
		"non interrogé, après plusieurs échecs de suite : %s",
		last)
}

func (r *SRURun) search(ctx context.Context, query string) (sru.Result, error) {
	if r.memory != nil {
		if records, known := r.memory.Recall(query); known {
			// Failures that were far apart in the first run would otherwise be in a row in the second.
			r.silences, r.failures = 0, 0
			return sru.Result{Records: records}, nil
		}
	}
	if r.gaveUp != nil {
		return sru.Result{}, notAsked(r.gaveUp)
	}
	result, err := r.client.searchAll(ctx, query)
	if err != nil {
		r.countFailure(err)
		return result, err
	}
	r.silences, r.failures = 0, 0
	if result.Gap == nil && r.memory != nil && r.trouble == nil {
		r.trouble = r.memory.Keep(query, result.Records)
	}
	return result, nil
}

func (r *SRURun) countFailure(err error) {
	r.failures++
	if failure, ok := errors.AsType[*web.Error](err); ok && failure.Passing {
		r.silences++
	}
	if r.silences >= mostSilences || r.failures >= mostFailures {
		r.gaveUp = err
	}
}

// Opening says what there is to know before the run, if anything.
func (r *SRURun) Opening() model.Message {
	if r.earlier == 0 {
		return model.Message{}
	}
	return model.Say(
		"%s: going on from an earlier run, with %s",
		"%s : reprise d'une exécution précédente, avec %s",
		r.Name(), model.Count(r.earlier, "answer known", "answers known", "réponse connue", "réponses connues"))
}

// Close ends the run. The answers are forgotten if it is over and none is missing, so that the next run hears of
// what the catalogue has gained. Otherwise it says what became of them.
func (r *SRURun) Close(over bool) model.Message {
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
			"the answers of %s are kept for a week: the same import will go on where this one stopped",
			"les réponses de %s sont gardées une semaine : le même import reprendra où celui-ci s'est arrêté",
			r.Name())
	}
	return model.Message{}
}
