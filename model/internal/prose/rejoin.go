package prose

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/chars"
)

// The hyphens that end a line of a PDF: plain, soft and typographic.
const hyphens = "-\u00ad\u2010"

// lineEndHyphen matches a hyphen and one line break: a blank line ends a paragraph, not half a word.
var lineEndHyphen = chars.Pattern(`[` + hyphens + `] *(?:\r\n|\r|\n) *`)

// Rejoined is a text whose words were cut at the ends of its lines. Package model explains its fields.
type Rejoined struct {
	Text   string
	Words  []string
	Closed []Spellings
}

// Spellings are the two ways to write a word that a hyphen cut.
type Spellings struct{ Solid, Hyphenated string }

// Rejoin mends the words that a hyphen cut at the end of a line. Some other texts show how its compounds are spelt.
func Rejoin(text string, others []string) Rejoined {
	cuts := lineEndHyphen().FindAllStringIndex(text, -1)
	if len(cuts) == 0 {
		return Rejoined{Text: text}
	}
	known := vocabularyOf(others...)
	var rejoined Rejoined
	var out strings.Builder
	done := 0
	for _, cut := range cuts {
		w := cutWord{left: wordEnding(text[:cut[0]]), right: wordStarting(text[cut[1]:])}
		if w.left == "" || w.right == "" || isSuspended(w.right, text[cut[1]+len(w.right):]) {
			continue
		}
		hyphen, _ := utf8.DecodeRuneInString(text[cut[0]:])
		link := ""
		switch {
		case hyphen == chars.SoftHyphen:
		case known.isCompound(w):
			link = string(hyphen)
		default:
			near := w.nearest()
			spellings := Spellings{Solid: near.solid(), Hyphenated: norm.NFC.String(near.hyphenated())}
			rejoined.Closed = append(rejoined.Closed, spellings)
		}
		out.WriteString(text[done:cut[0]] + link)
		done = cut[1]
		rejoined.Words = append(rejoined.Words, w.left+link+w.right+elision(text[cut[1]+len(w.right):]))
	}
	rejoined.Text = out.String() + text[done:]
	return rejoined
}

func isInWord(r rune) bool { return chars.IsWordPart(r) || r == '-' }

func wordEnding(text string) string {
	return strings.TrimLeft(text[len(strings.TrimRightFunc(text, isInWord)):], "-")
}

func wordStarting(text string) string {
	return strings.TrimRight(text[:len(text)-len(strings.TrimLeftFunc(text, isInWord))], "-")
}

// elision returns an apostrophe that starts a text, with the word after it: the end of "main-d'œuvre".
func elision(rest string) string {
	mark, size := utf8.DecodeRuneInString(rest)
	if mark != '\'' && mark != '’' || wordStarting(rest[size:]) == "" {
		return ""
	}
	return rest[:size] + wordStarting(rest[size:])
}

// isSuspended reports the likes of "pre- and post-war", whose space is right.
func isSuspended(right, rest string) bool {
	next := wordStarting(strings.TrimLeft(rest, " \r\n"))
	return conjunctions.has(right) && strings.Contains(next, "-")
}
