// Package draft stores unsaved edits, so that they outlive a lost connection.
//
// A draft is lines of JSON: a header with the version of the format, then a
// line for each changed record. Lines are appended as someone types, and a later
// one replaces an earlier one for the same record, so a torn draft loses only
// its last moment. Each editor has its own draft, locked while it lives.
package draft

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"

	"epitome/formats/internal/state"
	"epitome/model"
)

// version is that of the format. A change needs a new number, and a reader for
// every earlier one. Versions 2 and 3 only added keys, so one reader serves for all.
const version = 3

type header struct {
	Version int    `json:"epitome_draft"`
	File    string `json:"file"`
}

// Identity is what a record is known by when it has moved.
type Identity struct {
	ID, Title string
	// Fingerprint is that of all its fields, and Content that of all but those
	// which an export may number afresh. Version 1 has no Content.
	Fingerprint, Content string
	// Work is what it describes. Before version 3 that is only its id and title.
	Work model.Work
}

// Repeats says what other records of its file had in common with a record.
type Repeats struct {
	ID          bool `json:"id,omitempty"`
	Title       bool `json:"title,omitempty"`
	Description bool `json:"description,omitempty"`
	Content     bool `json:"content,omitempty"`
}

// AllRepeated is assumed until the other records have been looked at.
var AllRepeated = Repeats{ID: true, Title: true, Description: true, Content: true}

// Shared returns the part that [model.SameWork] goes by.
func (r Repeats) Shared() model.Shared {
	return model.Shared{ID: r.ID, Title: r.Title, Description: r.Description}
}

// Change is the unsaved work on one record.
type Change struct {
	// Record counts from 1.
	Record int
	// Key is that of a record in a catalogue.
	Key string
	// Identity is that of the record before the edits.
	Identity
	Repeats Repeats
	// NewIn is the standard of a record that the file does not have yet.
	NewIn string
	// Charset is the character set that someone chose for the record, if it was in doubt.
	Charset string
	// Edits is empty once the work is undone.
	Edits []model.Edit
	// Before and After are all the fields with the tags that were touched. They
	// are left out where the edits show them all, and in version 1.
	Before, After []model.Field
	// Result is the fingerprint of the record after the edits.
	Result string
	// Saved is how far the work had come when it was last saved to another file.
	Saved *State
	// External is a text of the edits that another program has.
	External *ExternalText
	// Refusal is why a catalogue did not take the edits at the last save.
	Refusal model.Message
}

// State is a record part of the way through some edits.
type State struct {
	Fingerprint string
	// Fields are those with the tags that were touched.
	Fields []model.Field
}

// IsEmpty reports whether the change has nothing to recover.
func (c Change) IsEmpty() bool { return len(c.Edits) == 0 && c.Saved == nil }

// Content is what a draft holds.
type Content struct {
	Changes []Change
	// Scraps are the texts that could be read from damaged lines.
	Scraps []string
	// TooNew says that a later release wrote the draft; it is left alone.
	TooNew bool
}

func encode(out *bytes.Buffer, changes []Change) error {
	for _, c := range changes {
		if err := state.Encode(out, storeChange(c)); err != nil {
			return err
		}
	}
	return nil
}

// parse reads a draft, and whatever it can of a damaged one.
func parse(data []byte) Content {
	var content Content
	latest := map[int]Change{}
	for line := range bytes.Lines(data) {
		var read struct {
			header
			storedChange
		}
		isWhole := json.Unmarshal(line, &read) == nil
		switch {
		case read.Version > version:
			return Content{TooNew: true}
		case isWhole && read.Version > 0:
		case isWhole && read.Record > 0:
			latest[read.Record] = loadChange(read.storedChange)
		default:
			content.Scraps = append(content.Scraps, salvage(line)...)
		}
	}
	for _, record := range slices.Sorted(maps.Keys(latest)) {
		if !latest[record].IsEmpty() {
			content.Changes = append(content.Changes, latest[record])
		}
	}
	return content
}

// subfieldText matches a subfield as far as it goes.
var subfieldText = model.Pattern(`\["[^"]",("(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})+)`)

func salvage(line []byte) []string {
	var texts []string
	for _, match := range subfieldText().FindAllSubmatch(line, -1) {
		var text string
		err := json.Unmarshal([]byte(string(match[1])+`"`), &text)
		if err == nil && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}
