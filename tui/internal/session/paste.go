package session

import (
	"slices"
	"strings"

	"epitome/formats"
	"epitome/model"
)

var (
	pasting = model.Say("paste", "collage")

	pastedAsParagraph = model.Say(
		"Pasted as one paragraph: line breaks and tabs became spaces.",
		"Collé en un paragraphe : sauts de ligne et tabulations sont devenus des espaces.")
	pastedAsAddress = model.Say(
		"Pasted as one address, without its line breaks or outer spaces.",
		"Collé comme une seule adresse, sans sauts de ligne ni espaces autour.")
)

// Paste inserts text as one paragraph, or fills the form from lines such as 330 ##$a….
func (c *Clipboard) Paste(text string) {
	s := c.session
	if c.isCopiedField(text) {
		c.PasteCopied()
		return
	}
	fields, dropped := c.fieldsIn(text)
	switch {
	case fields != nil:
		if s.MayChange() {
			c.addFields(fields, dropped, nil)
		}
	case !s.MayEditText():
	case s.Describe(s.Form.Row()).Role == model.RoleLink:
		c.pasteAddress(text)
	default:
		c.pasteParagraph(text)
		c.warnOfUnmarkedWords(text)
	}
}

// isCopiedField recognises the copied field when it comes back through the terminal's clipboard.
func (c *Clipboard) isCopiedField(text string) bool {
	return c.copied.standard != nil &&
		strings.TrimSpace(text) == strings.TrimSpace(formats.FormatField(c.copied.field))
}

// pasteParagraph rejoins hyphenated words in a step of its own, which undo takes back alone.
func (c *Clipboard) pasteParagraph(text string) {
	s := c.session
	value, at := s.Form.Row().Value, s.Form.Cursor.Selection()
	before, after := value[:at.Start], value[at.End:]
	flat := paragraphBetween(before, text, after)
	s.replace(pasting, false, at, flat)
	if flat != text {
		s.Say(pastedAsParagraph)
	}
	if s.Form.Row().Value == before+flat+after {
		c.rejoinPasted(pastedText{text: text, before: before, after: after, known: c.wordsAtHand()})
	}
}

// paragraphBetween returns a text as one paragraph. A break at either end of it
// needs no space where there is one, or nothing.
func paragraphBetween(before, text, after string) string {
	const blanks = " \t\r\n"
	flat := model.OneParagraph(text)
	startsWithBreak := strings.TrimLeft(text, blanks) != strings.TrimLeft(text, " ")
	if startsWithBreak && (before == "" || strings.HasSuffix(before, " ")) {
		flat = strings.TrimPrefix(flat, " ")
	}
	endsWithBreak := strings.TrimRight(text, blanks) != strings.TrimRight(text, " ")
	if endsWithBreak && (after == "" || strings.HasPrefix(after, " ")) {
		flat = strings.TrimSuffix(flat, " ")
	}
	return flat
}

// pasteAddress joins an address that a page had cut over several lines.
func (c *Clipboard) pasteAddress(text string) {
	s := c.session
	var joined strings.Builder
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' || r == '\t' }) {
		joined.WriteString(strings.TrimSpace(line))
	}
	s.replace(pasting, false, s.Form.Cursor.Selection(), joined.String())
	if joined.String() != text {
		s.Say(pastedAsAddress)
	}
}

// fieldsIn returns the summaries that a text spells out, if that is all it is.
func (c *Clipboard) fieldsIn(text string) (fields []model.Field, dropped []model.Subfield) {
	s := c.session
	spelt, ok := formats.ParseFields(text)
	if !ok {
		return nil, nil
	}
	for _, f := range spelt {
		for i, sub := range f.Subfields {
			f.Subfields[i].Value = model.OneParagraph(sub.Value)
		}
		alone := model.Record{Fields: []model.Field{f}}
		if s.Standard.Abstracts(alone) == nil {
			from := model.Detect(alone)
			if from.Abstracts(alone) == nil {
				return nil, nil
			}
			var lost []model.Subfield
			f, lost = from.Crosswalk(f, s.Standard)
			dropped = append(dropped, lost...)
		}
		fields = append(fields, f)
	}
	return fields, dropped
}

// addFields gives the mark, if there is one, to the last of the fields.
func (c *Clipboard) addFields(fields []model.Field, dropped []model.Subfield, mark model.Mark) {
	s := c.session
	r, at := s.Record, -1
	for _, f := range fields {
		if len(f.Subfields) > 0 {
			at = r.Place(f.Tag)
			r.Fields = slices.Insert(slices.Clone(r.Fields), at, f)
		}
	}
	if at < 0 {
		s.Warn(model.Say(
			"Nothing was pasted: no part of that field has an equivalent in %s.",
			"Rien n'a été collé : aucune partie de cette zone n'a d'équivalent en %s.", s.Standard.Name()))
		return
	}
	said := model.Say("Pasted as a %s.", "Collé en zone %s.", r.Fields[at].Tag)
	if len(fields) > 1 {
		said = model.Say("Pasted as %d fields.", "Collé en %d zones.", len(fields))
	}
	dropped = mark.Unlinked(dropped)
	if dropped == nil {
		s.Say(said)
	} else {
		s.Warn(model.Say(
			"%s Left out, as this standard has no equivalent: %s.",
			"%s Omis, faute d'équivalent dans ce format : %s.", said, describeDropped(dropped)))
	}
	marked, note := s.Standard.WithMark(r, at, mark)
	s.sayAlso(note)
	if mark != nil && s.Standard.Provenance(marked, at) == nil {
		s.Status.Severity = model.Warning
	}
	s.restructure(pasting, model.Diff(s.Record, marked), func() { s.focusRebuilt(at) })
}

func describeDropped(dropped []model.Subfield) model.Message {
	var list model.Message
	for i, sub := range slices.Compact(dropped) {
		item := model.Say("$%s %s", "$%s %s", sub.Code, sub.Value)
		if sub.Code == "" {
			item = model.Say("indicator %s", "indicateur %s", sub.Value)
		}
		if i > 0 {
			item = model.Say("%s, %s", "%s, %s", list, item)
		}
		list = item
	}
	return list
}
