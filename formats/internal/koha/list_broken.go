package koha

import (
	"context"
	"slices"
	"strconv"

	"epitome/formats/internal/system"
	"epitome/model"
)

// beyondTheEnd is a page with no row, which fails only if its query does.
var beyondTheEnd = span{page: 10_000_000, size: pageSize}

// rowsAround gets past a biblio that has no row in biblioitems, and makes Koha fail at its whole page.
func (p *pager) rowsAround(ctx context.Context, s span) ([]row, error) {
	rows, err := p.rows(ctx, s)
	if !isCrash(err) {
		return rows, err
	}
	if none, queryErr := p.rows(ctx, beyondTheEnd); queryErr != nil || len(none) > 0 {
		return nil, err
	}
	return p.rowsInParts(ctx, s)
}

// rowsInParts reads a page that failed in tenths, down to the rows that fail alone.
func (p *pager) rowsInParts(ctx context.Context, whole span) ([]row, error) {
	const parts = 10
	if whole.size == 1 {
		return []row{{broken: whole}}, nil
	}
	var all []row
	for i := 1; i <= parts; i++ {
		part := span{page: (whole.page-1)*parts + i, size: whole.size / parts}
		rows, err := p.rows(ctx, part)
		if isCrash(err) {
			rows, err = p.rowsInParts(ctx, part)
		}
		if err != nil || len(rows) == 0 {
			return all, err
		}
		all = append(all, rows...)
	}
	return all, nil
}

var errNoRow = model.Say(
	"Koha cannot list this record, which happens when it has no row in the table biblioitems; "+
		"it is left out, and Koha's administrator can repair it",
	"Koha ne peut pas lister cette notice, ce qui arrive quand sa ligne manque dans la table biblioitems ; "+
		"elle est laissée de côté, et l'administrateur de Koha peut la réparer")

var wholeNumber = model.Pattern(`>([0-9]+)<`)

// name finds the id of a broken row. Its MARC form can still be had, and holds the id in a field of the site's choice.
func (p *pager) name(ctx context.Context, at span) system.Record {
	var candidates []int
	if answer, err := p.client.list(ctx, p.query(at), marcXML); err == nil {
		for _, match := range wholeNumber().FindAllSubmatch(answer.Body, -1) {
			if id, isID := idOf(string(match[1])); isID && id > p.last {
				candidates = append(candidates, id)
			}
		}
	}
	slices.Sort(candidates)
	for _, id := range slices.Compact(candidates) {
		query := queryOf(p.client, map[string]int{p.client.idColumn(): id}, span{page: 1, size: 1})
		if _, err := p.client.list(ctx, query, tableRows); isCrash(err) {
			return system.Record{Key: strconv.Itoa(id), Err: errNoRow}
		}
	}
	return system.Record{Err: model.Say(
		"a record after number %d: %s",
		"une notice après le numéro %d : %s", p.last, errNoRow)}
}
