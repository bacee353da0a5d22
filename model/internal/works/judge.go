package works

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
)

// Sameness is the answer of [Judge].
type Sameness int

// The answers.
const (
	Different Sameness = iota
	InDoubt
	Same
)

// A link is what the numbers of two descriptions prove.
type link int

const (
	noLink link = iota
	// weakLink is a number that other works have too: a repeated id, or the ISBN of a set or of a chapter's book.
	weakLink
	byID
	// byNumber is an ISBN, a DOI or a thesis number.
	byNumber
)

var (
	onlyTheTitle = messages.Say(
		"only the title is the same, and it could be that of another work",
		"seul le titre concorde, et il pourrait être celui d'un autre document")
	nothingToGoBy = messages.Say(
		"there is no title, id or ISBN to compare",
		"il n'y a ni titre, ni identifiant, ni ISBN pour en juger")
	severalAlike = messages.Say(
		"several records have this description",
		"plusieurs notices ont cette description")
	onlyASharedISBN = messages.Say(
		"the ISBN is that of a whole set or book, and the record describes a part of it",
		"l'ISBN est celui d'un ensemble ou d'un livre entier, et la notice en décrit une partie")
	chapterAndBook = messages.Say(
		"one is a chapter, and the other a whole book",
		"l'un est un chapitre, et l'autre un livre entier")
	otherMedium = messages.Say(
		"the record describes another kind of material, such as the film of a book",
		"la notice décrit un autre type de document, comme le film tiré d'un livre")
	otherDetails = messages.Say(
		"other records have this title, and the edition, publisher or extent is not the one expected",
		"d'autres notices ont ce titre, et l'édition, l'éditeur ou la collation ne sont pas ceux attendus")
)

// Judge says whether a text that was meant for one work belongs on a record that describes another, and if not why.
func Judge(meant, record Work) (Sameness, messages.Message) {
	link := linkBetween(meant, record)
	if titlesDiffer(meant, record) {
		why := otherTitle(meant, record)
		if link == noLink {
			return Different, why
		}
		return InDoubt, why
	}
	why := cmp.Or(
		otherVolume(meant, record),
		otherISBNs(meant, record),
		otherLevel(meant, record),
		otherNumbers(meant, record),
		otherEdition(meant, record, link),
		tooLittleProof(meant, record, link))
	if !why.IsZero() {
		return InDoubt, why
	}
	return Same, messages.Message{}
}

func expected(what messages.Message, meant, found string) messages.Message {
	return messages.Say(
		"%s “%s” was expected, and the record has “%s”",
		"on attendait %s « %s », et la notice a « %s »", what, chars.Shortened(meant), chars.Shortened(found))
}

func linkBetween(meant, record Work) link {
	common := commonISBNs(meant, record)
	isOfChapter := meant.Level == Chapter || record.Level == Chapter
	switch {
	case slices.ContainsFunc(common, isOwn) && !isOfChapter, shareANumber(meant, record):
		return byNumber
	case hasOwnID(meant, record):
		return byID
	case len(common) > 0 && !isOfChapter && !isVolume(meant) && !isVolume(record):
		return byNumber // both describe the set
	case meant.ID != "" && meant.ID == record.ID, len(common) > 0:
		return weakLink
	}
	return noLink
}

// hasOwnID does not trust an id that is only the record's place, which another export gives to a look-alike.
func hasOwnID(meant, record Work) bool {
	isTitleOwn := !meant.Shared.Title && !record.Shared.Title && !isCommonplace(record)
	if isNumberedByPlace(meant) && (!isTitleOwn || meant.TitleKey() != record.TitleKey()) {
		return false
	}
	return meant.ID != "" && meant.ID == record.ID && !meant.Shared.ID && !record.Shared.ID
}

func isNumberedByPlace(w Work) bool {
	return w.Place > 0 && strings.TrimLeft(w.ID, "0") == strconv.Itoa(w.Place)
}

func otherLevel(meant, record Work) messages.Message {
	areStated := meant.Level != 0 && record.Level != 0
	if !areStated || meant.Level == record.Level {
		return messages.Message{}
	}
	if len(commonISBNs(meant, record)) > 0 || shareANumber(meant, record) {
		return chapterAndBook
	}
	return messages.Message{}
}

// shareANumber reports a DOI or a thesis number in common. Unlike an ISBN, neither passes from a book to its chapters.
func shareANumber(a, b Work) bool { return overlap(a.DOIs, b.DOIs) || overlap(a.NNTs, b.NNTs) }

// otherNumbers allows a book a DOI from each platform, if the titles bear that out, and a record its corrections.
func otherNumbers(meant, record Work) messages.Message {
	if hasOwnID(meant, record) {
		return messages.Message{}
	}
	differ := func(a, b []string) bool { return len(a) > 0 && len(b) > 0 && !overlap(a, b) }
	hasTitles := meant.Title != "" && record.Title != ""
	switch {
	case differ(meant.NNTs, record.NNTs):
		return expected(messages.Say("the thesis number", "le numéro de thèse"), meant.NNTs[0], record.NNTs[0])
	case !differ(meant.DOIs, record.DOIs):
	case extendsADOI(meant, record), extendsADOI(record, meant):
		return chapterAndBook
	case !hasTitles:
		return expected(messages.Say("the DOI", "le DOI"), meant.DOIs[0], record.DOIs[0])
	}
	return messages.Message{}
}

// extendsADOI reports a DOI made of the other's and a suffix, as publishers make those of chapters.
func extendsADOI(part, whole Work) bool {
	for _, doi := range part.DOIs {
		for _, stem := range whole.DOIs {
			if rest, extends := strings.CutPrefix(doi, stem); extends && strings.IndexAny(rest, "._-/") == 0 {
				return true
			}
		}
	}
	return false
}

// otherEdition looks past the title, unless a number has proved the match.
func otherEdition(meant, record Work, link link) messages.Message {
	isShared := meant.Shared.Title || record.Shared.Title
	// With its own id and a title of its own, a record whose date differs has had it corrected.
	isTelling := link == byID && !isShared && !isCommonplace(record) && meant.TitleKey() == record.TitleKey()
	switch {
	case link == byNumber && !isShared:
	case link != byNumber && hasOwnWord(meant, record) && hasOwnWord(record, meant):
		return otherTitle(meant, record)
	case meant.Medium != "" && record.Medium != "" && meant.Medium != record.Medium:
		return otherMedium
	case namesDiffer(meant.Creator, record.Creator):
		return expected(messages.Say("the author", "l'auteur"), meant.Creator, record.Creator)
	case !isTelling && meant.Year != 0 && record.Year != 0 && meant.Year != record.Year:
		return messages.Say(
			"the date %d was expected, and the record has %d",
			"on attendait la date %d, et la notice a %d", meant.Year, record.Year)
	case isShared && meant.Details != "" && chars.Letters(meant.Details) != chars.Letters(record.Details):
		return otherDetails
	}
	return messages.Message{}
}

func otherTitle(meant, record Work) messages.Message {
	return expected(messages.Say("the title", "le titre"), meant.fullTitle(), record.fullTitle())
}

// tooLittleProof is asked once nothing speaks against the match.
func tooLittleProof(meant, record Work, link link) messages.Message {
	hasTitles := meant.Title != "" && record.Title != ""
	isShared := meant.Shared.Description || record.Shared.Description
	isAlike := meant.DescriptionKey() == record.DescriptionKey()
	hasOtherID := meant.ID != "" && record.ID != "" && meant.ID != record.ID
	switch {
	case link == byID:
	case isShared && !hasOwnID(meant, record):
		return severalAlike
	case link == byNumber:
	case link == weakLink && len(commonISBNs(meant, record)) > 0:
		if !hasTitles || !namesThePart(meant, record) || !namesThePart(record, meant) {
			return onlyASharedISBN
		}
	case !hasTitles:
		return nothingToGoBy
	case !isAlike:
		return onlyTheTitle
	case link == noLink && hasOtherID:
		return expected(messages.Say("the id", "l'identifiant"), meant.ID, record.ID)
	case link == noLink && isCommonplace(record) && !isPinnedDown(meant, record):
		return onlyTheTitle
	}
	return messages.Message{}
}

// isPinnedDown reports that two like descriptions have more in common than a title such as "Poems".
func isPinnedDown(meant, record Work) bool {
	hasSamePlace := record.Place > 0 && record.Place == meant.Place
	return record.Year != 0 && record.Creator != "" || hasSamePlace && !meant.Shared.Title && !record.Shared.Title
}
