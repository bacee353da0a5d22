package build

import (
	"cmp"
	"strings"
	"sync"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

func rightsIn(findings []model.Finding) model.Message {
	for _, f := range findings {
		if f.Rule == ruleSourceRights {
			return f.Message
		}
	}
	return model.Message{}
}

// rightsOf says why the standard takes no text from someone, even under another credit.
func (b Builder) rightsOf(t match.Target, supplier string) model.Message {
	if supplier == "" {
		return model.Message{}
	}
	return b.credits.judge(t, supplier).refusal
}

// credited names the source of a field, where its standard has a place for one.
func (b Builder) credited(t match.Target, field model.Field, s source.Summary) model.Field {
	text := t.Standard.Text(field)
	_, hasCredit := model.WithoutCredit(text)
	source := cmp.Or(b.source, t.Standard.Source(field))
	if !hasCredit {
		source = cmp.Or(source, s.Source, s.Supplier)
	}
	source = strings.Join(strings.Fields(source), " ")
	switch {
	case source == "":
		return field
	case b.isQuoted && hasKinds(t.Standard) && text != "" && !hasCredit && !isAdvice(t.Standard, field):
		return quoted(t.Standard, field, b.credits.judge(t, source).tidied)
	case source == t.Standard.Source(field):
		return field
	}
	field, _ = withValues(t.Standard, field, model.RoleSource, b.credits.judge(t, source).tidied)
	return field
}

// A credit is the name of a source, as the rules would have it.
type credit struct {
	tidied  string
	refusal model.Message
}

type creditKey struct {
	standard *model.Standard
	// style is the end of the leader, which says whether the record has punctuation.
	style, source string
}

// credits remembers the names that were judged, since a feed repeats a few.
type credits struct {
	mu    sync.Mutex
	known map[creditKey]credit
}

func (c *credits) judge(t match.Target, source string) credit {
	const styleStart, most = 18, 2000
	leader := t.Record.Leader
	key := creditKey{standard: t.Standard, style: leader[min(styleStart, len(leader)):], source: source}
	c.mu.Lock()
	defer c.mu.Unlock()
	if judged, isKnown := c.known[key]; isKnown {
		return judged
	}
	field := model.Field{Tag: t.Standard.Field().Tag, Ind1: model.Blank, Ind2: model.Blank}
	field, _ = withValues(t.Standard, field, model.RoleText, "Two sisters restore a lighthouse.")
	field, _ = withValues(t.Standard, field, model.RoleSource, source)
	field, findings := tidy(t, field, nil)
	judged := credit{tidied: strings.Clone(cmp.Or(t.Standard.Source(field), source)), refusal: rightsIn(findings)}
	if c.known == nil || len(c.known) == most {
		c.known = map[creditKey]credit{}
	}
	key.style, key.source = strings.Clone(key.style), strings.Clone(source)
	c.known[key] = judged
	return judged
}

// quoted writes the text of a field as "Text."--Source.
func quoted(standard *model.Standard, field model.Field, source string) model.Field {
	text := standard.Text(field)
	// A text that is one quotation keeps its own marks.
	if !strings.HasPrefix(text, `"`) || !strings.HasSuffix(text, `"`) || strings.Count(text, `"`) != 2 {
		text = `"` + text + `"`
	}
	text += "--" + source
	if !strings.ContainsAny(text[len(text)-1:], ".!?") {
		text += "."
	}
	field, _ = withValues(standard, field, model.RoleSource)
	field, _ = withValues(standard, field, model.RoleMoreText)
	field, _ = withValues(standard, field, model.RoleText, text)
	return field
}
