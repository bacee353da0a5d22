// Package ris reads the references that Zotero, EndNote and databases export as RIS.
//
// A reference runs from a line "TY  - " to a line "ER  - ". A line without a tag
// continues the one before it. What stands between references is passed over.
package ris

import (
	"cmp"
	"io"
	"strings"

	"epitome/formats/internal/window"
	"epitome/model"
)

// maxReference is the limit on a reference, in bytes.
const maxReference = 8 << 20

var (
	errTooBig = model.Say(
		"the reference is larger than the limit of 8 MiB",
		"la référence dépasse la limite de 8 Mio")
	errCutShort = model.Say(
		"the file ends in the middle of this reference, with no line ER",
		"le fichier s'arrête au milieu de cette référence, sans ligne ER")
)

// A Field is a tag and its value, which may have several lines.
type Field struct{ Tag, Value string }

// A Reference describes one work.
type Reference struct {
	Fields []Field
	// Err says why it cannot be trusted. The next ones can still be read.
	Err error
}

// Values returns those of some tags, in the order of the tags, without the empty ones.
func (r Reference) Values(tags ...string) []string {
	var values []string
	for _, tag := range tags {
		for _, f := range r.Fields {
			if f.Tag == tag && f.Value != "" {
				values = append(values, f.Value)
			}
		}
	}
	return values
}

// Value returns the first of [Reference.Values], or "".
func (r Reference) Value(tags ...string) string { return cmp.Or(r.Values(tags...)...) }

// Recognises reports whether the start of a text is RIS. A database may put a few lines about itself first.
func Recognises(head string) bool {
	const mostAbove = 20
	lines := 0
	for line := range strings.FieldsFuncSeq(head, func(r rune) bool { return r == '\r' || r == '\n' }) {
		if tag, _ := split(line); tag == "TY" {
			return true
		}
		if lines++; lines > mostAbove {
			break
		}
	}
	return false
}

// split returns no tag for a line that continues another. Two spaces belong before the hyphen, but hands
// and programs leave one, or more.
func split(line string) (tag, value string) {
	line = strings.TrimPrefix(line, "\ufeff") // of each file, where several were joined
	indented := strings.TrimLeft(line, " \t")
	isCapital := func(b byte) bool { return b >= 'A' && b <= 'Z' }
	if len(indented) < len("ER -") || !isCapital(indented[0]) ||
		!isCapital(indented[1]) && (indented[1] < '0' || indented[1] > '9') {
		return "", line
	}
	tag, rest := indented[:2], indented[2:]
	hyphened := strings.TrimLeft(rest, " \t\u00a0")
	value, hasHyphen := strings.CutPrefix(hyphened, "-")
	if !hasHyphen && strings.HasPrefix(rest, "  ") { // a word processor has been here
		value, hasHyphen = strings.CutPrefix(hyphened, "–")
	}
	gap := len(rest) - len(hyphened)
	// With one space, "UK - " is more likely to be the next line of a text.
	if !hasHyphen || gap == 0 || gap == 1 && !strings.Contains(usualTags, tag) {
		return "", line
	}
	return tag, value
}

const usualTags = "TY ER TI T1 T2 T3 CT BT ST AB N1 N2 SN DO UR L1 L2 L3 L4 M1 M3 LA ID AN AU A1 A2 A3 ED KW PY " +
	"Y1 Y2 DA PB CY VL IS SP EP JO JF JA J2 AD DB DP ET"

// Reader reads references one at a time.
type Reader struct {
	text *window.Window
	// opening is the line TY that ended a reference with no line ER.
	opening string
}

// NewReader returns a reader of what is left in text.
func NewReader(text *window.Window) *Reader { return &Reader{text: text} }

// Read returns the next reference, or io.EOF.
func (r *Reader) Read() (Reference, error) {
	var b builder
	for {
		line, err := r.line()
		if err != nil && b.isOpen() && r.text.Err() == nil {
			b.err = cmp.Or[error](b.err, errCutShort)
			return b.reference(), nil
		}
		if err != nil {
			return Reference{}, err
		}
		decoded, err := r.text.Decode(line)
		tag, value := split(decoded)
		switch {
		case tag == "TY" && b.isOpen():
			r.opening = strings.Clone(line)
			return b.reference(), nil
		case b.isOpen() && (tag == "ER" || strings.TrimSpace(decoded) == "ER"):
			return b.reference(), nil
		case b.isOpen(), tag != "" && tag != "ER":
			b.add(tag, value, err)
		}
	}
}

// line returns the next line without its end, and only the start of one that is past the limit.
func (r *Reader) line() (string, error) {
	if line := r.opening; line != "" {
		r.opening = ""
		return line, nil
	}
	var tooLong string
	for {
		data := r.text.Data
		end := strings.IndexAny(data, "\r\n")
		switch {
		case end >= 0 && (end+1 < len(data) || r.text.Ended()):
			r.text.Data = strings.TrimPrefix(data[end:], "\r")
			r.text.Data = strings.TrimPrefix(r.text.Data, "\n")
			return cmp.Or(tooLong, data[:end]), nil
		case r.text.Ended() && (data == "" || r.text.Err() != nil):
			return "", cmp.Or(r.text.Err(), io.EOF)
		case r.text.Ended():
			r.text.Data = ""
			return cmp.Or(tooLong, data), nil
		case len(data) > maxReference:
			if tooLong == "" {
				tooLong = strings.Clone(data)
			}
			r.text.Data = data[len(data)-1:]
		}
		r.text.Fill()
	}
}

// A builder gathers the lines of a reference.
type builder struct {
	fields []Field
	// value is that of the last field, so far.
	value strings.Builder
	size  int
	err   error
}

func (b *builder) isOpen() bool { return b.size > 0 }

func (b *builder) add(tag, value string, err error) {
	b.size += len("TY  -") + len(value)
	if b.size > maxReference {
		b.size, b.err = maxReference, errTooBig
		return
	}
	b.err = cmp.Or(b.err, err)
	if tag == "" {
		b.value.WriteByte('\n')
	} else {
		b.closeField()
		b.fields = append(b.fields, Field{Tag: tag})
	}
	b.value.WriteString(value)
}

func (b *builder) closeField() {
	if len(b.fields) > 0 {
		b.fields[len(b.fields)-1].Value = strings.TrimSpace(b.value.String())
	}
	b.value.Reset()
}

func (b *builder) reference() Reference {
	b.closeField()
	return Reference{Fields: b.fields, Err: b.err}
}
