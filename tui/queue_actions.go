package tui

import (
	"strings"

	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
)

var (
	importTitle = model.Say("Import summaries", "Importer des résumés")
	aboutImport = model.Say(
		"From which file or catalogue? ONIX, CSV, TSV, XLSX and files of records are read. "+
			"Flags of the import command may follow, such as --key id.",
		"Depuis quel fichier ou catalogue ? L'ONIX, le CSV, le TSV, le XLSX et les fichiers de notices sont lus. "+
			"Des options de la commande import peuvent suivre, comme --key id.")
	aboutExisting = model.Say(
		"What of the records that have a summary already? You will see each proposal first.",
		"Que faire des notices qui ont déjà un résumé ? Chaque proposition vous sera d'abord montrée.")
	noReview = model.Say("There is no review to go on with.", "Il n'y a aucune relecture à reprendre.")
)

func (e *editor) askImport() {
	if !e.MayImport() {
		return
	}
	e.askLine(prompt{
		title:       importTitle,
		about:       aboutImport,
		placeholder: model.Say("a file, or @NAME", "un fichier, ou @NOM"),
		completion:  &completion{opener: e.Opener},
		accept:      e.askAboutExisting,
	})
}

func (e *editor) askAboutExisting(request string) {
	if strings.Contains(request, " --existing") {
		e.goThrough(e.Import(request))
		return
	}
	choice := func(existing feed.Existing, name model.Message) answer {
		return answer{name: name, run: func() { e.goThrough(e.Import(request + " --existing " + string(existing))) }}
	}
	e.ask(importTitle, aboutExisting,
		choice(feed.Keep, model.Say("Leave them alone", "Ne pas y toucher")),
		choice(feed.Replace, model.Say("Propose to replace it", "Proposer de le remplacer")),
		choice(feed.Add, model.Say("Propose to add another", "Proposer d'en ajouter un autre")))
}

// preview gathers a fix or a replacement, and lists its changes before any is made.
func (e *editor) preview(q *session.Queue, scan *session.Scan) {
	e.await(scan, never, func() {
		switch {
		case !scan.IsWhole():
		case q.IsFinished():
			e.Say(q.Outcome())
		default:
			e.openQueue(q).showList()
			if !q.Caution().IsZero() {
				e.Warn(q.Caution())
			}
		}
	})
}

func (e *editor) goThrough(q *session.Queue) { e.obey(e.openQueue(q).showNext()) }

func (e *editor) resumeReview() {
	q := e.Queue()
	switch {
	case q != nil:
		q.Resume()
		e.goThrough(q)
	case e.unconcluded != nil:
		e.concludeReview(e.unconcluded)
	default:
		e.Say(noReview)
	}
}

func (e *editor) openQueue(q *session.Queue) *queuePanel {
	p := &queuePanel{theme: e.theme, session: e.Session, queue: q, display: e.display.options}
	p.acceptRest = func() { e.acceptRest(p) }
	p.conclude = func() { e.concludeReview(q) }
	p.leave = func() { e.leaveReview(q) }
	e.panel = p
	return p
}

func (e *editor) acceptRest(p *queuePanel) {
	q := p.queue
	wasWhole := p.list != nil && !q.IsImport() && q.Progress().IsZero()
	e.await(q.AcceptRest(), never, func() {
		if !wasWhole || !q.HasAccepted() {
			e.obey(p.showNext())
			return
		}
		e.panel = nil
		e.Say(model.Say("%s %s takes it back.", "%s %s annule le tout.", q.Outcome(), e.keys.nameOf(undoAction)))
	})
}

func (e *editor) leaveReview(q *session.Queue) {
	q.Leave()
	switch {
	case e.Queue() == q:
		e.Say(model.Say("%s goes on with the review.", "%s reprend la relecture.", e.keys.nameOf(resumeAction)))
	case q.IsImport() && q.HasAccepted():
		e.unconcluded = q
		e.Say(model.Say(
			"%s %s shows what became of the other rows.",
			"%s %s montre ce qu'il est advenu des autres lignes.", q.Outcome(), e.keys.nameOf(resumeAction)))
	case q.HasAccepted():
		e.Say(q.Outcome())
	}
}

// concludeReview ends on a page, so that a key too many does not type into the form.
func (e *editor) concludeReview(q *session.Queue) {
	e.unconcluded = nil
	t, failure, account := e.theme, q.Failure(), q.Account()
	if failure != nil && account == nil {
		e.Warn(model.Say("%s.", "%s.", failure))
		return
	}
	outcome := q.Outcome()
	if q.HasAccepted() {
		outcome = model.Say("%s Not saved yet.", "%s Rien n'est encore enregistré.", outcome)
	}
	e.panel = newPager(t, func(d *document) {
		d.title = t.translate(model.Say("End of the review: %s", "Fin de la relecture : %s", q.Name))
		d.add(t.translate(outcome), t.bold)
		if failure != nil {
			d.add(t.translate(model.Say("Cut short: %s.", "Interrompu : %s.", failure)), t.severity[model.Warning])
		}
		for _, lines := range [][]model.Message{account, q.Notes} {
			d.gap()
			for _, line := range lines {
				d.add(t.translate(line), unstyled).indent = 2
			}
		}
	})
}
