package sru

import (
	"bytes"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"

	"epitome/formats/internal/lookup"
	"epitome/model"
)

// An answer is one page of a searchRetrieve response.
type answer struct {
	// total is how many records match in all, or -1 if the server does not say.
	total       int
	positions   []position
	diagnostics []diagnostic
}

// A position holds a record, or the diagnostic that stands in its place.
type position struct {
	record      lookup.Record
	diagnostics []diagnostic
}

// isEmpty reports a search that found nothing. Some servers then add that the first position is out of range.
func (a answer) isEmpty() bool {
	isFailure := func(d diagnostic) bool { return !d.isHarmless() && d.code() != positionOutOfRange }
	return a.total == 0 && !slices.ContainsFunc(a.diagnostics, isFailure)
}

var (
	errHTML = model.Say(
		"the server answered with an HTML page, not with SRU",
		"le serveur a répondu par une page HTML, et non en SRU")
	errNotXML = model.Say(
		"the server's answer is empty, or is not XML",
		"la réponse du serveur est vide, ou n'est pas du XML")
	errTooDeep = model.Say(
		"its elements are nested too deeply",
		"ses éléments sont trop imbriqués")
)

func otherXML(root string) error {
	return model.Say(
		"the server answered with XML of another kind, <%s>",
		"le serveur a répondu par du XML d'un autre type, <%s>",
		excerpt(root))
}

// readAnswer reads the envelope of a response, and leaves its records as XML.
func readAnswer(body []byte) (answer, error) {
	body = toUTF8(body)
	if isHTML(body) {
		return answer{}, errHTML
	}
	r := answerReader{body: body, decoder: xml.NewDecoder(bytes.NewReader(wellFormed(body)))}
	r.decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	r.decoder.Entity = xml.HTMLEntity
	root, err := r.root()
	if err != nil {
		return answer{}, errNotXML
	}
	a := answer{total: -1}
	switch root {
	case "searchRetrieveResponse", "explainResponse":
		err = r.eachChild(func(name string) error { return r.readPart(name, &a) })
	case "diagnostics", "diagnostic":
		a.diagnostics, err = r.diagnostics()
	default:
		return answer{}, otherXML(root)
	}
	if err != nil {
		return answer{}, lookup.Malformed(err)
	}
	if root != "searchRetrieveResponse" {
		if err := refusal(a.diagnostics); err != nil {
			return answer{}, err
		}
		return answer{}, otherXML(root)
	}
	return a, nil
}

func (r *answerReader) readPart(name string, a *answer) error {
	switch name {
	case "numberOfRecords":
		digits, err := r.text()
		if n, notNumber := strconv.Atoi(digits); notNumber == nil && n >= 0 {
			a.total = n
		}
		return err
	case "records":
		return r.eachChild(func(string) error {
			p, err := r.position()
			a.positions = append(a.positions, p)
			return err
		})
	case "diagnostics":
		found, err := r.diagnostics()
		a.diagnostics = append(a.diagnostics, found...)
		return err
	}
	return r.skip()
}

func (r *answerReader) position() (position, error) {
	var p position
	err := r.eachChild(func(name string) error {
		var err error
		switch name {
		case "recordIdentifier":
			p.record.Identifier, err = r.text()
		case "recordData":
			err = r.recordData(&p)
		default:
			err = r.skip()
		}
		return err
	})
	return p, err
}

// recordData reads a record that comes as elements or as a string, or a diagnostic in its place.
func (r *answerReader) recordData(p *position) error {
	var packed strings.Builder
	for {
		start := r.decoder.InputOffset()
		token, err := r.next()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			packed.Write(token)
		case xml.StartElement:
			if strings.HasPrefix(token.Name.Local, "diagnostic") {
				p.diagnostics, err = r.diagnostics()
			} else {
				p.record.XML, err = r.document(start)
			}
			if err != nil {
				return err
			}
		case xml.EndElement:
			if p.record.XML == "" {
				p.record.XML = withoutDeclaration(strings.TrimSpace(packed.String()))
			}
			return nil
		}
	}
}

// document returns the element just opened, with the namespace that it had from the envelope.
func (r *answerReader) document(start int64) (string, error) {
	element := r.open[len(r.open)-1]
	if err := r.skip(); err != nil {
		return "", err
	}
	return withNamespace(string(r.body[start:r.decoder.InputOffset()]), element), nil
}

// diagnostics reads a list of them, or one: Sudoc leaves out the element between.
func (r *answerReader) diagnostics() ([]diagnostic, error) {
	var all []diagnostic
	var own diagnostic
	err := r.eachChild(func(name string) error {
		var err error
		switch name {
		case "diagnostic":
			var inner []diagnostic
			inner, err = r.diagnostics()
			all = append(all, inner...)
		case "uri":
			own.uri, err = r.text()
		case "message":
			own.message, err = r.text()
		case "details":
			own.details, err = r.text()
		default:
			err = r.skip()
		}
		return err
	})
	return append(all, own), err
}
