package session

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"epitome/model"
	"epitome/tui/internal/form"
)

// sources counts how often each source is used. It is safe in any goroutine.
type sources struct {
	mu sync.Mutex
	// uses is nil until they are first needed.
	uses   map[string]int
	sorted []string
}

func (c *sources) count(item Item) {
	const most = 5000
	stored := item.Entry.Brief() // not what is half typed
	for _, i := range item.Standard.Abstracts(stored) {
		source := item.Standard.Source(stored.Fields[i])
		c.mu.Lock()
		if source != "" && (len(c.uses) < most || c.uses[source] > 0) {
			c.uses[source]++
			c.sorted = nil
		}
		c.mu.Unlock()
	}
}

// CollectSources starts to learn the sources in use, when the cursor is first
// on a source. Those typed since are learnt too.
func (sg *Suggester) CollectSources() {
	s := sg.session
	if sg.sources.uses == nil && !s.Form.IsEmpty() && s.Describe(s.Form.Row()).Role == model.RoleSource {
		sg.sources.uses = map[string]int{}
		s.Survey(nil, sg.sources.count)
	}
}

// learnSource remembers a source that was typed, as the cursor leaves it.
func (sg *Suggester) learnSource() {
	s := sg.session
	row := s.Form.Row()
	if sg.sources.uses == nil || row.Kind != form.SubfieldRow || s.Standard.Field().Role(row.Code) != model.RoleSource {
		return
	}
	source := strings.TrimSpace(row.Value)
	sg.sources.mu.Lock()
	defer sg.sources.mu.Unlock()
	if source != "" && sg.sources.uses[source] == 0 {
		sg.sources.uses[source], sg.sources.sorted = 1, nil
	}
}

func (c *sources) matching(usual []string, typed string) []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.sorted == nil {
		commonestFirst := func(a, b string) int { return cmp.Or(c.uses[b]-c.uses[a], cmp.Compare(a, b)) }
		c.sorted = slices.SortedFunc(maps.Keys(c.uses), commonestFirst)
	}
	folded := model.Fold(typed)
	var found []string
	for _, source := range slices.Concat(usual, c.sorted) {
		if source == typed {
			return nil
		}
		if len(found) < 10 && strings.Contains(" "+model.Fold(source), " "+folded) && !slices.Contains(found, source) {
			found = append(found, source)
		}
	}
	return found
}
