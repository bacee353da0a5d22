package tui

import (
	"context"
	"strings"
	"testing"

	"epitome/formats/feed"
)

// readingSheet gives an editor one sheet as the source of any import.
func readingSheet(sheet string) Options {
	return Options{ReadImport: func(ctx context.Context, request ImportRequest) (Import, error) {
		sources := feed.NewImport(request.Options)
		notes, err := sources.Read(ctx, request.Sources[0], strings.NewReader(sheet))
		return Import{Sources: sources, Name: request.Sources[0], Notes: notes, End: func(bool) { sources.Close() }}, err
	}}
}

func TestAnImportAsksForTheColumnsInDoubt(t *testing.T) {
	const sheet = "Ref,Format Description,Remarks\n9780306406157,Paperback,How the tides shape the coasts of Europe.\n"
	const record = "LDR 00000nam a2200000 a 4500\n001 b1\n020 ##$a9780306406157\n245 10$aTides.\n"
	e, _ := openEditor(t, []byte(record), readingSheet(sheet), capable)
	e.input("\x10import\rlist.csv\r\r")
	e.shows(t, "Which column identifies the record?", "› Ref", "9780306406157", "Paperback")
	e.input(enter)
	e.shows(t, "Which column holds the summary?", "› Remarks", "How the tides")
	e.input(enter)
	e.shows(t, "list.csv, row 2", "How the tides")
	e.input(enter)
	e.shows(t, "1 added")
}
