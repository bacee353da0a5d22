package prose

import (
	"strings"

	"epitome/model/internal/chars"
)

// jatsTag judges a tag of JATS, the XML of journals' articles, that HTML does not have.
func jatsTag(text string, t element) (Fault, bool) {
	f := fault(t.Start, t.End, "", Sure)
	switch t.name {
	case "abstract", "trans-abstract", "list", "def-list", "def-item", "term", "def", "disp-quote", "disp-formula":
		f.With = blockEnd
	case "list-item":
		f.With = itemEnd
		if t.isClosing {
			f.With = blockEnd
		}
	case "break":
		f.With = lineEnd
	case "label": // the number of an item, which stays with its text
		if t.isClosing {
			f.With, f.Certainty = " ", Likely
			f.End += len(openingParagraph(text[f.End:]))
		}
	case "sc", "underline", "monospace", "roman", "sans-serif", "named-content", "styled-content", "inline-formula":
		f.Certainty = sureIf(!partsWords(text, t.Span))
	case "alternatives", "tex-math", "math":
		if t.content == "" {
			return Fault{}, false
		}
		return fault(t.Start, t.closedAt, formula(t), Likely), true
	default:
		return Fault{}, false
	}
	// "<term>" and "<list>" are also how a text names a thing to be filled in.
	return f, !t.isBare || t.isClosed()
}

// openingParagraph returns the <p> that a text starts with, and the space before it.
func openingParagraph(text string) string {
	at := len(text) - len(strings.TrimLeft(text, " \t\r\n"))
	if t, ok := elementAt(text, at); ok && t.name == "p" && !t.isClosing {
		return text[:t.End]
	}
	return ""
}

// formula returns a formula once, though it may be given in MathML, in TeX and as a picture.
func formula(t element) string {
	switch t.name {
	case "math":
		return mathText(t.content)
	case "tex-math":
		// Some publishers wrap each formula in a whole document.
		_, body, isDocument := strings.Cut(t.content, `\begin{document}`)
		if isDocument {
			body, _, _ = strings.Cut(body, `\end{document}`)
			return strings.TrimSpace(body)
		}
		return strings.TrimSpace(t.content)
	}
	for _, name := range [...]string{"math", "tex-math"} {
		for at := range offsetsOf(t.content, "<") {
			if inner, ok := elementAt(t.content, at); ok && inner.name == name && inner.content != "" {
				return formula(inner)
			}
		}
	}
	return t.content
}

// withoutIndents undoes the indenting of an XML file where it parts an exponent
// from its base, or a mark from the tag before it.
func withoutIndents(text string) string {
	var found Faults
	for _, gap := range Breaks(text, nil) {
		if !strings.Contains(gap.In(text), "\n ") {
			continue
		}
		next, _ := elementAt(text, gap.End)
		word := wordBefore(text, gap.Start)
		isSymbol := !isLowerCase(word) || letterCount(word) < 3 && !isFunctionWord(word)
		isShifted := !next.isClosing && (next.name == "sub" || next.name == "sup" && isSymbol)
		isBeforeMark := chars.RuneBefore(text, gap.Start) == '>' && isOneOf(chars.RuneAt(text, gap.End), ",.)")
		isInBracket := chars.RuneBefore(text, gap.Start) == '(' && next.name != ""
		if isShifted || isBeforeMark || isInBracket {
			found = append(found, fault(gap.Start, gap.End, "", Sure))
		}
	}
	return found.Repaired(text)
}
