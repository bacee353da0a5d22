// Package shelf makes records that are easy to take for one another, and changes them at random as colleagues
// and exports do. Each summary names its own record and place, so a test can tell where any text belongs.
package shelf

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"epitome/model"
)

// A Book is one record. Its copies have the same Number.
type Book struct {
	Number          int
	ID, Title, Part string
	Year            int
	Summaries       []string
	Subjects        []string
	// IsPlain says that it has kept its id, its title and its summaries, and that no other has either name.
	IsPlain bool
}

// New returns books of which many share an id or a title, or have none of their own.
func New(random *rand.Rand, count int) []Book {
	books := make([]Book, count)
	for n := range books {
		b := Book{Number: n, Year: 1900 + n}
		switch random.IntN(5) {
		case 0:
			b.Title = "Poems"
		case 1:
			b.ID, b.Title = "report", "Annual report"
		case 2:
			b.ID, b.Title, b.Part, b.Year = fmt.Sprint(n+1), "Fenland", fmt.Sprint("Part ", n), 1950
		default:
			b.ID, b.Title, b.IsPlain = fmt.Sprint("own", n), fmt.Sprintf("The voyage of ship %d", n), true
		}
		for field := range random.IntN(3) {
			b.Summaries = append(b.Summaries, fmt.Sprintf("%s b%df%d.", []string{"Sailing north", "Praised by all"}[field], n, field))
		}
		books[n] = b
	}
	return books
}

// Disturb returns the books after some changes. If they stay, none is moved, dropped or copied, as in a catalogue;
// one may then be overwritten by another work.
func Disturb(random *rand.Rand, books []Book, stay bool) []Book {
	books = slices.Clone(books)
	for range 1 + random.IntN(6) {
		i := random.IntN(len(books))
		b := &books[i]
		switch change := random.IntN(7); {
		case change == 0:
			b.Subjects = append(slices.Clone(b.Subjects), "Tides")
		case change == 1:
			b.Summaries = slices.Clone(b.Summaries)
			slices.Reverse(b.Summaries)
		case change == 2 && b.Summaries != nil:
			b.Summaries = append([]string{"Colleague's own words."}, b.Summaries[1:]...)
			b.IsPlain = false
		case stay:
			other := New(random, 200)[100+random.IntN(100)]
			other.IsPlain, other.Summaries = false, b.Summaries
			*b = other
		case change == 3 && len(books) > 1:
			books = slices.Delete(books, i, i+1)
		case change == 4:
			b.IsPlain = false
			books = append(books, *b)
		case change == 5:
			renumber(books)
		default:
			random.Shuffle(len(books), func(i, j int) { books[i], books[j] = books[j], books[i] })
		}
	}
	return books
}

func renumber(books []Book) {
	for i := range books {
		if books[i].Part != "" {
			books[i].ID = fmt.Sprint(i + 1)
		}
	}
}

// String returns the book in line notation.
func (b Book) String() string {
	lines := []string{"LDR 00000nam a22000003i 4500"}
	if b.ID != "" {
		lines = append(lines, "001 "+b.ID)
	}
	title := "245 00$a" + b.Title
	if b.Part != "" {
		title += "$p" + b.Part
	}
	lines = append(lines, title, fmt.Sprintf("260 ##$c%d", b.Year))
	for _, text := range b.Summaries {
		lines = append(lines, "520 ##$a"+text)
	}
	for _, text := range b.Subjects {
		lines = append(lines, "650 #0$a"+text)
	}
	return strings.Join(lines, "\n") + "\n\n"
}

// File returns the books in line notation.
func File(books []Book) string {
	var text strings.Builder
	for _, b := range books {
		text.WriteString(b.String())
	}
	return text.String()
}

// Edited is what the person makes of a book's summaries: the last is added to, or else one is written.
func (b Book) Edited() []string {
	mark := fmt.Sprintf("Mine for b%d.", b.Number)
	if b.Summaries == nil {
		return []string{mark}
	}
	last := len(b.Summaries) - 1
	return append(slices.Clone(b.Summaries[:last]), b.Summaries[last]+" "+mark)
}

// Check compares the summaries that a book has once the person's edits were put back with those it had just before.
func Check(then []Book, now Book, summaries []string) error {
	if slices.Equal(summaries, now.Summaries) {
		if now.IsPlain {
			return fmt.Errorf("the edit did not land on %v", now)
		}
		return nil
	}
	if now.Number >= len(then) {
		return fmt.Errorf("another work got %q", summaries)
	}
	own := then[now.Number]
	mine, want := own.Edited()[len(own.Edited())-1], slices.Clone(now.Summaries)
	if own.Summaries == nil {
		want = append(want, mine)
	} else if i := slices.Index(want, own.Summaries[len(own.Summaries)-1]); i >= 0 {
		want[i] = mine
	}
	if !slices.Equal(summaries, want) {
		return fmt.Errorf("%v has %q, want %q", now, summaries, want)
	}
	return nil
}

// Summaries returns the texts of a record.
func Summaries(r model.Record) []string {
	var texts []string
	for _, f := range r.Fields {
		if f.Tag == "520" {
			texts = append(texts, f.Get("a"))
		}
	}
	return texts
}
