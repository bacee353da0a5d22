package main

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui"
)

// reviewImport reads the sources, and opens the editor on their proposals.
func (a *app) reviewImport(ctx context.Context, name string, f importFlags) error {
	f.options.Review = true
	im := feed.NewImport(f.options)
	defer im.Close()
	// The report is opened first, so that a bad name for it stops the run before the review.
	report := destination{output: f.report, dryRun: f.report == "", noBackup: f.noBackup}
	isReviewed := false
	err := a.write(report, func(w io.Writer) error {
		runs, err := a.readSources(ctx, im, f)
		var names []string
		if err == nil {
			names, err = a.toReview(ctx, im, name, len(runs) > 0)
		}
		if err != nil {
			runs.close(false)
			return err
		}
		isOver := false
		edit := editFlags{plain: f.plain, isPiped: slices.Contains(f.from, "-")}
		edit.noBackup = f.noBackup
		edit.review = &tui.Import{
			Sources:        im,
			Name:           strings.Join(f.from, ", "),
			AsksCatalogues: len(runs) > 0,
			End:            func(over bool) { isOver = over },
		}
		err = a.edit(names, edit)
		for _, note := range runs.close(isOver) {
			a.tell(note)
		}
		isReviewed = err == nil
		if err != nil || f.report == "" {
			return err
		}
		return im.WriteReport(w, a.lang)
	})
	if !isReviewed {
		return err
	}
	return cmp.Or(a.accountFor(im), onlyReportFailed(err))
}

var (
	errKohaInEditor = model.Say(
		"a Koha catalogue is a source for “epitome import --review”, not from inside the editor",
		"un catalogue Koha sert de source à « epitome import --review », et non depuis l'éditeur")
	errNotAFile = model.Say("this is not an ordinary file", "ce n'est pas un fichier ordinaire")
)

// openImport reads a source for the editor, on one of its goroutines: it writes nothing on the terminal.
func (a *app) openImport(ctx context.Context, request, file string) (tui.Import, error) {
	f, err := a.parseRequest(request, file)
	if err != nil {
		return tui.Import{}, err
	}
	f.options.Review = true
	im := feed.NewImport(f.options)
	var runs sruRuns
	var notes []model.Message
	for _, name := range f.from {
		var more []model.Message
		switch {
		case a.namesKoha(name):
			err = errKohaInEditor
		case namesCatalogue(name):
			err = a.askSRU(im, &runs, name, file)
		default:
			more, err = readQuietly(ctx, im, name)
		}
		if err != nil {
			runs.close(false)
			im.Close()
			return tui.Import{}, err
		}
		notes = append(notes, more...)
	}
	return tui.Import{
		Sources:        im,
		Name:           strings.Join(f.from, ", "),
		Notes:          append(notes, runs.openings()...),
		AsksCatalogues: len(runs) > 0,
		End: func(over bool) {
			runs.close(over)
			im.Close()
		},
	}, nil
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
	if f.report != "" {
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

func readQuietly(ctx context.Context, im *feed.Import, name string) ([]model.Message, error) {
	path := name
	if rest, isInHome := strings.CutPrefix(name, "~/"); isInHome {
		if home, err := os.UserHomeDir(); err == nil {
			path = filepath.Join(home, rest)
		}
	}
	// A pipe or a terminal could keep the editor from ending.
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		err = errNotAFile
	}
	if err != nil {
		return nil, &formats.Error{File: name, Cause: err}
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, &formats.Error{File: name, Cause: err}
	}
	defer closeInput(file)
	return im.Read(ctx, name, io.NewSectionReader(file, 0, info.Size()))
}
