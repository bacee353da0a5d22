package build

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// wordings returns a text as a person would copy it out, with its closing credit
// if it has one and without. What looks like a credit may be the last sentence.
func wordings(text string) []string {
	text = norm.NFC.String(strings.Join(strings.Fields(source.PlainText(text)), " "))
	all := []string{strings.TrimRight(text, ". ")}
	if bare, hadCredit := model.WithoutCredit(text); hadCredit {
		all = append(all, strings.Trim(bare, ". "))
	}
	return all
}

// sameWording reports whether two texts differ at most in markup, spacing, a
// final stop and a closing credit.
func sameWording(a, b string) bool {
	return a == b || openAlike(a, b) && source.Overlap(wordings(a), wordings(b))
}

// openAlike tells most different texts apart at little cost.
func openAlike(a, b string) bool {
	const enough = 60 // bytes
	opening := func(text string) string {
		text = source.PlainText(text)
		return model.Letters(strings.ToValidUTF8(text[:min(len(text), enough)], ""))
	}
	x, y := opening(a), opening(b)
	shared := min(len(x), len(y), enough/10)
	return x[:shared] == y[:shared]
}

// sameWords also disregards case, accents and punctuation.
func sameWords(a, b string) bool {
	if a == b || !openAlike(a, b) {
		return a == b
	}
	wordsA, wordsB := wordings(a), wordings(b)
	for _, words := range [][]string{wordsA, wordsB} {
		for i := range words {
			words[i] = model.Letters(words[i])
		}
	}
	return source.Overlap(wordsA, wordsB)
}

// SameTexts reports whether two lists of summaries have the same words.
func SameTexts(a, b []source.Summary) bool {
	return slices.EqualFunc(a, b, func(x, y source.Summary) bool { return sameWords(x.Text, y.Text) })
}
