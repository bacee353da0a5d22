//go:build linux

package main

import (
	"os"
	"strings"
	"syscall"
	"testing"
)

// inOrder fails unless a text has these phrases, one after another.
func inOrder(t *testing.T, text string, phrases ...string) {
	t.Helper()
	rest := text
	for _, phrase := range phrases {
		var isFound bool
		_, rest, isFound = strings.Cut(rest, phrase)
		if !isFound {
			t.Fatalf("%q is missing from\n%s", phrase, text)
		}
	}
}

func TestEditsThatNoDraftHoldsArePrinted(t *testing.T) {
	t.Parallel()
	const file = "001 a\n245 00$aTides\n520 ##$aOne.\n\n001 b\n245 00$aDunes\n520 ##$aTwo.\n"
	const edits = "append Mine.\nnext\ndelete\n"
	for name, lines := range map[string]string{"end of input": edits, "abort": edits + "abort\nabort\n"} {
		for _, hasHome := range []bool{true, false} {
			d := newDesk(t).write("f.txt", file)
			d.write(d.home()+"/state", "a file")
			cmd := d.command(binary, "--plain", "f.txt")
			if !hasHome {
				cmd.Env = append(cmd.Env, "HOME=", "XDG_STATE_HOME=")
			}
			cmd.Stdin = strings.NewReader(lines)
			out, err := cmd.CombinedOutput()
			inOrder(t, string(out), "f.txt: these edits are NOT saved", "Record 1: “Tides”", "\n520 ##$aOne. Mine.\n",
				"Record 2: “Dunes”", "deleted", "\n520 ##$aTwo.\n")
			if err == nil || strings.Contains(string(out), "are kept in") || strings.Contains(string(out), "are in a draft") {
				t.Errorf("%s: %v\n%s", name, err, out)
			}
		}
	}
}

func TestWorkThatIsSavedOrGivenUpNeedsNoDraft(t *testing.T) {
	t.Parallel()
	for _, ending := range []string{"save\n", "quit\ndiscard\n"} {
		d := newDesk(t).write("f.txt", "330 ##$aUn\n")
		cmd := d.write(d.home()+"/state", "a file").command(binary, "--plain", "f.txt")
		cmd.Stdin = strings.NewReader("append deux\n" + ending)
		out, err := cmd.CombinedOutput()
		if err != nil || strings.Contains(string(out), "NOT saved") {
			t.Errorf("%q: %v\n%s", ending, err, out)
		}
	}
}

func TestASignalPrintsTheEditsThatNoDraftHolds(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := editing(d.write(d.home()+"/state", "a file"), "330 ##$aUn\n").press(" deux").sees("Un deux")
	must(t, s.cmd.Process.Signal(syscall.SIGTERM))
	s.exits(143)
	inOrder(t, s.raw(), "\x1b[?1049l", "NOT saved", "330 ##$aUn deux")
}

func TestAReportThatFailsHidesNothing(t *testing.T) {
	t.Parallel()
	const file = "001 a\n020 ##$a9780306406157\n245 00$aTides\n"
	// The report is longer than any buffer.
	source := "isbn,summary\n9780306406157,Two sisters go to sea.\n" + strings.Repeat("9780140328721,A fox.\n", 5000)
	d := newDesk(t).write("f.txt", file).write("s.csv", source)
	arguments := []string{"import", "f.txt", "--from", "s.csv", "--in-place", "--report"}
	out, err := d.command(binary, append(arguments, "/dev/full")...).CombinedOutput()
	inOrder(t, string(out), "/dev/full", "nothing was written to f.txt")
	if err == nil || d.read("f.txt") != file {
		t.Fatalf("%v, and the file is %q", err, d.read("f.txt"))
	}

	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	must(t, err)
	defer func() { _ = full.Close() }()
	var said strings.Builder
	cmd := d.command(binary, append(arguments, "-")...)
	cmd.Stdout, cmd.Stderr = full, &said
	err = cmd.Run()
	inOrder(t, said.String(), "summaries imported in 1 record", "only the report could not be written")
	if err == nil || !strings.Contains(d.read("f.txt"), "Two sisters") {
		t.Errorf("%v, and the file is %q", err, d.read("f.txt"))
	}
}
