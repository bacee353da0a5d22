package prose

import (
	"strings"

	"epitome/model/internal/chars"
)

// Markup finds the HTML, JATS and Markdown of a text. Their repairs are for [WithoutMarkup].
func Markup(text string, clues Clues) Faults {
	var found Faults
	if clues.Has(MayBeHTML) {
		found = HTML(text)
	}
	if clues.Has(MayBeMarkdown) {
		found = found.merged(Markdown(text))
	}
	return found
}

// WithoutMarkup returns the words of a text as one paragraph. It is sure when nothing
// was lost but layout, and nothing of the markup is left.
func WithoutMarkup(text string) (string, Certainty) {
	isSure := !strings.ContainsAny(text, separators)
	// Text that was escaped twice gives more markup once decoded.
	const deepest = 8
	for range deepest {
		text = withoutIndents(text)
		found := HTML(text)
		if len(found) == 0 {
			break
		}
		isSure = isSure && found.AreSure()
		text = found.Repaired(text)
	}
	if found := Markdown(text); len(found) > 0 {
		text = withBlockEnds(found.Repaired(text))
		// A star that is left may have been the partner of one that went.
		isSure = isSure && found.AreSure() && !strings.Contains(text, "*")
	}
	text, hadTitle := withoutTitle(text)
	text, keepsSense := joinBlocks(text)
	return text, sureIf(isSure && !hadTitle && keepsSense && !hasLeftovers(text))
}

// withBlockEnds marks the line breaks of Markdown that end a paragraph or a heading.
func withBlockEnds(text string) string {
	breaks, wrapped := Breaks(text, nil), isWrapped(text)
	for i, f := range breaks {
		if gap := f.In(text); strings.Count(gap, "\n") > 1 || !wrapped && strings.Contains(gap, "\n") {
			breaks[i].With = blockEnd
		}
	}
	return breaks.Repaired(text)
}

// withoutTitle drops a first block that only says "Abstract": the catalogue adds its own label.
func withoutTitle(text string) (rest string, hadTitle bool) {
	const layout = " \t\r\n" + separators
	title, rest, _ := strings.Cut(strings.TrimLeft(text, layout), blockEnd)
	if namesSummary(strings.TrimSpace(title)) && strings.Trim(rest, layout) != "" {
		return rest, true
	}
	return text, false
}

func hasLeftovers(text string) bool {
	return strings.ContainsAny(text, "<>&") && leftoverPattern().MatchString(escapes(text).Only(Sure).Repaired(text)) ||
		len(Residue(text)) > 0
}

// joinBlocks puts a space between blocks, or a mark where one had none. It reports
// whether spaces were enough.
func joinBlocks(text string) (joined string, keepsSense bool) {
	keepsSense = true
	var out strings.Builder
	separator, previous := "", ""
	for text != "" {
		block, mark := text, ""
		if n := strings.IndexAny(text, separators); n >= 0 {
			block, mark = text[:n], text[n:n+len(blockEnd)]
		}
		text = text[len(block)+len(mark):]
		block = strings.Trim(block, spaces+"\t\r\n")
		if block != "" {
			isItem := separator == itemEnd
			switch {
			case previous == "":
			case isItem && !endsInMark(previous):
				out.WriteString("; ")
				keepsSense = false
			case partsBlocks(previous, block):
				out.WriteString(". ")
				keepsSense = false
			default:
				out.WriteString(" ")
				isWrapped := separator == lineEnd && (out.Len() == len(previous)+1 || !mayBeItem(previous))
				keepsSense = keepsSense && (isWrapped || endsInMark(previous))
			}
			out.WriteString(block)
			previous, separator = block, ""
		}
		separator = max(separator, mark)
	}
	return out.String(), keepsSense
}

// PlainText returns the words of a text as one paragraph, with no markup and no spare space.
func PlainText(text string) string {
	if Scan(text).Has(MayBeMarkup | MayHaveResidue) {
		text, _ = WithoutMarkup(text)
		text = Residue(text).Repaired(text)
	}
	text = chars.OneParagraph(text)
	for strings.Contains(text, "  ") {
		text = strings.ReplaceAll(text, "  ", " ")
	}
	return strings.TrimSpace(text)
}
