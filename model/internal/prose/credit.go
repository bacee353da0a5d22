package prose

import (
	"strings"

	"epitome/model/internal/chars"
)

// longestCredit is a size in bytes.
const longestCredit = 90

// A credit closes a text, and says where it comes from.
type credit struct {
	// Start is where the text proper ends, and Name is the source, without its label or brackets.
	Start int
	Name  chars.Span
	// Labelled says that a copyright sign or a word such as "Source :" opens it. Without one,
	// it is only a few words that are set off, and what they say must show it to be a credit.
	Labelled bool
	// Copyright says that the label is a notice of rights, which is part of the text.
	Copyright bool
}

var (
	copyrightLabels = []string{"©", "\u00ad", "(c)", "copyright"}
	sourceLabels    = []string{"source", "sources", "résumé", "resume", "re\u0301sume\u0301"}
	dashes          = []string{"--", "—", "–", " - ", " -"}
)

// closingCredit returns what may be a credit at the end of a text.
func closingCredit(text string) (credit, bool) {
	text = strings.TrimRightFunc(text, isUnseen)
	from := len(text) - len(tail(text, longestCredit))
	start, name := labelledCredit(text, from)
	c := credit{Labelled: start >= 0}
	if c.Labelled {
		c.Copyright = !strings.Contains(text[start:name], ":")
	} else {
		start, name = bareCredit(text, from)
	}
	if start < 0 {
		return credit{}, false
	}
	c.Start = len(strings.TrimRight(text[:start], " \u00a0([-–—"))
	c.Name = nameAt(text, name, strings.ContainsAny(text[c.Start:name], "(["))
	return c, c.Name.Start < c.Name.End
}

// labelledCredit returns the offsets of a label and of what follows it, or -1.
func labelledCredit(text string, from int) (start, name int) {
	for at := range offsetsOf(text[from:], "©\u00ad(cCsSrR") {
		at += from
		if isWordRune(chars.RuneBefore(text, at)) && !strings.HasPrefix(text[at:], "©") {
			continue
		}
		if size := labelAt(text, at); size > 0 && lastSentence(text[at+size:]) == 0 {
			return at, at + size
		}
	}
	return -1, -1
}

// labelAt returns the size of the label at an offset, or 0.
func labelAt(text string, at int) int {
	for _, label := range copyrightLabels {
		if !hasPrefixFold(text[at:], label) {
			continue
		}
		// The word, or (c) in a list, may also be part of the last sentence.
		name := strings.TrimLeft(text[at+len(label):], " ©")
		isSign := label == "©" || label == "\u00ad"
		isItem := label == "(c)" && strings.Contains(text[:at], "(b)")
		if isSign || isAfterSentence(strings.TrimRight(text[:at], "([")) && !startsLower(name) && !isItem {
			return len(label)
		}
	}
	for _, label := range sourceLabels {
		if !hasPrefixFold(text[at:], label) {
			continue
		}
		isSetOff := endsInMark(text[:at]) || startsUpper(text[at:]) || isOneOf(chars.RuneBefore(text, at), "([")
		rest := strings.TrimLeft(text[at+len(label):], " \u00a0\u202f")
		// At the very start, "Résumé :" is a heading.
		if isSetOff && strings.HasPrefix(rest, ":") && (at > 0 || label == "source") {
			return len(text) - len(rest) + 1 - at
		}
	}
	return 0
}

// bareCredit returns the offsets of a last few words and of their first letter, if
// a bracket, a dash or the end of a sentence sets them off. Otherwise it returns -1.
func bareCredit(text string, from int) (start, name int) {
	end := strings.TrimRight(text, ". ")
	if isOneOf(chars.RuneBefore(end, len(end)), ")]") {
		open := strings.LastIndexAny(end, "([")
		if open < from {
			return -1, -1
		}
		// In "a play by Sophocles (Electra)." the brackets are inside the sentence.
		isPlain := hasYear(end) || strings.Contains(end[open:], " ") && IsUsualSource(end[open:])
		if end != text && !endsInMark(text[:open]) && !isPlain {
			return -1, -1
		}
		return open, open + 1
	}
	for _, dash := range dashes {
		at := from + strings.LastIndex(text[from:], dash)
		if at < from || lastSentence(text[at:]) > 0 {
			continue
		}
		isList := strings.Contains(text[:at], dash)
		if isAfterSentence(text[:at]) || end == text && !isList || hasYear(text[at:]) && !isList {
			return at, at + len(dash)
		}
	}
	if at := lastSentence(text); at > 0 && at >= from {
		return at, at
	}
	return -1, -1
}

func isAfterSentence(before string) bool {
	before = strings.TrimRight(before, " \u00a0-")
	return isOneOf(chars.RuneBefore(before, len(before)), sentenceMarks+`"”»`)
}

func nameAt(text string, at int, bracketed bool) chars.Span {
	end := len(text)
	if closed := strings.TrimRight(text, ". "); bracketed && isOneOf(chars.RuneBefore(closed, len(closed)), ")]") {
		end = len(closed) - 1
	}
	end = len(strings.TrimRight(text[:end], " \u00a0"))
	start := len(text) - len(strings.TrimLeft(text[at:], " \u00a0\u202f©"))
	return chars.Span{Start: min(start, end), End: end}
}

func hasYear(text string) bool {
	text = strings.TrimRight(text, ".)] ")
	return len(text) >= 4 && chars.AllDigits(text[len(text)-4:])
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && text[0]|0x20 == prefix[0]|0x20 && strings.EqualFold(text[:len(prefix)], prefix)
}

// leadIns come before the name in a credit, and trailers after it.
var (
	leadIns = setOf(`resume presentation notice source d de du l la le par apres selon fourni fournie
		provided supplied adapted taken by from the summary description copyright c base donnees www`)
	trailers = setOf("com fr org net s description website modifie adapte")
)

// CreditTo returns where a credit that closes a text names a source, given folded.
func CreditTo(text, source string) (chars.Span, bool) {
	if !strings.Contains(chars.Fold(tail(strings.TrimRightFunc(text, isUnseen), longestCredit)), source) {
		return chars.Span{}, false
	}
	if c, found := closingCredit(text); found && c.names(text, source) {
		return c.Name, true
	}
	return signedName(text, source)
}

// signedName finds a source beside a copyright sign, or as a site, near the end of a text,
// whatever follows it: "Electre © 2014", "©Electre 2014. Tous droits réservés."
func signedName(text, source string) (chars.Span, bool) {
	end := len(text) - len(tail(text, longestCredit))
	for word := range wordsOf(text[end:]) {
		start := end + strings.Index(text[end:], word)
		end = start + len(word)
		before, after := strings.TrimRight(text[:start], spaces), strings.TrimLeft(text[end:], spaces)
		isSigned := strings.HasSuffix(before, "©") || strings.HasSuffix(before, "&copy;") ||
			strings.HasSuffix(before, " @") || strings.HasSuffix(before, "www.") ||
			strings.HasPrefix(after, "©") && isSignLast(after)
		if isSigned && chars.Fold(word) == source {
			return chars.Span{Start: start, End: end}, true
		}
	}
	return chars.Span{}, false
}

// isSignLast reports a copyright sign with no name after it, which then belongs to the name before.
func isSignLast(rest string) bool { return !strings.ContainsFunc(rest, isWordRune) }

// CutSource parts a text from the source that closes it, as in "[Source : 4e de couv.]".
func CutSource(whole string) (text, source string, found bool) {
	c, found := closingCredit(whole)
	if !found || c.Copyright || c.Start == 0 {
		return whole, "", false
	}
	text, source = whole[:c.Start], whole[c.Name.Start:c.Name.End]
	// In "a novel (author)", the word says something else.
	isSetOff := strings.ContainsAny(whole[c.Start:c.Name.Start], "([-–—") && (endsInMark(text) || len(source) > 10)
	isSource := c.Labelled || isSetOff && IsUsualSource(source)
	if !isSource {
		return whole, "", false
	}
	if rest := strings.TrimRightFunc(whole[c.Name.End:], isUnseen); strings.HasSuffix(rest, ".") && !endsInMark(text) {
		text += "."
	}
	return text, source, true
}

func (c credit) names(text, source string) bool {
	name := chars.Fold(text[c.Name.Start:c.Name.End])
	at := IndexOfWords(name, source)
	if at < 0 || c.Labelled {
		return at >= 0
	}
	before, after := name[:at], name[at+len(source):]
	// One name and a full stop may be the last title of a list: "Antigone. Electre."
	isSentence := !strings.ContainsAny(text[c.Start:c.Name.Start], "([-–—")
	if isSentence && before == "" && after == "." {
		return false
	}
	return consistsOf(before, leadIns) && consistsOf(after, trailers) && !isWordRune(chars.RuneAt(after, 0))
}

func consistsOf(text string, allowed wordSet) bool {
	for word := range wordsOf(text) {
		if !allowed.has(word) {
			return false
		}
	}
	return true
}

// IndexOfWords returns where words stand in text from the start of a word, or -1.
func IndexOfWords(text, words string) int {
	for at := 0; at <= len(text); at++ {
		n := strings.Index(text[at:], words)
		if n < 0 {
			break
		}
		at += n
		if !chars.IsAlphanumeric(chars.RuneBefore(text, at)) {
			return at
		}
	}
	return -1
}
