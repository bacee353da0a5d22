package catalogue

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"epitome/formats"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// longestDelay is how long a write that timed out is taken to be on its way.
const longestDelay = 10 * time.Minute

var (
	errMayBeReplaced = model.Say(
		"an earlier save got no answer, and may still arrive and replace this version; "+
			"save again in ten minutes to find out",
		"un enregistrement resté sans réponse peut encore arriver et remplacer cette version ; "+
			"enregistrez à nouveau dans dix minutes pour le savoir")
	errUnconfirmed = model.Say(
		"a save was not confirmed, so the catalogue may hold a version that you undid or gave up; look at the record",
		"un enregistrement n'a pas été confirmé, et le catalogue peut contenir une version annulée ou abandonnée ; "+
			"vérifiez la notice")
)

func notReadBack(cause error) error {
	return because(cause,
		"the record was sent but could not be read back (%s); save again to check",
		"la notice a été envoyée mais n'a pas pu être relue (%s) ; enregistrez à nouveau pour vérifier")
}

func mayYetArrive(cause error) error {
	return because(cause,
		"the record was sent, and may still arrive (%s); save again to check",
		"la notice a été envoyée, et peut encore arriver (%s) ; enregistrez à nouveau pour vérifier")
}

// because keeps the cause in the chain, where its reach is looked for.
func because(cause error, english, french string) error {
	if errors.Is(cause, context.Canceled) {
		cause = errStopped
	}
	return tagged{tag: cause, reason: model.Say(english, french, cause)}
}

// unconfirmed is what was sent to one record since it was last called saved, or may arrive even so.
type unconfirmed struct {
	writes []*pending
	// seen is the record at the last reading.
	seen model.Record
	// isSaved says that the last save ended well: whatever still arrives has the same summaries.
	isSaved bool
}

func (u *unconfirmed) isOpen() bool { return u != nil && !u.isSaved }

type pending struct {
	sending
	// until is when it can no longer arrive. It is zero for a write that has arrived or failed.
	until time.Time
	// isChecked says that the record was compared with it.
	isChecked bool
}

func (s *save) remember(sent sending, seen version, isUnderWay bool) *pending {
	u := s.store.unconfirmed[s.change.Key]
	if u == nil {
		u = &unconfirmed{}
		s.store.unconfirmed[s.change.Key] = u
	}
	p := &pending{sending: sent}
	if isUnderWay {
		p.until = s.store.now().Add(longestDelay)
	}
	u.writes, u.seen, u.isSaved = append(u.writes, p), seen.entry.Record(), false
	return p
}

// noticeArrival looks for a write that has arrived since the last reading, and fails if it cost the record a field.
func (s *save) noticeArrival(now version) error {
	u := s.store.unconfirmed[s.change.Key]
	if u == nil {
		return nil
	}
	before, standard := u.seen, now.entry.Standard()
	u.seen = now.entry.Record()
	for _, p := range u.writes {
		if p.isChecked || s.store.holds(standard, before, p) || !s.store.holds(standard, u.seen, p) {
			continue
		}
		p.until, p.isChecked = time.Time{}, true
		s.checked()
		// Colleagues have had time to change fields, so only one that is gone counts.
		if gone := s.store.gone(standard, p.record.Fields, u.seen.Fields); gone != nil {
			u.isSaved = false
			return s.stopAt(harm{sent: p.record, lost: gone})
		}
		break
	}
	return nil
}

func (s *Store) holds(standard *model.Standard, r model.Record, p *pending) bool {
	return s.keptAs(standard, merge.WithTags(r.Fields, tagsOf(p.write)), p.write.After)
}

// resolveUnconfirmed reports whether a record will keep its summaries whatever still arrives, and then forgets the rest.
func (s *save) resolveUnconfirmed(now version) bool {
	u := s.store.unconfirmed[s.change.Key]
	if u == nil {
		return true
	}
	isOver := func(p *pending) bool { return !s.store.now().Before(p.until) }
	u.isSaved = !slices.ContainsFunc(u.writes, func(p *pending) bool {
		return !isOver(p) && !s.store.holds(now.entry.Standard(), now.entry.Record(), p)
	})
	if u.isSaved {
		u.writes = slices.DeleteFunc(u.writes, isOver)
	}
	if len(u.writes) == 0 {
		delete(s.store.unconfirmed, s.change.Key)
	}
	return u.isSaved
}

// ownBase returns an earlier write of ours if that turns out to have arrived,
// since it would otherwise pass for a colleague's.
func (s *save) ownBase(current model.Record) model.Record {
	base := s.change.Base
	u := s.store.unconfirmed[s.change.Key]
	if u == nil {
		return base
	}
	for _, p := range slices.Backward(u.writes) {
		if len(model.Diff(p.change.Base, base)) > 0 || len(model.Diff(base, p.change.Mine)) == 0 {
			continue
		}
		earlier := s.store.asStored(base, p.change.Mine)
		again, conflicts := formats.Merge(base, earlier, current)
		if len(conflicts) == 0 && len(model.Diff(again, current)) == 0 {
			return earlier
		}
	}
	return base
}

// Unconfirmed names the records that someone must look at in the catalogue: those that
// a save has harmed, and those of which a write is not confirmed. It opens no connection.
func (s *Store) Unconfirmed() []error {
	s.saving.Lock()
	defer s.saving.Unlock()
	var all []error
	for _, key := range slices.Sorted(maps.Keys(s.harmed)) {
		all = append(all, s.failure(key, s.harmed[key]))
	}
	for _, key := range slices.Sorted(maps.Keys(s.unconfirmed)) {
		if s.unconfirmed[key].isOpen() && s.harmed[key] == nil {
			all = append(all, s.failure(key, errUnconfirmed))
		}
	}
	return all
}
