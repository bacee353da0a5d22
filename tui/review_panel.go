package tui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
)

// A queuePanel goes through the proposals of a fix, a replacement or an import: one beside its record,
// or all as a list.
type queuePanel struct {
	theme   *theme
	session *session.Session
	queue   *review.Queue
	display model.DisplayOptions
	// acceptRest, conclude and leave are the editor's part: long work, and what is shown next.
	acceptRest, conclude, leave func()

	// list is nil while one proposal is shown, and proposal while none has come yet.
	list     *pager
	proposal *proposalView
}

// A choice of the review has a letter in each language. Both work in either.
type reviewChoice struct{ letter, name model.Message }

var (
	acceptChoice = reviewChoice{letter: model.Say("a", "a"), name: model.Say("accept", "accepter")}
	editChoice   = reviewChoice{letter: model.Say("e", "m"), name: model.Say("edit", "modifier")}
	skipChoice   = reviewChoice{letter: model.Say("s", "p"), name: model.Say("skip", "passer")}
	restChoice   = reviewChoice{letter: model.Say("r", "t"), name: model.Say("accept the rest", "tout accepter")}

	backKey = bind("left", "ctrl+z", "backspace")
)

func (c reviewChoice) is(k tea.KeyMsg) bool {
	return isLetter(k, c.letter.In(model.English)+c.letter.In(model.French))
}

func (c reviewChoice) hint(t *theme) key.Binding { return t.hint(c.name, bind(t.translate(c.letter))) }

func (p *queuePanel) press(k tea.KeyMsg) outcome {
	q := p.queue
	switch {
	case p.list != nil:
		return p.pressInList(k)
	case matches(k, backKey):
		q.Back()
	case p.proposal == nil:
		return stay
	case matches(k, enterKey), acceptChoice.is(k):
		q.Accept()
	case skipChoice.is(k):
		q.Skip()
	case editChoice.is(k):
		if q.Edit() {
			return closeThen(p.leave)
		}
	case restChoice.is(k):
		return outcome{then: p.acceptRest}
	case matches(k, tabKey, backTabKey):
		p.showList()
		return stay
	default:
		p.proposal.press(k)
		return stay
	}
	return p.showNext()
}

func (p *queuePanel) pressInList(k tea.KeyMsg) outcome {
	switch {
	case matches(k, enterKey):
		return outcome{then: p.acceptRest}
	case matches(k, tabKey, backTabKey):
		return p.showNext()
	}
	return p.list.press(k)
}

// showNext shows the first proposal that waits, or else waits for one, or else ends the review.
func (p *queuePanel) showNext() outcome {
	q := p.queue
	p.list, p.proposal = nil, nil
	switch {
	case q.IsReady() && q.Show():
		p.proposal = &proposalView{
			theme:     p.theme,
			review:    q.Current,
			queueName: q.Name,
			findings:  q.Findings(),
			display:   p.display,
		}
		p.tellNotes()
	case q.IsFinished() && !p.session.Tasks.IsExclusive():
		return closeThen(p.conclude)
	}
	return stay
}

// tellNotes says how the sources were read, such as which columns were taken, before the first decision.
func (p *queuePanel) tellNotes() {
	if len(p.queue.Notes) == 0 || !p.queue.Progress().IsZero() {
		return
	}
	said := p.queue.Notes[0]
	for _, note := range p.queue.Notes[1:] {
		said = model.Say("%s; %s", "%s ; %s", said, note)
	}
	p.session.Say(said)
}

// follow takes in proposals that have come while none was shown.
func (p *queuePanel) follow() outcome {
	if p.list != nil || p.proposal != nil {
		return stay
	}
	return p.showNext()
}

func (p *queuePanel) showList() {
	q := p.queue
	q.List(mostShown, func(reviews []review.Review) {
		var listed []listedChange
		for _, r := range reviews {
			listed = append(listed, listedChange{item: r.Item, number: p.session.Number(r.Position), edits: r.Edits})
		}
		title := model.Say("Preview: %s", "Aperçu : %s", q.Name)
		p.list, p.proposal = changesPager(p.theme, title, q.Extent(), listed, q.Waiting()-q.Doubtful()), nil
		p.list.acceptName = model.Say("apply to all", "tout appliquer")
		p.list.accept = p.acceptRest
	})
}

func (p *queuePanel) dismissed() { p.leave() }

func (p *queuePanel) scroll(lines int) {
	switch {
	case p.list != nil:
		p.list.scroll(lines)
	case p.proposal != nil:
		p.proposal.scroll(lines)
	}
}

var waitingForMore = model.Say(
	"No proposal is waiting. The next will be shown as soon as it is found.",
	"Aucune proposition en attente. La suivante s'affichera dès qu'elle sera trouvée.")

func (p *queuePanel) layOut(inside size) pane {
	t, q := p.theme, p.queue
	if p.list != nil {
		return p.list.layOut(inside)
	}
	if p.proposal == nil {
		var said model.Message
		if q.IsGathering() {
			said = waitingForMore
		}
		title := t.translate(model.Say("Review: %s", "Relecture : %s", q.Name))
		return pane{title: title, corner: t.translate(q.Progress()), rows: t.paragraph(said, inside.width)}
	}
	number, total := q.Place()
	place := t.translate(model.Say("%s of %s", "%s sur %s", model.Number(number), model.Number(total)))
	if q.IsGathering() {
		place += t.ellipsis
	}
	whole := size{width: inside.width + frameWidth, height: inside.height + frameHeight}
	return pane{frameless: true, rows: p.proposal.layOut(whole, place, q.Progress())}
}

func (p *queuePanel) hints() []key.Binding {
	t := p.theme
	switch {
	case p.list != nil:
		hints := p.list.hints()
		return []key.Binding{hints[1], hints[0], t.hint(model.Say("one by one", "une à une"), tabKey), t.closeHint()}
	case p.proposal == nil:
		return []key.Binding{t.hint(model.Say("stop", "arrêter"), escapeKey)}
	case p.proposal.width < leastForTwoSides:
		return []key.Binding{t.hint(acceptChoice.name, enterKey), editChoice.hint(t), skipChoice.hint(t), t.closeHint()}
	}
	scroll := t.hint(model.Say("scroll", "défiler"), upKey, downKey)
	scroll.SetEnabled(p.proposal.canScroll())
	rest := restChoice
	if p.queue.IsGathering() {
		rest.name = model.Say("accept these %d", "accepter ces %d", p.queue.Waiting())
	}
	acceptRest := rest.hint(t)
	acceptRest.SetEnabled(p.queue.Waiting() > p.queue.Doubtful())
	return []key.Binding{
		t.hint(acceptChoice.name, enterKey), editChoice.hint(t), skipChoice.hint(t),
		scroll, acceptRest, t.closeHint(),
	}
}
