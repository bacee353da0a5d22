package plain

import (
	"os"
	"slices"
	"strings"
	"syscall"

	"epitome/model"
	"epitome/tui/internal/session"
)

// follow waits for the session's jobs and puts its questions, until it has neither.
func (d *dialogue) follow() {
	for !d.isOver() && d.await(func() bool { return true }) {
		next, q := d.Opener.Session(), d.Question()
		switch {
		case next != d.Session:
			d.Session, d.reviews = next, d.reviews.Next(next)
		case q != nil:
			d.put(q)
		default:
			return
		}
	}
}

// await goes on with the session's work until it has no job and a condition holds. It reports
// false if a signal came first; closing the session still lets a save end.
func (d *dialogue) await(isMet func() bool) bool {
	received := d.Tasks.Await(isMet, d.signals)
	if received != nil {
		d.stopAt(received)
	}
	return received == nil
}

// complete waits for the end of a scan.
func (d *dialogue) complete(scan *session.Scan) bool {
	return d.await(func() bool { return scan.Done })
}

// run starts some work, and waits until that calls back.
func (d *dialogue) run(start func(then func())) bool {
	isDone := false
	start(func() { isDone = true })
	return d.await(func() bool { return isDone })
}

func (d *dialogue) stopAt(received os.Signal) { d.stopped = int(received.(syscall.Signal)) }

func (d *dialogue) put(q *session.Question) {
	d.report()
	switch {
	case !q.Placeholder.IsZero():
		d.tell(q.Spoken)
		line, _ := d.read("> ")
		if strings.TrimSpace(line) == "" {
			d.Dismiss(q)
		} else {
			d.Reply(q, strings.TrimSpace(line))
		}
	case !q.Listing.IsZero():
		d.tell(q.Text)
		for line := range strings.Lines(strings.TrimSpace(q.Listing.In(d.display.Lang))) {
			d.say("%s", "%s", line)
		}
		d.Dismiss(q)
	default:
		d.putChoice(q)
	}
}

func (d *dialogue) putChoice(q *session.Question) {
	spoken := q.Spoken
	if spoken.IsZero() {
		d.tell(q.Text)
		d.readVersions(q.Versions)
		spoken = howToAnswer(q.Answers)
	}
	var words []string
	for _, a := range q.Answers {
		words = append(words, a.Words.In(model.English)+" "+a.Words.In(model.French))
	}
	usual := slices.IndexFunc(q.Answers, func(a session.Answer) bool { return a.IsUsual })
	chosen := d.ask(spoken, usual, words...)
	switch {
	case d.isOver():
	case chosen < 0:
		d.Dismiss(q)
	default:
		d.Choose(q, chosen)
	}
}

func (d *dialogue) readVersions(versions []session.Version) {
	for _, v := range versions {
		if len(v.Fields) == 0 {
			d.say("%s: %s", "%s : %s", v.Name, session.Deleted)
		}
		for _, f := range v.Fields {
			d.say("%s: %s", "%s : %s", v.Name, session.Spell(f))
		}
	}
}

func howToAnswer(answers []session.Answer) model.Message {
	var said model.Message
	for _, a := range answers {
		word := model.Say(
			strings.Fields(a.Words.In(model.English))[0],
			strings.Fields(a.Words.In(model.French))[0])
		if a.IsUsual {
			word = model.Say("%s, or just Enter,", "%s, ou seulement Entrée,", word)
		}
		said = model.Say("%s Type %s for “%s”.", "%s Tapez %s pour « %s ».", said, word, a.Name)
	}
	return said
}
