//go:build unix

package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

var (
	query  = regexp.MustCompile("\x1b\\]1[01];\\?|\x1b\\[6n|\x1b\\[0?c")
	colour = regexp.MustCompile("\x1b\\[([0-9]*;)*[39][0-8][;m]")
)

func TestPoorTerminals(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		env            string
		colour, frames bool
	}{
		{"TERM=xterm", true, true}, {"TERM=screen", true, true}, {"TERM=putty", true, true},
		{"TERM=vt220", false, false}, {"NO_COLOR=1", false, true}, {"LANG=C", true, false},
	} {
		d := newDesk(t)
		d.env = append(d.env, c.env)
		s := editing(d, "520 ##$aOne\n").sees(" ! End the note").press("\x1bOH", "The ", "\x1bOF", " é.").sees("The One é.")
		raw := s.raw()
		if !strings.Contains(raw, "\x1b[7m") || colour.MatchString(raw) != c.colour || strings.ContainsAny(raw, "╭│✓·…") != c.frames || query.MatchString(raw) {
			t.Errorf("%s: no cursor, a query, or the wrong colours or frames:\n%q", c.env, raw)
		}
		s.press(ctrl('s')).sees("Saved")
	}
}

func TestNothingIsAskedOfTheTerminal(t *testing.T) {
	t.Parallel()
	if s := newDesk(t).open("--version").exits(0); strings.Contains(s.raw(), "\x1b") {
		t.Errorf("sent %q", s.raw())
	}
}

func TestALatin1Terminal(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	editing(d, "330 ##$aUn\n").press(" \xe9t\xe9 !").sees("not sending UTF-8").saves("f.txt", "330 ##$aUn été !\n")
	d.env = append(d.env, "LANG=fr_FR.ISO-8859-1")
	s := d.open("f.txt")
	s.until("Latin-1", func() bool { return strings.Contains(s.raw(), "Un \xe9t\xe9 !") }).press("\xe0", ctrl('q'), enter).exits(0)
	if got := d.read("f.txt"); got != "330 ##$aUn été !à\n" {
		t.Errorf("saved %q", got)
	}
}

func TestInputCutAtEveryByte(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), "330 ##$aUn\n")
	for _, b := range []byte(" é灯" + left + "😀" + paste("a\nb") + home + "« ") {
		s.press(string([]byte{b}))
		time.Sleep(3 * time.Millisecond) // so that each byte is a read of its own
	}
	s.sees("« Un").saves("f.txt", "330 ##$a« Un é😀a b灯\n")
}

func TestRecordTextStaysText(t *testing.T) {
	t.Parallel()
	const sequence = "\x1b]0;title\a\x1b[31;5m\u009b2J"
	name := "f" + sequence + ".txt"
	d := newDesk(t).write(name, "001 "+sequence+"\n200 1#$a"+sequence+"\n330 #1$a"+sequence+"$uhttp://example.org/"+sequence+"$z"+sequence+"$2"+sequence+"\n")
	s := d.start(d.command(binary, name), 160, 50).sees("␛]0;title␇")
	s.press(ctrl('o')).sees("Whole record").press(ctrl('f'), escape).press(ctrl('f')).sees("Records").press(ctrl('q')).exits(0)
	sent := []string{s.raw(), d.open(name, "--plain").sees("Public display").raw()}
	for _, args := range []string{"show", "show --format json", "show --format html", "check --level hint", "check --format csv", "check --format json", "strip --dry-run", "convert --to marcxml"} {
		s := d.open(append(strings.Fields(args), name, "--standard", "sudoc")...)
		<-s.ended
		sent = append(sent, s.raw())
	}
	for _, raw := range sent {
		if strings.Contains(raw, "\x1b]0") || strings.Contains(raw, "[31;5m\u009b") || strings.Contains(raw, "\u009b") || !strings.Contains(raw, "title") {
			t.Errorf("sent %q", raw)
		}
	}
}

func TestADumbTerminalGetsTheDialogue(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("f.txt", "520 ##$aOne\n")
	d.env = append(d.env, "TERM=dumb")
	s := d.open("f.txt").sees("Record 1 of 1", "Finding 1, warning").press("fix\n").sees("Public display: Summary: One.").press("quit\n", "save\n").exits(0)
	if d.read("f.txt") != "520 ##$aOne.\n" || strings.Contains(s.raw(), "\x1b") {
		t.Errorf("saved %q after %q", d.read("f.txt"), s.raw())
	}
}

// What a typed character costs on the link, at 120×40, in the middle of a long abstract.
func BenchmarkBytesPerCharacter(b *testing.B) {
	d := newDesk(b).write("f.txt", sudocRecord+"330 ##$a"+strings.Repeat("La marée de l'été recouvre lentement le vieux phare, puis se retire. ", 130)+"$zfre$2auteur\n")
	s := d.start(d.command(binary, "f.txt"), 120, 40).sees("f.txt").press(strings.Repeat(up, 12))
	const typed = "une phrase que l'on tape au clavier "
	var sizes []int
	settle := func(from int) int {
		for size := from; ; size = len(s.raw()) {
			if time.Sleep(40 * time.Millisecond); len(s.raw()) == size && size > from {
				return size
			}
		}
	}
	at := settle(0)
	for b.Loop() {
		s.press(string(typed[len(sizes)%len(typed)]))
		next := settle(at)
		sizes, at = append(sizes, next-at), next
	}
	slices.Sort(sizes)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(sizes[len(sizes)/2]), "median-bytes")
	b.ReportMetric(float64(sizes[len(sizes)-1]), "most-bytes")
}
