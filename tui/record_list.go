package tui

import (
	"fmt"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// A recordList is the records that match what is typed.
type recordList struct {
	filter lineInput
	search *session.Search
	cursor listCursor
	// follow says that the cursor is to go to the record at hand, once that is listed.
	follow bool
	// summaries are those of the lines in sight, which cost a check each.
	summaries map[session.Position]summary
}

type summary struct {
	id, title string
	abstracts int
	worst     model.Finding
}

var onlyNames = [...]model.Message{
	session.All:        model.Say("all", "toutes"),
	session.NoAbstract: model.Say("no abstract", "sans résumé"),
	session.Problems:   model.Say("has problems", "avec anomalies"),
	session.Changed:    model.Say("changed", "modifiées"),
	session.WithRule:   model.Say("a rule", "une règle"),
}

// openList keeps the last filter, so that one can work through what it finds.
func (e *editor) openList() {
	l := &recordList{filter: offeredInput(e.lastQuery.Text), summaries: map[session.Position]summary{}}
	l.find(e, e.lastQuery)
	l.follow, e.panel = true, l
}

func (l *recordList) find(e *editor, q session.Query) {
	l.search, l.cursor, l.follow = e.Search(q, l.search), listCursor{}, false
	l.search.Run(2 * slice)
	e.lastQuery = q
}

func (l *recordList) key(e *editor, k tea.KeyMsg) {
	q := l.search.Query
	l.catchUp(e)
	switch {
	case k.Type == tea.KeyEnter && q.Only == session.WithRule && q.Rule == "", k.Type == tea.KeyCtrlR:
		l.pickRule(e)
	case k.Type == tea.KeyEnter:
		e.await(l.search.Scan, func() bool { return len(l.search.Found) > 0 }, func() {
			if len(l.search.Found) > 0 {
				e.panel = nil
				e.Go(l.search.Found[l.cursor.at])
			}
		})
	case k.Type == tea.KeyTab, k.Type == tea.KeyShiftTab:
		n := session.Only(len(onlyNames))
		q.Only = (q.Only + map[tea.KeyType]session.Only{tea.KeyTab: 1, tea.KeyShiftTab: n - 1}[k.Type]) % n
		l.find(e, q)
	case l.cursor.key(k, len(l.search.Found)):
		l.follow = false
	case l.filter.key(k):
		q.Text = l.filter.value
		l.find(e, q)
	}
}

// catchUp moves the cursor to the record at hand, or to the first after it.
func (l *recordList) catchUp(e *editor) {
	for found := l.search.Found; l.follow && l.cursor.at < len(found); l.cursor.at++ {
		if at := found[l.cursor.at]; at.File > e.Position.File || at.File == e.Position.File && at.Record >= e.Position.Record {
			l.follow = false
			return
		}
	}
	l.cursor.at = max(0, min(l.cursor.at, len(l.search.Found)-1))
}

func (l *recordList) pickRule(e *editor) {
	e.pickRule(model.Say("List the records that raise a rule", "Lister les notices signalées par une règle"), model.Say("No record raises any rule.", "Aucune notice n'est signalée."),
		func(use session.RuleUse) int { return use.Records }, func(rule model.RuleID) {
			e.panel = l
			l.find(e, session.Query{Text: l.filter.value, Only: session.WithRule, Rule: rule})
		})
}

func (l *recordList) view(e *editor, width, height int) []string {
	t, inner, found := &e.theme, width-boxMargin, l.search.Found
	l.catchUp(e)
	columns := listColumns{number: len(strconv.Itoa(e.Count().Records)), id: min(max(11, text.Width(e.Record.ID())), inner/5), finding: min(21, inner/4), width: inner}
	rows := []row{l.filter.view(t, inner, e.t(model.Say("words of the title or abstract, id or ISBN", "mots du titre ou du résumé, identifiant ou ISBN"))), l.filters(e, inner)}
	if height >= 12 {
		faint := func(en, fr string) row { return t.say(e.t(model.Say(en, fr)), inner, t.faint) }
		rows = append(rows, row{}, columns.row(blank(2), row{}, faint("id", "identifiant"), faint("title", "titre"), faint("abs.", "rés."), faint("worst finding", "anomalie")))
	}
	size := max(1, height-2-len(rows))
	top := l.cursor.window(size, len(found))
	b := box{title: e.t(model.Say("Records", "Notices")), focused: true, thumb: thumbAt(len(rows), top, size, len(found))}
	for n, at := range found[top:min(top+size, len(found))] {
		rows = append(rows, l.recordRow(e, columns, at, top+n == l.cursor.at))
	}
	b.corner = e.t(model.Say("%s of %s", "%s sur %s", model.Number(len(found)), model.Number(e.Count().Records)))
	if len(e.Files) > 1 && len(found) > 0 {
		at := found[l.cursor.at]
		b.foot, b.footStyle = fmt.Sprintf("%s:%d", e.t(session.Name(e.Files[at.File])), at.Record+1), t.faint
	}
	switch q := l.search.Query; {
	case q.Only == session.WithRule && q.Rule == "":
		rows = append(rows, t.say("  "+e.t(model.Say("Enter chooses the rule.", "Entrée pour choisir la règle.")), inner, t.faint))
	case !l.search.Done:
		b.corner += fmt.Sprintf("%s %.0f%%", t.ellipsis, 100*l.search.Fraction())
	case len(found) == 0:
		rows = append(rows, t.say("  "+e.t(nothingFound), inner, t.faint))
	}
	return t.box(b, append(rows, make([]row, max(0, height-2-len(rows)))...), width)
}

func (l *recordList) filters(e *editor, width int) row {
	t, q := &e.theme, l.search.Query
	var all, chosen row
	for only, name := range onlyNames {
		words := e.t(name)
		if session.Only(only) == session.WithRule && q.Rule != "" {
			words = string(q.Rule)
		}
		part := t.say(" "+words+" ", width, t.faint)
		if session.Only(only) == q.Only {
			part = t.say("["+words+"]", width, t.bold)
			chosen = part
		}
		all = join(all, blank(1), part)
	}
	if all.width > width {
		return join(blank(1), chosen)
	}
	return all
}

type listColumns struct{ number, id, finding, width int }

const abstractsColumn = 4

func (c listColumns) title() int {
	return c.width - 2 - c.number - c.id - abstractsColumn - c.finding - 8
}

func (c listColumns) row(pointer, number, id, title, abstracts, finding row) row {
	cell := func(r row, width int) row { return r.clipped(width).padded(width + 2) }
	return join(pointer, cell(spread(row{}, number, c.number), c.number), cell(id, c.id), cell(title, c.title()),
		cell(spread(row{}, abstracts, abstractsColumn), abstractsColumn), finding.clipped(c.finding))
}

func (l *recordList) recordRow(e *editor, c listColumns, at session.Position, chosen bool) row {
	t, s := &e.theme, l.summary(e, at)
	pointer, style := blank(2), text.Style{}
	if chosen {
		pointer, style = t.say(t.pointer+" ", 2, t.accent), t.cursor
	}
	var abstracts, finding row
	if s.abstracts > 0 {
		abstracts = t.say(strconv.Itoa(s.abstracts), abstractsColumn, text.Style{})
	}
	if s.worst.Rule != "" {
		finding = join(row{t.mark(s.worst.Severity) + " ", 2}, t.say(string(s.worst.Rule), c.finding-2, t.faint))
	}
	return c.row(pointer, t.say(strconv.Itoa(e.Number(at)), c.number, t.faint), t.say(s.id, c.id, t.faint), t.say(s.title, c.title(), style), abstracts, finding)
}

func (l *recordList) summary(e *editor, at session.Position) summary {
	s, known := l.summaries[at]
	if known {
		return s
	}
	if item, err := e.Peek(at); err == nil {
		s = summary{id: strings.TrimSpace(item.Record.ID()), title: item.Title(), abstracts: len(item.Standard.Abstracts(item.Record))}
		for _, f := range e.Check(item, model.CheckOptions{}) {
			if f.Severity > s.worst.Severity {
				s.worst = f
			}
		}
	}
	if s.title == "" {
		s.title = e.t(untitled)
	}
	if len(l.summaries) > 1000 {
		clear(l.summaries)
	}
	l.summaries[at] = s
	return s
}

func (*recordList) hints() []hint {
	return []hint{chooseHint, hintFor("tab", "filter", "filtre"), hintFor("ctrl+r", "by rule", "par règle"), hintFor("enter", "open", "ouvrir"), closeHint}
}
