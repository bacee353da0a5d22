package session

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// Bulk is a change to many records, gathered by a scan and not yet made.
type Bulk struct {
	Name model.Message
	// none is what to say if nothing would change.
	none    model.Message
	Changes []Change
	// Count is of fixes or replacements, and Locked of records that had to be left.
	Count, Locked int
}

// Extent says how much would change.
func (b *Bulk) Extent() model.Message {
	return model.Say("%s in %s", "%s dans %s", model.Count(b.Count, "change", "changes", "modification", "modifications"), Records(len(b.Changes)))
}

// Outcome says what was changed.
func (b *Bulk) Outcome() model.Message {
	said := model.Say("Done: %s.", "Fait : %s.", b.Extent())
	if b.Changes == nil {
		said = b.none
	}
	if b.Locked == 0 {
		return said
	}
	return model.Say("%s Left alone, being read-only or damaged: %s.", "%s Sans effet sur %s (lecture seule ou notice endommagée).", said, Records(b.Locked))
}

// gather scans for what revise would change.
func (s *Session) gather(b *Bulk, revise func(Item) (model.Record, int)) *Scan {
	return s.Scan(Position{}, func(item Item) bool {
		switch r, n := revise(item); {
		case n == 0:
		case !s.Locked(item).IsZero():
			b.Locked++
		default:
			b.Changes, b.Count = append(b.Changes, Change{item.Position, model.Diff(item.Whole().Record, r)}), b.Count+n
		}
		return true
	})
}

// optionsFor runs one rule, even if the settings turn it off, beside the errors
// that its fix must not raise.
func (s *Session) optionsFor(rule model.RuleID) model.CheckOptions {
	severities := map[model.RuleID]model.Severity{}
	maps.Copy(severities, s.options.Severities)
	severities[rule] = model.Error
	return model.CheckOptions{Level: model.Error, Severities: severities, Guess: model.GuessLanguage}
}

// FixAll gathers one rule's fixes in all the records.
func (s *Session) FixAll(rule model.RuleID) (*Bulk, *Scan) {
	b := &Bulk{Name: model.Say("fix of %s in all records", "correction de %s dans toutes les notices", rule), none: model.Say("Nothing to fix.", "Rien à corriger.")}
	chosen := func(f model.Finding) bool { return f.Rule == rule && f.Fix != nil }
	options := s.optionsFor(rule)
	return b, s.gather(b, func(item Item) (model.Record, int) {
		if !slices.ContainsFunc(s.Check(item, options), chosen) {
			return item.Record, 0
		}
		options := options
		options.Storage = item.Entry.Storage()
		r, fixed := item.Standard.ApplyFixes(item.Whole().Record, options, chosen)
		return r, len(fixed)
	})
}

// ReplaceAll gathers the replacement of a text in the words and links of all
// abstracts. Case and accents count, but not how the accents are stored.
func (s *Session) ReplaceAll(old, with string) (*Bulk, *Scan) {
	b := &Bulk{
		Name: model.Say("replacement of “%s”", "remplacement de « %s »", old),
		none: model.Say("No abstract that can be edited holds “%s”.", "Aucun résumé modifiable ne contient « %s ».", old),
	}
	return b, s.gather(b, func(item Item) (model.Record, int) {
		if _, n := replaced(item.Standard, item.Record, old, with); n == 0 {
			return item.Record, 0
		}
		return replaced(item.Standard, item.Whole().Record, old, with)
	})
}

func replaced(std *model.Standard, r model.Record, old, with string) (model.Record, int) {
	total := 0
	abstracts := std.Abstracts(r)
	slices.Sort(abstracts)
	for _, i := range slices.Backward(abstracts) {
		f, before := r.Fields[i], total
		f.Subfields = nil
		for _, sub := range r.Fields[i].Subfields {
			n := 0
			if role := std.Field().Role(sub.Code); role.IsProse() || role == model.RoleLink {
				sub.Value, n = Replace(sub.Value, old, with)
			}
			if total += n; sub.Value != "" || n == 0 {
				f.Subfields = append(f.Subfields, sub)
			}
		}
		if total > before {
			edit := model.Edit{At: i, Old: r.Fields[i : i+1]}
			if f.Subfields != nil {
				edit.New = []model.Field{f}
			}
			r, _ = r.Apply(edit)
		}
	}
	return r, total
}

// Replace returns a value with some words replaced, and how many times. It never
// takes a letter from under its accent.
func Replace(value, old, with string) (string, int) {
	forms := []string{norm.NFC.String(old), norm.NFD.String(old)}
	if !strings.Contains(value, forms[0]) && !strings.Contains(value, forms[1]) {
		return value, 0
	}
	var out strings.Builder
	n := 0
	for value != "" {
		i := slices.IndexFunc(forms, func(form string) bool {
			rest, ok := strings.CutPrefix(value, form)
			return ok && (rest == "" || norm.NFC.PropertiesString(rest).BoundaryBefore())
		})
		if i < 0 {
			out.WriteByte(value[0])
			value = value[1:]
			continue
		}
		out.WriteString(with)
		value, n = value[len(forms[i]):], n+1
	}
	return out.String(), n
}

// RuleUse is how many records a rule finds fault with, and has a fix for.
type RuleUse struct{ Records, Fixable int }

// CountRules returns a scan that fills in the use of each rule.
func (s *Session) CountRules() (map[model.RuleID]RuleUse, *Scan) {
	uses := map[model.RuleID]RuleUse{}
	return uses, s.Scan(Position{}, func(item Item) bool {
		findings := s.Check(item, model.CheckOptions{Guess: model.GuessLanguage})
		for i, f := range findings {
			if slices.ContainsFunc(findings[:i], func(g model.Finding) bool { return g.Rule == f.Rule }) {
				continue
			}
			use := uses[f.Rule]
			if use.Records++; slices.ContainsFunc(findings[i:], func(g model.Finding) bool { return g.Rule == f.Rule && g.Fix != nil }) {
				use.Fixable++
			}
			uses[f.Rule] = use
		}
		return true
	})
}
