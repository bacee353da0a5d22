package charset

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Bytes is what the bytes of a record say of its character set.
type Bytes int

// The kinds of bytes.
const (
	// ASCII fits every set.
	ASCII Bytes = iota
	// Unicode is UTF-8 beyond ASCII.
	Unicode
	// BrokenUnicode is that with a few bytes that do not decode.
	BrokenUnicode
	// Legacy is anything else, MARC-8 escapes included.
	Legacy
)

// Classify looks at the bytes of a record.
func Classify(raw string) Bytes {
	rest := raw[firstHigh(raw):]
	switch {
	case rest == "" && hasEscape(raw):
		return Legacy
	case rest == "":
		return ASCII
	case isVerbatim(rest):
		return Unicode
	}
	sound, broken, afterBroken := 0, 0, -1
	for at := firstHigh(raw); at < len(raw); at += firstHigh(raw[at:]) {
		_, size := utf8.DecodeRuneInString(raw[at:])
		switch {
		case size > 1:
			sound++
		case at != afterBroken || raw[at] >= 0xC0: // the rest of a cut sequence counts with its start
			broken++
		}
		at += size
		if size == 1 {
			afterBroken = at
		}
	}
	// Two legacy bytes sometimes form a sequence, but far less often than not.
	if sound >= broken {
		return BrokenUnicode
	}
	return Legacy
}

// hasEscape reports an escape to another MARC-8 script. A return to ASCII alone
// proves nothing: terminals write it too.
func hasEscape(raw string) bool {
	for {
		i := strings.IndexByte(raw, esc)
		if i < 0 {
			return false
		}
		if size, _, final := escapeAt(raw[i:]); size > 0 && final != asciiPage {
			return true
		}
		raw = raw[i+1:]
	}
}

// western returns Windows-1252, or Latin-1 if the bytes from 80 to 9F are
// pairs of non-sort marks, which only Latin-1 has.
func western(raw string) *Set {
	var n [0x20]int
	total := 0
	for i := firstHigh(raw); i < len(raw); i += 1 + firstHigh(raw[i+1:]) {
		if b := raw[i] - 0x80; b < 0x20 {
			n[b]++
			total++
		}
	}
	if total > 0 && n[0x18] == n[0x1C] && n[0x08] == n[0x09] && total == 2*(n[0x18]+n[0x08]) {
		return Latin1
	}
	return Windows1252
}

// Escapes lists the escape sequences to other scripts in some MARC-8, without
// their first byte, as MARC 21 field 066 does.
func Escapes(raw string, known []string) []string {
	for {
		i := strings.IndexByte(raw, esc)
		if i < 0 {
			return known
		}
		size, _, final := escapeAt(raw[i:])
		isScript := size > 2 && final != asciiPage && final != latinPage
		if isScript && !slices.Contains(known, raw[i+1:i+size]) {
			known = append(known, raw[i+1:i+size])
		}
		raw = raw[i+1:]
	}
}
