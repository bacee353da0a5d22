package terminal

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/text/encoding/charmap"
)

// spell names keys so that it does not matter how text was grouped.
func spell(all ...[]tea.Msg) string {
	var out strings.Builder
	for _, msg := range slices.Concat(all...) {
		switch msg := msg.(type) {
		case tea.MouseMsg:
			fmt.Fprintf(&out, "<%s %d,%d>", tea.MouseEvent(msg), msg.X, msg.Y)
		case tea.KeyMsg:
			switch {
			case msg.Paste:
				out.WriteString(msg.String())
			case msg.Type == tea.KeyRunes && !msg.Alt:
				out.WriteString(strings.ReplaceAll(msg.String(), "\n", "<enter>"))
			default:
				out.WriteString("<" + msg.String() + ">")
			}
		}
	}
	return out.String()
}

func bytewise(input string) string {
	var d Decoder
	var all [][]tea.Msg
	for i := range len(input) {
		all = append(all, d.Feed([]byte{input[i]}))
	}
	return spell(append(all, d.Expire(), d.Expire())...)
}

func atOnce(input string) string {
	var d Decoder
	return spell(d.Feed([]byte(input)), d.Expire(), d.Expire())
}

func TestKeysHoweverTheyAreCut(t *testing.T) {
	for input, want := range map[string]string{
		"end up é灯😀":                              "end up é灯😀",
		"\x1b[A\x1bOB\x1b[1;5C\x1b[1;3A\x1b[Z":    "<up><down><ctrl+right><alt+up><shift+tab>",
		"\x1bOH\x1bOF\x1b[1~\x1b[4~\x1b[H":        "<home><end><home><end><home>",
		"\x1bOP\x1b[11~\x1b[[A\x1b[28~\x1b[19~":   "<f1><f1><f1><f1><f8>",
		"\x1b[5~\x1b[6~\x1b[3~\x7f\b\r\n\t\x13":   "<pgup><pgdown><delete><backspace><backspace><enter><tab><ctrl+s>",
		"a\x1b[200~x\r\x1b[Ay\x1b[201~b":          "a[x\r\x1b[Ay]b",
		"\x1b":                                    "<esc>",
		"\x1b\x1b[A\x1b\x13":                      "<alt+up><esc><ctrl+s>",
		"\x1b\x1b\x1b[6~\x1b\x1b":                 "<esc><esc><pgdown><esc><esc>",
		"\x1bOd\x1b[3$\x1b[a\x1b[7$":              "<ctrl+left><delete><shift+up><shift+home>",
		"\x1b[1;2D\x1b[1;6C\x1b[1;4D":             "<shift+left><ctrl+shift+right><alt+shift+left>",
		"\x1b[<0;3;2M\x1b[<32;4;2M":               "<left press 2,1><left motion 3,1>",
		"\x1b[<0;4;2m\x1b[<65;1;1M":               "<release 3,1><wheel down 0,0>",
		"\x1b[M \xe9\"\x1b[M#!!":                  "<left press 200,1><release 0,0>",
		"\x1bb\x1b\x7f\x1b€":                      "<alt+b><alt+backspace><esc>€",
		"\x1bO2P\x1bOl\x1b[?2026;2$y\x1b[25^x":    "x",
		"\x1b]11;rgb:00/00/00\a\x1bP>|a 1\x1b\\x": "x",
		"\x1bPage\x1b]":                           "<alt+P>age<esc>]",
		"\x1b[I\x1b[12;1Rx":                       "x",
		"caf\xe9 \xe0":                            "café à",
		"\x1b[200~cut short":                      "[cut short]",
	} {
		if whole, cut := atOnce(input), bytewise(input); whole != want || cut != want {
			t.Errorf("%q reads as %q at once and %q a byte at a time, want %q", input, whole, cut, want)
		}
	}
}

func TestWhatFollowsALateEscape(t *testing.T) {
	for rest, want := range map[string]string{
		"[D":              "<esc><left>",
		"b":               "<esc>b",
		"Odyssée":         "<esc>Odyssée",
		"OK":              "<esc>OK",
		"[Mémoire]":       "<esc>[Mémoire]",
		"P2 ici\x1b[D":    "<esc>P2 ici<left>",
		"[x]":             "<esc>[x]",
		"\x1b[A":          "<esc><up>",
		"[200~a\x1b[201~": "<esc>[a]",
	} {
		var d Decoder
		if got := spell(d.Feed([]byte{esc}), d.Expire(), d.Feed([]byte(rest))); got != want {
			t.Errorf("%q gives %q, want %q", rest, got, want)
		}
	}
}

func isWarning(msg tea.Msg) bool {
	_, is := msg.(NotUTF8)
	return is
}

func TestAnUnmarkedPasteIsOneMessageAcrossReads(t *testing.T) {
	const line = "Une ligne du résumé\r"
	in := newInput()
	for range 50 {
		in.reads <- []byte(strings.Repeat(line, 200))
	}
	close(in.reads)
	var got []tea.Msg
	in.deliver(&Decoder{}, func(msg tea.Msg) { got = append(got, msg) })
	if len(got) != 2 || spell(got) != strings.Repeat("Une ligne du résumé<enter>", 50*200) {
		t.Errorf("%d messages, want the text and its last Enter", len(got))
	}
}

func TestALongCopyReachesGNUScreenInChunks(t *testing.T) {
	environment := map[string]string{"TERM": "screen.xterm-256color"}
	sent := Detect(func(name string) string { return environment[name] }).Clipboard(strings.Repeat("é", 2000))
	var passed strings.Builder
	for chunk := range strings.SplitSeq(strings.TrimSuffix(sent, "\x1b\\"), "\x1b\\") {
		inside, wrapped := strings.CutPrefix(chunk, "\x1bP")
		if !wrapped || len(inside) > screenLimit {
			t.Fatalf("a chunk of %d bytes: %q", len(chunk), chunk)
		}
		passed.WriteString(inside)
	}
	if passed.String() != (Abilities{Links: true}).Clipboard(strings.Repeat("é", 2000)) {
		t.Errorf("the chunks make %q", passed.String())
	}
}

func TestInputThatIsNotUTF8(t *testing.T) {
	var guessed Decoder
	known := Decoder{CodePage: charmap.ISO8859_15}
	if keys := guessed.Feed([]byte("\xe9t")); !slices.ContainsFunc(keys, isWarning) {
		t.Error("no warning")
	}
	if keys := known.Feed([]byte("\xbd")); slices.ContainsFunc(keys, isWarning) || spell(keys) != "œ" {
		t.Errorf("got %v", keys)
	}
}

func FuzzKeys(f *testing.F) {
	f.Add("é\x1b[1;5C\x1bOP\x1b[200~a\r\x1b[201~\x1bb")
	f.Fuzz(func(t *testing.T, input string) {
		if isFlood([]byte(input)) {
			t.Skip("only input that comes at once is taken for a paste")
		}
		if whole, cut := atOnce(input), bytewise(input); whole != cut {
			t.Errorf("%q reads as %q at once but %q a byte at a time", input, whole, cut)
		}
	})
}
