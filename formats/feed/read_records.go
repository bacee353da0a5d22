package feed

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
	row row
	// outcome is set, with its cause, if the record is of no use.
	outcome Outcome
	cause   error
}

// ReadExport adds as a source the records of a catalogue that is read whole, and
// not asked. Credit is the source of a summary that names none.
func (im *Import) ReadExport(ctx context.Context, name, credit string, r io.Reader) error {
	run := &reading{ctx: ctx, im: im, credit: credit}
	im.sources = append(im.sources, &source{})
	err := run.records(name, r, nil)
	return cmp.Or(ctx.Err(), named(name, err))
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
		s := run.im.sourceRecordOf(e)
		s.row.place, s.row.number = name, e.Number()
		s.row.suppliedBy(run.credit)
		return s, true
	}, func(s sourceRecord) error {
		read++
		if s.cause != nil {
			return run.im.reject(s.row, s.outcome, s.cause)
		}
		return run.im.add(s.row)
	})
	switch {
	case err == nil:
		return nil
	case read == 0 && !isFatal(err):
		return unknownKind(err)
	}
	return run.brokeOff(row{place: name, number: read + 1}, read, err)
}

func (im *Import) sourceRecordOf(e *formats.Entry) sourceRecord {
	if err := e.Err(); err != nil {
		return sourceRecord{outcome: Failed, cause: reasonOf(err)}
	}
	standard, record := e.Standard(), e.Brief()
	if len(standard.Abstracts(record)) > 0 {
		record = e.Record()
	}
	s := sourceRecord{row: rowOfRecord(standard, record), outcome: BadKey}
	ids, isbns := idsOf(standard, record), standard.ISBNs(record)
	switch {
	case im.options.Key == ByID && len(ids) == 0:
		s.cause = errRecordHasNoID
	case im.options.Key == ByID:
		s.row.key, s.row.query.ID = strings.TrimSpace(record.ID()), ids[0]
		s.row.otherID = strings.Join(ids[1:], "")
	case len(isbns) == 0:
		s.cause = errRecordHasNoISBN
	default:
		s.row.key, s.row.query.ISBNs, s.cause = isbnsAmong(isbns)
	}
	switch {
	case len(s.row.summaries) == 0:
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

// rowOfRecord has no summary unless some abstract of the record has a text.
func rowOfRecord(standard *model.Standard, record model.Record) row {
	r := row{work: standard.Work(record)}
	hasText := false
	for _, i := range standard.Abstracts(record) {
		f := record.Fields[i]
		s := summary{text: standard.Text(f), source: standard.Source(f), standard: standard, field: f}
		r.summaries = append(r.summaries, s)
		hasText = hasText || s.text != ""
	}
	if !hasText {
		r.summaries = nil
	}
	return r
}

func (r *row) suppliedBy(catalogue string) {
	for i := range r.summaries {
		r.summaries[i].supplier = catalogue
	}
}
