package session

import (
	"slices"

	"epitome/model"
)

// Question is what a flow needs of the person before it goes on: one of some
// answers, a line of text, or only to have read a listing.
type Question struct {
	Title, Text model.Message
	// Spoken, if not zero, takes the place of Text and of the list of answers in a dialogue.
	Spoken  model.Message
	Answers []Answer
	// Placeholder is not zero if a line of text is asked for.
	Placeholder model.Message
	// IsPath says that the line names a file.
	IsPath bool
	// Offered is the line to start from, where one can be edited.
	Offered string
	// Listing is text to read and copy.
	Listing model.Message
	// Versions are shown side by side.
	Versions []Version

	reply func(string)
	// dismissed runs if no answer is given.
	dismissed func()
}

// Answer is one way to go on.
type Answer struct {
	Name model.Message
	// Letters choose it with one key, and Words, separated by spaces, in a dialogue.
	// The first of each is the one shown.
	Letters, Words model.Message
	// IsUsual says that an empty line of a dialogue chooses it.
	IsUsual bool

	run func()
}

// Version is one side of a conflict.
type Version struct {
	Name   model.Message
	Fields []model.Field
}

// Deleted stands for the fields of a version that has none.
var Deleted = model.Say("(deleted)", "(supprimé)")

// The words for a question of yes or no.
var (
	yes = model.Say("yes y", "oui o")
	no  = model.Say("no n", "non")
)

// Question returns the question that is waiting, or nil.
func (s *Session) Question() *Question {
	if len(s.questions) == 0 || s.Ending() != Editing {
		return nil
	}
	return s.questions[0]
}

func (s *Session) ask(q Question) { s.questions = append(s.questions, &q) }

// answered takes a question off the queue, and reports whether it was still there.
func (s *Session) answered(q *Question) bool {
	i := slices.Index(s.questions, q)
	if i >= 0 {
		s.questions = slices.Delete(s.questions, i, i+1)
	}
	return i >= 0
}

// Choose gives one of a question's answers.
func (s *Session) Choose(q *Question, answer int) {
	if s.answered(q) && q.Answers[answer].run != nil {
		q.Answers[answer].run()
	}
}

// Reply gives the line of text that a question asks for.
func (s *Session) Reply(q *Question, line string) {
	if s.answered(q) {
		q.reply(line)
	}
}

// Dismiss leaves a question with no answer, which never loses anything.
func (s *Session) Dismiss(q *Question) {
	if s.answered(q) && q.dismissed != nil {
		q.dismissed()
	}
}
