package prose

import (
	"strings"

	"epitome/model/internal/chars"
)

var (
	// shiftPattern is an exponent or an index as indexing services write it: H/sub 2/O, 10[superscript 5].
	shiftPattern = chars.Pattern(`^(?:/(su[bp]) ([^/]{1,12})/|\[(su[bp])(?:er)?(?:script)? ([^\]]{1,12})\])`)
	// forumPattern is the [i] and [/i] of web forums.
	forumPattern = chars.Pattern(`\[/?[biu]\]`)
)

// notations finds markup that is written with brackets or slashes.
func notations(text string) Faults {
	var found Faults
	for at := range offsetsOf(text, "/[") {
		if !strings.HasPrefix(text[at+1:], "su") || at < found.end() {
			continue
		}
		if m := shiftPattern().FindStringSubmatch(text[at:]); m != nil {
			found = append(found, fault(at, at+len(m[0]), shifted(m[1]+m[3], m[2]+m[4]), Likely))
		}
	}
	if strings.Contains(text, "[/i]") || strings.Contains(text, "[/b]") {
		found = found.merged(matches(forumPattern(), text))
	}
	return found
}

// backslashes finds the escapes of a programming language: a line break as \n, an apostrophe as \'.
// LaTeX has \nu and \'e, so a break must end a sentence, and an apostrophe must be in its place.
func backslashes(text string) Faults {
	var found Faults
	for at := range offsetsOf(text, `\`) {
		if at < found.end() {
			continue
		}
		rest := text[at:]
		for strings.HasPrefix(rest, `\n`) || strings.HasPrefix(rest, `\r`) {
			rest = rest[len(`\n`):]
		}
		isBreak := len(rest) < len(text)-at && !startsLower(rest) && isAfterSentence(text[:at])
		switch {
		case isBreak:
			found = append(found, fault(at, len(text)-len(rest), " ", Likely))
		case strings.HasPrefix(text[at:], `\'`) && isLostApostrophe(wordBefore(text, at), wordAt(text, at+2)):
			found = append(found, fault(at, at+len(`\'`), "'", Likely))
		}
	}
	return found
}
