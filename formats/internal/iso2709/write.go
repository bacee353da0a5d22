package iso2709

import (
	"strconv"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Assemble implements [syntax.Syntax]. The fields keep the order of their
// bytes, which need not be that of the directory.
func (Syntax) Assemble(raw string, l *syntax.Layout, plan []syntax.Slot) (string, error) {
	at := leaderSize + entrySize*len(l.Fields) + 1
	order := inDataOrder(l.Fields)
	if len(order) == 0 {
		order, plan[0].Span = []int{0}, syntax.At(at, at-1)
	}
	var data []byte
	entries := make([][]byte, len(plan))
	for _, i := range order {
		data = append(data, raw[at:plan[i].Start]...)
		for _, piece := range plan[i].Pieces {
			if err := checkField(piece.Tag, len(piece.Raw)+1); err != nil {
				return "", err
			}
			entries[i] = appendEntry(entries[i], piece.Tag, len(piece.Raw)+1, len(data))
			data = append(append(data, piece.Raw...), fieldEnd)
		}
		at = plan[i].End + 1
	}
	out := []byte(raw[:leaderSize])
	for _, e := range entries {
		out = append(out, e...)
	}
	base := len(out) + 1
	out = append(append(append(out, fieldEnd), data...), raw[at:]...)
	err := setLengths(out, base)
	return string(out), err
}

func checkField(tag string, size int) error {
	switch {
	case len(tag) != 3:
		return model.Say("the tag “%s” is not three characters", "l'étiquette « %s » ne compte pas trois caractères", tag)
	case size > model.MaxFieldBytes:
		return model.Say("%s takes %s bytes, and ISO 2709 holds 9,999", "la zone %s occupe %s octets, pour 9 999 permis en ISO 2709", tag, model.Number(size))
	}
	return nil
}

func setLengths(record []byte, base int) error {
	if len(record) > model.MaxRecordBytes {
		return model.Say("the record takes %s bytes, and ISO 2709 holds 99,999", "la notice occupe %s octets, pour 99 999 permis en ISO 2709", model.Number(len(record)))
	}
	appendDigits(record[:0], len(record), 5)
	appendDigits(record[:12], base, 5)
	return nil
}

func appendEntry(out []byte, tag string, length, offset int) []byte {
	return appendDigits(appendDigits(append(out, tag...), length, 4), offset, 5)
}

// appendDigits pads n with zeros, and never cuts it.
func appendDigits(out []byte, n, width int) []byte {
	for limit := 10; width > 1; width, limit = width-1, limit*10 {
		if n < limit {
			out = append(out, '0')
		}
	}
	return strconv.AppendInt(out, int64(n), 10)
}

// Frame implements [syntax.Writer].
func (Syntax) Frame() (open, between, end string) { return "", "", "" }

// Write implements [syntax.Writer]. The leader must be 24 bytes.
func (Syntax) Write(out []byte, r model.Record, c syntax.Context) ([]byte, error) {
	start := len(out)
	if len(r.Leader) != leaderSize || !charset.IsASCII(r.Leader) {
		return out, model.Say("the leader “%s” is not 24 ASCII characters", "le guide « %s » ne compte pas 24 caractères ASCII", r.Leader)
	}
	base := leaderSize + entrySize*len(r.Fields) + 1
	out = append(append(out, r.Leader...), make([]byte, base-leaderSize)...)
	out[start+base-1] = fieldEnd
	for i, f := range r.Fields {
		from := len(out)
		var err error
		if out, err = appendField(out, f, c.Set); err == nil {
			err = checkField(f.Tag, len(out)-from)
		}
		if err != nil {
			return out[:start], err
		}
		// Past the limit the offsets no longer fit, and setLengths refuses the record.
		appendEntry(out[:start+leaderSize+entrySize*i], f.Tag, len(out)-from, min(from-start-base, model.MaxRecordBytes))
	}
	out = append(out, recordEnd)
	if err := setLengths(out[start:], base); err != nil {
		return out[:start], err
	}
	return out, nil
}

func appendField(out []byte, f model.Field, set *charset.Set) ([]byte, error) {
	var err error
	encode := syntax.Encoder(text{}, set, f.Tag, &err)
	if f.IsControl() {
		out = append(out, encode("", f.Value)...)
	} else {
		out = syntax.WriteLine(out, f, " ", "", delimiter, encode)
	}
	return append(out, fieldEnd), err
}

// FieldSize returns the size of a field, given that of each value.
func FieldSize(f model.Field, size func(value string) int) int {
	n := len(f.Ind1) + len(f.Ind2) + size(f.Value) + 1
	for _, sub := range f.Subfields {
		n += len(delimiter) + len(sub.Code) + size(sub.Value)
	}
	return n
}

// Overhead returns the bytes of a record that are not its fields.
func Overhead(fields int) int { return leaderSize + entrySize*fields + 2 }
