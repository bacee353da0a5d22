// Package build makes a summary into a field of the record's standard, and works out
// the record with it: what it replaces, and whether the rules and the file allow it.
package build

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// A Builder makes fields of summaries, and puts them in records. Its options are explained by feed.Options.
type Builder struct {
	source     string
	isQuoted   bool
	severities map[model.RuleID]model.Severity
	// forgivesOldFaults is set while fields are corrected, not replaced.
	forgivesOldFaults bool
	credits           *credits
}

// New returns a builder that is safe for concurrent use.
func New(credit string, isQuoted bool, severities map[model.RuleID]model.Severity) Builder {
	return Builder{source: credit, isQuoted: isQuoted, severities: severities, credits: &credits{}}
}

// The rules that building a field depends on.
const (
	ruleCharset          model.RuleID = "charset"
	ruleFinalPunctuation model.RuleID = "final-punctuation"
	ruleLanguage101      model.RuleID = "language-101"
	ruleMojibake         model.RuleID = "mojibake"
	rulePlaceholder      model.RuleID = "placeholder"
	ruleSourceRights     model.RuleID = "source-rights"
	ruleTooLong          model.RuleID = "too-long"
)

// The first indicators of 520 that an import tells apart.
const (
	kindSubject  = "0"
	kindReview   = "1"
	kindScope    = "2"
	kindAbstract = "3"
	kindAdvice   = "4"
)

// The subfields that keep a note to one part of the work, or to one library's copy.
const (
	materialsCode   = "3"
	institutionCode = "5"
)

// hasKinds reports the standard whose first indicator gives the kind of note,
// and whose custom it is to quote a summary.
func hasKinds(standard *model.Standard) bool { return len(standard.Field().Indicators[0]) > 0 }

// tidying runs only the rules that can change or stop a new field.
var tidying = sync.OnceValue(func() model.CheckOptions {
	options := model.CheckOptions{Severities: map[model.RuleID]model.Severity{}}
	needed := []model.RuleID{ruleFinalPunctuation, rulePlaceholder, ruleSourceRights}
	for _, rule := range model.Rules() {
		if !rule.Safe && rule.Severity < model.Error && !slices.Contains(needed, rule.ID) {
			options.Severities[rule.ID] = model.Off
		}
	}
	return options
})

// A built is a summary as a field of the target's standard.
type built struct {
	field model.Field
	mark  model.Mark
	// original is the text that the source has.
	original string
	// remark says what was left out on the way.
	remark model.Message
	// refusal says why the record may not have it.
	refusal model.Message
}

// build returns the fields of those summaries that have something to say.
func (b Builder) build(t match.Target, summaries []source.Summary) []built {
	var all []built
	for i, s := range summaries {
		field, remark := fieldOf(t.Standard, s)
		if len(field.Subfields) == 0 {
			continue
		}
		// The next field tells the rules whether this one ends a sentence.
		var next []model.Field
		if i+1 < len(summaries) {
			following, _ := fieldOf(t.Standard, summaries[i+1])
			next = append(next, following)
		}
		one := built{mark: s.Mark, original: s.Text, remark: remark}
		var findings []model.Finding
		one.field, findings = tidy(t, field, next)
		if hasFinding(findings, rulePlaceholder) {
			continue
		}
		one.refusal = cmp.Or(strayDelimiterIn(s), rightsIn(findings), b.rightsOf(t, s.Source), b.rightsOf(t, s.Supplier))
		one.field = b.credited(t, one.field, s)
		all = append(all, one)
	}
	return all
}

// fieldOf returns a field with no subfield if nothing of use would be left.
func fieldOf(standard *model.Standard, s source.Summary) (model.Field, model.Message) {
	if s.Standard != nil {
		return crosswalked(standard, s)
	}
	field := model.Field{Tag: standard.Field().Tag, Ind1: model.Blank, Ind2: model.Blank}
	text := source.PlainText(s.Text)
	if !source.HasWords(text) {
		return field, model.Message{}
	}
	if s.IsAbstract && hasKinds(standard) {
		field.Ind1 = kindAbstract
	}
	field, _ = withValues(standard, field, model.RoleText, text)
	field, remark := withValues(standard, field, model.RoleLink, s.Links...)
	if language, known := languageOf(s, text); known {
		field, _ = standard.WithLanguage(field, language)
	}
	return field, remark
}

func leftOut(standard *model.Standard, what string) model.Message {
	return model.Say(
		"left out, as %s has no equivalent: %s",
		"omis, faute d'équivalent en %s : %s", standard.Field().Tag, model.Shortened(what))
}

// strayDelimiterIn keeps the crosswalk from dropping the rest of a text that a
// dollar sign has cut, as in a formula.
func strayDelimiterIn(s source.Summary) model.Message {
	for _, sub := range s.Field.Subfields {
		if _, isDefined := s.Standard.Field().Subfield(sub.Code); !isDefined {
			return model.Say(
				"the source's %s has an undefined subfield $%s, which may be part of its text",
				"la zone %s de la source a une sous-zone $%s non définie, qui fait peut-être partie du texte",
				s.Field.Tag, sub.Code)
		}
	}
	return model.Message{}
}

func crosswalked(to *model.Standard, s source.Summary) (model.Field, model.Message) {
	field, dropped := s.Standard.Crosswalk(s.Field, to)
	losesItsPoint := s.Standard != to && isAdvice(s.Standard, s.Field) ||
		isLinkOnly(s.Standard, s.Field) && len(linksOf(to, field)) == 0
	if losesItsPoint {
		return model.Field{}, model.Message{}
	}
	for i, sub := range field.Subfields {
		if holdsText(to, sub) {
			field.Subfields[i].Value = source.PlainText(sub.Value)
		}
	}
	if language, known := source.LanguageNamed(s.Language); known {
		field, _ = to.WithLanguage(field, language)
	}
	var names []string
	for _, sub := range s.Mark.Unlinked(dropped) {
		if sub.Code == "" {
			names = append(names, "ind1 "+sub.Value)
		} else {
			names = append(names, "$"+sub.Code+" "+sub.Value)
		}
	}
	if names == nil {
		return field, model.Message{}
	}
	return field, leftOut(to, strings.Join(names, ", "))
}

// tidy applies to a new field the fixes that nobody need read: the safe ones, its
// final stop, and those of errors. It returns what was found before them.
func tidy(t match.Target, field model.Field, next []model.Field) (model.Field, []model.Finding) {
	alone := model.Record{Leader: t.Record.Leader, Fields: append([]model.Field{field}, next...)}
	findings := t.Standard.Check(alone, tidying())
	findings = slices.DeleteFunc(findings, func(f model.Finding) bool { return f.Field != 0 })
	isWanted := func(f model.Finding) bool {
		if f.Field != 0 || f.Fix == nil || len(f.Fix.Edits) != 1 || len(f.Fix.Edits[0].New) != 1 {
			return false
		}
		needsNoReader := f.Fix.Safe || f.Rule == ruleFinalPunctuation || f.Severity == model.Error
		return needsNoReader && len(f.Fix.Edits[0].Old) == 1
	}
	left := findings
	if slices.ContainsFunc(findings, isWanted) {
		alone, _ = t.Standard.ApplyFixes(alone, tidying(), isWanted)
		left = t.Standard.Check(alone, tidying())
	}
	field = alone.Fields[0]
	for _, f := range left {
		if f.Rule == ruleFinalPunctuation && f.Field == 0 && f.Subfield >= 0 {
			field = withStop(field, f.Subfield)
		}
	}
	return field, findings
}

// withStop ends a heading or a name, which the rules leave to a person when it is
// already in a record. A text that is surely cut has another finding, and gets no stop.
func withStop(field model.Field, subfield int) model.Field {
	last, _ := utf8.DecodeLastRuneInString(norm.NFC.String(field.Subfields[subfield].Value))
	if unicode.In(last, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Digit) {
		field.Subfields = slices.Clone(field.Subfields)
		field.Subfields[subfield].Value += "."
	}
	return field
}

func hasFinding(findings []model.Finding, rule model.RuleID) bool {
	return slices.ContainsFunc(findings, func(f model.Finding) bool { return f.Rule == rule })
}
