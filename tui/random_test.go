package tui

import (
	"bytes"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"epitome/model"
	"epitome/tui/internal/terminal"
)

var (
	randomTexts = []string{
		"a", "mot ", "end", "fre", "3", "#", "$", "é", "e\u0301", "\u0301", "灯塔", "😀", "שלום", " ", " : ", "&amp;", "…",
		"http://example.org/", "u", "s", "r", "cou-\rpé",
	}
	randomPastes = []string{
		"one\r\ntwo\t", "\x1b]52;c;x\a\x1b[2J\u009b", "\u0098Le \u009cphare\u00ad", "inter-\nprétation",
		"330 ##$aCollé$zfra$2ici", "520 3#$aPasted$7(bcp47)en\n830 ##$aAutre$w....b.fre.",
		longAbstract(700), strings.Repeat("x", 300),
	}
	randomKeys = strings.Fields("\x1b[A \x1b[B \x1b[C \x1b[D \x1b[H \x1b[F \x1b[3~ \x7f \x1b[Z \x1b[5~ \x1b[6~ " +
		"\x1b[1;5A \x1b[1;5B \x1b[1;5C \x1b[1;5D \x1b[1;3A \x1b[1;3B \x1b[1;2A \x1b[1;2B \x1b \x1b \x1b " +
		"\x1bOP \x1bOQ \x1bOR \x1b[15~ \x1b[17~ \x1b[18~ \x1b[19~ \x1b[20~ \x1bd " +
		"\x04 \x06 \x07 \x0e \x0f \x10 \x12 \x13 \x14 \x15 \x16 \x17 \x18 \x19 \x1a")
	selectingKeys = []string{
		shiftLeft, shiftRight, shiftHome, shiftEnd, selectWordLeft, selectWordRight, selectAll,
		shiftLeft + shiftUp, shiftRight + shiftDown, selectWordLeft + copyKey, selectWordLeft + cutKey,
		markKey, markKey + left, markKey + up, markKey + home + cutKey,
		split, joinKey, toExpansion, toSource, wordLeft + split, selectWordLeft + toSource,
	}
)

func randomInput(random *rand.Rand, e *editor) {
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	switch n := random.IntN(130); {
	case n < 25:
		e.input(pick(randomTexts))
	case n < 31:
		e.input(pasted(pick(randomPastes)))
	case n < 34:
		e.Update(tea.WindowSizeMsg{Width: 25 + random.IntN(150), Height: 8 + random.IntN(50)})
	case n < 48:
		e.input(pick([]string{tab, tab, enter, "\x0b"}))
	case n < 53 && e.panel == nil:
		e.run(e.keys.actions[random.IntN(len(e.keys.actions))])
		e.Update(tickMsg{})
		e.finishWork()
	case n < 68:
		e.input(pick(selectingKeys))
	case n < 83:
		e.input(randomMouse(random, e))
	default:
		e.input(pick(randomKeys))
	}
}

// randomMouse favours the top left, where the form is, and also goes past the edges.
func randomMouse(random *rand.Rand, e *editor) string {
	x, y := random.IntN(1+random.IntN(e.width+5)), random.IntN(1+random.IntN(e.height+5))
	toX, toY := random.IntN(e.width+5), random.IntN(e.height+5)
	events := []string{
		clickAt(x, y),
		clickAt(toX, toY),
		clickAt(x, y) + clickAt(x, y),
		report(withShift, x, y),
		report(buttonDown, x, y) + report(dragged, toX, toY),
		report(dragged, x, y),
		report(wheelUp, toX, toY),
		report(wheelDown, x, y),
	}
	return events[random.IntN(len(events))]
}

func TestRandomKeysBreakNothing(t *testing.T) {
	t.Chdir(t.TempDir()) // a new record may be saved under whatever name is typed
	for seed, name := range []string{
		"../cmd/epitome/samples.txt",
		"../testdata/syntaxes/iso-5426.mrc",
		"../testdata/syntaxes/comments-and-cdata.xml",
		"../testdata/syntaxes/mnemonics.mrk",
	} {
		original, err := os.ReadFile(packageFolder + "/" + name)
		if err != nil {
			t.Fatal(err)
		}
		options := Options{Display: model.DisplayOptions{Lang: model.Lang(seed % 2)}, Mouse: true}
		e, path := openEditor(t, original, options, []terminal.Abilities{capable, {}}[seed/2%2])
		// These would leave the test, or write where it does not look.
		for _, id := range []string{openAction, "reload", quitAction, "abort", "save-as", "save-changed", "mouse"} {
			e.keys.byID(id).run = func(*editor) {}
		}
		random := rand.New(rand.NewPCG(uint64(seed), 330))
		for range 2500 {
			randomInput(random, e)
			checkFrame(t, e)
		}
		e.resize(80, 24)
		for e.input("\x1b"); !strings.Contains(e.Status.Message.Error(), "Nothing to undo"); {
			e.input("\x1a")
		}
		if err := e.Files[0].Save("", false).Run(); err != nil {
			t.Fatal(err)
		}
		if saved, _ := os.ReadFile(path); !bytes.Equal(saved, original) {
			t.Errorf("%s: undoing everything leaves\n%s", name, saved)
		}
	}
}

var packageFolder, _ = os.Getwd()

func checkFrame(t *testing.T, e *editor) {
	t.Helper()
	frame := e.View()
	lines := strings.Split(frame, "\n")
	hasControl := strings.ContainsAny(ansi.Strip(frame), "\x1b\a\r\t\u009b\u0098") ||
		strings.Contains(frame, "\x1b]52") || strings.Contains(frame, "\x1b[2J")
	if len(lines) != e.height || hasControl {
		t.Fatalf("%d lines for %d, or a control:\n%q", len(lines), e.height, frame)
	}
	for _, line := range lines {
		// The right edge of a frame must stay in its column.
		width := ansi.StringWidth(line)
		if width > e.width || strings.HasSuffix(ansi.Strip(line), "│") && width < e.width {
			t.Fatalf("not %d wide:\n%s\n%s", e.width, ansi.Strip(line), e.screen())
		}
	}
	box := e.Form.Box()
	if span := box.Selection(); span.End > len(box.Text) || !utf8.ValidString(box.Selected()) {
		t.Fatalf("the selection is %v of %q", span, box.Text)
	}
	// What the form shows is what the record holds.
	for _, f := range e.Form.Fields {
		if value, stored := f.Value(); f.Stored && stored && !f.Former && !value.Equal(e.Record.Fields[f.At]) {
			t.Fatalf("the form has %v and the record %v", value, e.Record.Fields[f.At])
		}
	}
}
