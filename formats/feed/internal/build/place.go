package build

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// Existing says what becomes of a record that has a summary already.
type Existing string

// The ways to treat an existing summary. The zero value is Keep.
const (
	Keep    Existing = "keep"
	Add     Existing = "add"
	Replace Existing = "replace"
)

// A Placement is what comes of offering summaries to a record.
type Placement struct {
	Outcome source.Outcome
	Detail  model.Message
	// Record is set if the outcome changes it.
	Record model.Record
}

var (
	nothingToSay = model.Say(
		"the text is only markup or a placeholder",
		"le texte ne contient que des balises ou un texte d'attente")
	hasOneAlready = model.Say(
		"the record has a summary already",
		"la notice a déjà un résumé")
)

func severalReplaced(n int) model.Message {
	return model.Say("in place of %d fields", "à la place de %d zones", n)
}

// Place works out the record with the summaries, and writes nothing.
func (b Builder) Place(t match.Target, summaries []source.Summary, existing Existing) Placement {
	all := b.build(t, summaries)
	if len(all) == 0 {
		return Placement{Outcome: source.NoText, Detail: nothingToSay}
	}
	// A corrected accent is worth a replacement, but not a second field.
	same := sameWords
	if existing == Replace {
		same = sameWording
	}
	missing, present := compare(t, all, same)
	switch {
	case len(missing) == 0:
		return Placement{Outcome: source.Same}
	case existing == Keep && HasSummary(t):
		return Placement{Outcome: source.Kept, Detail: hasOneAlready}
	}
	var fields []model.Field
	var marks []model.Mark
	var remarks model.Message
	for _, one := range missing {
		if one.refusal.IsZero() {
			fields, marks = append(fields, one.field), append(marks, one.mark)
		}
		remarks = source.Joined(remarks, cmp.Or(one.refusal, one.remark))
	}
	if len(fields) == 0 {
		return Placement{Outcome: source.Refused, Detail: missing[0].refusal}
	}
	var old []int
	if existing == Replace {
		old = superseded(t, fields, present)
	}
	if len(old) > 1 {
		remarks = source.Joined(remarks, severalReplaced(len(old)))
	}
	after, at := withFields(t, withLinksOf(t, fields, old), old)
	after, marked := withMarks(t.Standard, after, at, marks)
	remarks = source.Joined(marked, remarks)
	placed := b.vet(t, after)
	if !placed.Outcome.Changes() {
		return placed
	}
	if len(old) > 0 {
		placed.Outcome, placed.Detail = source.Replaced, source.Joined(placed.Detail, t.Standard.Notice(t.Record))
	}
	placed.Detail = source.Joined(remarks, placed.Detail)
	return placed
}

// compare returns the fields that the record lacks, each once, and the indexes
// of those that it has.
func compare(t match.Target, all []built, same func(a, b string) bool) (missing []built, present []int) {
	abstracts := t.Standard.Abstracts(t.Record)
	for _, one := range all {
		says := func(f model.Field) bool {
			text := t.Standard.Text(f)
			links := linksOf(t.Standard, one.field)
			if isLinkOnly(t.Standard, one.field) && !slices.Equal(links, linksOf(t.Standard, f)) {
				return false
			}
			return same(text, t.Standard.Text(one.field)) || same(text, one.original)
		}
		before := len(present)
		for _, i := range abstracts {
			if says(t.Record.Fields[i]) {
				present = append(present, i)
			}
		}
		if len(present) == before && !slices.ContainsFunc(missing, func(m built) bool { return says(m.field) }) {
			missing = append(missing, one)
		}
	}
	return missing, present
}

// superseded returns, in stored order, the fields that new ones take the place of.
func superseded(t match.Target, fields []model.Field, spared []int) []int {
	old := slices.DeleteFunc(t.Standard.Abstracts(t.Record), func(i int) bool {
		return slices.Contains(spared, i) || !slices.ContainsFunc(fields, func(f model.Field) bool {
			return supersedes(t.Standard, f, t.Record.Fields[i])
		})
	})
	slices.Sort(old)
	return old
}

// withLinksOf keeps the links of the fields that are replaced. They stay in a field of their own
// if the new summary has a source or a link, since they do not lead to that text.
func withLinksOf(t match.Target, fields []model.Field, old []int) []model.Field {
	std := t.Standard
	for _, i := range old {
		links := slices.DeleteFunc(linksOf(std, t.Record.Fields[i]), func(link string) bool {
			return slices.ContainsFunc(fields, func(f model.Field) bool { return slices.Contains(linksOf(std, f), link) })
		})
		if len(links) == 0 {
			continue
		}
		linked, noPlace := withValues(std, fields[0], model.RoleLink, links...)
		if noPlace.IsZero() && std.Credit(fields[0]) == "" && len(linksOf(std, fields[0])) == 0 {
			fields[0] = linked
			continue
		}
		alone := t.Record.Fields[i]
		alone.Subfields = slices.DeleteFunc(slices.Clone(alone.Subfields), func(sub model.Subfield) bool {
			role := std.Field().Role(sub.Code)
			return role != model.RoleLanguage && (role != model.RoleLink || !slices.Contains(links, strings.TrimSpace(sub.Value)))
		})
		fields = append(fields, alone)
	}
	return fields
}

// withFields returns the record with new abstracts, where the first old one stood, and that index.
func withFields(t match.Target, fields []model.Field, old []int) (model.Record, int) {
	r := t.Record
	for _, i := range slices.Backward(old) {
		edits, _ := t.Standard.Remove(r, i)
		if shorter, applies := r.Apply(edits...); applies {
			r = shorter
		}
	}
	at := r.Place(fields[0].Tag)
	if len(old) > 0 && t.Record.Fields[old[0]].Tag == fields[0].Tag {
		at = old[0]
	}
	r.Fields = slices.Concat(r.Fields[:at], fields, r.Fields[at:])
	return r, at
}

// withMarks gives their marks to the new abstracts, which start at an index.
func withMarks(standard *model.Standard, r model.Record, at int, marks []model.Mark) (model.Record, model.Message) {
	var remarks model.Message
	for i, mark := range marks {
		marked, said := standard.WithMark(r, at+i, mark)
		if !strings.Contains(remarks.Error(), said.Error()) {
			remarks = source.Joined(remarks, said)
		}
		r = marked
	}
	return r, remarks
}
