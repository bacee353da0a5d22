package rules

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// earlierTexts indexes the abstracts of a record that has too many to compare each with each.
type earlierTexts struct {
	// fields lists the first abstract to have each content, up to a position.
	fields map[content]int
	upTo   int
}

// content is what makes two abstracts the same.
type content struct{ tag, text, links string }

func (p *pass) contentOf(f records.Field) content {
	return content{
		tag:   f.Tag,
		text:  p.standard.Text(f),
		links: p.standard.Joined(f, standards.RoleLink, standards.RoleLabel),
	}
}

var (
	sameTextAs = wording{en: "Same text as %s no. %d.", fr: "Même texte que la zone %s nº %d."}

	removeField = messages.Say("remove this field", "supprimer cette zone")
)

var ruleDuplicate = &definition{
	Rule: Rule{
		ID:       "duplicate",
		Severity: Warning,
		Summary: messages.Say(
			"The same text as an earlier field",
			"Même texte qu'une zone précédente"),
		Explanation: messages.Say(
			"Merged records often carry a summary twice. Fields with different links or materials are not "+
				"duplicates.",
			"Une fusion de notices double souvent le résumé. Des zones aux liens ou aux documents différents ne "+
				"sont pas des doublons."),
		Fix: messages.Say(
			"removes the later one",
			"supprime la seconde"),
	},
	checks: checks{{field: checkDuplicate}},
}

func checkDuplicate(p *pass) {
	if p.position == 0 {
		return
	}
	original, found := p.findOriginal()
	if !found {
		return
	}
	edits, _ := p.standard.Remove(p.record, p.at)
	text := records.SubfieldIndex(p.field, p.standard.Code(standards.RoleText))
	f := p.report(text, sameTextAs.with(p.field.Tag, p.record.Occurrence(original)))
	f.offer(removeField, edits...)
}

// findOriginal returns an earlier field that says all that the current one does.
func (p *pass) findOriginal() (int, bool) {
	const few = 8
	own := p.contentOf(p.field)
	if own.text == "" && own.links == "" {
		return 0, false
	}
	if len(p.abstracts) > few {
		p.indexEarlierTexts()
		own.text = norm.NFC.String(own.text)
		original, found := p.earlier.fields[own]
		return original, found && original != p.at
	}
	for _, at := range p.abstracts[:p.position] {
		other := p.contentOf(p.record.Fields[at])
		if other.tag == own.tag && (other.links == own.links || own.links == "") && sameText(other.text, own.text) {
			return at, true
		}
	}
	return 0, false
}

func (p *pass) indexEarlierTexts() {
	if p.earlier.fields == nil {
		p.earlier.fields = map[content]int{}
	}
	for ; p.earlier.upTo < p.position; p.earlier.upTo++ {
		at := p.abstracts[p.earlier.upTo]
		linked := p.contentOf(p.record.Fields[at])
		linked.text = norm.NFC.String(linked.text)
		// A field also says all that its text alone would.
		for _, key := range [...]content{linked, {tag: linked.tag, text: linked.text}} {
			if _, seen := p.earlier.fields[key]; !seen {
				p.earlier.fields[key] = at
			}
		}
	}
}

// sameText compares in NFC, and stops at the first difference.
func sameText(a, b string) bool {
	if a == b {
		return true
	}
	if partAtASCII(a, b) {
		return false
	}
	var x, y norm.Iter
	x.InitString(norm.NFC, a)
	y.InitString(norm.NFC, b)
	for !x.Done() && !y.Done() {
		if string(x.Next()) != string(y.Next()) {
			return false
		}
	}
	return x.Done() && y.Done()
}

// partAtASCII reports texts whose first difference is in ASCII, which no normal form changes.
func partAtASCII(a, b string) bool {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return a[i] < utf8.RuneSelf && b[i] < utf8.RuneSelf
		}
	}
	return false
}
