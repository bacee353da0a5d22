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

func noJournal(cause error) error {
	return &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"nothing was sent, because the journal that keeps the earlier summaries cannot be written: %s",
		"rien n'a été envoyé, car le journal qui garde les anciens résumés ne peut pas être écrit : %s",
		safefile.Explain(cause))}
}

// A save is one change on its way to a system, which may have no check of version and
// may answer 200 without keeping the edit.
type save struct {
	store  *Store
	change formats.Change
	// decide, if not nil, takes the decision again on a newer version.
	decide func(*formats.Entry) (model.Record, error)
}

func (s *save) run(ctx context.Context) formats.Result {
	s.store.saving.Lock()
	defer s.store.saving.Unlock()
	result := s.persist(ctx)
	if result.Outcome == formats.Refused && s.store.unconfirmed[s.change.Key].isOpen() {
		result.Err = tagged{reason: model.Explain(result.Err), tag: errors.Join(formats.ErrUnconfirmed, result.Err)}
	}
	return result
}

func (s *save) persist(ctx context.Context) formats.Result {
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

func (s *save) attempt(ctx context.Context) formats.Result {
	warned := s.store.Warnings([]string{s.change.Key})
	theirs, err := s.store.read(ctx, s.change.Key)
	if err != nil {
		return refused(err)
	}
	if !theirs.Warning.IsZero() && !slices.Contains(warned, theirs.Warning) {
		return refused(notWarned(theirs.Warning))
	}
	if err := s.noticeArrival(theirs); err != nil {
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
	merged, err := s.merge(theirs)
	if errors.Is(err, errConflict) {
		return formats.Result{Outcome: formats.InConflict, Entry: theirs.entry}
	}
	if err != nil {
		return refused(err)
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
	return s.send(patient, theirs, sending{change: s.change, write: write, record: merged}, body)
}

var errConflict = errors.New("in conflict")

// merge leaves the fields where the person put them, if nobody else has saved.
func (s *save) merge(theirs version) (model.Record, error) {
	current := theirs.entry.Record()
	base, mine := s.ownBase(current), s.store.asStored(s.change.Base, s.change.Mine)
	if len(model.Diff(base, current)) == 0 {
		current.Fields = mine.Fields
		return current, nil
	}
	merged, conflicts := formats.Merge(base, mine, current)
	if len(conflicts) > 0 {
		return merged, errConflict
	}
	if s.decide != nil && len(model.Diff(current, merged)) > 0 {
		return s.decideAgain(theirs)
	}
	if _, exist := merge.Rivals(base, mine, current, theirs.entry.Standard().Field().Tag); exist {
		return merged, errConflict
	}
	return merged, nil
}

// decideAgain takes away nothing that someone has written since, as no dry run has shown that.
func (s *save) decideAgain(theirs version) (model.Record, error) {
	current := theirs.entry.Record()
	decided, err := s.decide(theirs.entry)
	if err != nil {
		return decided, err
	}
	standard := theirs.entry.Standard()
	written, _ := s.store.difference(standard, current.Fields, s.change.Base.Fields)
	for _, f := range written {
		if s.store.indexOf(standard, decided.Fields, f) < 0 {
			return decided, errConflict
		}
	}
	s.change.Base, s.change.Mine = current, decided
	return s.store.asStored(current, decided), nil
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
func (s *save) body(ctx context.Context, theirs version, merged model.Record) ([]byte, error) {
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

// A sending is a write, and the whole record that it sends.
type sending struct {
	change formats.Change
	write  journal.Write
	record model.Record
}

// send believes what it reads back, and nothing else.
func (s *save) send(ctx context.Context, theirs version, sent sending, body []byte) formats.Result {
	putErr := s.store.system.Put(ctx, theirs.Record, body)
	failure, _ := errors.AsType[*system.Error](putErr)
	if failure != nil && failure.MayBeStale {
		failure = s.diagnose(ctx, theirs, sent, failure)
	}
	if failure != nil && failure.Declined() {
		s.void()
		return refused(unwritten{cause: failure})
	}
	// An error that is not the system's is that of a save that was stopped.
	isUnderWay := putErr != nil && (failure == nil || failure.MayBeUnderWay())
	back, err := s.readBack(ctx, sent, failure)
	if err != nil {
		s.remember(sent, theirs, isUnderWay)
		return refused(notReadBack(err))
	}
	standard := theirs.entry.Standard()
	stored := merge.WithTags(back.entry.Record().Fields, tagsOf(sent.write))
	isUntouched := s.store.isUntouched(sent.write, back)
	isKept := !isUntouched && s.store.keptAs(standard, stored, sent.write.After)
	// After a failure, another summary may be a colleague's, and so proves no harm.
	if putErr != nil && !isKept && !s.store.lostElsewhere(standard, sent, back.entry.Record()) {
		s.remember(sent, back, isUnderWay)
		if isUnderWay {
			return refused(mayYetArrive(putErr))
		}
		return refused(unwritten{cause: failure}) // the next attempt merges with whoever has written
	}
	s.checked()
	if harm := s.store.harmOf(standard, sent, back.entry.Record()); harm.exists() {
		mayArrive := isUnderWay && isUntouched
		s.remember(sent, back, mayArrive).isChecked = !mayArrive
		return refused(s.stopAt(harm))
	}
	if isUntouched {
		s.void()
		return refused(s.store.about.Dropped)
	}
	s.remember(sent, back, false).isChecked = true
	if !isKept {
		return refused(s.store.about.Altered)
	}
	return s.saved(back)
}

// readBack gives a write that may be under way a little time. It is not sent again: no read can show that it failed.
func (s *save) readBack(ctx context.Context, sent sending, failure *system.Error) (version, error) {
	for attempt := 0; ; attempt++ {
		back, err := s.store.read(ctx, s.change.Key)
		isAwaited := err == nil && failure != nil && failure.MayBeUnderWay() && s.store.isUntouched(sent.write, back)
		if !isAwaited || !s.store.system.Wait(ctx, attempt, failure) {
			return back, err
		}
	}
}

func (s *Store) isUntouched(write journal.Write, now version) bool {
	return slices.EqualFunc(merge.WithTags(now.entry.Record().Fields, tagsOf(write)), write.Before, model.Field.Equal)
}

func (s *save) saved(back version) formats.Result {
	if !s.resolveUnconfirmed(back) {
		return refused(errMayBeReplaced)
	}
	return formats.Result{Outcome: formats.Saved, Entry: back.entry}
}

// checked may fail: a revert is then only more wary.
func (s *save) checked() { _ = s.store.journal.Checked(s.change.Key) }

// void may fail: a revert then finds the record unchanged, and leaves it.
func (s *save) void() { _ = s.store.journal.Void(s.change.Key) }

func tagsOf(write journal.Write) []string {
	return tagsIn(write.Before, write.After)
}

func anotherWork(why model.Message) error {
	return model.Say(
		"the record may now describe another work: %s",
		"la notice décrit peut-être maintenant un autre document : %s", why)
}
