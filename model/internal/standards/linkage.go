package standards

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// LinkagePattern is $6: TAG-NN[/script[/r]]. Records in Arabic or Hebrew often
// end it with a direction mark.
var LinkagePattern = chars.Pattern(
	`^\d{3}-\d{2,}(/([($)][!-.0-~]{1,2}|[A-Za-z]{4}|\d{3})(/r)?|//?r)?[\x{200E}\x{200F}]?$`)

// Unpaired is the number in $6 of a field that has no partner on purpose.
const Unpaired = "00"

// IsLinked reports whether f is an abstract in another script.
func (s *Standard) IsLinked(f records.Field) bool {
	return s.LinkedTag != "" && f.Tag == s.LinkedTag && strings.HasPrefix(f.Get("6"), s.Definition.Tag+"-")
}

// LinkNumber returns the number that a field shares with its partner, or "".
func LinkNumber(f records.Field) string {
	_, rest, _ := strings.Cut(f.Get("6"), "-")
	number := rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))]
	if strings.Trim(number, "0") == "" {
		return ""
	}
	return number
}

// withTwins puts each linked field after its partner, or else at the end.
func withTwins(r records.Record, own, linked []int) []int {
	twins := map[string][]int{}
	for _, i := range linked {
		number := LinkNumber(r.Fields[i])
		twins[number] = append(twins[number], i)
	}
	var all []int
	for _, i := range own {
		all = append(all, i)
		if number := LinkNumber(r.Fields[i]); number != "" {
			all = append(all, twins[number]...)
			delete(twins, number)
		}
	}
	for _, i := range linked {
		if twins[LinkNumber(r.Fields[i])] != nil {
			all = append(all, i)
		}
	}
	return all
}

// partners returns the fields that field i is linked with: a note may have
// several twins, one for each script.
func (s *Standard) partners(r records.Record, i int) []int {
	number := LinkNumber(r.Fields[i])
	if s.LinkedTag == "" || number == "" {
		return nil
	}
	var found []int
	for j, f := range r.Fields {
		if f.Tag != r.Fields[i].Tag && (f.Tag == s.Definition.Tag || s.IsLinked(f)) && LinkNumber(f) == number {
			found = append(found, j)
		}
	}
	return found
}

// Partner returns the first field that field i is linked with, or -1.
func (s *Standard) Partner(r records.Record, i int) int {
	if found := s.partners(r, i); len(found) > 0 {
		return found[0]
	}
	return -1
}

// Remove returns the edits that delete the abstract at index i. Its twin in
// another script stays, and no longer points to it; the message then says so.
func (s *Standard) Remove(r records.Record, i int) ([]records.Edit, messages.Message) {
	var edits []records.Edit
	var note messages.Message
	for _, j := range s.partners(r, i) {
		twin := r.Fields[j]
		at := records.SubfieldIndex(twin, "6")
		switch {
		case twin.Tag == s.LinkedTag:
			twin = records.WithValue(twin, at, strings.Replace(twin.Get("6"), "-"+LinkNumber(twin), "-"+Unpaired, 1))
		case len(s.partners(r, j)) == 1:
			twin = records.Without(twin, at)
		default:
			continue
		}
		edits = append(edits, records.ReplaceField(r, j, twin))
		note = messages.Say(
			"Its linked %s stays, now on its own.",
			"La zone %s liée reste, désormais seule.", twin.Tag)
	}
	return append(edits, records.ReplaceField(r, i)), note
}
