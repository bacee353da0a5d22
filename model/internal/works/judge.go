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
	byISBN
)

var (
	onlyTheTitle = messages.Say(
		"only the title is the same, and it could be that of another work",
		"seul le titre concorde, et il pourrait être celui d'un autre document")
	nothingToGoBy = messages.Say(
		"there is no title, id or ISBN to go by",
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
	case slices.ContainsFunc(common, isOwn) && !isOfChapter:
		return byISBN
	case hasOwnID(meant, record):
		return byID
	case len(common) > 0 && !isOfChapter && !isVolume(meant) && !isVolume(record):
		return byISBN // both describe the set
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
	if areStated && meant.Level != record.Level && len(commonISBNs(meant, record)) > 0 {
		return chapterAndBook
	}
	return messages.Message{}
}

// otherEdition looks past the title, unless an ISBN has settled the matter.
func otherEdition(meant, record Work, link link) messages.Message {
	isShared := meant.Shared.Title || record.Shared.Title
	// With its own id and a title of its own, a record whose date differs has had it corrected.
	isTelling := link == byID && !isShared && !isCommonplace(record) && meant.TitleKey() == record.TitleKey()
	switch {
	case link == byISBN && !isShared:
	case link != byISBN && hasOwnWord(meant, record) && hasOwnWord(record, meant):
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
	case link == byISBN:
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
