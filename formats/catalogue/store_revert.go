package catalogue

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"os"
	"slices"
	"strings"

	"epitome/formats"
	"epitome/formats/internal/journal"
	"epitome/formats/internal/merge"
	"epitome/formats/internal/system"
	"epitome/model"
)

// Journal is what one run sent to a catalogue.
type Journal struct {
	// Catalogue is its name in the settings, and Path what to give [Open].
	Catalogue, Path string

	address string
	// keys are in the order of their first write.
	keys   []string
	writes map[string][]journal.Write
}

// ReadJournal reads a journal of this or any earlier release.
func ReadJournal(name string) (*Journal, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, &formats.Error{File: name, Cause: err}
	}
	defer func() { _ = file.Close() }() // it was only read
	header, writes, err := journal.Read(file)
	if err != nil {
		return nil, &formats.Error{File: name, Cause: err}
	}
	j := &Journal{
		Catalogue: header.Catalogue,
		Path:      header.Table,
		address:   header.Address,
		writes:    map[string][]journal.Write{},
	}
	for _, write := range writes {
		if j.writes[write.Key] == nil {
			j.keys = append(j.keys, write.Key)
		}
		j.writes[write.Key] = append(j.writes[write.Key], write)
	}
	return j, nil
}

// Len returns the number of records.
func (j *Journal) Len() int { return len(j.keys) }

// A Reversal is what it takes to give a record back its earlier summaries, and what a save cost it.
type Reversal struct {
	// Change has the same Base and Mine if there is nothing to do, or nothing can be done.
	formats.Change
	Title string
	// Left says why some or all of the run's work on the record stays.
	Left error
}

var (
	errChangedSince = model.Say("its summaries have been changed since", "ses résumés ont été modifiés depuis")
	errOnItsWay     = model.Say(
		"its save was never confirmed, and may still arrive; revert again in ten minutes",
		"son enregistrement n'a jamais été confirmé, et peut encore arriver ; relancez dans dix minutes")
	errDeletedSince = model.Say("it has been deleted since", "elle a été supprimée depuis")
)

func elsewhere(then, now string) error {
	return model.Say(
		"the journal is for %s, but the settings now point to %s",
		"le journal concerne %s, mais les réglages mènent maintenant à %s", model.Visible(then), now)
}

// Reversals reads each record of a journal as it now is. It writes nothing, and ends at an error.
func (s *Store) Reversals(ctx context.Context, j *Journal) iter.Seq2[Reversal, error] {
	return func(yield func(Reversal, error) bool) {
		if j.address != s.Address() {
			yield(Reversal{}, s.failure("", elsewhere(j.address, s.Address())))
			return
		}
		for _, key := range j.keys {
			writes := j.writes[key]
			reversal := Reversal{Change: formats.Change{Key: key}, Title: writes[0].Title}
			current, err := s.read(ctx, key)
			switch {
			case ctx.Err() != nil:
				yield(Reversal{}, ctx.Err())
				return
			case system.ReachOf(err) != system.OfRecord:
				yield(Reversal{}, s.failure("", err))
				return
			case errors.Is(err, formats.ErrNoRecord):
				reversal.Left = errDeletedSince
			case err != nil:
				reversal.Left = err
			default:
				reversal.Base = current.entry.Record()
				reversal.Mine, reversal.Left = s.reverse(current.entry, writes)
			}
			if !yield(reversal, nil) {
				return
			}
		}
	}
}

// reverse returns a record without the writes to it, unless it has become another work.
func (s *Store) reverse(current *formats.Entry, writes []journal.Write) (model.Record, error) {
	last, standard := writes[len(writes)-1], current.Standard()
	if s.standard == nil && last.Lost != nil {
		standard = model.Detect(last.Record) // what is left of the record may not tell
	}
	earlier, left := s.takeBack(standard, current.Record(), writes)
	then := standard.Work(last.Record)
	then.Title = cmp.Or(then.Title, last.Title)
	if why := merge.DoubtUnderKey(then, standard.Work(earlier)); !why.IsZero() {
		return current.Record(), anotherWork(why)
	}
	return earlier, left
}

// takeBack undoes the writes to one record, from the last, as far as nobody else has been there.
func (s *Store) takeBack(standard *model.Standard, record model.Record, writes []journal.Write) (model.Record, error) {
	var left error
	for i, write := range slices.Backward(writes) {
		stored := merge.WithTags(record.Fields, tagsOf(write))
		switch {
		case write.Lost != nil:
			var rewritten []model.Field
			if record, rewritten = s.unharmed(standard, record, write, writes[:i]); rewritten != nil {
				left = cmp.Or(left, writtenSince(rewritten))
			}
		case slices.EqualFunc(stored, write.Before, model.Field.Equal): // it has not arrived, or was taken back
			if i == len(writes)-1 && !write.IsChecked && s.now().Sub(write.Time) < longestDelay {
				left = errOnItsWay
			}
		case s.keptAs(standard, stored, write.After):
			record = restore(record, stored, write)
			if gone := s.gone(standard, write.Record.Fields, record.Fields); gone != nil && !write.IsChecked {
				left = cmp.Or(left, goneSince(gone))
			}
		case s.keptAs(standard, stored, write.Before): // taken back already, and respelled by the system
		case !s.wasBefore(standard, record, writes[:i], tagsOf(write)):
			left = cmp.Or[error](left, errChangedSince)
			return s.repairAll(standard, record, writes[:i]), left
		}
	}
	return record, left
}

// repairAll brings back lost fields even though the summaries have to stay.
func (s *Store) repairAll(standard *model.Standard, record model.Record, writes []journal.Write) model.Record {
	written := writtenBy(writes)
	for _, write := range slices.Backward(writes) {
		record, _ = s.repair(standard, record, write, written) // the record is listed already
	}
	return record
}

func writtenSince(fields []model.Field) error {
	return model.Say(
		"the save damaged its %s, but someone has edited that field since; the journal has the earlier one",
		"sa zone %s a été réécrite depuis que l'enregistrement l'a abîmée ; le journal contient l'ancienne",
		model.Visible(strings.Join(tagsIn(fields), ", ")))
}

func goneSince(fields []model.Field) error {
	return model.Say(
		"its %s is missing: either an unchecked save lost it, or someone deleted it; the journal has the field",
		"sa zone %s a disparu : soit un enregistrement non vérifié l'a perdue, soit quelqu'un l'a supprimée ; "+
			"le journal contient la zone",
		model.Visible(strings.Join(tagsIn(fields), ", ")))
}

// wasBefore reports whether the fields with some tags are as one of the writes found them.
func (s *Store) wasBefore(standard *model.Standard, record model.Record, writes []journal.Write, tags []string) bool {
	return slices.ContainsFunc(writes, func(write journal.Write) bool {
		concerned := slices.ContainsFunc(tagsOf(write), func(tag string) bool { return slices.Contains(tags, tag) })
		return concerned && s.keptAs(standard, merge.WithTags(record.Fields, tagsOf(write)), write.Before)
	})
}

// restore puts the earlier fields in their very places if the rest of the
// record still has its shape, and otherwise leaves the places to the merge.
func restore(record model.Record, stored []model.Field, write journal.Write) model.Record {
	touched := tagsOf(write)
	isTouched := func(f model.Field) bool { return slices.Contains(touched, f.Tag) }
	others := slices.DeleteFunc(slices.Clone(record.Fields), isTouched)
	earlier := write.Before
	var fields []model.Field
	for _, tag := range write.Tags {
		source := &others
		if slices.Contains(touched, tag) {
			source = &earlier
		}
		if len(*source) > 0 && (*source)[0].Tag == tag {
			fields = append(fields, (*source)[0])
			*source = (*source)[1:]
		}
	}
	if len(others)+len(earlier) > 0 {
		record, _ = merge.Fields(stored, write.Before, record, merge.Mine) // stored is in the record: no conflict
		return record
	}
	record.Fields = fields
	return record
}
