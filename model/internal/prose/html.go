package prose

import (
	"html"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

var (
	// A tag's attributes must have values, or "a<b and c>d" would be one.
	tagPattern = chars.Pattern(`^<(/?)([A-Za-z][\w-]*:)?([A-Za-z][A-Za-z0-9]*(?:-[a-z]+)*)` +
		`((?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s<>]+))*)\s*(/?)>`)
	// declarationPattern is what wraps a text or speaks to a program, and holds no words.
	declarationPattern = chars.Pattern(`^(?:<!\[CDATA\[|\]\]>|<!\[(?:if [^<>]*|endif)\]>|` +
		`<\?xml[^<>]*>|<!(?i:doctype)[^<>]*>)`)
	entityPattern = chars.Pattern(`^&(?:#\d{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});`)
	// leftoverPattern is what remains of markup that was cut or mistyped.
	leftoverPattern = chars.Pattern(`<[A-Za-z/!?]|/>|-->|&#|&[A-Za-z]{2,8};|&(?:amp|nbsp|quot|lt|gt)\b|&[a-z]+$`)
	// meaningPattern is an attribute that makes a Greek letter or a deletion of plain text.
	meaningPattern = chars.Pattern(`(?i)symbol|wingdings|line-through|display: *none|hidden`)
	// shiftingPattern is one that makes an exponent or an index.
	shiftingPattern = chars.Pattern(`\b(su[pb])(?:er)?(?:script)?\b`)

	blockTags = setOf(`p br div li ul ol dl dt dd h1 h2 h3 h4 h5 h6 blockquote hr table tbody thead tr td th center pre
		section title sec html body`)
	inlineTags = setOf("b i u em strong span font small big cite italic bold tt code")
	// meaningfulTags carry something that stripping them loses.
	meaningfulTags = setOf("a img sup sub q s strike del iframe")
	// codeTags hold no words for a reader.
	codeTags = setOf("style script xml head")
)

// These stand for tags between the passes over a text. They are not characters of Unicode.
const (
	lineEnd    = "\uFDD0"
	blockEnd   = "\uFDD1"
	itemEnd    = "\uFDD2"
	separators = lineEnd + blockEnd + itemEnd
)

// entityAt returns the entity that text starts with, or "".
func entityAt(text string) string {
	entity := entityPattern().FindString(chars.Head(text, 34))
	// The decoder also takes the &not of &nothing; and leaves the rest.
	decoded := html.UnescapeString(entity)
	if decoded == entity || len(decoded) > 1 && strings.HasSuffix(decoded, ";") {
		return ""
	}
	return entity
}

func endsInEntity(text string) bool {
	i := strings.LastIndexByte(text, '&')
	return i >= 0 && len(entityAt(text[i:])) == len(text)-i
}

// HTML finds the tags and entities of a text, those of JATS and MathML included.
// Their repairs are for [WithoutMarkup].
func HTML(text string) Faults {
	var found Faults
	for at, mark := range offsetsOf(text, "<&]") {
		if at < found.end() {
			continue
		}
		if mark == ']' && !strings.HasPrefix(text[at:], "]]>") {
			continue // formulas are full of brackets, and the patterns are slow
		}
		var f Fault
		var ok bool
		if mark == '&' {
			f, ok = entity(text, at)
		} else {
			f, ok = tag(text, at)
		}
		if !ok {
			f, ok = brokenMarkup(text, at)
		}
		if ok {
			found = append(found, f)
		}
	}
	return found
}

func entity(text string, at int) (Fault, bool) {
	written := entityAt(text[at:])
	f := fault(at, at+len(written), html.UnescapeString(written), Sure)
	r := chars.RuneAt(f.With, 0)
	switch {
	case chars.IsBreak(r):
		f.With = lineEnd
	case r == '\u00a0' && isPadding(text, f.Span):
		f.With = " "
	case r == unicode.ReplacementChar, unicode.IsControl(r):
		f.Certainty = Likely
	}
	return f, written != ""
}

// isPadding reports a no-break space that binds nothing.
func isPadding(text string, at chars.Span) bool {
	return at.Start == 0 || at.End == len(text) || isOneOf(chars.RuneBefore(text, at.Start), " >") ||
		isOneOf(chars.RuneAt(text, at.End), " <") || strings.HasPrefix(text[at.End:], "&nbsp;") ||
		strings.HasSuffix(text[:at.Start], "&nbsp;")
}

// Sizes in bytes. What is never closed must not be sought to the end of a long text each time.
const longestTag, longestElement = 2000, 20000

// An element is a tag and, if it opens one that is closed, what that holds.
type element struct {
	// Span is the tag.
	chars.Span
	// name is in lower case and has no prefix; written is as it stands.
	name, written, attributes string
	// isBare says that the tag is only a name: it neither closes nor has attributes.
	isClosing, isEmpty, isBare bool
	content                    string
	// closedAt is past the closing tag, or 0.
	closedAt int
}

func (t element) isClosed() bool { return t.closedAt > 0 }

// tagAt reads the tag at an offset, and nothing after it.
func tagAt(text string, at int) (element, bool) {
	m := tagPattern().FindStringSubmatch(chars.Head(text[at:], longestTag))
	if m == nil {
		return element{}, false
	}
	return element{
		Span:       chars.Span{Start: at, End: at + len(m[0])},
		name:       strings.ToLower(m[3]),
		written:    m[2] + m[3],
		attributes: m[4],
		isClosing:  m[1] != "",
		isEmpty:    m[5] != "",
		isBare:     m[1]+m[4]+m[5] == "",
	}, true
}

func elementAt(text string, at int) (element, bool) {
	t, ok := tagAt(text, at)
	if !ok || t.isClosing || t.isEmpty {
		return t, ok
	}
	closingTag := "</" + t.written + ">"
	if content, _, isClosed := strings.Cut(chars.Head(text[t.End:], longestElement), closingTag); isClosed {
		t.content, t.closedAt = content, t.End+len(content)+len(closingTag)
	}
	return t, true
}

func tag(text string, at int) (Fault, bool) {
	rest := chars.Head(text[at:], longestElement)
	declaration := declarationPattern().FindString(chars.Head(rest, longestTag))
	if declaration != "" {
		isFormula := rest[0] == ']' && strings.Contains(text[:at], "[") && !strings.Contains(text[:at], "<![")
		return fault(at, at+len(declaration), "", Sure), !isFormula
	}
	if strings.HasPrefix(rest, "<!--") {
		n := strings.Index(rest, "-->")
		return fault(at, at+n+len("-->"), "", Likely), n > 0
	}
	t, ok := elementAt(text, at)
	if !ok {
		return Fault{}, false
	}
	if f, isJATS := jatsTag(text, t); isJATS {
		return f, true
	}
	return htmlTag(text, t)
}

func htmlTag(text string, t element) (Fault, bool) {
	f := fault(t.Start, t.End, "", Likely)
	switch name := t.name; {
	case codeTags.has(name) && t.isClosed():
		f.End = t.closedAt
	case codeTags.has(name) && !t.isClosing:
		f.End += strings.LastIndexByte(text[f.End:], '}') + 1
	case (name == "sup" || name == "sub") && t.isClosed():
		f.With, f.End = shifted(name, HTML(t.content).Repaired(t.content)), t.closedAt
	case name == "span" && t.isClosed() && shiftOf(t.attributes) != "":
		f.With, f.End = shifted(shiftOf(t.attributes), t.content), t.closedAt
	case blockTags.has(name):
		f.With = blockEnd
		if name == "li" && !t.isClosing {
			f.With = itemEnd
		}
		if name == "br" {
			f.With = lineEnd
		}
		f.Certainty = sureIf(!t.isBare || t.isClosed() || name == "br" || !standsAsWord(text, f.Span))
	case inlineTags.has(name):
		// An <i> that is never closed may be an average, and "<b> and </b>" is about the tags.
		isText := t.isBare && (!t.isClosed() || strings.HasPrefix(text[f.End:], " and </"))
		f.Certainty = sureIf(!isText && !partsWords(text, f.Span) && !meaningPattern().MatchString(t.attributes) &&
			shiftOf(t.attributes) == "")
	case !meaningfulTags.has(name) && t.isBare && !t.isClosed() && !strings.HasPrefix(t.written, "jats:"):
		return Fault{}, false
	}
	return f, true
}

// shiftOf returns "sup" or "sub" if a tag's attributes raise or lower its text, and otherwise "".
func shiftOf(attributes string) string {
	if m := shiftingPattern().FindStringSubmatch(attributes); m != nil {
		return m[1]
	}
	return ""
}

// partsWords reports a tag that is all that stands between two words, or between a number and its exponent.
func partsWords(text string, at chars.Span) bool {
	before, after := chars.RuneBefore(text, at.Start), chars.RuneAt(text, at.End)
	if unicode.IsDigit(before) {
		return unicode.IsDigit(after) || isOneOf(after, "-−") && text[at.Start+1] != '/'
	}
	left, right := wordBefore(text, at.Start), wordAt(text, at.End)
	return unicode.IsLower(before) && unicode.IsUpper(after) || letterCount(left) > 1 && letterCount(right) > 1
}

// standsAsWord reports a tag that may be what the text is about.
func standsAsWord(text string, at chars.Span) bool {
	before := strings.TrimRight(text[:at.Start], " ")
	return before != "" && len(before) < at.Start && !isAfterSentence(before) && !strings.HasSuffix(before, ">") &&
		isOneOf(chars.RuneAt(text, at.End), " ,.")
}
