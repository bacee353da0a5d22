// Package textbox is the text component of the form and of every prompt: a
// cursor and a selection in a text, the keys that move them, and how they look.
//
// Bubbles' textarea and textinput change the text that they are given, and part
// a letter from its accent. A Box is only a view of a text that its owner keeps.
package textbox

import "epitome/tui/internal/text"

// Caret is a cursor, and the selection that reaches to it. Offsets are in bytes.
type Caret struct {
	Offset int
	// Selecting says that a selection has begun at Anchor. It may be empty.
	Selecting bool
	Anchor    int
	// Marked says that plain movement extends the selection, for terminals that send Shift+Left as Left.
	Marked bool
}

// WithMarkToggled returns the caret with a mark set at the cursor or, if it had one, with no selection.
func (c Caret) WithMarkToggled() Caret {
	if c.Marked {
		return Caret{Offset: c.Offset}
	}
	return Caret{Offset: c.Offset, Selecting: true, Anchor: c.Offset, Marked: true}
}

// Selection returns the selected span, which is the cursor's place if there is none.
func (c Caret) Selection() text.Span {
	if !c.Selecting {
		return text.Span{Start: c.Offset, End: c.Offset}
	}
	return between(c.Anchor, c.Offset)
}

// HasSelection reports whether at least one character is selected.
func (c Caret) HasSelection() bool { return c.Selecting && c.Anchor != c.Offset }

// ExtendedTo returns the caret at another offset, with all that it passed selected.
func (c Caret) ExtendedTo(offset int) Caret {
	if !c.Selecting {
		c.Anchor = c.Offset
	}
	return Caret{Offset: offset, Selecting: true, Anchor: c.Anchor, Marked: c.Marked}
}

// Over returns a caret that selects a span.
func Over(span text.Span) Caret {
	return Caret{Offset: span.End, Selecting: true, Anchor: span.Start}
}

func between(a, b int) text.Span { return text.Span{Start: min(a, b), End: max(a, b)} }

// Box is a text with a caret.
type Box struct {
	Text string
	Caret
}

// Selected returns the selected text.
func (b Box) Selected() string {
	span := b.Selection()
	return b.Text[span.Start:span.End]
}

// Replaced returns the box with other words in a span, and the cursor after them.
func (b Box) Replaced(span text.Span, words string) Box {
	return Box{
		Text:  b.Text[:span.Start] + words + b.Text[span.End:],
		Caret: Caret{Offset: span.Start + len(words)},
	}
}

// WordAt returns the word that holds an offset, or else the one character there.
func (b Box) WordAt(offset int) text.Span {
	here := text.Span{Start: offset, End: text.Next(b.Text, offset)}
	if offset < len(b.Text) && !text.IsWordAt(b.Text, offset) {
		return here
	}
	return text.Span{Start: text.PreviousWord(b.Text, here.End), End: text.NextWord(b.Text, offset)}
}

// Column returns the column of the cursor in its line.
func (b Box) Column(lines []text.Span) int {
	line := lines[text.LineOf(lines, b.Offset)]
	return text.Width(b.Text[line.Start:b.Offset])
}

// OffsetAt returns the place nearest to a column of a line at which the cursor
// is still drawn on that line.
func (b Box) OffsetAt(line text.Span, column int) int {
	offset := line.Start + text.OffsetAt(b.Text[line.Start:line.End], max(0, column))
	if offset == line.End && line.End < len(b.Text) {
		return text.Previous(b.Text, offset)
	}
	return offset
}

// Styles is how a caret looks.
type Styles struct{ Cursor, Selection text.Style }

// Mark returns what shows the selection or, if there is none, the cursor.
func (b Box) Mark(styles Styles) text.Mark {
	if b.HasSelection() {
		return text.Mark{Span: b.Selection(), Style: styles.Selection}
	}
	end := max(text.Next(b.Text, b.Offset), b.Offset+1)
	return text.Mark{Span: text.Span{Start: b.Offset, End: end}, Style: styles.Cursor}
}

// Window returns the part of the text that a single line shows, the cursor included.
func (b Box) Window(width int) text.Span {
	const ahead = 10 // columns kept in sight after the cursor
	var window text.Span
	over := text.Width(b.Text[:b.Offset]) - max(0, width-ahead)
	if over > 0 && text.Width(b.Text) >= width {
		window.Start = text.OffsetAt(b.Text, over)
	}
	window.End = window.Start + text.OffsetAt(b.Text[window.Start:], width-1)
	return window
}
