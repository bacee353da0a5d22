package prose

import "math/bits"

// Clues is a set of things that a text may hold. A clue can be false, but none is missed.
type Clues uint32

// Each clue names the finder that it calls for.
const (
	MayHaveControls     Clues = 1 << iota // Breaks and Controls
	MayBeInvisible                        // Invisible
	MayBeHTML                             // HTML
	MayBeMarkdown                         // Markdown
	MayHaveResidue                        // Residue and LaTeX
	MayHaveExtraSpace                     // ExtraSpaces
	MayRunTogether                        // RunTogether
	MayHaveLost                           // LostCharacters
	MayHaveBrokenWord                     // BrokenWords
	MayBeUnbalanced                       // Unclosed
	MayHaveLooseSpacing                   // LooseSpacing

	mayBeReadAsLatin1
	mayHaveStray
	mayHaveAccentsAsLetters
	mayBeReadAsMARC8
	mayBeReadAsMac
	mayHaveLetterForApostrophe
	mayHaveEscapes
)

// MayBeMarkup calls for Markup.
const MayBeMarkup = MayBeHTML | MayBeMarkdown

// MayBeGarbled calls for Garbled, which is given the clues to tell its kinds apart.
const MayBeGarbled = mayBeReadAsLatin1 | mayHaveStray | mayHaveAccentsAsLetters | mayBeReadAsMARC8 |
	mayBeReadAsMac | mayHaveLetterForApostrophe | mayHaveEscapes

// Has reports whether the set has any of the given clues.
func (c Clues) Has(clues Clues) bool { return c&clues != 0 }

// A byteSet is pairs of bytes, each the first and last of a range.
type byteSet string

const (
	anyByte      byteSet = "\x00\xff"
	letters      byteSet = "AZaz"
	continuation byteSet = "\x80\xbf" // ends a character beyond ASCII
	leading      byteSet = "\xc2\xf4" // starts one
)

func oneOf(bytes string) byteSet {
	var set []byte
	for i := range len(bytes) {
		set = append(set, bytes[i], bytes[i])
	}
	return byteSet(set)
}

// signs gives each clue as three bytes in a row. A text is read as if spaces stood around it.
var signs = [...]struct {
	clues Clues
	bytes [3]byteSet
}{
	{MayHaveControls, [3]byteSet{anyByte, anyByte, "\x00\x1f\x7f\x7f"}},
	{MayHaveControls | mayHaveStray, [3]byteSet{anyByte, oneOf("\xc2"), "\x80\x9f"}},
	{MayHaveControls, [3]byteSet{oneOf("\xe2"), oneOf("\x80"), oneOf("\xa8\xa9")}},

	// In turn: Ã©, Ã for à, ©♭, an odd accent, âe, ðc.
	{mayBeReadAsLatin1, [3]byteSet{oneOf("\xc3\xcc"), continuation, oneOf("\xc2\xc5\xc6\xcb\xe2")}},
	{mayBeReadAsLatin1, [3]byteSet{oneOf("\xc3"), oneOf("\x82\x83"), oneOf(" ")}},
	{mayBeReadAsMARC8, [3]byteSet{oneOf("\xc2"), oneOf("\xa9"), leading}},
	{mayBeReadAsMARC8, [3]byteSet{anyByte, oneOf("\xcc"), oneOf("\x88\x89\x8a\x8c")}},
	{mayHaveAccentsAsLetters, [3]byteSet{oneOf("\xc3"), oneOf("\xa1\xa2\xa8\x81\x82"), oneOf("aeiouE")}},
	{mayHaveAccentsAsLetters, [3]byteSet{oneOf("\xc3"), oneOf("\xb0\x90"), oneOf("c")}},
	{mayBeReadAsMac, [3]byteSet{oneOf("\xe2"), oneOf("\x80\x88"), oneOf("\x9a")}},
	{mayHaveLetterForApostrophe, [3]byteSet{"az" + continuation, oneOf("\xc3"), oneOf("\x95\x86")}},
	{mayHaveLetterForApostrophe, [3]byteSet{oneOf("\xc3"), oneOf("\xa2"), oneOf("s")}},
	{mayHaveEscapes, [3]byteSet{oneOf("uU"), oneOf("02+"), "09AFaf"}},
	{mayHaveEscapes, [3]byteSet{oneOf(`\_`), oneOf("ux"), "09AFaf"}},
	{mayHaveEscapes, [3]byteSet{oneOf("#"), oneOf("0128"), "09"}},
	{mayHaveStray | MayBeInvisible, [3]byteSet{anyByte, oneOf("\xc2"), oneOf("\xad")}},
	{mayHaveStray | MayBeInvisible, [3]byteSet{anyByte, anyByte, "\xef\xef\xf4\xff"}},
	{MayBeInvisible, [3]byteSet{oneOf("\xe2"), oneOf("\x80\x81"), oneOf("\x8b\x8c\x8d\xa0")}},

	{MayBeHTML, [3]byteSet{anyByte, oneOf("<&"), letters + oneOf("/!?#")}},
	{MayBeHTML, [3]byteSet{oneOf("<"), oneOf(" "), oneOf("/bB")}},
	{MayBeHTML, [3]byteSet{oneOf("]"), oneOf("]"), oneOf(">")}},
	{MayBeMarkdown, [3]byteSet{anyByte, anyByte, oneOf(`*_#\`)}},
	{MayBeMarkdown, [3]byteSet{anyByte, oneOf("]"), oneOf("([")}},
	{MayBeMarkdown, [3]byteSet{oneOf("-="), oneOf("-="), oneOf("-=")}},
	{MayHaveResidue, [3]byteSet{anyByte, anyByte, oneOf(`{\`)}},
	{MayHaveResidue, [3]byteSet{oneOf("l"), oneOf(" "), oneOf("0")}}, // Normal 0
	{MayHaveResidue, [3]byteSet{oneOf("f"), oneOf("a"), oneOf("l")}}, // false
	{MayHaveResidue, [3]byteSet{oneOf("[/"), oneOf("s/"), oneOf("uib")}},
	{MayHaveResidue, [3]byteSet{anyByte, oneOf("$"), oneOf("^_")}},

	{MayHaveExtraSpace, [3]byteSet{anyByte, oneOf(" "), oneOf(" ")}},
	{MayRunTogether, [3]byteSet{letters + "09" + continuation + oneOf(`)]"% `), oneOf(".!?:"), "AZ00" + leading}},
	{MayRunTogether, [3]byteSet{oneOf(`.!?:)"'`) + continuation, oneOf(`)"'`), "AZ" + leading}},
	{MayRunTogether, [3]byteSet{anyByte, oneOf("0"), "AZ" + leading}},
	{MayRunTogether, [3]byteSet{oneOf(`.!?:)"'`) + continuation, oneOf(`)"'`), oneOf("0")}},
	{MayRunTogether, [3]byteSet{"az" + continuation, oneOf("TWLC"), oneOf("he")}},
	{MayHaveLost, [3]byteSet{anyByte, oneOf("?"), letters + "09??" + leading}},
	{MayHaveLost, [3]byteSet{oneOf("s "), oneOf("?"), oneOf(" ")}},
	{MayHaveLost, [3]byteSet{anyByte, oneOf("\xc2"), oneOf("\xbf")}},
	{MayHaveLost, [3]byteSet{oneOf("\xe2"), oneOf("\x80"), oneOf("\x9f")}},
	{MayHaveBrokenWord, [3]byteSet{"az" + continuation, oneOf("-"), oneOf(" ")}},
	{MayHaveBrokenWord, [3]byteSet{oneOf("\x80"), oneOf("\x90"), oneOf(" ")}},
	{MayHaveBrokenWord, [3]byteSet{anyByte, oneOf("\xc2"), oneOf("\xac")}},
	{MayBeUnbalanced, [3]byteSet{anyByte, anyByte, oneOf("([\"\xab\xbb") + "\x9c\x9f"}},
	{MayHaveLooseSpacing, [3]byteSet{anyByte, oneOf(" "), oneOf(",.")}},
	{MayHaveLooseSpacing, [3]byteSet{anyByte, oneOf(","), letters + oneOf(",") + leading}},
	{MayHaveLooseSpacing, [3]byteSet{anyByte, oneOf("\xc2"), oneOf("\xa0")}},
}

// signsAt has, for each place in a sign and each byte, a bit for every sign that allows it there.
var signsAt = func() (table [3][256]uint64) {
	for n, sign := range signs {
		for place, set := range sign.bytes {
			for ; set != ""; set = set[2:] {
				for b := int(set[0]); b <= int(set[1]); b++ {
					table[place][b] |= 1 << n
				}
			}
		}
	}
	return table
}()

// Each sign has a bit of a uint64.
var _ [64 - len(signs)]struct{}

// Scan returns the clues in a text. It looks for every sign at once, with no branch.
func Scan(text string) Clues {
	first, second, third := &signsAt[0], &signsAt[1], &signsAt[2]
	// The signs whose first byte, first two bytes and three bytes have just been seen.
	one, two, found := first[' '], first[' ']&second[' '], uint64(0)
	for i := range len(text) {
		b := text[i]
		found |= two & third[b]
		two = one & second[b]
		one = first[b]
	}
	found |= two & third[' ']
	var clues Clues
	for ; found != 0; found &= found - 1 {
		clues |= signs[bits.TrailingZeros64(found)].clues
	}
	return clues
}
