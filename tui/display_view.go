package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"epitome/model"
	"epitome/tui/internal/text"
)

// unseen are the characters that a browser does not show.
var unseen = strings.NewReplacer("\u00ad", "", "\u200b", "", "\u2060", "", "\ufeff", "", "\u200e", "", "\u200f", "")

func (e *editor) display(width int) (box, []passage) {
	t := &e.theme
	paragraphs := e.Standard.Display(e.Record, e.options.Display)
	roomy := e.width >= sideBySide || e.panel != nil
	var passages []passage
	note := func(words string, style text.Style) {
		p := passage{field: -1}
		p.add(words, style)
		passages = append(passages, p)
	}
	for i, paragraph := range model.Flow(paragraphs) {
		if i > 0 && roomy {
			note("", text.Style{})
		}
		p := passage{field: paragraph.Field}
		var addresses []string
		for _, run := range paragraph.Runs {
			p.add(unseen.Replace(run.Text), t.runStyle(run))
			if run.URL != "" && run.URL != run.Text && (roomy || !t.Links) {
				addresses = append(addresses, run.URL)
			}
		}
		passages = append(passages, p)
		for _, address := range addresses {
			note(t.pointer+" "+address, t.faint)
		}
	}
	if passages == nil {
		note(e.t(model.Say("The reader sees no abstract.", "Le lecteur ne voit aucun résumé.")), t.faint)
	}
	for i := range passages {
		passages[i].wrap(width)
	}
	return e.displayBox(hiddenCodes(paragraphs)), passages
}

func hiddenCodes(paragraphs []model.Paragraph) []string {
	var codes []string
	for _, p := range paragraphs {
		for _, code := range p.Hidden {
			if !slices.Contains(codes, "$"+code) {
				codes = append(codes, "$"+code)
			}
		}
	}
	return codes
}

func (t *theme) runStyle(run model.Run) text.Style {
	switch {
	case run.Constant:
		return t.bold
	case run.URL == "":
		return text.Style{}
	case !t.Links:
		return t.underline
	}
	return text.Style{Open: ansi.SetHyperlink(run.Address()), Close: ansi.ResetHyperlink()}.With(t.underline)
}

// displayLines draws the public display in a box of least to most lines,
// scrolled to what is being edited.
func (e *editor) displayLines(width, least, most int) []string {
	b, passages := e.display(width - boxMargin)
	total, first, wanted := 0, 0, -1
	for _, p := range passages {
		if field := e.Form.Field(); field.Stored && p.field == field.At {
			first, wanted = total, total+text.LineOf(p.lines, e.displayedOffset(p))
		}
		total += len(p.lines)
	}
	height := min(max(total, least-2), most-2)
	if wanted >= 0 {
		e.displayTop = scrolled(scrolled(e.displayTop, first, height, total), wanted, height, total)
	}
	e.displayTop = max(0, min(e.displayTop, total-height))
	rows := e.theme.passageRows(passages, e.displayTop, height)
	b.thumb = thumbAt(0, e.displayTop, height, total)
	return e.theme.box(b, append(rows, make([]row, height-len(rows))...), width)
}

func (e *editor) displayBox(hidden []string) box {
	b := box{title: e.t(model.Say("Public display", "Affichage public")), footStyle: e.theme.bold}
	if opac := e.options.Display.OPAC; opac != "" && opac != model.StandardOPAC {
		if b.corner = opac.Name(); hidden != nil {
			b.foot = e.t(model.Say("! %s hides %s", "! %s masque %s", opac.Name(), strings.Join(hidden, " ")))
		}
	}
	return b
}

// displayedOffset returns about where the cursor is in the display of its field.
func (e *editor) displayedOffset(p passage) int {
	r, at := e.Form.Row(), e.Form.Cursor.Offset
	if role := e.Describe(r).Role; role == model.RoleText || role == model.RoleMoreText {
		opening := strings.TrimSpace(r.Value[:text.OffsetAt(r.Value, 12)])
		return max(0, strings.Index(p.text, opening)) + at
	} else if e.Describe(r).Choices != nil {
		return 0
	}
	return len(p.text)
}

func (e *editor) showDisplay() { e.panel = &pager{layOut: e.display} }

func (e *editor) previewAs(opac model.OPAC) {
	e.options.Display.OPAC = opac
	if opac == model.StandardOPAC {
		e.Say(model.Say("The display follows the standard.", "L'affichage suit la norme."))
	} else {
		e.Say(model.Say("Shown as in %s.", "Affichage : %s.", opac.Name()))
	}
}

func (e *editor) nextPreview() {
	all := model.OPACs()
	e.previewAs(all[(max(0, slices.Index(all, e.options.Display.OPAC))+1)%len(all)])
}
