package standards

import (
	"slices"
	"strings"

	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// Undetermined holds the place, in 101 $d, of a summary whose language is not known.
const Undetermined = "und"

// A Thesis is the languages of a Sudoc thesis's summaries. They are tied by
// position: the ABES gives the nth 330 the language of the nth 101 $d.
type Thesis struct {
	// Summaries indexes the 330s, and Stated has the language in the $z of each, or "".
	Summaries []int
	Stated    []string
	// Field indexes the 101, and Listed has its $d.
	Field  int
	Listed []string
}

// Thesis reads the languages of a thesis. It reports false for any other record,
// and for one that has no single 101 to list them in.
func (s *Standard) Thesis(r records.Record) (Thesis, bool) {
	if s != Sudoc || !isThesis(r) {
		return Thesis{}, false
	}
	t := Thesis{Field: records.FieldIndex(r, "101"), Summaries: s.Abstracts(r)}
	if t.Field < 0 {
		return Thesis{}, false
	}
	for _, code := range records.Values(r.Fields[t.Field], "d") {
		if language, known := languages.ByCode(code); known {
			code = language.Code
		}
		t.Listed = append(t.Listed, code)
	}
	for _, i := range t.Summaries {
		// Two letters may be the start of a code that is still being typed.
		code := r.Fields[i].Get("z")
		language, _ := languages.ByCode(code)
		if len(code) < 3 {
			language.Code = ""
		}
		t.Stated = append(t.Stated, language.Code)
	}
	return t, len(t.Listed) == len(records.AllValues(r, "101", "d"))
}

// isThesis wants a thesis note and, in 105 $a/4-7, the code of a thesis as
// defended (m), a revised one (v) or another academic work (7).
func isThesis(r records.Record) bool {
	if records.FieldIndex(r, "328") < 0 {
		return false
	}
	f := records.First(r, "105")
	kinds := strings.Join(records.Values(f, "b"), "") // where WinIBW has them
	if coded := f.Get("a"); len(coded) > 4 {
		kinds = coded[4:min(8, len(coded))]
	}
	return strings.ContainsAny(kinds, "mv7")
}

// agrees reports whether every $z that has a 101 $d at its position matches it.
func (t Thesis) agrees() bool {
	for n := range min(len(t.Stated), len(t.Listed)) {
		if t.Stated[n] != "" && t.Stated[n] != t.Listed[n] {
			return false
		}
	}
	return true
}

// Listing returns the edit that makes the codes the $d of 101.
func (t Thesis) Listing(r records.Record, codes []string) records.Edit {
	f := r.Fields[t.Field]
	var subfields []records.Subfield
	next := 0 // where one more $d goes
	for _, sub := range f.Subfields {
		if sub.Code == "d" {
			if len(codes) == 0 {
				continue
			}
			sub.Value, codes = codes[0], codes[1:]
		}
		subfields = append(subfields, sub)
		if sub.Code >= "a" && sub.Code <= "d" {
			next = len(subfields)
		}
	}
	for n, code := range codes {
		subfields = slices.Insert(subfields, next+n, records.Subfield{Code: "d", Value: code})
	}
	f.Subfields = subfields
	return records.ReplaceField(r, t.Field, f)
}

var (
	languageAwaited = messages.Say(
		"This is a thesis: give the summary's language in $z, and 101 $d will be updated.",
		"C'est une thèse : indiquez la langue du résumé en $z, et 101 $d sera mis à jour.")
	languagesLeft = messages.Say(
		"101 $d did not match the summaries of this thesis, and was left as it is.",
		"101 $d ne correspondait pas aux résumés de cette thèse et reste inchangé.")
	noLanguageListed = messages.Say(
		"101 $d was updated to match the summaries: it is now empty.",
		"101 $d a été mis à jour d'après les résumés : il est désormais vide.")
)

func languagesListed(codes []string) messages.Message {
	if len(codes) == 0 {
		return noLanguageListed
	}
	return messages.Say(
		"101 $d was updated to match the summaries: %s.",
		"101 $d a été mis à jour d'après les résumés : %s.", strings.Join(codes, ", "))
}

// followThesis returns the edits that must follow a change from before to after,
// so that 101 $d of a thesis still lists the language of each 330 in turn, and
// what to tell of them.
func (s *Standard) followThesis(before, after records.Record) ([]records.Edit, messages.Message) {
	was, wasThesis := s.Thesis(before)
	now, isThesis := s.Thesis(after)
	if !wasThesis || !isThesis || !slices.Equal(was.Listed, now.Listed) {
		return nil, messages.Message{}
	}
	origins := originsOf(fieldsAt(after, now.Summaries), fieldsAt(before, was.Summaries))
	rearranged := len(origins) != len(was.Summaries) || !slices.IsSorted(origins)
	switch {
	case !rearranged && slices.Equal(was.Stated, now.Stated):
		return nil, messages.Message{}
	case len(was.Summaries) != len(was.Listed) && len(now.Summaries) == len(now.Listed) && now.agrees():
		return nil, messages.Message{} // the change has itself put them in step
	case !was.canFollow(origins) && rearranged:
		return nil, languagesLeft
	case !was.canFollow(origins):
		return nil, messages.Message{}
	}
	codes := was.following(origins, now.Stated)
	switch {
	case len(codes) == 0 && len(now.Listed) == len(after.Fields[now.Field].Subfields):
		// A 101 that has nothing else is not left empty.
	case !slices.Equal(codes, now.Listed):
		return []records.Edit{now.Listing(after, codes)}, languagesListed(codes)
	case len(origins) > max(len(codes), len(was.Summaries)):
		return nil, languageAwaited
	}
	return nil, messages.Message{}
}

// canFollow reports whether it is sure which $d belongs to each summary that goes.
func (t Thesis) canFollow(origins []int) bool {
	for n := range min(len(t.Stated), len(t.Listed)) {
		isConfirmed := len(t.Stated) == len(t.Listed) || t.Stated[n] != ""
		if !isConfirmed && !slices.Contains(origins, n) {
			return false
		}
		if t.Stated[n] != "" && t.Stated[n] != t.Listed[n] && t.Listed[n] != Undetermined {
			return false
		}
	}
	return true
}

// following returns 101 $d for summaries that come from the given positions, or
// from -1 if they are new, and state the given languages.
func (t Thesis) following(origins []int, stated []string) []string {
	spare := slices.Clone(t.Listed[min(len(t.Listed), len(t.Summaries)):])
	codes := make([]string, len(origins))
	for n, origin := range origins {
		isListed := origin >= 0 && origin < len(t.Listed)
		switch {
		case isListed && (stated[n] == "" || t.Stated[origin] == "" && t.Listed[origin] != Undetermined):
			codes[n] = t.Listed[origin]
		case stated[n] != "":
			codes[n] = stated[n]
			if i := slices.Index(spare, stated[n]); i >= 0 {
				spare = slices.Delete(spare, i, i+1)
			}
		case len(spare) > 0:
			codes[n], spare = spare[0], spare[1:]
		}
	}
	return holdingPlaces(append(codes, spare...))
}

// holdingPlaces drops the empty codes at the end of a list, and makes the others
// [Undetermined], so that those after them keep their positions.
func holdingPlaces(codes []string) []string {
	for len(codes) > 0 && codes[len(codes)-1] == "" {
		codes = codes[:len(codes)-1]
	}
	for n, code := range codes {
		if code == "" {
			codes[n] = Undetermined
		}
	}
	return codes
}

func fieldsAt(r records.Record, indexes []int) []records.Field {
	fields := make([]records.Field, len(indexes))
	for n, i := range indexes {
		fields[n] = r.Fields[i]
	}
	return fields
}

// originsOf returns the position that each field had among the old ones, or -1.
// A field that is not found unchanged is the first old one that has disappeared.
func originsOf(fields, old []records.Field) []int {
	origins := slices.Repeat([]int{-1}, len(fields))
	taken := make([]bool, len(old))
	for n, f := range fields {
		for o := range old {
			if !taken[o] && old[o].Equal(f) {
				origins[n], taken[o] = o, true
				break
			}
		}
	}
	for n := range origins {
		if o := slices.Index(taken, false); origins[n] < 0 && o >= 0 {
			origins[n], taken[o] = o, true
		}
	}
	return origins
}
