package feed

import (
	"slices"

	"epitome/model"
)

// An offer is a row that has a key of the record at hand.
type offer struct {
	row
	// at is its place among the rows of the import.
	at     int
	source int
	// doubt says why the key does not lead to this record alone.
	doubt model.Message
}

func sharedKey(key string, records int32) model.Message {
	return model.Say(
		"%s is on %s records, with different titles",
		"%s figure sur %s notices, de titres différents", key, model.Number(int(records)))
}

// A lead is one key that joins a row to a record.
type lead struct {
	row int
	// state is that of the row, and shared that of the key.
	state  rowState
	shared keyState
	key    recordKey
}

func (im *Import) leadsTo(t Target) []lead {
	keys := im.keysOf(t)
	im.mu.Lock()
	defer im.mu.Unlock()
	var leads []lead
	for _, k := range keys {
		for at := range im.index.rows(k.key) {
			l := lead{row: at, state: *im.rows.at(at), shared: *im.index.find(k.key), key: k}
			isTooLoose := k.isLoose && (l.shared.isExact || !im.sources[l.state.source].isSheet)
			if !isTooLoose {
				leads = append(leads, l)
			}
		}
	}
	return leads
}

// offersFor returns the rows that have a key of the record, in order. A key that
// is in doubt does not count where the row has another that is not: volumes share
// the ISBN of their set, and each has its own.
func (im *Import) offersFor(t Target) ([]offer, error) {
	leads := im.leadsTo(t)
	slices.SortStableFunc(leads, func(a, b lead) int { return a.row - b.row })
	var offers []offer
	for _, l := range leads {
		if n := len(offers); n > 0 && offers[n-1].at == l.row {
			if !l.shared.titlesDiffer {
				offers[n-1].doubt = model.Message{}
			}
			continue
		}
		r, err := im.load(l.state)
		if err != nil {
			return nil, err
		}
		o := offer{row: r, at: l.row, source: int(l.state.source)}
		if l.shared.titlesDiffer {
			o.doubt = sharedKey(l.key.text, l.shared.records)
		}
		offers = append(offers, o)
	}
	returned, err := im.returnedFor(t)
	return append(offers, returned...), err
}
