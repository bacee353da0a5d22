package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"epitome/formats"
	"epitome/model"
)

// destination holds the flags that say where fix and strip write.
type destination struct {
	output                    string
	dryRun, inPlace, noBackup bool
	// changedOnly leaves out the records that were not changed.
	changedOnly bool
	// yes saves to a catalogue without asking.
	yes bool
	// beforeReplacing, if set, runs once every record is settled. Its error leaves the file as it was.
	beforeReplacing func() error
}

func (a *app) addOutputFlags(cmd *cobra.Command, d *destination, usage string) {
	cmd.Flags().StringVarP(&d.output, "output", "o", "", usage)
	cmd.Flags().BoolVar(&d.noBackup, "no-backup", false, a.say(
		"do not keep a replaced file as FILE~",
		"ne pas conserver un fichier remplacé sous FICHIER~"))
}

func (a *app) addDestinationFlags(cmd *cobra.Command, d *destination) {
	a.addOutputFlags(cmd, d, a.say(
		"write the result to `OUT`; - is standard output",
		"écrire le résultat dans `SORTIE` ; - est la sortie standard"))
	cmd.Flags().BoolVar(&d.dryRun, "dry-run", false, a.say(
		"show each change and write nothing",
		"montrer chaque modification sans rien écrire"))
	cmd.Flags().BoolVar(&d.inPlace, "in-place", false, a.say(
		"replace the file itself",
		"remplacer le fichier lui-même"))
	a.addYesFlag(cmd, &d.yes)
	cmd.Flags().BoolVar(&d.changedOnly, "changed-only", false, a.say(
		"with -o, write only the records that changed, to load them back",
		"avec -o, n'écrire que les notices modifiées, pour les recharger"))
}

func (d *destination) resolve(cmd *cobra.Command, input string) error {
	given := 0
	for _, set := range []bool{d.dryRun, d.inPlace, d.output != ""} {
		if set {
			given++
		}
	}
	switch {
	case given != 1:
		return wrongCall(cmd,
			"give exactly one of --dry-run, -o OUT and --in-place",
			"indiquez une seule des options --dry-run, -o SORTIE et --in-place")
	case d.changedOnly && (d.inPlace || isOneFile(input, d.output)):
		return wrongCall(cmd,
			"--changed-only would drop the other records of the input; give -o another file",
			"--changed-only ferait perdre les autres notices du fichier lu ; indiquez un autre fichier après -o")
	case d.inPlace && input == "-":
		return wrongCall(cmd,
			"standard input cannot be changed in place; use -o -",
			"l'entrée standard ne peut pas être modifiée sur place ; utilisez -o -")
	case d.inPlace:
		d.output = input
	}
	return nil
}

// write gives produce the output: nothing, standard output, or a file that is replaced safely.
func (a *app) write(d destination, produce func(io.Writer) error) error {
	switch {
	case a.sruAt(d.output) != nil:
		return &formats.Error{File: d.output, Cause: errSRUIsReadOnly}
	case a.namesKoha(d.output):
		return &formats.Error{File: d.output, Cause: errKohaIsNoOutput}
	case d.dryRun:
		return produce(io.Discard)
	case d.output == "" || d.output == "-":
		return produce(a.console)
	}
	return formats.WriteFileFrom(a.isInput, d.output, !d.noBackup, produce)
}

// A revision is what a command makes of one record.
type revision struct {
	record model.Record
	// changes counts fixes or removed fields; with none the record is copied.
	changes int
	// account describes them, for a dry run.
	account string
	err     error
	// settle, if set, learns whether the record took the change, and accounts for a refusal itself.
	settle func(refusal error)
}

// abridge spares the decoding of fields that a change to the abstracts does not
// need. A catalogue is sent them all, and a notice names the libraries in them.
func abridge(e *formats.Entry, isInCatalogue bool) {
	if !isInCatalogue && e.Standard().Notice(model.Record{}).IsZero() {
		e.Abridge()
	}
}

// errNothingToDo leaves a file alone, with its time and its backup.
var errNothingToDo = errors.New("nothing to do")

// rewrite copies a file with some records revised, and counts them and their changes.
func (a *app) rewrite(
	ctx context.Context, name string, d destination, revise func(*formats.Entry) revision,
) (revised, changes int, err error) {
	if d.inPlace && a.namesKoha(name) {
		return a.rewriteKoha(ctx, name, d, revise)
	}
	work := func(e *formats.Entry) (revision, bool) {
		if err := e.Err(); err != nil {
			return revision{err: err}, true
		}
		r := revise(e)
		if r.changes > 0 {
			r.err = e.Replace(r.record)
		}
		r.record = model.Record{}
		return r, r.changes > 0 || r.err != nil
	}
	use := func(r revision) error {
		if r.settle != nil {
			r.settle(r.err)
			if r.err != nil {
				return ctx.Err()
			}
		}
		if r.err == nil {
			revised, changes = revised+1, changes+r.changes
			return a.console.print(r.account)
		}
		a.fail(statusFindings, model.Say("%s; copied unchanged", "%s ; recopiée sans modification", r.err))
		return nil
	}
	writeRecords := formats.Rewrite[revision]
	if d.changedOnly {
		writeRecords = formats.RewriteChanged[revision]
	}
	// The input is opened inside, once the output is locked: they may be one file.
	err = a.write(d, func(w io.Writer) error {
		err := a.readFile(ctx, name, func(r *formats.Reader) error { return writeRecords(ctx, r, w, work, use) })
		if err == nil && d.beforeReplacing != nil {
			err = d.beforeReplacing()
		}
		if err == nil && d.inPlace && revised == 0 {
			return errNothingToDo
		}
		return err
	})
	if errors.Is(err, errNothingToDo) {
		err = nil
	}
	return revised, changes, err
}

// conclude says what a rewrite did, or would do.
func (a *app) conclude(d destination, what model.Message, revised int) {
	switch {
	case d.dryRun:
		a.tell(model.Say(
			"dry run: %s in %s; nothing was written",
			"simulation : %s dans %s ; rien n'a été écrit", what, records(revised)))
	case d.inPlace && revised == 0 && a.status != statusDone && a.namesKoha(d.output):
		a.tell(model.Say("no record was saved", "aucune notice n'a été enregistrée"))
	case d.inPlace && revised == 0:
		a.tell(model.Say("nothing to change; %s is untouched", "rien à modifier ; %s est intact", d.output))
	case d.changedOnly && revised == 0:
		a.tell(model.Say(
			"nothing to change; the output holds no record",
			"rien à modifier ; la sortie ne contient aucune notice"))
	case d.changedOnly:
		a.tell(model.Say(
			"%s in %s; no other record was written",
			"%s dans %s ; aucune autre notice n'a été écrite", what, records(revised)))
	default:
		a.tell(model.Say("%s in %s", "%s dans %s", what, records(revised)))
	}
}
