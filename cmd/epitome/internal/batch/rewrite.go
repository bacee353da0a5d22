package batch

import (
	"context"
	"errors"
	"io"

	"epitome/formats"
	"epitome/model"
)

// A Destination says where a command writes.
type Destination struct {
	// Output is a file, or - for standard output. With InPlace it is the target itself.
	Output                    string
	DryRun, InPlace, NoBackup bool
	// ChangedOnly leaves out the records that were not changed.
	ChangedOnly bool
	// Yes saves to a catalogue without asking.
	Yes bool

	// beforeReplacing, if set, runs once every record is dealt with. Its error leaves the file as it was.
	beforeReplacing func() error
}

// Write gives produce the output: nothing, standard output, or a file that is replaced safely.
func (r *Run) Write(d Destination, produce func(io.Writer) error) error {
	if d.DryRun {
		return produce(io.Discard)
	}
	return r.Target(d.Output).write(!d.NoBackup, produce)
}

// A revision is what a command makes of one record.
type revision struct {
	record model.Record
	// changes counts fixes or removed fields; with none the record is copied.
	changes int
	// account describes them, for a dry run.
	account string
	err     error
	// onResult, if set, learns whether the record took the change, and accounts for a refusal itself.
	onResult func(refusal error)
	// again revises a newer version of the record, which a catalogue may have by the time it is saved.
	again reviser
}

// A reviser is called on every core.
type reviser func(*formats.Entry) revision

// applyTo puts the revised record in its entry, which may refuse it.
func (revise reviser) applyTo(e *formats.Entry) revision {
	if err := e.Err(); err != nil {
		return revision{err: err}
	}
	revised := revise(e)
	if revised.changes > 0 {
		revised.err = e.Replace(revised.record)
	}
	return revised
}

// Totals is what a command has changed, or would change.
type Totals struct{ Records, Changes int }

func (t *Totals) add(r revision) {
	t.Records++
	t.Changes += r.changes
}

// abridge spares the decoding of fields that a change to the summaries does not
// need. A library system is sent them all, and a notice names the libraries in them.
func abridge(e *formats.Entry, traits Traits) {
	if !traits.SavesEachRecord && e.Standard().Notice(model.Record{}).IsZero() {
		e.Abridge()
	}
}

// rewrite revises the records of a target, and then gives the notice that their standard asks for.
func (r *Run) rewrite(ctx context.Context, t Target, d Destination, revise reviser) (totals Totals, err error) {
	var notice holdersNotice
	noting := func(e *formats.Entry) revision {
		revised := revise(e)
		if revised.changes > 0 {
			notice.add(e, revised.record)
		}
		if revised.again == nil {
			revised.again = revise
		}
		return revised
	}
	if d.InPlace {
		totals, err = t.rewrite(ctx, d, noting)
	} else {
		totals, err = r.copyRevised(ctx, t, d, noting)
	}
	if err == nil {
		r.giveNotice(&notice)
	}
	return totals, err
}

// errNothingToDo leaves a file alone, with its time and its backup.
var errNothingToDo = errors.New("nothing to do")

// copyRevised copies a target to the output, with some records revised.
func (r *Run) copyRevised(ctx context.Context, t Target, d Destination, revise reviser) (totals Totals, err error) {
	work := func(e *formats.Entry) (revision, bool) {
		revised := revise.applyTo(e)
		revised.record = model.Record{}
		return revised, revised.changes > 0 || revised.err != nil
	}
	use := func(revised revision) error {
		if revised.onResult != nil {
			revised.onResult(revised.err)
		}
		switch {
		case revised.err == nil:
			totals.add(revised)
			return r.print(revised.account)
		case revised.onResult == nil:
			r.Fail(StatusFindings, model.Say("%s; copied unchanged", "%s ; recopiée sans modification", revised.err))
		}
		return ctx.Err()
	}
	writeRecords := formats.Rewrite[revision]
	if d.ChangedOnly {
		writeRecords = formats.RewriteChanged[revision]
	}
	// The input is opened inside, once the output is locked: they may be one file.
	err = r.Write(d, func(w io.Writer) error {
		err := t.Read(ctx, func(reader *formats.Reader) error { return writeRecords(ctx, reader, w, work, use) })
		if err == nil && d.beforeReplacing != nil {
			err = d.beforeReplacing()
		}
		if err == nil && d.InPlace && totals.Records == 0 {
			return errNothingToDo
		}
		return err
	})
	if errors.Is(err, errNothingToDo) {
		err = nil
	}
	return totals, err
}

func (r *Run) print(text string) error {
	if text == "" {
		return nil
	}
	_, err := io.WriteString(r.Console, text)
	return err
}
