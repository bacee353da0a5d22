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

// notWarned refuses a save whose warning was not yet there to be given.
func notWarned(warning model.Message) error {
	return model.Say(
		"the record has changed since it was read; save again if you agree to this: %s",
		"la notice a changé depuis sa lecture ; enregistrez à nouveau si vous acceptez ceci : %s", warning)
}
