package review

import (
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
	"epitome/tui/internal/session"
)

// gather scans for what a queue would change, among the records that match.
// The queue may be used once the scan is whole.
func (r *Reviews) gather(q *Queue, matches func(session.Item) bool) *session.Scan {
	q.session, q.reviews = r.session, r
	reader := r.session.Reader()
	var mu sync.Mutex
	scan := r.session.Survey(nil, func(item session.Item) {
		if !matches(item) {
			return
		}
		item = item.Whole()
		revised, count := q.revise(item)
		mu.Lock()
		defer mu.Unlock()
		switch {
		case count == 0:
		case !leaveAlone(reader, item).IsZero():
			q.leftAlone++
		default:
			change := session.Change{Position: item.Position, Edits: model.Diff(item.Record, revised)}
			q.proposals = append(q.proposals, proposal{Change: change, base: fingerprintOf(item.Record), count: count})
			if q.watchesLinks && !slices.Equal(linksOf(item.Standard, item.Record), linksOf(item.Standard, revised)) {
				q.relinked++
			}
		}
	})
	scan.OnFinish(func() {
		slices.SortFunc(q.proposals, func(a, b proposal) int { return a.Compare(b.Position) })
		r.revision = q
	})
	return scan
}

func linksOf(std *model.Standard, r model.Record) []string {
	var links []string
	for _, i := range std.Abstracts(r) {
		for _, sub := range r.Fields[i].Subfields {
			if std.Field().Role(sub.Code) == model.RoleLink {
				links = append(links, sub.Value)
			}
		}
	}
	return links
}

// FixAll gathers one rule's fixes in all the records.
func (r *Reviews) FixAll(rule model.RuleID) (*Queue, *session.Scan) {
	s := r.session
	options := s.OptionsFor(rule)
	isChosen := func(f model.Finding) bool { return f.Rule == rule && f.Fix != nil }
	q := &Queue{
		Name: model.Say("fix of %s in all records", "correction de %s dans toutes les notices", rule),
		none: model.Say("Nothing to fix.", "Rien à corriger."),
		revise: func(item session.Item) (model.Record, int) {
			forItem := options
			forItem.Storage = item.Entry.Storage()
			revised, fixed := item.Standard.ApplyFixes(item.Record, forItem, isChosen)
			return revised, len(fixed)
		},
	}
	return q, r.gather(q, func(item session.Item) bool { return slices.ContainsFunc(s.Check(item, options), isChosen) })
}

// ReplaceAll gathers the replacement of a text in the words and links of all
// summaries. Case and accents count, but not how the accents are stored.
func (r *Reviews) ReplaceAll(old, with string) (*Queue, *session.Scan) {
	q := &Queue{
		Name: model.Say("replacement of “%s”", "remplacement de « %s »", old),
		none: model.Say(
			"No editable summary contains “%s”.",
			"Aucun résumé modifiable ne contient « %s ».", old),
		revise:       func(item session.Item) (model.Record, int) { return replaced(item.Standard, item.Record, old, with) },
		watchesLinks: true,
	}
	return q, r.gather(q, func(item session.Item) bool {
		_, count := q.revise(item)
		return count > 0
	})
}

// replaced drops a summary of which nothing is left.
func replaced(std *model.Standard, r model.Record, old, with string) (model.Record, int) {
	total, revised := 0, r
	abstracts := std.Abstracts(r)
	slices.Sort(abstracts)
	for _, i := range slices.Backward(abstracts) {
		field, count := replacedInField(std.Field(), r.Fields[i], old, with)
		if count == 0 {
			continue
		}
		total += count
		var kept []model.Field
		if std.MarkOf(r, i).Unlinked(field.Subfields) != nil {
			kept = []model.Field{field}
		}
		revised.Fields = slices.Concat(revised.Fields[:i], kept, revised.Fields[i+1:])
	}
	if total == 0 || model.Diff(r, revised) == nil {
		return r, 0
	}
	inStep, _ := std.KeepInStep(r, revised)
	if followed, applies := revised.Apply(inStep...); applies {
		revised = followed
	}
	return revised, total
}

func replacedInField(def model.FieldDefinition, f model.Field, old, with string) (model.Field, int) {
	total, subfields := 0, f.Subfields
	f.Subfields = nil
	for _, sub := range subfields {
		count := 0
		if role := def.Role(sub.Code); role.IsProse() || role == model.RoleLink {
			sub.Value, count = Replace(sub.Value, old, with)
		}
		total += count
		if sub.Value != "" || count == 0 {
			f.Subfields = append(f.Subfields, sub)
		}
	}
	return f, total
}

// Replace returns a value with some words replaced, and how many times. It never
// takes a letter from under its accent.
func Replace(value, old, with string) (string, int) {
	forms := []string{norm.NFC.String(old), norm.NFD.String(old)}
	if !strings.Contains(value, forms[0]) && !strings.Contains(value, forms[1]) {
		return value, 0
	}
	var out strings.Builder
	count := 0
	for value != "" {
		i := slices.IndexFunc(forms, func(form string) bool {
			rest, found := strings.CutPrefix(value, form)
			return found && (rest == "" || norm.NFC.PropertiesString(rest).BoundaryBefore())
		})
		if i < 0 {
			out.WriteByte(value[0])
			value = value[1:]
			continue
		}
		out.WriteString(with)
		value = value[len(forms[i]):]
		count++
	}
	return out.String(), count
}
