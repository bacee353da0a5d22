package dublincore

import "strings"

// A Record describes one work.
type Record struct {
	// ID is the identifier that the repository gives it, outside its metadata.
	ID        string
	IsDeleted bool
	Elements  []Element
	// Err says why it cannot be trusted. The next ones can still be read.
	Err error
}

// An Element is one statement of a record.
type Element struct {
	// Name is in lower case, without its prefix.
	Name string
	// Type refines the name, as "abstract" does "description". It is in lower case, and often empty.
	Type     string
	Language string
	// Value may hold HTML.
	Value string
}

// Named returns the elements with some names, in the order of the names.
func (r Record) Named(names ...string) []Element {
	var elements []Element
	for _, name := range names {
		for _, e := range r.Elements {
			if e.Name == name {
				elements = append(elements, e)
			}
		}
	}
	return elements
}

// Values returns those of [Record.Named].
func (r Record) Values(names ...string) []string {
	var values []string
	for _, e := range r.Named(names...) {
		values = append(values, e.Value)
	}
	return values
}

// isKept reports the elements that a summary depends on. Some are DataCite's and OpenAIRE's, which repositories mix in.
func isKept(name string) bool {
	switch strings.ToLower(name) {
	case "title", "alternative", "description", "abstract", "identifier", "alternateidentifier", "language", "type",
		"resourcetype":
		return true
	}
	return false
}
