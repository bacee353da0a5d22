package alma

import (
	"bytes"
	"encoding/xml"
	"errors"
	"slices"
	"strings"
)

// The zones that a record can be linked to.
const (
	networkZone   = "NZ"
	communityZone = "CZ"
)

// A bib is Alma's envelope around a record. It is kept as it came, since a save also sets what it holds.
type bib struct {
	id, format string
	// links has the record's id in each zone that it is linked to.
	links map[string]string
	// before, record and after make up the element.
	before, record, after []byte
}

func (b bib) with(record []byte) []byte { return slices.Concat(b.before, record, b.after) }

var errNoBibs = errors.New("neither bib nor bibs")

// readBibs reads an answer that is one bib or a list of them.
func readBibs(body []byte) ([]bib, error) {
	r := elementReader{Decoder: xml.NewDecoder(bytes.NewReader(body))}
	root, start, err := r.next()
	switch {
	case err != nil:
		return nil, err
	case root == "bib":
		b, err := r.bib(body, start)
		return []bib{b}, err
	case root != "bibs":
		return nil, errNoBibs
	}
	var all []bib
	for {
		name, start, err := r.next()
		if err != nil || name == "" {
			return all, err
		}
		b, err := r.bib(body, start)
		if err != nil {
			return nil, err
		}
		all = append(all, b)
	}
}

// An elementReader knows where each element begins.
type elementReader struct {
	*xml.Decoder
	open xml.StartElement
}

// next opens the next child of the open element. Its name is empty if there is no more.
func (r *elementReader) next() (name string, start int64, err error) {
	for {
		start = r.InputOffset()
		token, err := r.Token()
		if err != nil {
			return "", 0, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			r.open = token
			return token.Name.Local, start, nil
		case xml.EndElement:
			return "", 0, nil
		}
	}
}

// bib reads the open element.
func (r *elementReader) bib(body []byte, start int64) (bib, error) {
	b := bib{links: map[string]string{}}
	recordStart, recordEnd := start, start
	for {
		name, at, err := r.next()
		if err != nil {
			return bib{}, err
		}
		if name == "" {
			b.before, b.record = body[start:recordStart], body[recordStart:recordEnd]
			b.after = body[recordEnd:r.InputOffset()]
			return b, nil
		}
		var child struct {
			Type string `xml:"type,attr"`
			Text string `xml:",chardata"`
		}
		if err := r.DecodeElement(&child, &r.open); err != nil {
			return bib{}, err
		}
		text := strings.TrimSpace(child.Text)
		switch name {
		case "mms_id":
			b.id = text
		case "record_format":
			b.format = text
		case "linked_record_id":
			if text != "" {
				b.links[child.Type] = text
			}
		case "record":
			recordStart, recordEnd = at, r.InputOffset()
		}
	}
}

// renumbered returns a record with another id in its 001.
func renumbered(record []byte, from, to string) []byte {
	const format = `tag="001">`
	return bytes.Replace(record, []byte(format+from+"<"), []byte(format+to+"<"), 1)
}
