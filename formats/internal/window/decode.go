package window

import (
	"bufio"
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
)

// lookAhead is how much more is read before a code page is chosen, since the first words may fit several.
const lookAhead = 8 << 20

// Declare gives the set that the text claims. Bytes that plainly are in another overrule it.
func (w *Window) Declare(set *charset.Set) {
	if set == charset.Latin1 || set == charset.USASCII {
		set = charset.Windows1252 // what such files hold in practice
	}
	if set != charset.UTF8 {
		w.declared = set
	}
}

// Set returns the character set, which is nil while all was ASCII, and whether
// it is a guess between code pages.
func (w *Window) Set() (set *charset.Set, guessed bool) {
	return w.set, w.judged != "" && w.set != w.declared
}

// ChooseCharset chooses the character set now, if Data shows it.
func (w *Window) ChooseCharset() error {
	if w.hasNews {
		w.judge()
	}
	return w.doubt
}

// Decode returns a part of Data as UTF-8, in memory of its own.
// With [ErrUnknownCharset] it returns the likeliest text.
func (w *Window) Decode(raw string) (string, error) {
	if charset.IsASCII(raw) {
		return strings.Clone(raw), nil
	}
	if err := w.ChooseCharset(); err != nil {
		return w.set.Decode(raw), err
	}
	set := w.set
	if set == charset.UTF8 || set == nil {
		if utf8.ValidString(raw) {
			return strings.Clone(raw), nil
		}
		if set = charset.Pasted(raw); set == nil {
			return "", undecodable(charset.UTF8)
		}
	}
	text := set.Decode(raw)
	if charset.HasRawBytes(text) {
		return "", undecodable(set)
	}
	return text, nil
}

// observe takes note of what Data shows of the set. One value alone often fits several.
func (w *Window) observe() {
	text := w.Data
	if !w.Ended() {
		text = wholeWords(text)
	}
	switch {
	case w.isCertain, charset.IsASCII(text):
	case w.set == nil && !w.hasNews && (utf8.ValidString(text) || charset.Classify(text) != charset.Legacy):
		w.set, w.isCertain = charset.UTF8, true
	case w.sample.Add(text):
		w.hasNews = true
	}
}

// wholeWords leaves out what may be half a character.
func wholeWords(text string) string { return text[:strings.LastIndexAny(text, charset.Separators)+1] }

// judge chooses a code page. It does so again whenever the text has shown more,
// and doubts if what was decoded before would now read otherwise.
func (w *Window) judge() {
	w.hasNews = false
	if w.doubt != nil {
		return
	}
	if w.set == nil && !w.Ended() {
		w.sampleAhead()
	}
	verdict := w.sample.Judge(w.declared)
	if verdict.Doubt == charset.Sure && w.set != nil && w.set.Decode(w.judged) != verdict.Set.Decode(w.judged) {
		verdict.Doubt, verdict.Rival = charset.Ambiguous, w.set
	}
	w.set, w.judged = verdict.Set, w.sample.String()
	if verdict.Doubt != charset.Sure {
		w.doubt = doubtOf(verdict)
	}
}

func (w *Window) sampleAhead() {
	in := bufio.NewReaderSize(w.in, lookAhead)
	w.in = in
	ahead, _ := in.Peek(lookAhead) // Fill meets the error in its turn
	text := wholeWords(syntax.AsString(ahead))
	w.sample.Add(text[max(0, strings.IndexAny(text, charset.Separators)):])
}
