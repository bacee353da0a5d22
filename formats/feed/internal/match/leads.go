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

func otherEdition(isbn string, t tie) model.Message {
	if t == rowCitesIt {
		return model.Say(
			"the source describes another edition, and names the record's ISBN %s only as a related one",
			"la source décrit une autre édition, et ne cite l'ISBN %s de la notice que comme un ISBN lié", isbn)
	}
	return model.Say(
		"the record has %s only as the ISBN of another edition, or as a cancelled one",
		"la notice n'a %s que comme ISBN d'une autre édition, ou comme ISBN annulé", isbn)
}

// LeadsTo returns the rows that have one of a record's keys, in order. A key that is in doubt does not
// count where the row has another that is not: volumes share the ISBN of their set, and each has its own.
// The rows of other editions count only for a record that has no sure row of its own.
func (x *Index) LeadsTo(keys []RecordKey, isOfSheet func(row int) bool) []Lead {
	var leads, ofOtherEditions []Lead
	for _, k := range keys {
		for at := range x.rows(k.key) {
			switch {
			case k.tie.isOtherEdition():
				ofOtherEditions = append(ofOtherEditions, Lead{Row: at, Doubt: otherEdition(k.text, k.tie)})
			case k.tie == exact || !x.find(k.key).isExact && isOfSheet(at):
				leads = append(leads, Lead{Row: at, Doubt: x.doubtOn(k.key, k.text)})
			}
		}
	}
	if !slices.ContainsFunc(leads, func(l Lead) bool { return l.Doubt.IsZero() }) {
		leads = append(leads, ofOtherEditions...)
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
func (x *Index) doubtOn(k key, text string) model.Message {
	if state := x.find(k); state != nil && state.titlesDiffer {
		return sharedKey(text, state.records)
	}
	return model.Message{}
}

// DoubtAcross says that the keys of a row lead to records with different titles, if so. A row that
// has a title is judged by that.
func (x *Index) DoubtAcross(r *source.Row) model.Message {
	if r.Work.Title != "" {
		return model.Message{}
	}
	var first string
	var title titlePrint
	for _, n := range r.Numbers() {
		switch state := x.find(keyOf(n)); {
		case state == nil || state.records == 0 || state.titlesDiffer:
		case first == "":
			first, title = n.Text, state.title
		case !title.absorb(state.title):
			return model.Say(
				"the row's %s and %s are on records with different titles",
				"dans cette ligne, %s et %s désignent des notices de titres différents", first, n.Text)
		}
	}
	return model.Message{}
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
