package rules

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// split cuts the current field into fields that fit, or returns nil.
func (p *pass) split(i int) []records.Field {
	if !isText(p.role(i)) {
		return nil
	}
	link := p.freeFieldLink()
	var parts []records.Field
	for rest := p.field.Subfields[i].Value; rest != ""; {
		n := len(parts)
		// The longest start that fits; encoded sizes do not follow UTF-8 sizes.
		cut := len(rest)
		for cut > 0 {
			size := p.Storage.FieldBytes(p.part(i, rest[:cut], n, link))
			if size <= MaxFieldBytes {
				break
			}
			cut = sentenceEnd(chars.Head(rest, min(cut-1, cut*MaxFieldBytes/size)))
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
// others repeat what describes the text, and its link to an 883.
func (p *pass) part(i int, text string, n int, link string) records.Field {
	f := records.WithValue(p.field, i, text)
	if n > 0 {
		f.Subfields = slices.DeleteFunc(f.Subfields, func(sub records.Subfield) bool {
			role := p.definition.Role(sub.Code)
			return role != standards.RoleSource && role != standards.RoleLanguage && role != standards.RoleCoded
		})
		f = p.standard.Adding(f, p.standard.Code(standards.RoleText), text)
		for _, provenance := range p.standard.MarkOf(p.record, p.at) {
			if !slices.Contains(records.Values(f, "8"), provenance.Get("8")) {
				f = p.standard.Adding(f, "8", provenance.Get("8"))
			}
		}
		if p.standard.IsLinked(p.field) {
			f = p.standard.Adding(f, "6", p.definition.Tag+"-"+standards.Unpaired)
		}
		if len(p.definition.Indicators[0]) > 0 {
			f.Ind1 = noConstant
		}
	}
	if link != "" {
		f = p.inSequence(f, link, n+1)
	}
	return f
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

var (
	recordIsTooLong = wording{
		en: "The record takes %s bytes, and ISO 2709 holds 99,999. Shorten it.",
		fr: "La notice occupe %s octets, pour 99 999 permis en ISO 2709. Raccourcissez-la.",
	}
	fieldIsTooLong = wording{
		en: "The field takes %s bytes, and ISO 2709 holds 9,999. Shorten or split it.",
		fr: "La zone occupe %s octets, pour 9 999 permis en ISO 2709. Raccourcissez-la ou scindez-la.",
	}
	splitAtSentence = messages.Say("split it at a sentence", "la scinder entre deux phrases")
)

var ruleTooLong = &definition{
	Rule: Rule{
		ID:       "too-long",
		Severity: Error,
		Summary: messages.Say(
			"Too long for ISO 2709",
			"Trop long pour l'ISO 2709"),
		Explanation: messages.Say(
			"A field holds 9,999 bytes and a record 99,999, as encoded. This stops a save in ISO 2709; in other "+
				"syntaxes it is a warning.",
			"Une zone tient en 9 999 octets et une notice en 99 999, une fois encodées. Cela bloque "+
				"l'enregistrement en ISO 2709 ; ailleurs c'est un avertissement."),
		Fix: messages.Say(
			"splits the field at a sentence",
			"scinde la zone entre deux phrases"),
	},
	checks: checks{
		{record: checkRecordLength, needsStorage: true},
		{field: checkFieldLength, needsStorage: true},
	},
}

func checkRecordLength(p *pass) {
	if p.recordBytes > MaxRecordBytes {
		p.reportAs(p.lengthSeverity(), wholeField, recordIsTooLong.with(messages.Number(p.recordBytes)))
	}
}

func (p *pass) lengthSeverity() Severity {
	if p.Storage.Limited() {
		return Error
	}
	return Warning
}

func checkFieldLength(p *pass) {
	if size := p.Storage.FieldBytes(p.field); size > MaxFieldBytes && len(p.field.Subfields) > 0 {
		reportTooLong(p, size)
	}
}

func reportTooLong(p *pass, size int) {
	longest := 0
	for i, sub := range p.field.Subfields {
		if len(sub.Value) > len(p.value(longest)) {
			longest = i
		}
	}
	f := p.reportAs(p.lengthSeverity(), longest, fieldIsTooLong.with(messages.Number(size)))
	if p.retest != "" || size >= MaxRecordBytes { // beyond that no split can help
		return
	}
	if parts := p.split(longest); len(parts) > 1 {
		f.offer(splitAtSentence, p.replacing(parts...))
	}
}
