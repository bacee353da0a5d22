package catalogue

import (
	"slices"
	"time"

	"epitome/formats/internal/lookup"
)

const (
	// recordsAtOnce is where a run starts. No server is known to state a limit.
	recordsAtOnce = 20
	// answersToGrow is how many requests in a row must succeed before one twice as large is tried again.
	answersToGrow = 10
)

// An agenda is the questions that a run expects, in the order of the records. It says which to put in one request.
type agenda struct {
	items []agendaItem
	// places finds an item by the text of its question.
	places map[string]int
	// followUps says, by their texts, which questions only ever come after another about the same record.
	followUps map[string]bool
	// held has the answers that came ahead of their turn, and could not be kept on disk.
	held map[string][]lookup.Record
	// done counts the items that were answered or failed, which took so long.
	done  int
	spent time.Duration

	// size is how many records a request is about, and streak how many have succeeded at that size.
	size, streak int
	// isWary says that the server may be down, so that questions go alone until one is answered.
	isWary bool
}

type agendaItem struct {
	question
	// record is the place of the first that it is about.
	record int
	isDone bool
}

// A batch is the questions of one request, about so many records.
type batch struct {
	questions []question
	records   int
}

func newAgenda() *agenda {
	return &agenda{places: map[string]int{}, held: map[string][]lookup.Record{}, size: recordsAtOnce}
}

func (a *agenda) has(q question) bool {
	_, isExpected := a.places[q.text]
	return isExpected
}

func (a *agenda) add(q question, record int) {
	if !a.has(q) {
		a.places[q.text] = len(a.items)
		a.items = append(a.items, agendaItem{question: q, record: record})
	}
}

// batchFrom returns a question with as many of the next ones as a request should hold.
func (a *agenda) batchFrom(first question, s service) batch {
	b := batch{questions: []question{first}, records: 1}
	at, isExpected := a.places[first.text]
	if !isExpected || a.isWary || a.size == 1 {
		return b
	}
	record := a.items[at].record
	for _, item := range a.items[at+1:] {
		if item.isDone {
			continue
		}
		more := slices.Concat(b.questions, []question{item.question})
		if item.record != record && b.records == a.size || !s.holds(more) {
			break
		}
		b.questions = more
		if item.record != record {
			record = item.record
			b.records++
		}
	}
	return b
}

func (a *agenda) answered(b batch) {
	a.markDone(b)
	a.isWary = false
	a.streak++
	if a.streak == answersToGrow {
		a.size, a.streak = min(2*a.size, recordsAtOnce), 0
	}
}

// failed halves the next request. A silence takes long, so the next question then goes alone.
func (a *agenda) failed(b batch, isSilence bool) {
	a.streak = 0
	if len(b.questions) > 1 {
		a.size, a.isWary = max(b.records/2, 1), isSilence
		return
	}
	// The fault is in this question or in the server, and was not in the size.
	a.markDone(b)
	a.size, a.isWary = recordsAtOnce, true
}

func (a *agenda) markDone(b batch) {
	for _, q := range b.questions {
		if at, isExpected := a.places[q.text]; isExpected && !a.items[at].isDone {
			a.items[at].isDone = true
			a.done++
		}
	}
}

// timeLeft takes the time of one more exchange, and goes by the pace so far.
func (a *agenda) timeLeft(spent time.Duration) time.Duration {
	a.spent += spent
	if a.done == 0 {
		return 0
	}
	return a.spent / time.Duration(a.done) * time.Duration(len(a.items)-a.done)
}
