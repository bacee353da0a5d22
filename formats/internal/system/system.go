// Package system is what differs from one library system to another: how to get, list and
// put a record, and how the server respells what it stores. The merge, the journal, the
// read-back and revert are written once, above it, in package catalogue.
package system

import (
	"context"
	"iter"
	"slices"
	"strings"

	"epitome/formats/internal/web"
	"epitome/model"
)

// A Kind is a make of library system.
type Kind struct {
	// Name is for people.
	Name string
	// Settings are the keys that its table may have, beyond those of every catalogue.
	Settings []string
	// Check returns the first mistake in the settings, and the key that holds it.
	Check func(Site) (key string, err error)
	// SecretName says what to ask a person for, as in "Password of ann at @main".
	SecretName func(Site) model.Message
	// OPAC is the public display that it comes with, if Epitome can show that.
	OPAC model.OPAC
	// Open takes what follows the name in @NAME/…, and returns the key of the record
	// that it names, if it names one. It opens no connection.
	Open func(site Site, path string) (s System, key string, err error)
}

// A Site is one library's installation, as the settings describe it.
type Site struct {
	// Name is that of its table in the settings.
	Name, URL      string
	User, ClientID string
	Web            web.Options
	// Secret may ask a person. It fails if the secret would travel unencrypted.
	Secret func() (string, error)
	// Search returns the keys of the records with a text as their ISBN or in their title,
	// from the catalogue that the setting search names. Without one, it fails and says so.
	Search func(ctx context.Context, text string) ([]string, error)
	// Network is the site that the setting network names, or nil. IsNetwork says that another names this one.
	Network   *Site
	IsNetwork bool
}

// A System is some records of a site. It may be shared by goroutines. Its errors are of type [*Error].
type System interface {
	About() About
	// Get returns a record as it now is.
	Get(ctx context.Context, key string) (Record, error)
	// List yields the records with a text as their key, as their ISBN or in their title, or all of
	// them for "". It fetches no more than the caller takes, and ends at an error. It tells total
	// how many there are, if it learns that.
	List(ctx context.Context, text string, total func(int)) iter.Seq2[Record, error]
	// Put replaces a record that was just read, with one request. Nil does not mean that the edit was kept.
	Put(ctx context.Context, read Record, document []byte) error
	// Wait waits before another attempt, counted from 0. It reports false if there is no point in one.
	Wait(ctx context.Context, attempt int, failure *Error) bool
	// AsStored gives a new field the form that the system is sure to give it. An empty one is dropped.
	AsStored(model.Field) model.Field
	// AsCompared leaves out of any field what the system may change by itself: all of it for
	// one such as 005, which then has neither value nor subfield. What is left must survive a save.
	AsCompared(*model.Standard, model.Field) model.Field
}

// A Fetcher is a [System] that gives many records at once by their keys. One that cannot list must be.
type Fetcher interface {
	// Fetch yields a record for each key, in order, and ends at an error. An unknown key has an Err of [NoRecord].
	Fetch(ctx context.Context, keys []string) iter.Seq2[Record, error]
}

// A Metered [System] allows only so many requests a day.
type Metered interface {
	// Cost says how many some work will take, unless they are too few to matter. It opens no connection.
	Cost(Work) model.Message
}

// Work counts the records that are to be listed or fetched together, read one by one, and saved.
type Work struct{ Listed, Read, Saved int }

// About describes a [System].
type About struct {
	// Part follows the name on the command line, as in @main/authorities. It may be empty.
	Part string
	// Path is what a journal gives [Kind.Open] to come back to these records.
	Path string
	// Address tells the records from all others, and Site is the part of it that people know. Neither has a secret.
	Address, Site string
	// KeysAreNumbers says that a key fits an int, and is shown as the number of its record.
	KeysAreNumbers bool
	// CannotList says, if so, that List cannot give all the records, and what to name in their place.
	CannotList model.Message
	// Dropped and Altered explain a record that was accepted, and came back without the edit or with another.
	Dropped, Altered model.Message
}

// A Record is one record as a MARCXML document, or why that one cannot be had.
type Record struct {
	Key string
	XML []byte
	Err error
	// Warning says what a save does beyond this record. It is given once, before
	// the first save that it concerns, so it must not name the record.
	Warning model.Message
	// ReadOnly says, in a sentence, why the record cannot be saved, if so.
	ReadOnly model.Message
	// Envelope is whatever else came with the record and must go back with it. Only its system reads it.
	Envelope []byte
}

// Respelled returns a field with the text of each subfield respelled, and without those that come out empty.
func Respelled(f model.Field, respell func(string) string) model.Field {
	var subfields []model.Subfield
	for _, sub := range f.Subfields {
		sub.Value = respell(sub.Value)
		if sub.Value != "" {
			subfields = append(subfields, sub)
		}
	}
	f.Subfields = subfields
	return f
}

// Root returns what an address has before any of some paths. It drops the query of
// one that was pasted from an example, where a key often stands.
func Root(address string, paths ...string) string {
	for _, rest := range slices.Concat(paths, []string{"?", "#"}) {
		address, _, _ = strings.Cut(address, rest)
	}
	return strings.TrimRight(address, "/")
}
