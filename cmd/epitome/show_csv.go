package main

import (
	"context"
	"errors"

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
	for _, name := range files {
		err := a.writeSheet(ctx, name, feed.NewSheet(name, len(files) > 1), separator, write)
		if problem, ok := errors.AsType[*formats.Error](err); ok {
			a.fail(statusUnusable, problem)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// writeSheet reads the file twice, since a row says whether its record has look-alikes.
func (a *app) writeSheet(ctx context.Context, name string, sheet *feed.Sheet, separator rune, write func(string) error) error {
	release, err := a.keepForRereading(ctx, name)
	if err != nil {
		return err
	}
	defer release()
	targetOf := func(e *formats.Entry) feed.Target {
		return feed.Target{Number: e.Number(), Standard: e.Standard(), Record: e.Record()}
	}
	// The second reading meets any error again, after the rows before it.
	_ = a.readFile(ctx, name, func(r *formats.Reader) error {
		return formats.Each(ctx, r, func(e *formats.Entry) (struct{}, bool) {
			sheet.Survey(targetOf(e))
			return struct{}{}, false
		}, nil)
	})
	type shown struct {
		rows   string
		err    error
		caveat model.Message
	}
	return a.readFile(ctx, name, func(r *formats.Reader) error {
		return formats.Each(ctx, r, func(e *formats.Entry) (shown, bool) {
			s := shown{err: e.Err(), caveat: caveatOn(name, e)}
			if s.err != nil {
				return s, true
			}
			for _, cells := range sheet.Rows(targetOf(e)) {
				s.rows += feed.CSVLine(separator, cells)
			}
			return s, true
		}, func(s shown) error {
			if s.err != nil {
				a.fail(statusFindings, s.err)
			} else if !s.caveat.IsZero() {
				a.tell(s.caveat)
			}
			return write(s.rows)
		})
	})
}
