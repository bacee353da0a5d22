package plain

import (
	"strconv"
	"strings"

	"epitome/model"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
)

var (
	nameARule = model.Say(
		"Name a rule that has a fix, such as spacing.",
		"Nommez une règle qui a une correction, comme spacing.")
	nameASource = model.Say(
		"Name a file or a catalogue after the command, such as import list.xlsx.",
		"Indiquez un fichier ou un catalogue après la commande, comme importer liste.xlsx.")
	orOneByOne = model.Say(
		"To go through them one by one, type review.",
		"Pour les relire une à une, tapez relire.")
	reviewWaits = model.Say(
		"To resume the review, type review.",
		"Pour reprendre la relecture, tapez relire.")
	whatToDo = model.Say(
		"Type accept, edit, skip, rest to accept all the rest, back or stop.",
		"Tapez accepter, modifier, passer, reste pour accepter tout le reste, retour ou arrêter.")
)

func (d *dialogue) fixAll(id string) {
	rule, _ := model.RuleByID(model.RuleID(strings.TrimSpace(id)))
	if rule.Fix.IsZero() {
		d.tell(nameARule)
		return
	}
	d.previewAll(d.reviews.FixAll(rule.ID))
}

func (d *dialogue) replaceAll(argument string) {
	old, with, ok := d.oldAndNew(argument)
	if ok {
		d.previewAll(d.reviews.ReplaceAll(old, with))
	}
}

// previewAll reads out the first changes, and asks about them all.
func (d *dialogue) previewAll(q *review.Queue, scan *session.Scan) {
	if !d.complete(scan) || !scan.IsWhole() {
		return
	}
	if q.IsFinished() {
		d.tell(q.Outcome())
		return
	}
	q.List(mostListed, func(listed []review.Review) {
		for _, r := range listed {
			d.readChange(session.Change{Position: r.Position, Edits: r.Edits})
		}
	})
	d.follow()
	if !q.Caution().IsZero() {
		d.tell(q.Caution())
	}
	d.tell(orOneByOne)
	question := model.Say("Make %s? Type yes or no.", "Effectuer %s ? Tapez oui ou non.", q.Extent())
	switch d.ask(question, 1, yes, no, "review relire") {
	case 0:
		d.acceptRest(q)
	case 2:
		d.goThrough(q)
	default:
		q.Leave()
	}
}

func (d *dialogue) importFrom(line string) {
	request, err := review.ParseImportRequest(line)
	switch {
	case strings.TrimSpace(line) == "":
		d.tell(nameASource)
	case err != nil:
		d.say("%s.", "%s.", err)
	case d.reviews.MayImport():
		d.reviewImport(d.reviews.Import(request))
	}
}

func (d *dialogue) reviewImport(q *review.Queue) {
	if !d.await(q.IsReady) {
		return
	}
	if question := q.ColumnQuestion(); question != nil {
		d.chooseColumn(question)
		return
	}
	for _, note := range q.Notes {
		d.tell(note)
	}
	d.goThrough(q)
}

// chooseColumn starts an import again, with the column that the person chooses.
func (d *dialogue) chooseColumn(question *review.ColumnQuestion) {
	var numbers []string
	for i, column := range question.Columns {
		numbers = append(numbers, strconv.Itoa(i+1))
		d.say("%d. %s: %s", "%d. %s : %s", i+1, column.Name, model.Shortened(column.Sample))
	}
	prompt := model.Say(
		"%s Type its number, or just Enter to import nothing.",
		"%s Tapez son numéro, ou seulement Entrée pour ne rien importer.", question.Text)
	if chosen := d.ask(prompt, -1, numbers...); chosen >= 0 {
		d.reviewImport(d.reviews.Import(question.Answer(question.Columns[chosen])))
	}
}

func (d *dialogue) resumeReview() {
	q := d.reviews.Queue()
	if q == nil {
		d.tell(review.NoneToResume)
		return
	}
	q.Resume()
	d.goThrough(q)
}

// The answers to a proposal, in the order of their words.
const (
	accept = iota
	edit
	skip
	acceptRest
	back
)

var answersToProposal = []string{
	"accept accepter a " + yes,
	"edit modifier e m",
	"skip passer s p " + no,
	"rest reste all tout r t",
	"back retour b",
	"stop arreter quit quitter q",
}

func (d *dialogue) goThrough(q *review.Queue) {
	for d.nextProposal(q) {
		d.readProposal(q)
		switch d.ask(whatToDo, -1, answersToProposal...) {
		case accept:
			q.Accept()
		case edit:
			q.Edit()
			d.leaveReview(q)
			return
		case skip:
			q.Skip()
		case acceptRest:
			d.acceptRest(q)
			return
		case back:
			q.Back()
			d.follow()
		default:
			d.leaveReview(q)
			return
		}
		d.report()
	}
	if !d.isOver() {
		d.conclude(q)
	}
}

func (d *dialogue) nextProposal(q *review.Queue) bool {
	if !d.await(func() bool { return q.Show() || q.Waiting() == 0 }) {
		return false
	}
	if q.Waiting() == 0 && q.IsGathering() {
		what, _ := q.Gathering()
		d.tell(what)
	}
	return d.await(func() bool { return q.Show() || q.IsFinished() }) && q.Show()
}

// acceptRest waits for the last answer of a catalogue, since a dialogue cannot go on beside it.
func (d *dialogue) acceptRest(q *review.Queue) {
	if d.await(func() bool { return !q.IsGathering() }) && d.complete(q.AcceptRest()) {
		d.conclude(q)
		if q.Doubtful() > 0 {
			d.tell(reviewWaits)
		}
	}
}

func (d *dialogue) leaveReview(q *review.Queue) {
	q.Leave()
	switch {
	case d.isOver():
	case q.IsFinished():
		d.conclude(q)
	case d.reviews.Queue() == q:
		d.tell(reviewWaits)
	}
}

func (d *dialogue) conclude(q *review.Queue) {
	if err := q.Failure(); err != nil {
		d.say("%s.", "%s.", err)
	}
	d.tell(q.Outcome())
	for _, line := range q.Account() {
		d.tell(line)
	}
}

func (d *dialogue) readProposal(q *review.Queue) {
	r := q.Current
	number, total := q.Place()
	place := model.Say("Proposal %d of %d", "Proposition %d sur %d", number, total)
	if q.IsGathering() {
		place = model.Say("%s so far", "%s pour l'instant", place)
	}
	d.say("%s, for record %s: %s.", "%s, pour la notice %s : %s.", place, d.nameOf(r.Position), d.titleOf(r.Item))
	if !r.Source.IsZero() {
		d.say("From %s.", "Depuis %s.", r.Source)
	}
	if warning := r.Warning(); !warning.IsZero() {
		d.tell(warning)
	}
	for _, p := range r.Display(d.display) {
		d.say("Public display: %s", "Affichage public : %s", p.String())
	}
	edits, isBeside := r.Comparison()
	if isBeside {
		d.say(
			"It would be added, and the record's own summary kept. Here is how they differ.",
			"Il s'ajouterait au résumé de la notice. Voici leurs différences.")
	}
	d.readChange(session.Change{Position: r.Position, Edits: edits})
	findings := q.Findings()
	if len(findings) == 0 {
		d.say("No finding.", "Aucune anomalie.")
	}
	for _, f := range findings {
		d.say("Finding, %s: %s", "Anomalie, %s : %s", f.Severity.Name(), f.Message)
	}
	for _, remark := range r.Remarks(findings) {
		d.tell(remark)
	}
}
