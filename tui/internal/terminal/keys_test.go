package terminal

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/text/encoding/charmap"
)

// spell names keys so that it does not matter how text was grouped.
func spell(all ...Keys) string {
	var out strings.Builder
	for _, keys := range all {
		for _, k := range keys.Keys {
			if k.Type == tea.KeyRunes && !k.Alt {
				out.WriteString(k.String())
			} else {
				out.WriteString("<" + k.String() + ">")
			}
		}
	}
	return out.String()
}

func bytewise(input string) string {
	var d Decoder
	var all []Keys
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
		"end up é灯😀":                            "end up é灯😀",
		"\x1b[A\x1bOB\x1b[1;5C\x1b[1;3A\x1b[Z":  "<up><down><ctrl+right><alt+up><shift+tab>",
		"\x1bOH\x1bOF\x1b[1~\x1b[4~\x1b[H":      "<home><end><home><end><home>",
		"\x1bOP\x1b[11~\x1b[[A\x1b[28~\x1b[19~": "<f1><f1><f1><f1><f8>",
		"\x1b[5~\x1b[6~\x1b[3~\x7f\b\r\n\t\x13": "<pgup><pgdown><delete><backspace><backspace><enter><tab><ctrl+s>",
		"a\x1b[200~x\r\x1b[Ay\x1b[201~b":        "a[x\r\x1b[Ay]b",
		"\x1b":                                  "<esc>",
		"\x1b\x1b[A\x1b\x13":                    "<esc><up><esc><ctrl+s>",
		"\x1bb\x1b\x7f\x1b€":                    "<alt+b><alt+backspace><esc>€",
		"\x1bOui":                               "<esc>Oui",
		"\x1b[I\x1b[12;1Rx":                     "x",
		"caf\xe9 \xe0":                          "café à",
		"\x1b[200~cut short":                    "[cut short]",
	} {
		if whole, cut := atOnce(input), bytewise(input); whole != want || cut != want {
			t.Errorf("%q reads as %q at once and %q a byte at a time, want %q", input, whole, cut, want)
		}
	}
}

func TestWhatFollowsALateEscape(t *testing.T) {
	for rest, want := range map[string]string{"[D": "<esc><left>", "b": "<esc>b", "[x]": "<esc>[x]", "[200~a\x1b[201~": "<esc>[a]"} {
		var d Decoder
		if got := spell(d.Feed([]byte{esc}), d.Expire(), d.Feed([]byte(rest))); got != want {
			t.Errorf("%q gives %q, want %q", rest, got, want)
		}
	}
}

func TestInputThatIsNotUTF8(t *testing.T) {
	var guessed Decoder
	known := Decoder{CodePage: charmap.ISO8859_15}
	if keys := guessed.Feed([]byte("\xe9t")); !keys.NotUTF8 {
		t.Error("no warning")
	}
	if keys := known.Feed([]byte("\xbd")); keys.NotUTF8 || spell(keys) != "œ" {
		t.Errorf("got %v", keys)
	}
}

func FuzzKeys(f *testing.F) {
	f.Add("é\x1b[1;5C\x1bOP\x1b[200~a\r\x1b[201~\x1bb")
	f.Fuzz(func(t *testing.T, input string) {
		if whole, cut := atOnce(input), bytewise(input); whole != cut {
			t.Errorf("%q reads as %q at once but %q a byte at a time", input, whole, cut)
		}
	})
}
