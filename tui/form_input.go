package tui

import (
	"strings"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/text"
	"epitome/tui/internal/textbox"
)

// An input is one row of the open field, laid out.
type input struct {
	form.Row
	index             int
	focused           bool
	labelWidth, width int
	lines             []text.Span
	shown             window
	marks             []text.Mark
	// below is its findings and suggestions.
	below []row
}

// inputRows draws the label of an input, and the lines of it that are in sight.
func (v *formView) inputRows(in input) []row {
	s := v.session
	t, about := v.theme, s.Describe(in.Row)
	style := t.faint
	if in.focused {
		style = t.bold
	}
	label := join(t.fit(about.Code, 3, style).padded(3), t.label(about.Name, in.labelWidth-4, style))
	focus := v.clicked(func() { s.FocusRow(s.Form.Cursor.Field, in.index) })
	label = label.padded(in.labelWidth).onClick(focus)
	if in.Kind == form.IndicatorRow {
		return []row{join(label, v.choiceRow(in).padded(in.width).onClick(focus))}
	}
	var rows []row
	for line := in.shown.top; line < in.shown.end(); line++ {
		rows = append(rows, v.textLine(in, line).with(v.textTarget(in, line)))
	}
	if about.Role == model.RoleLanguage {
		last := rows[len(rows)-1]
		if last.width > 0 {
			last = last.padded(len("fre  "))
		}
		rows[len(rows)-1] = join(last, t.label(v.languageNote(in), in.width-last.width, t.faint))
	}
	return hanging(label, rows)
}

func (v *formView) choiceRow(in input) row {
	t, choice := v.theme, v.session.Describe(in.Row).Choice(in.Value)
	if !in.focused || !v.active {
		return t.label(choice, in.width, unstyled)
	}
	step := func(arrow string, by int) row {
		return t.label(keyName(arrow), in.width, t.faint).onClick(v.clicked(func() { v.session.StepIndicator(by) }))
	}
	arrows := join(blank(2), step("left", -1), t.fit("/", 1, t.faint), step("right", 1))
	chosen := t.label(choice, in.width, t.cursor)
	if chosen.width+arrows.width > in.width {
		return chosen
	}
	return join(chosen, arrows)
}

// textLine ends in an ellipsis where the rest of a text is out of sight, and cannot be scrolled to.
func (v *formView) textLine(in input, line int) row {
	t := v.theme
	if in.focused || line < in.shown.end()-1 || line == len(in.lines)-1 {
		return t.line(in.Value, in.lines[line], in.marks)
	}
	cut := t.fit(in.Value[in.lines[line].Start:in.lines[line+1].End], in.width+1, unstyled)
	if line+2 < len(in.lines) && !strings.HasSuffix(cut.drawn, t.ellipsis) {
		return join(cut, t.fit(t.ellipsis, in.width+1-cut.width, unstyled))
	}
	return cut
}

func (v *formView) textTarget(in input, line int) target {
	s := v.session
	return target{
		end:  in.width + 1,
		idle: !in.focused,
		click: func(c click) outcome {
			if !in.focused {
				s.FocusRow(s.Form.Cursor.Field, in.index)
			}
			box := textbox.Box{Text: in.Value, Caret: s.Form.Cursor.Caret}
			s.SetCaret(c.caretIn(box, box.OffsetAt(in.lines[line], c.column)))
			v.afterCommand()
			return stay
		},
		drag: func(column, below int) {
			v.selectTo(in.lines, line+below, column)
			v.afterCommand()
		},
	}
}

// languageNote names a code, or suggests one for an empty row.
func (v *formView) languageNote(in input) model.Message {
	if l, ok := model.LanguageByCode(in.Value); ok && len(in.Value) == 3 {
		return l.Name
	}
	if l, sure := v.session.Suggester.GuessFor(in.Row); sure && !in.focused {
		return model.Say("%s? (%s)", "%s ? (%s)", l.Name, l.Code)
	}
	return model.Message{}
}
