package main

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"epitome/cmd/epitome/internal/batch"
	"epitome/tui"
)

// reviewImport reads the sources, and opens the editor on their proposals.
func (a *app) reviewImport(ctx context.Context, f importFlags) error {
	f.options.Review = true
	im := a.batch.NewImport(f.options, false)
	isOver := false
	defer func() { im.End(isOver) }()
	done, err := im.Review(ctx, f.ImportJob, func(names []string) error {
		edit := editFlags{plain: f.plain, isPiped: slices.Contains(f.From, "-")}
		edit.NoBackup = f.NoBackup
		edit.review = new(forEditor(im, f.From, func(over bool) { isOver = over }))
		return a.edit(names, edit)
	})
	if !done.IsApplied {
		return err
	}
	return cmp.Or(a.accountFor(im.Import), onlyReportFailed(err))
}

func forEditor(im *batch.Import, from []string, end func(isOver bool)) tui.Import {
	return tui.Import{
		Sources:        im.Import,
		Name:           strings.Join(from, ", "),
		Notes:          im.Notes,
		AsksCatalogues: im.AsksCatalogues(),
		End:            end,
	}
}

// readImport reads sources for the editor, on one of its goroutines: it writes nothing on the terminal.
func (a *app) readImport(ctx context.Context, request tui.ImportRequest) (tui.Import, error) {
	request.Options.Review = true
	im := a.batch.NewImport(a.feedOptions(request.Options), true)
	if err := im.ReadSources(ctx, request.Sources); err != nil {
		im.End(false)
		return tui.Import{}, err
	}
	return forEditor(im, request.Sources, im.End), nil
}
