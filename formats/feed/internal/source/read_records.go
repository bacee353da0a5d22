package source

import (
	"cmp"
	"context"
	"io"
	"strings"

	"epitome/formats"
	"epitome/formats/internal/charset"
	"epitome/model"
)

var errRecordHasNoSummary = model.Say("the record has no summary", "la notice n'a pas de résumé")

func recordHasNoKey(key Key) error {
	if key == ByID {
		return model.Say("the record has no id", "la notice n'a pas d'identifiant")
	}
	return model.Say(
		"the record has no %s; to match by 001, use --key id",
		"notice sans %s ; pour rapprocher par la zone 001, utilisez --key id", NamesOf(key.Kinds()...))
}

func (run *reading) records(name string, in io.Reader, set *charset.Set) error {
	var options formats.Options
	if set != nil {
		options.Charset = set.ID()
	}
	reader, err := formats.NewReader(in, name, options)
	if err != nil {
		return err
	}
	read := 0
	err = formats.Each(run.ctx, reader, func(e *formats.Entry) (Row, bool) {
		r := run.rowOfEntry(e)
		r.Place, r.Number = name, e.Number()
		r.SuppliedBy(run.credit)
		return r, true
	}, func(r Row) error {
		read++
		return run.add(r)
	})
	switch {
	case err == nil:
		return nil
	case read == 0 && !isFatal(err):
		return unknownKind(err)
	}
	return run.brokeOff(Row{Place: name, Number: read + 1}, read, err)
}

func (run *reading) rowOfEntry(e *formats.Entry) Row {
	if err := e.Err(); err != nil {
		return Row{}.Flawed(Failed, formats.ReasonOf(err))
	}
	standard, record := e.Standard(), e.WithKeys()
	if len(standard.Abstracts(record)) > 0 {
		record = e.Record()
	}
	r := RowOfRecord(standard, record)
	keyErr := r.takeKeysOf(standard, record, run.options.Key)
	switch {
	case len(r.Summaries) == 0:
		return r.Flawed(NoText, errRecordHasNoSummary)
	case keyErr != nil:
		return r.Flawed(BadKey, keyErr)
	case !e.Doubt().IsZero():
		return r.Flawed(Failed, unsureReading(e.Doubt()))
	}
	return r
}

// takeKeysOf gives a row the keys of its record, or says why there are none.
func (r *Row) takeKeysOf(standard *model.Standard, record model.Record, key Key) error {
	own, ofOtherEditions := NumbersOf(standard, record, key.Kinds())
	var isbnErr error
	if written := standard.ISBNs(record); len(written) > 0 && key.allows(ByISBN) {
		r.Key, _, isbnErr = isbnsAmong(written)
	}
	if len(own) == 0 {
		return cmp.Or(isbnErr, recordHasNoKey(key))
	}
	r.Query, r.OtherISBNs = QueryOf(own...), QueryOf(ofOtherEditions...).ISBNs
	switch {
	case key == ByID:
		r.Key = strings.TrimSpace(record.ID())
		if len(own) > 1 {
			r.OtherID = own[1].Text
		}
	case r.Key == "" || isbnErr != nil:
		r.Key = own[0].Text
	}
	return nil
}

func unsureReading(why model.Message) error {
	return model.Say(
		"the source's record may be misread (for its character set, use --from-charset): %s",
		"la notice source est peut-être mal lue (pour son jeu de caractères, voir --from-charset) : %s", why)
}

// RowOfRecord has no summary unless some abstract of the record has a text.
func RowOfRecord(standard *model.Standard, record model.Record) Row {
	r := Row{Work: standard.Work(record)}
	hasText := false
	for _, i := range standard.Abstracts(record) {
		f := record.Fields[i]
		s := Summary{Text: standard.Text(f), Source: standard.Source(f), Standard: standard, Field: f}
		s.Mark = standard.MarkOf(record, i)
		r.Summaries = append(r.Summaries, s)
		hasText = hasText || s.Text != ""
	}
	if !hasText {
		r.Summaries = nil
	}
	return r
}

// ReadExport gives add the records of a catalogue. Credit is the source of a summary that names none.
func ReadExport(ctx context.Context, name, credit string, r io.Reader, key Key, add func(Row) error) error {
	run := &reading{ctx: ctx, options: Options{Key: key}, add: add, credit: credit}
	err := run.records(name, r, nil)
	return cmp.Or(ctx.Err(), named(name, err))
}
