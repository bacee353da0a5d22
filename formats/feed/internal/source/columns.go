package source

import (
	"slices"
	"strings"
	"unicode"

	"epitome/model"
)

// A columnNames is how people head one kind of column, in English and French. Each list is of words between spaces.
type columnNames struct {
	// whole are complete names, as letters alone.
	whole string
	// words mark a longer name, such as "ISBN papier".
	words string
	// qualifiers may stand beside those words and leave the meaning as it is.
	// So may lesser, which make a second choice.
	qualifiers, lesser string
}

// Words that say nothing of what a column holds.
const (
	smallWords = " of the de du des la le l d book livre ouvrage document item product produit work dc dcterms "
	keyWords   = smallWords + "n no nr num number numero code identifier identifiant "
)

var (
	isbnNames = columnNames{
		whole: "isbn isbns isbn13 isbn10 ean ean13 gtin gtin13 isbnean eanisbn upc 020 020a 010a 073a",
		words: "isbn isbns isbn13 isbn10 eisbn eisbn13 pisbn ean ean13 gtin upc",
		qualifiers: keyWords + "10 13 issn uid or ou primary oapen relation print printed papier imprime e p ebook " +
			"electronic electronique online numerique pdf epub hardback hardcover paperback hb pb broche relie",
	}
	doiNames = columnNames{whole: "doi dois", words: "doi", qualifiers: keyWords + "url link lien oapen article"}
	nntNames = columnNames{
		whole:      "nnt numeronationaldethese numerodethese ndethese nnationaldethese thesisnumber 029b",
		words:      "nnt",
		qualifiers: keyWords + "these thesis s",
	}
	// An identifier may be of any kind, so only its cells tell.
	identifierNames = columnNames{words: "identifier identifiers identifiant", qualifiers: "dc dcterms uri url other"}
	// Koha's biblionumber is not among them, since it need not be the 001.
	idNames = columnNames{
		whole: plainIDs + " ppn 001 recordid controlnumber mmsid bibid idnotice nonotice nnotice ndenotice " +
			"numeronotice numerodenotice",
		words: "ppn", qualifiers: keyWords + "sudoc notice",
	}
	textNames = columnNames{
		whole: "resume resumes summary summaries abstract abstracts description synopsis blurb text texte " +
			"presentation annotation argumentaire descriptif 4edecouverture 4emedecouverture quatriemedecouverture " +
			"520 520a 330 330a",
		words: "resume summary abstract synopsis description blurb",
		qualifiers: smallWords + "long longue full complet complete main principal detailed detaille detaillee text " +
			"texte note html plot publisher publishers s editeur marketing jacket cover article thesis these " +
			"new nouveau en in fr fre eng english french anglais francais",
		lesser: "short court courte brief bref breve",
	}
	titleNames  = columnNames{whole: "title titre booktitle titredulivre titredelouvrage dctitle articletitle"}
	volumeNames = columnNames{whole: "volume vol tome"}
	kindNames   = columnNames{whole: "itemtype type documenttype dctype typededocument"}
	sourceNames = columnNames{whole: "source credit summarysource sourceduresume"}
	linkNames   = columnNames{whole: "link lien summarylink lienduresume"}
	// A plain "language" may be that of the book.
	bookLanguageNames = columnNames{whole: "language languages lang langue langues dclanguage dclanguageiso"}
	textLanguageNames = columnNames{whole: "summarylanguage langueduresume"}
)

const (
	// plainIDs may be the numbers of anything.
	plainIDs = "id identifier identifiant"
	// otherSubjects make a name such as "Description (physique)" or "Set ISBN" one of something else.
	otherSubjects = "physique physical materielle format language langue source link lien author auteur " +
		"set series serie collection parent related previous other autre replaces replaced original invalid errone"
)

// hasWord reports whether a list of words between spaces has a word.
func hasWord(list, word string) bool {
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return true
		}
	}
	return false
}

func hasAnyWord(list string, words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return hasWord(list, word) })
}

// A standing says how well a name fits a kind of column.
type standing int

const (
	unrelated standing = iota
	// mentioned is a name with the word in it, which may mean something else: "Format Description".
	mentioned
	lesser
	qualified
	bare
)

// A columnName is the heading of a column, in its parts.
type columnName struct {
	// words leave out the remark, as in "Summary (to be filled in)", and the tag, as in DSpace's "dc.title[en]".
	words, remark []string
	tag           string
}

func columnNamesOf(header []string) []columnName {
	const longestName = 60
	names := make([]columnName, len(header))
	for i, cell := range header {
		if len(cell) > longestName {
			continue
		}
		cell, tag, _ := strings.Cut(cell, "[")
		cell, remark, _ := strings.Cut(cell, "(")
		names[i] = columnName{words: wordsOf(spaced(cell)), remark: wordsOf(remark), tag: strings.Trim(tag, "] ")}
	}
	return names
}

// spaced separates the words of a name such as "abstractNote".
func spaced(name string) string {
	var out strings.Builder
	var previous rune
	for _, r := range name {
		if unicode.IsLower(previous) && unicode.IsUpper(r) {
			out.WriteByte(' ')
		}
		out.WriteRune(r)
		previous = r
	}
	return out.String()
}

func (c columnName) letters() string { return strings.Join(c.words, "") }

func (c columnName) isOfOtherSubject() bool {
	return hasAnyWord(otherSubjects, c.words) || hasAnyWord(otherSubjects, c.remark)
}

// standingOf judges a name by all its words.
func (n columnNames) standingOf(name columnName) standing {
	const mostWords = 5
	isWhole := hasWord(n.whole, name.letters())
	switch {
	case isWhole && len(name.remark) == 0:
		return bare
	case !isWhole && (len(name.words) > mostWords || !hasAnyWord(n.words, name.words)):
		return unrelated
	case hasAnyWord(otherSubjects, name.remark):
		return mentioned
	case isWhole:
		return qualified
	case name.letters() == "dcdescription": // where repositories keep notes of every kind
		return lesser
	}
	fit := qualified
	for _, word := range name.words {
		switch {
		case hasWord(n.lesser, word):
			fit = lesser
		case !hasWord(n.words, word) && !hasWord(n.qualifiers, word):
			return mentioned
		}
	}
	return fit
}

// in returns the columns whose names have at least a standing, and the best standing that any has.
func (n columnNames) in(names []columnName, least standing) (columns []int, best standing) {
	for i, name := range names {
		if fit := n.standingOf(name); fit >= least {
			columns, best = append(columns, i), max(best, fit)
		}
	}
	return columns, best
}

// only returns the one column with such a name, or -1.
func (n columnNames) only(names []columnName) int {
	if columns, _ := n.in(names, bare); len(columns) == 1 {
		return columns[0]
	}
	return -1
}

// namedByUser returns the columns with a name, disregarding case and accents
// unless one has that very name, or it is the letter of a column.
func namedByUser(name string, header []string) []int {
	var exact, loose []int
	for i, cell := range header {
		if strings.TrimSpace(cell) == strings.TrimSpace(name) {
			exact = append(exact, i)
		} else if len(cell) < 10*len(name) && model.Letters(name) != "" && model.Letters(cell) == model.Letters(name) {
			loose = append(loose, i)
		}
	}
	if exact == nil && lettered(name, alphabet) == nil {
		return loose
	}
	return exact
}

const alphabet = 26

// lettered returns the column that a spreadsheet program heads with some capitals, as a list.
// Several capitals must be within the width of the sheet, since "DOI" is more likely a name.
func lettered(name string, width int) []int {
	const mostLetters = 3
	if name == "" || len(name) > mostLetters {
		return nil
	}
	number := 0
	for _, letter := range name {
		if letter < 'A' || letter > 'Z' {
			return nil
		}
		number = number*alphabet + int(letter-'A') + 1
	}
	if number > max(width, alphabet) {
		return nil
	}
	return []int{number - 1}
}

// letterOf is the inverse of lettered.
func letterOf(column int) string {
	last := string(rune('A' + column%alphabet))
	if column < alphabet {
		return last
	}
	return letterOf(column/alphabet-1) + last
}
