// Package lookup has what is common to the catalogues that are asked about records,
// whatever they speak: an answer, and the memory of a run's answers.
package lookup

import (
	"net/http"
	"strconv"
	"strings"

	"epitome/formats"
	"epitome/formats/internal/web"
	"epitome/model"
)

// A Result is what a search found.
type Result struct {
	Records []Record
	// Total is how many records match, which may be more than were asked for.
	Total int
	// Gap says why a record that matches is missing from Records, if one is.
	Gap error
}

// A Record is a MARC record as the server sent it, or as it was made from the server's answer.
type Record struct {
	// XML is a document that holds this record alone.
	XML string `json:"xml"`
	// Identifier is the one that the envelope gives, if any.
	Identifier string `json:"identifier,omitempty"`
}

// Entry reads the record.
func (r Record) Entry() (*formats.Entry, error) {
	reader, err := formats.NewReader(strings.NewReader(r.XML), "", formats.Options{})
	if err != nil {
		return nil, err
	}
	entry, err := reader.Read()
	if err != nil {
		return nil, err
	}
	return entry, entry.Err()
}

// BadStatus is the error for an answer that says no more than its HTTP status.
func BadStatus(status int) error {
	words := strings.TrimSpace(strconv.Itoa(status) + " " + http.StatusText(status))
	reason := model.Say(
		"the server answered with HTTP %s",
		"le serveur a répondu par le code HTTP %s",
		words)
	return &web.Error{Reason: reason, Passing: web.Passing(status)}
}

// Malformed is the error for an answer that cannot be parsed.
func Malformed(cause error) error {
	return model.Say(
		"the server's answer is damaged or cut short (%s)",
		"la réponse du serveur est endommagée ou tronquée (%s)",
		cause)
}
