package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/model"
)

func (a *app) stripCommand() *cobra.Command {
	var d batch.Destination
	var source string
	cmd := &cobra.Command{
		Use: a.say(
			"strip FILE [--source TEXT] (--dry-run | -o OUT | --in-place)",
			"strip FICHIER [--source TEXTE] (--dry-run | -o SORTIE | --in-place)"),
		Short: a.say("Remove summaries from a local copy", "Retirer les résumés d'une copie locale"),
		Long: a.say(
			"Remove the summaries, or those of one source. Everything else is copied byte for byte.",
			"Retire les résumés, ou ceux d'une seule source. Tout le reste est recopié à l'octet près."),
		Example: "  epitome strip export.mrc --source Electre --dry-run\n  epitome strip export.mrc -o local.mrc",
		Args:    oneFile,
		RunE: untilInterrupted(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			// An unset variable in a script must not come to mean every abstract.
			if cmd.Flags().Changed("source") && strings.TrimSpace(model.Fold(source)) == "" {
				return wrongCall(cmd, "--source is empty", "--source est vide")
			}
			if err := resolveDestination(cmd, &d, files[0]); err != nil {
				return err
			}
			return a.strip(ctx, files[0], d, source)
		}),
	}
	cmd.Flags().StringVar(&source, "source", "", a.say(
		"remove only the summaries with `TEXT` in their source or in a closing credit such as ©Electre",
		"ne retirer que les résumés qui ont ce `TEXTE` dans leur source ou dans une mention finale telle que ©Electre"))
	a.addDestinationFlags(cmd, &d)
	return cmd
}

func (a *app) strip(ctx context.Context, name string, d batch.Destination, source string) error {
	account := func(e *formats.Entry, stripped model.Record) string { return a.accountOfRemoval(name, e, stripped) }
	totals, err := a.batch.Strip(ctx, a.batch.Target(name), d, source, account)
	if err != nil {
		return err
	}
	removed := model.Count(totals.Changes, "summary removed", "summaries removed", "résumé retiré", "résumés retirés")
	a.conclude(d, removed, totals.Records)
	return nil
}

func (a *app) accountOfRemoval(file string, e *formats.Entry, stripped model.Record) string {
	account := a.console.bold(place(file, e.Number(), stripped.ID())) + "\n"
	for _, edit := range model.Diff(e.Record(), stripped) {
		account += a.accountOfEdit(edit)
	}
	return account + "\n"
}
