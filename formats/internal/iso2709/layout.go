package iso2709

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Layout implements [syntax.Syntax]. A field's span leaves out its terminator.
func (Syntax) Layout(raw string, l *syntax.Layout) {
	l.Text = text{}
	base := strings.IndexByte(raw[min(leaderSize, len(raw)):], fieldEnd) + leaderSize + 1
	if base <= leaderSize {
		l.Damage.Note(syntax.Unreadable, 0, noDirectory)
		return
	}
	l.Leader = raw[:leaderSize]
	stated, _ := number(raw[12:17])
	switch {
	case byDirectory(raw, base, l):
		if stated != base {
			l.Damage.Note(syntax.Recovered, 12, wrongBase)
		}
	case stated != base && stated > leaderSize && stated <= len(raw) && byDirectory(raw, stated, l):
		l.Damage.Note(syntax.Fragile, stated-1, noDirectoryEnd)
	case !byTerminators(raw, base, l):
		l.Fields = l.Fields[:0]
		return
	}
	length, _ := number(raw[:5])
	switch {
	case raw[len(raw)-1] != recordEnd:
		l.Damage.Note(syntax.Fragile, len(raw), noRecordEnd)
	case length != len(raw):
		l.Damage.Note(syntax.Recovered, 0, model.Say(
			"the leader gives a length of “%s” for %d bytes",
			"le guide (label) annonce une longueur de « %s » pour %d octets",
			strings.ToValidUTF8(raw[:5], "?"), len(raw)))
	}
}

// byDirectory reports whether every entry points at one whole field.
func byDirectory(raw string, base int, l *syntax.Layout) bool {
	l.Fields = l.Fields[:0]
	directory := raw[leaderSize : base-1]
	if len(directory)%entrySize != 0 {
		return false
	}
	next, inOrder, usual := base, true, true
	l.Fields = slices.Grow(l.Fields, len(directory)/entrySize)[:len(directory)/entrySize]
	fields := l.Fields
	for i := range fields {
		e := directory[i*entrySize:][:entrySize]
		thousands, digits := e[3]-'0', lastDigits(e)
		length, offset := splitDigits(thousands, digits)
		start := base + offset
		end := start + length - 1
		if !areDigits(thousands, digits) || length == 0 || end >= len(raw) || raw[end] != fieldEnd {
			return false
		}
		usual = usual && (e[0] == '0' && e[1] == '0' || length > 3 && raw[start+2] == delimiter[0])
		inOrder, next = inOrder && start == next, end+1
		fields[i] = syntax.Field{Tag: e[:3], Span: syntax.At(start, end)}
	}
	if (!inOrder || next < len(raw)-1) && !checkCoverage(raw, base, l) {
		return false
	}
	if !usual {
		checkIndicators(raw, l)
	}
	return true
}

// entry reads the length and offset of a directory entry.
func entry(e string) (length, offset int, ok bool) {
	digits := lastDigits(e)
	length, offset = splitDigits(e[3]-'0', digits)
	return length, offset, areDigits(e[3]-'0', digits)
}

// A catalogue has millions of entries, so the last eight digits of each are
// read at once, by functions that are small enough to be inlined.
const eachByte = 0x0101010101010101

func lastDigits(e string) uint64 {
	return binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(e[4:entrySize]), 8)) ^ '0'*eachByte
}

func areDigits(thousands byte, digits uint64) bool {
	return (digits|(digits+6*eachByte))&(0xF0*eachByte) == 0 && thousands < 10
}

func splitDigits(thousands byte, digits uint64) (length, offset int) {
	pairs := (digits*10 + digits>>8) & 0x00FF00FF00FF00FF
	fours := pairs*100 + pairs>>16
	high, low := uint32(fours&0xFFFF), uint32(fours>>32&0xFFFF)
	return int(thousands)*1000 + int(high/10), int(high%10*10000 + low)
}

// inDataOrder returns the indexes of the fields in the order of their bytes.
func inDataOrder(fields []syntax.Field) []int {
	order := make([]int, len(fields))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return fields[a].Start - fields[b].Start })
	return order
}

// checkCoverage refuses fields that overlap or start in mid-field, and notes
// bytes that no entry covers.
func checkCoverage(raw string, base int, l *syntax.Layout) bool {
	next, stray := base, 0
	for _, i := range inDataOrder(l.Fields) {
		f := l.Fields[i]
		if f.Start < next || f.Start > base && raw[f.Start-1] != fieldEnd {
			return false
		}
		if f.Start > next && stray == 0 {
			stray = next
		}
		next = f.End + 1
	}
	if stray == 0 && strings.Trim(raw[next:], "\x1d\x1e\x00\r\n ") != "" {
		stray = next
	}
	if stray > 0 {
		l.Damage.Note(syntax.Partial, stray, strayData)
	}
	return true
}

func checkIndicators(raw string, l *syntax.Layout) {
	count := 2
	if raw[10] == '3' {
		count = 3
	}
	for _, f := range l.Fields {
		data, tag := syntax.Of(raw, f.Span), strings.ToValidUTF8(f.Tag, "?")
		first := strings.Index(data+delimiter, delimiter)
		switch {
		case first == count, first == 2, isControl(f.Tag, data):
		case hasWideIndicator(data):
			l.Damage.Note(syntax.Recovered, f.Start, model.Say(
				"an indicator of field %s takes several bytes: “%s”",
				"un indicateur de la zone %s occupe plusieurs octets : « %s »", tag, data[:first]))
		case first > 2 && model.Checks(tag) && strings.Trim(data[:2], "0123456789 ") != "":
			// What passes for its indicators may be the first letters of its text.
			l.Damage.Note(syntax.Guessed, f.Start, syntax.BadStart(tag))
		default:
			l.Damage.Note(syntax.Recovered, f.Start, syntax.BadStart(tag))
		}
	}
}

// byTerminators pairs the tags of the directory with the terminated fields.
func byTerminators(raw string, base int, l *syntax.Layout) bool {
	l.Fields = l.Fields[:0]
	for at := base; ; {
		n := strings.IndexByte(raw[at:], fieldEnd)
		if n < 0 {
			if rest := strings.TrimSuffix(raw[at:], "\x1d"); rest != "" && rest != raw[at:] {
				l.Fields = append(l.Fields, syntax.Field{Span: syntax.At(at, at+len(rest))})
				l.Damage.Note(syntax.Fragile, at+len(rest), noLastFieldEnd)
			}
			break
		}
		l.Fields = append(l.Fields, syntax.Field{Span: syntax.At(at, at+n)})
		at += n + 1
	}
	directory := raw[leaderSize : base-1]
	fits := len(raw) <= model.MaxRecordBytes
	switch {
	case len(directory) == entrySize*len(l.Fields) && pairEntries(directory, l.Fields, fits):
		harm := syntax.Recovered
		if !fits {
			harm = syntax.Fragile
		}
		l.Damage.Note(harm, leaderSize, wrongLengths)
	case pairWideEntries(directory, base, l.Fields):
		l.Damage.Note(syntax.Fragile, leaderSize, fieldTooLong)
	case raw[len(raw)-1] != recordEnd:
		l.Damage.Note(syntax.Unreadable, len(raw), syntax.CutShort)
		return false
	default:
		l.Damage.Note(syntax.Unreadable, leaderSize, wrongDirectory)
		return false
	}
	return true
}

// pairEntries gives each field its tag. Wrong offsets still tell the order of
// the fields, unless they have overflowed or are not numbers.
func pairEntries(directory string, fields []syntax.Field, trustOrder bool) bool {
	entries := make([]syntax.Field, len(fields))
	inOrder := true
	for i := range entries {
		e := directory[i*entrySize:]
		if !syntax.IsTag(e[:3]) {
			return false
		}
		_, offset, ok := entry(e)
		entries[i], trustOrder = syntax.Field{Tag: e[:3], Span: syntax.At(offset, offset)}, trustOrder && ok
		inOrder = inOrder && (i == 0 || offset >= entries[i-1].Start)
	}
	order := inDataOrder(entries)
	// One wrong offset also looks like a change of order; lengths tell them apart.
	if !trustOrder || !inOrder && lengthError(directory, fields, nil) <= lengthError(directory, fields, order) {
		slices.Sort(order)
	}
	for n, i := range order {
		entries[i].Span = fields[n].Span
	}
	copy(fields, entries)
	return true
}

// lengthError adds up how far the stated lengths are from the real ones, when
// the entries are taken in an order; nil is their own.
func lengthError(directory string, fields []syntax.Field, order []int) int {
	total := 0
	for n, f := range fields {
		i := n
		if order != nil {
			i = order[n]
		}
		length, _, _ := entry(directory[i*entrySize:])
		actual := f.End + 1 - f.Start
		total += max(length-actual, actual-length)
	}
	return total
}

// pairWideEntries reads a directory whose writer let big numbers take more digits.
func pairWideEntries(directory string, base int, fields []syntax.Field) bool {
	for i, f := range fields {
		numbers := fmt.Sprintf("%04d%05d", f.End+1-f.Start, f.Start-base)
		if len(directory) < 3 || !strings.HasPrefix(directory[3:], numbers) {
			return false
		}
		fields[i].Tag, directory = directory[:3], directory[3+len(numbers):]
	}
	return directory == ""
}
