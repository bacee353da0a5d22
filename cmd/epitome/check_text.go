package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"epitome/cmd/epitome/internal/batch"
	"epitome/cmd/epitome/internal/report"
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
	part := ""
	switch {
	case f.Indicator > 0:
		part = " ind" + strconv.Itoa(f.Indicator)
	case f.Code != "":
		part = " $" + f.Code
	}
	return model.Visible("  " + r.Fields[f.Field].Tag + "[" + strconv.Itoa(r.Occurrence(f.Field)) + "]" + part)
}

const findingIndent = "    "

var (
	safeFixLead    = model.Say(" Safe fix: ", " Correction sûre : ")
	offeredFixLead = model.Say(" Offered fix: ", " Correction proposée : ")
)

// findingAsText runs for each finding of a catalogue, so it formats nothing that it can join.
func (a *app) findingAsText(p placed) string {
	heading := a.console.bold(place(p.file, p.entry.Number(), p.record.ID()) + where(p.record, p.Finding))
	advice := p.Message.In(a.lang)
	if p.Fix != nil {
		lead := offeredFixLead
		if p.Fix.Safe {
			lead = safeFixLead
		}
		advice += lead.In(a.lang) + p.Fix.Label.In(a.lang) + "."
	}
	return heading + "  " + a.severityWord(p.Severity) + " " + string(p.Rule) + "\n" +
		underlined(p) + a.console.paragraph(findingIndent, model.Visible(advice)) + "\n"
}

// underlined returns the words at fault, and a line of carets under them.
func underlined(p placed) string {
	if p.Subfield < 0 || p.record.Fields[p.Field].Subfields[p.Subfield].Value == "" {
		return ""
	}
	value := p.record.Fields[p.Field].Subfields[p.Subfield].Value
	at := model.Span{End: len(value)}
	if len(p.Spans) > 0 {
		at = p.Spans[0]
	}
	before, marked, after := excerpt(value, at)
	return findingIndent + before + marked + after + "\n" +
		findingIndent + strings.Repeat(" ", columns(before)) + strings.Repeat("^", max(1, columns(marked))) + "\n"
}

// columns is the width of a text without controls. Latin letters need no table of graphemes.
func columns(text string) int {
	const firstAccent = 0x300
	if strings.ContainsFunc(text, func(r rune) bool { return r >= firstAccent && r != '…' && r != '’' }) {
		return ansi.StringWidth(text)
	}
	return utf8.RuneCountInString(text)
}

// excerpt returns a span and a few words on each side, safe to print.
func excerpt(text string, at model.Span) (before, marked, after string) {
	const around, longest = 24, 48 // characters
	after = opening(text[at.End:], around)
	marked = opening(text[at.Start:at.End], longest)
	if marked != text[at.Start:at.End] {
		after = ""
	}
	start := at.Start
	for n := 0; n < around && start > 0; n++ {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	before = text[start:at.Start]
	if start > 0 {
		before = "…" + before
	}
	return model.Visible(before), model.Visible(marked), model.Visible(after)
}

// opening cuts a text after n characters.
func opening(text string, n int) string {
	for i := range text {
		if n == 0 {
			return text[:i] + "…"
		}
		n--
	}
	return text
}

func (a *app) summary(t report.Tally, checked int) string {
	if len(t) == 0 {
		return a.say("%s checked: nothing to report.\n", "Contrôle de %s : rien à signaler.\n", batch.Records(checked))
	}
	slices.SortFunc(t, func(x, y report.Count) int {
		return cmp.Or(cmp.Compare(y.Severity, x.Severity), cmp.Compare(y.All, x.All), cmp.Compare(x.Rule, y.Rule))
	})
	var out strings.Builder
	var bySeverity [model.Error + 1]int
	var safe, offered int
	for _, c := range t {
		bySeverity[c.Severity] += c.All
		safe, offered = safe+c.Safe, offered+c.Offered
		line := fmt.Sprintf("%9s  %-20s %-14s", model.Number(c.All).In(a.lang), c.Rule, c.Severity.Name().In(a.lang))
		if n := c.Safe + c.Offered; n > 0 {
			line += model.Count(n, "fixable", "fixable", "corrigeable", "corrigeables").In(a.lang)
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	totals := a.say("%s checked: %s, %s", "Contrôle de %s : %s, %s", batch.Records(checked),
		model.Count(bySeverity[model.Error], "error", "errors", "erreur", "erreurs"),
		model.Count(bySeverity[model.Warning], "warning", "warnings", "avertissement", "avertissements"))
	if n := bySeverity[model.Hint]; n > 0 {
		totals += ", " + model.Count(n, "hint", "hints", "conseil", "conseils").In(a.lang)
	}
	out.WriteString("\n" + totals + ".\n")
	if safe > 0 {
		out.WriteString(a.say(
			"“epitome fix” would fix %s.\n",
			"« epitome fix » en corrigerait %s.\n", model.Number(safe)))
	}
	if offered > 0 {
		out.WriteString(a.say("“epitome fix --rule RULE” can fix %s; check those with --dry-run first.\n",
			"« epitome fix --rule RÈGLE » peut en corriger %s, à relire d'abord avec --dry-run.\n",
			model.Number(offered)))
	}
	return out.String()
}
