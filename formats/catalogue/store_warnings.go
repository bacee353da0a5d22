package catalogue

import (
	"slices"
	"sync"

	"epitome/model"
)

// warnings are, by key, those of the records that have been read.
type warnings struct {
	mu    sync.Mutex
	byKey map[string]model.Message
}

func (w *warnings) note(key string, warning model.Message) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if warning.IsZero() {
		delete(w.byKey, key)
		return
	}
	if w.byKey == nil {
		w.byKey = map[string]model.Message{}
	}
	w.byKey[key] = warning
}

// Warnings says what saving some records, which have been read, would do beyond them.
// Each warning comes once. It opens no connection.
func (s *Store) Warnings(keys []string) []model.Message {
	s.warnings.mu.Lock()
	defer s.warnings.mu.Unlock()
	var all []model.Message
	for _, key := range keys {
		if warning, has := s.warnings.byKey[key]; has && !slices.Contains(all, warning) {
			all = append(all, warning)
		}
	}
	return all
}
