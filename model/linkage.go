package model

import (
	"regexp"
	"strings"
)

// linkagePattern is $6: TAG-NN[/script[/r]]. Records in Arabic or Hebrew often
// end it with a direction mark.
var linkagePattern = regexp.MustCompile(`^\d{3}-\d{2,}(/([($)][!-.0-~]{1,2}|[A-Za-z]{4}|\d{3})(/r)?|//?r)?[\x{200E}\x{200F}]?$`)

// unpaired is the number in $6 of a field that has no partner on purpose.
const unpaired = "00"

// isLinked reports whether f is an abstract in another script.
func (s *Standard) isLinked(f Field) bool {
	return s.linkedTag != "" && f.Tag == s.linkedTag && strings.HasPrefix(f.Get("6"), s.field.Tag+"-")
}

// linkNumber returns the number that a field shares with its partner, or "".
func linkNumber(f Field) string {
	_, rest, _ := strings.Cut(f.Get("6"), "-")
	number := rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))]
	if strings.Trim(number, "0") == "" {
		return ""
	}
	return number
}

// partners returns the fields that field i is linked with: a note may have
// several twins, one for each script.
func (s *Standard) partners(r Record, i int) []int {
	number := linkNumber(r.Fields[i])
	if s.linkedTag == "" || number == "" {
		return nil
	}
	var found []int
	for j, f := range r.Fields {
		if f.Tag != r.Fields[i].Tag && (f.Tag == s.field.Tag || s.isLinked(f)) && linkNumber(f) == number {
			found = append(found, j)
		}
	}
	return found
}

func (s *Standard) partner(r Record, i int) int {
	if found := s.partners(r, i); len(found) > 0 {
		return found[0]
	}
	return -1
}

// Remove returns the edits that delete the abstract at index i. Its twin in
// another script stays, and no longer points to it; the message then says so.
func (s *Standard) Remove(r Record, i int) ([]Edit, Message) {
	var edits []Edit
	var note Message
	for _, j := range s.partners(r, i) {
		twin := r.Fields[j]
		at := twin.index("6")
		switch {
		case twin.Tag == s.linkedTag:
			twin = twin.with(at, strings.Replace(twin.Get("6"), "-"+linkNumber(twin), "-"+unpaired, 1))
		case len(s.partners(r, j)) == 1:
			twin = twin.without(at)
		default:
			continue
		}
		edits = append(edits, replaceField(r, j, twin))
		note = Say("Its linked %s stays, now on its own.", "La zone %s liée reste, désormais seule.", twin.Tag)
	}
	return append(edits, replaceField(r, i)), note
}

func checkLinkage(p *pass) {
	i := p.field.index("6")
	if i < 0 || !linkagePattern.MatchString(p.field.Subfields[i].Value) {
		return
	}
	other := p.standard.linkedTag
	if p.field.Tag == other {
		other = p.definition.Tag
	}
	switch number := linkNumber(p.field); {
	case i > 0:
		p.report(ruleLinkage, i, Say("$6 must be the first subfield.", "$6 doit être la première sous-zone."))
	case !strings.HasPrefix(p.field.Subfields[i].Value, other):
		p.report(ruleLinkage, i, Say("$6 must name field %s.", "$6 doit désigner la zone %s.", other), Span{0, 3})
	case number != "" && p.standard.partner(p.record, p.at) < 0:
		p.report(ruleLinkagePartner, i, Say("No %s has the link number %s. Add it, or correct the link.",
			"Aucune zone %s ne porte le numéro de liaison %s. Ajoutez-la, ou corrigez la liaison.", other, number))
	}
}
