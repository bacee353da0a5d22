package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The limits of ISO 2709, in bytes.
const (
	MaxFieldBytes  = 9999
	MaxRecordBytes = 99999
)

// Storage tells the rules what the file of a record can hold. Package formats
// provides it.
type Storage interface {
	// Limited reports whether the limits of ISO 2709 bind.
	Limited() bool
	// FieldBytes and RecordBytes give sizes in ISO 2709. RecordBytes may give an
	// estimate for a record that is well within the limit.
	FieldBytes(Field) int
	RecordBytes(Record) int
	// Unwritable returns the parts of a field that could not be saved.
	Unwritable(Field) []Unwritable
	// Faults returns what was wrong with the record as it was read.
	Faults() Faults
}

// Unwritable is text in one subfield that its file cannot hold.
type Unwritable struct {
	Subfield int
	Spans    []Span
	Reason   Message
}

// Faults is what is wrong with the stored form of a record.
type Faults struct {
	// Damage is zero for a sound record.
	Damage    Message
	Recovered bool
	// Mislabel is zero unless the record is not in the character set it declares.
	Mislabel Message
}

func checkRecordFits(p *pass) {
	if p.Storage == nil {
		return
	}
	faults := p.Storage.Faults()
	if !faults.Damage.IsZero() {
		severity := Error
		if faults.Recovered {
			severity = Warning
		}
		p.reportAs(severity, ruleRecordDamaged, wholeField, faults.Damage)
	}
	if !faults.Mislabel.IsZero() {
		p.report(ruleCharsetLabel, wholeField, faults.Mislabel)
	}
	if size := p.Storage.RecordBytes(p.record); size > MaxRecordBytes {
		p.reportAs(p.lengthSeverity(), ruleTooLong, wholeField, Say("The record takes %s bytes, and ISO 2709 holds 99,999. Shorten it.",
			"La notice occupe %s octets, pour 99 999 permis en ISO 2709. Raccourcissez-la.", Number(size)))
	}
}

func (p *pass) lengthSeverity() Severity {
	if p.Storage.Limited() {
		return Error
	}
	return Warning
}

func checkFieldFits(p *pass) {
	if p.Storage == nil {
		return
	}
	for _, u := range p.Storage.Unwritable(p.field) {
		f := p.report(ruleCharset, u.Subfield, u.Reason, u.Spans...)
		text := p.field.Subfields[u.Subfield].Value
		var repairs []repair
		var substituted []string
		for _, span := range u.Spans {
			r := repair{span, substitute(text[span.Start:span.End])}
			if repairs = append(repairs, r); !slices.Contains(substituted, r.with) {
				substituted = append(substituted, r.with)
			}
		}
		switch edit := p.setting(u.Subfield, repaired(text, repairs)); len(substituted) {
		case 0:
		case 1:
			f.offer(Say("write “%s”", "écrire « %s »", substituted[0]), edit)
		default:
			f.offer(Say("substitute in all %d places", "substituer aux %d endroits", len(repairs)), edit)
		}
	}
	size := p.Storage.FieldBytes(p.field)
	if size <= MaxFieldBytes || len(p.field.Subfields) == 0 {
		return
	}
	longest := 0
	for i, sub := range p.field.Subfields {
		if len(sub.Value) > len(p.field.Subfields[longest].Value) {
			longest = i
		}
	}
	f := p.reportAs(p.lengthSeverity(), ruleTooLong, longest, Say("The field takes %s bytes, and ISO 2709 holds 9,999. Shorten or split it.",
		"La zone occupe %s octets, pour 9 999 permis en ISO 2709. Raccourcissez-la ou scindez-la.", Number(size)))
	if p.retest == "" {
		if parts := p.split(longest); len(parts) > 1 {
			f.offer(Say("split it at a sentence", "la scinder entre deux phrases"), p.replacing(parts...))
		}
	}
}

var substitutes = map[rune]string{
	'‘': "'", '’': "'", '‚': "'", '“': `"`, '”': `"`, '„': `"`, '«': `"`, '»': `"`, '‹': "'", '›': "'",
	'‐': "-", '‑': "-", '–': "-", '—': "--", '−': "-", '•': "-", '×': "x", '°': "o", '⁄': "/", '€': "EUR",
	'œ': "oe", 'Œ': "OE", 'æ': "ae", 'Æ': "AE", 'ß': "ss", 'ł': "l", 'Ł': "L", 'đ': "d", 'Đ': "D", 'ı': "i",
	'©': "(c)", '®': "(R)", '±': "+/-", '≤': "<=", '≥': ">=", '→': "->", '‡': "+", 'ǂ': "+",
}

// substitute returns the nearest ASCII for some characters. Where there is
// none it gives the code point, so that nothing vanishes.
func substitute(text string) string {
	var out strings.Builder
	for _, r := range norm.NFKD.String(text) {
		switch s, known := substitutes[r]; {
		case known:
			out.WriteString(s)
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		case unicode.Is(unicode.Mn, r), isHidden(r):
		case r > ' ' && r < 0x7F:
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "[U+%04X]", r)
		}
	}
	return out.String()
}

// split cuts the current field into fields that fit, or returns nil.
func (p *pass) split(i int) []Field {
	if p.definition.Role(p.field.Subfields[i].Code) != RoleText && p.definition.Role(p.field.Subfields[i].Code) != RoleMoreText {
		return nil
	}
	link := p.freeFieldLink()
	var parts []Field
	for rest := p.field.Subfields[i].Value; rest != ""; {
		n := len(parts)
		// The longest start that fits; encoded sizes do not follow UTF-8 sizes.
		cut := len(rest)
		for cut > 0 {
			size := p.Storage.FieldBytes(p.part(i, rest[:cut], n, link))
			if size <= MaxFieldBytes {
				break
			}
			cut = sentenceEnd(head(rest, min(cut-1, cut*MaxFieldBytes/size)))
		}
		if cut == 0 {
			return nil
		}
		parts = append(parts, p.part(i, strings.TrimRight(rest[:cut], " "), n, link))
		rest = strings.TrimLeft(rest[cut:], " ")
	}
	return parts
}

// part returns part n of a split field. The first keeps every subfield; the
// others repeat what describes the text.
func (p *pass) part(i int, text string, n int, link string) Field {
	f := p.field.with(i, text)
	if n > 0 {
		f.Subfields = slices.DeleteFunc(f.Subfields, func(sub Subfield) bool {
			role := p.definition.Role(sub.Code)
			return role != RoleSource && role != RoleLanguage && role != RoleCoded
		})
		f = p.definition.adding(f, p.definition.code(RoleText), text)
		if p.standard.isLinked(p.field) {
			f = p.definition.adding(f, "6", p.definition.Tag+"-"+unpaired)
		}
		if len(p.definition.Indicators[0]) > 0 {
			f.Ind1 = "8" // the constant opens the first part only
		}
	}
	if link != "" {
		f = p.definition.adding(f, "8", fmt.Sprintf(`%s.%d\x`, link, n+1))
	}
	return f
}

// freeFieldLink returns an unused $8 number, or "" if the field has no $8.
func (p *pass) freeFieldLink() string {
	if p.definition.rank("8") < 0 {
		return ""
	}
	highest := 0
	for _, f := range p.record.Fields {
		for _, value := range f.values("8") {
			n, _ := strconv.Atoi(value[:len(value)-len(strings.TrimLeft(value, "0123456789"))])
			highest = max(highest, n)
		}
	}
	return strconv.Itoa(highest + 1)
}

// sentenceEnd returns the end of the last whole sentence of text or, failing
// that, of its last whole word or character.
func sentenceEnd(text string) int {
	end := 0
	for _, stop := range []string{". ", "! ", "? ", "… ", "。", "！", "？"} {
		if i := strings.LastIndex(text, stop); i >= 0 {
			end = max(end, i+len(strings.TrimSuffix(stop, " ")))
		}
	}
	if end > 0 {
		return end
	}
	if i := strings.LastIndexByte(text, ' '); i > 0 {
		return i
	}
	return max(0, norm.NFC.LastBoundary([]byte(text)))
}
