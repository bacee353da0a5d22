package mrk

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// names gives the mnemonic of each MARC-8 byte that has one, as the Library of
// Congress's MARCMaker defined them.
var names = [256]string{
	0x1B: "esc", '$': "dollar", '\\': "bsol", '{': "lcub", '}': "rcub", 0x8D: "joiner", 0x8E: "nonjoin",
	0xA1: "Lstrok", 0xA2: "Ostrok", 0xA3: "Dstrok", 0xA4: "THORN", 0xA5: "AElig", 0xA6: "OElig", 0xA7: "softsign",
	0xA8: "middot", 0xA9: "flat", 0xAA: "reg", 0xAB: "plusmn", 0xAC: "Ohorn", 0xAD: "Uhorn", 0xAE: "mlrhring",
	0xB0: "mllhring", 0xB1: "lstrok", 0xB2: "ostrok", 0xB3: "dstrok", 0xB4: "thorn", 0xB5: "aelig", 0xB6: "oelig",
	0xB7: "hardsign", 0xB8: "inodot", 0xB9: "pound", 0xBA: "eth", 0xBC: "ohorn", 0xBD: "uhorn",
	0xC0: "deg", 0xC1: "scriptl", 0xC2: "phono", 0xC3: "copy", 0xC4: "sharp", 0xC5: "iquest", 0xC6: "iexcl",
	0xE0: "hooka", 0xE1: "grave", 0xE2: "acute", 0xE3: "circ", 0xE4: "tilde", 0xE5: "macr", 0xE6: "breve", 0xE7: "dot",
	0xE8: "uml", 0xE9: "caron", 0xEA: "ring", 0xEB: "llig", 0xEC: "rlig", 0xED: "rcommaa", 0xEE: "dblac", 0xEF: "candra",
	0xF0: "cedil", 0xF1: "ogon", 0xF2: "dotb", 0xF3: "dbldotb", 0xF4: "ringb", 0xF5: "dblunder", 0xF6: "under",
	0xF7: "commab", 0xF8: "rcedil", 0xF9: "breveb", 0xFA: "ldbltil", 0xFB: "rdbltil", 0xFE: "commaa",
}

const firstAccent = 0xE0

// bytesByName also has names that are read but not written.
var bytesByName = func() map[string]byte {
	table := map[string]byte{"eszett": 0xC7, "szlig": 0xC7, "euro": 0xC8, "oslash": 0xB2, "Oslash": 0xA2, "diaer": 0xE8}
	for b, name := range names {
		if name != "" {
			table[name] = byte(b)
		}
	}
	return table
}()

// mnemonic returns the MARC-8 bytes of the mnemonic that raw starts with.
func mnemonic(raw string) (bytes string, size int) {
	end := strings.IndexByte(raw[:min(len(raw), 12)], '}')
	if raw[0] != '{' || end < 3 {
		return "", 0
	}
	name := raw[1:end]
	if b, ok := bytesByName[name]; ok {
		return string([]byte{b}), end + 1
	}
	if accent := bytesByName[name[1:]]; accent >= firstAccent && name[0] > '9' && syntax.IsAlphanumeric(name[0]) { // {eacute}
		return string([]byte{accent, name[0]}), end + 1
	}
	if n, err := strconv.ParseUint(name, 16, 8); err == nil && len(name) == 2 {
		return string([]byte{byte(n)}), end + 1
	}
	return "", 0
}

type text struct{}

func (text) Decode(raw string, set *charset.Set) string {
	if strings.IndexByte(raw, '{') < 0 {
		return set.Decode(raw)
	}
	if set != charset.MARC8 {
		raw = set.Decode(raw)
	}
	// Mnemonics are MARC-8 whatever the set, so the rest joins them as references.
	var done strings.Builder
	var marc8 []byte
	for raw != "" {
		bytes, size := mnemonic(raw)
		r, width := utf8.DecodeRuneInString(raw)
		_, undecoded := model.AsRawByte(r)
		switch {
		case size > 0:
			marc8 = append(marc8, bytes...)
		case set == charset.MARC8 || r < utf8.RuneSelf && r != '&' && r != 0x1B:
			marc8, size = append(marc8, raw[0]), 1
		case undecoded:
			done.WriteString(charset.MARC8.Decode(string(marc8)) + string(r))
			marc8, size = marc8[:0], width
		default:
			marc8, size = fmt.Appendf(marc8, "&#x%X;", r), width
		}
		raw = raw[size:]
	}
	return done.String() + charset.MARC8.Decode(string(marc8))
}

func (text) Encode(value string, set *charset.Set) (string, []syntax.Span) {
	raw, unfit := set.Encode(value)
	out := make([]byte, 0, len(raw))
	for _, b := range []byte(raw) {
		switch name := names[b]; {
		case set != charset.MARC8 && (b >= utf8.RuneSelf || b < ' '), name == "" && b < utf8.RuneSelf:
			out = append(out, b)
		case name == "":
			out = fmt.Appendf(out, "{%02X}", b)
		default:
			out = append(append(append(out, '{'), name...), '}')
		}
	}
	return string(out), syntax.Merge(unfit, syntax.LineBreaks(value))
}
