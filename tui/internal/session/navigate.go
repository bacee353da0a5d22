package session

import (
	"errors"
	"io"

	"epitome/formats"
	"epitome/model"
)

// Go moves to a record, or says why it cannot.
func (s *Session) Go(at Position) bool {
	err := s.open(at)
	switch {
	case errors.Is(err, formats.ErrChanged):
		s.Warn(model.Say("%s. Reload it from the list of actions.", "%s. Rechargez-le depuis la liste des actions.", err))
	case err != nil:
		s.Warn(err)
	}
	return err == nil
}

// Step moves to the next record, or with -1 to the one before.
func (s *Session) Step(by int) {
	at := Position{s.Position.File, s.Position.Record + by}
	if _, err := s.File().Entry(at.Record); errors.Is(err, io.EOF) {
		switch at.File += by; {
		case at.File < 0:
			s.Say(model.Say("This is the first record.", "C'est la première notice."))
			return
		case at.File == len(s.Files):
			s.Say(model.Say("This is the last record.", "C'est la dernière notice."))
			return
		case by > 0:
			at.Record = 0
		default:
			at.Record = s.Files[at.File].Index().Records - 1
		}
	}
	s.Go(at)
}

// Count is how many records the files have, as far as they are indexed.
type Count struct {
	Records  int
	Fraction float64
	Done     bool
}

// Count adds up the indexes of the files.
func (s *Session) Count() Count {
	c := Count{Done: true}
	for _, f := range s.Files {
		index := f.Index()
		c = Count{c.Records + index.Records, c.Fraction + index.Fraction/float64(len(s.Files)), c.Done && index.Done}
	}
	return c
}

// Number returns a record's place in all the files together, from 1.
func (s *Session) Number(at Position) int {
	n := at.Record + 1
	for _, f := range s.Files[:at.File] {
		n += f.Index().Records
	}
	return n
}
