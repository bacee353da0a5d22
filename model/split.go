package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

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
