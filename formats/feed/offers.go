package feed

import (
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/roundtrip"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// An offer is a row that has a key of the record at hand.
type offer struct {
	source.Row
	// at is its place among the rows of the import.
	at     int
	source int
	// doubt says why the key does not lead to this record alone.
	doubt model.Message
}

// offersFor returns the rows that are for a record, or may be, in order.
func (im *Import) offersFor(t match.Target) ([]offer, error) {
	im.findReturned()
	keys := im.index.KeysOf(t)
	im.mu.Lock()
	leads := im.index.LeadsTo(keys, im.isOfSheet)
	im.mu.Unlock()
	var offers []offer
	for _, l := range append(leads, im.returned.LeadsTo(t.Number)...) {
		state, _ := im.state(l.Row)
		if state.update != 0 {
			continue
		}
		r, err := im.load(state)
		if err != nil {
			return nil, err
		}
		o := offer{Row: r, at: l.Row, source: int(state.source), doubt: l.Doubt}
		if o.doubt.IsZero() && !r.Exported.IsSet {
			o.doubt = im.doubtAcross(&o.Row)
		}
		offers = append(offers, o)
	}
	return offers, nil
}

func (im *Import) doubtAcross(r *source.Row) model.Message {
	im.mu.Lock()
	defer im.mu.Unlock()
	return im.index.DoubtAcross(r)
}

// isOfSheet needs the lock.
func (im *Import) isOfSheet(row int) bool { return im.rows.At(row).isOfSheet }

// findReturned chooses the record of each row of an exported sheet, once all the records have been surveyed.
func (im *Import) findReturned() {
	im.returnedFound.Do(func() {
		im.mu.Lock()
		defer im.mu.Unlock()
		im.lost = im.returned.Choose(func(at int) source.Row {
			r, _ := im.load(*im.rows.At(at)) // a spool that cannot be read fails the report
			return r
		})
		for at, lost := range im.lost {
			im.rows.At(at).standing = codeOf(lost.Outcome)
		}
	})
}

// decideExported judges the rows of an exported sheet.
func (im *Import) decideExported(t match.Target, offers []offer) decision {
	rows := make([]roundtrip.Row, len(offers))
	for i := range offers {
		rows[i] = roundtrip.Row{Row: &offers[i].Row, Doubt: offers[i].doubt}
	}
	results, record := roundtrip.TakeBack(t, rows, im.builder, im.options.Existing)
	d := decision{record: record}
	for _, r := range results {
		o := &offers[r.Index]
		d.verdicts = append(d.verdicts, verdict{offer: o, outcome: r.Outcome, detail: r.Detail})
		if r.Anyway != nil {
			d.doubtful = append(d.doubtful, doubtfulRow{offer: o, doubt: r.Detail, place: r.Anyway})
		}
	}
	return d
}
