// Package match leads from a record to the rows that have one of its keys, and says
// when a key is not to be trusted. It writes no field.
package match

import "epitome/model"

// A Target is a record that may receive a summary. Its fields are those of feed.Target, which explains them.
type Target struct {
	Number   int
	Standard *model.Standard
	Record   model.Record
	Storage  model.Storage
	Locked   model.Message
	File     string
	Place    int
}

// Work describes the record, to compare it with another.
func (t Target) Work() model.Work { return t.Standard.Work(t.Record) }

// Language returns the code of the language that the resource is in.
func (t Target) Language() string { return t.Standard.Identity(t.Record).Language }
