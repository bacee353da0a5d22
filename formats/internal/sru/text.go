package sru

import (
	"bytes"
	"encoding/xml"
	"html"
	"slices"
	"strings"
	"unicode/utf8"

	"epitome/model"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var (
	declaration      = model.Pattern(`^<\?xml\s[^>]*>\s*`)
	declaredEncoding = model.Pattern(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)
	htmlOpening      = model.Pattern(
		`(?is)^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype\s+html|html|head|body|h1)\b`)
	controlReference = model.Pattern(`&#(x0*1?[0-9a-fA-F]|0*([12]?[0-9]|3[01]));`)
)

// toUTF8 follows a byte-order mark or, if the bytes are not UTF-8 already, the declared encoding.
func toUTF8(body []byte) []byte {
	declared := encoding.Nop
	if label := declaredEncoding().FindSubmatch(body); label != nil && !utf8.Valid(body) {
		named, err := htmlindex.Get(string(label[1]))
		if err == nil && named != unicode.UTF8 {
			declared = named
		}
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(declared.NewDecoder()), body)
	if err != nil {
		return body
	}
	return decoded
}

func isHTML(body []byte) bool { return htmlOpening().Match(body[:min(len(body), 4096)]) }

// wellFormed returns a copy of the same length, without the characters that XML forbids. Catalogues do send them,
// and one in a record must not hide the others: the reader of records is given the original.
func wellFormed(body []byte) []byte {
	clean := slices.Clone(body)
	for at := 0; at < len(clean); {
		r, size := utf8.DecodeRune(clean[at:])
		isControl := r < ' ' && r != '\t' && r != '\n' && r != '\r'
		if isControl || r == utf8.RuneError && size == 1 || r == 0xFFFE || r == 0xFFFF {
			copy(clean[at:at+size], "   ")
		}
		at += size
	}
	return controlReference().ReplaceAllFunc(clean, func(reference []byte) []byte {
		return bytes.Repeat([]byte(" "), len(reference))
	})
}

// withoutDeclaration drops a declaration that no longer tells how the text is encoded.
func withoutDeclaration(document string) string { return declaration().ReplaceAllString(document, "") }

// withNamespace declares the MARC namespace on an element that had it from an ancestor.
func withNamespace(source string, element xml.StartElement) string {
	nameEnd := strings.IndexAny(source, " \t\r\n/>")
	attribute := xml.Name{Local: "xmlns"}
	spelled := "xmlns"
	if prefix, _, hasPrefix := strings.Cut(source[1:nameEnd], ":"); hasPrefix {
		attribute = xml.Name{Space: "xmlns", Local: prefix}
		spelled += ":" + prefix
	}
	isDeclared := slices.ContainsFunc(element.Attr, func(a xml.Attr) bool { return a.Name == attribute })
	if isDeclared || !strings.Contains(strings.ToLower(element.Name.Space), "/marc") {
		return source
	}
	return source[:nameEnd] + " " + spelled + `="` + html.EscapeString(element.Name.Space) + `"` + source[nameEnd:]
}
