package koha

import (
	"context"
	"encoding/json"
	"iter"
	"net/url"
	"strconv"

	"epitome/formats/internal/system"
	"epitome/model"
)

// pageSize keeps an answer well within the limits of time and size.
const pageSize = 100

// A row is the columns that are used here. Only this form of a record gives its id.
type row struct {
	BiblioID    int    `json:"biblio_id"`
	AuthorityID int    `json:"authority_id"`
	ISBN        string `json:"isbn"`

	// broken is set in place of the columns if Koha cannot give them: it is the row's place in its list.
	broken span
}

func (r row) id() int { return max(r.BiblioID, r.AuthorityID) }

func (r row) isSound() bool { return r.broken == span{} }

func (c *Client) idColumn() string {
	if c.table == Authorities {
		return "authority_id"
	}
	return "biblio_id"
}

// A condition is an operator of Koha's q, and its value as JSON.
type condition map[string]json.RawMessage

// records yields those that a search finds, by id. It asks for a page only when
// the last is used up, and ends at an error. Koha does not say how many there are.
func (c *Client) records(ctx context.Context, search Search) iter.Seq2[system.Record, error] {
	return func(yield func(system.Record, error) bool) {
		pages := pager{client: c, search: search, page: 1}
		for !pages.done {
			ids, broken, err := pages.next(ctx)
			if err != nil {
				yield(system.Record{}, err)
				return
			}
			for _, record := range broken {
				if !yield(record, nil) {
					return
				}
			}
			for record, err := range c.fetch(ctx, ids) {
				if !yield(record, err) || err != nil {
					return
				}
			}
		}
	}
}

// A pager asks for the ids above the last one seen, so that a record deleted
// meanwhile makes it skip none. If Koha will not have that, it counts pages.
type pager struct {
	client *Client
	search Search
	// The next page is that with the number page, among the ids above the id above.
	above, page int
	// pages have been read, up to the id last.
	pages, last    int
	counting, done bool
}

// A span is a page of a list, from 1, and the size of its pages.
type span struct{ page, size int }

var errRepeats = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
	"Koha does not list its records in the order asked for, so some could be missed",
	"Koha ne liste pas ses notices dans l'ordre demandé, et certaines pourraient manquer")}

// next returns the ids on a page, and names the records on it that Koha cannot list.
func (p *pager) next(ctx context.Context) (ids []int, broken []system.Record, err error) {
	rows, err := p.rowsAround(ctx, span{page: p.page, size: pageSize})
	ignored := len(rows) > 0 && rows[0].isSound() && rows[0].id() <= p.last
	if p.above > 0 && (ignored || isCrash(err)) {
		p.counting, p.above, p.page = true, 0, p.pages+1
		rows, err = p.rowsAround(ctx, span{page: p.page, size: pageSize})
	}
	if err != nil {
		return nil, nil, p.search.explain(err)
	}
	for _, r := range rows {
		if !r.isSound() {
			broken = append(broken, p.name(ctx, r.broken))
			continue
		}
		if r.id() <= p.last {
			return nil, nil, errRepeats
		}
		p.last = r.id()
		if p.search.confirms(r) {
			ids = append(ids, r.id())
		}
	}
	p.pages++
	p.page++
	// Only an empty page ends the list, in case a site allows no pages as long as ours.
	p.done = len(rows) == 0
	if !p.done && !p.counting && rows[len(rows)-1].isSound() {
		p.above, p.page = p.last, 1
	}
	return ids, broken, nil
}

func (p *pager) query(s span) url.Values {
	conditions := p.search.conditions()
	if p.above > 0 {
		conditions[p.client.idColumn()] = condition{">": json.RawMessage(strconv.Itoa(p.above))}
	}
	return queryOf(p.client, conditions, s)
}

func (p *pager) rows(ctx context.Context, s span) ([]row, error) {
	answer, err := p.client.list(ctx, p.query(s), tableRows)
	if err != nil {
		return nil, err
	}
	var rows []row
	if json.Unmarshal(answer.Body, &rows) != nil {
		return nil, errNotKoha
	}
	return rows, nil
}

func queryOf[T condition | []int | int](c *Client, conditions map[string]T, s span) url.Values {
	query := url.Values{
		"_order_by": {c.idColumn()},
		"_page":     {strconv.Itoa(s.page)},
		"_per_page": {strconv.Itoa(s.size)},
	}
	if len(conditions) > 0 {
		q, _ := json.Marshal(conditions) // they hold only strings and numbers
		query.Set("q", string(q))
	}
	return query
}
