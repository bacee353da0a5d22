package formats

import (
	"bytes"
	"unicode/utf8"

	"epitome/formats/internal/charset"

	"golang.org/x/text/encoding/unicode"
)

// AsUTF8 reads a small text, such as settings, as Notepad may have saved it: with a
// byte-order mark, in UTF-16 or in Windows-1252.
func AsUTF8(data []byte) []byte {
	stored := unicode.UTF8BOM
	switch {
	case len(data) < 2:
	case bytes.HasPrefix(data, []byte("\xff\xfe")), data[0] != 0 && data[1] == 0:
		stored = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), data[0] == 0 && data[1] != 0:
		stored = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data):
	case bytes.ContainsFunc(data, isUTF8Letter):
		return data // UTF-8 with a stray byte, which is left for its reader to report
	default:
		return []byte(charset.Likeliest(string(data)).Decode(string(data)))
	}
	text, err := stored.NewDecoder().Bytes(data)
	if err != nil {
		return data
	}
	return text
}

func isUTF8Letter(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }
