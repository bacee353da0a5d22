package model

import "epitome/model/internal/works"

// Work describes what a record, or a row of a source, is about. What is not known is zero.
//
//	ID string              // the control number, or the key in a catalogue
//	ISBNs []string         // as written, each with its qualifier: "0306406152 (v. 2)"
//	EANs []string          // the same, for the bar codes that a record keeps apart
//	DOIs, NNTs []string    // as [ParseDOI] and [ParseNNT] return them
//	Title, Part string     // the title with its subtitle; the number and name of a volume
//	OtherTitles []string   // parallel and variant titles, and those in other scripts
//	Series []string        // each with its number
//	Year int
//	Creator string
//	Details string         // the edition, publication and extent
//	Medium string          // tells a text from its film or its recording
//	Level Level
//	Place int              // the record's place in its file, from 1
//	Shared Shared          // what other records of that file have too
//	TitleKey() string        // the same for two works with the same title and part
//	DescriptionKey() string  // the same for two works that differ at most in ID, Place and Shared
type Work = works.Work

// Shared says whether the ID, the Title and the whole Description of a [Work] are also those of another record.
type Shared = works.Shared

// Level tells a chapter from a book. The zero value says neither.
type Level = works.Level

// The levels.
const (
	WholeWork Level = works.WholeWork
	Chapter   Level = works.Chapter
)

// Sameness is the answer of [SameWork].
type Sameness = works.Sameness

// The answers. Only Same is acted on without asking.
const (
	Different Sameness = works.Different
	InDoubt   Sameness = works.InDoubt
	Same      Sameness = works.Same
)

// SameWork judges whether a text that was meant for one work belongs on a record
// that describes another. Unless it is [Same], the message gives the reason.
func SameWork(meant, record Work) (Sameness, Message) { return works.Judge(meant, record) }

// Work returns what a record is about. It reads more fields than [Needs] lists.
func (s *Standard) Work(r Record) Work { return s.std.Work(r) }
