package charset

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// The code pages that turn up under every label.
var (
	Latin1      = codePage("Latin-1", charmap.ISO8859_1)
	Windows1252 = codePage("Windows-1252", charmap.Windows1252)
)

// USASCII serves where a file's set is in doubt and the syntax has escapes.
var USASCII = codePage("ASCII", sevenBits{})

type sevenBits struct{}

func (sevenBits) DecodeByte(b byte) rune {
	r, _ := utf8.DecodeRune([]byte{b})
	return r
}

func (sevenBits) EncodeRune(r rune) (byte, bool) { return byte(r), r < utf8.RuneSelf }

type byteMap interface {
	DecodeByte(byte) rune
	EncodeRune(rune) (byte, bool)
}

var named = sync.OnceValue(func() map[string]*Set {
	sets := map[string]*Set{
		"utf8": UTF8, "marc8": MARC8, "ansel": MARC8, "iso5426": ISO5426, "5426": ISO5426,
		"iso88591": Latin1, "latin1": Latin1, "cp1252": Windows1252, "ansi": Windows1252, "ascii": USASCII, "usascii": USASCII,
		// UTF-16 is recognised and turned into UTF-8 before any record is read.
		"utf16": UTF8, "utf16le": UTF8, "utf16be": UTF8,
	}
	for _, e := range charmap.All {
		page, ok := e.(*charmap.Charmap)
		if !ok || page.DecodeByte('A') != 'A' || sets[key(page.String())] != nil { // not EBCDIC
			continue
		}
		sets[key(page.String())] = codePage(strings.NewReplacer("IBM Code Page ", "CP", "Windows Code Page ", "CP", "Windows ", "Windows-").Replace(page.String()), page)
	}
	sets["latin2"], sets["latin9"], sets["macroman"] = sets["iso88592"], sets["iso885915"], sets["macintosh"]
	return sets
})

// key reduces the spellings of a name to one.
func key(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for _, prefix := range []string{"ibmcodepage", "windowscodepage", "windows", "ibm"} {
		if number, ok := strings.CutPrefix(name, prefix); ok {
			return "cp" + number
		}
	}
	return name
}

// Named returns the set with a name such as "utf-8", "marc-8", "iso5426",
// "windows-1251" or "cp866", or nil.
func Named(name string) *Set {
	switch name { // what records declare, without the cost of the rest
	case "":
		return nil
	case "utf-8":
		return UTF8
	case "marc-8":
		return MARC8
	case "iso5426":
		return ISO5426
	}
	return named()[key(name)]
}

func codePage(name string, page byteMap) *Set {
	decode := func(raw string) string {
		var out strings.Builder
		for i := range len(raw) {
			r := page.DecodeByte(raw[i])
			if r == utf8.RuneError {
				r = model.RawByte(raw[i])
			}
			out.WriteRune(r)
		}
		return out.String()
	}
	appendAll := func(out []byte, text string) ([]byte, bool) {
		before := len(out)
		for _, r := range text {
			b, ok := model.AsRawByte(r)
			if !ok {
				if b, ok = page.EncodeRune(r); !ok || r == utf8.RuneError {
					return out[:before], false
				}
			}
			out = append(out, b)
		}
		return out, true
	}
	encode := func(text string) (string, []model.Span) {
		out := make([]byte, 0, len(text))
		var unfit []model.Span
		for at := 0; at < len(text); {
			end := at + cluster(text[at:])
			var ok bool
			if out, ok = appendAll(out, text[at:end]); !ok {
				if out, ok = appendAll(out, norm.NFC.String(text[at:end])); !ok {
					unfit = addSpan(unfit, at, end)
				}
			}
			at = end
		}
		return string(out), unfit
	}
	return &Set{name, decode, encode}
}
