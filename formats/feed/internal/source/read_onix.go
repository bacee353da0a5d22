package source

import (
	"errors"
	"io"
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
	defer run.noteCharset(name, text)
	for number := 1; ; number++ {
		r := Row{Place: name, Number: number, IsProduct: true}
		p, err := products.Read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return run.brokeOff(r, number-1, err)
		case isFatal(p.Err):
			return p.Err
		}
		if err := run.addProduct(r, p); err != nil {
			return err
		}
	}
}

func (run *reading) addProduct(r Row, p onix.Product) error {
	var keyErr error
	r.Work = model.Work{Title: p.Title, Part: p.Part, OtherTitles: p.OtherTitles, Level: model.WholeWork}
	if run.options.Key == ByID && len(p.IDs) > 0 {
		r.Key, r.Query.ID = p.IDs[0], PlainID(p.IDs[0])
	} else if run.options.Key != ByID && len(p.ISBNs) > 0 {
		r.Key, r.Query.ISBNs, keyErr = isbnsAmong(p.ISBNs)
	}
	for _, text := range p.Texts {
		r.Summaries = append(r.Summaries, Summary{
			Text:       text.HTML,
			Language:   text.Language,
			Presumed:   p.Language,
			Source:     p.Credit,
			Supplier:   p.Sender,
			IsAbstract: p.IsAbstract,
		})
	}
	r.translations = len(r.Summaries) > 1
	switch {
	case p.Err != nil:
		return run.reject(r, Failed, p.Err)
	case len(r.Summaries) == 0 && !p.WhyNoText.IsZero():
		return run.reject(r, NoText, p.WhyNoText)
	case keyErr != nil:
		return run.reject(r, BadKey, keyErr)
	case r.Query.IsZero():
		return run.reject(r, BadKey, errProductHasNoKey)
	}
	return run.add(r)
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
