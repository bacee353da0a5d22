package session

import (
	"strings"
	"testing"

	"epitome/formats/spelling"
	"epitome/model"
)

func TestARejoinedWordIsNamedWhole(t *testing.T) {
	d := editing(t, book("a"))
	d.Clipboard.Paste("La main-\nd'œuvre, 'inter-\ndite'")
	d.says("Rejoined: main-d'œuvre, interdite.")
}

func TestAPastedCompoundIsSpeltAsInItsRecord(t *testing.T) {
	d := editing(t, book("a", "650 #0$aSea-birds"))
	d.Clipboard.Paste("A sea-\nbird on the sea-\nshore.")
	d.shows("520 ##$aA sea-bird on the seashore.")
}

// learns stands in for a dictionary that has a word only with its hyphen.
func (d *desk) learns(solid, hyphenated string) *desk {
	mistake := spelling.Mistake{Word: solid, Suggestions: []string{"other", hyphenated}}
	result := spelling.Result{Mistakes: []spelling.Mistake{mistake}}
	d.Spelling.learn(proof{at: d.Position, revision: d.Spelling.revision, result: result})
	return d
}

func TestTheDictionaryGivesACompoundItsHyphenBack(t *testing.T) {
	d := editing(t, book("a", "520 ##$aUn ."))
	d.SetCaret(d.Form.Cursor.At(len("Un ")).Caret)
	d.Clipboard.Paste("tire-\nbouchon inter-\ndit")
	d.learns("tirebouchon", "tire-bouchon").shows("520 ##$aUn tire-bouchon interdit.").says("tire-bouchon, interdit")
	d.does(d.Undo).shows("520 ##$aUn tire- bouchon inter- dit.")
	d.does(d.Undo).shows("520 ##$aUn .")
}

func TestTheDictionaryChangesNothingOnceThePersonHasGoneOn(t *testing.T) {
	const closed = "520 ##$aUn tirebouchon"
	for want, next := range map[string]func(*desk){
		closed + "s":               func(d *desk) { d.Type("s") },
		closed:                     func(d *desk) { d.SelectAll() },
		"520 ##$aUn tire- bouchon": func(d *desk) { d.Undo() },
	} {
		d := editing(t, book("a"))
		d.Clipboard.Paste("Un tire-\nbouchon")
		next(d)
		d.learns("tirebouchon", "tire-bouchon").shows(want)
	}
}

func BenchmarkPasteOfHyphenatedWords(b *testing.B) {
	text := strings.Repeat("une inter-\nprétation ", 2500)
	for b.Loop() {
		model.Rejoin(text, []string{text})
	}
}
