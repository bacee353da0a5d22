package formats

import (
	"bytes"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
)

// surveyed is how much of a file is looked at for its usual character set.
const surveyed = 512 << 10

// A survey is what a file shows of its character set. It covers the start of
// the file or, if that is all ASCII, the same length from the first record that
// is not. So it depends on neither the number of cores nor the way of reading.
type survey struct {
	// since is the offset of the first record that it applies to in a stream.
	since int64
	// tally is worked out when a record first needs it.
	tally func() tally
}

type tally struct {
	// votes leaves aside the records in UTF-8, which say nothing of the others.
	votes charset.Votes
	// usual is the set of most records beyond ASCII.
	usual *charset.Set
}

func (s *survey) result() tally {
	if s == nil {
		return tally{}
	}
	return s.tally()
}

func unicodeSurvey(since int64) *survey {
	return &survey{since: since, tally: func() tally { return tally{usual: charset.UTF8} }}
}

// surveyFrom surveys what is pending from an index on. It returns nil for ASCII.
func (r *Reader) surveyFrom(at int) *survey {
	window, since := r.peek(at), r.offset+int64(at)
	switch charset.Classify(strings.TrimRightFunc(window, isCutCharacter)) {
	case charset.ASCII:
		return nil
	case charset.Unicode:
		return unicodeSurvey(since)
	default:
		o := r.origin
		return &survey{since: since, tally: sync.OnceValue(func() tally { return countVotes(o, window) })}
	}
}

func isCutCharacter(r rune) bool { return r == '\uFFFD' }

// surveyFirstAccent starts the survey of a file that began in ASCII, if a batch goes beyond it.
func (r *Reader) surveyFirstAccent(records []syntax.Span) *survey {
	for _, at := range records {
		if charset.Classify(syntax.Of(r.pending, at)) != charset.ASCII {
			return r.surveyFrom(at.Start)
		}
	}
	return nil
}

// peek returns the bytes to survey, and leaves them to be read.
func (r *Reader) peek(at int) string {
	have := r.pending[at:]
	if len(have) >= surveyed || r.end != nil {
		return strings.Clone(have[:min(len(have), surveyed)])
	}
	window := make([]byte, surveyed)
	n := copy(window, have)
	var err error
	for n < len(window) && err == nil {
		var read int
		read, err = r.in.Read(window[n:])
		n += read
	}
	rest := r.in
	if err != nil {
		rest = failing{err}
	}
	r.in = io.MultiReader(bytes.NewReader(window[len(have):n]), rest)
	return syntax.AsString(window[:n])
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// countVotes judges each record of a window by itself.
func countVotes(o *origin, window string) tally {
	const enough = 60
	alone := &origin{name: o.name, kind: o.kind, standard: o.standard, declared: o.declared, choices: &choices{}}
	scanner := o.kind.Scanner(window)
	var t tally
	// An unclear record has no vote, but says what is usual if nothing else does.
	seen := map[*charset.Set]int{}
	var e Entry
	for judged := 0; window != "" && judged < enough; {
		at, err := scanner.Next(window, true)
		if err != nil || at.End == 0 {
			break
		}
		stored := syntax.Of(window, at)
		window = window[at.End:]
		if charset.Classify(stored) == charset.ASCII {
			continue
		}
		e.load(alone, stored, 0, 0, nil)
		v := e.identify().verdict
		seen[v.set]++
		if v.set != charset.UTF8 {
			judged++
			t.votes.Add(v.judged)
		}
	}
	byName := func(a, b *charset.Set) int { return strings.Compare(a.Name, b.Name) }
	for _, set := range slices.SortedFunc(maps.Keys(seen), byName) {
		if seen[set] > seen[t.usual] {
			t.usual = set
		}
	}
	return t
}
