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

var (
	errRecordHasNoSummary = model.Say("the record has no summary", "la notice n'a pas de résumé")
	errRecordHasNoID      = model.Say("the record has no id", "la notice n'a pas d'identifiant")
	errRecordHasNoISBN    = model.Say(
		"the record has no ISBN; --key id goes by 001",
		"la notice n'a pas d'ISBN ; --key id se fonde sur la zone 001")
)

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
	standard, record := e.Standard(), e.Brief()
	if len(standard.Abstracts(record)) > 0 {
		record = e.Record()
	}
	s := sourceRecord{row: RowOfRecord(standard, record), outcome: BadKey}
	ids, isbns := IDsOf(standard, record), standard.ISBNs(record)
	switch {
	case run.options.Key == ByID && len(ids) == 0:
		s.cause = errRecordHasNoID
	case run.options.Key == ByID:
		s.row.Key, s.row.Query.ID = strings.TrimSpace(record.ID()), ids[0]
		s.row.OtherID = strings.Join(ids[1:], "")
	case len(isbns) == 0:
		s.cause = errRecordHasNoISBN
	default:
		s.row.Key, s.row.Query.ISBNs, s.cause = isbnsAmong(isbns)
	}
	switch {
	case len(s.row.Summaries) == 0:
		s.outcome, s.cause = NoText, errRecordHasNoSummary
	case s.cause == nil && !e.Doubt().IsZero():
		s.outcome, s.cause = Failed, unsureReading(e.Doubt())
	}
	return s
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
