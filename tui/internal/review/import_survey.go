package review

import (
	"slices"
	"sync"
	"sync/atomic"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
)

// numbered is a record with the number that the import knows it by.
type numbered struct {
	session.Position
	number int
}

// inBackground runs some work, and then goes on unless the import has ended meanwhile.
func (im *importing) inBackground(work func() error, then func()) {
	tasks := im.queue.session.Tasks
	tasks.Go(func() {
		failure := work()
		tasks.Report(func() {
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
	isWhole := func(f *formats.File) bool { return !session.HomeOf(f).IsPartial }
	partial := slices.DeleteFunc(slices.Clone(im.queue.session.Files), isWhole)
	isPart := false
	im.inBackground(func() error {
		for _, f := range partial {
			texts, isAll := im.textsToSearch()
			isPart = isPart || !isAll
			for _, text := range texts {
				for found, err := range f.Find(im.ctx, formats.Search{Ask: formats.AskText, Text: text}) {
					isPart = isPart || found.IsCutShort
					if err != nil || im.ctx.Err() != nil {
						return err
					}
				}
			}
		}
		return nil
	}, func() {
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
	files := s.Files
	// Files are gone through in turn, so the records of those before are counted by then.
	counts := make([]atomic.Int64, len(s.Files))
	// A catalogue's own numbers serve only if it is all that is open.
	numberOf := func(at session.Position) (inAll, inFile int) {
		if len(files) == 1 {
			if number, isOwn := session.OwnNumber(files[0], at.Record); isOwn {
				return number, number
			}
		}
		for i := range at.File {
			inAll += int(counts[i].Load())
		}
		return inAll + at.Record + 1, at.Record + 1
	}
	var names []string
	for _, f := range s.Files {
		names = append(names, f.Name())
	}
	var mu sync.Mutex
	var concerned []numbered
	meet := func(item session.Item) {
		number, place := numberOf(item.Position)
		if im.isRemote || im.Sources.Seeks(item.Entry) {
			item = item.Whole()
		}
		im.Sources.Survey(feed.Target{
			Number:   number,
			Standard: item.Standard,
			Record:   item.Record,
			File:     names[item.File],
			Place:    place,
		})
		if item.Entry.Err() == nil && im.Sources.Concerns(number) {
			mu.Lock()
			defer mu.Unlock()
			concerned = append(concerned, numbered{Position: item.Position, number: number})
		}
	}
	searches := s.Searches(im.ctx, meet)
	im.inBackground(func() error {
		for file, search := range searches {
			for found, err := range search {
				counts[file].Add(int64(found.Visited))
				im.surveyed.Add(int64(found.Visited))
				if err != nil || im.ctx.Err() != nil {
					return err
				}
			}
		}
		return nil
	}, func() {
		slices.SortFunc(concerned, func(a, b numbered) int { return a.Compare(b.Position) })
		im.stage, im.concerned = proposing, concerned
		im.proposeMore()
	})
}
