package marcxml

import (
	"slices"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

var declaredEncoding = model.Pattern(`<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// Scanner implements [syntax.Syntax].
func (Syntax) Scanner(head string) syntax.Scanner {
	s := &scanner{}
	if m := declaredEncoding().FindStringSubmatch(head[:min(len(head), 400)]); m != nil {
		s.facts.Charset = m[1]
	}
	return s
}

type scanner struct {
	// open holds the local names of the elements around the next record.
	open  []string
	facts syntax.Facts
	root  string
	// diagnostic is what an SRU or OAI-PMH server says went wrong.
	diagnostic []string
	// foreign says that the response holds records in another schema.
	foreign, found bool
	// schema names a known schema that is not MARCXML, and member what else a collection holds.
	schema model.Message
	member string
}

// wrapperChildren open the record element of SRU or OAI-PMH, not that of MARC.
var wrapperChildren = strings.Fields("header metadata about recordSchema recordPacking recordXMLEscaping " +
	"recordData recordIdentifier recordPosition extraRecordData")

func (s *scanner) Next(data string, atEOF bool) (syntax.Span, error) {
	var t tag
	for at := 0; ; at = t.end {
		t.next(data, at)
		skip := syntax.At(t.start, t.start)
		switch t.kind {
		case incomplete:
			if atEOF && t.start < len(data) {
				return s.cutShort(data, t.start), nil
			}
			return skip, nil
		case cdata:
			if s.parent() == "recordData" {
				t.end = t.start + len(cdataOpen)
			}
		case closing:
			s.close(t.local)
		case opening, empty, malformed:
			record, known := s.recordAt(data, &t, atEOF)
			if !known {
				return skip, nil
			}
			if record.End > 0 {
				s.found = true
				s.facts.Closed = len(s.open) != 1 || s.root != "collection"
				s.facts.Joint = strings.Clone(syntax.SpaceBefore(data, record.Start))
				return record, nil
			}
			if t.kind == opening {
				if err := s.enter(data, &t); err != nil {
					return syntax.Span{}, err
				}
			}
		case ignored:
		}
	}
}

// cutShort makes a damaged record of markup that the end of the file interrupts.
func (s *scanner) cutShort(data string, at int) syntax.Span {
	if s.found && !strings.HasPrefix(data[at:], "</") {
		return syntax.At(at, len(data))
	}
	return syntax.At(len(data), len(data))
}

func (s *scanner) parent() string {
	if len(s.open) == 0 {
		return ""
	}
	return s.open[len(s.open)-1]
}

func (s *scanner) enter(data string, t *tag) error {
	if len(s.open) >= syntax.MaxDepth {
		return syntax.ErrTooDeep
	}
	if s.root == "" {
		s.root = strings.Clone(t.local)
	}
	explains := t.local == "uri" || t.local == "message" || t.local == "details"
	inDiagnostic := explains && strings.HasPrefix(s.parent(), "diagnostic")
	if (inDiagnostic || t.local == "error" && s.root == "OAI-PMH") && len(s.diagnostic) < 3 {
		words, _, _ := strings.Cut(data[t.end:min(len(data), t.end+300)], "<")
		s.diagnostic = append(s.diagnostic, strings.Clone(text{}.Decode(strings.TrimSpace(words), charset.UTF8)))
	}
	s.noteSchema(t.local)
	s.open = append(s.open, strings.Clone(t.local))
	if strings.EqualFold(s.root, "html") {
		s.open = s.open[:1] // HTML leaves elements unclosed, which is not nesting
	}
	return nil
}

func (s *scanner) close(local string) {
	for i, name := range slices.Backward(s.open) {
		if name == local {
			s.open = s.open[:i]
			return
		}
	}
}

// recordAt returns the record that a tag starts, if it starts one. Known is
// false when more data is needed to tell.
func (s *scanner) recordAt(data string, t *tag, atEOF bool) (record syntax.Span, known bool) {
	switch {
	case t.local == "recordData" && t.kind == opening:
		var next tag
		next.next(data, t.end)
		start, end := syntax.SkipSpace(data, t.end), next.start-len(syntax.SpaceBefore(data, next.start))
		if next.kind == incomplete && !atEOF {
			return record, false
		}
		if start < end && (Syntax{}).IsPacked(data[start:end]) && holdsFields(data[start:end]) {
			return syntax.At(start, end), true
		}
		return record, true
	case t.local == "record" && t.kind != empty:
		wraps, sure := isWrapper(data, t)
		if !sure && !atEOF || wraps {
			return record, sure || atEOF
		}
	case !isFieldName(t.local): // a field out here has lost the start of its record
		return record, true
	}
	end := recordEnd(data, t)
	if end < 0 {
		if !atEOF {
			return record, false
		}
		end = len(data)
	}
	if holdsFields(data[t.start:end]) {
		record = syntax.At(t.start, end)
	}
	return record, true
}

// isWrapper tells the record element of SRU or OAI-PMH from that of MARC, which
// may have such a header before its fields. Sure is false if the data ends first.
func isWrapper(data string, record *tag) (wraps, sure bool) {
	var t tag
	depth := 0
	for t.next(data, record.end); t.kind != incomplete; t.next(data, t.end) {
		isChild := depth == 0 && t.kind != ignored && t.kind != cdata
		switch {
		case isChild && t.kind == closing:
			return wraps, true
		case isChild && !slices.Contains(wrapperChildren, t.local):
			return wraps && !isFieldName(t.local), true
		case wraps && (t.local == "record" || isFieldName(t.local)), t.local == "metadata", t.local == "recordData":
			return true, true
		case t.kind == opening:
			depth++
		case t.kind == closing:
			depth--
		}
		wraps = wraps || isChild
	}
	return wraps, false
}

func holdsFields(raw string) bool {
	return strings.Contains(raw, "leader") || strings.Contains(raw, "datafield") ||
		strings.Contains(raw, "controlfield")
}

// recordEnd returns the end of the record that first opens, or -1. A record
// that is never closed ends where the next one starts.
func recordEnd(data string, first *tag) int {
	var t tag
	for at := first.end; ; {
		n := strings.Index(data[at:], "record")
		if n < 0 {
			return -1
		}
		hit := at + n
		at = hit + len("record")
		for hit > first.end && nameBytes[data[hit-1]] {
			hit--
		}
		if data[hit-1] == '/' {
			hit--
		}
		hit--
		if hit < first.end || data[hit] != '<' {
			for at < len(data) && nameBytes[data[at]] {
				at++
			}
			continue
		}
		if t.scan(data, hit); t.kind == incomplete {
			return -1
		}
		if t.local != "record" {
			continue
		}
		if !hasSpecial(data[first.end:hit]) {
			return endAt(data, first, &t)
		}
		break
	}
	// A comment or a CDATA section may hold what looks like the end.
	for t.next(data, first.end); t.kind != incomplete; t.next(data, t.end) {
		if t.local == "record" {
			return endAt(data, first, &t)
		}
	}
	return -1
}

func endAt(data string, first, t *tag) int {
	if t.kind == closing && (t.name == first.name || first.local != "record") {
		return t.end
	}
	return max(first.end, t.start-len(syntax.SpaceBefore(data, t.start)))
}

// hasSpecial looks for <! and <? by their rarer byte.
func hasSpecial(raw string) bool {
	for _, b := range []byte{'!', '?'} {
		for rest := raw; ; {
			n := strings.IndexByte(rest, b)
			if n < 0 {
				break
			}
			if n > 0 && rest[n-1] == '<' {
				return true
			}
			rest = rest[n+1:]
		}
	}
	return false
}
