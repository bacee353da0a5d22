package onix

import (
	"cmp"
	"html"
	"regexp"
	"slices"
	"strings"

	"epitome/formats/internal/marcxml"
	"epitome/model"
)

// Product is what a feed says of one book.
type Product struct {
	// ISBNs are as they are written, and IDs are its other identifiers.
	ISBNs, IDs []string
	// Title is the distinctive one, and Part the number of the volume.
	Title, Part string
	OtherTitles []string
	// Language is that of the book, which its description need not share.
	Language string
	// Texts holds the best description, once for each language that it is in.
	Texts []Text
	// IsAbstract says that the description is a scholarly abstract.
	IsAbstract bool
	// Credit is the author of the description, or else the publisher.
	Credit string
	// Sender is who made the feed.
	Sender string
	// WhyNoText is set when Texts is empty.
	WhyNoText model.Message
	// Err says why the product cannot be read.
	Err error
}

// Text is a description, which may hold HTML.
type Text struct{ HTML, Language string }

// The codes of lists 1 (notification), 5 (identifier), 15 (title), 149 (level of
// a title), 22 (language) and 45 (publisher).
const (
	notificationDelete = "05"
	distinctiveTitle   = "01"
	productLevel       = "01"
	roleOfText         = "01"
	rolePublisher      = "01"
)

var (
	testNotifications = []string{"88", "89"}
	isbnTypes         = []string{"02", "03", "15"}

	deleted = model.Say(
		"the product is a notice of deletion",
		"le produit est un avis de suppression")
	testProduct = model.Say(
		"the product is marked as a test",
		"le produit est marqué comme un essai")
)

func undefinedEntity(entity string) error {
	return model.Say(
		"the text has the entity %s, which is not one of XML or HTML",
		"le texte contient l'entité %s, inconnue de XML et de HTML", entity)
}

func (r *Reader) describe(t tree) Product {
	var p Product
	// Of all but the description, a value that cannot be decoded is only missing.
	plain := func(content string) string {
		value, _ := r.plain(content)
		return value
	}
	for id := range t.children(productIdentifier) {
		value := plain(id.value(idValue))
		switch {
		case value == "":
		case slices.Contains(isbnTypes, id.code(productIDType)):
			p.ISBNs = append(p.ISBNs, value)
		default:
			p.IDs = append(p.IDs, value)
		}
	}
	for old := range t.children(isbn) {
		if value := plain(old[0].content); value != "" {
			p.ISBNs = append(p.ISBNs, value)
		}
	}
	for _, words := range titlesOf(t) {
		if p.Title == "" {
			p.Title = plain(words)
		} else {
			p.OtherTitles = append(p.OtherTitles, plain(words))
		}
	}
	p.Part = plain(partOf(t))
	p.Language = cmp.Or(plain(languageOfBook(t)), r.language)
	switch notification := t.code(notificationType); {
	case notification == notificationDelete:
		p.WhyNoText = deleted
	case slices.Contains(testNotifications, notification):
		p.WhyNoText = testProduct
	default:
		best := r.bestDescription(t)
		p.IsAbstract, p.WhyNoText = best.rank == abstract, best.whyNone
		p.Credit, p.Sender = cmp.Or(plain(best.credit), plain(publisherOf(t))), r.sender
		p.Texts, p.Err = r.decodeTexts(best.texts)
	}
	return p
}

func (r *Reader) decodeTexts(nodes []node) ([]Text, error) {
	var texts []Text
	for _, n := range nodes {
		decoded, err := r.text.Decode(n.content)
		if err != nil {
			return nil, err
		}
		content, unknown := unescape(decoded)
		if unknown != "" {
			return nil, undefinedEntity(unknown)
		}
		texts = append(texts, Text{HTML: content, Language: strings.Clone(n.language)})
	}
	return texts, nil
}

// titlesOf gives the distinctive titles first.
func titlesOf(t tree) []string {
	var distinctive, others []string
	for candidate := range t.children(title) {
		words := cmp.Or(titleWords(candidate), titleWords(productElement(candidate)))
		switch kind := candidate.code(titleType); {
		case words == "":
		case kind == distinctiveTitle || kind == "":
			distinctive = append(distinctive, words)
		default:
			others = append(others, words)
		}
	}
	if distinctive == nil {
		distinctive = []string{titleWords(t)}
	}
	return append(distinctive, others...)
}

// productElement returns the element of a title that names the product, and not its collection.
func productElement(title tree) tree {
	for part := range title.children(titleElement) {
		if level := part.code(titleElementLevel); level == productLevel || level == "" {
			return part
		}
	}
	return title
}

func partOf(t tree) string {
	for candidate := range t.children(title) {
		return productElement(candidate).value(partNumber)
	}
	return ""
}

func titleWords(t tree) string {
	words := cmp.Or(t.value(titleText), strings.TrimSpace(t.value(titlePrefix)+" "+t.value(titleWithoutPrefix)))
	if more := t.value(subtitle); more != "" && words != "" {
		return words + " : " + more
	}
	return words
}

// languageOfBook is "mul" for a book in several languages.
func languageOfBook(t tree) string {
	code := t.value(languageOfText)
	for l := range t.children(language) {
		if l.code(languageRole) != roleOfText {
			continue
		}
		if code != "" && code != l.value(languageCode) {
			return "mul"
		}
		code = l.value(languageCode)
	}
	return code
}

func publisherOf(t tree) string {
	for p := range t.children(publisher) {
		role, name := p.code(publishingRole), p.value(publisherName)
		if name != "" && (role == rolePublisher || role == "") {
			return name
		}
	}
	return t.value(publisherName)
}

// plain decodes a short value.
func (r *Reader) plain(content string) (string, error) {
	if content == "" {
		return "", nil
	}
	decoded, err := r.text.Decode(content)
	value, _ := unescape(decoded)
	return strings.Join(strings.Fields(value), " "), err
}

var namedEntity = regexp.MustCompile(`&[A-Za-z_][\w.-]*;`)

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
			if isLeft && namedEntity.FindString(entity) == entity {
				return entity
			}
		}
		characters = characters[1:]
	}
}
