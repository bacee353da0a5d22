package main

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"epitome/formats"
	"epitome/model"
)

func (a *app) fixCommand() *cobra.Command {
	var d destination
	var ids []string
	cmd := &cobra.Command{
		Use:   a.say("fix FILE [--rule RULE] (--dry-run | -o OUT | --in-place)", "fix FICHIER [--rule RÈGLE] (--dry-run | -o SORTIE | --in-place)"),
		Short: a.say("Apply the safe fixes", "Appliquer les corrections sûres"),
		Long: a.say("Apply every safe fix or, with --rule, the fixes of that rule alone, offered ones included.\nEverything else is copied byte for byte.",
			"Applique toutes les corrections sûres ou, avec --rule, celles de cette règle, y compris les corrections\nseulement proposées.\nTout le reste est recopié à l'octet près."),
		Example:     "  epitome fix export.mrc --dry-run\n  epitome fix export.mrc --rule constant-typed -o fixed.mrc",
		Args:        oneFile,
		Annotations: withSettings(),
		RunE: batch(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			rules, err := parseRules(cmd, ids)
			if err != nil {
				return err
			}
			if i := slices.IndexFunc(rules, func(r model.Rule) bool { return r.Fix.IsZero() }); i >= 0 {
				return wrongCall(cmd, "the rule %s has no fix: a person has to decide", "la règle %s n'a pas de correction : il faut une décision humaine", rules[i].ID)
			}
			if err := d.resolve(cmd, files[0]); err != nil {
				return err
			}
			return a.fix(ctx, files[0], d, rules)
		}),
	}
	addRulesFlag(cmd, &ids, "rule", a.say("apply only the fixes of this `RULE`; may be repeated", "n'appliquer que les corrections de la règle `NOM` ; peut être répété"))
	a.addDestinationFlags(cmd, &d)
	return cmd
}

func (a *app) fix(ctx context.Context, name string, d destination, rules []model.Rule) error {
	options := model.CheckOptions{Severities: a.settings.severities()}
	chosen := func(f model.Finding) bool { return f.Fix != nil && f.Fix.Safe }
	if len(rules) > 0 {
		chosen = func(f model.Finding) bool {
			return f.Fix != nil && slices.ContainsFunc(rules, func(r model.Rule) bool { return r.ID == f.Rule })
		}
		// Other rules matter only as the errors that a fix must not raise.
		options.Level, options.Guess = model.Error, model.GuessLanguage
		for _, rule := range rules {
			options.Severities[rule.ID] = model.Error
		}
	}
	revised, changes, err := a.rewrite(ctx, name, d, func(e *formats.Entry) revision {
		if !slices.ContainsFunc(e.Check(options), chosen) {
			return revision{}
		}
		options := options
		options.Storage = e.Storage()
		record, fixed := e.Standard().ApplyFixes(e.Record(), options, chosen)
		r := revision{record: record, changes: len(fixed)}
		if d.dryRun {
			r.account = a.accountOfFixes(name, e, fixed)
		}
		return r
	})
	if err == nil {
		a.conclude(d, model.Count(changes, "fix", "fixes", "correction", "corrections"), revised)
	}
	return err
}

func (a *app) accountOfFixes(file string, e *formats.Entry, fixed []model.Finding) string {
	var out strings.Builder
	record := e.Record()
	for _, f := range fixed {
		out.WriteString(a.console.bold(place(file, e.Number(), record.ID())+where(record, f)) + "  " +
			a.say("%s: %s", "%s : %s", f.Rule, model.Visible(f.Fix.Label.In(a.lang))) + "\n")
		for _, edit := range f.Fix.Edits {
			out.WriteString(a.accountOfEdit(edit))
		}
		out.WriteString("\n")
		record, _ = record.Apply(f.Fix.Edits...)
	}
	return out.String()
}

// accountOfEdit shows the fields before and after, from their first difference to their last.
func (a *app) accountOfEdit(edit model.Edit) string {
	before, after := names(edit.Old, formats.FormatField), names(edit.New, formats.FormatField)
	if len(before) == 1 && len(after) == 1 {
		x, y := before[0], after[0]
		start, end := 0, 0
		for start < min(len(x), len(y)) && x[start] == y[start] {
			start++
		}
		for start+end < min(len(x), len(y)) && x[len(x)-1-end] == y[len(y)-1-end] {
			end++
		}
		for start > 0 && start < len(x) && !utf8.RuneStart(x[start]) {
			start--
		}
		for end > 0 && !utf8.RuneStart(x[len(x)-end]) {
			end--
		}
		before[0], after[0] = difference(x, start, len(x)-end), difference(y, start, len(y)-end)
	}
	var out strings.Builder
	for _, line := range before {
		out.WriteString(a.console.colour(ansi.Red, "  - "+model.Visible(line)) + "\n")
	}
	for _, line := range after {
		out.WriteString(a.console.colour(ansi.Green, "  + "+model.Visible(line)) + "\n")
	}
	return out.String()
}

// difference shortens what is around a change, never the change itself.
func difference(text string, start, end int) string {
	before, _, _ := excerpt(text, model.Span{Start: start, End: start})
	_, _, after := excerpt(text, model.Span{Start: end, End: end})
	if trimmed := strings.TrimRight(text, " "); end > len(trimmed) { // or the two lines would look the same
		return before + text[start:max(start, len(trimmed))] + strings.Repeat("␣", end-max(start, len(trimmed))) + after
	}
	return before + text[start:end] + after
}
