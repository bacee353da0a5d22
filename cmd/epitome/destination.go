package main

import (
	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/model"
)

func (a *app) addOutputFlags(cmd *cobra.Command, d *batch.Destination, usage string) {
	cmd.Flags().StringVarP(&d.Output, "output", "o", "", usage)
	cmd.Flags().BoolVar(&d.NoBackup, "no-backup", false, a.say(
		"do not keep a backup (FILE~) of a file that is replaced",
		"ne pas garder de copie de secours (FICHIER~) d'un fichier remplacé"))
}

func (a *app) addDestinationFlags(cmd *cobra.Command, d *batch.Destination) {
	a.addOutputFlags(cmd, d, a.say(
		"write the result to `OUT`; - is standard output",
		"écrire le résultat dans `SORTIE` ; - est la sortie standard"))
	cmd.Flags().BoolVar(&d.DryRun, "dry-run", false, a.say(
		"show each change and write nothing",
		"montrer chaque modification sans rien écrire"))
	cmd.Flags().BoolVar(&d.InPlace, "in-place", false, a.say(
		"replace the file itself",
		"remplacer le fichier lui-même"))
	a.addYesFlag(cmd, &d.Yes)
	cmd.Flags().BoolVar(&d.ChangedOnly, "changed-only", false, a.say(
		"with -o, write only the changed records, for loading into your system",
		"avec -o, n'écrire que les notices modifiées, à recharger dans votre SIGB"))
}

func resolveDestination(cmd *cobra.Command, d *batch.Destination, input string) error {
	given := 0
	for _, set := range []bool{d.DryRun, d.InPlace, d.Output != ""} {
		if set {
			given++
		}
	}
	switch {
	case given != 1:
		return wrongCall(cmd,
			"give exactly one of --dry-run, -o OUT and --in-place",
			"indiquez une seule des options --dry-run, -o SORTIE et --in-place")
	case d.ChangedOnly && (d.InPlace || batch.IsOneFile(input, d.Output)):
		return wrongCall(cmd,
			"--changed-only would drop the other records of the input; give -o another file",
			"--changed-only ferait perdre les autres notices du fichier lu ; indiquez un autre fichier après -o")
	case d.InPlace && input == "-":
		return wrongCall(cmd,
			"standard input cannot be changed in place; use -o -",
			"l'entrée standard ne peut pas être modifiée sur place ; utilisez -o -")
	case d.InPlace:
		d.Output = input
	}
	return nil
}

// conclude says what a rewrite did, or would do.
func (a *app) conclude(d batch.Destination, what model.Message, revised int) {
	switch {
	case d.DryRun:
		a.tell(model.Say(
			"dry run: %s in %s; nothing was written",
			"simulation : %s dans %s ; rien n'a été écrit", what, batch.Records(revised)))
	case d.InPlace && revised == 0 && a.status != statusDone && a.savesInPlace(d.Output):
		a.tell(model.Say("no record was saved", "aucune notice n'a été enregistrée"))
	case d.InPlace && revised == 0:
		a.tell(model.Say("nothing to change; %s is untouched", "rien à modifier ; %s est intact", d.Output))
	case d.ChangedOnly && revised == 0:
		a.tell(model.Say(
			"nothing to change; the output holds no record",
			"rien à modifier ; la sortie ne contient aucune notice"))
	case d.ChangedOnly:
		a.tell(model.Say(
			"%s in %s; no other record was written",
			"%s dans %s ; aucune autre notice n'a été écrite", what, batch.Records(revised)))
	default:
		a.tell(model.Say("%s in %s", "%s dans %s", what, batch.Records(revised)))
	}
}

func (a *app) addYesFlag(cmd *cobra.Command, yes *bool) {
	cmd.Flags().BoolVar(yes, "yes", false, a.say(
		"change a catalogue's records without asking first",
		"modifier les notices d'un catalogue sans demander confirmation"))
}
