package main

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats/feed"
	"epitome/model"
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

// openImport reads a source for the editor, on one of its goroutines: it writes nothing on the terminal.
func (a *app) openImport(ctx context.Context, request, file string) (tui.Import, error) {
	f, err := a.parseRequest(request, file)
	if err != nil {
		return tui.Import{}, err
	}
	f.options.Review = true
	im := a.batch.NewImport(f.options, true)
	if err := im.ReadSources(ctx, f.From); err != nil {
		im.End(false)
		return tui.Import{}, err
	}
	return forEditor(im, f.From, im.End), nil
}

var errReportInEditor = model.Say(
	"for a report, use “epitome import --review --report”",
	"pour un rapport, utilisez « epitome import --review --report »")

// parseRequest reads a source followed by flags. Each value runs to the next flag, so that none needs quotes.
func (a *app) parseRequest(request, file string) (importFlags, error) {
	var arguments []string
	for part := range strings.SplitSeq("from "+request, " --") {
		name, value, _ := strings.Cut(strings.TrimSpace(part), " ")
		if strings.Contains(name, "=") {
			name, value, _ = strings.Cut(part, "=")
		}
		arguments = append(arguments, "--"+name+"="+unquoted(strings.TrimSpace(value)))
	}
	f := importFlags{existing: string(feed.Keep)}
	cmd := &cobra.Command{}
	a.addImportFlags(cmd, &f)
	cmd.Flags().SetOutput(io.Discard)
	if err := cmd.Flags().Parse(arguments); err != nil {
		return f, explainFlagError(cmd, err)
	}
	if f.Report != "" {
		return f, errReportInEditor
	}
	a.completeImport(&f, file)
	return f, nil
}

// unquoted drops the quotes that a terminal puts around the path of a file dragged into it.
func unquoted(value string) string {
	for _, quote := range []string{`"`, "'"} {
		if len(value) > 1 && strings.HasPrefix(value, quote) && strings.HasSuffix(value, quote) {
			return value[1 : len(value)-1]
		}
	}
	return value
}
