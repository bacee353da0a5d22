package rules

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// noConstant is the first indicator of the later parts of a 520: the constant opens the first only.
const noConstant = "8"

// sequence reads a $8 of type x, which numbers the parts of a split note.
func sequence(f records.Field) (link string, n int) {
	for _, sub := range f.Subfields {
		if numbers, ok := strings.CutSuffix(sub.Value, `\x`); ok && sub.Code == "8" {
			link, part, _ := strings.Cut(numbers, ".")
			n, _ = strconv.Atoi(part)
			return link, n
		}
	}
	return "", 0
}

// inSequence returns f as part n of a split note.
func (p *pass) inSequence(f records.Field, link string, n int) records.Field {
	return p.standard.Adding(f, "8", fmt.Sprintf(`%s.%d\x`, link, n))
}

// isTied reports a field that $8 ties to a later part.
func (p *pass) isTied() bool {
	link, n := sequence(p.field)
	isLater := func(i int) bool {
		otherLink, m := sequence(p.record.Fields[i])
		return otherLink == link && m > n
	}
	return link != "" && (slices.ContainsFunc(p.abstracts[p.position:], isLater) ||
		slices.ContainsFunc(p.abstracts[:p.position], isLater))
}

// freeFieldLink returns an unused $8 number, or "" if the standard has no $8.
func (p *pass) freeFieldLink() string {
	if p.standard.Subfield("8") == nil {
		return ""
	}
	return standards.FreeFieldLink(p.record)
}

var (
	goesOnInNext = wording{
		en: "The note continues in the next %s, which catalogues show as another summary.",
		fr: "La note se poursuit dans la zone %s suivante, que les catalogues affichent comme un autre résumé.",
	}
	joinParts = messages.Say("join the two fields", "réunir les deux zones")
	tieParts  = messages.Say("link the two fields with $8", "lier les deux zones par $8")
)

var ruleSplitNote = &definition{
	Rule: Rule{
		ID:          "split-note",
		Severity:    Hint,
		WaitsForEnd: true,
		Summary: messages.Say(
			"A note continues in the next field",
			"Note poursuivie dans la zone suivante"),
		Explanation: messages.Say(
			"Catalogues show the parts as separate summaries, unless $8 links them.",
			"Les catalogues affichent les parties comme des résumés distincts, sauf si $8 les relie."),
		Fix: messages.Say(
			"joins the fields or, if they are too long, links them with $8",
			"réunit les zones ou, si elles sont trop longues, les lie par $8"),
	},
	checks: checks{{field: checkSplitNote}},
}

func checkSplitNote(p *pass) {
	n := p.readNote()
	if !n.isSplit {
		return
	}
	f := p.report(n.last, goesOnInNext.with(p.field.Tag), n.ending.Span)
	next := p.record.Fields[n.next]
	if link, _ := sequence(next); link != "" || n.next < p.at {
		return
	}
	if joined, fits := p.joinedWith(next, n.last); fits {
		f.offer(joinParts, records.ReplaceField(p.record, n.next), p.replacing(joined))
		return
	}
	first := p.field
	link, part := sequence(first)
	if link == "" {
		link, part = p.freeFieldLink(), 1
		first = p.inSequence(first, link, part)
	}
	if link != "" {
		next.Ind1 = noConstant
		f.offer(tieParts, records.ReplaceField(p.record, n.next, p.inSequence(next, link, part+1)), p.replacing(first))
	}
}

// joinedWith returns the current field and the next as one, if nothing is then lost or too long.
func (p *pass) joinedWith(next records.Field, last int) (records.Field, bool) {
	text := records.SubfieldIndex(next, "a")
	if text < 0 || records.Has(next, "6") || records.Has(p.field, "6") || next.Value != "" {
		return records.Field{}, false
	}
	rest := strings.TrimLeft(next.Subfields[text].Value, " ")
	joined := records.WithValue(p.field, last, prose.Joined(p.value(last), rest))
	for i, sub := range next.Subfields {
		if i == text || slices.Contains(joined.Subfields, sub) {
			continue
		}
		if def := p.standard.Subfield(sub.Code); def == nil || !def.Repeats && records.Has(joined, sub.Code) {
			return records.Field{}, false
		}
		joined = p.standard.Adding(joined, sub.Code, sub.Value)
	}
	size := len(joined.Subfields[last].Value)
	if p.Storage != nil {
		size = p.Storage.FieldBytes(joined)
	}
	return joined, size <= MaxFieldBytes
}
