package feed

import (
	"cmp"
	"slices"

	"epitome/formats"
)

// Survey shows a record to the import. Every record that could match must be
// surveyed, once, before the first is proposed anything: only then is it known
// that a key stands on records with different titles. [formats.Entry.Brief] has
// enough of the record, unless [Import.Seeks] it.
func (im *Import) Survey(t Target) {
	keys, isWanted := im.keysOf(t), im.returned.meet(im.located(t))
	im.mu.Lock()
	defer im.mu.Unlock()
	if isWanted {
		im.concerned[t.Number] = struct{}{}
	}
	var title *titlePrint
	for _, k := range keys {
		state := im.index.find(k.key)
		if state == nil && im.asksCatalogues() {
			state = im.index.findOrAdd(k.key)
		}
		if state == nil {
			continue
		}
		if title == nil {
			title = new(printOf(t.Standard.Identity(t.Record)))
		}
		state.meet(*title, k.isLoose)
		im.concerned[t.Number] = struct{}{}
	}
}

// SurveyEntry is [Import.Survey] for a record of a file, of which it decodes little.
func (im *Import) SurveyEntry(e *formats.Entry) {
	if e.Err() != nil {
		return
	}
	t := Target{Number: e.Number(), Standard: e.Standard(), Record: e.Brief()}
	if im.returned.seeks(t) {
		t.Record = e.Record()
	}
	im.Survey(t)
}

// located fills in where a record stands.
func (im *Import) located(t Target) Target {
	t.File, t.Place = cmp.Or(t.File, im.options.File), cmp.Or(t.Place, t.Number)
	return t
}

// Seeks reports whether a row of the files has a key of a record, which is then worth surveying.
func (im *Import) Seeks(e *formats.Entry) bool {
	t := Target{Number: e.Number(), Standard: e.Standard(), Record: e.Brief()}
	if im.returned.seeks(t) {
		return true
	}
	keys := im.keysOf(t)
	im.mu.Lock()
	defer im.mu.Unlock()
	return slices.ContainsFunc(keys, func(k recordKey) bool { return im.index.find(k.key) != nil })
}

// Concerns reports whether [Import.Propose] may have anything to say of a record
// that was surveyed. The others need not be decoded.
func (im *Import) Concerns(number int) bool {
	im.mu.Lock()
	defer im.mu.Unlock()
	_, concerned := im.concerned[number]
	return concerned || im.asksCatalogues()
}

// keysOf returns the keys of a record, of the kinds that the sources use.
func (im *Import) keysOf(t Target) []recordKey {
	var keys []recordKey
	if im.usesISBNs {
		keys = isbnKeys(t.Standard, t.Record)
	}
	if im.usesIDs {
		keys = append(keys, idKeys(t.Standard, t.Record)...)
	}
	return keys
}
