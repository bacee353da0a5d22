package source

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"epitome/formats/internal/onix"
	"epitome/formats/internal/window"
	"epitome/model"
)

var errProductHasNoKey = model.Say(
	"the product has no identifier of that kind",
	"le produit n'a pas d'identifiant de ce type")

func (run *reading) onix(name string, text *window.Window) error {
	products := onix.NewReader(text, time.Now())
	return run.each(name, text, func(r Row) (Row, error) {
		r.IsProduct = true
		p, err := products.Read()
		if err != nil {
			return r, err
		}
		return run.rowOfProduct(r, p)
	})
}

func (run *reading) rowOfProduct(r Row, p onix.Product) (Row, error) {
	r.Work = model.Work{Title: p.Title, Part: p.Part, OtherTitles: p.OtherTitles, Level: model.WholeWork}
	r.Reference, r.Publisher = p.Reference, p.Publisher
	keyErr := run.addProductKeys(&r, p)
	for _, text := range p.Texts {
		r.Summaries = append(r.Summaries, Summary{
			Text:       text.HTML,
			Language:   text.Language,
			Presumed:   p.Language,
			Source:     cmp.Or(text.Author, p.Publisher),
			Supplier:   p.Sender,
			IsAbstract: p.IsAbstract,
		})
	}
	r.offerInOneLanguage(firstText)
	switch {
	case p.Err != nil:
		return run.checked(r, p.Err, keyErr)
	case len(r.Summaries) == 0 && !p.WhyNoText.IsZero():
		return r.Flawed(NoText, p.WhyNoText), nil
	case r.Query.IsZero():
		return r.Flawed(BadKey, cmp.Or[error](keyErr, errProductHasNoKey)), nil
	}
	return r, nil
}

// addProductKeys says what is wrong with the first key that is not valid.
func (run *reading) addProductKeys(r *Row, p onix.Product) (err error) {
	add := func(kind Key, keys []string) {
		for _, key := range keys {
			if run.options.Key.allows(kind) {
				err = cmp.Or(err, r.addKey(kind, key))
			}
		}
	}
	add(ByISBN, p.ISBNs)
	add(ByDOI, p.DOIs)
	add(ByID, p.IDs)
	if run.options.Key.allows(ByISBN) && len(p.OtherEditions) > 0 {
		_, others, _ := isbnsAmong(p.OtherEditions)
		isOwn := func(isbn model.ISBN) bool { return slices.Contains(r.Query.ISBNs, isbn) }
		r.OtherISBNs = slices.DeleteFunc(others, isOwn)
	}
	return err
}

// isbnsAmong returns the valid ISBNs of a list, and the first of them as it is
// written. If there is none, the error says what is wrong with the first.
func isbnsAmong(written []string) (key string, isbns []model.ISBN, err error) {
	for _, text := range written {
		isbn, valid := model.ParseEAN(text)
		if valid && isbns == nil {
			key = text
		}
		if valid && !slices.Contains(isbns, isbn) {
			isbns = append(isbns, isbn)
		}
	}
	if isbns == nil {
		return written[0], nil, model.WhyNotISBN(strings.TrimSpace(written[0]))
	}
	return key, isbns, nil
}
