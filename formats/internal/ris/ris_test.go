package ris

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"epitome/formats/internal/window"
)

// readAll gives each reference as its summaries, or its error.
func readAll(t testing.TB, text string) []string {
	reader := NewReader(window.New(strings.NewReader(text), nil))
	var all []string
	for {
		r, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return all
		case err != nil:
			t.Fatal(err)
		case r.Err != nil:
			all = append(all, "! "+r.Err.Error())
		default:
			all = append(all, strings.Join(r.Values("AB"), "¦"))
		}
	}
}

func TestReferences(t *testing.T) {
	const one = "TY  - JOUR\nAB  - a\nER  - \n"
	long := strings.Repeat("x", 3*maxReference)
	for name, c := range map[string]struct{ text, want string }{
		"two":                  {one + "\n" + one, "a / a"},
		"other line ends":      {strings.ReplaceAll(one, "\n", "\r\n") + strings.ReplaceAll(one, "\n", "\r"), "a / a"},
		"words around":         {"Provider: X\n\n1.\n" + one + "2.\n\ufeff" + one + "The end", "a / a"},
		"several lines":        {"TY  - JOUR\nAB  - a\n   b\nUK - c\nAB  - d\nER  -", "a\n   b\nUK - c¦d"},
		"loose spacing":        {"TY - JOUR\nAB - a\nKW\t- b\nAB  – c\nER -", "a¦c"},
		"no ER before a TY":    {"TY  - JOUR\nAB  - b\n" + one, "b / a"},
		"cut short":            {one + "TY  - JOUR\nAB  - Half a", "a / ! " + errCutShort.Error()},
		"Windows-1252":         {"TY  - JOUR\nAB  - l\x92\xe9t\xe9\nER  -", "l’été"},
		"a line past the size": {"TY  - JOUR\nAB  - " + long + "\nER  -\n" + one, "! " + errTooBig.Error() + " / a"},
	} {
		if got := strings.Join(readAll(t, c.text), " / "); got != c.want || !Recognises(c.text) {
			t.Errorf("%s: got %.200q; want %q", name, got, c.want)
		}
	}
}

func TestReferencesAcrossWindows(t *testing.T) {
	const count = 40_000
	var text strings.Builder
	for n := range count {
		fmt.Fprintf(&text, "TY  - JOUR\r\nAB  - é\r\n%d\r\nER  - \r\n", n)
	}
	all := readAll(t, text.String())
	if len(all) != count {
		t.Fatalf("%d references", len(all))
	}
	for n, got := range all {
		if got != fmt.Sprint("é\n", n) {
			t.Fatalf("reference %d is %q", n, got)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add("x\nTY  - JOUR\r\nAB - \xe9\n b\rTY  -\nER  -")
	f.Fuzz(func(t *testing.T, text string) {
		Recognises(text)
		if all := readAll(t, text); len(all) > len(text) || !utf8.ValidString(strings.Join(all, " ")) {
			t.Fatalf("%q", all)
		}
	})
}
