package window

import (
	"cmp"
	"html"
	"io"
	"strings"

	"epitome/formats/internal/marcxml"
	"epitome/model"
)

// maxMarkup is the limit on a tag or a comment between the items of a document, in bytes.
const maxMarkup = 8 << 20

var errEndlessMarkup = model.Say(
	"a tag or comment is not closed within 8 MiB",
	"une balise ou un commentaire reste ouvert sur plus de 8 Mio")

// FillXML is [Window.Fill] for Data that holds no whole markup. Its error says why there is no more to read:
// cutShort is that of a text which ends while the document is open.
func (w *Window) FillXML(isOpen bool, cutShort error) error {
	switch {
	case w.Err() != nil:
		return w.Err()
	case w.Ended() && isOpen:
		return cutShort
	case w.Ended():
		return io.EOF
	case len(w.Data) > maxMarkup:
		return errEndlessMarkup
	}
	w.Fill()
	return nil
}

func undefinedEntity(entity string) error {
	return model.Say(
		"the text has the entity %s, which is not one of XML or HTML",
		"le texte contient l'entité %s, inconnue de XML et de HTML", entity)
}

// DecodeXML is [Window.Decode] for the content of an element, which it returns as HTML. With the error
// for an unknown entity it returns the text that has it.
func (w *Window) DecodeXML(content string) (string, error) {
	decoded, err := w.Decode(content)
	text, unknown := unescape(decoded)
	if err == nil && unknown != "" {
		err = undefinedEntity(unknown)
	}
	return text, err
}

var namedEntity = model.Pattern(`&[A-Za-z_][\w.-]*;`)

// unescape returns the content of an element as HTML: child elements stay, and
// CDATA and entities give what they stand for. Unknown is an entity that it left.
func unescape(content string) (decoded, unknown string) {
	if !strings.ContainsAny(content, "<&") {
		return content, ""
	}
	var out strings.Builder
	var tag marcxml.Markup
	for at := 0; at < len(content); at = tag.End() {
		tag.Next(content, at)
		characters := content[at:tag.Start()]
		out.WriteString(html.UnescapeString(characters))
		unknown = cmp.Or(unknown, unknownEntity(characters))
		switch tag.Kind() {
		case marcxml.CDATA:
			out.WriteString(tag.Content(content))
		case marcxml.Ignored:
		default:
			out.WriteString(content[tag.Start():tag.End()])
		}
	}
	return out.String(), unknown
}

func unknownEntity(characters string) string {
	for {
		at := strings.IndexByte(characters, '&')
		if at < 0 {
			return ""
		}
		characters = characters[at:]
		end := strings.IndexByte(characters[:min(len(characters), 40)], ';') + 1
		switch entity := characters[:end]; entity {
		case "", "&lt;", "&gt;", "&amp;", "&quot;":
		default:
			// The decoder also takes the &not of &nothing; and leaves the rest.
			isLeft := strings.HasSuffix(html.UnescapeString(entity), entity[end-2:])
			if isLeft && namedEntity().FindString(entity) == entity {
				return entity
			}
		}
		characters = characters[1:]
	}
}
