package review

import (
	"cmp"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/task"
)

// numbered is a record with the number that the import knows it by.
type numbered struct {
	session.Position
	number int
}

// A search is that of one file.
type search = iter.Seq2[formats.Found, error]

// inBackground runs some searches in turn, and then goes on unless the import has ended meanwhile.
// Each is told what a search has found, by its index.
func (im *importing) inBackground(searches []search, each func(int, formats.Found), then func()) {
	run := func() error {
		for i, finds := range searches {
			for found, err := range finds {
				each(i, found)
				if err != nil || im.ctx.Err() != nil {
					return err
				}
			}
		}
		return nil
	}
	im.queue.session.Tasks.GoReporting(func(report task.Report) {
		failure := run()
		report(func() {
			if failure != nil {
				im.fail(failure)
			}
			if im.stage != gathered {
				then()
			}
		})
	})
}

var partOfCatalogue = model.Say(
	"Only a part of the catalogue was fetched for this review. For all of it, use epitome import --in-place.",
	"Seule une partie du catalogue a été lue pour cette relecture. Pour le tout, utilisez epitome import --in-place.")

// fetch brings in the records of an open catalogue that the sources are for, and then surveys.
func (im *importing) fetch() {
	var searches []search
	isPart := false
	for _, f := range im.queue.session.Files {
		if !f.Situation().IsCatalogue {
			continue
		}
		texts, isAll := im.textsToSearch()
		isPart = isPart || !isAll
		for _, text := range texts {
			searches = append(searches, f.Find(im.ctx, formats.Search{Ask: formats.AskText, Text: text}))
		}
	}
	im.inBackground(searches, func(_ int, found formats.Found) { isPart = isPart || found.IsCutShort }, func() {
		if isPart {
			im.queue.Notes = append(im.queue.Notes, partOfCatalogue)
		}
		im.survey()
	})
}

// textsToSearch returns the keys of the sources, as many as it is polite to ask a catalogue for one by one.
func (im *importing) textsToSearch() (texts []string, isAll bool) {
	const most = 2000
	isAll = true
	if im.isRemote {
		texts = []string{""} // any record may be asked about
	}
	for key := range im.Sources.Keys() {
		if len(texts) >= most {
			return texts, false
		}
		for _, isbn := range key.ISBNs {
			texts = append(texts, string(isbn))
		}
		if key.DOI != "" || key.NNT != "" {
			isAll = false // a catalogue has no search by these
		}
		if key.ID != "" {
			texts = append(texts, key.ID)
			isAll = false // a catalogue searches its own ids, which need not be those of the source
		}
	}
	return texts, isAll
}

// survey shows every record to the sources, since a key is only sure once all have been seen.
func (im *importing) survey() {
	s := im.queue.session
	ownNumbers := catalogueNumbers(s)
	// Files are gone through in turn, so the records of those before are counted by then.
	counts := make([]atomic.Int64, len(s.Files))
	numberOf := func(at session.Position) int {
		number, isOwn := ownNumbers[at]
		if isOwn {
			return number
		}
		for i := range at.File {
			number += int(counts[i].Load())
		}
		return number + at.Record + 1
	}
	var names []string
	for _, f := range s.Files {
		names = append(names, f.Name())
	}
	var mu sync.Mutex
	var concerned []numbered
	meet := func(item session.Item) {
		number := numberOf(item.Position)
		if im.isRemote || im.Sources.Seeks(item.Entry) {
			item = item.Whole()
		}
		im.Sources.Survey(feed.Target{
			Number:   number,
			Standard: item.Standard,
			Record:   item.Record,
			File:     names[item.File],
			Place:    cmp.Or(ownNumbers[item.Position], item.Position.Record+1),
		})
		if item.Entry.Err() == nil && im.Sources.Concerns(number) {
			mu.Lock()
			defer mu.Unlock()
			concerned = append(concerned, numbered{Position: item.Position, number: number})
		}
	}
	count := func(file int, found formats.Found) {
		counts[file].Add(int64(found.Visited))
		im.surveyed.Add(int64(found.Visited))
	}
	im.inBackground(s.Searches(im.ctx, meet), count, func() {
		slices.SortFunc(concerned, func(a, b numbered) int { return a.Compare(b.Position) })
		im.stage, im.concerned = proposing, concerned
		im.proposeMore()
	})
}

// catalogueNumbers returns the numbers that a catalogue, if it is all that is open, gives the records in hand.
func catalogueNumbers(s *session.Session) map[session.Position]int {
	f := s.Files[0]
	if len(s.Files) > 1 || !f.Situation().IsCatalogue {
		return nil
	}
	numbers := map[session.Position]int{}
	for i := range f.Index().Records {
		if number, isOwn := session.OwnNumber(f, i); isOwn {
			numbers[session.Position{Record: i}] = number
		}
	}
	return numbers
}
