// Package onix reads the descriptions of products from ONIX for Books 2.1, 3.0
// and 3.1, in reference or short tags and in any namespace.
//
// A feed is read one product at a time. A product that is not well formed is
// reported, and reading goes on at the next. No DTD is fetched, and no entity
// that a document defines is expanded.
package onix

import (
	"errors"
	"strings"
	"time"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/syntax"
	"epitome/formats/internal/window"
	"epitome/model"
)

// maxProduct is the limit on a product, in bytes.
const maxProduct = 8 << 20

// mostLongDamage keeps a feed full of unclosed comments from being read again and again.
const mostLongDamage = 100

var (
	errTooMuchDamage = model.Say(
		"more than 100 products are too large or are never closed",
		"plus de 100 produits sont trop gros ou ne sont jamais fermés")
	errTooBig = model.Say(
		"the product is larger than the limit of 8 MiB",
		"le produit dépasse la limite de 8 Mio")
	errCutShort = model.Say(
		"the file is cut short: products may be missing",
		"le fichier est tronqué : il peut manquer des produits")
	errProductCutShort = model.Say(
		"the file ends in the middle of this product",
		"le fichier s'arrête au milieu de ce produit")
	errStartLost = model.Say(
		"the opening tag of this product is missing or damaged",
		"la balise ouvrante de ce produit est absente ou abîmée")
)

// Recognises reports whether the start of a document is ONIX. Products may be
// wrapped in something else, as they are in the answer of a web service.
func Recognises(head string) bool {
	if !strings.HasPrefix(strings.TrimLeft(strings.TrimPrefix(head, syntax.BOM), " \t\r\n"), "<") {
		return false
	}
	var tag marcxml.Markup
	isRoot := true
	for tag.Next(head, 0); tag.Kind() != marcxml.Incomplete; tag.Next(head, tag.End()) {
		if tag.Kind() != marcxml.Opening && tag.Kind() != marcxml.Empty {
			continue
		}
		kind := elements[tag.Name()]
		if isMessage(tag.Name()) || kind == productIdentifier || isRoot && kind == product {
			return true
		}
		isRoot = false
	}
	return false
}

func isMessage(name string) bool { return strings.EqualFold(name, "ONIXMessage") }

// Reader reads the products of a feed.
type Reader struct {
	text *window.Window
	// today is the day on which texts must be in use, as YYYYMMDD.
	today string
	// sender and language come from the header.
	sender, language string
	inMessage        bool
	// longDamage counts the products that were read far ahead in vain.
	longDamage int
	parser     parser
}

// NewReader returns a reader of the texts that may be used on a day.
func NewReader(text *window.Window, day time.Time) *Reader {
	text.Fill()
	text.Declare(charset.Named(marcxml.DeclaredCharset(text.Data)))
	return &Reader{text: text, today: day.Format("20060102")}
}

// Read returns the next product, or io.EOF. A damaged product is no error here:
// see [Product.Err].
func (r *Reader) Read() (Product, error) {
	var tag marcxml.Markup
	for {
		tag.Next(r.text.Data, 0)
		r.text.Data = r.text.Data[tag.Start():]
		if tag.Kind() == marcxml.Incomplete {
			if err := r.text.FillXML(r.inMessage, errCutShort); err != nil {
				return Product{}, err
			}
			continue
		}
		kind, isOpening := elements[tag.Name()], tag.Kind() == marcxml.Opening
		switch {
		case isOpening && kind == product:
			return r.readProduct()
		case isOpening && kind == header:
			r.readHeader()
			continue
		case isMessage(tag.Name()):
			r.inMessage = isOpening
		}
		r.text.Data = r.text.Data[tag.End()-tag.Start():]
		switch {
		case kind == product && tag.Kind() == marcxml.Empty:
			return Product{}, nil
		case kind == product && tag.Kind() == marcxml.Closing:
			return Product{Err: errStartLost}, nil
		}
	}
}

// productEdge returns the offset after the first closing tag of a product or, if
// that is missing, before the next product or the end of the message; or else -1.
func productEdge(data string) int {
	var tag marcxml.Markup
	for at := 0; ; at++ {
		n := strings.IndexByte(data[at:], '<')
		if n < 0 || at+n+1 == len(data) {
			return -1
		}
		at += n
		if next := data[at+1]; next == '!' || next == '?' { // they may be what is never closed
			continue
		}
		tag.Next(data, at)
		switch {
		case tag.Kind() == marcxml.Closing && isProduct(tag.Name()):
			return tag.End()
		case tag.Kind() == marcxml.Opening && isProduct(tag.Name()):
			return at
		case tag.Kind() == marcxml.Closing && isMessage(tag.Name()):
			return at
		}
	}
}

// passDamage skips what is left of a product without parsing it, and reports
// whether anything follows.
func (r *Reader) passDamage() bool {
	const longestTag = 1000 // bytes
	for {
		if edge := productEdge(r.text.Data); edge >= 0 {
			r.text.Data = r.text.Data[edge:]
			return true
		}
		if r.text.Ended() {
			r.text.Data = ""
			return false
		}
		r.text.Data = r.text.Data[max(0, len(r.text.Data)-longestTag):]
		r.text.Fill()
	}
}

// parse reads the element that opens the window, and returns what was understood
// of it. After damage, only its opening tag counts as read.
func (r *Reader) parse() (parsed tree, length int, damage error) {
	for {
		length, damage = r.parser.parse(r.text.Data)
		switch {
		case damage != nil:
		case length > maxProduct, length == 0 && len(r.text.Data) > maxProduct:
			damage = errTooBig
		case length > 0:
			return r.parser.nodes, length, nil
		case r.text.Ended():
			damage = errProductCutShort
		default:
			r.text.Fill()
			continue
		}
		return r.parser.partial(), strings.IndexByte(r.text.Data, '>') + 1, damage
	}
}

func (r *Reader) readHeader() {
	parsed, length, _ := r.parse() // without a header there is only no sender to credit
	for _, n := range parsed {
		switch n.element {
		case senderName:
			r.sender = r.plain(n.content)
		case languageOfText:
			r.language = r.plain(n.content)
		}
	}
	r.text.Data = r.text.Data[length:]
}

func (r *Reader) readProduct() (Product, error) {
	parsed, length, damage := r.parse()
	p := r.describe(parsed)
	r.text.Data = r.text.Data[length:]
	if damage == nil {
		return p, nil
	}
	ranToTheEnd := errors.Is(damage, errProductCutShort)
	if ranToTheEnd || errors.Is(damage, errTooBig) {
		r.longDamage++
	}
	goesOn := r.passDamage()
	switch {
	case r.longDamage > mostLongDamage:
		return Product{}, errTooMuchDamage
	case ranToTheEnd && goesOn:
		damage = errUnclosedSection
	case ranToTheEnd && r.text.Err() == nil:
		r.inMessage = false // once is enough
	}
	return Product{ISBNs: p.ISBNs, Title: p.Title, Err: damage}, nil
}
