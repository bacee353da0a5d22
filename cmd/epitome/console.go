package main

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"strings"
	"sync"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/muesli/termenv"
)

// A console is standard output, standard error, and a line of progress that
// keeps out of their way.
type console struct {
	mu  sync.Mutex
	out *bufio.Writer
	// width is that of the terminal on standard output; 0 if there is none.
	width int
	// styled allows attributes and links, and coloured colours too.
	styled, coloured bool
	showsProgress    bool
	progressShown    bool
	// restores put the terminal's modes back.
	restores []func() error
}

func newConsole() *console {
	c := &console{out: bufio.NewWriterSize(os.Stdout, 64<<10)}
	capable := os.Getenv("TERM") != "dumb"
	if term.IsTerminal(os.Stdout.Fd()) {
		width, _, _ := term.GetSize(os.Stdout.Fd())
		c.width = cmp.Or(width, 80)
		c.styled = capable && c.enableEscapes(os.Stdout) && !strings.HasPrefix(os.Getenv("TERM"), "vt")
		c.coloured = c.styled && os.Getenv("NO_COLOR") == ""
	}
	c.showsProgress = capable && term.IsTerminal(os.Stderr.Fd()) && c.enableEscapes(os.Stderr)
	return c
}

// enableEscapes reports whether a terminal obeys escape sequences. A Windows console prints them unless asked.
func (c *console) enableEscapes(terminal *os.File) bool {
	restore, err := termenv.EnableVirtualTerminalProcessing(termenv.NewOutput(terminal))
	c.restores = append(c.restores, restore)
	return err == nil
}

// restore leaves the terminal as it was found.
func (c *console) restore() {
	for _, restore := range c.restores {
		_ = restore() // it fails only if the terminal has gone
	}
}

// Write writes results.
func (c *console) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	n, err := c.out.Write(p)
	if err != nil {
		return n, err
	}
	return n, c.showAtOnce()
}

func (c *console) print(text string) error {
	if text == "" {
		return nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if _, err := c.out.WriteString(text); err != nil {
		return err
	}
	return c.showAtOnce()
}

// showAtOnce flushes the results if a person is watching them.
func (c *console) showAtOnce() error {
	if c.width == 0 {
		return nil
	}
	c.eraseProgress()
	return c.out.Flush()
}

// remark writes a line on standard error, after the results so far.
func (c *console) remark(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	_ = c.out.Flush() // the error comes again at the next write
	fmt.Fprintln(os.Stderr, line)
}

// progress shows a line until anything else is written. An empty one erases it.
func (c *console) progress(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	if line != "" {
		width, _, _ := term.GetSize(os.Stderr.Fd())
		fmt.Fprint(os.Stderr, ansi.Truncate(line, cmp.Or(width, 80)-1, ""))
		c.progressShown = true
	}
}

func (c *console) eraseProgress() {
	if c.progressShown {
		fmt.Fprint(os.Stderr, "\r"+ansi.EraseLineRight)
		c.progressShown = false
	}
}

func (c *console) close() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	return c.out.Flush()
}

func (c *console) bold(text string) string {
	if !c.styled {
		return text
	}
	return ansi.Style{}.Bold().Styled(text)
}

func (c *console) colour(colour ansi.BasicColor, text string) string {
	if !c.coloured {
		return text
	}
	return ansi.Style{}.ForegroundColor(colour).Styled(text)
}

// frenchSpaces keeps punctuation with its word across a wrap.
var frenchSpaces = strings.NewReplacer(
	" :", "\u00a0:", " ;", "\u00a0;", " ?", "\u00a0?", " !", "\u00a0!", " »", "\u00a0»", "« ", "«\u00a0")

// paragraph indents a text and, on a terminal, wraps it.
func (c *console) paragraph(indent, text string) string {
	if c.width > 0 {
		text = ansi.Wrap(frenchSpaces.Replace(text), max(20, min(c.width, 100)-len(indent)), "")
	}
	return indent + strings.ReplaceAll(text, "\n", "\n"+indent) + "\n"
}
