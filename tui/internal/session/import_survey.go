package session

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
)

// numbered is a record with the number that the import knows it by.
type numbered struct {
	Position
	number int
}

// inBackground runs a search as an errand, and then goes on unless the import has ended meanwhile.
func (im *importing) inBackground(find finder, each func(part), then func()) {
	im.queue.session.errand(im.ctx, func(ctx context.Context, report reporter) {
		var failure error
		find(func(p part) bool {
			each(p)
			failure = p.err
			return p.err == nil && ctx.Err() == nil
		})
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
	var legs []leg
	isPart := false
	for file, f := range im.queue.session.Files {
		if !f.Situation().IsCatalogue {
			continue
		}
		texts, isAll := im.textsToSearch()
		isPart = isPart || !isAll
		for _, text := range texts {
			search := formats.Search{Ask: formats.AskText, Text: text}
			legs = append(legs, leg{file: file, found: f.Find(im.ctx, search)})
		}
	}
	im.inBackground(along(legs), func(p part) { isPart = isPart || p.IsCutShort }, func() {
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
	ownNumbers := s.catalogueNumbers()
	// Files are gone through in turn, so the records of those before are counted by then.
	counts := make([]atomic.Int64, len(s.Files))
	numberOf := func(at Position) int {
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
	meet := func(item Item) bool {
		number := numberOf(item.Position)
		if im.Sources.Seeks(item.Entry) {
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
		return false
	}
	count := func(p part) {
		counts[p.file].Add(int64(p.Visited))
		im.surveyed.Add(int64(p.Visited))
	}
	r := s.reader().detached()
	searchOf := func(file int) formats.Search { return formats.Search{Matches: r.matching(file, meet)} }
	im.inBackground(s.around(Position{}, searchOf)(im.ctx), count, func() {
		slices.SortFunc(concerned, func(a, b numbered) int { return a.compare(b.Position) })
		im.stage, im.concerned = proposing, concerned
		im.proposeMore()
	})
}

// catalogueNumbers returns the numbers that a catalogue, if it is all that is open, gives the records in hand.
func (s *Session) catalogueNumbers() map[Position]int {
	f := s.Files[0]
	if len(s.Files) > 1 || !f.Situation().IsCatalogue {
		return nil
	}
	numbers := map[Position]int{}
	for i := range f.Index().Records {
		if number, isOwn := ownNumber(f, i); isOwn {
			numbers[Position{Record: i}] = number
		}
	}
	return numbers
}
