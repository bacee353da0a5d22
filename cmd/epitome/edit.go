package main

import (
	_ "embed"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/formats/feed"
	"epitome/tui"
)

//go:embed samples.txt
var samples string

type editFlags struct {
	batch.Destination
	record, opac    string
	readOnly, plain bool
	mouse           bool
	// review is an import to go through, and isPiped says that its source was standard input.
	review  *tui.Import
	isPiped bool
}

func (a *app) editCommand() *cobra.Command {
	var f editFlags
	cmd := &cobra.Command{
		Use: a.say("epitome [FILE…] [flags]", "epitome [FICHIER…] [options]"),
		Short: a.say(
			"edit the summaries in library records",
			"modifier les résumés des notices de bibliothèque"),
		Long: a.say("Epitome edits the summaries in library records: MARC 21 520, UNIMARC 330,\n"+
			"Sudoc 330, UNIMARC Authorities 378 and INTERMARC 830. Saving changes only what you edited.\n"+
			"With no file it opens sample records, and with a folder it lists the files there.\n"+
			"In the editor, F1 shows the help and Ctrl+P lists every action.",
			"Epitome modifie les résumés des notices de bibliothèque : MARC 21 520, UNIMARC 330, Sudoc 330,\n"+
				"UNIMARC Autorités 378 et INTERMARC 830. Seules vos modifications sont écrites dans le fichier.\n"+
				"Sans fichier, il ouvre des notices d'exemple ; avec un dossier, il en liste les fichiers.\n"+
				"Dans l'éditeur, F1 affiche l'aide et Ctrl+P la liste des actions."),
		Example: "  epitome export.mrc --record 3\n  epitome --standard sudoc new.xml\n" +
			"  epitome @main/123",
		Args:                       cobra.ArbitraryArgs,
		SuggestionsMinimumDistance: 2,
		Annotations:                withSettings(),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveDefault
		},
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) > 1 && (f.Output != "" || slices.Contains(files, "-")) {
				return wrongCall(cmd,
					"-o and - cannot be used with several files",
					"-o et - ne peuvent pas s'employer avec plusieurs fichiers")
			}
			if len(files) == 1 && isFolder(files[0]) && (f.Output != "" || f.record != "") {
				return wrongCall(cmd,
					"-o and --record need a file, not a folder",
					"-o et --record demandent un fichier, et non un dossier")
			}
			if len(files) > 0 && a.reading.Standard == nil {
				if err := refuseMistypedCommand(cmd, files[0]); err != nil {
					return err
				}
			}
			return a.edit(files, f)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.record, "record", "", a.say(
		"start at record `N|ID`: its position in the file, or its 001",
		"commencer à la notice `N|ID` : son rang ou sa zone 001"))
	flags.BoolVar(&f.readOnly, "read-only", false, a.say(
		"open the file read-only",
		"ouvrir le fichier en lecture seule"))
	flags.BoolVar(&f.plain, "plain", false, a.say(
		"a line-by-line dialogue, for screen readers",
		"dialogue ligne à ligne, pour les lecteurs d'écran"))
	flags.BoolVar(&f.mouse, "mouse", a.settings.Mouse, a.say(
		"turn on the mouse; hold Shift to select with the terminal",
		"activer la souris ; maintenez Maj pour sélectionner avec le terminal"))
	a.addOutputFlags(cmd, &f.Destination, a.say(
		"save to `OUT` and leave the file as it is",
		"enregistrer dans `SORTIE` sans toucher au fichier"))
	a.addOPACFlag(cmd, &f.opac)
	return cmd
}

// refuseMistypedCommand keeps "epitome chekc" from being taken for a missing file.
func refuseMistypedCommand(root *cobra.Command, word string) error {
	if len(word) <= 2 || strings.ContainsAny(word, ".@") {
		return nil
	}
	_, missing := os.Stat(word)
	commands := root.SuggestionsFor(word)
	if missing == nil || len(commands) == 0 {
		return nil
	}
	return wrongCall(root,
		"there is no file or command “%s”; did you mean “%s”?",
		"« %s » n'est ni un fichier ni une commande ; vouliez-vous dire « %s » ?", word, commands[0])
}

func (a *app) edit(names []string, f editFlags) error {
	if a.savesInPlace(f.Output) || f.Output != "" && slices.ContainsFunc(names, a.savesInPlace) {
		return errSavesInPlace
	}
	if batch.IsStandardOutput(f.Output) {
		f.Output = "-"
	}
	options := tui.Options{
		Display:    a.displayOptions(a.opacFor(f.opac, names)),
		Severities: a.settings.severities(),
		Sources:    a.settings.Sources,
		Keys:       a.settings.keys(),
		Record:     f.record,
		Plain:      f.plain,
		Mouse:      f.mouse,
		Piped:      slices.Contains(names, "-") || f.Output == "-" || f.isPiped,
		WordList:   wordListPath(),
		Catalogues: a.searchers(),
		FindIn:     a.settings.findIn(),
		Feed:       a.feedOptions(feed.Options{}),
		ReadImport: a.readImport,
		Notice:     a.noticeOf(names, f.Output),
		Review:     f.review,
		Open: formats.OpenOptions{
			Options:     a.reading,
			Output:      f.Output,
			ReadOnly:    f.readOnly,
			NoBackup:    f.NoBackup,
			DraftFolder: userFolder("XDG_STATE_HOME", ".local/state"),
		},
	}
	if f.Output == "-" {
		options.Open.Output = ""
	}
	if len(names) == 1 && isFolder(names[0]) && f.review == nil {
		// The samples wait behind the list. Flags such as --charset are meant for the file that is chosen.
		options.Folder, names = names[0], nil
		options.Reading, options.Open.Options = a.reading, formats.Options{}
	}
	options.Samples = len(names) == 0 && options.Open.Standard == nil
	files, err := a.openAll(names, f.Output == "-", options.Open)
	if err != nil {
		return err
	}
	if len(names) > 0 || options.Samples { // otherwise such a file is the one just opened
		files = append(files, formats.OpenUnnamed(options.Open)...)
	}
	signal, err := tui.Run(files, options)
	if signal != 0 {
		a.status = 128 + signal
	}
	return err
}
