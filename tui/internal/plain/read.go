package plain

import (
	"cmp"
	"strconv"
	"strings"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

func (d *dialogue) readRecord() {
	if d.isOver() {
		return
	}
	d.tell(d.heading())
	facts := d.Standard.Page(d.Record).Facts(d.display.Lang)
	if len(facts) > 0 {
		d.say("%s.", "%s.", strings.Join(facts, "; "))
	}
	if d.Entry.NeedsCharset() {
		d.tell(charsetAdvice)
	} else if why := d.Locked(); !why.IsZero() {
		d.tell(why)
	}
	for i := range d.Form.Fields {
		d.readField(i)
	}
	d.readFindings()
	d.readDisplay()
}

func (d *dialogue) heading() model.Message {
	title, id, standard := d.titleOf(d.Item), cmp.Or(d.Record.ID(), "-"), d.Standard.Name()
	if address := d.Address(d.Position); address != "" {
		return model.Say(
			"Record %s: %s. %s. %s.",
			"Notice %s : %s. %s. %s.", address, title, id, standard)
	}
	return model.Say(
		"Record %d of %d: %s. %s. %s, %s, %s.",
		"Notice %d sur %d : %s. %s. %s, %s, %s.",
		d.Number(d.Position), d.Count().Records, title, id, standard, d.SyntaxName(), d.Entry.Charset())
}

// nameOf returns a record's number or, where a catalogue does not number them, its address.
func (d *dialogue) nameOf(at session.Position) string {
	if d.Files[at.File].Situation().KeysAreNames {
		return d.Address(at)
	}
	return strconv.Itoa(d.Number(at))
}

func (d *dialogue) titleOf(item session.Item) string {
	return cmp.Or(item.Title(), model.Say("no title", "sans titre").In(d.display.Lang))
}

func (d *dialogue) readField(i int) {
	f := d.Form.Fields[i]
	heading := model.Say(
		"Field %d of %d, %s %s",
		"Zone %d sur %d, %s %s", i+1, len(d.Form.Fields), f.Tag, d.FieldName(f))
	if i == d.Form.Cursor.Field && len(d.Form.Fields) > 1 {
		heading = model.Say("%s, current", "%s, en cours", heading)
	}
	if !f.Stored {
		d.say("%s: empty. Type text, then the words.", "%s : vide. Tapez texte, puis les mots.", heading)
		return
	}
	d.say("%s.", "%s.", heading)
	if said := d.MachineMade(f); !said.IsZero() {
		d.tell(said)
	}
	for _, row := range f.Rows {
		input := d.Describe(row)
		switch {
		case row.Kind == form.IndicatorRow:
			d.say("%s: %s", "%s : %s", input.Name, input.Choice(row.Value))
		case row.Value != "":
			d.say("%s %s: %s", "%s %s : %s", input.Code, input.Name, row.Value)
		}
	}
}

func (d *dialogue) readFindings() {
	d.run(d.Suggester.Guess)
	if len(d.Findings) == 0 {
		d.say("No finding.", "Aucune anomalie.")
	}
	for n, f := range d.Findings {
		said := model.Say("Finding %d, %s", "Anomalie %d, %s", n+1, f.Severity.Name())
		for i, field := range d.Form.Fields {
			if field.Stored && field.At == f.Field {
				said = model.Say("%s, field %d", "%s, zone %d", said, i+1)
			}
		}
		if f.Code != "" {
			said = model.Say("%s, $%s", "%s, $%s", said, f.Code)
		}
		said = model.Say("%s: %s", "%s : %s", said, f.Message)
		if f.Fix != nil {
			said = model.Say("%s To %s, type fix %d.", "%s Pour %s, tapez corriger %d.", said, f.Fix.Label, n+1)
		}
		d.tell(said)
	}
}

func (d *dialogue) readDisplay() {
	paragraphs := d.Standard.Display(d.Record, d.display)
	for _, p := range model.Flow(paragraphs) {
		d.say("Public display: %s", "Affichage public : %s", p.String())
		for _, run := range p.Runs {
			if run.URL != "" && run.URL != run.Text {
				d.say("Link %s: %s", "Lien %s : %s", run.Text, run.URL)
			}
		}
	}
	for _, p := range paragraphs {
		if p.Hidden != nil {
			d.say("%s hides $%s.", "%s masque $%s.", d.display.OPAC.Name(), strings.Join(p.Hidden, ", $"))
		}
	}
}

// readPage reads the public display with all that a catalogue shows around it.
func (d *dialogue) readPage() {
	page := d.Standard.Page(d.Record)
	d.say("Title: %s", "Titre : %s", cmp.Or(page.Title, d.titleOf(d.Item)))
	byline := page.Byline()
	if byline != "" {
		d.say("By: %s", "Par : %s", byline)
	}
	imprint := page.Imprint("; ")
	if imprint != "" {
		d.say("Publication: %s", "Publication : %s", imprint)
	}
	d.readDisplay()
	for _, detail := range page.Details() {
		d.say("%s %s", "%s %s", detail.Label, detail.Text)
	}
	line := d.Standard.ResultLine(d.Record)
	if line != "" {
		d.say("In a list of results: %s", "Dans une liste de résultats : %s", line)
	}
}

func (d *dialogue) readWhole() {
	if d.Record.Leader != "" {
		d.say("%s: %s", "%s : %s", d.Standard.LeaderName(), d.Record.Leader)
	}
	for _, f := range d.Record.Fields {
		d.say("%s", "%s", session.Spell(f))
	}
}

var changeNames = map[text.Change]model.Message{
	text.Removed: model.Say("removed", "retiré"),
	text.Added:   model.Say("added", "ajouté"),
}

func (d *dialogue) readChange(c session.Change) {
	for _, pieces := range session.Difference(c.Edits, "") {
		tag := strings.Fields(pieces[0].Text + " -")[0]
		for i, piece := range pieces {
			if piece.Change == text.Moved {
				d.say("Record %d, %s, moved.", "Notice %d, %s, déplacée.", d.Number(c.Position), tag)
			}
			what, isChange := changeNames[piece.Change]
			if !isChange {
				continue
			}
			said := model.Say(
				"Record %d, %s, %s: “%s”",
				"Notice %d, %s, %s : « %s »", d.Number(c.Position), tag, what, piece.Text)
			if i > 0 && pieces[i-1].Change == text.Kept {
				said = model.Say("%s, after “%s”", "%s, après « %s »", said, lastWords(pieces[i-1].Text))
			}
			d.tell(said)
		}
	}
}

// lastWords is enough of a text to tell a listener where a change is.
func lastWords(before string) string {
	const enough = 4
	words := strings.Fields(before)
	return strings.Join(words[max(0, len(words)-enough):], " ")
}

func (d *dialogue) explain() {
	def := d.Standard.Field()
	d.say("%s %s. %s Example: %s", "%s %s. %s Exemple : %s", def.Tag, def.Name, def.Help, def.Example)
	for _, v := range def.Indicators[0] {
		d.say(
			"First indicator %s.",
			"Premier indicateur %s.", session.Input{Choices: def.Indicators[0]}.Choice(v.Value))
	}
	for _, sub := range session.Listed(def.Subfields) {
		d.say("$%s %s: %s", "$%s %s : %s", sub.Code, sub.Name, sub.Help)
	}
}
