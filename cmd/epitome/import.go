package main

import (
	"cmp"
	"context"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats/feed"
	"epitome/model"
)

func (a *app) importCommand() *cobra.Command {
	f := importFlags{existing: string(feed.Keep)}
	cmd := &cobra.Command{
		Use: a.say(
			"import FILE --from SOURCE… (--review | --dry-run | -o OUT | --in-place)",
			"import FICHIER --from SOURCE… (--review | --dry-run | -o SORTIE | --in-place)"),
		Short: a.say(
			"Import summaries from a feed, a spreadsheet, other records or a catalogue",
			"Importer des résumés d'un flux, d'un tableur, d'autres notices ou d'un catalogue"),
		Long: a.say(
			"Add summaries to the records of a file, matching them by ISBN or another identifier.\n"+
				"A source is ONIX, CSV, TSV, XLSX, ODS, RIS, Dublin Core, a file of records or a catalogue (@NAME).\n"+
				"With several sources, a record takes its summary from the first that has one.\n"+
				"Doubtful matches are never written, and running the same import again changes nothing.",
			"Ajoute des résumés aux notices d'un fichier, d'après leur ISBN ou un autre identifiant.\n"+
				"Sources possibles : ONIX, CSV, TSV, XLSX, ODS, RIS, Dublin Core, notices ou catalogue (@NOM).\n"+
				"S'il y a plusieurs sources, la notice reçoit le résumé de la première qui en a un.\n"+
				"Un rapprochement douteux n'est jamais écrit, et relancer le même import ne change rien."),
		Example: "  epitome import export.mrc --from onix.xml --dry-run\n" +
			"  epitome import export.mrc --from list.xlsx --report report.csv -o new.mrc",
		Args:        oneFile,
		Annotations: withSettings(),
		RunE: untilInterrupted(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			if err := f.check(cmd, files[0]); err != nil {
				return err
			}
			a.completeImport(&f, files[0])
			if f.review {
				return a.reviewImport(ctx, f)
			}
			return a.importInto(ctx, files[0], f)
		}),
	}
	a.addImportFlags(cmd, &f)
	a.addDestinationFlags(cmd, &f.Destination)
	cmd.Flags().BoolVar(&f.review, "review", false, a.say(
		"accept or skip each summary in the editor",
		"accepter ou passer chaque résumé dans l'éditeur"))
	cmd.Flags().BoolVar(&f.plain, "plain", false, a.say(
		"with --review, a line-by-line dialogue",
		"avec --review, un dialogue ligne à ligne"))
	return cmd
}

func (a *app) importInto(ctx context.Context, name string, f importFlags) error {
	im := a.batch.NewImport(f.options, false)
	f.Account = func(id string, p feed.Proposal) string { return a.accountOfProposal(name, id, p) }
	done, failure := im.Apply(ctx, f.ImportJob)
	defer im.End(failure == nil)
	if !done.IsApplied {
		return failure
	}
	// What was done is said, whatever fails after it.
	err := cmp.Or(onlyReportFailed(failure), a.accountFor(im.Import))
	a.conclude(f.Destination, model.Say("summaries imported", "résumés importés"), done.Records)
	return err
}

func (a *app) accountOfProposal(file, id string, p feed.Proposal) string {
	var out strings.Builder
	from := model.Say("%s from %s:%d", "%s, depuis %s:%d", p.Outcome.Name(), p.Source, p.Row)
	if batch.NamesCatalogue(p.Source) {
		from = model.Say("%s from %s", "%s, depuis %s", p.Outcome.Name(), p.Source)
	}
	out.WriteString(a.console.bold(place(file, p.Number, id)) + "  " + model.Visible(from.In(a.lang)) + "\n")
	for _, edit := range p.Edits {
		out.WriteString(a.accountOfEdit(edit))
	}
	if !p.Detail.IsZero() {
		out.WriteString("  (" + model.Visible(p.Detail.In(a.lang)) + ")\n")
	}
	return out.String() + "\n"
}

// accountFor tells of the rows that need attention, and then gives the closing counts.
func (a *app) accountFor(im *feed.Import) error {
	const problemsShown = 10
	problems, err := im.Problems(problemsShown)
	if err != nil {
		return err
	}
	for _, problem := range problems {
		a.tell(problem)
	}
	if im.Count(feed.Refused)+im.Count(feed.Failed) > 0 {
		a.status = max(a.status, statusFindings)
	}
	a.tell(im.Summary())
	return nil
}

func onlyReportFailed(cause error) error {
	if cause == nil {
		return nil
	}
	return model.Say(
		"only the report could not be written: %s",
		"seul le rapport n'a pas pu être écrit : %s", cause)
}
