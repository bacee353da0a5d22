package catalogue

import (
	"cmp"
	"context"
	"encoding/xml"
	"slices"
	"strings"

	"epitome/formats/internal/sru"
	"epitome/model"
)

var (
	// bnfID is an ARK, its last part, or a 001. Each holds the record's number.
	bnfID = model.Pattern(`^(?:(?:ark:/12148/)?cb(\d{8})\w|FRBNF(\d{8})\w*|(\d{8}))$`)
	ppn   = model.Pattern(`^\d{8}[\dX]$`)

	// A record that was copied from the BnF or Sudoc still names its origin, in a field that each library chooses.
	bnfOrigin   = model.Pattern(`ark:/12148/cb\d{8}\w|FRBNF\d{8}`)
	sudocOrigin = model.Pattern(`(?i)(?:sudoc\.fr/|\(?PPN\)? ?)(\d{8}[\dX])`)
	originTags  = []string{"001", "003", "009", "033", "035"}
)

// bnfNumber returns the eight digits in an id of the BnF, or "".
func bnfNumber(id string) string {
	parts := bnfID().FindStringSubmatch(id)
	if parts == nil {
		return ""
	}
	return cmp.Or(parts[1:]...)
}

// couldHaveID spares the BnF and Sudoc the ids of other catalogues.
func (c sruService) couldHaveID(id string) bool {
	switch c.settings.IDIndex {
	case arkIndex:
		return bnfNumber(id) != ""
	case ppnIndex:
		return ppn().MatchString(id)
	}
	return id != ""
}

func (c sruService) idQuery(id string) string {
	switch {
	case c.settings.IDIndex != arkIndex || bnfNumber(id) == "" || strings.HasPrefix(id, "ark:"):
		return sru.AnyOf(c.settings.IDIndex, id)
	case strings.HasPrefix(id, "cb"):
		return sru.AnyOf(arkIndex, "ark:/12148/"+id)
	}
	return sru.AnyOf("bib.recordid any", bnfNumber(id))
}

// idOf returns the id that a record from elsewhere would have in this catalogue, or "".
func (c sruService) idOf(r model.Record) string {
	var origins []string
	for _, f := range r.Fields {
		if slices.Contains(originTags, f.Tag) {
			origins = append(origins, f.Value, f.Get("a"))
		}
	}
	named := strings.Join(origins, "\n")
	own := strings.TrimSpace(r.ID())
	switch c.settings.IDIndex {
	case arkIndex:
		found := bnfOrigin().FindAllString(named, -1)
		if len(found) == 0 {
			return ""
		}
		return slices.Max(found) // an ARK rather than a FRBNF
	case ppnIndex:
		if found := sudocOrigin().FindStringSubmatch(named); found != nil {
			return strings.ToUpper(found[1])
		}
	}
	if !c.couldHaveID(own) {
		return ""
	}
	return own
}

// hasID reports whether the record is the one with an id.
func (s served) hasID(id string) bool {
	own := strings.TrimSpace(s.Record.ID())
	if strings.EqualFold(own, id) || s.sent.Identifier == id {
		return true
	}
	return strings.HasPrefix(own, "FRBNF") && bnfNumber(id) != "" && bnfNumber(own) == bnfNumber(id)
}

// holds reports an id in any field, for a catalogue whose id index is not on 001.
func (s served) holds(id string) bool {
	isID := func(value string) bool {
		value = strings.TrimSpace(value)
		return value == id || strings.HasSuffix(value, ")"+id) || strings.HasSuffix(value, "/"+id)
	}
	holdsID := func(sub model.Subfield) bool { return isID(sub.Value) }
	return slices.ContainsFunc(s.Record.Fields, func(f model.Field) bool {
		return isID(f.Value) || slices.ContainsFunc(f.Subfields, holdsID)
	})
}

var (
	errNoSuchID = model.Say(
		"the catalogue has no record with this id",
		"le catalogue n'a aucune notice portant cet identifiant")
	errSharedID = model.Say(
		"several records of the catalogue have this id",
		"plusieurs notices du catalogue portent cet identifiant")
)

var errOnlyASource = model.Say(
	"this catalogue has no MARC records to read; it is a source of summaries, for import --from and F12",
	"ce catalogue n'a pas de notices MARC à lire ; c'est une source de résumés, pour import --from et F12")

// Fetch returns the record of an SRU catalogue with an id as an XML file, just as the server has it.
func (c *Searcher) Fetch(ctx context.Context, id string) (string, error) {
	service, isSRU := c.service.(sruService)
	if !isSRU {
		return "", errOnlyASource
	}
	result, err := c.fetchOne(ctx, question{text: service.idQuery(id)})
	if err != nil {
		return "", err
	}
	all := read(result.Records)
	found := slices.DeleteFunc(slices.Clone(all), func(s served) bool { return !s.hasID(id) })
	if len(found) == 0 {
		found = slices.DeleteFunc(all, func(s served) bool { return !s.holds(id) })
	}
	switch len(found) {
	case 0:
		return "", cmp.Or(result.Gap, error(errNoSuchID))
	case 1:
		return xml.Header + found[0].sent.XML + "\n", nil
	}
	return "", errSharedID
}
