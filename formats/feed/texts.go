package feed

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// plainText returns one paragraph. Most texts have no markup, and are spared the search for it.
func plainText(text string) string {
	if strings.ContainsAny(text, "<&") {
		return model.PlainText(text)
	}
	text = strings.TrimSpace(model.OneParagraph(text))
	for strings.Contains(text, "  ") {
		text = strings.ReplaceAll(text, "  ", " ")
	}
	return text
}

// wordings returns a text as a person would copy it out, with its closing credit
// if it has one and without. What looks like a credit may be the last sentence.
func wordings(text string) []string {
	text = norm.NFC.String(strings.Join(strings.Fields(plainText(text)), " "))
	all := []string{strings.TrimRight(text, ". ")}
	if bare, hadCredit := model.WithoutCredit(text); hadCredit {
		all = append(all, strings.Trim(bare, ". "))
	}
	return all
}

// sameWording reports whether two texts differ at most in markup, spacing, a
// final stop and a closing credit.
func sameWording(a, b string) bool {
	return a == b || openAlike(a, b) && overlap(wordings(a), wordings(b))
}

// openAlike tells most different texts apart at little cost.
func openAlike(a, b string) bool {
	const enough = 60 // bytes
	opening := func(text string) string {
		text = plainText(text)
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
	return overlap(wordsA, wordsB)
}

func overlap(a, b []string) bool {
	return slices.ContainsFunc(a, func(text string) bool { return slices.Contains(b, text) })
}

func sameTexts(a, b []summary) bool {
	return slices.EqualFunc(a, b, func(x, y summary) bool { return sameWords(x.text, y.text) })
}

func hasWords(text string) bool { return strings.ContainsFunc(text, isWordPart) }
