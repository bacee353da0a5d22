package session

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"epitome/formats/spelling"
	"epitome/model"
)

// Spelling keeps Hunspell off the keystroke path: the form shows the mistakes that
// were last found, and the record is read again behind the typing.
type Spelling struct {
	session *Session
	// checker finds Hunspell at its first call, which is never in the session's goroutine.
	checker func() (*spelling.Checker, error)
	on      bool
	// revision counts the changes to what is at hand, and last is the latest proof.
	revision int
	last     proof
}

// A proof is the spelling of a record at one moment.
type proof struct {
	at       Position
	revision int
	result   spelling.Result
	err      error
}

func newSpelling(s *Session) *Spelling {
	ctx, options := s.Tasks.Context(), s.options
	severity, isChosen := options.Severities[spelling.Rule]
	isTurnedOff := isChosen && severity == model.Off
	open := func() (*spelling.Checker, error) {
		checker, err := spelling.New(options.WordList)
		if err == nil {
			context.AfterFunc(ctx, checker.Close)
		}
		return checker, err
	}
	return &Spelling{session: s, checker: sync.OnceValues(open), on: options.WordList != "" && !isTurnedOff}
}

// NeedsProof reports that the record at hand has changed since its spelling was checked.
func (sp *Spelling) NeedsProof() bool {
	return sp.on && sp.last.revision != sp.revision
}

// Proofread checks the record as it is now. Then is told whether the record is still the same.
func (sp *Spelling) Proofread(then func(isCurrent bool)) {
	s := sp.session
	proof := proof{at: s.Position, revision: sp.revision}
	standard, record := s.Standard, s.Record
	s.Tasks.Go(func() {
		checker, err := sp.checker()
		if err == nil {
			proof.result, err = checker.Check(s.Tasks.Context(), standard, record)
		}
		proof.err = err
		s.Tasks.Report(func() { then(sp.learn(proof)) })
	})
}

// learn takes in a proof, and reports whether it is of the record as it still is.
func (sp *Spelling) learn(proof proof) (isCurrent bool) {
	s := sp.session
	if proof.revision < sp.last.revision {
		return false
	}
	if proof.err != nil && sp.on && !errors.Is(proof.err, spelling.ErrNotInstalled) {
		s.Notice = model.Say(
			"Spelling is no longer checked: %s.",
			"L'orthographe n'est plus vérifiée : %s.", proof.err)
	}
	sp.last = proof
	sp.on = proof.err == nil
	s.Clipboard.keepCompounds()
	return proof.revision == sp.revision
}

// Mistakes returns those last found in the record at hand.
func (sp *Spelling) Mistakes() []spelling.Mistake {
	if sp.last.at != sp.session.Position {
		return nil
	}
	return sp.last.result.Mistakes
}

// TellOfSpelling says why the last proof has no mistake to show.
func (sp *Spelling) TellOfSpelling() {
	s := sp.session
	last := sp.last
	switch {
	case last.err != nil:
		s.Warn(model.Say("Not checked: %s.", "Vérification impossible : %s.", last.err))
	case last.result.Unchecked != nil:
		s.Warn(model.Say(
			"To check this summary, install a Hunspell dictionary for its language, %s.",
			"Pour vérifier ce résumé, installez un dictionnaire Hunspell pour sa langue : %s.",
			last.result.Unchecked[0].Name))
	default:
		s.Say(model.Say(
			"No spelling mistake was found in this record.",
			"Aucune faute d'orthographe n'a été trouvée dans cette notice."))
	}
}

// AcceptWord adds a word to the person's own, says so, and goes on.
func (sp *Spelling) AcceptWord(word string, then func()) {
	tasks := sp.session.Tasks
	tasks.Go(func() {
		checker, err := sp.checker()
		if err == nil {
			err = checker.Accept(word)
		}
		tasks.Report(func() {
			sp.wordAccepted(word, err)
			then()
		})
	})
}

func (sp *Spelling) wordAccepted(word string, err error) {
	s := sp.session
	if err != nil {
		s.Warn(model.Say("“%s” was not added: %s.", "« %s » n'a pas été ajouté : %s.", word, err))
		return
	}
	isAccepted := func(m spelling.Mistake) bool { return strings.EqualFold(m.Word, word) }
	sp.last.result.Mistakes = slices.DeleteFunc(sp.last.result.Mistakes, isAccepted)
	sp.revision++
	s.Say(model.Say("“%s” was added to your word list.", "« %s » a été ajouté à votre liste de mots.", word))
}
