package works

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
	"epitome/model/internal/prose"
)

// titlesDiffer is false if the title of one side is any of the other's, or if either has none.
func titlesDiffer(a, b Work) bool {
	if a.TitleKey() == "" || b.TitleKey() == "" || a.TitleKey() == b.TitleKey() {
		return false
	}
	return !isATitleOf(a, b) && !isATitleOf(b, a)
}

func isATitleOf(w, other Work) bool {
	agrees := func(title string) bool { return opensOrIsIn(w.fullTitle(), title) || opensOrIsIn(title, w.fullTitle()) }
	return slices.ContainsFunc(titlesOf(other), agrees) || isNumberOfSeries(w, other)
}

// hasOwnWord reports a word of the title proper that is in none of the other's titles.
func hasOwnWord(w, other Work) bool {
	known := wordsOf(strings.Join(slices.Concat(titlesOf(other), other.Series), " "))
	return !allIn(telling(wordsOf(properPart(w.Title))), known)
}

func titlesOf(w Work) []string { return append([]string{w.fullTitle()}, w.OtherTitles...) }

// opensOrIsIn allows for an article, a subtitle or a series, and for a slip of the keyboard.
// A short title whose words are scattered in a longer one is another title.
func opensOrIsIn(title, other string) bool {
	const manyWords = 4
	proper, words := withoutVolume(wordsOf(properPart(title))), wordsOf(other)
	if len(proper) == 0 || len(words) == 0 {
		return false
	}
	if holdsPhrase(words, withoutArticle(proper)) {
		return true
	}
	otherProper := withoutVolume(wordsOf(properPart(other)))
	isMutual := len(telling(proper)) >= manyWords || mostlyIn(telling(otherProper), wordsOf(title))
	return isMutual && mostlyIn(telling(proper), words)
}

func holdsPhrase(words, phrase []string) bool {
	for start := 0; start+len(phrase) <= len(words); start++ {
		if slices.EqualFunc(words[start:start+len(phrase)], phrase, wordsAreAlike) {
			return true
		}
	}
	return false
}

func withoutArticle(words []string) []string {
	if len(words) > 1 && isFiller(words[0]) {
		return words[1:]
	}
	return words
}

// withoutVolume cuts a title at a mention such as "tome 3".
func withoutVolume(words []string) []string {
	for i := 1; i+1 < len(words); i++ {
		if statedVolume(words[i:i+2]) != "" {
			return words[:i]
		}
	}
	return words
}

// isNumberOfSeries reports a title made of one of the other's series, with its number.
func isNumberOfSeries(w, other Work) bool {
	words := wordsOf(w.fullTitle())
	return slices.ContainsFunc(other.Series, func(series string) bool {
		numbers := numbersIn(wordsOf(series))
		return len(numbers) > 0 && allIn(numbers, words) && namesSeries(w.fullTitle(), series)
	})
}

func namesSeries(title, series string) bool {
	name := slices.DeleteFunc(wordsOf(properPart(series)), chars.AllDigits)
	return mostlyIn(telling(name), wordsOf(title))
}

// commonplaceWords make the titles that many works have.
var commonplaceWords = strings.Fields(`poems poetry works writings plays essays letters stories tales novels sonnets songs
	papers memoirs correspondence selected collected complete new untitled paintings drawings photographs prints
	annual report bulletin journal newsletter review yearbook proceedings transactions catalog catalogue guide map
	poemes poesies oeuvres ecrits theatre essais lettres contes nouvelles memoires correspondance choisies choisis
	completes sans titre rapport annuel activite annuaire actes revue carte gedichte werke briefe jahresbericht
	poemas obras poesie opere`)

// isCommonplace reports a title such as "Poems" or "Annual report".
func isCommonplace(w Work) bool {
	return allIn(telling(wordsOf(properPart(w.Title))), commonplaceWords)
}

// namesDiffer allows one form of a name to say less than the other, or to have initials. A missing name is no sign.
func namesDiffer(a, b string) bool {
	wordsA, wordsB := wordsOf(a), wordsOf(b)
	if len(wordsA) == 0 || len(wordsB) == 0 || slices.Equal(wordsA, wordsB) {
		return false
	}
	isShared := func(word string) bool { return len(word) > 1 && isIn(word, wordsB) }
	return !slices.ContainsFunc(wordsA, isShared) || hasOwnName(wordsA, wordsB) && hasOwnName(wordsB, wordsA)
}

// hasOwnName reports a word, such as a first name, that the other name has neither whole nor shortened.
func hasOwnName(words, others []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		stands := func(other string) bool {
			return wordsAreAlike(word, other) || strings.HasPrefix(word, other) || strings.HasPrefix(other, word)
		}
		isName := !chars.AllDigits(word) && (len(word) == 1 || !prose.IsJoiningWord(word))
		return isName && !slices.ContainsFunc(others, stands)
	})
}

var romanNumerals = strings.Fields(`i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx
	xxi xxii xxiii xxiv xxv xxvi xxvii xxviii xxix xxx`)

// wordsOf writes each number in one way, and parts it from a word such as the T of T12.
func wordsOf(title string) []string {
	const most = 80
	all := strings.FieldsFunc(chars.Fold(title), func(r rune) bool { return !chars.IsWordPart(r) })
	var words []string
	for i, word := range all[:min(len(all), most)] {
		number := strings.TrimLeftFunc(word, unicode.IsLetter)
		if label := strings.TrimSuffix(word, number); chars.AllDigits(number) && slices.Contains(volumeWords, label) {
			words, word = append(words, label), number
		}
		isLabel := word == "v" && i+1 < len(all) && chars.AllDigits(all[i+1])
		if n := slices.Index(romanNumerals, word); n >= 0 && i > 0 && !isLabel {
			word = strconv.Itoa(n + 1)
		}
		if bare := strings.TrimLeft(word, "0"); chars.AllDigits(bare) {
			word = bare
		}
		words = append(words, word)
	}
	return words
}

// telling leaves out the words that most titles have, unless there is no other.
func telling(words []string) []string {
	kept := slices.DeleteFunc(slices.Clone(words), isFiller)
	if len(kept) == 0 {
		return words
	}
	return kept
}

// isIn allows for the slips that [wordsAreAlike] does.
func isIn(word string, others []string) bool {
	return slices.ContainsFunc(others, func(other string) bool { return wordsAreAlike(word, other) })
}

func allIn(words, others []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !isIn(word, others) })
}

func overlap(a, b []string) bool {
	return slices.ContainsFunc(a, func(word string) bool { return slices.Contains(b, word) })
}

// properPart cuts a title before its subtitle or a closing remark.
func properPart(title string) string {
	for _, mark := range []string{":", " (", " [", " / ", " = ", " - ", " – ", " — ", ";"} {
		if before, _, found := strings.Cut(title, mark); found && strings.TrimSpace(before) != "" {
			title = before
		}
	}
	return title
}

// genreWords say what a book is, and not which. The single letters are what an apostrophe leaves.
var genreWords = strings.Fields("novel roman edition ed on d l s")

// isFiller reports a word that is in too many titles to tell them apart.
func isFiller(word string) bool {
	return prose.IsJoiningWord(word) || slices.Contains(volumeWords, word) || slices.Contains(genreWords, word)
}

// mostlyIn reports whether three quarters of the words are among the others.
// Scripts without spaces, and words joined or split, are compared as letters.
func mostlyIn(words, others []string) bool {
	if len(words) == 0 {
		return false
	}
	joined, joinedOthers := strings.Join(words, ""), strings.Join(others, "")
	if joined == joinedOthers || len(joined) >= 6 && strings.Contains(joinedOthers, joined) {
		return true
	}
	found := 0
	for _, word := range words {
		if isIn(word, others) {
			found++
		}
	}
	return 4*found >= 3*len(words)
}

// wordsAreAlike allows a plural, and in longer words one wrong letter or a swap.
func wordsAreAlike(a, b string) bool {
	if strings.TrimSuffix(a, "s") == strings.TrimSuffix(b, "s") {
		return true
	}
	shortest := min(len(a), len(b))
	if shortest < 4 || strings.ContainsAny(a+b, "0123456789") {
		return false
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	isSwap := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return isSwap || shortest > 4 && max(len(a), len(b)) <= 1
}
