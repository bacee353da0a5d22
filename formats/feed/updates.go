package feed

import (
	"cmp"
	"hash/maphash"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// update lets a product that is about to be stored replace its earlier self in the same source.
func (im *Import) update(r *source.Row) error {
	if r.Reference == "" || r.Flaw == Failed {
		return nil
	}
	reference := maphash.String(contentSeed, r.Reference)
	next := int32(im.rows.Length + 1)
	last := im.latest[reference]
	im.latest[reference] = next
	if last == 0 {
		return nil
	}
	state := im.rows.At(int(last) - 1)
	earlier, err := im.load(*state)
	if err != nil || !areOneProduct(earlier, *r) {
		return err
	}
	inherit(r, earlier)
	if state.original != 0 {
		state = im.rows.At(int(state.original) - 1)
	}
	isRepeat := r.Flaw == "" && state.content == im.contentOf(*r)
	if state.standing.outcome() == NoMatch && !isRepeat {
		state.update, state.standing = next, codeOf(NoText)
	}
	return nil
}

// areOneProduct guards against a feed that gives one reference to several books.
func areOneProduct(earlier, later source.Row) bool {
	switch {
	case later.Query.IsZero(), earlier.Key == later.Key, source.Overlap(earlier.Query.ISBNs, later.Query.ISBNs):
		return true
	case earlier.Work.Title == "":
		return false
	}
	return earlier.Work.TitleKey() == later.Work.TitleKey() // the ISBN was corrected
}

// inherit gives an update the title and the publisher that it does not repeat.
func inherit(r *source.Row, earlier source.Row) {
	r.Publisher = cmp.Or(r.Publisher, earlier.Publisher)
	if r.Work.Title == "" {
		r.Work = earlier.Work
		if r.OtherISBNs == nil {
			r.OtherISBNs = earlier.OtherISBNs
		}
	}
	for i := range r.Summaries {
		s := &r.Summaries[i]
		s.Source = cmp.Or(s.Source, r.Publisher)
		if len(earlier.Summaries) > 0 {
			s.Presumed = cmp.Or(s.Presumed, earlier.Summaries[0].Presumed)
		}
	}
}

func replacedByUpdate(r, update source.Row) model.Message {
	if update.Place == r.Place {
		return model.Say("product %d replaces this one", "le produit %d remplace celui-ci", update.Number)
	}
	return model.Say(
		"product %d of %s replaces this one",
		"le produit %d de %s remplace celui-ci", update.Number, update.Place)
}
