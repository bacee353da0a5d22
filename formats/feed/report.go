package feed

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"epitome/formats/feed/internal/source"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// A line accounts for one row.
type line struct {
	source.Row
	// record is 0 if none matched.
	record  int
	id      string
	outcome Outcome
	detail  model.Message
}

var noRecordWithTitle = model.Say("no record has this title", "aucune notice n'a ce titre")

func noRecordWith(kinds []Key) model.Message {
	if kinds[0] == ByISBN || kinds[0] == ByID {
		return model.Say("no record has this %s", "aucune notice n'a cet %s", source.NamesOf(kinds...))
	}
	return model.Say("no record has this %s", "aucune notice n'a ce %s", source.NamesOf(kinds...))
}

// inOrder returns the rows with a wanted outcome, source by source. Those of a
// catalogue follow the records, however they were asked.
func (im *Import) inOrder(wanted func(Outcome) bool) []int {
	im.findReturned()
	im.mu.Lock()
	defer im.mu.Unlock()
	var order []int
	for at := range im.rows.Length {
		if wanted(im.outcomeOf(*im.rows.At(at))) {
			order = append(order, at)
		}
	}
	if !im.asksCatalogues() {
		return order
	}
	recordAsked := func(state rowState) int {
		if im.catalogues[state.source] == nil || state.matches == nil {
			return 0
		}
		return state.matches.listed[0].record
	}
	slices.SortStableFunc(order, func(a, b int) int {
		x, y := *im.rows.At(a), *im.rows.At(b)
		return cmp.Or(cmp.Compare(x.source, y.source), cmp.Compare(recordAsked(x), recordAsked(y)))
	})
	return order
}

func (im *Import) lineOf(at int) (line, error) {
	im.mu.Lock()
	defer im.mu.Unlock()
	state := *im.rows.At(at)
	r, err := im.load(state)
	if err != nil {
		return line{}, err
	}
	l := line{Row: r, outcome: im.outcomeOf(state), detail: r.Fault}
	judged := state
	if state.original != 0 {
		judged = *im.rows.At(int(state.original) - 1)
	}
	switch {
	case judged.update != 0:
		update, err := im.load(*im.rows.At(int(judged.update) - 1))
		l.detail = replacedByUpdate(r, update)
		return l, err
	case judged.matches != nil:
		first := judged.matches.listed[0]
		others := judged.matches.others(im.options.ShowsIDs)
		l.record, l.id, l.detail = first.record, first.id, source.Joined(first.detail, others)
	case l.outcome == NoMatch:
		l.detail = im.whyNoMatch(at, r)
	case r.Exported.IsSet:
		l.record, l.id = r.Exported.Record, r.Exported.ID
		l.detail = cmp.Or(l.detail, im.lost[at].Why)
	}
	if state.original != 0 && im.outcomeOf(judged).Changes() {
		original, err := im.load(judged)
		l.detail = repeats(original.Number)
		return l, err
	}
	return l, nil
}

func (im *Import) whyNoMatch(at int, r source.Row) model.Message {
	switch {
	case !im.lost[at].Why.IsZero():
		return im.lost[at].Why
	case len(r.Query.Numbers()) > 0:
		return noRecordWith(source.KindsOf(r.Query.Numbers()))
	}
	return noRecordWithTitle
}

// others names the records that a row matched besides the first.
func (m *matches) others(showsIDs bool) model.Message {
	var list model.Message
	for _, other := range m.listed[1:] {
		name := recordName(other.record, other.id, showsIDs)
		list = source.Listed(list, model.Say("%s (%s)", "%s (%s)", name, other.outcome.outcome().Name()))
	}
	if more := m.count - len(m.listed); more > 0 {
		list = model.Say("%s and %s more", "%s et %s de plus", list, model.Number(more))
	}
	if list.IsZero() {
		return list
	}
	return model.Say("other records with this key: %s", "autres notices avec cette clé : %s", list)
}

func recordName(number int, id string, showsID bool) string {
	if showsID && id != "" {
		return strconv.Itoa(number) + " [" + id + "]"
	}
	return strconv.Itoa(number)
}

// WriteReport writes a line of CSV, in UTF-8 with a byte-order mark, for every
// row of the sources. The columns are source, row, key, record, id, outcome and detail.
func (im *Import) WriteReport(w io.Writer, lang model.Lang) error {
	out := bufio.NewWriter(w)
	// The first error of a buffer comes again when it is flushed.
	_, _ = out.WriteString(syntax.BOM + CSVLine(',', strings.Fields("source row key record id outcome detail")))
	for _, at := range im.inOrder(func(Outcome) bool { return true }) {
		l, err := im.lineOf(at)
		if err != nil {
			return err
		}
		record := ""
		if l.record > 0 {
			record = strconv.Itoa(l.record)
		}
		cells := []string{l.Place, strconv.Itoa(l.Number), l.Key, record, l.id, string(l.outcome), l.detail.In(lang)}
		for i, cell := range cells {
			cells[i] = model.Visible(cell)
		}
		_, _ = out.WriteString(CSVLine(',', cells))
	}
	return out.Flush()
}

// Problems returns a message for each of the first rows that need a person, up
// to a number for each outcome. A row that merely has no key is not one of them.
func (im *Import) Problems(most int) ([]model.Message, error) {
	var problems []model.Message
	for _, outcome := range []Outcome{BadKey, Ambiguous, Refused, Failed} {
		rows := im.inOrder(func(o Outcome) bool { return o == outcome })
		shown, more := 0, 0
		for _, at := range rows {
			l, err := im.lineOf(at)
			if err != nil {
				return nil, err
			}
			if outcome == BadKey && l.Key == "" {
				continue
			}
			if shown == most {
				more++
				continue
			}
			problems = append(problems, l.message(im.options.ShowsIDs))
			shown++
		}
		if more > 0 {
			problems = append(problems, moreRows(more, outcome))
		}
	}
	return problems, nil
}

func moreRows(n int, outcome Outcome) model.Message {
	return model.Say(
		"… and %s more (%s); --report lists them all",
		"… et %s de plus (%s) ; --report en donne la liste", model.Number(n), outcome.Name())
}

func (l line) message(showsID bool) model.Message {
	where := model.Say("%s: row %d", "%s : ligne %d", l.Place, l.Number)
	switch {
	case l.IsProduct:
		where = model.Say("%s: product %d", "%s : produit %d", l.Place, l.Number)
	case l.IsAsked:
		where = model.Say("%s", "%s", l.Place)
	}
	if l.record > 0 {
		where = source.Listed(where, model.Say("record %s", "notice %s", recordName(l.record, l.id, showsID)))
	}
	return model.Say("%s: %s: %s", "%s : %s : %s", where, l.outcome.Name(), l.detail)
}
