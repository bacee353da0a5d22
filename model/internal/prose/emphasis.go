package prose

import (
	"slices"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

// A starRun is some stars, or some underscores, in a row.
type starRun struct {
	chars.Span
	sign byte
	// unpaired counts the signs that no other run has answered.
	unpaired int
	// before and after are the characters beside it, or 0 at the ends of the line.
	before, after rune
	isInDoubt     bool
}

func (r starRun) size() int { return r.End - r.Start }

// emphasis finds the stars and underscores around words in a line, and the double
// stars that have no partner. It asks more than Markdown does: a sign inside a word
// or between spaces is text, as in "f**k", "snake_case" and "5 * 3".
func emphasis(text string, line chars.Span) (paired, stray Faults) {
	runs := starRuns(text, line)
	var open []*starRun
	for i := range runs {
		run := &runs[i]
		for run.unpaired > 0 && len(open) > 0 && run.closes(text, *open[len(open)-1]) {
			first := open[len(open)-1]
			first.pairWith(text, run)
			if first.unpaired == 0 {
				open = open[:len(open)-1]
			}
		}
		if run.unpaired == run.size() && run.opens() {
			open = append(open, run)
		}
	}
	isLeftOpen := false // what bold holds is left open with it
	for _, run := range runs {
		f := Fault{Span: run.Span, With: run.replacement(), Certainty: sureIf(run.unpaired == 0 && !run.isInDoubt)}
		switch {
		case run.unpaired < run.size():
			paired = append(paired, f)
		case run.isStray(), isLeftOpen && run.opens():
			stray = append(stray, f)
			isLeftOpen = isLeftOpen || run.opens()
		}
	}
	return paired, stray
}

func starRuns(text string, at chars.Span) []starRun {
	var runs []starRun
	line, done := text[at.Start:at.End], 0
	for start, sign := range offsetsOf(line, "*_") {
		if start < done || chars.RuneBefore(line, start) == '\\' {
			continue
		}
		done = len(line) - len(strings.TrimLeft(line[start:], string(sign)))
		runs = append(runs, starRun{
			Span:     chars.Span{Start: at.Start + start, End: at.Start + done},
			sign:     line[start],
			unpaired: done - start,
			before:   chars.RuneBefore(line, start),
			after:    chars.RuneAt(line, done),
		})
	}
	// A longer row of underscores is a blank to fill in.
	return slices.DeleteFunc(runs, func(r starRun) bool { return r.sign == '_' && r.size() > len("___") })
}

func isGap(r rune) bool { return r == 0 || unicode.IsSpace(r) }

func (r starRun) isBold() bool { return r.sign == '*' && r.size() > 1 }

func (r starRun) opens() bool {
	startsWords := chars.IsAlphanumeric(r.after) || isOneOf(r.after, `"'“‘«„([#$¿¡…—*_`)
	isAfterGap := isGap(r.before) || isOneOf(r.before, `"'“‘«’([—–-*_`)
	return startsWords && (isAfterGap || r.isBold() && isOneOf(r.before, ".!?”") && !unicode.IsLower(r.after))
}

// closes reports whether r ends what an earlier run opens.
func (r starRun) closes(text string, first starRun) bool {
	const longest = 3000 // bytes
	words := text[first.End:r.Start]
	last := wordBefore(text, r.Start)
	switch {
	case r.sign != first.sign, len(words) > longest, !strings.ContainsFunc(words, chars.IsAlphanumeric):
		return false
	case strings.ContainsAny(words, "<=>^{"): // *p < .05
		return false
	case r.sign == '_' && r.size() == 2 && isLowerCase(words) && !strings.Contains(words, " "): // __init__
		return false
	case r.sign == '_' && r.size() == 1 && strings.Contains(words, "_"): // names in a program
		return false
	case r.size() < first.size() && first.unpaired == first.size() && startsLower(words): // **kwargs
		return false
	case r.size() > first.unpaired && last != "" && letterCount(last) <= 2: // sh**
		return false
	case isGap(r.before), chars.IsAlphanumeric(r.after):
		// Converters leave "**A title **Text" and "**A title**Text".
		isLoose := isGap(r.before) || !isWordRune(r.before) && !r.opens() || unicode.IsUpper(r.after)
		return isLoose && r.isBold() && r.size() == first.unpaired && !startsLower(words)
	case r.size() == 1 && letterCount(last) == 1 && last != words && !isAfterApostrophe(words, last):
		return startsUpper(words) && !isOneOf(r.after, "-(") // *Malcolm X*, but not C*-algebra
	}
	return r.after != '(' && !isOneOf(r.before, "“‘«([")
}

func isAfterApostrophe(text, last string) bool {
	return isOneOf(chars.RuneBefore(text, len(text)-len(last)), "'’")
}

func (r *starRun) pairWith(text string, last *starRun) {
	n := min(r.unpaired, last.unpaired)
	r.unpaired -= n
	last.unpaired -= n
	words := text[r.End:last.Start]
	isWholeLine := r.before == 0 && last.after == 0
	// Two footnotes, a formula or a name in a program can look the same.
	mayBeText := n == 1 && !isWholeLine && lastSentence(words) > 0 ||
		n == 1 && letterCount(wordBefore(text, last.Start)) == 1 ||
		r.sign == '_' && !strings.Contains(words, " ")
	if mayBeText || isGap(last.before) || r.replacement()+last.replacement() != "" {
		r.isInDoubt, last.isInDoubt = true, true
	}
}

// isStray reports double stars that a converter left open. After a word they may stand for its letters.
func (r starRun) isStray() bool {
	isOperator := r.before == ' ' && r.after == ' '
	return r.isBold() && !chars.IsAlphanumeric(r.before) && !unicode.IsLower(r.after) && !isOperator
}

// replacement keeps apart two sentences that only the run parts.
func (r starRun) replacement() string {
	if unicode.IsUpper(r.after) && (chars.IsAlphanumeric(r.before) || isOneOf(r.before, ".!?:”")) {
		return lineEnd
	}
	return ""
}
