package match

import (
	"cmp"
	"hash/maphash"

	"epitome/formats/feed/internal/source"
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

// DoubtOn says why a row that has a key of a record may be for another work, if so.
func DoubtOn(r *source.Row, t Target) model.Message {
	meant, record := r.Work, t.Work()
	meant.Title, meant.ID = source.PlainText(meant.Title), ""
	if r.Query.ID != "" {
		meant.ID, record.ID = r.Query.ID, r.Query.ID
	}
	if len(meant.DOIs) == 0 && r.Query.DOI != "" {
		meant.DOIs = []string{r.Query.DOI}
	}
	if len(meant.NNTs) == 0 && r.Query.NNT != "" {
		meant.NNTs = []string{r.Query.NNT}
	}
	if len(meant.ISBNs)+len(meant.EANs) == 0 {
		for _, isbn := range r.Query.ISBNs {
			meant.ISBNs = append(meant.ISBNs, string(isbn))
		}
	}
	_, why := model.SameWork(meant, record)
	return why
}
