package source

import (
	"slices"
	"strings"

	"epitome/model"
)

// noteOpenings start the notes that repositories put in dc:description: on the thesis, the deposit, the funding,
// the contents and the copy. They are compared without case, accents or punctuation.
const noteOpenings = "thesis|dissertation|ph d|phd|these de|these d|these soutenue|these presentee|memoire de master|" +
	"memoire de maitrise|memoire presente|tesis|tese|a thesis submitted|a dissertation submitted|submitted by|" +
	"submitted to|submitted in|made available in|approved for entry|item withdrawn|deposited by|" +
	"funded by|funding|supported by|sponsored by|financement|finance par|this work was supported|" +
	"this work was funded|this research was supported|this research was funded|this project has received|" +
	"includes bibliographical|includes bibliography|includes index|" +
	"bibliography|bibliographie|bibliogr|contents|table of contents|" +
	"table des matieres|sommaire|contient une table|keywords|key words|mots cles|" +
	"title from|cataloged from|description based on|digitized|digitised|numerise|mode of access|" +
	"system requirements|appartient a l ensemble|avec mode texte|originally published|published in|" +
	"reprinted from|paper presented|presented at|communication presentee|copyright|all rights reserved|" +
	"this is the author|this is an author|this is the accepted|this is the final|this is an open access|" +
	"this electronic version|the full text|full text|access restricted|acces restreint|embargo"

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
	case strings.HasPrefix(text, "Comment: "), slices.Equal(words, wordsOf(title)), strings.Count(start, " -- ") > 2:
		return true
	}
	return opensAsNote(start, words, len(text))
}

// opensAsNote lets one word decide only if it is a label, or the text is short: a summary may open with "Funding".
func opensAsNote(start string, words []string, length int) bool {
	const shortNote = 200 // bytes
	opening := strings.Join(words[:min(len(words), 8)], " ") + " "
	for note := range strings.SplitSeq(noteOpenings, "|") {
		if !strings.HasPrefix(opening, note+" ") {
			continue
		}
		label := start[:max(0, strings.IndexAny(start, ":("))]
		if strings.Contains(note, " ") || length < shortNote || model.Letters(label) == note {
			return true
		}
	}
	return false
}
