package merge

import (
	"slices"

	"epitome/formats/internal/draft"
	"epitome/model"
)

// Match is where the record of a change is now.
type Match struct {
	// Record is its index, or -1 if that is not known.
	Record int
	// Candidates are then the records that it may be, the likeliest first.
	Candidates []int
	// Why says what speaks against the first of them.
	Why model.Message
}

// NoMatch is a record that is gone.
var NoMatch = Match{Record: -1}

// Records is a file in which to find records again.
type Records interface {
	// Identity reports false if there is no record at an index.
	Identity(i int) (draft.Identity, bool)
	// Each calls see, in order, for the records whose id and title are wanted.
	// It may call wanted from several goroutines at once.
	Each(wanted func(id, title string) bool, see func(i int, identity draft.Identity)) error
}

// Locate finds the record of each change, in at most one pass over the file.
// Content comes before name and place: an exact fingerprint wins wherever it is,
// and otherwise [model.SameWork] must be sure of one record alone. A new record is found
// only if it was saved after all.
func Locate(changes []draft.Change, records Records) ([]Match, error) {
	l := locator{changes: changes, records: records, taken: map[int]bool{}}
	l.matches = slices.Repeat([]Match{NoMatch}, len(changes))
	var moved []int
	for i, c := range changes {
		if c.NewIn != "" {
			l.findNew(i)
			continue
		}
		there, _ := records.Identity(c.Record - 1)
		if there.Fingerprint == c.Fingerprint && c.Fingerprint != "" && isSameMedium(c, there) {
			l.take(i, c.Record-1)
		} else {
			moved = append(moved, i)
		}
	}
	if moved == nil {
		return l.matches, nil
	}
	err := l.survey(moved)
	if err != nil {
		return nil, err
	}
	for _, i := range slices.DeleteFunc(moved, l.findExact) {
		l.findChanged(i)
	}
	return l.matches, nil
}

type locator struct {
	changes []draft.Change
	records Records
	matches []Match
	taken   map[int]bool
	// These hold the records, in order, under the keys that some change has.
	byFingerprint, byContent, byID, byTitle, byDescription map[string][]int
	// seen has the records that the survey met, and counts how many have each id, title and description.
	seen                      map[int]draft.Identity
	ids, titles, descriptions map[string]int
}

// isSameMedium adds what fingerprints lack, since they leave out the leader.
func isSameMedium(c draft.Change, record draft.Identity) bool {
	return c.Work.Medium == "" || record.Work.Medium == "" || c.Work.Medium == record.Work.Medium
}

func (l *locator) take(i, record int) {
	l.matches[i] = Match{Record: record}
	l.taken[record] = true
}

// laterStates are the fingerprints that the record has if some of the work was saved.
func laterStates(c draft.Change) []string {
	var states []string
	if c.Result != "" {
		states = append(states, c.Result)
	}
	if c.Saved != nil {
		states = append(states, c.Saved.Fingerprint)
	}
	return states
}

// findNew looks a little way back, since new records that stay empty are not saved.
func (l *locator) findNew(i int) {
	const reach = 16
	c := l.changes[i]
	for record := c.Record - 1; record >= max(0, c.Record-reach); record-- {
		there, exists := l.records.Identity(record)
		if exists && !l.taken[record] && slices.Contains(laterStates(c), there.Fingerprint) {
			l.take(i, record)
			return
		}
	}
}

func (l *locator) survey(moved []int) error {
	l.byFingerprint, l.byContent = map[string][]int{}, map[string][]int{}
	l.byID, l.byTitle = map[string][]int{}, map[string][]int{}
	l.byDescription, l.seen = map[string][]int{}, map[int]draft.Identity{}
	l.ids, l.titles, l.descriptions = map[string]int{}, map[string]int{}, map[string]int{}
	ids, titles := map[string]bool{}, map[string]bool{}
	for _, i := range moved {
		c := l.changes[i]
		for _, fingerprint := range append(laterStates(c), c.Fingerprint) {
			l.byFingerprint[fingerprint] = nil
		}
		l.byContent[c.Content] = nil
		l.byID[c.ID], l.byTitle[c.Title] = nil, nil
		l.byDescription[c.Work.DescriptionKey()] = nil
		ids[c.ID], titles[c.Title] = c.ID != "", true
	}
	wanted := func(id, title string) bool { return ids[id] || titles[title] }
	return l.records.Each(wanted, func(record int, identity draft.Identity) {
		note(l.byFingerprint, identity.Fingerprint, record)
		note(l.byContent, identity.Content, record)
		description := identity.Work.DescriptionKey()
		note(l.byDescription, description, record)
		l.seen[record] = identity
		l.ids[identity.ID]++
		l.titles[identity.Title]++
		l.descriptions[description]++
		if identity.ID != "" {
			note(l.byID, identity.ID, record)
		}
		if identity.Title != "" {
			note(l.byTitle, identity.Title, record)
		}
	})
}

func note(lists map[string][]int, key string, record int) {
	list, isWanted := lists[key]
	if isWanted {
		lists[key] = append(list, record)
	}
}

// mostCandidates is as many as a person can be asked to choose from.
const mostCandidates = 5

// free returns the first records under a key that no change has taken. It drops
// the taken ones as it goes, so that many changes with one key stay linear.
func (l *locator) free(lists map[string][]int, key string) []int {
	list := lists[key]
	var found []int
	passed := 0
	for passed < len(list) && len(found) < mostCandidates {
		if !l.taken[list[passed]] {
			found = append(found, list[passed])
		}
		passed++
	}
	rest := list[passed-len(found):]
	copy(rest, found)
	lists[key] = rest
	return found
}

// findExact reports whether a record is just as the change knew it.
func (l *locator) findExact(i int) bool {
	c := l.changes[i]
	before := l.nearest(c.Fingerprint, c.Record-1)
	if before >= 0 && !isSameMedium(c, l.seen[before]) {
		return false
	}
	after := -1
	for _, fingerprint := range laterStates(c) {
		if after < 0 {
			after = l.nearest(fingerprint, c.Record-1)
		}
	}
	switch {
	case before >= 0 && after == c.Record-1: // saved in its place, or moved beside a look-alike
		l.matches[i].Candidates = []int{after, before}
	case before >= 0:
		l.take(i, before)
	case after >= 0:
		l.take(i, after)
	default:
		return false
	}
	return true
}

// nearest chooses among identical records the free one closest to a place. It
// looks only so far, to stay linear when many are taken.
func (l *locator) nearest(fingerprint string, place int) int {
	const reach = 8
	all := l.byFingerprint[fingerprint]
	at, _ := slices.BinarySearch(all, place)
	distance := func(record int) int { return max(record-place, place-record) }
	best := -1
	for _, record := range all[max(0, at-reach):min(len(all), at+reach)] {
		if !l.taken[record] && (best < 0 || distance(record) <= distance(best)) {
			best = record
		}
	}
	if best >= 0 {
		return best
	}
	records := l.free(l.byFingerprint, fingerprint)
	if records == nil {
		return -1
	}
	return records[0]
}

// findChanged finds a record that someone has changed or numbered afresh.
func (l *locator) findChanged(i int) {
	c := l.changes[i]
	sameContent := l.free(l.byContent, c.Content)
	named := slices.Concat(l.free(l.byDescription, c.Work.DescriptionKey()), l.free(l.byID, c.ID))
	var sure []int
	if len(sameContent) == 1 && c.Title != "" && !c.Repeats.Content && isSameMedium(c, l.seen[sameContent[0]]) {
		sure = sameContent
	}
	for _, record := range named {
		if sameness, _ := l.judge(c, record); sameness == model.Same && !slices.Contains(sure, record) {
			sure = append(sure, record)
		}
	}
	isAnonymous := c.ID == "" && c.Title == ""
	_, hasOthers := l.records.Identity(1)
	switch {
	case len(sure) == 1:
		l.take(i, sure[0])
	case isAnonymous && !hasOthers && !c.Repeats.Title && slices.Contains(named, 0): // a field alone in its file
		l.take(i, 0)
	default:
		candidates := slices.Concat(sure, sameContent, l.free(l.byTitle, c.Title), named)
		_, isThere := l.records.Identity(c.Record - 1)
		if isAnonymous && isThere && !l.taken[c.Record-1] {
			candidates = append([]int{c.Record - 1}, candidates...)
		}
		l.matches[i].Candidates = firstDistinct(candidates)
		if candidates != nil {
			_, l.matches[i].Why = l.judge(c, candidates[0])
		}
	}
}

func (l *locator) judge(c draft.Change, record int) (model.Sameness, model.Message) {
	meant, found := c.Work, l.seen[record]
	meant.Place, meant.Shared = c.Record, c.Repeats.Shared()
	found.Work.Place = record + 1
	found.Work.Shared = model.Shared{
		ID:          l.ids[found.ID] > 1,
		Title:       l.titles[found.Title] > 1,
		Description: l.descriptions[found.Work.DescriptionKey()] > 1,
	}
	return model.SameWork(meant, found.Work)
}

// UnderKey matches a change with the record that a catalogue now has under its key.
func UnderKey(c draft.Change, record int, now model.Work) Match {
	if why := DoubtUnderKey(c.Work, now); !why.IsZero() {
		return Match{Record: -1, Candidates: []int{record}, Why: why}
	}
	return Match{Record: record}
}

// DoubtUnderKey says why a catalogue's record may have become another work, if so.
// Its key takes the place of its id, since no other record has that.
func DoubtUnderKey(then, now model.Work) model.Message {
	then.ID, now.ID = "key", "key"
	_, why := model.SameWork(then, now)
	return why
}

func firstDistinct(records []int) []int {
	var distinct []int
	for _, record := range records {
		if len(distinct) < mostCandidates && !slices.Contains(distinct, record) {
			distinct = append(distinct, record)
		}
	}
	return distinct
}
