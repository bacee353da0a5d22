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
	"regexp"
	"slices"

	"epitome/model"
)

// version is that of the format. A change needs a new number, and a reader for
// every earlier one.
const version = 1

type header struct {
	Version int    `json:"epitome_draft"`
	File    string `json:"file"`
}

// Change is the unsaved work on one record.
type Change struct {
	// Record counts from 1.
	Record int
	// ID, Title and Fingerprint find the record again if it has moved.
	ID, Title, Fingerprint string
	// NewIn is the standard of a record that the file does not have yet.
	NewIn string
	// Edits is empty once the work is undone.
	Edits []model.Edit
}

// The stored forms are apart from the model's, which may grow.
type (
	storedChange struct {
		Record      int          `json:"record"`
		ID          string       `json:"id,omitempty"`
		Title       string       `json:"title,omitempty"`
		Fingerprint string       `json:"fingerprint,omitempty"`
		NewIn       string       `json:"new_in,omitempty"`
		Edits       []storedEdit `json:"edits"`
	}
	storedEdit struct {
		At int `json:"at"`
		// New comes first: it is what a torn line should keep.
		New []storedField `json:"new"`
		Old []storedField `json:"old"`
	}
	storedField struct {
		Tag       string      `json:"tag"`
		Ind1      string      `json:"ind1,omitempty"`
		Ind2      string      `json:"ind2,omitempty"`
		Value     string      `json:"value,omitempty"`
		Subfields [][2]string `json:"subfields,omitempty"`
	}
)

func convert[A, B any](from []A, f func(A) B) []B {
	var to []B
	for _, a := range from {
		to = append(to, f(a))
	}
	return to
}

func storeField(f model.Field) storedField {
	return storedField{f.Tag, f.Ind1, f.Ind2, f.Value, convert(f.Subfields, func(s model.Subfield) [2]string { return [2]string{s.Code, s.Value} })}
}

func loadField(f storedField) model.Field {
	return model.Field{Tag: f.Tag, Ind1: f.Ind1, Ind2: f.Ind2, Value: f.Value,
		Subfields: convert(f.Subfields, func(s [2]string) model.Subfield { return model.Subfield{Code: s[0], Value: s[1]} })}
}

func encode(out *bytes.Buffer, changes []Change) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, c := range changes {
		edits := convert(c.Edits, func(e model.Edit) storedEdit {
			return storedEdit{e.At, convert(e.New, storeField), convert(e.Old, storeField)}
		})
		if err := encoder.Encode(storedChange{c.Record, c.ID, c.Title, c.Fingerprint, c.NewIn, edits}); err != nil {
			return err
		}
	}
	return nil
}

// Content is what a draft holds.
type Content struct {
	Changes []Change
	// Scraps are the texts that could be read from damaged lines.
	Scraps []string
	// TooNew says that a later release wrote the draft; it is left alone.
	TooNew bool
}

// Parse reads a draft, and whatever it can of a damaged one.
func Parse(data []byte) Content {
	var content Content
	latest := map[int]Change{}
	for line := range bytes.Lines(data) {
		var h header
		var c storedChange
		switch {
		case json.Unmarshal(line, &h) == nil && h.Version > 0:
			if h.Version > version {
				return Content{TooNew: true}
			}
		case json.Unmarshal(line, &c) == nil && c.Record > 0:
			latest[c.Record] = Change{c.Record, c.ID, c.Title, c.Fingerprint, c.NewIn, convert(c.Edits, func(e storedEdit) model.Edit {
				return model.Edit{At: e.At, Old: convert(e.Old, loadField), New: convert(e.New, loadField)}
			})}
		default:
			content.Scraps = append(content.Scraps, salvage(line)...)
		}
	}
	for _, c := range latest {
		if len(c.Edits) > 0 {
			content.Changes = append(content.Changes, c)
		}
	}
	slices.SortFunc(content.Changes, func(a, b Change) int { return a.Record - b.Record })
	return content
}

// subfieldText matches a subfield as far as it goes.
var subfieldText = regexp.MustCompile(`\["[^"]",("(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})+)`)

func salvage(line []byte) []string {
	var texts []string
	for _, m := range subfieldText.FindAllSubmatch(line, -1) {
		var text string
		if json.Unmarshal([]byte(string(m[1])+`"`), &text) == nil {
			texts = append(texts, text)
		}
	}
	return texts
}
