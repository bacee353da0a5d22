package marcjson

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// text writes beyond ASCII as escapes if the record, which it keeps, does.
type text struct{ record string }

const escapeLetters, escapedBytes = `"\/bfnrt`, "\"\\/\b\f\n\r\t"

// escape reads an escape at the start of raw. The rune may be half a surrogate pair.
func escape(raw string) (r rune, size int) {
	if len(raw) < 2 || raw[0] != '\\' {
		return 0, 0
	}
	if i := strings.IndexByte(escapeLetters, raw[1]); i >= 0 {
		return rune(escapedBytes[i]), 2
	}
	if len(raw) < 6 || raw[1] != 'u' {
		return 0, 0
	}
	n, err := strconv.ParseUint(raw[2:6], 16, 16)
	if err != nil {
		return 0, 0
	}
	return rune(n), 6
}

func (text) Decode(raw string, set *charset.Set) string {
	raw = set.Decode(raw)
	var out strings.Builder
	for {
		n := strings.IndexByte(raw, '\\')
		if n < 0 {
			if out.Len() == 0 {
				return raw
			}
			return out.String() + raw
		}
		out.WriteString(raw[:n])
		r, size := escape(raw[n:])
		if size == 0 {
			r, size = '\\', 1
		}
		raw = raw[n+size:]
		if low, size := escape(raw); utf16.DecodeRune(r, low) != utf8.RuneError {
			r, raw = utf16.DecodeRune(r, low), raw[size:]
		}
		bytes := string(r)
		if utf16.IsSurrogate(r) { // half a character is kept as the bytes that it would have
			bytes = string([]byte{0xED, 0x80 | byte(r>>6)&0x3F, 0x80 | byte(r)&0x3F})
		}
		out.WriteString(charset.UTF8.Decode(bytes))
	}
}

func (t text) Encode(value string, set *charset.Set) (string, []syntax.Span) {
	escaped := string(appendEscaped(nil, value))
	asciiOnly := strings.Contains(t.record, `\u`) && charset.IsASCII(t.record)
	if raw, unfit := set.Encode(escaped); !asciiOnly && len(unfit) == 0 {
		return raw, nil
	}
	var out []byte
	for _, r := range escaped {
		if b, raw := model.AsRawByte(r); raw || r < utf8.RuneSelf {
			out = append(out, b)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			out = fmt.Appendf(out, `\u%04x`, unit)
		}
	}
	return string(out), nil
}

func appendEscaped(out []byte, value string) []byte {
	from := 0
	for i := range len(value) {
		b := value[i]
		if b >= ' ' && b != '"' && b != '\\' {
			continue
		}
		out, from = append(out, value[from:i]...), i+1
		if n := strings.IndexByte(escapedBytes, b); n >= 0 {
			out = append(out, '\\', escapeLetters[n])
		} else {
			out = fmt.Appendf(out, `\u%04x`, b)
		}
	}
	return append(out, value[from:]...)
}
