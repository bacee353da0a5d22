package tui

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"epitome/model"
	"epitome/tui/internal/terminal"
	"epitome/tui/internal/text"
)

// theme is every style and symbol. Only the terminal's own colours are used, and
// only on marks and lines, so text reads on any background; nothing depends on them.
type theme struct {
	text.Painter
	terminal.Abilities
	bold, faint, accent, cursor, underline, added, removed text.Style
	// severity styles the marks, which also differ in shape.
	severity [model.Error + 1]text.Style
	marks    [model.Error + 1]string
	border   lipgloss.Border

	ellipsis, dot, unsaved, pointer, thumb, above, below string
}

func newTheme(abilities terminal.Abilities) theme {
	// Left to itself Lip Gloss drops every attribute along with colour, the cursor included.
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI)
	base := renderer.NewStyle()
	coloured := func(colour lipgloss.Color) lipgloss.Style {
		if !abilities.Colour {
			return base
		}
		return base.Foreground(colour)
	}
	// No yellow: on a light background, which may not be known, it cannot be seen.
	const red, green, blue, magenta, cyan, grey = "1", "2", "4", "5", "6", "8"
	t := theme{
		Painter:   text.Painter{StandIn: escapes(coloured(magenta).Bold(true)), ASCII: !abilities.Symbols},
		Abilities: abilities,
		bold:      escapes(base.Bold(true)), faint: escapes(base.Faint(true)), accent: escapes(coloured(cyan)),
		cursor: escapes(base.Reverse(true)), underline: escapes(base.Underline(true)),
		added: escapes(coloured(green)), removed: escapes(coloured(red)),
		severity: [...]text.Style{escapes(coloured(green)), escapes(base.Bold(true)), escapes(coloured(magenta).Bold(true)), escapes(coloured(red).Bold(true))},

		marks: [...]string{"✓", "i", "!", "✗"}, border: lipgloss.RoundedBorder(),
		ellipsis: "…", dot: " · ", unsaved: "●", pointer: "›", thumb: "┃", above: "↑", below: "↓",
	}
	if abilities.Light && abilities.Colour {
		t.accent, t.faint = escapes(coloured(blue)), escapes(coloured(grey))
		t.added, t.severity[model.Off] = t.accent.With(t.bold), t.faint
	}
	if !abilities.Symbols {
		t.marks, t.border = [...]string{"ok", "i", "!", "x"}, lipgloss.ASCIIBorder()
		t.ellipsis, t.dot, t.unsaved, t.pointer, t.thumb, t.above, t.below = "...", " - ", "*", ">", "#", "^", "v"
	}
	return t
}

// escapes takes a style apart once, since rendering it anew costs microseconds a word.
func escapes(style lipgloss.Style) text.Style {
	open, end, _ := strings.Cut(style.Render("x"), "x")
	return text.Style{Open: open, Close: end}
}

var asciiPunctuation = strings.NewReplacer("“", `"`, "”", `"`, "« ", `"`, " »", `"`, "…", "...", "·", "-", "’", "'", "\u00a0", " ", "œ", "oe", "nº", "no", "←", "left", "→", "right", "↑", "up", "↓", "down")

// plain takes the typography out of the interface's own words, where it may not show.
func (t *theme) plain(words string) string {
	if t.Symbols {
		return words
	}
	return asciiPunctuation.Replace(words)
}

func (t *theme) mark(s model.Severity) string { return t.severity[s].Render(t.marks[s]) }
