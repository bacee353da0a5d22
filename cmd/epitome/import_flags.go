package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats/feed"
)

type importFlags struct {
	batch.ImportJob
	existing, key string
	review, plain bool
	options       feed.Options
}

func (a *app) addImportFlags(cmd *cobra.Command, f *importFlags) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.From, "from", nil, a.say(
		"take summaries from this `SOURCE`: a file or @NAME; may be repeated",
		"prendre les résumés dans cette `SOURCE` : un fichier ou @NOM ; peut être répété"))
	flags.StringVar(&f.options.Source, "source", "", a.say(
		"name `TEXT` as the source of each summary, instead of the publisher or catalogue",
		"citer ce `TEXTE` comme source, au lieu de l'éditeur ou du catalogue"))
	a.addChoice(cmd, flags, &f.existing, "existing", []string{"keep", "add", "replace"}, a.say(
		"what to do when a record already has a summary",
		"que faire quand la notice a déjà un résumé"))
	a.addChoice(cmd, flags, &f.key, "key", []string{"isbn", "doi", "nnt", "id"}, a.say(
		"match by this identifier only; the default is any ISBN, EAN, DOI or thesis number",
		"rapprocher par ce seul identifiant ; par défaut, par tout ISBN, EAN, DOI ou numéro de thèse"))
	flags.StringVar(&f.options.KeyColumn, "key-column", "", a.say(
		"the `NAME` or letter of the column with the ISBN or other identifier",
		"`NOM` ou lettre de la colonne de l'ISBN ou d'un autre identifiant"))
	flags.StringVar(&f.options.TextColumn, "text-column", "", a.say(
		"the `NAME` or letter of the column with the summary",
		"`NOM` ou lettre de la colonne du résumé"))
	flags.StringVar(&f.options.Charset, "from-charset", "", a.say(
		"read the sources in the character set `NAME`",
		"lire les sources dans le jeu de caractères `NOM`"))
	flags.StringVar(&f.Report, "report", "", a.say(
		"write the outcome of each row to `OUT.csv`",
		"écrire le résultat de chaque ligne dans `SORTIE.csv`"))
}

// completeImport turns the flags and the settings into the options of an import into some file.
func (a *app) completeImport(f *importFlags, file string) {
	f.options = a.feedOptions(f.options)
	f.options.Existing = feed.Existing(f.existing)
	f.options.Key = feed.Key(f.key)
	f.options.File = file
}

func (a *app) feedOptions(options feed.Options) feed.Options {
	options.Quoted = a.settings.Credit == creditQuoted
	options.Severities = a.settings.severities()
	return options
}

// check refuses a call that is incomplete, or that would write over what it reads.
func (f *importFlags) check(cmd *cobra.Command, input string) error {
	if err := f.checkDestination(cmd, input); err != nil {
		return err
	}
	inputs := append([]string{input}, f.From...)
	isRead := func(output string, among []string) bool {
		return slices.ContainsFunc(among, func(name string) bool { return batch.IsOneFile(name, output) })
	}
	firstPipe := slices.Index(inputs, "-")
	switch {
	case len(f.From) == 0:
		return wrongCall(cmd,
			"name a source with --from",
			"indiquez une source avec --from")
	case cmd.Flags().Changed("source") && strings.TrimSpace(f.options.Source) == "":
		return wrongCall(cmd, "--source is empty", "--source est vide")
	case firstPipe >= 0 && slices.Contains(inputs[firstPipe+1:], "-"):
		return wrongCall(cmd,
			"standard input can be read only once",
			"l'entrée standard ne peut être lue qu'une fois")
	case f.Report != "" && (isRead(f.Report, inputs) || batch.IsOnePlace(f.Report, f.Output)):
		return wrongCall(cmd,
			"--report needs a file of its own",
			"--report exige un fichier à part")
	case !f.InPlace && isRead(f.Output, f.From) && !batch.IsOneFile(input, f.Output):
		return wrongCall(cmd,
			"-o would overwrite one of the sources; give another file",
			"-o écraserait l'une des sources ; indiquez un autre fichier")
	}
	return nil
}

func (f *importFlags) checkDestination(cmd *cobra.Command, input string) error {
	hasDestination := f.DryRun || f.InPlace || f.Output != ""
	switch {
	case f.review == hasDestination:
		return wrongCall(cmd,
			"give exactly one of --review, --dry-run, -o OUT and --in-place",
			"indiquez une seule des options --review, --dry-run, -o SORTIE et --in-place")
	case f.plain && !f.review:
		return wrongCall(cmd, "--plain needs --review", "--plain s'emploie avec --review")
	case f.review && f.ChangedOnly:
		return wrongCall(cmd, "--changed-only needs -o", "--changed-only s'emploie avec -o")
	case f.review && input == "-" && f.Report == "-":
		return wrongCall(cmd, "--report needs a file of its own", "--report exige un fichier à part")
	case f.review:
		return nil
	}
	return resolveDestination(cmd, &f.Destination, input)
}
