package marcjson

import (
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Scanner implements [syntax.Syntax].
func (Syntax) Scanner(string) syntax.Scanner {
	return &scanner{facts: syntax.Facts{Instead: model.Say("JSON without a MARC record", "du JSON sans notice MARC")}}
}

type scanner struct {
	// open holds the brackets around the next record.
	open  []byte
	found bool
	facts syntax.Facts
}

func (s *scanner) Facts() syntax.Facts { return s.facts }

func (s *scanner) Next(data string, atEOF bool) (syntax.Span, error) {
	for at := 0; at < len(data); at++ {
		wait := syntax.At(at, at)
		switch data[at] {
		case '"':
			end := stringEnd(data, at)
			if end < 0 && !atEOF {
				return wait, nil
			}
			if end < 0 {
				continue
			}
			if inner := data[at+1 : end-1]; strings.HasPrefix(inner, "{") && strings.Contains(inner, `\"fields\"`) {
				s.found, s.facts.Closed = true, true
				return syntax.At(at, end), nil
			}
			at = end - 1
		case '{':
			end, isRecord, err := objectEnd(data[at:])
			// A wrapper can be of any size; a record names its fields early.
			const patience = 1 << 20
			switch {
			case err != nil:
				return wait, err
			case end < 0 && !atEOF && (isRecord || len(data)-at < patience):
				return wait, nil
			case isRecord || s.found && len(s.open) == 0 || s.found && string(s.open) == "[":
				if end < 0 {
					end = len(data) - at
				}
				return s.record(data, at, at+end), nil
			}
			fallthrough
		case '[':
			if s.open = append(s.open, data[at]); len(s.open) > syntax.MaxDepth {
				return wait, syntax.ErrTooDeep
			}
		case '}', ']':
			s.open = s.open[:max(0, len(s.open)-1)]
		}
	}
	return syntax.At(len(data), len(data)), nil
}

func (s *scanner) record(data string, start, end int) syntax.Span {
	s.found = true
	switch string(s.open) {
	case "[":
		s.facts.Closed, s.facts.Joint = false, ",\n"
	case "":
		s.facts.Closed, s.facts.Joint = strings.Contains(data[start:end], "\n"), "\n"
	default:
		s.facts.Closed = true
	}
	return syntax.At(start, end)
}

// stringEnd returns the end of the string that opens at an offset, or -1.
func stringEnd(data string, at int) int {
	for at++; at < len(data); at++ {
		switch data[at] {
		case '\\':
			at++
		case '"':
			return at + 1
		}
	}
	return -1
}

func isRecordKey(data string) bool {
	return strings.HasPrefix(data, `"leader"`) || strings.HasPrefix(data, `"fields"`)
}

// objectEnd returns the end of the object that data starts with, or -1, and
// whether it has the keys of a record. A broken record ends where the next starts.
func objectEnd(data string) (end int, isRecord bool, err error) {
	depth, inString := 0, false
	for at := 0; at < len(data); at++ {
		b := data[at]
		if b == '{' && at > 0 && isRecordKey(data[syntax.SkipSpace(data, at+1):]) {
			return len(strings.TrimRight(data[:at], " \t\r\n,")), isRecord, nil
		}
		switch {
		case b == '"':
			isRecord = isRecord || !inString && depth == 1 && isRecordKey(data[at:])
			inString = !inString
		case inString:
			if b == '\\' {
				at++
			}
		case b == '{' || b == '[':
			if depth++; depth > syntax.MaxDepth {
				return 0, false, syntax.ErrTooDeep
			}
		case b == '}' || b == ']':
			if depth--; depth == 0 {
				return at + 1, isRecord, nil
			}
		}
	}
	return -1, isRecord, nil
}
