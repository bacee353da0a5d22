package session

import (
	"slices"
	"strings"

	"epitome/model"
)

// isPremature reports a finding that may go by itself, since the person is still
// typing at the end of its text: one on that end, an open quote or the last word.
func (s *Session) isPremature(f model.Finding) bool {
	if !s.history.isTyping() || f.Field != s.Form.Field().At || s.Form.Cursor.Offset != len(s.Form.Row().Value) {
		return false
	}
	row, spans := s.Form.Field().RowOf(s.Standard.Field(), f)
	if row != s.Form.Cursor.Row {
		return false
	}
	text := s.Form.Row().Value
	lastWord := strings.LastIndexByte(text, ' ') + 1
	isEarlier := func(span model.Span) bool { return span.End <= lastWord && span.End < len(text) }
	rule, _ := model.RuleByID(f.Rule)
	isOnLastWord := rule.WaitsForWord && !slices.ContainsFunc(spans, isEarlier)
	return isOnLastWord || rule.WaitsForEnd
}
