//go:build linux

package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats"
	"epitome/model"
)

var importSize = flag.Float64("import-size", 1,
	"size of the imports: 1 is 100,000 summaries into a million records, and 1 GB of ONIX; 0 skips them")

// The files of the imports.
const (
	catalogue = "catalogue.mrc"
	summaries = "summaries.csv"
	onixFeed  = "feed.xml"
	fewBooks  = "books.mrc"
)

// blankISBN holds the place of the ISBN that each copy of a record gets.
const blankISBN = "978#########?"

// A book is a record that is ready to be copied.
type book struct {
	stored []byte
	title  string
}

func (b *bench) imports(size float64) error {
	if size <= 0 {
		return nil
	}
	books, err := b.books()
	if err != nil {
		return err
	}
	return errors.Join(b.importSheet(books, int(size*1e6)), b.importONIX(books, int(size*1e9)))
}

func (b *bench) importSheet(books []book, records int) error {
	const oneIn = 10
	defer b.remove(catalogue, summaries)
	err := errors.Join(b.writeRecords(catalogue, books, records), b.create(summaries, func(w *bufio.Writer) error {
		rows := [][]string{{"ISBN", "Title", "Summary"}}
		out := csv.NewWriter(w)
		for n := 0; n < records; n += oneIn {
			rows = append(rows, []string{isbnOf(n), books[n%len(books)].title, strings.Join(paragraphs(n), " ")})
			if err := out.WriteAll(rows); err != nil {
				return err
			}
			rows = rows[:0]
		}
		return nil
	}))
	if err != nil {
		return err
	}
	work := fmt.Sprintf("`import`, %s summaries from CSV into %s records",
		model.Number(records/oneIn), model.Number(records))
	ours := b.ours("import --from "+summaries+" --existing add --source Publisher -o -", catalogue)
	return b.raceLong(work, ours, "yaz-marcdump -o marc", catalogue)
}

func (b *bench) importONIX(books []book, size int) error {
	defer b.remove(fewBooks, onixFeed)
	products := 0
	err := b.create(onixFeed, func(w *bufio.Writer) error {
		written, _ := w.WriteString(feedOpening) // an error comes again at the flush
		for ; written < size; products++ {
			n, _ := w.WriteString(product(products, books[products%len(books)].title))
			written += n
		}
		_, err := w.WriteString("</ONIXMessage>\n")
		return err
	})
	// A library holds few of a distributor's books.
	if err := errors.Join(err, b.writeRecords(fewBooks, books, max(1, products/20))); err != nil {
		return err
	}
	work := fmt.Sprintf("`import`, %s MB of ONIX (%s products)", model.Number(size/1e6), model.Number(products))
	return b.raceLong(work, b.ours("import --from "+onixFeed+" -o -", fewBooks), "xmllint --stream --noout", onixFeed)
}

// books returns the records of the file, each with a blank ISBN for its own.
func (b *bench) books() ([]book, error) {
	r, err := formats.NewReader(bytes.NewReader(b.content), oneCopy, formats.Options{})
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	var titles []string
	err = formats.Rewrite(context.Background(), r, &out, func(e *formats.Entry) (string, bool) {
		err := e.Replace(withBlankISBN(e.Standard(), e.Record()))
		return e.Standard().Title(e.Record()), err == nil
	}, func(title string) error {
		titles = append(titles, title)
		return nil
	})
	var books []book
	for stored := range bytes.SplitAfterSeq(out.Bytes(), []byte{0x1D}) {
		if bytes.Contains(stored, []byte(blankISBN)) {
			books = append(books, book{stored: stored, title: titles[len(books)]})
		}
	}
	if err == nil && books == nil {
		err = errors.New("no record can take an ISBN")
	}
	return books, err
}

func withBlankISBN(standard *model.Standard, r model.Record) model.Record {
	field := model.Field{Tag: "020", Ind1: model.Blank, Ind2: model.Blank}
	field.Subfields = []model.Subfield{{Code: "a", Value: blankISBN}}
	if standard.ISBNs(model.Record{Fields: []model.Field{field}}) == nil {
		field.Tag = "010"
	}
	r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), func(f model.Field) bool { return f.Tag == field.Tag })
	r.Fields = slices.Insert(r.Fields, r.Place(field.Tag), field)
	return r
}

func (b *bench) writeRecords(name string, books []book, count int) error {
	return b.create(name, func(w *bufio.Writer) error {
		for n := range count {
			stored := bytes.Replace(books[n%len(books)].stored, []byte(blankISBN), []byte(isbnOf(n)), 1)
			if _, err := w.Write(stored); err != nil {
				return err
			}
		}
		return nil
	})
}

func (b *bench) create(name string, write func(*bufio.Writer) error) error {
	file, err := os.Create(filepath.Join(b.dir, name))
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(file, 1<<20)
	return errors.Join(write(w), w.Flush(), file.Sync(), file.Close())
}

func (b *bench) remove(names ...string) {
	for _, name := range names {
		_ = os.Remove(filepath.Join(b.dir, name)) // the whole folder goes in the end
	}
}
