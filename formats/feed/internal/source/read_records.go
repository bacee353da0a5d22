package source

import (
	"cmp"
	"context"
	"io"
	"slices"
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

// A sourceRecord is a record of a source on its way from the workers.
type sourceRecord struct {
	row Row
	// outcome is set, with its cause, if the record is of no use.
	outcome Outcome
	cause   error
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
	err = formats.Each(run.ctx, reader, func(e *formats.Entry) (sourceRecord, bool) {
		s := run.sourceRecordOf(e)
		s.row.Place, s.row.Number = name, e.Number()
		s.row.SuppliedBy(run.credit)
		return s, true
	}, func(s sourceRecord) error {
		read++
		if s.cause != nil {
			return run.reject(s.row, s.outcome, s.cause)
		}
		return run.add(s.row)
	})
	switch {
	case err == nil:
		return nil
	case read == 0 && !isFatal(err):
		return unknownKind(err)
	}
	return run.brokeOff(Row{Place: name, Number: read + 1}, read, err)
}

func (run *reading) sourceRecordOf(e *formats.Entry) sourceRecord {
	if err := e.Err(); err != nil {
		return sourceRecord{outcome: Failed, cause: formats.ReasonOf(err)}
	}
	standard, record := e.Standard(), e.WithKeys()
	if len(standard.Abstracts(record)) > 0 {
		record = e.Record()
	}
	s := sourceRecord{row: RowOfRecord(standard, record), outcome: BadKey}
	s.cause = s.row.takeKeysOf(standard, record, run.options.Key)
	switch {
	case len(s.row.Summaries) == 0:
		s.outcome, s.cause = NoText, errRecordHasNoSummary
	case s.cause == nil && !e.Doubt().IsZero():
		s.outcome, s.cause = Failed, unsureReading(e.Doubt())
	}
	return s
}

// takeKeysOf gives a row the keys of its record, or says why there are none.
func (r *Row) takeKeysOf(standard *model.Standard, record model.Record, key Key) error {
	own, ofOtherEditions := NumbersOf(standard, record, key.Kinds())
	var isbnErr error
	if written := standard.ISBNs(record); len(written) > 0 && slices.Contains(key.Kinds(), ByISBN) {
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
