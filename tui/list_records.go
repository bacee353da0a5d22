package tui

import (
	"cmp"
	"fmt"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
)

// A recordList is the records that match what is typed.
type recordList struct {
	session *session.Session
	theme   *theme
	screen  *size
	// query is kept by the editor, so that one can work through what it finds.
	query *session.Query
	// open goes to the chosen record, once there is one; pickRule asks for a rule to list by.
	open, pickRule func()

	filter lineInput
	search *session.Search
	cursor listCursor
	// seeksRecord says that the cursor is to go to the record at hand, once that is listed.
	seeksRecord bool
	// listings are those of the lines that have been near the cursor, which cost a read and a check each.
	listings map[session.Position]listing
}

var onlyNames = [...]model.Message{
	session.All:         model.Say("all", "toutes"),
	session.NoAbstract:  model.Say("no summary", "sans résumé"),
	session.Problems:    model.Say("has problems", "avec anomalies"),
	session.Changed:     model.Say("changed", "modifiées"),
	session.WithRule:    model.Say("a rule", "une règle"),
	session.MachineMade: model.Say("machine-made", "par machine"),
}

var (
	ruleKey = bind("ctrl+r")

	searchWords = model.Say(
		"words of the title, creator or summary, id or ISBN",
		"mots du titre, de l'auteur ou du résumé, identifiant ou ISBN")
	catalogueWords = model.Say(
		"words of the title, ISBN or number in the catalogue",
		"mots du titre, ISBN ou numéro dans le catalogue")
	enterChoosesRule = model.Say("Enter chooses the rule.", "Entrée pour choisir la règle.")
	listByRule       = model.Say("List the records that break a rule", "Lister les notices signalées par une règle")
	noRuleRaised     = model.Say("No record breaks any rule.", "Aucune notice n'est signalée.")
)

func (e *editor) openList() {
	l := &recordList{
		session:  e.Session,
		theme:    e.theme,
		screen:   &e.size,
		query:    &e.lastQuery,
		filter:   offeredInput(e.lastQuery.Text),
		listings: map[session.Position]listing{},
	}
	l.open = func() {
		e.await(l.search.Scan, l.hasChoice, func() {
			if l.hasChoice() {
				e.panel = nil
				e.Go(l.search.Found[l.cursor.at])
			}
		})
	}
	l.pickRule = func() {
		raising := func(use session.RuleUse) int { return use.Records }
		e.pickRule(listByRule, noRuleRaised, raising, func(rule model.RuleID) {
			e.panel = l
			l.find(session.Query{Text: l.filter.Text, Only: session.WithRule, Rule: rule})
		})
	}
	l.find(e.lastQuery)
	l.seeksRecord = true
	e.panel = l
}

func (l *recordList) find(q session.Query) {
	*l.query = q
	l.search, l.cursor, l.seeksRecord = l.session.Search(q, l.search), listCursor{}, false
}

func (l *recordList) hasChoice() bool { return len(l.search.Found) > 0 }

func (l *recordList) lacksRule() bool { return l.query.Only == session.WithRule && l.query.Rule == "" }

func (l *recordList) typedLine() *lineInput { return &l.filter }

func (l *recordList) scan() *session.Scan { return l.search.Scan }

func (l *recordList) scroll(lines int) {
	l.seeksRecord = false
	l.cursor.scroll(lines)
}

func (l *recordList) press(k tea.KeyMsg) outcome {
	l.catchUp()
	switch {
	case matches(k, ruleKey), matches(k, enterKey) && l.lacksRule():
		return outcome{then: l.pickRule}
	case matches(k, enterKey):
		return outcome{then: l.open}
	case matches(k, tabKey):
		l.listOnly(int(l.query.Only) + 1)
	case matches(k, backTabKey):
		l.listOnly(int(l.query.Only) - 1)
	case l.cursor.move(k, len(l.search.Found)):
		l.seeksRecord = false
	case l.filter.press(k):
		q := *l.query
		q.Text = l.filter.Text
		l.find(q)
	}
	return stay
}

// listOnly takes one of the filters, going round past either end.
func (l *recordList) listOnly(n int) {
	q := *l.query
	q.Only = session.Only((n + len(onlyNames)) % len(onlyNames))
	l.find(q)
}

// catchUp moves the cursor to the record at hand, or to the first after it.
func (l *recordList) catchUp() {
	found, here := l.search.Found, l.session.Position
	for ; l.seeksRecord && l.cursor.at < len(found); l.cursor.at++ {
		if found[l.cursor.at].Compare(here) >= 0 {
			l.seeksRecord = false
			return
		}
	}
	l.cursor.at = max(0, min(l.cursor.at, len(found)-1))
}

func (l *recordList) layOut(inside size) pane {
	t, found, columns := l.theme, l.search.Found, l.columns(inside.width)
	l.catchUp()
	words := searchWords
	if l.search.IsRemote() {
		words = catalogueWords
	}
	rows := []row{l.filter.row(t, inside.width, words), l.filterRow(inside.width)}
	if inside.height >= 10 {
		rows = append(rows, row{}, columns.headings(t))
	}
	shown := l.cursor.show(max(1, inside.height-len(rows)), len(found))
	p := pane{title: t.translate(model.Say("Records", "Notices")), corner: l.count(), thumb: shown.thumb(len(rows))}
	for i := shown.top; i < shown.end(); i++ {
		listed, isRead := l.listings[found[i]]
		if !isRead { // the disk is slow
			listed.number = l.session.Number(found[i])
		}
		line := columns.record(t, listed, i == l.cursor.at)
		rows = append(rows, line.onClick(func() outcome {
			l.cursor.at, l.seeksRecord = i, false
			return outcome{then: l.open}
		}))
	}
	switch {
	case l.lacksRule():
		rows = append(rows, join(blank(2), t.label(enterChoosesRule, inside.width-2, t.faint)))
	case l.search.IsWhole() && len(found) == 0:
		rows = append(rows, join(blank(2), t.label(nothingFound, inside.width-2, t.faint)))
	}
	if len(l.session.Files) > 1 && len(found) > 0 {
		at := found[l.cursor.at]
		name := t.translate(session.Name(l.session.Files[at.File]))
		p.foot = t.fit(cmp.Or(l.session.Address(at), fmt.Sprintf("%s:%d", name, at.Record+1)), inside.width-4, t.faint)
	}
	p.rows = filled(rows, inside.height)
	return p
}

func (l *recordList) count() string {
	found, all := model.Number(len(l.search.Found)), model.Number(l.session.Count().Records)
	count := l.theme.translate(model.Say("%s of %s", "%s sur %s", found, all))
	if l.search.IsRemote() && !l.search.Done {
		return l.theme.translate(model.Say("%s, asking the catalogue…", "%s, interrogation du catalogue…", found))
	}
	if reached, isCutShort := l.search.Reach(); isCutShort {
		return l.theme.translate(model.Say(
			"%s of the first %s",
			"%s sur les %s premières", found, model.Number(reached)))
	}
	if l.search.IsRemote() && !l.search.IsWhole() {
		return l.theme.translate(model.Say("the search failed", "la recherche a échoué"))
	}
	if l.search.IsRemote() {
		return l.theme.translate(session.Records(len(l.search.Found)))
	}
	if l.search.Done || l.lacksRule() {
		return count
	}
	return fmt.Sprintf("%s%s %.0f%%", count, l.theme.ellipsis, 100*l.search.Fraction())
}

// filterRow shows all the filters, or only the chosen one if they do not fit.
func (l *recordList) filterRow(width int) row {
	t := l.theme
	var all, chosen row
	for n, name := range onlyNames {
		words := t.translate(name)
		if session.Only(n) == session.WithRule && l.query.Rule != "" {
			words = string(l.query.Rule)
		}
		part := t.fit(" "+words+" ", width, t.faint)
		if session.Only(n) == l.query.Only {
			part = t.fit("["+words+"]", width, t.bold)
			chosen = part
		}
		all = join(all, blank(1), part.onClick(func() outcome {
			l.listOnly(n)
			return stay
		}))
	}
	if all.width > width {
		return join(blank(1), chosen)
	}
	return all
}

func (l *recordList) hints() []key.Binding {
	t := l.theme
	return []key.Binding{
		t.chooseHint(),
		t.hint(model.Say("filter", "filtre"), tabKey),
		t.hint(model.Say("by rule", "par règle"), ruleKey),
		t.hint(model.Say("open", "ouvrir"), enterKey),
		t.closeHint(),
	}
}
