package sheet

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"

	"epitome/formats/internal/syntax"
)

// odsTokens reads XML within the limits on depth and on the size of a row.
type odsTokens struct {
	decoder *xml.Decoder
	item    *io.LimitedReader
	depth   int
}

func newODSTokens(content io.Reader) *odsTokens {
	item := &io.LimitedReader{R: content, N: maxRow}
	return &odsTokens{decoder: xml.NewDecoder(item), item: item}
}

// startItem says that what was read so far is no longer held.
func (t *odsTokens) startItem() { t.item.N = maxRow }

func (t *odsTokens) offset() int64 { return t.decoder.InputOffset() }

func (t *odsTokens) next() (xml.Token, error) {
	token, err := t.decoder.Token()
	switch {
	case t.item.N == 0:
		return nil, errRowTooBig
	case errors.Is(err, io.EOF):
		return nil, io.EOF
	case err != nil:
		return nil, damagedWorkbook(err.Error())
	}
	switch token.(type) {
	case xml.StartElement:
		t.depth++
	case xml.EndElement:
		t.depth--
	}
	if t.depth > syntax.MaxDepth {
		return nil, syntax.ErrTooDeep
	}
	return token, nil
}

// within calls visit for each token up to the end of the element that was just opened.
func (t *odsTokens) within(visit func(xml.Token) error) error {
	for depth := t.depth; ; {
		token, err := t.next()
		if err != nil || t.depth < depth {
			return err
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

// skipMany is skip for an element that may be larger than a row.
func (t *odsTokens) skipMany() error {
	return t.within(func(xml.Token) error {
		t.startItem()
		return nil
	})
}

// skip passes over the element that was just opened.
func (t *odsTokens) skip() error {
	return t.within(func(xml.Token) error { return nil })
}

// attribute returns the first attribute of a name, in any namespace.
func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// count reads an attribute that says how many times something stands.
func count(element xml.StartElement, name string) (int, error) {
	written := attribute(element, name)
	if written == "" {
		return 1, nil
	}
	n, err := strconv.ParseUint(written, 10, 31)
	if err != nil {
		return 0, damagedWorkbook(name + "=" + strconv.Quote(written[:min(len(written), 20)]))
	}
	return int(n), nil
}
