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
}

func (r row) id() int { return max(r.BiblioID, r.AuthorityID) }

func (c *Client) idColumn() string {
	if c.table == Authorities {
		return "authority_id"
	}
	return "biblio_id"
}

// A condition is an operator of Koha's q, and its value as JSON.
type condition map[string]json.RawMessage

// Records yields those that a search finds, by id. It asks for a page only when
// the last is used up, and ends at an error. total, if not nil, is told how many there are.
func (c *Client) Records(ctx context.Context, search Search, total func(int)) iter.Seq2[system.Record, error] {
	return func(yield func(system.Record, error) bool) {
		pages := pager{client: c, search: search}
		for !pages.done {
			ids, err := pages.next(ctx)
			if err != nil {
				yield(system.Record{}, err)
				return
			}
			if total != nil {
				total(pages.total)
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
	// pages have been read, up to the id last. They held seen rows, of total.
	pages, last, seen, total int
	counting, done           bool
}

var errRepeats = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
	"Koha does not list its records in the order asked for, so some could be missed",
	"Koha ne liste pas ses notices dans l'ordre demandé, et certaines pourraient manquer")}

func (p *pager) next(ctx context.Context) ([]int, error) {
	rows, total, err := p.rows(ctx)
	ignored := len(rows) > 0 && rows[0].id() <= p.last
	if p.pages > 0 && !p.counting && (ignored || err != nil && system.ReachOf(err) == system.OfRecord) {
		p.counting = true
		rows, total, err = p.rows(ctx)
	}
	if err != nil {
		return nil, p.search.explain(err)
	}
	if !p.counting {
		total += p.seen
	}
	var ids []int
	for _, r := range rows {
		if r.id() <= p.last {
			return nil, errRepeats
		}
		p.last = r.id()
		if p.search.confirms(r) {
			ids = append(ids, r.id())
		}
	}
	p.pages++
	p.seen += len(rows)
	p.total = total
	p.done = len(rows) == 0 || p.seen == total
	return ids, nil
}

// rows returns the next page, and how many rows meet its query, or 0 if Koha does not say.
func (p *pager) rows(ctx context.Context) ([]row, int, error) {
	conditions := p.search.conditions()
	page := 1
	if p.counting {
		page += p.pages
	} else if p.pages > 0 {
		conditions[p.client.idColumn()] = condition{">": json.RawMessage(strconv.Itoa(p.last))}
	}
	answer, err := p.client.list(ctx, queryOf(p.client, conditions, page), tableRows)
	if err != nil {
		return nil, 0, err
	}
	var rows []row
	if json.Unmarshal(answer.Body, &rows) != nil {
		return nil, 0, errNotKoha
	}
	total, _ := strconv.Atoi(answer.Header.Get("X-Total-Count"))
	return rows, total, nil
}

func queryOf[T condition | []int](c *Client, conditions map[string]T, page int) url.Values {
	query := url.Values{
		"_order_by": {c.idColumn()},
		"_page":     {strconv.Itoa(page)},
		"_per_page": {strconv.Itoa(pageSize)},
	}
	if len(conditions) > 0 {
		q, _ := json.Marshal(conditions) // they hold only strings and numbers
		query.Set("q", string(q))
	}
	return query
}
