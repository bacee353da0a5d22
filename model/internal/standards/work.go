package standards

import (
	"slices"
	"strconv"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/records"
	"epitome/model/internal/works"
)

// workFields says where a standard keeps what tells one work from another, beyond its page.
type workFields struct {
	otherTitles, series, edition []wording
	// qualifier is the code of the subfield that says what an ISBN is of.
	qualifier string
	keys      keyFields
}

var marc21Work = workFields{
	otherTitles: []wording{
		{tags: tags("130 210 222 240 242 246 247"), joints: joints{"a": " ", "b": " : ", "n": ". ", "p": ". "}},
		{tags: tags("880"), joints: joints{"a": " ", "b": " : ", "n": ". ", "p": ". "}, only: isLinkedTitle},
	},
	series: []wording{
		{tags: tags("440 490 830"), joints: joints{"a": " ", "v": " ; "}},
		{tags: tags("800"), joints: joints{"t": " ", "v": " ; "}},
	},
	edition:   []wording{{tags: tags("250 362"), joints: joints{"a": " "}}},
	qualifier: "q",
	keys:      marc21Keys,
}

func isLinkedTitle(f records.Field) bool { return strings.HasPrefix(f.Get("6"), "24") }

var unimarcWork = workFields{
	otherTitles: []wording{
		{tags: tags("200 500 510 512 513 514 515 516 517 518 540 541"), joints: joints{"a": " ; ", "e": " : "}},
		{tags: tags("200"), joints: joints{"d": " = "}},
		{tags: tags("454"), joints: joints{"t": " "}},
	},
	series: []wording{
		{tags: tags("225"), joints: joints{"a": " ", "v": " ; "}},
		{tags: tags("410 461"), joints: joints{"t": " ", "v": " ; "}},
	},
	edition:   []wording{{tags: tags("205 207"), joints: joints{"a": " "}}},
	qualifier: "b",
	keys:      unimarcKeys,
}

var intermarcWork = workFields{
	otherTitles: []wording{{tags: tags("245 247 748 750 751"), joints: joints{"a": " ", "e": " : "}}},
	series:      []wording{{tags: tags("290 295"), joints: joints{"a": " ", "v": " ; "}}},
	edition:     []wording{{tags: tags("250"), joints: joints{"a": " "}}},
	qualifier:   "b",
	keys:        intermarcKeys,
}

// Work returns what a whole record is about.
func (s *Standard) Work(r records.Record) works.Work {
	title, resource := s.TitleParts(r), s.Resource(r)
	w := works.Work{
		ID:          strings.TrimSpace(r.ID()),
		ISBNs:       s.qualified(r, s.isbnPlaces()),
		EANs:        s.qualified(r, s.work.keys.eans),
		DOIs:        s.dois(r),
		NNTs:        s.nnts(r),
		Title:       joined(withoutISBDMark(title.Proper), " : ", withoutISBDMark(title.Subtitle)),
		Part:        withoutISBDMark(title.Part),
		OtherTitles: allWords(r, s.work.otherTitles),
		Series:      allWords(r, s.work.series),
		Year:        resource.Year,
		Creator:     s.creator(r),
		Medium:      mediumOf(resource.Kind),
	}
	if year := yearIn(firstWords(r, s.page.date)); w.Year == 0 && isYear(year) {
		w.Year, _ = strconv.Atoi(year)
	}
	w.OtherTitles = slices.DeleteFunc(w.OtherTitles, func(other string) bool { return other == w.Title })
	w.Details = strings.Join(allWords(r, slices.Concat(s.work.edition, s.page.publication, s.page.extent)), " ; ")
	switch resource.Kind {
	case article:
		w.Level = works.Chapter
	case book:
		w.Level = works.WholeWork
	}
	return w
}

func withoutISBDMark(text string) string { return strings.TrimRight(text, " /:;=,.") }

// mediumOf tells a text from its film or its recording. Catalogues differ on the kinds of text, and on e-books.
func mediumOf(kind Kind) string {
	switch kind {
	case book, serial, article, collection, thesis, manuscript, electronic:
		return "text"
	case spokenWord, recording:
		return "sound"
	case video, score, atlasOrMap, picture, object:
		return kind.ID
	}
	return ""
}

// qualified returns some numbers as they are written, each with what its field says that it is of.
func (s *Standard) qualified(r records.Record, places []keyPlace) []string {
	var all []string
	for i := range r.Fields {
		if !slices.ContainsFunc(places, func(p keyPlace) bool { return p.tag == r.Fields[i].Tag }) {
			continue
		}
		for _, number := range valuesAt(records.Record{Fields: r.Fields[i : i+1]}, places) {
			qualifier := strings.Join(records.Values(r.Fields[i], s.work.qualifier), " ")
			all = append(all, chars.Readable(joined(number, " : ", qualifier)))
		}
	}
	return all
}
