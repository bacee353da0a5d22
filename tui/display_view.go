package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// displayView is the public display beside the form, scrolled to what is being edited.
type displayView struct {
	shownRecord
	theme   *theme
	options model.DisplayOptions
	shown   window
	// wheeled is set while the wheel has chosen what is in sight, to where the cursor then was.
	wheeled *cursorPlace
}

// A shownRecord is all that the display knows of the session.
type shownRecord struct {
	session.Item
	Form form.Form
	// focused describes the row that has the cursor.
	focused session.Input
	page    model.Page
}

func shownRecordOf(s *session.Session) shownRecord {
	return shownRecord{Item: s.Item, Form: s.Form, focused: s.Describe(s.Form.Row()), page: s.Standard.Page(s.Record)}
}

type cursorPlace struct {
	record session.Position
	cursor form.Cursor
}

func (v *displayView) place() cursorPlace {
	return cursorPlace{record: v.Position, cursor: v.Form.Cursor}
}

func (v *displayView) scroll(lines int) {
	place := v.place()
	v.shown.top += lines
	v.wheeled = &place
}

// A display is the summaries of the record at hand, wrapped but not yet given a height.
type display struct {
	*displayView
	document
	// fields gives the index in the record of what a passage displays.
	fields map[*passage]int
}

var noSummary = model.Say("The reader sees no summary.", "Le lecteur ne voit aucun résumé.")

// unseen are the characters that a browser does not show.
var unseen = strings.NewReplacer("\u00ad", "", "\u200b", "", "\u2060", "", "\ufeff", "", "\u200e", "", "\u200f", "")

// write wraps the summaries for a frame of some width.
func (v *displayView) write(width int, roomy bool) display {
	d := display{displayView: v, document: document{width: width - frameWidth}}
	d.fields = v.addSummaries(&d.document, roomy)
	return d
}

// addSummaries also writes the words of the frame.
func (v *displayView) addSummaries(d *document, roomy bool) map[*passage]int {
	t, fields := v.theme, map[*passage]int{}
	paragraphs := v.Standard.Display(v.Record, v.options)
	for i, paragraph := range model.Flow(paragraphs) {
		if i > 0 && roomy {
			d.gap()
		}
		p := d.add("", unstyled)
		fields[p] = paragraph.Field
		for _, run := range paragraph.Runs {
			p.add(unseen.Replace(run.Text), t.runStyle(run))
			if run.URL != "" && run.URL != run.Text && (roomy || !t.CanLink(run.Address())) {
				d.add(t.pointer+" "+run.URL, t.faint)
			}
		}
	}
	if len(fields) == 0 {
		d.add(t.translate(noSummary), t.faint)
	}
	d.title = t.translate(model.Say("Public display", "Affichage public"))
	if opac := v.options.OPAC; opac != "" && opac != model.StandardOPAC {
		d.corner = opac.Name()
		if hidden := hiddenCodes(paragraphs); hidden != "" {
			d.foot = t.label(model.Say("! %s hides %s", "! %s masque %s", opac.Name(), hidden), d.width-4, t.bold)
		}
	}
	return fields
}

func hiddenCodes(paragraphs []model.Paragraph) string {
	var codes []string
	for _, p := range paragraphs {
		for _, code := range p.Hidden {
			if !slices.Contains(codes, "$"+code) {
				codes = append(codes, "$"+code)
			}
		}
	}
	return strings.Join(codes, " ")
}

func (t *theme) runStyle(run model.Run) text.Style {
	switch {
	case run.Constant:
		return t.bold
	case run.URL == "":
		return unstyled
	case !t.CanLink(run.Address()):
		return t.underline
	}
	return text.Style{Open: ansi.SetHyperlink(run.Address()), Close: ansi.ResetHyperlink()}.With(t.underline)
}

// needs returns the height at which all the summaries are in sight.
func (d display) needs() int { return d.wrap() + frameHeight }

// layOut draws the summaries, and as much of the page as then fits, in exactly so many lines.
func (d display) layOut(height int) []row {
	shown := window{top: d.shown.top, height: height - frameHeight, total: d.wrap()}
	if d.wheeled == nil || *d.wheeled != d.place() {
		d.wheeled = nil
		shown = d.followCursor(shown)
	}
	d.shown = shown.clamped()
	rows := d.rows(d.theme, d.shown.top, d.shown.height)
	if room := d.shown.height - len(rows); room > 0 {
		width := min(d.width, readableWidth)
		rows = d.theme.surroundings(d.page, width, room).around(d.theme, rows, width)
	}
	shownPane := d.pane
	shownPane.rows = filled(rows, d.shown.height)
	shownPane.thumb = d.shown.thumb(0)
	return d.theme.framed(shownPane, d.width+frameWidth)
}

func (d display) followCursor(shown window) window {
	first, focused := 0, d.Form.Field()
	for _, p := range d.passages {
		if at, displays := d.fields[p]; displays && focused.Stored && at == focused.At {
			return shown.showing(first).showing(first + text.LineOf(p.lines, d.displayedOffset(p)))
		}
		first += len(p.lines)
	}
	return shown
}

// displayedOffset returns about where the cursor is in the display of its field.
func (v *displayView) displayedOffset(p *passage) int {
	r := v.Form.Row()
	about := v.focused
	switch {
	case about.Role == model.RoleText, about.Role == model.RoleMoreText:
		opening := strings.TrimSpace(r.Value[:text.OffsetAt(r.Value, 12)])
		return max(0, strings.Index(p.text, opening)) + v.Form.Cursor.Offset
	case about.Choices != nil:
		return 0
	}
	return len(p.text)
}

// previewAs returns what to say of the change.
func (v *displayView) previewAs(opac model.OPAC) model.Message {
	v.options.OPAC = opac
	if opac == model.StandardOPAC {
		return model.Say("The display follows the standard.", "L'affichage suit la norme.")
	}
	return model.Say("Shown as in %s.", "Affichage : %s.", opac.Name())
}

func (v *displayView) nextPreview() model.Message {
	all := model.OPACs()
	now := max(0, slices.Index(all, v.options.OPAC))
	return v.previewAs(all[(now+1)%len(all)])
}
