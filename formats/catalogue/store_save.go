package catalogue

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"slices"

	"epitome/formats"
	"epitome/formats/internal/journal"
	"epitome/formats/internal/merge"
	"epitome/formats/internal/safefile"
	"epitome/formats/internal/system"
	"epitome/model"
)

var errOwnBody = model.Say(
	"the record would not read back the same, so it was not sent",
	"la notice ne se relirait pas à l'identique, et n'a pas été envoyée")

func blanked(name string) error {
	return &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"the record came back from %s without its title, so the request was damaged on the way; "+
			"its fields are in the journal, and nothing more was sent",
		"la notice est revenue de %s sans son titre, la requête ayant été altérée en chemin ; "+
			"ses zones sont dans le journal, et rien d'autre n'a été envoyé", name)}
}

// unconfirmed keeps the cause in the chain, where its reach is looked for.
func unconfirmed(cause error) error {
	if errors.Is(cause, context.Canceled) {
		cause = errStopped
	}
	return tagged{tag: errors.Join(formats.ErrUnconfirmed, cause), reason: model.Say(
		"the record was sent but could not be read back (%s); saving again will find out",
		"la notice a été envoyée mais n'a pas pu être relue (%s) ; enregistrer à nouveau permettra de savoir",
		cause)}
}

func noJournal(cause error) error {
	return &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"nothing is sent without a journal of the earlier summaries, and it cannot be written: %s",
		"rien n'est envoyé sans journal des résumés antérieurs, et il ne peut pas être écrit : %s",
		safefile.Explain(cause))}
}

// A save is one change on its way to a system, which may have no check of version and
// may answer 200 without keeping the edit.
type save struct {
	store  *Store
	change formats.Change
}

func (s save) run(ctx context.Context) formats.Result {
	for attempt := 0; ; attempt++ {
		result := s.attempt(ctx)

		failure, retry := errors.AsType[unwritten](result.Err)
		if !retry {
			return result
		}
		if !s.store.system.Wait(ctx, attempt, failure.cause) {
			return refused(failure.cause)
		}
	}
}

// unwritten is a write that failed, and that the answer or a read has shown not to have happened.
type unwritten struct{ cause *system.Error }

func (u unwritten) Error() string { return u.cause.Error() }

func (s save) attempt(ctx context.Context) formats.Result {
	theirs, err := s.store.read(ctx, s.change.Key)
	if err != nil {
		return refused(err)
	}
	current := theirs.entry.Record()
	if err := theirs.entry.Err(); err != nil {
		return refused(formats.ReasonOf(err))
	}
	standard := theirs.entry.Standard()
	if why := merge.DoubtUnderKey(standard.Work(s.change.Base), standard.Work(current)); !why.IsZero() {
		return refused(anotherWork(why))
	}
	merged, conflicts := s.merge(current)
	if len(conflicts) > 0 {
		return formats.Result{Outcome: formats.InConflict, Entry: theirs.entry}
	}
	write := writeOf(s.change.Key, theirs.entry, merged)
	if len(write.Before)+len(write.After) == 0 {
		return s.saved(theirs)
	}
	body, err := s.body(ctx, theirs, merged)
	if err != nil {
		return refused(err)
	}
	if err := s.store.journal.Add(write); err != nil {
		return refused(noJournal(err))
	}
	patient, cancel := withGrace(ctx)
	defer cancel()
	return s.send(patient, theirs, write, body)
}

// ownBase returns an earlier write of ours if that turns out to have arrived,
// since it would otherwise pass for a colleague's.
func (s save) ownBase(current model.Record) model.Record {
	base := s.change.Base
	for _, sent := range slices.Backward(s.store.unconfirmed[s.change.Key]) {
		if len(model.Diff(sent.Base, base)) > 0 || len(model.Diff(base, sent.Mine)) == 0 {
			continue
		}
		earlier := s.store.asStored(base, sent.Mine)
		again, conflicts := formats.Merge(base, earlier, current)
		if len(conflicts) == 0 && len(model.Diff(again, current)) == 0 {
			return earlier
		}
	}
	return base
}

func (s save) remember() {
	s.store.unconfirmed[s.change.Key] = append(s.store.unconfirmed[s.change.Key], s.change)
}

// merge leaves the fields where the person put them, if nobody else has saved.
func (s save) merge(current model.Record) (model.Record, []formats.Conflict) {
	base, mine := s.ownBase(current), s.store.asStored(s.change.Base, s.change.Mine)
	if len(model.Diff(base, current)) == 0 {
		current.Fields = mine.Fields
		return current, nil
	}
	return formats.Merge(base, mine, current)
}

// writeOf describes what merged changes in a record.
func writeOf(key string, entry *formats.Entry, merged model.Record) journal.Write {
	current := entry.Record()
	touched := merge.TouchedTags(model.Diff(current, merged))
	write := journal.Write{
		Key:    key,
		Record: current,
		Title:  entry.Standard().Title(current),
		Before: merge.WithTags(current.Fields, touched),
		After:  merge.WithTags(merged.Fields, touched),
	}
	for _, f := range current.Fields {
		write.Tags = append(write.Tags, f.Tag)
	}
	return write
}

// body splices the edit into the system's own document. It is read back by two
// parsers, since some servers blank a record that they cannot parse.
func (s save) body(ctx context.Context, theirs version, merged model.Record) ([]byte, error) {
	reader, err := s.store.readerOf(theirs.Record)
	if err != nil {
		return nil, formats.ReasonOf(err)
	}
	var body bytes.Buffer
	replace := func(e *formats.Entry) (error, bool) { return e.Replace(merged), true }
	if err := formats.Rewrite(ctx, reader, &body, replace, func(err error) error { return err }); err != nil {
		return nil, formats.ReasonOf(err)
	}
	var root struct{ XMLName xml.Name }
	record := theirs.Record
	record.XML = body.Bytes()
	own, err := s.store.parse(record)
	if err != nil || own.entry.Damage() != nil || xml.Unmarshal(body.Bytes(), &root) != nil {
		return nil, errOwnBody
	}
	if !slices.EqualFunc(own.entry.Record().Fields, merged.Fields, merge.Same) {
		return nil, errOwnBody
	}
	return body.Bytes(), nil
}

// send believes what it reads back, and nothing else.
func (s save) send(ctx context.Context, theirs version, write journal.Write, body []byte) formats.Result {
	putErr := s.store.system.Put(ctx, theirs.Record, body)
	failure, _ := errors.AsType[*system.Error](putErr)
	if failure != nil && failure.Declined() {
		s.void()
		return refused(unwritten{cause: failure})
	}
	back, err := s.store.read(ctx, s.change.Key)
	if err != nil {
		s.remember()
		return refused(unconfirmed(err))
	}
	if write.Title != "" && theirs.entry.Standard().Title(back.entry.Record()) == "" {
		return s.blanked(theirs, back)
	}
	stored := merge.WithTags(back.entry.Record().Fields, tagsOf(write))
	untouched := slices.EqualFunc(stored, write.Before, model.Field.Equal)
	switch {
	case untouched && putErr == nil:
		s.void()
		return refused(s.store.about.Dropped)
	case untouched && failure != nil:
		// The server may yet act on a request that timed out, so the journal keeps it.
		s.remember()
		return refused(unwritten{cause: failure})
	case !untouched && s.store.keptAs(theirs.entry.Standard(), stored, write.After):
		return s.saved(back)
	case failure != nil:
		// Someone else has written: the next attempt merges with them.
		return refused(unwritten{cause: failure})
	}
	return refused(s.store.about.Altered)
}

// blanked puts every field that the record has lost in the journal, in place of the edit.
func (s save) blanked(theirs, back version) formats.Result {
	var tagsLeft []string
	for _, f := range back.entry.Record().Fields {
		tagsLeft = append(tagsLeft, f.Tag)
	}
	remains := model.Record{Fields: merge.WithTags(theirs.entry.Record().Fields, tagsLeft)}
	s.void()
	if err := s.store.journal.Add(writeOf(s.change.Key, theirs.entry, remains)); err != nil {
		return refused(noJournal(err))
	}
	return refused(blanked(s.store.kind.Name))
}

func (s save) saved(back version) formats.Result {
	delete(s.store.unconfirmed, s.change.Key)
	return formats.Result{Outcome: formats.Saved, Entry: back.entry}
}

// void may fail: a revert then finds the record unchanged, and leaves it.
func (s save) void() { _ = s.store.journal.Void(s.change.Key) }

func tagsOf(write journal.Write) []string {
	return merge.TouchedTags([]model.Edit{{Old: write.Before, New: write.After}})
}

func anotherWork(why model.Message) error {
	return model.Say(
		"the record may now describe another work: %s",
		"la notice décrit peut-être maintenant un autre document : %s", why)
}
