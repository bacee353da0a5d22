package build

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"epitome/model"
)

var partsJoined = model.Say(
	"the parts of the text are now in one subfield",
	"les parties du texte sont désormais dans une seule sous-zone")

// withText shares an edited text among the subfields that held it, such as 520 $a
// and $b, where the spaces that joined them are still there.
func withText(standard *model.Standard, f model.Field, text string) (model.Field, model.Message) {
	var holders []int
	var parts []string
	for i, sub := range f.Subfields {
		if value := strings.TrimSpace(sub.Value); value != "" && holdsText(standard, sub) {
			holders, parts = append(holders, i), append(parts, typedForm(value))
		}
	}
	if len(holders) == 0 {
		return withValues(standard, f, model.RoleText, text)
	}
	shares := share(typedForm(text), parts)
	f.Subfields = slices.Clone(f.Subfields)
	var remark model.Message
	for n, i := range slices.Backward(holders) {
		switch {
		case shares[n] == "":
			f.Subfields, remark = slices.Delete(f.Subfields, i, i+1), partsJoined
		case shares[n] != parts[n] || len(holders) == 1:
			f.Subfields[i].Value = shares[n]
		}
	}
	return f, remark
}

func typedForm(text string) string { return fromCell(AsCell(text), text) }

// share cuts a text where the joints between its former parts now are. A part
// whose joint is gone is empty, and its words are in the part before.
func share(text string, parts []string) []string {
	shares := make([]string, len(parts))
	var edits []udiff.Edit
	if len(parts) > 1 {
		edits = udiff.Strings(strings.Join(parts, " "), text)
	}
	filling, from, joint := 0, 0, -1
	for n := 1; n < len(parts); n++ {
		joint += len(parts[n-1]) + 1
		at := movedBy(edits, joint)
		// A diff of two unrelated texts also has spaces in common.
		const context = 12
		before := parts[n-1][max(0, len(parts[n-1])-context):]
		after := parts[n][:min(context, len(parts[n]))]
		switch {
		case strings.HasSuffix(text[from:], " "+strings.Join(parts[n:], " ")):
			at = len(text) - len(strings.Join(parts[n:], " ")) - 1
		case strings.HasPrefix(text[from:], parts[n-1]+" "):
			at = from + len(parts[n-1])
		case at <= from || at >= len(text) || text[at] != ' ':
			continue
		case !strings.HasSuffix(text[:at], before) && !strings.HasPrefix(text[at+1:], after):
			continue
		}
		shares[filling] = text[from:at]
		filling, from = n, at+1
	}
	shares[filling] = text[from:]
	return shares
}

// movedBy returns where a byte stands after some edits, or -1 if they replace it.
func movedBy(edits []udiff.Edit, offset int) int {
	moved := offset
	for _, e := range edits {
		switch {
		case e.End <= offset:
			moved += len(e.New) - (e.End - e.Start)
		case e.Start <= offset:
			return -1
		}
	}
	return moved
}
