package alma

import (
	"strconv"
	"sync"
	"time"

	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
	"epitome/model"
)

const (
	// reserve is the part of the daily quota that is left to the library's other programs.
	reserve = 1000
	// lastReserve is lower, so that a record that was sent can still be read back.
	lastReserve = reserve - 100
	// longRun is the number of calls from which a run is announced.
	longRun = 10
	// countLasts is how long a count is believed, since an editor may stay open until the quota is renewed.
	countLasts = time.Minute
)

// A quota is what Alma last said was left of the day's calls.
type quota struct {
	mu        sync.Mutex
	remaining int
	said      time.Time
}

func (q *quota) note(answer web.Response) {
	remaining, err := strconv.Atoi(answer.Header.Get("X-Exl-Api-Remaining"))
	if err != nil {
		return
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	q.remaining, q.said = remaining, time.Now()
}

func (q *quota) left() (calls int, isKnown bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.remaining, time.Since(q.said) < countLasts
}

// spare fails unless more than keep calls are left.
func (c *client) spare(keep int) error {
	left, isKnown := c.quota.left()
	if !isKnown || left > keep {
		return nil
	}
	return &system.Error{Reach: system.OfSetUp, IsUnsent: true, Reason: model.Say(
		"@%s has only %s calls to Alma left today, which are kept for the library's other programs; go on tomorrow",
		"il ne reste aujourd'hui à @%s que %s appels à Alma, laissés aux autres programmes de la bibliothèque ; "+
			"reprenez demain", c.name, model.Number(left))}
}

// Cost implements [system.Metered].
func (l *library) Cost(work system.Work) model.Message {
	pages := (work.Listed + pageSize - 1) / pageSize
	if l.set != nil {
		pages = 1 + 2*pages // the set, and for each page its members and their records
	}
	const callsToSave = 3 // read, write and read back
	calls := work.Read + callsToSave*work.Saved
	if work.Listed > 0 {
		calls += pages
	}
	if calls < longRun {
		return model.Message{}
	}
	cost := model.Say(
		"reading %s records takes about %s calls to Alma",
		"lire %s notices demande environ %s appels à Alma", model.Number(work.Listed+work.Read), model.Number(calls))
	if work.Saved > 0 {
		cost = model.Say(
			"saving takes about %s calls to Alma",
			"enregistrer demande environ %s appels à Alma", model.Number(calls))
	}
	if l.network != nil && work.Listed == 0 {
		cost = model.Say(
			"%s, and up to as many with the key of @%s",
			"%s, et jusqu'à autant avec la clé de @%s", cost, l.network.name)
	}
	left, isKnown := l.own.quota.left()
	switch {
	case !isKnown:
		return cost
	case left-calls < reserve:
		return model.Say(
			"%s; only %s are left today, so it will stop early, leaving %s for other programs",
			"%s ; il n'en reste que %s aujourd'hui, l'opération s'arrêtera donc avant la fin, "+
				"pour en laisser %s aux autres programmes",
			cost, model.Number(left), model.Number(reserve))
	}
	return model.Say("%s; %s are left today", "%s ; il en reste %s aujourd'hui", cost, model.Number(left))
}
