package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"epitome/model"
)

func (a *app) severityWord(s model.Severity) string {
	colour := ansi.Blue
	switch s {
	case model.Error:
		colour = ansi.Red
	case model.Warning:
		colour = ansi.Yellow
	default:
	}
	return a.console.colour(colour, s.Name().In(a.lang))
}

// where names the field and the subfield or indicator of a finding.
func where(r model.Record, f model.Finding) string {
	if f.Field < 0 {
		return ""
	}
	text := fmt.Sprintf("  %s[%d]", r.Fields[f.Field].Tag, r.Occurrence(f.Field))
	switch {
	case f.Indicator > 0:
		text += fmt.Sprintf(" ind%d", f.Indicator)
	case f.Code != "":
		text += " $" + f.Code
	}
	return model.Visible(text)
}

func (a *app) findingAsText(p placed) string {
	var out strings.Builder
	out.WriteString(a.console.bold(place(p.file, p.entry.Number(), p.record.ID())+where(p.record, p.Finding)) +
		"  " + a.severityWord(p.Severity) + " " + string(p.Rule) + "\n")
	if p.Subfield >= 0 {
		if value := p.record.Fields[p.Field].Subfields[p.Subfield].Value; value != "" {
			at := model.Span{End: len(value)}
			if len(p.Spans) > 0 {
				at = p.Spans[0]
			}
			before, marked, after := excerpt(value, at)
			out.WriteString("    " + before + marked + after + "\n")
			out.WriteString("    " + strings.Repeat(" ", ansi.StringWidth(before)) + strings.Repeat("^", max(1, ansi.StringWidth(marked))) + "\n")
		}
	}
	advice := p.Message.In(a.lang)
	switch {
	case p.Fix != nil && p.Fix.Safe:
		advice += a.say(" Safe fix: %s.", " Correction sûre : %s.", p.Fix.Label)
	case p.Fix != nil:
		advice += a.say(" Offered fix: %s.", " Correction proposée : %s.", p.Fix.Label)
	}
	return out.String() + a.console.paragraph("    ", model.Visible(advice)) + "\n"
}

// excerpt returns a span and a few words on each side, safe to print.
func excerpt(text string, at model.Span) (before, marked, after string) {
	const around, longest = 24, 48 // characters
	after = opening(text[at.End:], around)
	if marked = opening(text[at.Start:at.End], longest); marked != text[at.Start:at.End] {
		after = ""
	}
	start := at.Start
	for n := 0; n < around && start > 0; n++ {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if before = text[start:at.Start]; start > 0 {
		before = "…" + before
	}
	return model.Visible(before), model.Visible(marked), model.Visible(after)
}

// opening cuts a text after n characters.
func opening(text string, n int) string {
	for i := range text {
		if n--; n < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// A tally counts findings by rule and severity.
type tally []count

type count struct {
	rule               model.RuleID
	severity           model.Severity
	all, safe, offered int
}

func (t *tally) add(f model.Finding) {
	i := slices.IndexFunc(*t, func(c count) bool { return c.rule == f.Rule && c.severity == f.Severity })
	if i < 0 {
		i, *t = len(*t), append(*t, count{rule: f.Rule, severity: f.Severity})
	}
	c := &(*t)[i]
	switch c.all++; {
	case f.Fix != nil && f.Fix.Safe:
		c.safe++
	case f.Fix != nil:
		c.offered++
	}
}

func (a *app) summary(t tally, checked int) string {
	if len(t) == 0 {
		return a.say("%s checked: nothing to report.\n", "Contrôle de %s : rien à signaler.\n", records(checked))
	}
	slices.SortFunc(t, func(x, y count) int {
		return cmp.Or(cmp.Compare(y.severity, x.severity), cmp.Compare(y.all, x.all), cmp.Compare(x.rule, y.rule))
	})
	var out strings.Builder
	var bySeverity [model.Error + 1]int
	var safe, offered int
	for _, c := range t {
		bySeverity[c.severity] += c.all
		safe, offered = safe+c.safe, offered+c.offered
		line := fmt.Sprintf("%9s  %-20s %-14s", model.Number(c.all).In(a.lang), c.rule, c.severity.Name().In(a.lang))
		if n := c.safe + c.offered; n > 0 {
			line += model.Count(n, "fixable", "fixable", "corrigeable", "corrigeables").In(a.lang)
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	totals := a.say("%s checked: %s, %s", "Contrôle de %s : %s, %s", records(checked),
		model.Count(bySeverity[model.Error], "error", "errors", "erreur", "erreurs"),
		model.Count(bySeverity[model.Warning], "warning", "warnings", "avertissement", "avertissements"))
	if n := bySeverity[model.Hint]; n > 0 {
		totals += ", " + model.Count(n, "hint", "hints", "conseil", "conseils").In(a.lang)
	}
	out.WriteString("\n" + totals + ".\n")
	if safe > 0 {
		out.WriteString(a.say("“epitome fix” would fix %s.\n", "« epitome fix » en corrigerait %s.\n", model.Number(safe)))
	}
	if offered > 0 {
		out.WriteString(a.say("“epitome fix --rule RULE” can fix %s that a person should look at first.\n",
			"« epitome fix --rule RÈGLE » peut en corriger %s, à relire d'abord.\n", model.Number(offered)))
	}
	return out.String()
}
