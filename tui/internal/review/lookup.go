package review

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
)

// Lookup is the search of some catalogues for a summary of one record.
type Lookup struct {
	At        session.Position
	Inquiries []Inquiry
	// Offers are in the order of their arrival, so that a list of them does not shift under the cursor.
	Offers []Offer

	stop context.CancelFunc
}

// Inquiry is the part of a lookup that goes to one catalogue.
type Inquiry struct {
	Catalogue *catalogue.Searcher
	IsDone    bool
	Err       error

	isKnown bool
	offers  int
}

// Offer is a summary that a catalogue has.
type Offer struct {
	// Title and Page are those of the catalogue's record.
	Title string
	Page  model.Page
	Text  string
	// Origin names the catalogue and what the record was found by, and Credit whoever wrote the text.
	Origin model.Message
	Credit string
	// Caution is not zero if the record seems to be that of another book.
	Caution model.Message

	// found has this summary alone.
	found feed.Found
	from  *catalogue.Searcher
}

// A Finder looks for a summary of the record at hand in other catalogues.
type Finder struct {
	session *session.Session
	options Options
	latest  *Lookup
	// chosen are the catalogues to ask; nil until the settings or the person have said.
	chosen []*catalogue.Searcher
}

var errNoCatalogue = model.Say(
	"There is no catalogue to search: add one to the settings.",
	"Il n'y a aucun catalogue à interroger : ajoutez-en un dans les réglages.")

// MayLookUp reports whether a summary can be sought for the record at hand, and says why not.
func (f *Finder) MayLookUp() bool {
	s := f.session
	if len(f.options.Catalogues) == 0 {
		s.Warn(errNoCatalogue)
		return false
	}
	return s.MayChange()
}

// Catalogues returns those that could be searched.
func (f *Finder) Catalogues() []*catalogue.Searcher { return f.options.Catalogues }

// ChosenCatalogues returns the names of those to search, separated by spaces. If no one has chosen yet, it reports
// false, and suggests those that suit the record at hand.
func (f *Finder) ChosenCatalogues() (names string, isChosen bool) {
	chosen := f.chosen
	if chosen == nil {
		chosen, _ = f.cataloguesNamed(f.options.FindIn) // the settings have been checked
	}
	var all []string
	for _, c := range chosen {
		all = append(all, c.Name())
	}
	for _, c := range f.options.Catalogues {
		if chosen == nil && c.SuitsRecord(f.session.Standard, f.session.Record) {
			all = append(all, c.Name())
		}
	}
	return strings.Join(all, " "), chosen != nil
}

func (f *Finder) cataloguesNamed(names []string) ([]*catalogue.Searcher, error) {
	var found []*catalogue.Searcher
	for _, name := range names {
		name = "@" + strings.TrimPrefix(name, "@")
		i := slices.IndexFunc(f.options.Catalogues, func(c *catalogue.Searcher) bool { return c.Name() == name })
		if i < 0 {
			return nil, model.Say(
				"%s is not a catalogue that can be searched.",
				"%s n'est pas un catalogue interrogeable.", name)
		}
		if !slices.Contains(found, f.options.Catalogues[i]) {
			found = append(found, f.options.Catalogues[i])
		}
	}
	return found, nil
}

// Lookup returns the search for the record at hand, or nil.
func (f *Finder) Lookup() *Lookup {
	if l := f.latest; l != nil && l.At == f.session.Position {
		return l
	}
	return nil
}

func (f *Finder) dropLookup() {
	if l := f.latest; l != nil {
		l.stop()
	}
	f.latest = nil
}

// LookUp starts to ask some catalogues about the record at hand. They are the chosen ones from then on.
// It returns nil, and says why, if a name is wrong.
func (f *Finder) LookUp(names string) *Lookup {
	s := f.session
	chosen, err := f.cataloguesNamed(strings.Fields(strings.ReplaceAll(names, ",", " ")))
	if len(chosen) == 0 {
		s.Warn(cmp.Or(err, error(errNoCatalogue)))
		return nil
	}
	f.dropLookup()
	ctx, stop := context.WithCancel(s.Tasks.Context())
	l := &Lookup{At: s.Position, stop: stop}
	f.latest, f.chosen = l, chosen
	target := feed.Target{Standard: s.Standard, Record: s.Record}
	for i, c := range chosen {
		l.Inquiries = append(l.Inquiries, Inquiry{Catalogue: c})
		s.Tasks.Go(func() {
			finds, err := c.Find(ctx, target)
			offers := offersOf(finds, c, target)
			done := Inquiry{Catalogue: c, IsDone: true, Err: err, isKnown: finds.IsKnown, offers: len(offers)}
			s.Tasks.Report(func() {
				l.Inquiries[i] = done
				l.Offers = append(l.Offers, offers...)
			})
		})
	}
	return l
}

// StopLookup gives up a search that is still under way.
func (f *Finder) StopLookup() {
	if l := f.latest; l != nil && !l.IsDone() {
		f.dropLookup()
	}
}

var otherTitle = model.Say("Its title is not that of this record.", "Son titre n'est pas celui de cette notice.")

// offersOf lists each text once: a catalogue may have several records for one book.
func offersOf(finds catalogue.Finds, from *catalogue.Searcher, target feed.Target) []Offer {
	var offers []Offer
	for _, found := range finds.Records {
		std, abstracts := found.Standard, found.Standard.Abstracts(found.Record)
		for _, i := range abstracts {
			summary := found.Record.Fields[i]
			offer := Offer{
				Title:  std.Title(found.Record),
				Page:   std.Page(found.Record),
				Text:   std.Text(summary),
				Origin: model.Say("%s, by %s", "%s, par %s", from.Name(), finds.By),
				Credit: std.Source(summary),
				found:  withOnly(found, i),
				from:   from,
			}
			if !feed.MayBeSameWork(target, found) {
				offer.Caution = otherTitle
			}
			if offer.Text != "" && !slices.ContainsFunc(offers, func(o Offer) bool { return o.Text == offer.Text }) {
				offers = append(offers, offer)
			}
		}
	}
	return offers
}

// withOnly returns a record without its other summaries.
func withOnly(found feed.Found, summary int) feed.Found {
	abstracts := found.Standard.Abstracts(found.Record)
	var kept []model.Field
	for i, f := range found.Record.Fields {
		if i == summary || !slices.Contains(abstracts, i) {
			kept = append(kept, f)
		}
	}
	found.Record.Fields = kept
	return found
}

// IsDone reports that every catalogue has answered or failed.
func (l *Lookup) IsDone() bool {
	return !slices.ContainsFunc(l.Inquiries, func(i Inquiry) bool { return !i.IsDone })
}

// HasFailed reports that some catalogue could not answer, so that it is worth asking again.
func (l *Lookup) HasFailed() bool {
	return slices.ContainsFunc(l.Inquiries, func(i Inquiry) bool { return i.Err != nil })
}

// State says which catalogue is asked, and what has come of it.
func (i Inquiry) State() model.Message {
	var state model.Message
	switch {
	case !i.IsDone:
		state = model.Say("asking…", "interrogation…")
	case i.Err != nil:
		state = model.Say("failed: %s", "échec : %s", i.Err)
	case i.offers > 0:
		state = model.Count(i.offers, "summary", "summaries", "résumé", "résumés")
	case i.isKnown:
		state = model.Say("has the record, with no summary", "a la notice, sans résumé")
	default:
		state = model.Say("does not have the record", "n'a pas la notice")
	}
	return model.Say("%s (%s): %s", "%s (%s) : %s", i.Catalogue.Name(), i.Catalogue.Host(), state)
}

var (
	hasItAlready = model.Say("The record has this summary already.", "La notice a déjà ce résumé.")
	nothingLeft  = model.Say("That summary has no usable text.", "Ce résumé n'a pas de texte à reprendre.")
)

// Take adds a summary to the record at hand, as it is now, and reports whether it could.
func (f *Finder) Take(o Offer) bool {
	s := f.session
	if !s.MayChange() {
		return false
	}
	proposals := feed.Offers(targetOf(s.Item, s.Number(s.Position)), o.found, o.from, f.options.Feed)
	switch {
	case len(proposals) == 0:
		s.Warn(nothingLeft)
		return false
	case proposals[0].Outcome == feed.Same:
		s.Say(hasItAlready)
		return false
	case proposals[0].Edits == nil:
		s.Warn(model.Say("Not taken: %s", "Non repris : %s", proposals[0].Detail))
		return false
	}
	before := s.Item
	if !s.Apply(model.Say("summary from %s", "résumé de %s", o.from.Name()), proposals[0].Edits) {
		return false
	}
	focusNew(s, Review{Item: before, Proposed: s.Record})
	said := model.Say("Summary taken from %s.", "Résumé repris de %s.", o.from.Name())
	isMarked := func(i int) bool { return o.found.Standard.MarkOf(o.found.Record, i) != nil }
	if slices.ContainsFunc(o.found.Standard.Abstracts(o.found.Record), isMarked) {
		said = model.Say("%s %s", "%s %s", said, proposals[0].Detail)
	}
	s.Say(said)
	return true
}
