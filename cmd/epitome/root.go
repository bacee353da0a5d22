package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/model"
)

// A usageError is a wrong call.
type usageError struct {
	model.Message
	command string
}

func wrongCall(cmd *cobra.Command, en, fr string, args ...any) error {
	return usageError{Message: model.Say(en, fr, args...), command: cmd.CommandPath()}
}

func (a *app) rootCommand() *cobra.Command {
	root := a.editCommand()
	root.Version = version()
	root.SetVersionTemplate("epitome {{.Version}}\n")
	root.SilenceUsage = true
	root.SilenceErrors = true
	root.DisableFlagsInUseLine = true
	root.SetFlagErrorFunc(explainFlagError)
	root.SetUsageTemplate(a.say(usageInEnglish, usageInFrench))

	var standard, lang string
	flags := root.PersistentFlags()
	flags.BoolP("help", "h", false, a.say("show this help", "afficher cette aide"))
	root.Flags().Bool("version", false, a.say("show the version", "afficher la version"))
	a.addChoice(root, flags, &standard, "standard", names(model.Standards(), (*model.Standard).ID),
		a.say(
			"read every record in this standard, instead of detecting it",
			"lire toutes les notices dans ce format, au lieu de le détecter"))
	a.addChoice(root, flags, &lang, "lang", []string{"en", "fr"}, a.say(
		"language of the messages",
		"langue des messages"))
	flags.StringVar(&a.reading.Charset, "charset", "", a.say(
		"read the records in the character set `NAME`: utf-8, marc-8, iso5426, windows-1251…",
		"lire dans le jeu de caractères `NOM` : utf-8, marc-8, iso5426, windows-1251…"))
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		a.reading.Standard = model.StandardByID(standard)
		a.batch.Reading = a.reading
		if cmd.Annotations[needsSettings] != "" {
			return a.badSettings
		}
		return nil
	}

	root.AddCommand(a.showCommand(), a.checkCommand(), a.reportCommand())
	root.AddCommand(a.fixCommand(), a.stripCommand(), a.importCommand())
	root.AddCommand(a.convertCommand(), a.revertCommand(), a.rulesCommand(), a.manCommand())
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		cmd.DisableFlagsInUseLine = true
		a.translateBuiltIn(cmd)
	}
	return root
}

// needsSettings annotates the commands that a mistake in the settings stops.
const needsSettings = "settings"

func withSettings() map[string]string { return map[string]string{needsSettings: "yes"} }

const (
	usageInEnglish = `Usage:
  {{.UseLine}}{{if .HasAvailableSubCommands}}
  {{.CommandPath}} COMMAND …

Commands:{{range .Commands}}{{if .IsAvailableCommand}}
  {{rpad .Name 11}} {{.Short}}{{end}}{{end}}{{end}}{{if .HasExample}}

Examples:
{{.Example}}{{end}}{{if .HasAvailableLocalFlags}}

Flags:
{{.LocalFlags.FlagUsagesWrapped 100 | trimTrailingWhitespaces}}{{end}}{{if .HasAvailableInheritedFlags}}

Flags of every command:
{{.InheritedFlags.FlagUsagesWrapped 100 | trimTrailingWhitespaces}}{{end}}
`
	usageInFrench = `Utilisation :
  {{.UseLine}}{{if .HasAvailableSubCommands}}
  {{.CommandPath}} COMMANDE …

Commandes :{{range .Commands}}{{if .IsAvailableCommand}}
  {{rpad .Name 11}} {{.Short}}{{end}}{{end}}{{end}}{{if .HasExample}}

Exemples :
{{.Example}}{{end}}{{if .HasAvailableLocalFlags}}

Options :
{{.LocalFlags.FlagUsagesWrapped 100 | trimTrailingWhitespaces}}{{end}}{{if .HasAvailableInheritedFlags}}

Options de toutes les commandes :
{{.InheritedFlags.FlagUsagesWrapped 100 | trimTrailingWhitespaces}}{{end}}
`
)

// untilInterrupted adapts the work of a command that stops at Ctrl+C.
func untilInterrupted(
	work func(ctx context.Context, cmd *cobra.Command, args []string) error,
) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		// Caught, a closed pipe is an error that unwinds and removes temporary files.
		signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
		defer stop()
		batch.BudgetMemory()
		return work(ctx, cmd, args)
	}
}
