package batch

import (
	"context"

	"epitome/formats"
	"epitome/model"
)

// Strip removes the summaries of a target, or those of one source. Account describes a record's loss, for a dry run.
func (r *Run) Strip(
	ctx context.Context, t Target, d Destination, source string, account func(*formats.Entry, model.Record) string,
) (Totals, error) {
	traits := t.Traits()
	return r.rewrite(ctx, t, d, func(e *formats.Entry) revision {
		if !e.MayHaveAbstract() {
			return revision{}
		}
		abridge(e, traits)
		record, removed := e.Standard().Strip(e.Record(), source)
		revised := revision{record: record, changes: len(removed)}
		if len(removed) > 0 && d.DryRun {
			revised.account = account(e, record)
		}
		return revised
	})
}
