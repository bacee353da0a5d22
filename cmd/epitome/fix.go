package main

import (
	"context"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/model"
)

func (a *app) fixCommand() *cobra.Command {
	var d batch.Destination
	var ids []string
	cmd := &cobra.Command{
		Use: a.say(
			"fix FILE [--rule RULE] (--dry-run | -o OUT | --in-place)",
			"fix FICHIER [--rule RÈGLE] (--dry-run | -o SORTIE | --in-place)"),
		Short: a.say("Apply the safe fixes", "Appliquer les corrections sûres"),
		Long: a.say(
			"Apply all the safe fixes. With --rule, apply only that rule's fixes, both safe and offered.\n"+
				"In a text that is damaged or may be truncated, no fix counts as safe.\n"+
				"Everything else is copied byte for byte.",
			"Applique toutes les corrections sûres ou, avec --rule, celles de cette règle, y compris les corrections\n"+
				"seulement proposées. Aucune correction n'est sûre dans un texte abîmé ou peut-être tronqué.\n"+
				"Tout le reste est recopié à l'octet près."),
		Example:     "  epitome fix export.mrc --dry-run\n  epitome fix export.mrc --rule constant-typed -o fixed.mrc",
		Args:        oneFile,
		Annotations: withSettings(),
		RunE: untilInterrupted(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			rules, err := parseRulesWithFix(cmd, ids)
			if err != nil {
				return err
			}
			if err := resolveDestination(cmd, &d, files[0]); err != nil {
				return err
			}
			return a.fix(ctx, files[0], d, rules)
		}),
	}
	addRulesFlag(cmd, &ids, "rule", a.say(
		"apply only the fixes of this `RULE`; may be repeated",
		"n'appliquer que les corrections de la règle `NOM` ; peut être répété"))
	a.addDestinationFlags(cmd, &d)
	return cmd
}

func parseRulesWithFix(cmd *cobra.Command, ids []string) ([]model.Rule, error) {
	rules, err := parseRules(cmd, ids)
	for _, rule := range rules {
		if rule.Fix.IsZero() {
			return nil, wrongCall(cmd,
				"the rule %s has no automatic fix; correct these summaries in the editor",
				"la règle %s n'a pas de correction automatique ; corrigez ces résumés dans l'éditeur", rule.ID)
		}
	}
	return rules, err
}

func (a *app) fix(ctx context.Context, name string, d batch.Destination, rules []model.Rule) error {
	totals, err := a.batch.Fix(ctx, a.batch.Target(name), d, batch.Fix{
		Rules:      rules,
		Severities: a.settings.severities(),
		Account: func(e *formats.Entry, fixed []model.Finding) (string, error) {
			return a.accountOfFixes(name, e, fixed)
		},
	})
	if err == nil {
		a.conclude(d, model.Count(totals.Changes, "fix", "fixes", "correction", "corrections"), totals.Records)
	}
	return err
}
