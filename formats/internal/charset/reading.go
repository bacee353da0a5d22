package charset

import (
	"cmp"
	"iter"
	"math"
	"strings"
	"unicode/utf8"
)

// A reading is what one set makes of the words of a record, and how surprising that is.
type reading struct {
	set *Set
	// prior is the surprise of the set itself, before any text.
	prior surprise
	// text is that of the words so far, were each alphabet the record's own.
	text byAlphabet
	// total is the prior and the least of text.
	total surprise
	// field counts only the words since the field began.
	field fieldReading
	// digest tells whether two readings gave the same words.
	digest        uint64
	words, faulty int
}

type fieldReading struct {
	surprise surprise
	words    int
	isFaulty bool
}

// isFarBetter needs two words, since one may be a name in any language.
func (f fieldReading) isFarBetter(than fieldReading) bool {
	return f.words > 1 && !f.isFaulty && than.surprise-f.surprise > mixedLead
}

// add counts one more word. Borrowed is the surprise of its being in another language than the rest.
func (r *reading) add(w *weight, borrowed surprise) {
	asBorrowed, least := w.asBorrowed+borrowed, surprise(math.MaxFloat32)
	for i, own := range &w.letters {
		if own > asBorrowed {
			own = asBorrowed
		}
		r.text[i] += own + w.shared
		if r.text[i] < least {
			least = r.text[i]
		}
	}
	r.field.surprise += r.prior + least - r.total
	r.field.words++
	r.total = r.prior + least
	r.digest = r.digest*31 + w.digest
	r.words++
	if w.faulty {
		r.faulty++
		r.field.isFaulty = true
	}
}

// isNonsense reports a reading in which most words are not words.
func (r *reading) isNonsense() bool { return r.faulty >= 3 && 2*r.faulty > r.words }

func byTotal(a, b *reading) int { return cmp.Compare(a.total, b.total) }

// telltaleWords yields the words that hold a byte beyond ASCII, since all sets
// agree on the others, and whether each is the first of its field.
func telltaleWords(raw string) iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) {
		for n := range 10 * mostWords {
			high := firstHigh(raw)
			if high == len(raw) {
				return
			}
			if isIndicatorOrCode(raw, high) {
				raw = raw[high+1:]
				continue
			}
			start, end := high, high
			for start > 0 && high-start < longestWord && !partsWords(raw, start-1) {
				start--
			}
			for end < len(raw) && !partsWords(raw, end) {
				end++
			}
			opensField := n == 0 || endsField(raw[:start])
			if !yield(raw[start:min(end, high+longestWord)], opensField) {
				return
			}
			raw = raw[end:]
		}
	}
}

// isIndicatorOrCode reports a byte of ISO 2709 that is no part of a text.
func isIndicatorOrCode(raw string, at int) bool {
	before, after := raw[max(0, at-2):at], raw[at:min(len(raw), at+3)]
	return strings.HasSuffix(before, "\x1f") || strings.Contains(before, "\x1e") && strings.Contains(after, "\x1f")
}

// partsWords reports a space, the markup of a syntax, or a subfield code. None
// of these bytes is ever the second of a character.
func partsWords(raw string, at int) bool {
	b := raw[at]
	isCode := b < utf8.RuneSelf && at > 0 && (raw[at-1] == 0x1F || raw[at-1] == '$')
	return b <= ' ' || b == '$' || b == '<' || b == '>' || b == '"' || isCode
}

func endsField(raw string) bool {
	return strings.Contains(raw, "\x1e") || strings.Contains(raw, "\n") || strings.Contains(raw, "\r")
}
