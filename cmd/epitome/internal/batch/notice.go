package batch

import (
	"slices"
	"sync"

	"epitome/formats"
	"epitome/model"
)

// A holdersNotice is what a standard asks of someone who changes a summary that
// other libraries share. It is gathered on every core, and given once.
type holdersNotice struct {
	mu sync.Mutex
	// text is the notice on the first record that has one, which is number first.
	text    model.Message
	first   int
	name    model.Message
	records int
}

// add takes note of a record that is about to become revised.
func (n *holdersNotice) add(e *formats.Entry, revised model.Record) {
	std, stored := e.Standard(), e.Record()
	text := std.Notice(stored)
	isChanged := func(i int) bool { return !slices.ContainsFunc(revised.Fields, stored.Fields[i].Equal) }
	if text.IsZero() || !e.Locked().IsZero() {
		return
	}
	abstracts := std.Abstracts(stored)
	if len(std.Abstracts(revised)) >= len(abstracts) && !slices.ContainsFunc(abstracts, isChanged) {
		return
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	n.records++
	if n.first == 0 || e.Number() < n.first {
		n.text, n.first, n.name = text, e.Number(), e.Name()
	}
}

func (r *Run) giveNotice(n *holdersNotice) {
	switch n.records {
	case 0:
	case 1:
		r.Console.Tell(model.Say("%s: %s", "%s : %s", n.name, n.text))
	default:
		others := model.Count(n.records-1, "other record", "other records", "autre notice", "autres notices")
		r.Console.Tell(model.Say(
			"%s: %s The same goes for %s.",
			"%s : %s Il en va de même pour %s.", n.name, n.text, others))
	}
}
