package tui

import (
	"math"
	"strings"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// labelWidth is the same for every field of a standard, so that nothing shifts.
func (v *formView) labelWidth() int {
	const narrowest = 9
	s := v.session
	width := narrowest
	widen := func(name model.Message) { width = max(width, text.Width(v.theme.translate(name))) }
	for _, sub := range s.Standard.Field().Subfields {
		if sub.Usual {
			widen(sub.Name)
		}
		for _, part := range sub.Parts {
			widen(part.Name)
		}
	}
	for _, r := range s.Form.Field().Rows {
		widen(s.Describe(r).Name)
	}
	return min(len("$a ")+width+2, v.width/3)
}

// textWidth leaves a column for the cursor and the space at which a line breaks.
func (v *formView) textWidth() int { return v.width - frameWidth - v.labelWidth() - 1 }

// openField draws the focused field in a frame of at most so many lines.
func (v *formView) openField(height int) []row {
	s := v.session
	t, field, cursor := v.theme, s.Form.Field(), s.Form.Cursor
	inputs, rows := v.inputs()
	inside := max(1, height-frameHeight)
	share(inputs, cursor.Row, inside-len(rows))

	p := pane{title: field.Tag + " " + t.translate(s.FieldName(field)), foot: v.fieldFoot(), focused: v.active}
	cursorLine, lastWanted := 0, 0
	for _, in := range inputs {
		if in.focused {
			line := text.LineOf(in.lines, cursor.Offset)
			in.shown.top = v.textShown.top
			in.shown = v.following(in.shown, line)
			v.textShown, p.thumb = in.shown, in.shown.thumb(len(rows))
			cursorLine = len(rows) + line - in.shown.top
			lastWanted = len(rows) + in.shown.height + len(in.below) - 1
		}
		rows = append(rows, v.inputRows(in)...)
		rows = append(rows, in.below...)
	}
	shown := window{top: v.fieldShown.top, height: inside, total: len(rows)}
	v.fieldShown = v.following(v.following(shown, lastWanted), cursorLine)
	p.rows = rows[v.fieldShown.top:v.fieldShown.end()]
	if len(rows) > inside {
		p.thumb = v.fieldShown.thumb(0)
	}
	if n := len(s.Form.Fields); n > 1 {
		p.corner = t.translate(model.Say("%d of %d", "%d sur %d", cursor.Field+1, n))
	}
	return t.framed(p, v.width)
}

// following keeps a line in sight, unless the wheel has the say.
func (v *formView) following(w window, line int) window {
	if v.wheeled {
		return w.clamped()
	}
	return w.showing(line)
}

// inputs lays out the rows of the focused field, and the findings on it as a whole.
func (v *formView) inputs() (inputs []input, onField []row) {
	s := v.session
	t, field := v.theme, s.Form.Field()
	labelWidth, width := v.labelWidth(), v.textWidth()
	inputs = make([]input, len(field.Rows))
	for i, r := range field.Rows {
		inputs[i] = input{
			Row: r, index: i, focused: i == s.Form.Cursor.Row,
			labelWidth: labelWidth, width: width, lines: text.Wrap(r.Value, width),
		}
	}
	if said := s.MachineMade(field); !said.IsZero() {
		onField = t.paragraph(said, width+labelWidth)
	}
	offered, hasFix := s.OfferedFix()
	if _, onMisspelling := s.Spelling.MisspellingAtCursor(); onMisspelling {
		hasFix = false
	}
	for _, f := range s.FindingsOn(field) {
		isOffered := hasFix && f.Fix == offered.Fix && s.Locked().IsZero()
		i, spans := field.RowOf(s.Standard.Field(), f)
		if i < 0 {
			onField = append(onField, v.findingRows(f, width+labelWidth+1, isOffered)...)
			continue
		}
		in := &inputs[i]
		in.below = append(in.below, hanging(blank(labelWidth), v.findingRows(f, width+1, isOffered))...)
		for _, span := range spans {
			in.marks = append(in.marks, text.Mark{Span: span, Style: t.underline})
		}
	}
	v.markMisspellings(inputs)
	if v.active {
		in := &inputs[s.Form.Cursor.Row]
		in.marks = append(in.marks, s.Form.Box().Mark(t.caret()))
		in.below = append(hanging(blank(labelWidth), v.suggestionRows(width+1)), in.below...)
	}
	return inputs, onField
}

// share gives each input a line, then what is left to the focused one first.
func share(inputs []input, focused, height int) {
	for i := range inputs {
		inputs[i].shown = window{height: 1, total: len(inputs[i].lines)}
		height -= 1 + len(inputs[i].below)
	}
	grow := func(shown *window, upTo int) {
		more := max(0, min(min(shown.total, upTo)-shown.height, height))
		shown.height += more
		height -= more
	}
	// However many rows there are, a long text is no use through a slit.
	const slit = 3
	height = max(height, min(slit, len(inputs[focused].lines))-1)
	grow(&inputs[focused].shown, math.MaxInt)
	for _, upTo := range []int{2, math.MaxInt} {
		for i := range inputs {
			grow(&inputs[i].shown, upTo)
		}
	}
}

// findingRows draws a finding, and the words that take its fix when clicked.
func (v *formView) findingRows(f model.Finding, width int, offered bool) []row {
	t := v.theme
	rows := t.marked(f.Severity, f.Message, width)
	if f.Fix == nil {
		return rows
	}
	words := model.Say("has a fix", "corrigeable")
	if offered {
		words = model.Say("%s: %s", "%s : %s", v.keys.nameOf(fixAction), f.Fix.Label)
	}
	fix := t.label(words, width-2, t.faint).onClick(v.clicked(func() { v.session.ApplyFix(f) }))
	last := &rows[len(rows)-1]
	switch {
	case last.width+2+fix.width <= width:
		*last = spread(*last, fix, width)
	case offered:
		rows = append(rows, join(blank(2), fix))
	}
	for i := range rows {
		rows[i] = rows[i].onClick(v.clicked(func() { v.session.FocusFinding(f) }))
	}
	return rows
}

// suggestions are those of the session, where they could be accepted.
func (v *formView) suggestions() []session.Suggestion {
	s := v.session
	if !s.Locked().IsZero() {
		return nil
	}
	all := s.Suggester.Suggestions()
	return all[:min(len(all), max(1, v.mostSuggestions))]
}

func (v *formView) suggestionRows(width int) []row {
	t, all := v.theme, v.suggestions()
	v.suggestion = max(0, min(v.suggestion, len(all)-1))
	var rows []row
	for i, s := range all {
		style, accept := t.faint, row{}
		if i == v.suggestion {
			style, accept = unstyled, t.label(keyName("enter"), width/4, t.faint)
		}
		words := t.fit(strings.TrimSpace(s.Value+"  "+t.translate(s.Note)), width-accept.width-4, style)
		line := spread(join(t.pointerIf(i == v.suggestion), words), accept, width)
		rows = append(rows, line.onClick(v.clicked(func() { v.session.Suggester.Accept(s) })))
	}
	return rows
}

var typeToAdd = model.Say("empty: type to add it", "vide : saisissez un texte pour la créer")

// fieldFoot counts what is selected, or else the bytes of the field.
func (v *formView) fieldFoot() row {
	s := v.session
	t, field := v.theme, s.Form.Field()
	switch {
	case s.Form.Cursor.HasSelection():
		n := text.Count(s.Form.Box().Selected())
		selected := model.Count(n,
			"character selected", "characters selected", "caractère sélectionné", "caractères sélectionnés")
		return t.label(selected, v.width, unstyled)
	case field.Stored:
		return v.byteCount(field)
	case s.Locked().IsZero():
		return v.invitation()
	}
	return row{}
}

// invitation also tells of finding a summary, if the record has none and there is the room.
func (v *formView) invitation() row {
	t, room := v.theme, v.width-8
	both := model.Say(
		"%s · %s finds a summary",
		"%s · %s trouve un résumé", typeToAdd, v.keys.nameOf(lookupAction))
	canFind := v.canFindSummaries && len(v.keys.byID(lookupAction).keys) > 0
	if canFind && len(v.session.Standard.Abstracts(v.session.Record)) == 0 && text.Width(t.translate(both)) <= room {
		return t.label(both, room, t.faint)
	}
	return t.label(typeToAdd, room, t.faint)
}

func (v *formView) byteCount(field form.Field) row {
	size, style := v.session.Storage.FieldBytes(v.session.Record.Fields[field.At]), v.theme.faint
	if size > model.MaxFieldBytes {
		style = v.theme.severity[model.Error]
	}
	count := model.Say("%s / %s bytes", "%s / %s octets", model.Number(size), model.Number(model.MaxFieldBytes))
	return v.theme.label(count, v.width, style)
}
