package main

import (
	"context"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/formats/feed"
)

// showCSV writes the sheet that import takes back.
func (a *app) showCSV(ctx context.Context, files []string, separator rune) error {
	opening := byteOrderMark + feed.CSVLine(separator, new(feed.Sheet).Header())
	write := func(rows string) error {
		text := opening + rows
		opening = ""
		return a.console.print(text)
	}
	return a.batch.Each(files, func(t batch.Target) error {
		return a.writeSheet(ctx, t, feed.NewSheet(t.Name(), len(files) > 1), separator, write)
	})
}

// writeSheet reads the file twice, since a row says whether its record has look-alikes.
func (a *app) writeSheet(
	ctx context.Context, t batch.Target, sheet *feed.Sheet, separator rune, write func(string) error,
) error {
	t, release, err := t.Kept(ctx)
	if err != nil {
		return err
	}
	defer release()
	targetOf := func(e *formats.Entry) feed.Target {
		return feed.Target{Number: e.Number(), Standard: e.Standard(), Record: e.Record()}
	}
	// The second reading meets any error again, after the rows before it.
	_ = batch.Visit(ctx, t, func(e *formats.Entry) { sheet.Survey(targetOf(e)) })
	rowsOf := func(e *formats.Entry) (rows string) {
		if e.Err() != nil {
			return ""
		}
		for _, cells := range sheet.Rows(targetOf(e)) {
			rows += feed.CSVLine(separator, cells)
		}
		return rows
	}
	return t.Read(ctx, func(r *formats.Reader) error { return a.showEach(ctx, t.Name(), r, rowsOf, write) })
}
