package session

import (
	"cmp"
	"slices"
	"strings"

	"epitome/model"
)

// OfferedFix returns the finding that [Session.Fix] would fix: in the focused
// field, the nearest to the cursor and then the worst.
func (s *Session) OfferedFix() (model.Finding, bool) {
	field := s.Form.Field()
	fixable := slices.DeleteFunc(s.FindingsOn(field), func(f model.Finding) bool { return f.Fix == nil || s.IsPremature(f) })
	if len(fixable) == 0 {
		return model.Finding{}, false
	}
	nearness := func(f model.Finding) int {
		row, spans := field.RowOf(s.Standard.Field(), f)
		switch at := s.Form.Cursor.Offset; {
		case row != s.Form.Cursor.Row:
			return 0
		case at < len(s.Form.Row().Value) && slices.ContainsFunc(spans, func(span model.Span) bool { return span.Start <= at && at < span.End }):
			return 2
		}
		return 1
	}
	return slices.MaxFunc(fixable, func(a, b model.Finding) int {
		return cmp.Or(nearness(a)-nearness(b), int(a.Severity-b.Severity))
	}), true
}

// IsPremature reports a hint about the one space that was just typed after a word.
func (s *Session) IsPremature(f model.Finding) bool {
	if s.history.run != typing || f.Severity != model.Hint || f.Field != s.Form.Field().At {
		return false
	}
	row, spans := s.Form.Field().RowOf(s.Standard.Field(), f)
	at, value := s.Form.Cursor.Offset, s.Form.Row().Value
	return row == s.Form.Cursor.Row && at == len(value) && strings.HasSuffix(value, " ") && slices.Equal(spans, []model.Span{{Start: at - 1, End: at}})
}

// Fix applies the offered fix. If only another field has one, it goes there
// first, so that nothing is changed unseen.
func (s *Session) Fix() {
	f, ok := s.OfferedFix()
	if !ok {
		s.history.seal()
		f, ok = s.OfferedFix()
	}
	if ok {
		s.ApplyFix(f)
	} else if i := slices.IndexFunc(s.Findings, func(f model.Finding) bool { return f.Fix != nil }); i >= 0 {
		s.FocusFinding(s.Findings[i])
		s.Say(model.Say("The fix is in this field. Read it, then repeat the command to apply it.", "La correction concerne cette zone. Lisez-la, puis répétez la commande pour l'appliquer."))
	} else {
		s.Say(model.Say("No fix is on offer in this record.", "Aucune correction n'est proposée dans cette notice."))
	}
}

// ApplyFix applies the fix of a finding on the record at hand.
func (s *Session) ApplyFix(f model.Finding) {
	if !s.mayChange() {
		return
	}
	was, at := s.Form, f.Field
	if last := f.Fix.Edits[len(f.Fix.Edits)-1]; last.Old == nil { // the field has moved
		at = last.At
	}
	s.restructure(model.Say("fix (%s)", "correction (%s)", f.Fix.Label), f.Fix.Edits, func() { s.refocus(at, was) })
	s.Say(model.Say("Fix applied: %s.", "Correction appliquée : %s.", f.Fix.Label))
}
