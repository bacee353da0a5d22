package tui

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"epitome/model"
	"epitome/tui/internal/terminal"
	"epitome/tui/internal/text"
	"epitome/tui/internal/textbox"
)

// theme is the language, and every style and symbol. Only the terminal's own colours are
// used, and only on marks and lines, so text reads on any background; nothing depends on them.
type theme struct {
	text.Painter
	terminal.Abilities
	symbols
	lang model.Lang

	// base, quiet and bright are for what Lip Gloss and Bubbles draw themselves.
	base, quiet, bright lipgloss.Style

	bold, faint, accent, cursor, selection, underline, added, removed text.Style
	// severity styles the marks, which also differ in shape.
	severity [model.Error + 1]text.Style
	// frames are the empty ones drawn so far, by width.
	frames map[int][3][]rune
}

type symbols struct {
	marks  [model.Error + 1]string
	border lipgloss.Border

	ellipsis, dot, unsaved, pointer, thumb, above, below string
}

var (
	unicodeSymbols = symbols{
		marks: [...]string{"✓", "i", "!", "✗"}, border: lipgloss.RoundedBorder(),
		ellipsis: "…", dot: " · ", unsaved: "●", pointer: "›", thumb: "┃", above: "↑", below: "↓",
	}
	asciiSymbols = symbols{
		marks: [...]string{"ok", "i", "!", "x"}, border: lipgloss.ASCIIBorder(),
		ellipsis: "...", dot: " - ", unsaved: "*", pointer: ">", thumb: "#", above: "^", below: "v",
	}
)

// There is no yellow: on a light background, which may not be known, it cannot be seen.
const (
	red     lipgloss.Color = "1"
	green   lipgloss.Color = "2"
	blue    lipgloss.Color = "4"
	magenta lipgloss.Color = "5"
	cyan    lipgloss.Color = "6"
	grey    lipgloss.Color = "8"
	// brightRed is for words, since red is too dark to read on black.
	brightRed lipgloss.Color = "9"
)

func newTheme(abilities terminal.Abilities, lang model.Lang) *theme {
	// Left to itself Lip Gloss drops every attribute along with colour, the cursor included.
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI)
	t := &theme{Abilities: abilities, symbols: unicodeSymbols, lang: lang, base: renderer.NewStyle()}
	t.frames = map[int][3][]rune{}
	if !abilities.Symbols {
		t.symbols = asciiSymbols
	}
	t.quiet, t.bright = t.base.Faint(true), t.coloured(cyan)
	good, added, removed := t.coloured(green), t.coloured(green), t.coloured(brightRed)
	if abilities.Light && abilities.Colour {
		t.quiet, t.bright = t.coloured(grey), t.coloured(blue)
		good, added, removed = t.quiet, t.bright, t.coloured(red)
	}
	t.Painter = text.Painter{StandIn: escapes(t.coloured(magenta).Bold(true)), ASCII: !abilities.Symbols}
	t.bold = escapes(t.base.Bold(true))
	t.faint = escapes(t.quiet)
	t.accent = escapes(t.bright)
	t.underline = escapes(t.base.Underline(true))
	t.cursor = escapes(t.base.Reverse(true))
	t.selection = escapes(t.bright.Reverse(true).Underline(!abilities.Colour))
	t.added = escapes(added.Underline(true))
	t.removed = escapes(removed.Strikethrough(true))
	t.severity = [...]text.Style{
		model.Off:     escapes(good),
		model.Hint:    t.bold,
		model.Warning: escapes(t.coloured(magenta).Bold(true)),
		model.Error:   escapes(t.coloured(red).Bold(true)),
	}
	return t
}

func (t *theme) coloured(colour lipgloss.Color) lipgloss.Style {
	if !t.Colour {
		return t.base
	}
	return t.base.Foreground(colour)
}

// escapes takes a style apart once, since rendering it anew costs microseconds a word.
func escapes(style lipgloss.Style) text.Style {
	open, end, _ := strings.Cut(style.Render("x"), "x")
	return text.Style{Open: open, Close: end}
}

var asciiPunctuation = strings.NewReplacer(
	"“", `"`, "”", `"`, "« ", `"`, " »", `"`, "…", "...", "·", "-", "’", "'", "\u00a0", " ", "œ", "oe", "nº", "no",
	"←", "left", "→", "right", "↑", "up", "↓", "down")

// translate returns a message in the user's language, without typography that may not show.
func (t *theme) translate(m model.Message) string {
	if t.Symbols {
		return m.In(t.lang)
	}
	return asciiPunctuation.Replace(m.In(t.lang))
}

// mark draws the sign of a severity.
func (t *theme) mark(s model.Severity) row { return t.fit(t.marks[s], 2, t.severity[s]) }

func (t *theme) caret() textbox.Styles {
	return textbox.Styles{Cursor: t.cursor, Selection: t.selection}
}
