package prose

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/chars"
)

// accents gives the accent that a letter of Latin-1 is in MARC-8. ISO 5426 has the
// same ones where Latin-1 has the capitals.
var accents = map[rune]rune{
	'á': 0x300, 'â': 0x301, 'ã': 0x302, 'ä': 0x303, 'å': 0x304, 'è': 0x308, 'ð': 0x327,
}

const accentLetters = "áâãäåèðÁÂÃÄÅÈÐ"

// accentsAsLetters finds MARC-8 or ISO 5426 that was read as Latin-1. There an accent
// comes before its letter, which gives "râesumâe" and "rÂesumÂe".
func accentsAsLetters(text string) Faults {
	var all, telling Faults
	// Portuguese, Vietnamese and Welsh come near the telling pairs, and have other accents too.
	isLookAlike := strings.ContainsAny(text, "ŵŷơưđăãõ")
	isPure := true // every accented letter could be such an accent
	for at, r := range text {
		if r < 0xC0 || !isWordRune(r) {
			continue
		}
		end := at + utf8.RuneLen(r)
		base := chars.RuneAt(text, end)
		letter := ""
		if isOneOf(r, accentLetters) && base < utf8.RuneSelf {
			letter = norm.NFC.String(string(base) + string(accents[unicode.ToLower(r)]))
		}
		if utf8.RuneCountInString(letter) != 1 || chars.RuneAt(letter, 0) > 0x17F {
			isPure = false
			continue
		}
		f := fault(at, end+1, letter, Likely)
		all = append(all, f)
		if isNeverWritten(f.In(text), isLookAlike) {
			telling = append(telling, f)
		}
	}
	if isPure && (len(telling) > 0 || hasSeldomWritten(text, all)) {
		return all
	}
	return telling
}

// isNeverWritten reports a pair that no language has, so that one is proof.
func isNeverWritten(pair string, isLookAlike bool) bool {
	switch pair {
	case "Âe", "Ðc", "ðc":
		return true
	case "âe", "âE", "Áe":
		return !isLookAlike
	}
	return false
}

// hasSeldomWritten reports a pair that is proof in a text with no honest accent.
func hasSeldomWritten(text string, pairs Faults) bool {
	language := languageOf(text)
	return slices.ContainsFunc(pairs, func(f Fault) bool {
		switch f.In(text) {
		case "áa", "Áa": // à ends a word; inside one, it is a name such as Apsáalooke
			return (language == english || language == french) && wordAt(text, f.End) == ""
		case "âe", "áe", "âa", "âo":
			return language == english || language == french
		case "èu", "èo", "èa", "âi":
			return language == english && wordBefore(text, f.Start) != "" && wordAt(text, f.End) != ""
		}
		return false
	})
}

// marc8Signs are the characters of MARC-8 from byte A1 on; a space is a byte that it lacks.
var marc8Signs = []rune("ŁØĐÞÆŒʹ·♭®±ƠƯʼ ʻłøđþæœʺı£ð ơư")

// readAsMARC8 finds the two ways in which a text is spoiled by being read as MARC-8.
func readAsMARC8(text string) Faults { return unicodeAsMARC8(text).merged(latin1AsMARC8(text)) }

// unicodeAsMARC8 finds "caf©♭". The first byte of most accented letters in UTF-8 is the © of MARC-8.
func unicodeAsMARC8(text string) Faults {
	var found Faults
	for at := range offsetsOf(text, "©") {
		start := at + len("©")
		sign, size := utf8.DecodeRuneInString(text[start:])
		n := slices.Index(marc8Signs, sign)
		// "©Œuvres complètes" and "Epitome©®" are notices of rights.
		followsLetter := wordBefore(text, at) != "" && sign != '®'
		precedesLetter := wordAt(text, start+size) != "" && !unicode.IsLetter(sign)
		if n >= 0 && sign != ' ' && (followsLetter || precedesLetter) {
			found = append(found, fault(at, start+size, string('á'+rune(n)), Likely))
		}
	}
	return found
}

// latinLetters gives the letter of Latin-1 that has the byte of an accent of MARC-8.
var latinLetters = map[rune]string{0x309: "à", 0x308: "è", 0x30C: "é", 0x30A: "ê"}

// latin1AsMARC8 finds "pr̈e" for "père": the letter became an accent. The sign is an accent
// where no language puts it. Some programs move it onto the next letter and some leave
// it in place, so there is a repair only if one of the two readings is impossible.
func latin1AsMARC8(text string) Faults {
	var moved Faults
	for at, accent := range offsetsOf(text, "\u0308\u0309\u030a\u030c") {
		base := chars.RuneBefore(text, at)
		if base == 0 || base >= utf8.RuneSelf || moved.end() > at-1 {
			continue
		}
		end := at + utf8.RuneLen(accent)
		isInWord := len(wordBefore(text, at-1))+len(wordAt(text, end)) > 1
		isOdd := isOneOf(base, " ,.") || accent == 0x30C && isOneOf(base, "bfmpqv") ||
			accent != 0x30C && isOneOf(base, "bcdfglmpqrsv")
		isLoneA := accent == 0x309 && base == ' '
		if isOdd && isInWord || isLoneA {
			moved = append(moved, fault(at-1, end, latinLetters[accent]+string(base), Likely))
		}
	}
	if len(moved) == 0 {
		return nil
	}
	moved = moved.merged(caronsForAcutes(text))
	inPlace := slices.Clone(moved)
	for i, f := range moved {
		base := len(f.With) - 1
		inPlace[i].With = f.With[base:] + f.With[:base]
	}
	switch wasMoved, wasLeft := mayBeFrench(text, moved), mayBeFrench(text, inPlace); {
	case wasMoved && !wasLeft:
		return moved
	case wasLeft && !wasMoved:
		return inPlace
	}
	for i := range moved {
		moved[i].With, moved[i].Certainty = "", Unknown
	}
	return moved
}

// mayBeFrench reports whether some repairs put each of à, é, è and ê where French can have it.
func mayBeFrench(text string, repairs Faults) bool {
	text = repairs.Repaired(text)
	for at, letter := range offsetsOf(text, "àéèê") {
		before, after := wordBefore(text, at), wordAt(text, at+len("é"))
		var fits bool
		switch letter {
		case 'à':
			fits = after == "" && (before == "" || isOneOf(chars.RuneBefore(text, at), "ljçL"))
		case 'é':
			fits = before+after != "" && !startsUpper(after)
		default:
			fits = startsLower(after) && !isOneOf(chars.RuneAt(after, 0), "aeiouy")
		}
		if !fits {
			return false
		}
	}
	return true
}

// caronsForAcutes finds the other é of such a text, which fell on letters that can bear them.
func caronsForAcutes(text string) Faults {
	var found Faults
	for at, r := range text {
		if r < utf8.RuneSelf || r == utf8.RuneError {
			continue
		}
		start, end := at, at+utf8.RuneLen(r)
		if r == 0x30C && at > 0 && text[at-1] < utf8.RuneSelf {
			start--
		}
		if base, hasCaron := strings.CutSuffix(norm.NFD.String(text[start:end]), "\u030c"); hasCaron && len(base) == 1 {
			found = append(found, fault(start, end, "é"+base, Likely))
		}
	}
	return found
}
