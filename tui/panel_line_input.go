package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/text"
	"epitome/tui/internal/textbox"
)

// A lineInput is the text box of a panel, on one line.
type lineInput struct {
	textbox.Box
	// offered says that the text is still the proposal that the panel opened with.
	offered bool
}

// offeredInput starts with a text selected, so that typing replaces it.
func offeredInput(words string) lineInput {
	return lineInput{Box: textbox.Box{Text: words, Caret: textbox.Over(text.Span{End: len(words)})}, offered: true}
}

// inputOf starts with the cursor after a text.
func inputOf(words string) lineInput {
	return lineInput{Box: textbox.Box{Text: words, Caret: textbox.Caret{Offset: len(words)}}}
}

// press reports whether the text changed.
func (in *lineInput) press(k tea.KeyMsg) bool {
	before := in.Text
	if box, taken := in.Press(k); taken {
		*in = lineInput{Box: box}
	}
	return in.Text != before
}

// row draws the part of the line that has the cursor, or else a placeholder.
func (in *lineInput) row(t *theme, width int, placeholder model.Message) row {
	pointer := t.pointerIf(true)
	width -= pointer.width
	shown := in.Window(width)
	line := t.line(in.Text, shown, []text.Mark{in.Mark(t.caret())})
	if in.Text == "" {
		line = join(line, t.label(placeholder, width-1, t.faint))
	}
	return join(pointer, line.with(target{
		end: width,
		click: func(c click) outcome {
			in.Caret, in.offered = c.caretIn(in.Box, in.OffsetAt(shown, c.column)), false
			return stay
		},
		drag: func(column, _ int) { in.Caret = in.ExtendedTo(in.OffsetAt(shown, column)) },
	}))
}
