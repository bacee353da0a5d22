package plain

import (
	"strings"
)

// readSpelling waits for Hunspell, but not past a signal.
func (d *dialogue) readSpelling() {
	if !d.run(func(then func()) { d.Spelling.Proofread(func(bool) { then() }) }) {
		return
	}
	if len(d.Spelling.Mistakes()) == 0 {
		d.Spelling.TellOfSpelling()
		return
	}
	for _, mistake := range d.Spelling.Mistakes() {
		d.tell(mistake.Finding(d.Record).Message)
	}
	d.say(
		"To correct a word, type change OLD => NEW. To add it to your word list, type word WORD.",
		"Pour corriger un mot, tapez changer ANCIEN => NOUVEAU. Pour l'ajouter à votre liste, tapez mot MOT.")
}

func (d *dialogue) acceptWord(argument string) {
	words := strings.Fields(argument)
	if len(words) != 1 {
		d.say("Give one word.", "Donnez un seul mot.")
		return
	}
	d.run(func(then func()) { d.Spelling.AcceptWord(words[0], then) })
}
