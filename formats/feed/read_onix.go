package feed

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
		r := row{place: name, number: number, isProduct: true}
		p, err := products.Read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return run.brokeOff(r, number-1, err)
		case isFatal(p.Err):
			return p.Err
		}
		if err := run.im.addProduct(r, p); err != nil {
			return err
		}
	}
}

func (im *Import) addProduct(r row, p onix.Product) error {
	var keyErr error
	r.work = model.Work{Title: p.Title, Part: p.Part, OtherTitles: p.OtherTitles, Level: model.WholeWork}
	if im.options.Key == ByID && len(p.IDs) > 0 {
		r.key, r.query.ID = p.IDs[0], plainID(p.IDs[0])
	} else if im.options.Key != ByID && len(p.ISBNs) > 0 {
		r.key, r.query.ISBNs, keyErr = isbnsAmong(p.ISBNs)
	}
	for _, text := range p.Texts {
		r.summaries = append(r.summaries, summary{
			text:       text.HTML,
			language:   text.Language,
			presumed:   p.Language,
			source:     p.Credit,
			supplier:   p.Sender,
			isAbstract: p.IsAbstract,
		})
	}
	r.translations = len(r.summaries) > 1
	switch {
	case p.Err != nil:
		return im.reject(r, Failed, p.Err)
	case len(r.summaries) == 0 && !p.WhyNoText.IsZero():
		return im.reject(r, NoText, p.WhyNoText)
	case keyErr != nil:
		return im.reject(r, BadKey, keyErr)
	case r.query.isZero():
		return im.reject(r, BadKey, errProductHasNoKey)
	}
	return im.add(r)
}

// isbnsAmong returns the valid ISBNs of a list, and the first of them as it is
// written. If there is none, the error says what is wrong with the first.
func isbnsAmong(written []string) (key string, isbns []ISBN, err error) {
	for _, text := range written {
		isbn, valid := model.ParseISBN(text)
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
