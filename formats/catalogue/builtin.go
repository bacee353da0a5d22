package catalogue

import (
	"cmp"
	"maps"
	"slices"
)

// The indexes whose ids have a form of their own.
const (
	arkIndex = "bib.persistentid any"
	ppnIndex = "ppn"
)

var builtIn = map[string]Settings{
	"bnf": {
		Kind:       SRU,
		Label:      "BnF",
		URL:        "https://catalogue.bnf.fr/api/SRU",
		Version:    "1.2",
		Schema:     "unimarcxchange",
		ISBNIndex:  "bib.fuzzyISBN all",
		IDIndex:    arkIndex,
		TitleIndex: "bib.title all",
	},
	"sudoc": {
		Kind:       SRU,
		Label:      "Sudoc",
		URL:        "https://www.sudoc.abes.fr/cbs/sru/",
		Version:    "1.1",
		Schema:     "unimarc", // its marc21 schema is not MARC
		ISBNIndex:  "isb",
		IDIndex:    ppnIndex,
		NNTIndex:   "nnt",
		TitleIndex: "mti",
		Pause:      abesPause.String(),
	},
	"loc": {
		Kind:       SRU,
		Label:      "Library of Congress",
		URL:        "https://lx2.loc.gov/sru/lcdb",
		Version:    "1.1",
		Schema:     "marcxml",
		ISBNIndex:  "bath.isbn",
		IDIndex:    "rec.id",
		TitleIndex: "dc.title",
	},
	"k10plus": {
		Kind:       SRU,
		Label:      "K10plus",
		URL:        "https://sru.k10plus.de/opac-de-627",
		Version:    "1.1",
		Schema:     "marcxml",
		ISBNIndex:  "pica.isb",
		IDIndex:    "pica.ppn",
		TitleIndex: "pica.tit",
	},
	"crossref": {
		Kind:  Crossref,
		Label: "Crossref",
		URL:   "https://api.crossref.org",
		Pause: "200ms", // it allows five requests a second
	},
	"datacite": {
		Kind:  DataCite,
		Label: "DataCite",
		URL:   "https://api.datacite.org",
	},
}

// usualSRU is what most servers understand, for the keys that the settings leave out.
var usualSRU = Settings{
	Kind:       SRU,
	Version:    "1.2",
	Schema:     "marcxml",
	ISBNIndex:  "bath.isbn",
	IDIndex:    "rec.id",
	TitleIndex: "dc.title",
}

// All returns the catalogues of the settings, then the other built-in ones,
// each group in order of name.
func All(configured map[string]Settings) []Settings {
	var all []Settings
	for _, group := range []map[string]Settings{configured, builtIn} {
		for _, name := range slices.Sorted(maps.Keys(group)) {
			if slices.ContainsFunc(all, func(s Settings) bool { return s.Name == name }) {
				continue
			}
			s := group[name].over(builtIn[name])
			s.Name = name
			all = append(all, s)
		}
	}
	return withRelated(all)
}

// over fills the keys that s leaves out from a built-in catalogue of its kind.
func (s Settings) over(base Settings) Settings {
	s.Kind = cmp.Or(s.Kind, base.Kind)
	if s.Kind != base.Kind {
		return s
	}
	s.URL = cmp.Or(s.URL, base.URL)
	s.Version = cmp.Or(s.Version, base.Version)
	s.Schema = cmp.Or(s.Schema, base.Schema)
	s.ISBNIndex = cmp.Or(s.ISBNIndex, base.ISBNIndex)
	s.IDIndex = cmp.Or(s.IDIndex, base.IDIndex)
	s.TitleIndex = cmp.Or(s.TitleIndex, base.TitleIndex)
	s.NNTIndex = cmp.Or(s.NNTIndex, base.NNTIndex)
	s.Pause = cmp.Or(s.Pause, base.Pause)
	s.Label = cmp.Or(s.Label, base.Label)
	return s
}
