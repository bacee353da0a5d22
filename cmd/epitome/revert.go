package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats/catalogue"
	"epitome/model"
)

func (a *app) revertCommand() *cobra.Command {
	var f batch.Revert
	cmd := &cobra.Command{
		Use: "revert JOURNAL [--dry-run] [--yes]",
		Short: a.say(
			"Undo the changes that one run saved to a catalogue",
			"Annuler les modifications enregistrées dans un catalogue lors d'une exécution"),
		Long: a.say(
			"Each run that saves to a catalogue writes a journal. This command restores the earlier summaries\n"+
				"of the records in a journal, and any field that they lost in the save.\n"+
				"Anything that someone else has changed since is listed and left alone.\n"+
				"Journals are in ~/.local/state/epitome/journals.",
			"Chaque exécution qui enregistre dans un catalogue écrit un journal. Cette commande rétablit\n"+
				"les anciens résumés des notices d'un journal, et toute zone perdue à l'enregistrement.\n"+
				"Ce que d'autres ont modifié depuis est listé et laissé tel quel.\n"+
				"Les journaux sont dans ~/.local/state/epitome/journals."),
		Example:     "  epitome revert ~/.local/state/epitome/journals/2026-12-20-093000-1234.jsonl --dry-run",
		Args:        a.oneJournal,
		Annotations: withSettings(),
		RunE: untilInterrupted(func(ctx context.Context, _ *cobra.Command, files []string) error {
			f.Journal = files[0]
			return a.revert(ctx, f)
		}),
	}
	cmd.Flags().BoolVar(&f.DryRun, "dry-run", false, a.say(
		"show each change and write nothing",
		"montrer chaque modification sans rien écrire"))
	a.addYesFlag(cmd, &f.Yes)
	return cmd
}

func (a *app) oneJournal(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return wrongCall(cmd,
			"name one journal; they are in %s",
			"indiquez un journal ; ils sont dans %s", a.batch.JournalFolder())
	}
	return nil
}

func (a *app) revert(ctx context.Context, f batch.Revert) error {
	f.Show = func(name string, reversal catalogue.Reversal) error {
		return a.console.print(a.accountOfReversal(name, reversal, f.DryRun))
	}
	done, err := a.batch.Revert(ctx, f)
	if err != nil {
		return err
	}
	outcome := model.Say("nothing to revert", "rien à annuler")
	switch {
	case f.DryRun:
		outcome = model.Say(
			"dry run: %s to revert; nothing was written",
			"simulation : %s à rétablir ; rien n'a été écrit", batch.Records(done.Planned))
	case done.Planned > 0:
		outcome = model.Count(done.Saved, "record reverted", "records reverted", "notice rétablie", "notices rétablies")
	}
	if done.Left > 0 {
		alone := model.Count(done.Left, "left alone", "left alone", "laissée telle quelle", "laissées telles quelles")
		outcome = model.Say("%s; %s", "%s ; %s", outcome, alone)
	}
	a.tell(outcome)
	return nil
}

// accountOfReversal lists a record that is left alone and, in a dry run, what would be taken back.
func (a *app) accountOfReversal(catalogueName string, reversal catalogue.Reversal, isDryRun bool) string {
	account := ""
	edits := model.Diff(reversal.Base, reversal.Mine)
	if isDryRun {
		for _, edit := range edits {
			account += a.accountOfEdit(edit)
		}
	}
	if reversal.Left != nil {
		account += a.console.paragraph("  ", a.whyLeft(reversal.Left, len(edits) > 0))
	}
	if account == "" {
		return ""
	}
	return a.console.bold(model.Visible(catalogueName+"/"+reversal.Key+"  "+reversal.Title)) + "\n" + account
}

func (a *app) whyLeft(reason error, partly bool) string {
	if partly {
		return model.Visible(a.say("Reverted only in part: %s.", "Rétablie seulement en partie : %s.", reason))
	}
	return model.Visible(a.say("Left alone: %s.", "Laissée telle quelle : %s.", reason))
}

// tellOfJournals says how to take back what the run has saved.
func (a *app) tellOfJournals() {
	for _, store := range a.batch.Stores() {
		if path := store.Journal(); path != "" {
			a.tell(model.Say(
				"to undo what was saved to %s: epitome revert %s",
				"pour annuler ce qui a été enregistré dans %s : epitome revert %s", store.Name(), shellWord(path)))
		}
	}
}

// shellWord quotes a path so that it can be pasted into a command.
func shellWord(path string) string {
	if !strings.ContainsAny(path, " \t'\"$`!&;|<>()*?[]{}#") {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
