package works

import (
	"slices"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
)

var (
	volumeWords  = strings.Fields("v vol vols volume tome t book livre part partie pt band bd no n")
	setWords     = strings.Fields("set ensemble complete coffret gesamtwerk serie obra")
	bindingWords = strings.Fields(`pbk paperback paper softcover hbk hardback hardcover hc cloth bound library lib
		br broche rel relie cart ebook electronic online pdf epub numerique print`)

	volumeAndSet = messages.Say(
		"one describes a single volume, and the other the whole set",
		"l'un décrit un seul volume, et l'autre l'ensemble")
	ownISBNs = messages.Say(
		"each has an ISBN of its own that the other lacks",
		"chacun a un ISBN propre que l'autre n'a pas")
)

// A qualifiedISBN is an ISBN with what its qualifier says.
type qualifiedISBN struct {
	isbn ISBN
	// volume is its number, if the qualifier gives one.
	volume             string
	isOfSet, isBinding bool
}

func isOwn(n qualifiedISBN) bool { return !n.isOfSet }

func qualifiedISBNs(w Work) []qualifiedISBN {
	var all []qualifiedISBN
	for i, written := range slices.Concat(w.ISBNs, w.EANs) {
		isbn, valid := ParseEAN(written)
		isBarCode := i >= len(w.ISBNs)
		if !valid || isBarCode && indexOfISBN(all, isbn) >= 0 {
			continue
		}
		words := wordsOf(written)
		n := qualifiedISBN{isbn: isbn, volume: statedVolume(words)}
		n.isBinding = isBarCode || overlap(words, bindingWords)
		n.isOfSet = n.volume == "" && overlap(words, setWords)
		all = append(all, n)
	}
	return all
}

func indexOfISBN(all []qualifiedISBN, isbn ISBN) int {
	return slices.IndexFunc(all, func(n qualifiedISBN) bool { return n.isbn == isbn })
}

// commonISBNs believes whichever side says that an ISBN is that of a set.
func commonISBNs(a, b Work) []qualifiedISBN {
	others := qualifiedISBNs(b)
	var common []qualifiedISBN
	for _, n := range qualifiedISBNs(a) {
		if i := indexOfISBN(others, n.isbn); i >= 0 {
			n.isOfSet = n.isOfSet || others[i].isOfSet
			common = append(common, n)
		}
	}
	return common
}

// volumesListed returns the numbers of the volumes that a work has ISBNs for.
func volumesListed(w Work) []string {
	var volumes []string
	for _, n := range qualifiedISBNs(w) {
		if n.volume != "" && !slices.Contains(volumes, n.volume) {
			volumes = append(volumes, n.volume)
		}
	}
	return volumes
}

func isSet(w Work) bool { return w.Part == "" && len(volumesListed(w)) > 1 }

// isVolume reports a part of a set: it has a number, or an ISBN beside that of the set.
func isVolume(w Work) bool {
	if isSet(w) {
		return false
	}
	isbns := qualifiedISBNs(w)
	hasBoth := slices.ContainsFunc(isbns, isOwn) && len(slices.DeleteFunc(isbns, isOwn)) > 0
	return hasBoth || w.Part != "" || statedVolume(wordsOf(w.Title)) != ""
}

// statedVolume returns the number after a word such as "volume", or joined to it as in T12, or "".
func statedVolume(words []string) string {
	for i, word := range words {
		if i > 0 && len(word) <= 4 && chars.AllDigits(word) && slices.Contains(volumeWords, words[i-1]) {
			return word
		}
	}
	return ""
}

// ownNumbers returns those that tell a volume from the others of its set.
func ownNumbers(w Work) []string {
	numbers := slices.Concat(numbersIn(wordsOf(properPart(w.Title))), numbersIn(wordsOf("vol "+w.Part)))
	words := wordsOf(w.Title)
	if volume := statedVolume(words); volume != "" {
		numbers = append(numbers, volume)
	}
	if last := len(words) - 1; last > 0 && len(words[last]) <= 3 {
		numbers = append(numbers, numbersIn(words[last:])...)
	}
	if volumes := volumesListed(w); len(volumes) == 1 {
		numbers = append(numbers, volumes[0])
	}
	return numbers
}

func numbersIn(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !chars.AllDigits(word) })
}

// lacksANumberOf reports that nothing in a description has some number of the other's.
func lacksANumberOf(w, other Work) bool {
	known := slices.Concat(ownNumbers(w), wordsOf(w.Title), wordsOf(strings.Join(w.Series, " ")))
	return slices.ContainsFunc(ownNumbers(other), func(number string) bool { return !slices.Contains(known, number) })
}

// partName returns the words of a part, without its number.
func partName(w Work) []string {
	return slices.DeleteFunc(wordsOf("vol "+w.Part), func(word string) bool {
		return chars.AllDigits(word) || slices.Contains(volumeWords, word)
	})
}

// namesThePart reports that a description gives the number or the name of the other's part, if that has one.
func namesThePart(w, other Work) bool {
	if len(ownNumbers(other)) > 0 && !lacksANumberOf(w, other) {
		return true
	}
	if name := partName(other); len(name) > 0 {
		return mostlyIn(telling(name), wordsOf(w.fullTitle()))
	}
	return !isVolume(other)
}

func otherVolume(meant, record Work) messages.Message {
	switch {
	case lacksANumberOf(meant, record) && lacksANumberOf(record, meant),
		partsDiffer(meant, record),
		namesAnotherPart(meant, record),
		namesAnotherPart(record, meant),
		isElsewhereInSeries(meant, record):
		return expected(messages.Say("the volume", "le volume"), withVolume(meant), withVolume(record))
	case isVolumeOf(meant, record), isVolumeOf(record, meant):
		return volumeAndSet
	}
	return messages.Message{}
}

// withVolume names a work with whatever gives its number.
func withVolume(w Work) string {
	switch volumes := volumesListed(w); {
	case w.Part == "" && len(volumes) == 1:
		return w.Title + ". " + volumes[0]
	case w.Part == "" && len(w.Series) > 0:
		return w.Title + " (" + w.Series[0] + ")"
	}
	return w.fullTitle()
}

// partsDiffer allows one side to say less than the other.
func partsDiffer(a, b Work) bool {
	if a.Part == "" || b.Part == "" {
		return false
	}
	numbersA, numbersB := numbersIn(wordsOf("vol "+a.Part)), numbersIn(wordsOf("vol "+b.Part))
	shared := min(len(numbersA), len(numbersB))
	nameA, nameB := partName(a), partName(b)
	return !slices.Equal(numbersA[:shared], numbersB[:shared]) || !allIn(nameA, nameB) && !allIn(nameB, nameA)
}

// namesAnotherPart reports a title that goes on after that of the set, and not with the other's part.
func namesAnotherPart(w, other Work) bool {
	if w.Part != "" || len(partName(other)) == 0 || namesThePart(w, other) {
		return false
	}
	known := wordsOf(strings.Join(slices.Concat([]string{other.Title}, other.OtherTitles, other.Series), " "))
	return slices.ContainsFunc(telling(wordsOf(w.Title)), func(word string) bool {
		return !chars.AllDigits(word) && !isIn(word, known)
	})
}

// isElsewhereInSeries reports a title made of a series of the record, and of another number.
func isElsewhereInSeries(meant, record Work) bool {
	volume := statedVolume(wordsOf(meant.Title))
	if volume == "" || !lacksANumberOf(record, meant) {
		return false
	}
	return slices.ContainsFunc(record.Series, func(series string) bool { return namesSeries(meant.Title, series) })
}

// isVolumeOf reports a description that has no more of a set than one of its volumes.
func isVolumeOf(w, set Work) bool {
	common := commonISBNs(set, w)
	if !isSet(set) || isSet(w) || len(common) == 0 {
		return false
	}
	isWhole := slices.ContainsFunc(common, func(n qualifiedISBN) bool { return n.volume != common[0].volume })
	return isVolume(w) || !isWhole && common[0].volume != ""
}

// otherISBNs does not count another binding of a book that both have an ISBN, a DOI or a thesis number for.
func otherISBNs(meant, record Work) messages.Message {
	isOneBook := slices.ContainsFunc(commonISBNs(meant, record), isOwn)
	hasAnother := func(w, other Work) bool {
		others := qualifiedISBNs(other)
		return slices.ContainsFunc(qualifiedISBNs(w), func(n qualifiedISBN) bool {
			isRebound := isOneBook && n.isBinding && n.volume == ""
			return isOwn(n) && !isRebound && indexOfISBN(others, n.isbn) < 0
		})
	}
	if !shareANumber(meant, record) && hasAnother(meant, record) && hasAnother(record, meant) {
		return ownISBNs
	}
	return messages.Message{}
}
