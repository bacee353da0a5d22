package match

import (
	"slices"
	"strconv"
	"strings"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// A Lead joins a row to the record at hand.
type Lead struct {
	// Row is its place among the rows of the import.
	Row int
	// Doubt says why the row may not be for this record alone.
	Doubt model.Message
}

func sharedKey(key string, records int32) model.Message {
	return model.Say(
		"%s is on %s records, with different titles",
		"%s figure sur %s notices, de titres différents", key, model.Number(int(records)))
}

// LeadsTo returns the rows that have one of a record's keys, in order. A key that is in doubt does not
// count where the row has another that is not: volumes share the ISBN of their set, and each has its own.
func (x *Index) LeadsTo(keys []RecordKey, isOfSheet func(row int) bool) []Lead {
	var leads []Lead
	for _, k := range keys {
		for at := range x.rows(k.key) {
			if !k.isLoose || !x.find(k.key).isExact && isOfSheet(at) {
				leads = append(leads, Lead{Row: at, Doubt: x.doubtOn(k)})
			}
		}
	}
	slices.SortStableFunc(leads, func(a, b Lead) int { return a.Row - b.Row })
	var merged []Lead
	for _, l := range leads {
		last := len(merged) - 1
		switch {
		case last < 0 || merged[last].Row != l.Row:
			merged = append(merged, l)
		case l.Doubt.IsZero():
			merged[last] = l
		}
	}
	return merged
}

// doubtOn says why a key does not lead to one work, if so.
func (x *Index) doubtOn(k RecordKey) model.Message {
	if state := x.find(k.key); state != nil && state.titlesDiffer {
		return sharedKey(k.text, state.records)
	}
	return model.Message{}
}

// QueryFor returns what to ask a catalogue about a record. It leaves out the keys that records
// with other titles share. If no other is left, it returns them all, and says why not to ask.
func (x *Index) QueryFor(t Target, kind source.Key) (q source.Query, doubt model.Message) {
	if kind == source.ByID {
		if ids := source.IDsOf(t.Standard, t.Record); len(ids) > 0 {
			q.ID = ids[len(ids)-1] // the PPN, where there is one
			doubt = x.doubtOn(RecordKey{key: idKey(q.ID), text: q.ID})
		}
		return q, doubt
	}
	for _, k := range isbnKeys(t.Standard, t.Record) {
		if why := x.doubtOn(k); why.IsZero() {
			q.ISBNs = append(q.ISBNs, model.ISBN(k.text))
		} else {
			doubt = why
		}
	}
	if len(q.ISBNs) > 0 {
		return q, model.Message{}
	}
	return source.Query{ISBNs: source.ISBNsOf(t.Standard, t.Record)}, doubt
}

// DifferentTexts is the doubt on rows that disagree, given by their numbers.
func DifferentTexts(rows []int) model.Message {
	const listed = 10
	var numbers []string
	for _, number := range rows[:min(len(rows), listed)] {
		numbers = append(numbers, strconv.Itoa(number))
	}
	if len(rows) > listed {
		numbers = append(numbers, "…")
	}
	return model.Say(
		"rows %s have different texts for this record",
		"les lignes %s ont des textes différents pour cette notice", strings.Join(numbers, ", "))
}
