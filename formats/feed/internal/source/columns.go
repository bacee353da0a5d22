package source

import (
	"slices"
	"strings"

	"epitome/model"
)

// A columnNames is how people head one kind of column, in English and French.
type columnNames struct {
	// whole are complete names, as letters alone.
	whole []string
	// words mark a longer name, such as "ISBN papier", when no column has a whole one.
	words []string
}

var (
	isbnNames = columnNames{
		whole: strings.Fields("isbn isbns isbn13 isbn10 ean ean13 gtin gtin13 isbnean eanisbn 020 020a 010a"),
		words: strings.Fields("isbn isbn13 isbn10 eisbn ean ean13"),
	}
	// Koha's biblionumber is not among them, since it need not be the 001.
	idNames = columnNames{
		whole: strings.Fields(`id ppn 001 identifier identifiant recordid controlnumber mmsid bibid
			idnotice nonotice nnotice ndenotice numeronotice numerodenotice`),
		words: strings.Fields("ppn"),
	}
	textNames = columnNames{
		whole: strings.Fields(`resume resumes summary summaries abstract description synopsis blurb text texte
			presentation annotation argumentaire descriptif 4edecouverture 4emedecouverture
			quatriemedecouverture 520 520a 330 330a`),
		words: strings.Fields("resume summary abstract synopsis description"),
	}
	titleNames  = columnNames{whole: strings.Fields("title titre booktitle titredulivre titredelouvrage")}
	volumeNames = columnNames{whole: strings.Fields("volume vol tome")}
	kindNames   = columnNames{whole: strings.Fields("itemtype type documenttype dctype typededocument")}
	sourceNames = columnNames{whole: strings.Fields("source credit summarysource sourceduresume")}
	linkNames   = columnNames{whole: strings.Fields("link lien summarylink lienduresume")}
	// A plain "language" may be that of the book.
	bookLanguageNames = columnNames{whole: strings.Fields("language languages lang langue langues")}
	textLanguageNames = columnNames{whole: strings.Fields("summarylanguage langueduresume")}

	// otherSubjects make a name such as "Description physique" one of something else.
	otherSubjects = strings.Fields("physique physical materielle language langue source link lien author auteur")
)

// in returns the columns of a header that have such a name, and whether it is a whole one.
func (n columnNames) in(header []string) (columns []int, isWhole bool) {
	const longestName, mostWords = 60, 4
	var loosely []int
	for i, cell := range header {
		if len(cell) > longestName {
			continue
		}
		// A remark may follow the name, as in "Summary (to be filled in)".
		withoutRemark, _, _ := strings.Cut(cell, "(")
		words, name := wordsOf(cell), wordsOf(withoutRemark)
		if len(words) <= mostWords {
			name = words
		}
		switch {
		case slices.Contains(n.whole, strings.Join(words, "")):
			columns = append(columns, i)
		case len(name) <= mostWords && Overlap(name, n.words) && !Overlap(words, otherSubjects):
			loosely = append(loosely, i)
		}
	}
	if columns == nil {
		return loosely, false
	}
	return columns, true
}

// only returns the one column with such a name, or -1.
func (n columnNames) only(header []string) int {
	if columns, _ := n.in(header); len(columns) == 1 {
		return columns[0]
	}
	return -1
}

// namedByUser returns the columns with a name, disregarding case and accents
// unless one has that very name.
func namedByUser(name string, header []string) []int {
	var exact, loose []int
	for i, cell := range header {
		if strings.TrimSpace(cell) == strings.TrimSpace(name) {
			exact = append(exact, i)
		} else if len(cell) < 10*len(name) && model.Letters(name) != "" && model.Letters(cell) == model.Letters(name) {
			loose = append(loose, i)
		}
	}
	if exact == nil {
		return loose
	}
	return exact
}

// lettered returns the column that a spreadsheet program heads with a capital, as a list.
func lettered(name string) []int {
	if len(name) != 1 || name[0] < 'A' || name[0] > 'Z' {
		return nil
	}
	return []int{int(name[0] - 'A')}
}
