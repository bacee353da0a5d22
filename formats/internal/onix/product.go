package onix

import (
	"cmp"
	"slices"
	"strings"

	"epitome/model"
)

// Product is what a feed says of one book.
type Product struct {
	// Reference is the same in a later product that replaces this one. It is empty in a product that
	// replaces nothing: a test, or an update of other things than the texts.
	Reference string
	// ISBNs are as they are written, and IDs are its other identifiers, the DOIs among them.
	ISBNs, DOIs, IDs []string
	// OtherEditions are the ISBNs of the same work in other forms.
	OtherEditions []string
	// Title is the distinctive one, and Part the number of the volume.
	Title, Part string
	OtherTitles []string
	// Language is that of the book, which its description need not share.
	Language string
	// Texts are the descriptions of the best kind, in any language. Those for the best audience come first.
	Texts []Text
	// IsAbstract says that the description is a scholarly abstract.
	IsAbstract bool
	// Publisher is the imprint if no publisher is named.
	Publisher string
	// Sender is who made the feed.
	Sender string
	// WhyNoText is set when Texts is empty.
	WhyNoText model.Message
	// Err says why the product cannot be read.
	Err error
}

// Text is a description, which may hold HTML.
type Text struct{ HTML, Language, Author string }

// The codes of lists 1 (notification), 5 (identifier), 15 (title), 149 (level of
// a title), 22 (language), 45 (publisher) and 51 (relation).
const (
	notificationDelete = "05"
	distinctiveTitle   = "01"
	productLevel       = "01"
	roleOfText         = "01"
	rolePublisher      = "01"
	roleCopublisher    = "02"
	doiType            = "06"
)

var (
	testNotifications = []string{"88", "89"}
	// partialNotifications send only what has changed.
	partialNotifications = []string{"04", "08", "09", "12", "13", "14"}
	isbnTypes            = []string{"02", "03", "15"}
	// editionRelations link formats and editions, and not parts, translations or books of the same author.
	editionRelations = []string{
		"03", "05", "06", "13", "14", "15", "16", "17", "18", "19", "20", "21", "24", "25", "27", "28", "29",
	}

	deleted = model.Say(
		"the product is a notice of deletion",
		"le produit est un avis de suppression")
	otherUpdate = model.Say(
		"the product is an update that leaves the description as it was",
		"le produit est une mise à jour qui ne touche pas à la description")
	testProduct = model.Say(
		"the product is marked as a test",
		"le produit est marqué comme un essai")
)

func (r *Reader) describe(t tree) Product {
	p := r.identifiers(t)
	for related := range t.children(relatedProduct) {
		for relation := range related.children(relationCode) {
			if slices.Contains(editionRelations, codeOf(relation[0].content)) {
				p.OtherEditions = append(p.OtherEditions, r.identifiers(related).ISBNs...)
				break
			}
		}
	}
	for _, words := range titlesOf(t) {
		if p.Title == "" {
			p.Title = r.plain(words)
		} else {
			p.OtherTitles = append(p.OtherTitles, r.plain(words))
		}
	}
	p.Part = r.plain(partOf(t))
	p.Language = cmp.Or(r.plain(languageOfBook(t)), r.language)
	switch notification := t.code(notificationType); {
	case slices.Contains(testNotifications, notification):
		p.WhyNoText = testProduct
	case slices.Contains(partialNotifications, notification) && !t.speaksOfTexts():
		p.WhyNoText = otherUpdate
	case notification == notificationDelete:
		p.Reference, p.WhyNoText = r.plain(t.value(recordReference)), deleted
	default:
		best, whyNone := r.bestDescriptions(t)
		p.Reference, p.WhyNoText = r.plain(t.value(recordReference)), whyNone
		p.IsAbstract = len(best) > 0 && best[0].rank == abstract
		p.Publisher, p.Sender = r.plain(publisherOf(t)), r.sender
		p.Texts, p.Err = r.decodeTexts(best)
	}
	return p
}

// identifiers returns a product with nothing else.
func (r *Reader) identifiers(t tree) Product {
	var p Product
	for id := range t.children(productIdentifier) {
		value := r.plain(id.value(idValue))
		switch kind := id.code(productIDType); {
		case value == "":
		case slices.Contains(isbnTypes, kind):
			p.ISBNs = append(p.ISBNs, value)
		case kind == doiType:
			p.DOIs, p.IDs = append(p.DOIs, value), append(p.IDs, value)
		default:
			p.IDs = append(p.IDs, value)
		}
	}
	for old := range t.children(isbn) {
		if value := r.plain(old[0].content); value != "" {
			p.ISBNs = append(p.ISBNs, value)
		}
	}
	return p
}

func (t tree) speaksOfTexts() bool {
	return slices.ContainsFunc(t, func(n node) bool { return n.element == collateral || n.element.holdsProse() })
}

func (r *Reader) decodeTexts(descriptions []description) ([]Text, error) {
	var texts []Text
	for _, d := range descriptions {
		for _, n := range d.texts {
			content, err := r.text.DecodeXML(n.content)
			if err != nil {
				return nil, err
			}
			language := strings.Clone(cmp.Or(n.language, d.language))
			texts = append(texts, Text{HTML: content, Language: language, Author: r.plain(d.credit)})
		}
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
	var copublisher, brand string
	for p := range t.children(publisher) {
		switch role, name := p.code(publishingRole), p.value(publisherName); {
		case name != "" && (role == rolePublisher || role == ""):
			return name
		case role == roleCopublisher:
			copublisher = cmp.Or(copublisher, name)
		}
	}
	for i := range t.children(imprint) {
		brand = cmp.Or(brand, i.value(imprintName))
	}
	return cmp.Or(t.value(publisherName), copublisher, brand, t.value(imprintName))
}

// plain decodes a short value. Of all but the description, one that cannot be decoded is only missing.
func (r *Reader) plain(content string) string {
	value, _ := r.text.DecodeXML(content)
	return strings.Join(strings.Fields(value), " ")
}
