package build

import (
	"slices"
	"strings"

	"epitome/formats/feed/internal/match"
	"epitome/model"
)

func linksOf(standard *model.Standard, f model.Field) []string {
	var links []string
	for _, sub := range f.Subfields {
		if link := strings.TrimSpace(sub.Value); link != "" && standard.Field().Role(sub.Code) == model.RoleLink {
			links = append(links, link)
		}
	}
	return links
}

func holdsText(standard *model.Standard, sub model.Subfield) bool {
	role := standard.Field().Role(sub.Code)
	return role == model.RoleText || role == model.RoleMoreText
}

// withValues returns a field whose subfields with a role hold the values, where
// they stood or else at their usual place. With no value it has none of them.
// It names the values that have no place.
func withValues(
	standard *model.Standard, f model.Field, role model.Role, values ...string,
) (model.Field, model.Message) {
	definition := standard.Field()
	var subfields []model.Subfield
	var codes []string
	reused := 0
	for _, sub := range f.Subfields {
		if definition.Role(sub.Code) == role {
			if reused == len(values) {
				continue
			}
			if strings.TrimSpace(sub.Value) != values[reused] {
				sub.Value = values[reused]
			}
			reused++
		}
		subfields, codes = append(subfields, sub), append(codes, sub.Code)
	}
	f.Subfields = subfields
	i := slices.IndexFunc(definition.Subfields, func(d model.SubfieldDefinition) bool {
		return d.Role == role && d.Offered
	})
	for n := reused; n < len(values); n++ {
		if i < 0 || n > 0 && !definition.Subfields[i].Repeats {
			return f, leftOut(standard, strings.Join(values[n:], ", "))
		}
		code := definition.Subfields[i].Code
		at := definition.Place(codes, code)
		f.Subfields = slices.Insert(f.Subfields, at, model.Subfield{Code: code, Value: values[n]})
		codes = slices.Insert(codes, at, code)
	}
	return f, model.Message{}
}

func isAdvice(standard *model.Standard, f model.Field) bool {
	return hasKinds(standard) && f.Ind1 == kindAdvice
}

// isLinkOnly reports a link, alone or after a few words that introduce it.
func isLinkOnly(standard *model.Standard, f model.Field) bool {
	const fewWords = 8
	text := standard.Text(f)
	isIntroduction := len(strings.Fields(text)) <= fewWords && len(text) < 80 && !strings.HasSuffix(text, ".")
	return isIntroduction && len(linksOf(standard, f)) > 0
}

// HasSummary is false for a record with no more than a link or a content advice.
func HasSummary(t match.Target) bool {
	return slices.ContainsFunc(t.Standard.Abstracts(t.Record), func(i int) bool {
		f := t.Record.Fields[i]
		return t.Standard.Text(f) != "" && !isAdvice(t.Standard, f)
	})
}

// supersedes reports whether a new summary takes the place of an old field. A
// note of another kind, a local one, one on a part, a link and a summary in another language stay.
func supersedes(standard *model.Standard, newer, old model.Field) bool {
	if standard.Text(old) == "" || isLinkOnly(standard, old) || isLinkOnly(standard, newer) {
		return false
	}
	isApart := func(f model.Field) bool {
		return hasKinds(standard) && slices.Contains([]string{kindSubject, kindReview, kindScope, kindAdvice}, f.Ind1)
	}
	if (isApart(old) || isApart(newer)) && old.Ind1 != newer.Ind1 {
		return false
	}
	if old.Get(materialsCode) != newer.Get(materialsCode) || old.Get(institutionCode) != newer.Get(institutionCode) {
		return false
	}
	oldLanguage, oldKnown := standard.Language(old)
	newLanguage, newKnown := standard.Language(newer)
	if !oldKnown && !newKnown {
		return true
	}
	// One side states its language, so the other's is worth telling from its words.
	if !oldKnown {
		oldLanguage, oldKnown = model.GuessLanguage(standard.Text(old))
	}
	if !newKnown {
		newLanguage, newKnown = model.GuessLanguage(standard.Text(newer))
	}
	return !oldKnown || !newKnown || oldLanguage.Code == newLanguage.Code
}
