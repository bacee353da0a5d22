package iso2709

import (
	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Assemble implements [syntax.Syntax]. The fields keep the order of their
// bytes, which need not be that of the directory.
func (Syntax) Assemble(raw string, l *syntax.Layout, plan []syntax.Slot) (string, error) {
	at := leaderSize + entrySize*len(l.Fields) + 1
	if len(l.Fields) == 0 {
		plan[0].Span = syntax.At(at, at-1)
	}
	// entries gives the place in the directory of the first piece of each slot.
	entries := make([]int, 0, 64)
	base, size := leaderSize+1, len(raw)-at
	for _, slot := range plan {
		entries = append(entries, base-1)
		base += entrySize * len(slot.Pieces)
		size -= slot.End + 1 - slot.Start
		for _, piece := range slot.Pieces {
			size += len(piece.Raw) + 1
		}
	}
	out := make([]byte, base, base+size)
	copy(out, raw[:leaderSize])
	out[base-1] = fieldEnd
	order := unusualOrder(l.Fields)
	for i := range plan {
		if order != nil {
			i = order[i]
		}
		out = append(out, raw[at:plan[i].Start]...)
		for n, piece := range plan[i].Pieces {
			if err := checkField(piece.Tag, len(piece.Raw)+1); err != nil {
				return "", err
			}
			putEntry(out[entries[i]+n*entrySize:], piece.Tag, len(piece.Raw)+1, len(out)-base)
			out = append(append(out, piece.Raw...), fieldEnd)
		}
		at = plan[i].End + 1
	}
	out = append(out, raw[at:]...)
	err := setLengths(out, base)
	return syntax.AsString(out), err
}

// unusualOrder is inDataOrder, or nil if that is the order of the directory.
func unusualOrder(fields []syntax.Field) []int {
	for i := 1; i < len(fields); i++ {
		if fields[i].Start < fields[i-1].Start {
			return inDataOrder(fields)
		}
	}
	return nil
}

func checkField(tag string, size int) error {
	switch {
	case len(tag) != 3:
		return model.Say(
			"the tag “%s” is not three characters",
			"l'étiquette « %s » ne compte pas trois caractères", tag)
	case size > model.MaxFieldBytes:
		return model.Say(
			"%s takes %s bytes, and ISO 2709 holds 9,999",
			"la zone %s occupe %s octets, pour 9 999 permis en ISO 2709", tag, model.Number(size))
	}
	return nil
}

func setLengths(record []byte, base int) error {
	if len(record) > model.MaxRecordBytes {
		return model.Say(
			"the record takes %s bytes, and ISO 2709 holds 99,999",
			"la notice occupe %s octets, pour 99 999 permis en ISO 2709", model.Number(len(record)))
	}
	putFiveDigits(record, len(record))
	putFiveDigits(record[12:], base)
	return nil
}

// putEntry fills in an entry of the directory. An offset that does not fit is
// cut, and setLengths then refuses the record.
func putEntry(entry []byte, tag string, length, offset int) {
	putFiveDigits(entry[2:], length) // its first digit, a zero, goes under the tag
	putFiveDigits(entry[7:], offset)
	entry[0], entry[1], entry[2] = tag[0], tag[1], tag[2]
}

func putFiveDigits(out []byte, number int) {
	n := uint32(number)
	high, low := n/100, n%100
	out[4], out[3] = byte('0'+low%10), byte('0'+low/10)
	out[2], out[1], out[0] = byte('0'+high%10), byte('0'+high/10%10), byte('0'+high/100%10)
}

// Frame implements [syntax.Syntax].
func (Syntax) Frame() (open, between, end string) { return "", "", "" }

// Write implements [syntax.Syntax]. The leader must be 24 bytes.
func (Syntax) Write(out []byte, r model.Record, c syntax.Context) ([]byte, error) {
	start := len(out)
	if len(r.Leader) != leaderSize || !charset.IsASCII(r.Leader) {
		return out, model.Say(
			"the leader “%s” is not 24 ASCII characters",
			"le guide (label) « %s » ne compte pas 24 caractères ASCII", r.Leader)
	}
	base := leaderSize + entrySize*len(r.Fields) + 1
	out = append(append(out, r.Leader...), make([]byte, base-leaderSize)...)
	out[start+base-1] = fieldEnd
	for i, f := range r.Fields {
		from := len(out)
		var err error
		out, err = appendField(out, f, c.Set)
		if err == nil {
			err = checkField(f.Tag, len(out)-from)
		}
		if err != nil {
			return out[:start], err
		}
		putEntry(out[start+leaderSize+entrySize*i:], f.Tag, len(out)-from, from-start-base)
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
