package main

import (
	"cmp"
	"context"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"epitome/formats"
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
			"Bring summaries in from a feed, a spreadsheet, other records or a catalogue",
			"Importer des résumés d'un flux, d'un tableur, d'autres notices ou d'un catalogue"),
		Long: a.say(
			"Add summaries to the records of a file, by ISBN or by id. A source is ONIX, CSV, TSV, XLSX,\n"+
				"a file of records or @NAME, and the first that has a summary wins. A doubtful match is never\n"+
				"written, and a second run changes nothing.",
			"Ajoute des résumés aux notices d'un fichier, par ISBN ou par identifiant. Une source est de\n"+
				"l'ONIX, du CSV, du TSV, du XLSX, un fichier de notices ou @NOM ; la première qui a un résumé\n"+
				"l'emporte. Un rapprochement douteux n'est jamais écrit, et un second passage ne change rien."),
		Example: "  epitome import export.mrc --from onix.xml --dry-run\n" +
			"  epitome import export.mrc --from list.xlsx --report report.csv -o new.mrc",
		Args:        oneFile,
		Annotations: withSettings(),
		RunE: batch(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			if err := f.check(cmd, files[0]); err != nil {
				return err
			}
			a.completeImport(&f, files[0])
			if f.review {
				return a.reviewImport(ctx, files[0], f)
			}
			return a.importInto(ctx, files[0], f)
		}),
	}
	a.addImportFlags(cmd, &f)
	a.addDestinationFlags(cmd, &f.destination)
	cmd.Flags().BoolVar(&f.review, "review", false, a.say(
		"go through the proposals in the editor",
		"relire les propositions dans l'éditeur"))
	cmd.Flags().BoolVar(&f.plain, "plain", false, a.say(
		"with --review, a line-by-line dialogue",
		"avec --review, un dialogue ligne à ligne"))
	return cmd
}

func (a *app) importInto(ctx context.Context, name string, f importFlags) error {
	im := feed.NewImport(f.options)
	defer im.Close()
	// The report is opened first, so that a bad name for it stops the run before any change.
	report := destination{output: f.report, dryRun: f.report == "", noBackup: f.noBackup}
	revised := 0
	isApplied := false
	var runs sruRuns
	err := a.write(report, func(w io.Writer) (err error) {
		runs, err = a.readSources(ctx, im, f)
		if err != nil {
			return err
		}
		a.asking.Store(&runs)
		writeReport := sync.OnceValue(func() error { return im.WriteReport(w, a.lang) })
		if f.reportsFirst() {
			f.beforeReplacing = func() error { return leftAsItWas(f.output, writeReport()) }
		}
		revised, err = a.applyImport(ctx, im, name, f)
		isApplied = err == nil
		if err != nil || f.report == "" {
			return err
		}
		return writeReport()
	})
	for _, note := range runs.close(err == nil) {
		defer a.tell(note)
	}
	if !isApplied {
		return err
	}
	// What was done is said, whatever fails after it.
	err = cmp.Or(onlyReportFailed(err), a.accountFor(im))
	a.conclude(f.destination, model.Say("summaries imported", "résumés importés"), revised)
	return err
}

// reportsFirst says that the report is written before the output is put in place,
// so that a full disk stops both. What goes to standard output cannot be taken back.
func (f *importFlags) reportsFirst() bool {
	return f.report != "" && !f.dryRun && !isStandardOutput(f.report) && !isStandardOutput(f.output)
}

func leftAsItWas(output string, cause error) error {
	if cause == nil {
		return nil
	}
	return model.Say("%s; nothing was written to %s", "%s ; rien n'a été écrit dans %s", cause, output)
}

// watchFile returns a check that a name still leads to the same file, in the same state.
func watchFile(name string) func() error {
	before, err := os.Stat(name)
	if name == "-" || err != nil || !before.Mode().IsRegular() {
		return func() error { return nil }
	}
	return func() error {
		now, err := os.Stat(name)
		isSameFile := err == nil && os.SameFile(before, now)
		if isSameFile && now.Size() == before.Size() && now.ModTime().Equal(before.ModTime()) {
			return nil
		}
		return &formats.Error{File: name, Cause: formats.ErrChanged}
	}
}

// applyImport reads the file twice: a key is only known to be sure once every record was seen.
func (a *app) applyImport(ctx context.Context, im *feed.Import, name string, f importFlags) (revised int, err error) {
	release, err := a.keepForRereading(ctx, name)
	if err != nil {
		return 0, err
	}
	defer release()
	// Asked once the second reading has begun, which must be of the file that was surveyed.
	checkUnchanged := sync.OnceValue(watchFile(name))
	err = a.readFile(ctx, name, func(r *formats.Reader) error {
		return formats.Each(ctx, r, func(e *formats.Entry) (struct{}, bool) {
			im.SurveyEntry(e)
			return struct{}{}, false
		}, func(struct{}) error { return nil })
	})
	if err != nil {
		return 0, err
	}
	// A proposal that cannot be made stops the run, or its record would pass for unmatched.
	stoppable, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var notice holdersNotice
	revised, _, err = a.rewrite(stoppable, name, f.destination, func(e *formats.Entry) revision {
		r, err := a.importRevision(stoppable, im, e, name, f)
		err = cmp.Or(checkUnchanged(), err)
		if err != nil {
			stop(err)
			return revision{err: err, settle: func(error) {}}
		}
		if r.changes > 0 {
			notice.add(e, r.record)
		}
		return r
	})
	if err == nil {
		a.giveNotice(&notice)
	}
	if cause := context.Cause(stoppable); err != nil && cause != nil && ctx.Err() == nil {
		err = cause
	}
	return revised, err
}

func (a *app) importRevision(
	ctx context.Context, im *feed.Import, e *formats.Entry, name string, f importFlags,
) (revision, error) {
	if !im.Concerns(e.Number()) {
		return revision{}, nil
	}
	p, err := im.Propose(ctx, feed.TargetOf(e))
	if err != nil || p.Edits == nil {
		return revision{}, err
	}
	record, applies := e.Record().Apply(p.Edits...)
	if !applies {
		return revision{}, errStaleProposal
	}
	r := revision{record: record, changes: 1}
	if f.dryRun && f.report != "-" {
		r.account = a.accountOfProposal(name, record.ID(), p)
	}
	p.Edits = nil // they hold on to the bytes of the record
	r.settle = func(refusal error) {
		if refusal != nil {
			p.Outcome, p.Detail = feed.Refused, formats.ReasonOf(refusal)
		}
		im.Settle(p)
	}
	return r, nil
}

func (a *app) accountOfProposal(file, id string, p feed.Proposal) string {
	var out strings.Builder
	from := model.Say("%s from %s:%d", "%s, depuis %s:%d", string(p.Outcome), p.Source, p.Row)
	if namesCatalogue(p.Source) {
		from = model.Say("%s from %s", "%s, depuis %s", string(p.Outcome), p.Source)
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
	return model.Say("only the report failed: %s", "seul le rapport a échoué : %s", cause)
}
