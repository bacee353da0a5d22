package session

import (
	"slices"
	"strings"

	"epitome/model"
)

var rejoining = model.Say("rejoining of hyphenated words", "réunion des mots coupés")

// A pastedText is kept until the dictionary has seen the words that were rejoined in it.
type pastedText struct {
	text, before, after string
	// known are texts that show how compounds are spelt.
	known    []string
	rejoined model.Rejoined
	// revision is that of the record just after the paste.
	revision int
}

// rejoinPasted puts the rejoined text in the place of the pasted one. Done again, it is still one step.
func (c *Clipboard) rejoinPasted(p pastedText) {
	s := c.session
	p.rejoined = model.Rejoin(p.text, p.known)
	if p.rejoined.Words == nil {
		return
	}
	at := model.Span{Start: len(p.before), End: len(s.Form.Row().Value) - len(p.after)}
	s.replace(rejoining, true, at, paragraphBetween(p.before, p.rejoined.Text, p.after))
	s.Say(tellRejoined(p.rejoined.Words))
	p.revision = s.Spelling.revision
	c.pasted = p
}

// keepCompounds gives its hyphen back to a rejoined word that the dictionary has only with one.
// Once anything else has been done, the word is left to be underlined.
func (c *Clipboard) keepCompounds() {
	s := c.session
	p := c.pasted
	if s.Spelling.last.revision < p.revision {
		return
	}
	c.pasted = pastedText{}
	if p.revision != s.Spelling.revision || s.history.run != rejoining || s.Tasks.Job() != nil {
		return
	}
	suggested := map[string][]string{}
	for _, mistake := range s.Spelling.Mistakes() {
		suggested[mistake.Word] = mistake.Suggestions
	}
	hasCompound := false
	for _, w := range p.rejoined.Closed {
		if slices.Contains(suggested[w.Solid], w.Hyphenated) {
			p.known = append(p.known, w.Hyphenated)
			hasCompound = true
		}
	}
	if hasCompound {
		c.rejoinPasted(p)
	}
}

// wordsAtHand returns the words of the record as it is, which tell how it spells a compound.
func (c *Clipboard) wordsAtHand() []string {
	var texts []string
	for _, f := range c.session.Record.Fields {
		for _, sub := range f.Subfields {
			texts = append(texts, sub.Value)
		}
	}
	return texts
}

func tellRejoined(words []string) model.Message {
	const mostNamed = 8
	seen := map[string]bool{}
	words = slices.DeleteFunc(words, func(word string) bool {
		repeated := seen[word]
		seen[word] = true
		return repeated
	})
	named := strings.Join(words[:min(len(words), mostNamed)], ", ")
	list := model.Say("%s", "%s", named)
	if len(words) > mostNamed {
		list = model.Say("%s and %d more", "%s et %d de plus", named, len(words)-mostNamed)
	}
	return model.Say(
		"Pasted as one paragraph. Rejoined: %s. Undo brings the hyphens back.",
		"Collé en un paragraphe. Mots réunis : %s. Annuler rétablit les traits d'union.", list)
}
