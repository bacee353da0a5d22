package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"epitome/model"
)

func ruleNames() []string {
	return names(model.Rules(), func(r model.Rule) model.RuleID { return r.ID })
}

func addRulesFlag(cmd *cobra.Command, value *[]string, name, usage string) {
	cmd.Flags().StringSliceVar(value, name, nil, usage)
	completions := cobra.FixedCompletions(ruleNames(), cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc(name, completions) // fails only for a flag that does not exist
}

func ruleNamed(name string) (model.Rule, error) {
	rule, ok := model.RuleByID(model.RuleID(name))
	if !ok {
		return rule, model.Say(
			"there is no rule “%s”; “epitome rules” lists them",
			"la règle « %s » n'existe pas ; « epitome rules » en donne la liste", name)
	}
	return rule, nil
}

func parseRules(cmd *cobra.Command, ids []string) ([]model.Rule, error) {
	rules := make([]model.Rule, len(ids))
	for i, id := range ids {
		rule, err := ruleNamed(id)
		if err != nil {
			return nil, usageError{Message: model.Explain(err), command: cmd.CommandPath()}
		}
		rules[i] = rule
	}
	return rules, nil
}

func (a *app) rulesCommand() *cobra.Command {
	return &cobra.Command{
		Use:         a.say("rules [RULE]", "rules [RÈGLE]"),
		Short:       a.say("List the rules, or explain one", "Lister les règles, ou en expliquer une"),
		Example:     "  epitome rules\n  epitome rules final-punctuation",
		ValidArgs:   ruleNames(),
		Annotations: withSettings(),
		RunE: func(cmd *cobra.Command, ids []string) error {
			rules, err := parseRules(cmd, ids)
			if err != nil {
				return err
			}
			if len(rules) == 0 {
				return a.console.print(strings.Join(names(model.Rules(), a.ruleLine), ""))
			}
			return a.console.print(strings.Join(names(rules, a.ruleExplanation), "\n"))
		},
	}
}

func (a *app) severityOf(rule model.Rule) string {
	if chosen, ok := a.settings.severities()[rule.ID]; ok {
		rule.Severity = chosen
	}
	return rule.Severity.Name().In(a.lang)
}

func (a *app) fixKind(rule model.Rule) string {
	switch {
	case rule.Safe:
		return a.say("safe fix", "corr. sûre")
	case !rule.Fix.IsZero():
		return a.say("offered fix", "corr. proposée")
	}
	return ""
}

func (a *app) ruleLine(rule model.Rule) string {
	columns := a.say("%-19s %-8s %-12s %s\n", "%-19s %-14s %-15s %s\n")
	return fmt.Sprintf(columns, rule.ID, a.severityOf(rule), a.fixKind(rule), rule.Summary.In(a.lang))
}

func (a *app) ruleExplanation(rule model.Rule) string {
	fix := a.say(
		"No automatic fix: correct it in the editor.", "Pas de correction automatique : à corriger dans l'éditeur.")
	switch {
	case rule.Safe:
		fix = a.say(
			"Safe fix, applied by “epitome fix”: %s.",
			"Correction sûre, appliquée par « epitome fix » : %s.", rule.Fix)
	case !rule.Fix.IsZero():
		fix = a.say(
			"Offered fix, applied by Ctrl+R or “epitome fix --rule %s”: %s.",
			"Correction proposée, appliquée par Ctrl+R ou « epitome fix --rule %s » : %s.", rule.ID, rule.Fix)
	}
	return a.console.bold(string(rule.ID)) + " (" + a.severityOf(rule) + ")\n" +
		a.console.paragraph("  ", rule.Summary.In(a.lang)+". "+rule.Explanation.In(a.lang)) +
		a.console.paragraph("  ", fix)
}
