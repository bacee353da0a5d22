package feed

import (
	"cmp"
	"hash/maphash"
	"strings"
	"unicode"

	"epitome/model"
)

// A titlePrint tells the titles of two records apart, in little memory.
type titlePrint struct{ proper, subtitle uint32 }

func printOf(title model.Identity) titlePrint {
	hash := func(text string) uint32 { return uint32(maphash.String(keySeed, model.Letters(text))) }
	p := titlePrint{proper: hash(title.Title + title.Part)}
	if title.Subtitle != "" {
		p.subtitle = hash(title.Subtitle)
	}
	return p
}

// absorb reports whether another record has this title, with its subtitle or none.
func (p *titlePrint) absorb(other titlePrint) bool {
	p.subtitle = cmp.Or(p.subtitle, other.subtitle)
	return p.proper == other.proper && (other.subtitle == 0 || other.subtitle == p.subtitle)
}

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

// wordsOf returns the words of a text, without case or accents.
func wordsOf(text string) []string {
	return strings.FieldsFunc(model.Fold(text), func(r rune) bool { return !isWordPart(r) })
}

// MayBeSameWork reports whether a catalogue's record, however it was found, could describe what a target does.
func MayBeSameWork(t Target, found Found) bool {
	theirs, ours := found.Standard.Work(found.Record), t.work()
	theirs.ID, theirs.ISBNs = "", nil // the titles decide, since the numbers are what it was found by
	sameness, _ := model.SameWork(theirs, ours)
	return sameness != model.Different
}

func (t Target) work() model.Work { return t.Standard.Work(t.Record) }

// doubtOn says why a row that has a key of a record may be for another work, if so.
func (r *row) doubtOn(t Target) model.Message {
	meant, record := r.work, t.work()
	meant.Title, meant.ID = plainText(meant.Title), ""
	if r.query.ID != "" {
		meant.ID, record.ID = r.query.ID, r.query.ID
	}
	if len(meant.ISBNs) == 0 {
		for _, isbn := range r.query.ISBNs {
			meant.ISBNs = append(meant.ISBNs, string(isbn))
		}
	}
	_, why := model.SameWork(meant, record)
	return why
}
