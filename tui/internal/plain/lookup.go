package plain

import (
	"cmp"
	"strings"

	"epitome/model"
)

var lookUpFirst = model.Say(
	"No summary has been found for this record. Type lookup to search.",
	"Aucun résumé n'a été trouvé pour cette notice. Tapez trouver pour en chercher.")

// lookUp asks no catalogue that the settings or the person have not named.
func (d *dialogue) lookUp(names string) {
	if !d.reviews.Finder.MayLookUp() {
		return
	}
	chosen, isChosen := d.reviews.Finder.ChosenCatalogues()
	names = strings.TrimSpace(names)
	if names == "" && !isChosen {
		for _, c := range d.reviews.Finder.Catalogues() {
			d.say("%s is %s, at %s.", "%s désigne %s, sur %s.", c.Name(), c.Credit(), c.Host())
		}
		d.say(
			"Name the catalogues to ask, as in lookup %s.",
			"Nommez les catalogues à interroger, comme dans trouver %s.", chosen)
		return
	}
	l := d.reviews.Finder.LookUp(cmp.Or(names, chosen))
	if l == nil {
		return
	}
	for _, inquiry := range l.Inquiries {
		d.tell(inquiry.State())
	}
	if !d.await(l.IsDone) {
		return
	}
	for _, inquiry := range l.Inquiries {
		d.say("%s.", "%s.", inquiry.State())
	}
	for i, o := range l.Offers {
		d.say("Summary %d, from %s: %s. %s", "Résumé %d, de %s : %s. %s", i+1, o.Origin, o.Title, o.Caution)
		d.say("%s", "%s", o.Text)
		if o.Credit != "" {
			d.say("Source: %s.", "Source : %s.", o.Credit)
		}
	}
	if len(l.Offers) > 0 {
		d.say("To add one to the record, type take and its number.", "Pour en ajouter un, tapez prendre et son numéro.")
	}
}

func (d *dialogue) take(argument string) {
	l := d.reviews.Finder.Lookup()
	if l == nil || len(l.Offers) == 0 {
		d.tell(lookUpFirst)
		return
	}
	if len(l.Offers) == 1 && strings.TrimSpace(argument) == "" {
		argument = "1"
	}
	n, ok := d.number(argument, len(l.Offers))
	if ok {
		d.reviews.Finder.Take(l.Offers[n])
	}
}
