package onix

import (
	"cmp"
	"slices"
	"strings"

	"epitome/model"
)

// A rank says how well a kind of text serves as a summary. The lowest is taken.
type rank int

const (
	mainText rank = iota + 1
	longText
	otherDescription
	abstract
	coverCopy
	flapCopy
	shortDescription
	noSummary
)

// An audience says whom a text is for. Among texts of one rank, the lowest comes first.
type audience int

const (
	libraries audience = iota
	readers
	// professionals are the trade, the press and teachers. Their text is taken only if it is alone of its rank.
	professionals
)

// typeForLibraries is of list 33.
const typeForLibraries = "32"

// The two lists give other meanings to the same numbers. What is not here, such
// as contents, reviews, biographies and extracts, is never taken.
var (
	list33 = map[string]rank{
		typeForLibraries: mainText, "01": mainText, "03": longText, "12": otherDescription,
		"18": coverCopy, "17": flapCopy, "02": shortDescription,
	}
	list153 = map[string]rank{
		"03": mainText, "30": abstract, "05": coverCopy, "27": flapCopy, "02": shortDescription,
	}
)

// The codes of lists 154 (audience) and 155 (role of a date).
const (
	audienceAnyone        = "00"
	audienceRestricted    = "01"
	audienceCustomers     = "03"
	audienceLibrarians    = "04"
	audienceNotForDisplay = "09"

	dateFrom      = "14"
	dateUntil     = "15"
	dateFromUntil = "24"
)

var (
	noDescription = model.Say(
		"the product has no description",
		"le produit n'a pas de description")
	onlyOtherTexts = model.Say(
		"the product has only other texts, such as reviews, contents or extracts",
		"le produit n'a que d'autres textes : critiques, sommaire, extraits…")
	onlyPlaceholder = model.Say(
		"the description is only a placeholder",
		"la description n'est qu'un texte d'attente")
	restricted = model.Say(
		"the description is restricted, or not for display",
		"la description est à diffusion restreinte, ou à ne pas afficher")
	outOfDate = model.Say(
		"the description is outside its dates of use",
		"la description est hors de ses dates d'utilisation")
)

// A description is one text of a product, perhaps in several languages, still undecoded.
type description struct {
	rank     rank
	audience audience
	texts    []node
	// language is that of the texts which state none.
	credit, language string
	// whyNone says why it may not be used.
	whyNone model.Message
}

// bestDescriptions returns those of the best rank that may be used, or says why there is none.
func (r *Reader) bestDescriptions(t tree) (best []description, whyNone model.Message) {
	whyNone = noDescription
	for _, d := range r.descriptions(t) {
		if len(best) > 0 && d.rank > best[0].rank {
			continue
		}
		d = r.withoutEmptyTexts(d)
		switch {
		case !d.whyNone.IsZero():
			if d.rank != noSummary || whyNone == noDescription {
				whyNone = d.whyNone
			}
		case len(d.texts) == 0:
		case len(best) > 0 && d.rank < best[0].rank:
			best = []description{d}
		default:
			best = append(best, d)
		}
	}
	if best == nil {
		return nil, whyNone
	}
	slices.SortStableFunc(best, func(a, b description) int { return cmp.Compare(a.audience, b.audience) })
	if best[0].audience != professionals {
		best = slices.DeleteFunc(best, func(d description) bool { return d.audience == professionals })
	}
	return best, model.Message{}
}

func (r *Reader) descriptions(t tree) []description {
	var all []description
	for block := range t.children(otherText) {
		d := r.judge(block, list33)
		if block.code(textType) == typeForLibraries {
			d.audience = libraries
		}
		all = append(all, d)
	}
	for block := range t.children(textContent) {
		all = append(all, r.judge(block, list153))
	}
	for old := range t.children(mainDescription) {
		all = append(all, description{rank: mainText, audience: readers, texts: []node{old[0]}})
	}
	for old := range t.children(annotation) {
		all = append(all, description{rank: shortDescription, audience: readers, texts: []node{old[0]}})
	}
	return all
}

func (r *Reader) judge(block tree, list map[string]rank) description {
	d := description{
		rank:     cmp.Or(list[block.code(textType)], noSummary),
		credit:   cmp.Or(block.value(textAuthor), block.value(textSourceCorporate), block.value(sourceTitle)),
		language: block[0].language,
	}
	for version := range block.children(text) {
		d.texts = append(d.texts, version[0])
	}
	var codes []string
	for code := range block.children(contentAudience) {
		codes = append(codes, codeOf(code[0].content))
	}
	d.audience = audienceOf(codes)
	switch {
	case d.rank == noSummary:
		d.whyNone = onlyOtherTexts
	case !r.isInUse(block):
		d.whyNone = outOfDate
	case slices.Contains(codes, audienceRestricted), slices.Contains(codes, audienceNotForDisplay):
		d.whyNone = restricted
	}
	return d
}

func audienceOf(codes []string) audience {
	switch {
	case slices.Contains(codes, audienceLibrarians):
		return libraries
	case codes == nil, slices.Contains(codes, audienceAnyone), slices.Contains(codes, audienceCustomers):
		return readers
	}
	return professionals
}

// withoutEmptyTexts drops the texts that are only markup, such as <p>&nbsp;</p>, and the placeholders.
func (r *Reader) withoutEmptyTexts(d description) description {
	const longestEmpty = 400 // bytes; cleaning every text of a feed would be slow
	hadPlaceholder := false
	d.texts = slices.DeleteFunc(d.texts, func(n node) bool {
		if len(n.content) > longestEmpty || d.rank == noSummary {
			return strings.TrimSpace(n.content) == ""
		}
		decoded, err := r.text.DecodeXML(n.content)
		words := model.PlainText(decoded)
		isEmpty := err == nil && model.IsPlaceholder(words)
		hadPlaceholder = hadPlaceholder || isEmpty && model.Letters(words) != ""
		return isEmpty
	})
	if len(d.texts) == 0 {
		d.whyNone = model.Message{}
		if hadPlaceholder {
			d.whyNone = onlyPlaceholder
		}
	}
	return d
}

func (r *Reader) isInUse(block tree) bool {
	from, until := digitsOf(block.value(startDate)), digitsOf(block.value(endDate))
	for dated := range block.children(contentDate) {
		digits := digitsOf(dated.value(date))
		switch dated.code(contentDateRole) {
		case dateFrom:
			from = digits
		case dateUntil:
			until = digits
		case dateFromUntil:
			from, until = digits[:len(digits)/2], digits[len(digits)/2:]
		}
	}
	return r.compareWithToday(from) <= 0 && r.compareWithToday(until) >= 0
}

// compareWithToday compares as precisely as the date is given: a year, a month or a day.
func (r *Reader) compareWithToday(digits string) int {
	n := min(len(digits), len(r.today))
	return strings.Compare(digits[:n], r.today[:n])
}

func digitsOf(date string) string {
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, date)
}
