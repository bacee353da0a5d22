package catalogue

import (
	"bytes"
	"context"

	"epitome/formats/internal/merge"
	"epitome/formats/internal/system"
	"epitome/model"
)

var errKeepsChanging = model.Say(
	"someone else keeps saving this record; try again later",
	"quelqu'un d'autre ne cesse d'enregistrer cette notice ; réessayez plus tard")

// diagnose reads a record again after a refusal that does not say whether someone else has
// saved it. It returns the failure that the refusal turns out to be.
func (s *save) diagnose(ctx context.Context, theirs version, sent sending, refusal *system.Error) *system.Error {
	now, err := s.store.read(ctx, s.change.Key)
	if err != nil {
		return &system.Error{Reach: refusal.Reach, Reason: refusal.Reason} // the read-back must find out
	}
	stored := merge.WithTags(now.entry.Record().Fields, tagsOf(sent.write))
	switch {
	case bytes.Equal(now.XML, theirs.XML):
		return refusal // nobody has, so another attempt would fare no better
	case !s.store.isUntouched(sent.write, now) && s.store.keptAs(now.entry.Standard(), stored, sent.write.After):
		return &system.Error{Reach: refusal.Reach, Reason: refusal.Reason} // written all the same: read it back
	}
	return &system.Error{Reach: system.Passing, Reason: errKeepsChanging, Answer: refusal.Answer}
}
