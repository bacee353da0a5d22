package main

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"epitome/model"
)

func explainFlagError(cmd *cobra.Command, err error) error {
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok {
		dashes := "--"
		if e.GetSpecifiedShortnames() != "" {
			dashes = "-"
		}
		return wrongCall(cmd, "unknown flag %s", "option %s inconnue", dashes+e.GetSpecifiedName())
	}
	if e, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return wrongCall(cmd, "--%s needs a value", "--%s attend une valeur", e.GetFlag().Name)
	}
	if e, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if e.GetFlag().Value.Type() == "bool" {
			return wrongCall(cmd, "--%s takes no value", "--%s s'emploie sans valeur", e.GetFlag().Name)
		}
		return wrongCall(cmd, "--%s: %s", "--%s : %s", e.GetFlag().Name, e.Unwrap())
	}
	return usageError{Message: model.Explain(err), command: cmd.CommandPath()}
}

// A choice is a flag with a fixed list of values.
type choice struct {
	value   *string
	allowed []string
	// word stands for the value in the help.
	word string
}

func (c choice) String() string { return "" } // so that pflag does not add "default" in English
func (c choice) Type() string   { return c.word }

func (c choice) Set(value string) error {
	if err := oneOf(value, c.allowed); err != nil {
		return err
	}
	*c.value = value
	return nil
}

func oneOf(value string, allowed []string) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return model.Say(
		"“%s” is not one of %s",
		"« %s » est inconnu ; valeurs possibles : %s", value, strings.Join(allowed, ", "))
}

// addChoice adds such a flag. The value it starts with is the default.
func (a *app) addChoice(
	cmd *cobra.Command, flags *pflag.FlagSet, value *string, name string, allowed []string, usage string,
) {
	listed := slices.Clone(allowed)
	if i := slices.Index(listed, *value); i >= 0 {
		listed[i] = "[" + *value + "]"
	}
	flags.Var(choice{value: value, allowed: allowed, word: a.say("NAME", "NOM")},
		name, usage+" ("+strings.Join(listed, ", ")+")")
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp))
}

func names[T any, S ~string](all []T, name func(T) S) []string {
	out := make([]string, len(all))
	for i, item := range all {
		out[i] = string(name(item))
	}
	return out
}

func opacNames() []string { return names(model.OPACs(), func(o model.OPAC) model.OPAC { return o }) }

func (a *app) addOPACFlag(cmd *cobra.Command, opac *string) {
	a.addChoice(cmd, cmd.Flags(), opac, "opac", opacNames(), a.say(
		"show summaries as this public catalogue would",
		"afficher les résumés comme le ferait ce catalogue public"))
}

func (a *app) addSeparatorFlag(cmd *cobra.Command, separator *string) {
	a.addChoice(cmd, cmd.Flags(), separator, "separator", []string{"comma", "semicolon"}, a.say(
		"CSV separator; use semicolon for a French spreadsheet",
		"séparateur du CSV ; semicolon (point-virgule) pour un tableur français"))
}

func separatorNamed(name string) rune {
	if name == "semicolon" {
		return ';'
	}
	return ','
}

func someFiles(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return wrongCall(cmd, "name a file, or - for standard input", "indiquez un fichier, ou - pour l'entrée standard")
	}
	return nil
}

func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return wrongCall(cmd, "this command takes no argument", "cette commande ne prend pas d'argument")
	}
	return nil
}

func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return wrongCall(cmd, "this command takes one file", "cette commande ne prend qu'un fichier")
	}
	return someFiles(cmd, args)
}

// opacFor previews the records of a library system as that does, unless the user has chosen.
func (a *app) opacFor(flag string, arguments []string) string {
	chosen := cmp.Or(flag, a.settings.OPAC)
	for _, argument := range arguments {
		chosen = cmp.Or(chosen, string(a.batch.Target(argument).Traits().OPAC))
	}
	return chosen
}
