package charset

import (
	"slices"
	"strings"
)

// A trial compares the readings of one record.
type trial struct {
	Evidence
	raw string
	// western is the one of Windows-1252 and Latin-1 that takes part.
	western *Set
	// strayBytes is the surprise, in a library set, of the bytes from 80 to 9F.
	strayBytes surprise
	// alphabets is the surprise of each, given the record's languages.
	alphabets byAlphabet
	// borrowed is that of a word from another.
	borrowed surprise
	// spoken are the sets in which those languages are usually found.
	spoken []*Set
	// readings end in order, the best first.
	readings []*reading
	// betterField has, for a set, another in which one field reads much better.
	betterField map[*Set]*Set
}

func newTrial(raw string, e Evidence) *trial {
	t := &trial{Evidence: e, raw: raw, western: western(raw)}
	hasLoneMark := strings.Count(raw, "\x88") != strings.Count(raw, "\x89") // non-sort marks go in pairs
	t.strayBytes = surpriseIf(hasWindowsPunctuation(raw), 8) + surpriseIf(hasLoneMark, 8)
	var own []int
	for _, code := range e.Languages {
		own = append(own, alphabetsOf()[code]...)
	}
	t.borrowed = 4 + surpriseIf(len(own) > 0, 2)
	for i := range alphabets {
		if slices.Contains(own, i) {
			t.spoken = append(t.spoken, alphabetSets()[i]...)
		} else {
			t.alphabets[i] = alphabets[i].rarity + 1 + surpriseIf(len(own) > 0, 2)
		}
	}
	return t
}

func (t *trial) likelySets() []*Set {
	sets := []*Set{t.western}
	if t.Native != nil {
		sets = append(sets, t.Native, MARC8, ISO5426)
	}
	if t.isLabelled() {
		sets = append([]*Set{t.Label}, sets...)
	}
	if t.IsNearlyUTF8 {
		sets = append([]*Set{UTF8}, sets...)
	}
	return append(sets, t.spoken...)
}

// isLabelled is false for a label of UTF-8 or ASCII, which tells nothing of other bytes.
func (e Evidence) isLabelled() bool {
	return e.Label != nil && e.Label != UTF8 && e.Label != USASCII && e.Label != ISO646
}

func (t *trial) allSets() []*Set { return append(t.likelySets(), slices.Concat(otherSets()...)...) }

// prior returns the surprise of a set before any text is read.
func (t *trial) prior(set *Set) surprise {
	lie := surpriseIf(t.isLabelled(), 4.5)
	if t.Native == nil {
		lie *= 3 // an XML declaration is written by the program that wrote the bytes
	}
	tier := slices.IndexFunc(otherSets(), func(sets []*Set) bool { return slices.Contains(sets, set) })
	var s surprise
	switch {
	case set == t.Label, set == UTF8:
	case set == t.western:
		s = lie
	case set == t.Native:
		s = lie + 1
	case slices.Contains(t.Usual, set):
		s = lie + 6
	case slices.Contains(t.spoken, set):
		s = lie + 1 + surprise(tier)
	case tier < 0:
		s = lie + 4
	default:
		s = lie + 5 + 3.5*surprise(tier)
	}
	if set == MARC8 || set == ISO5426 {
		s += t.strayBytes
	}
	return s + t.Votes.against(set)
}

// run reads word after word in all the sets, and drops those that fall too far behind.
func (t *trial) run(sets []*Set, tooFar surprise) {
	t.readings, t.betterField = nil, nil
	for i, set := range sets {
		if set != nil && !slices.Contains(sets[:i], set) && !slices.Contains(t.RuledOut, set) {
			prior := t.prior(set)
			t.readings = append(t.readings, &reading{set: set, prior: prior, total: prior, text: t.alphabets})
		}
	}
	known := spareScales.Get().(scales)
	defer spareScales.Put(known)
	// A name that the record repeats is no more evidence than the first time.
	var seen []string
	for raw, opensField := range telltaleWords(t.raw) {
		if opensField {
			t.closeField()
		}
		if slices.Contains(seen, raw) {
			continue
		}
		seen = append(seen, raw)
		for _, r := range t.readings {
			r.add(known.weigh(raw, r.set), t.borrowed)
		}
		best := slices.MinFunc(t.readings, byTotal)
		t.readings = slices.DeleteFunc(t.readings, func(r *reading) bool {
			return r.total-best.total > tooFar && !t.mixes(r.set)
		})
		if best.words == mostWords {
			break
		}
	}
	t.closeField()
	slices.SortStableFunc(t.readings, byTotal)
}

// mixes reports the sets that meet in one record, when a summary is pasted into it.
func (t *trial) mixes(set *Set) bool { return set == t.western || set == t.Native }

func (t *trial) closeField() {
	for _, r := range t.readings {
		for _, other := range t.readings {
			if t.mixes(r.set) && t.mixes(other.set) && other.field.isFarBetter(r.field) {
				if t.betterField == nil {
					t.betterField = map[*Set]*Set{}
				}
				t.betterField[r.set] = other.set
			}
		}
	}
	for _, r := range t.readings {
		r.field = fieldReading{}
	}
}

// textAlone is the surprise of a reading, were every set and language as likely.
func (t *trial) textAlone(r *reading) surprise {
	text := r.text
	for i, prior := range t.alphabets {
		text[i] -= prior
	}
	return text.least()
}

func (t *trial) verdict() Verdict {
	best := t.readings[0]
	v := Verdict{Set: best.set}
	lead := hopeless
	rival := slices.IndexFunc(t.readings, func(r *reading) bool { return r.digest != best.digest })
	if rival > 0 {
		lead = t.readings[rival].total - best.total
	}
	// A rare set or language may lose on the odds, and still be the only one that makes words.
	betterText := slices.IndexFunc(t.readings, func(r *reading) bool {
		return r.total-best.total < priorLead && t.textAlone(best)-t.textAlone(r) > textLead
	})
	switch {
	case best.isNonsense() && best.set != UTF8: // there the bad bytes show, and the rest is certain
		v.Doubt = Nonsense
	case t.betterField[best.set] != nil:
		v.Doubt, v.Rival = Mixed, t.betterField[best.set]
	case lead < sureLead:
		v.Doubt, v.Rival = Ambiguous, t.readings[rival].set
	case !t.trusts(best.set):
		v.Doubt = Undeclared
	case betterText > 0 && best.words >= 3 && !t.Votes.isUnanimous(best.set):
		v.Doubt, v.Rival = Ambiguous, t.readings[betterText].set
	}
	for _, r := range t.readings {
		if r.digest == best.digest && lead >= clearLead && (v.Doubt == Sure || v.Doubt == Undeclared) {
			v.clearlyOneOf = append(v.clearlyOneOf, r.set)
		}
	}
	return v
}
