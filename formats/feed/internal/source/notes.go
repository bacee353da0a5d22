package source

import (
	"slices"
	"strings"

	"epitome/model"
)

// These start the notes that repositories put in dc:description: on the thesis, the deposit, the funding, the
// contents and the copy. They are compared without case, accents or punctuation.
const (
	noteOpenings = "these de doctorat|these soutenue|these presentee|memoire de master|memoire de maitrise|" +
		"memoire presente|a thesis submitted|a dissertation submitted|submitted by|submitted to|submitted in|" +
		"made available in|approved for entry|item withdrawn|deposited by|this work was supported|" +
		"this work was funded|this research was supported|this research was funded|this project has received|" +
		"includes bibliographical|table of contents|table des matieres|contient une table|title from|" +
		"cataloged from|description based on|mode of access|system requirements|appartient a l ensemble|" +
		"all rights reserved|this is the author s accepted|this is an author|this is the accepted|" +
		"this is an open access|this electronic version|access restricted|acces restreint"
	// A summary may open with one of these too.
	shortNoteOpenings = "thesis|dissertation|ph d|phd|these de|these d|tesis|tese|" +
		"funded by|funding|supported by|sponsored by|" +
		"financement|finance par|includes bibliography|includes index|bibliography|bibliographie|bibliogr|" +
		"contents|sommaire|keywords|key words|mots cles|digitized|digitised|numerise|originally published|" +
		"published in|reprinted from|paper presented|presented at|communication presentee|copyright|" +
		"the full text|full text|embargo"
)

// isNote reports a description, in plain text, that is about the document and not about what it says.
func isNote(text, title string) bool {
	const fewestWords, longestFragment = 4, 12
	if isValue(text) || isLabel(text) || isExtent(text) || strings.HasPrefix(text, "©") {
		return true
	}
	const enough = 600 // bytes
	start := strings.ToValidUTF8(text[:min(len(text), enough)], "")
	words := wordsOf(start)
	isSpaced := len(words) > 0 && len(start)/len(words) < 15 // unlike Chinese
	switch {
	case isSpaced && len(words) < fewestWords, isSpaced && len(words) <= longestFragment && !endsSentence(text):
		return true
	case strings.HasPrefix(text, "Comment: "), slices.Equal(words, wordsOf(title)), isContents(text):
		return true
	}
	return opensAsNote(start, words)
}

// isContents reports headings between double hyphens.
func isContents(text string) bool {
	const fewest, longestHeading = 3, 120 // bytes
	dashes := strings.Count(text, " -- ")
	return dashes >= fewest && len(text)/dashes <= longestHeading
}

// opensAsNote lets a common opening decide only if it is a label, or the text is short.
func opensAsNote(start string, words []string) bool {
	const shortNote = 200 // bytes
	opening := strings.Join(words, " ") + " "
	opens := func(note string) bool { return strings.HasPrefix(opening, note+" ") }
	label := model.Letters(start[:max(0, strings.IndexAny(start, ":("))])
	opensShort := func(note string) bool {
		return opens(note) && (len(start) < shortNote || label == model.Letters(note))
	}
	return slices.ContainsFunc(strings.Split(noteOpenings, "|"), opens) ||
		slices.ContainsFunc(strings.Split(shortNoteOpenings, "|"), opensShort)
}
