package feed

import (
	"cmp"

	"epitome/formats"
	"epitome/formats/feed/internal/match"
)

// Survey shows a record to the import. Every record that could match must be
// surveyed, once, before the first is proposed anything: only then is it known
// that a key stands on records with different titles. [formats.Entry.WithKeys] has
// enough of the record, unless [Import.Seeks] it.
func (im *Import) Survey(record Target) {
	t := match.Target(record)
	keys, isWanted := im.index.KeysOf(t), im.returned.Meet(im.located(t))
	wants := im.wants(t, keys)
	im.mu.Lock()
	defer im.mu.Unlock()
	im.wanting = append(im.wanting, wants...)
	if im.index.Survey(t, keys) || isWanted {
		im.concerned[t.Number] = struct{}{}
	}
}

// SurveyEntry is [Import.Survey] for a record of a file, of which it decodes little.
func (im *Import) SurveyEntry(e *formats.Entry) {
	if e.Err() != nil {
		return
	}
	t := match.Target{Number: e.Number(), Standard: e.Standard(), Record: e.Searchable()}
	// Most records leave only hashes behind. Those whose texts are kept need a copy.
	switch {
	case im.returned.Seeks(t):
		t.Record = e.Record()
	case im.asksCatalogues():
		t.Record = e.WithKeys()
	}
	im.Survey(Target(t))
}

// located fills in where a record stands.
func (im *Import) located(t match.Target) match.Target {
	t.File, t.Place = cmp.Or(t.File, im.options.File), cmp.Or(t.Place, t.Number)
	return t
}

// Seeks reports whether a row of the files has a key of a record, which is then worth surveying.
func (im *Import) Seeks(e *formats.Entry) bool {
	t := match.Target{Number: e.Number(), Standard: e.Standard(), Record: e.Searchable()}
	if im.returned.Seeks(t) {
		return true
	}
	keys := im.index.KeysOf(t)
	im.mu.Lock()
	defer im.mu.Unlock()
	return im.index.HasAny(keys)
}

// Concerns reports whether [Import.Propose] may have anything to say of a record
// that was surveyed. The others need not be decoded.
func (im *Import) Concerns(number int) bool {
	im.mu.Lock()
	defer im.mu.Unlock()
	_, concerned := im.concerned[number]
	return concerned || im.asksCatalogues()
}
