package koha

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"slices"
	"strconv"

	"epitome/formats/internal/system"
)

// fetch asks for the records together. It asks one by one if that fails, as it
// does when they are too large or one is corrupt, or leaves a doubt about which is which.
func (c *Client) fetch(ctx context.Context, ids []int) iter.Seq2[system.Record, error] {
	return func(yield func(system.Record, error) bool) {
		together := c.fetchTogether(ctx, ids)
		for i, id := range ids {
			record := c.record(id, nil)
			if together != nil {
				record.XML = together[i]
			} else {
				record.XML, record.Err = c.get(ctx, id)
			}
			switch {
			case ctx.Err() != nil:
				yield(system.Record{}, ctx.Err())
				return
			case system.ReachOf(record.Err) == system.NoRecord: // deleted since it was listed
			case system.ReachOf(record.Err) != system.OfRecord:
				yield(system.Record{}, record.Err)
				return
			case !yield(record, nil):
				return
			}
		}
	}
}

// fetchTogether returns nil if the records must be fetched one by one.
func (c *Client) fetchTogether(ctx context.Context, ids []int) [][]byte {
	if len(ids) < 2 {
		return nil
	}
	answer, err := c.list(ctx, queryOf(c, map[string][]int{c.idColumn(): ids}, span{page: 1, size: pageSize}), marcXML)
	if err != nil {
		return nil
	}
	records := split(answer.Body)
	// The site decides which field holds the id, but one does.
	holdsID := func(record []byte, id int) bool { return bytes.Contains(record, []byte(">"+strconv.Itoa(id)+"<")) }
	if !slices.EqualFunc(records, ids, holdsID) {
		return nil
	}
	return records
}

// split returns the elements of a collection, or nil if it is not well formed.
func split(collection []byte) [][]byte {
	decoder := xml.NewDecoder(bytes.NewReader(collection))
	var records [][]byte
	for inside := false; ; {
		start := decoder.InputOffset()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return records
		}
		if err != nil {
			return nil
		}
		if _, opens := token.(xml.StartElement); !opens {
			continue
		}
		if !inside {
			inside = true
			continue
		}
		if decoder.Skip() != nil {
			return nil
		}
		records = append(records, collection[start:decoder.InputOffset()])
	}
}
