package batch

import (
	"cmp"
	"context"
	"io"
	"sync"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
)

var errStaleProposal = model.Say(
	"internal error, please report it: a summary does not fit its record",
	"erreur interne, merci de la signaler : un résumé ne s'applique pas à sa notice")

// An ImportJob is what the command import is asked to do.
type ImportJob struct {
	Destination
	// From names the sources, and Report the file of outcomes, if one is wanted.
	From   []string
	Report string
	// Account describes a proposal for the record with an id, for a dry run.
	Account func(id string, p feed.Proposal) string
}

// Imported is how far an import went.
type Imported struct {
	Totals
	// IsApplied says that the records were dealt with, so that an error concerns only the report.
	IsApplied bool
}

// Apply reads the sources, and writes their summaries into the records.
func (im *Import) Apply(ctx context.Context, job ImportJob) (done Imported, err error) {
	err = im.withReport(job, func(writeReport func() error) (err error) {
		if err := im.ReadSources(ctx, job.From); err != nil {
			return err
		}
		im.run.asking.Store(im)
		if job.reportsFirst() {
			job.beforeReplacing = func() error { return leftAsItWas(job.Output, writeReport()) }
		}
		done.Totals, err = im.surveyAndRewrite(ctx, job)
		done.IsApplied = err == nil
		return err
	})
	return done, err
}

// Review reads the sources, and calls edit with the arguments that the editor is to open.
func (im *Import) Review(ctx context.Context, job ImportJob, edit func([]string) error) (done Imported, err error) {
	err = im.withReport(job, func(func() error) error {
		if err := im.ReadSources(ctx, job.From); err != nil {
			return err
		}
		names, err := im.run.Target(im.into).receiving(im).sought(ctx, im)
		if err == nil {
			err = edit(names)
		}
		done.IsApplied = err == nil
		return err
	})
	return done, err
}

// withReport opens the report first, so that a bad name for it stops the run before any
// change. The report is written after work, unless work has had it written.
func (im *Import) withReport(job ImportJob, work func(writeReport func() error) error) error {
	report := Destination{Output: job.Report, DryRun: job.Report == "", NoBackup: job.NoBackup}
	return im.run.Write(report, func(w io.Writer) error {
		writeReport := sync.OnceValue(func() error { return im.WriteReport(w, im.run.Lang) })
		if err := work(writeReport); err != nil || job.Report == "" {
			return err
		}
		return writeReport()
	})
}

// reportsFirst says that the report is written before the output is put in place,
// so that a full disk stops both. What goes to standard output cannot be taken back.
func (job ImportJob) reportsFirst() bool {
	return job.Report != "" && !job.DryRun && !IsStandardOutput(job.Report) && !IsStandardOutput(job.Output)
}

func leftAsItWas(output string, cause error) error {
	if cause == nil {
		return nil
	}
	return model.Say("%s; nothing was written to %s", "%s ; rien n'a été écrit dans %s", cause, output)
}

// surveyAndRewrite reads the records twice: a key is only known to be sure once every record was seen.
func (im *Import) surveyAndRewrite(ctx context.Context, job ImportJob) (Totals, error) {
	t, release, err := im.run.Target(im.into).receiving(im).Kept(ctx)
	if err != nil {
		return Totals{}, err
	}
	defer release()
	// Asked once the second reading has begun, which must be of the file that was surveyed.
	checkUnchanged := sync.OnceValue(watchFile(im.into))
	if err := Visit(ctx, t, im.SurveyEntry); err != nil {
		return Totals{}, err
	}
	// A proposal that cannot be made stops the run, or its record would pass for unmatched.
	stoppable, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	totals, err := im.run.rewrite(stoppable, t, job.Destination, func(e *formats.Entry) revision {
		revised, err := im.revise(stoppable, e, e.Number(), job)
		if err = cmp.Or(checkUnchanged(), err); err != nil {
			stop(err)
			return revision{err: err, onResult: func(error) {}}
		}
		return revised
	})
	if cause := context.Cause(stoppable); err != nil && cause != nil && ctx.Err() == nil {
		err = cause
	}
	return totals, err
}

// revise takes the number under which the record was surveyed.
func (im *Import) revise(ctx context.Context, e *formats.Entry, number int, job ImportJob) (revision, error) {
	if !im.Concerns(number) {
		return revision{}, nil
	}
	target := feed.TargetOf(e)
	target.Number = number
	p, err := im.Propose(ctx, target)
	if err != nil || p.Edits == nil {
		return revision{}, err
	}
	record, applies := e.Record().Apply(p.Edits...)
	if !applies {
		return revision{}, errStaleProposal
	}
	revised := revision{record: record, changes: 1}
	if job.DryRun && job.Report != "-" {
		revised.account = job.Account(record.ID(), p)
	}
	p.Edits = nil // they hold on to the bytes of the record
	revised.onResult = func(refusal error) {
		if refusal != nil {
			p.Outcome, p.Detail = feed.Refused, formats.ReasonOf(refusal)
		}
		im.Settle(p)
	}
	revised.again = func(newer *formats.Entry) revision {
		again, err := im.revise(ctx, newer, number, job)
		again.err = err
		return again
	}
	return revised, nil
}
