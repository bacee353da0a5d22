package main

import (
	"context"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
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
	type shown struct {
		rows   string
		err    error
		caveat model.Message
	}
	return t.Read(ctx, func(r *formats.Reader) error {
		return formats.Each(ctx, r, func(e *formats.Entry) (shown, bool) {
			s := shown{err: e.Err(), caveat: caveatOn(t.Name(), e)}
			if s.err != nil {
				return s, true
			}
			for _, cells := range sheet.Rows(targetOf(e)) {
				s.rows += feed.CSVLine(separator, cells)
			}
			return s, true
		}, func(s shown) error {
			if s.err != nil {
				a.batch.Fail(statusFindings, s.err)
			} else if !s.caveat.IsZero() {
				a.tell(s.caveat)
			}
			return write(s.rows)
		})
	})
}
