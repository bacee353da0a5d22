package prose

import (
	"iter"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

// Markdown finds the marks of Markdown. Their repairs are for [WithoutMarkup].
// Most of its signs are also ordinary text, so some count only beside a telling one.
func Markdown(text string) Faults {
	var telling, possible, items Faults
	starredItems := 0
	for line := range linesOf(text) {
		mark, isTelling := lineMark(text, line)
		switch {
		case isTelling:
			telling = append(telling, mark)
		case mark.With == itemEnd:
			items = append(items, mark)
			starredItems += strings.Count(mark.In(text), "*")
		case mark.End > mark.Start:
			possible = append(possible, mark)
		}
		line.Start = max(line.Start, mark.End)
		paired, stray := emphasis(text, line)
		telling = append(telling, links(text, line).merged(paired)...)
		possible = append(possible, stray...)
	}
	escaped, areTelling := markdownEscapes(text)
	opensInBold := len(possible) > 0 && possible[0].Start == 0 && strings.HasPrefix(text, "**") &&
		possible[0].End < len(text)
	if len(telling) == 0 && starredItems < 2 && !areTelling && !opensInBold {
		return nil
	}
	// One line is no list: its star is a footnote's, or its dash a credit's.
	if len(items) > 1 {
		possible = possible.merged(items)
	}
	return telling.merged(possible).merged(escaped)
}

// linesOf yields each line that is not blank, without the spaces around it. A block of HTML is a line too.
func linesOf(text string) iter.Seq[chars.Span] {
	return func(yield func(chars.Span) bool) {
		const ends = "\r\n" + separators
		for at := 0; at < len(text); {
			start := len(text) - len(strings.TrimLeft(text[at:], " \t"+ends))
			at = len(text)
			if n := strings.IndexAny(text[start:], ends); n >= 0 {
				at = start + n
			}
			end := start + len(strings.TrimRight(text[start:at], " \t"))
			if end > start && !yield(chars.Span{Start: start, End: end}) {
				return
			}
		}
	}
}

// lineMark returns what makes a line a heading, an item or a quotation, or the whole of a line that has no words.
func lineMark(text string, at chars.Span) (mark Fault, isTelling bool) {
	line := text[at.Start:at.End]
	sign, rest, _ := strings.Cut(line, " ")
	rest = strings.TrimLeft(rest, " ")
	mark = fault(at.Start, at.End-len(rest), blockEnd, Likely)
	switch {
	case isRule(line):
		return fault(at.Start, at.End, blockEnd, Likely), line != strings.TrimSpace(text)
	case rest == "":
		return Fault{}, false
	case strings.HasPrefix(sign, "[") && strings.HasSuffix(sign, "]:") && isLinkTarget(rest):
		// The address of a link that is written [words][1]. With no such link, it is a footnote.
		isUsed := strings.Contains(text, "]"+strings.TrimSuffix(sign, ":"))
		if isUsed {
			return fault(at.Start, at.End, blockEnd, Likely), true
		}
	case strings.Trim(sign, "#") == "" && len(sign) <= len("######"):
		// "# 1 in France" and "# of pages" are numbers.
		if len(sign) > 1 || !startsLower(rest) && !unicode.IsDigit(chars.RuneAt(rest, 0)) {
			return mark, true
		}
	case sign == "*", sign == "-", sign == "+":
		mark.With = itemEnd
		return mark, false
	case sign == ">" && !unicode.IsDigit(chars.RuneAt(rest, 0)):
		mark.With = ""
		return mark, false
	}
	return Fault{}, false
}

// isRule reports a line that is drawn across the page, or is what is left of an empty bold line.
func isRule(line string) bool {
	if strings.Trim(line, "* ") == "" {
		return len(line) > 1
	}
	return strings.Contains(line, "---") && strings.Trim(line, "-") == "" ||
		strings.Contains(line, "===") && strings.Trim(line, "=") == ""
}

// links finds what stands around the words of [words](address), ![words](address) and [words][1].
func links(text string, line chars.Span) Faults {
	var found Faults
	var open []int
	done := line.Start
	for n, bracket := range offsetsOf(text[line.Start:line.End], "[]") {
		at := line.Start + n
		switch {
		case at < done, chars.RuneBefore(text, at) == '\\':
		case bracket == '[':
			open = append(open, at)
		case len(open) > 0:
			start := open[len(open)-1]
			open = open[:len(open)-1]
			size := targetSize(text, text[at+1:line.End])
			if size == 0 {
				continue
			}
			opening := fault(start, start+1, "", Likely)
			if chars.RuneBefore(text, start) == '!' && !chars.IsAlphanumeric(chars.RuneBefore(text, start-1)) {
				opening.Start--
			}
			done = at + 1 + size
			found = found.merged(Faults{opening, fault(at, done, "", Likely)})
		}
	}
	return found
}

// targetSize returns the size of the (address) or [1] that rest starts with, or 0.
func targetSize(text, rest string) int {
	const longest = 2000 // bytes
	rest = chars.Head(rest, longest)
	if strings.HasPrefix(rest, "[") {
		label := rest[:strings.IndexByte(rest, ']')+1]
		if _, target, isDefined := strings.Cut(text, label+": "); label != "" && isDefined && isLinkTarget(target) {
			return len(label)
		}
	}
	if !strings.HasPrefix(rest, "(") || !isLinkTarget(rest[1:]) {
		return 0
	}
	depth := 0
	for at, bracket := range offsetsOf(rest, "()") {
		if bracket == '(' {
			depth++
		} else if depth--; depth == 0 {
			return at + 1
		}
	}
	return 0
}

// isLinkTarget tells an address from the "(aq)" that follows a bracket in a formula.
func isLinkTarget(text string) bool {
	for _, start := range [...]string{"http://", "https://", "ftp://", "mailto:", "www.", "/", "../", "#"} {
		if strings.HasPrefix(strings.TrimPrefix(text, "<"), start) {
			return true
		}
	}
	return false
}

// markdownEscapes finds the backslash before a sign, and reports whether one is of a kind that only Markdown has.
func markdownEscapes(text string) (found Faults, areTelling bool) {
	if !strings.Contains(text, `\`) || len(LaTeX(text)) > 0 {
		return nil, false
	}
	for at := range offsetsOf(text, `\`) {
		before, sign := chars.RuneBefore(text, at), chars.RuneAt(text, at+1)
		if before == '\\' || !isOneOf(sign, "*_#.-+![]()") || strings.Contains(tokenAround(text, at), `:\`) {
			continue
		}
		found = append(found, fault(at, at+1, "", Likely))
		isNumber := unicode.IsDigit(before) && strings.HasPrefix(text[at:], `\. `)
		isDash := sign == '-' && (before == 0 || unicode.IsSpace(before))
		areTelling = areTelling || isNumber || isDash
	}
	return found, areTelling
}
