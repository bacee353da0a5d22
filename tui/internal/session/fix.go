package session

import (
	"cmp"
	"slices"

	"epitome/model"
)

func hasFix(f model.Finding) bool { return f.Fix != nil }

// OfferedFix returns the finding that [Session.Fix] would fix: in the focused
// field, the nearest to the cursor and then the worst.
func (s *Session) OfferedFix() (model.Finding, bool) {
	fixable := slices.DeleteFunc(s.FindingsOn(s.Form.Field()), func(f model.Finding) bool { return !hasFix(f) })
	if len(fixable) == 0 {
		return model.Finding{}, false
	}
	return slices.MaxFunc(fixable, func(a, b model.Finding) int {
		return cmp.Or(cmp.Compare(s.nearness(a), s.nearness(b)), cmp.Compare(a.Severity, b.Severity))
	}), true
}

// A nearness says how close a finding is to the cursor.
type nearness int

const (
	inField nearness = iota
	inRow
	underCursor
)

func (s *Session) nearness(f model.Finding) nearness {
	row, spans := s.Form.Field().RowOf(s.Standard.Field(), f)
	at := s.Form.Cursor.Offset
	switch {
	case row != s.Form.Cursor.Row:
		return inField
	case slices.ContainsFunc(spans, func(span model.Span) bool { return span.Start <= at && at < span.End }):
		return underCursor
	}
	return inRow
}

var (
	fixIsHere = model.Say(
		"The fix is in this field. Read it, then repeat the command to apply it.",
		"La correction concerne cette zone. Lisez-la, puis répétez la commande pour l'appliquer.")
	noFixOnOffer = model.Say(
		"There is no fix to apply in this record.",
		"Aucune correction n'est proposée dans cette notice.")
)

// Fix applies the offered fix. If only another field has one, it goes there
// first, so that nothing is changed unseen.
func (s *Session) Fix() {
	f, isOffered := s.OfferedFix()
	if !isOffered {
		s.history.seal() // whoever asks has done typing
		f, isOffered = s.OfferedFix()
	}
	elsewhere := slices.IndexFunc(s.Findings, hasFix)
	switch {
	case isOffered:
		s.ApplyFix(f)
	case elsewhere >= 0:
		s.FocusFinding(s.Findings[elsewhere])
		s.Say(fixIsHere)
	default:
		s.Say(noFixOnOffer)
	}
}

// ApplyFix applies the fix of a finding on the record at hand.
func (s *Session) ApplyFix(f model.Finding) {
	if !s.MayChange() {
		return
	}
	was, at := s.Form, f.Field
	if last := f.Fix.Edits[len(f.Fix.Edits)-1]; last.Old == nil { // the field has moved
		at = last.At
	}
	s.Say(model.Say("Fix applied: %s.", "Correction appliquée : %s.", f.Fix.Label))
	s.restructure(model.Say("fix (%s)", "correction (%s)", f.Fix.Label), f.Fix.Edits, func() { s.refocus(at, was) })
}
