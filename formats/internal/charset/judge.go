package charset

import (
	"math"
	"slices"
	"strings"
	"sync"
)

// Evidence is what is known of a record besides its text.
type Evidence struct {
	// Label is the set that the record or its file declares, if any.
	Label *Set
	// Native is the set that its standard used before Unicode; nil in XML and JSON, which never hold one.
	Native *Set
	// Usual are more sets that turn up undeclared in this kind of file.
	Usual []*Set
	// RuledOut are sets that are not tried.
	RuledOut []*Set
	// IsNearlyUTF8 says that the bytes are [BrokenUnicode].
	IsNearlyUTF8 bool
	// Languages are the codes that the record gives, in ISO 639-2.
	Languages []string
	// Votes is what the other records of the file say.
	Votes Votes
}

// Votes counts the records of a file whose reading is clear, and how many of them each set reads so.
type Votes struct {
	records int
	suit    map[*Set]int
}

// Add counts a record, if it is clear.
func (v *Votes) Add(verdict Verdict) {
	if len(verdict.clearlyOneOf) == 0 {
		return
	}
	if v.suit == nil {
		v.suit = map[*Set]int{}
	}
	v.records++
	for _, set := range verdict.clearlyOneOf {
		v.suit[set]++
	}
}

// against is the surprise of a set in this file. It is negative for one that suits most records.
func (v Votes) against(set *Set) surprise {
	const most = 7.5
	odds := float64(1+v.records-v.suit[set]) / float64(1+v.suit[set])
	return surprise(max(-most, min(most, 2*math.Log2(odds))))
}

// isUnanimous reports a set that suits all the records, if there are enough.
func (v Votes) isUnanimous(set *Set) bool {
	const enough = 8
	return v.records >= enough && v.suit[set] == v.records
}

// Doubt is why a reading is not to be trusted.
type Doubt int

// The reasons for doubt.
const (
	Sure Doubt = iota
	// Undeclared text reads best in a set that only a declaration or a person can confirm.
	Undeclared
	// Ambiguous text reads about as well in another set.
	Ambiguous
	// Mixed says that one field reads much better in another set.
	Mixed
	// Nonsense is no text in any set.
	Nonsense
)

// Verdict is the set in which some bytes read best, and how sure that is.
type Verdict struct {
	Set   *Set
	Doubt Doubt
	// Rival is the other set of an Ambiguous or Mixed record.
	Rival *Set
	// clearlyOneOf has the sets that give this text, if no other text comes near.
	clearlyOneOf []*Set
}

// By how many bits a reading must lead.
const (
	sureLead  surprise = 3
	clearLead surprise = 8
	// A reading that is textLead better as text alone raises doubt, up to priorLead behind.
	textLead  surprise = 6
	priorLead surprise = 15
	// mixedLead is that of one field in another set than the rest of its record.
	mixedLead surprise = 20
	// hopeless is how far behind a reading is given up.
	hopeless surprise = 45
)

// mostWords bounds the work on a huge record.
const mostWords = 400

// otherSets are never taken without asking. The common ones come first, in tiers.
var otherSets = sync.OnceValue(func() [][]*Set {
	return [][]*Set{
		setsNamed("cp1250 cp1251 gbk shiftjis big5 euckr cp1253 cp1254 cp1255 cp1256 cp1257"),
		setsNamed("latin2 latin9 koi8r cp866 cp850 macroman eucjp cp874 cp1258 iso88597"),
		setsNamed("cp437 cp852 koi8u iso88595 iso88596 iso88593 iso88594 iso885910 iso885914 iso885916 " +
			"cp855 cp860 cp862 cp863 cp865 maccyrillic iso5428"),
	}
})

func setsNamed(names string) []*Set {
	var sets []*Set
	for name := range strings.FieldsSeq(names) {
		sets = append(sets, Named(name))
	}
	return sets
}

// Judge reads bytes that are not sound UTF-8 in every set, and compares the texts.
func Judge(raw string, e Evidence) Verdict {
	if e.Native != nil && hasEscape(raw) {
		return Verdict{Set: MARC8, clearlyOneOf: []*Set{MARC8}}
	}
	t := newTrial(raw, e)
	// Once a file has shown its set, a record that reads well in it need not be tried in rare ones.
	if likely := t.likelySets(); slices.ContainsFunc(likely, e.Votes.isUnanimous) {
		t.run(likely, hopeless)
		v := t.verdict()
		if e.Votes.isUnanimous(v.Set) && v.clearlyOneOf != nil && t.readings[0].faulty == 0 {
			return v
		}
	}
	t.run(t.allSets(), hopeless)
	return t.verdict()
}

// Rank returns the sets from the likeliest. Those that only repeat the text of a likelier one come last.
func Rank(raw string, e Evidence) []*Set {
	t := newTrial(raw, e)
	t.run(t.allSets(), math.MaxFloat32)
	var sets, repeats []*Set
	seen := map[uint64]bool{}
	for _, r := range t.readings {
		if seen[r.digest] {
			repeats = append(repeats, r.set)
		} else {
			sets = append(sets, r.set)
		}
		seen[r.digest] = true
	}
	return append(sets, repeats...)
}

// trusts reports a set that is taken without asking.
func (e Evidence) trusts(set *Set) bool {
	return set == e.Label || set.IsCommon() || slices.Contains(e.Usual, set)
}

// IsCommon reports a set that turns up under every label.
func (s *Set) IsCommon() bool {
	return s == UTF8 || s == Windows1252 || s == Latin1 || s == MARC8 || s == ISO5426
}
