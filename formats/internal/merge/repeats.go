package merge

import (
	"hash/fnv"
	"slices"
	"sync"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/draft"
	"epitome/model"
)

// Marks are hashes of what a record is known by. Exported sheets hold them, so they must never change.
type Marks struct {
	ID, Title, Description uint32
	// Content covers the medium and all the fields, in any order, but those that an export may number afresh.
	Content uint32
}

// Hash is 0 for an empty text.
func Hash(text string) uint32 {
	if text == "" {
		return 0
	}
	hash := fnv.New32a()
	_, _ = hash.Write([]byte(text)) // it never fails
	return hash.Sum32()
}

// MarksOf takes a record, and the work that it describes.
func MarksOf(standard *model.Standard, r model.Record, work model.Work) Marks {
	marks := Marks{
		ID:          Hash(work.ID),
		Title:       Hash(model.Letters(standard.Title(r))),
		Description: Hash(work.DescriptionKey()),
		Content:     Hash(work.Medium),
	}
	var text []byte
	for _, f := range r.Fields {
		if !slices.Contains(numberingTags, f.Tag) {
			text = appendField(text[:0], f)
			marks.Content += scrambled(Hash(string(norm.NFC.Bytes(text))))
		}
	}
	return marks
}

// scrambled keeps small changes to two fields from cancelling out in a sum.
func scrambled(hash uint32) uint32 {
	hash = (hash ^ hash>>16) * 0x45d9f3b
	return hash ^ hash>>16
}

// A Census learns which marks several records of a file have. It is safe for concurrent use.
type Census struct {
	mu                                  sync.Mutex
	ids, titles, descriptions, contents []uint32
	isSorted                            bool
}

// Add counts a record.
func (c *Census) Add(m Marks) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.ids = append(c.ids, m.ID)
	c.titles = append(c.titles, m.Title)
	c.descriptions = append(c.descriptions, m.Description)
	c.contents = append(c.contents, m.Content)
	c.isSorted = false
}

// Repeats says what a record that was counted has in common with others.
func (c *Census) Repeats(m Marks) draft.Repeats {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.isSorted {
		for _, hashes := range [][]uint32{c.ids, c.titles, c.descriptions, c.contents} {
			slices.Sort(hashes)
		}
		c.isSorted = true
	}
	return draft.Repeats{
		ID:          m.ID != 0 && isRepeated(c.ids, m.ID),
		Title:       isRepeated(c.titles, m.Title),
		Description: isRepeated(c.descriptions, m.Description),
		Content:     isRepeated(c.contents, m.Content),
	}
}

func isRepeated(sorted []uint32, hash uint32) bool {
	at, _ := slices.BinarySearch(sorted, hash)
	return at+1 < len(sorted) && sorted[at+1] == hash
}
