package plain

import (
	"strings"

	"epitome/tui/internal/session"
)

// readSpelling waits for Hunspell, but not past a signal.
func (d *dialogue) readSpelling() {
	check, done := d.Spelling.Proofread(), make(chan session.Proof, 1)
	go func() { done <- check() }()
	select {
	case received := <-d.signals:
		d.stopAt(received)
		return
	case proof := <-done:
		d.Spelling.LearnSpelling(proof)
	}
	if len(d.Spelling.Mistakes()) == 0 {
		d.Spelling.TellOfSpelling()
		return
	}
	for _, mistake := range d.Spelling.Mistakes() {
		d.tell(mistake.Finding(d.Record).Message)
	}
	d.say(
		"Type change OLD => NEW to mend a word, or word and the word to add it to your own.",
		"Tapez changer ANCIEN => NOUVEAU pour corriger un mot, ou mot puis le mot pour l'ajouter aux vôtres.")
}

func (d *dialogue) acceptWord(argument string) {
	words := strings.Fields(argument)
	if len(words) != 1 {
		d.say("Give one word.", "Donnez un seul mot.")
		return
	}
	d.Spelling.WordAccepted(words[0], d.Spelling.AcceptWord(words[0])())
}
