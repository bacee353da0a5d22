// Package dublincore reads Dublin Core in XML: one record, a list of them, or an answer of OAI-PMH or SRU.
//
// Repositories wrap a record in elements of many names, and bind prefixes as they please. So a record is
// whatever element has children such as title and identifier, in any namespace. It is read one record at a
// time. No DTD is fetched, and no entity that a document defines is expanded.
package dublincore

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/syntax"
	"epitome/formats/internal/window"
	"epitome/model"
)

// maxRecord is the limit on what is kept of a record, in bytes.
const maxRecord = 8 << 20

var (
	errTooBig = model.Say(
		"the record is larger than the limit of 8 MiB",
		"la notice dépasse la limite de 8 Mio")
	errCutShort = model.Say(
		"the file is cut short: records may be missing",
		"le fichier est tronqué : il peut manquer des notices")
)

// Recognises reports whether the start of a document is Dublin Core, or an answer of OAI-PMH that asked for it.
func Recognises(head string) bool {
	if !strings.HasPrefix(strings.TrimSpace(head), "<") {
		return false
	}
	isDeclared := strings.Contains(head, "purl.org/dc/") || strings.Contains(head, "<dc:")
	var tag marcxml.Markup
	isAskedFor := false
	for tag.Next(head, 0); tag.Kind() != marcxml.Incomplete; tag.Next(head, tag.End()) {
		switch name := tag.Name(); {
		case tag.Kind() != marcxml.Opening:
		case name == "leader", name == "controlfield", name == "datafield", name == "html", name == "mods":
			return false
		case name == "request":
			isAskedFor = strings.HasSuffix(tag.Attribute(head, "metadataPrefix"), "dc")
		case name == "dc", name == "dcvalue", name == "dim":
			return true
		case isDeclared && (name == "title" || name == "description" || name == "abstract"):
			return true
		}
	}
	return isAskedFor
}

// Reader reads the records of a document.
type Reader struct {
	text *window.Window
	open []string
	// record is the one being read, which ends with the element at depth. With a depth of 0 there is none.
	record      Record
	depth, size int
	// hasMore says that the repository has further pages.
	hasMore bool
}

// NewReader returns a reader of what is left in text.
func NewReader(text *window.Window) *Reader {
	text.Fill()
	text.Declare(charset.Named(marcxml.DeclaredCharset(strings.TrimSpace(text.Data))))
	return &Reader{text: text}
}

// HasMore reports an answer of OAI-PMH that is one page of a longer list. It is known at the end.
func (r *Reader) HasMore() bool { return r.hasMore }

// Read returns the next record, or io.EOF. A damaged record is no error here: see [Record.Err].
func (r *Reader) Read() (Record, error) {
	var tag marcxml.Markup
	for {
		tag.Next(r.text.Data, 0)
		var err error
		switch tag.Kind() {
		case marcxml.Incomplete:
			r.text.Data = r.text.Data[tag.Start():]
			err = r.text.FillXML(len(r.open) > 0, errCutShort)
		case marcxml.Opening, marcxml.Empty:
			err = r.enter(&tag)
		case marcxml.Closing:
			r.leave(tag.Name())
			fallthrough
		default:
			r.text.Data = r.text.Data[tag.End():]
		}
		if err != nil {
			return Record{}, err
		}
		if r.depth > len(r.open) {
			record := r.record
			r.record, r.depth, r.size = Record{}, 0, 0
			return record, nil
		}
	}
}

func (r *Reader) isIn(name string) bool { return slices.Contains(r.open, name) }

// enter consumes an opening tag, and the whole element if its value is wanted.
func (r *Reader) enter(tag *marcxml.Markup) error {
	data, name := r.text.Data, strings.Clone(tag.Name())
	isInOAI := len(r.open) > 0 && r.open[0] == "OAI-PMH"
	if name == "header" && r.depth > 0 {
		r.record.IsDeleted = tag.Attribute(data, "status") == "deleted"
	}
	switch {
	case isInOAI && name == "error" && r.depth == 0:
		code, _ := r.text.DecodeXML(tag.Attribute(data, "code"))
		said, _ := r.value(tag)
		return model.Say("the repository answered with the error %s", "l'entrepôt a répondu par l'erreur %s",
			model.Shortened(strings.TrimSuffix(code+": "+said, ": ")))
	case isInOAI && name == "resumptionToken":
		token, _ := r.value(tag)
		r.hasMore = token != ""
	case tag.Kind() == marcxml.Empty:
		r.text.Data = data[tag.End():]
	case r.isStatement(nameOf(tag, data)) && r.depth > 0 && r.depth < len(r.open) && !isRecord(r.open[r.depth-1]):
		r.endRecord() // it was the title of a list, and this is one of its members
	case r.isStatement(nameOf(tag, data)):
		r.readElement(tag)
	case len(r.open) == syntax.MaxDepth:
		return syntax.ErrTooDeep
	case name == "record" && r.depth > 0 && r.open[r.depth-1] == name && len(r.record.Elements) > 0:
		r.record.Err = cmp.Or(r.record.Err, marcxml.Unclosed(name))
		r.open = r.open[:r.depth-1]
		r.endRecord()
	default:
		r.text.Data = data[tag.End():]
		r.open = append(r.open, name)
		if r.depth == 0 && isRecord(name) {
			r.depth = len(r.open)
		}
	}
	return nil
}

// endRecord has the record returned. The tag at hand is not consumed, and belongs to the next.
func (r *Reader) endRecord() { r.depth = len(r.open) + 1 }

// isRecord reports the elements that are surely one, even with nothing in them.
func isRecord(name string) bool { return name == "record" || name == "dc" || name == "dublin_core" }

// nameOf also reads DSpace's <dcvalue element="title">.
func nameOf(tag *marcxml.Markup, data string) string {
	if name := tag.Name(); name != "dcvalue" && name != "field" {
		return name
	}
	return tag.Attribute(data, "element")
}

// isStatement is false of what is said about the record itself, or about another work. RDF's Description is a record.
func (r *Reader) isStatement(name string) bool {
	isAboutOther := r.isIn("about") || r.isIn("isPartOf") || r.isIn("hasPart") || r.isIn("relation") ||
		r.isIn("relatedItem")
	return isKept(name) && len(r.open) > 0 && !isAboutOther && (name != "Description" || !r.isIn("RDF"))
}

func (r *Reader) readElement(tag *marcxml.Markup) {
	attribute := func(names ...string) string {
		for _, name := range names {
			if value, _ := r.text.DecodeXML(tag.Attribute(r.text.Data, name)); value != "" {
				return value
			}
		}
		return ""
	}
	kind := attribute("type", "qualifier", "scheme", "descriptionType", "identifierType", "alternateIdentifierType")
	e := Element{
		Name:     strings.Clone(strings.ToLower(nameOf(tag, r.text.Data))),
		Type:     strings.ToLower(kind),
		Language: attribute("lang", "language"),
	}
	var err error
	e.Value, err = r.value(tag)
	r.depth = cmp.Or(r.depth, len(r.open))
	r.record.Err = cmp.Or(r.record.Err, err)
	r.size = min(r.size+len(e.Name)+len(e.Type)+len(e.Language)+len(e.Value), maxRecord)
	switch {
	case r.size == maxRecord:
		r.record.Err = errTooBig
	case r.isIn("header") && e.Name == "identifier":
		r.record.ID = e.Value
	case e.Value != "":
		r.record.Elements = append(r.record.Elements, e)
	}
}

// value consumes the element that a tag opens, and returns what it holds: perhaps HTML, well formed or not.
// If it is damaged, reading goes on from where that showed.
func (r *Reader) value(opening *marcxml.Markup) (string, error) {
	name := strings.Clone(opening.Name())
	r.text.Data = r.text.Data[opening.End():]
	if opening.Kind() == marcxml.Empty {
		return "", nil
	}
	var tag marcxml.Markup
	for at := 0; ; {
		tag.Next(r.text.Data, at)
		at = tag.End()
		switch kind := tag.Kind(); {
		case kind == marcxml.Incomplete && !r.text.Ended() && len(r.text.Data) <= maxRecord:
			at = tag.Start()
			r.text.Fill()
		case kind == marcxml.Incomplete:
			r.text.Data = r.text.Data[tag.Start():]
			return "", errTooBig // or else the file ends, which the next read reports
		case kind == marcxml.Closing && tag.Name() == name:
			value, err := r.text.DecodeXML(r.text.Data[:tag.Start()])
			r.text.Data = r.text.Data[tag.End():]
			return strings.TrimSpace(value), err
		case kind == marcxml.Closing && r.isIn(tag.Name()), kind == marcxml.Opening && tag.Name() == name:
			r.text.Data = r.text.Data[tag.Start():]
			return "", marcxml.Unclosed(name)
		}
	}
}

// leave closes an element, and those left open inside it, which hold nothing that is kept.
func (r *Reader) leave(name string) {
	for depth, open := range slices.Backward(r.open) {
		if open == name {
			r.open = r.open[:depth]
			return
		}
	}
}
