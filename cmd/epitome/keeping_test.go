//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// shell runs a script in which $0 is the program, and returns all that it wrote.
func (d *desk) shell(script string) string {
	out, _ := d.command("sh", "-c", script, binary).CombinedOutput()
	return string(out)
}

func TestNoCommandReplacesItsOwnInput(t *testing.T) {
	t.Parallel()
	const older, newer = "520 ##$aOlder.$cX\n245 00$aTides\n", "520 ##$aNewer.\n"
	for _, script := range []string{
		`"$0" strip e.txt~ --source X -o e.txt`,
		`"$0" strip - --source X -o e.txt < e.txt~`,
		`"$0" convert e.txt~ --to line -o e.txt`,
		`printf 'replace\nsave\n' | "$0" e.txt~ -o e.txt --plain`,
	} {
		d := newDesk(t).write("e.txt~", older).write("e.txt", newer)
		out := d.shell(script)
		if d.read("e.txt~") != older || d.read("e.txt~~") != newer || !strings.Contains(d.read("e.txt"), "Tides") {
			t.Errorf("%s: the input is now %q\n%s", script, d.read("e.txt~"), out)
		}
	}

	d := newDesk(t).write("a.txt", older).write("all.txt", newer)
	d.shell(`"$0" fix a.txt -o /dev/stdout >> all.txt; "$0" fix a.txt -o /dev/fd/3 3>> all.txt`)
	if d.read("all.txt") != newer+older+older {
		t.Errorf("appending gives %q", d.read("all.txt"))
	}
	out := d.shell(`"$0" fix a.txt -o - >> a.txt`)
	if d.read("a.txt") != older || !strings.Contains(out, "redirected to the file being read") {
		t.Errorf("appending to the input gives %q\n%s", d.read("a.txt"), out)
	}

	tooLong := newer + "\n520 ##$a" + strings.Repeat("x", 10000) + "\n"
	out = d.write("g.txt", tooLong).shell(`"$0" convert - --to iso2709 -o g.txt < g.txt`)
	if d.read("g.txt") != tooLong || !strings.Contains(out, "nothing was written") {
		t.Errorf("a record was lost:\n%s", out)
	}
}

func TestRunningTheSameCommandAgainGoesOnFromItsOutput(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := editing(d, "001 a\n330 ##$aUn\n\n001 b\n330 ##$aDeux\n", "-o", "out.txt")
	s.press(" premier", ctrl('s')).sees("Saved out.txt").press(pgDown, " second").drafted("Deux second")
	must(t, s.cmd.Process.Kill())
	s.exits(-1)
	s = d.open("f.txt", "-o", "out.txt").sees("out.txt already exists", "Go on from out.txt").press(enter)
	s.sees("Recover").press(enter).sees("Deux second")
	s.saves("out.txt", "001 a\n330 ##$aUn premier\n\n001 b\n330 ##$aDeux second\n")
}

func TestTextFromMyOwnEditorOutlivesTheLink(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGKILL} {
		d := newDesk(t).write("editor", `echo 'Un long travail' > "$1"; echo Written; read -r line`)
		d.env = append(d.env, "VISUAL=sh editor")
		s := editing(d, "330 ##$aUn\n").press(f4).sees("Written")
		must(t, syscall.Kill(-s.cmd.Process.Pid, signal))
		<-s.ended
		d.open("f.txt").sees("Recover").press(enter).sees("Un long travail").saves("f.txt", "330 ##$aUn long travail\n")
		if left := d.leftOfDrafts(); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	}
}

func TestAPipelineCanBeAborted(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("f.txt", "330 ##$aUn\n")
	pipeline := func() *screen {
		return d.start(d.command("sh", "-c", `"$0" - < f.txt > out.txt`, binary), 80, 24).sees("standard input")
	}
	pipeline().press(" deux", ctrl('s')).sees("Saved").press(action("abort")).exits(2).sees("aborted")
	if d.read("out.txt") != "" {
		t.Errorf("passed on %q", d.read("out.txt"))
	}
	pipeline().sees("Recover").press(enter).sees("Un deux").saves("out.txt", "330 ##$aUn deux\n")
}

func TestTheSamplesHaveNothingToReload(t *testing.T) {
	t.Parallel()
	out := newDesk(t).shell(`printf 'append x\ngo 5\nstandard marc21\nreload\n' | "$0" --plain; echo "status $?"`)
	if !strings.Contains(out, "nothing to reload") || !strings.Contains(out, "status 129") {
		t.Errorf("got\n%s", out)
	}
}

func TestAPaddedGzipFileIsSaved(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("f.gz", fixture(t, "utf-8.mrc.gz")+strings.Repeat("\x00", 1000))
	out := d.shell(`printf 'append Encore.\nsave\n' | "$0" f.gz --plain > /dev/null; "$0" show f.gz`)
	if !strings.Contains(out, "Encore.") {
		t.Errorf("got\n%s", out)
	}
}

func TestAFailedSaveInAStickyFolderLeavesNothing(t *testing.T) {
	t.Parallel()
	if os.Geteuid() != 0 {
		t.Skip("only root can make a file that is someone else's")
	}
	d := newDesk(t).write("shared/f.txt", "330 ##$aUn  deux\n")
	for _, folder := range []string{d.dir, d.home(), filepath.Dir(d.dir), filepath.Dir(binary)} {
		must(t, os.Chmod(folder, 0o777))
	}
	must(t, os.Chmod(d.dir+"/shared/f.txt", 0o666))
	must(t, os.Chmod(d.dir+"/shared", 0o777|os.ModeSticky))
	asNobody := func(cmd *exec.Cmd) *exec.Cmd {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		return cmd
	}
	out, _ := asNobody(d.command(binary, "fix", "shared/f.txt", "--in-place")).CombinedOutput()
	left, _ := filepath.Glob(d.dir + "/shared/.*")
	if !strings.Contains(string(out), "only the owner") || left != nil {
		t.Errorf("%v is left after\n%s", left, out)
	}
}

func TestSettingsAreReadAsWindowsSavesThem(t *testing.T) {
	t.Parallel()
	for _, stored := range []encoding.Encoding{
		unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		charmap.Windows1252,
	} {
		content, err := stored.NewEncoder().String("[constants.en]\r\n\"#\" = \"Précis de l’œuvre\"\r\n")
		must(t, err)
		d := newDesk(t).write("f.txt", "520 ##$aOne.\n")
		out := d.write(d.home()+"/config/epitome/config.toml", content).shell(`"$0" show f.txt`)
		if !strings.Contains(out, "Précis de l’œuvre") {
			t.Errorf("in %v:\n%s", stored, out)
		}
	}
	d := newDesk(t).write("f.txt", "520 ##$aOne.\n")
	out := d.write(d.home()+"/config/epitome/config.toml", "sources = [\"Éditeur\"]\n# \xe9\n").shell(`"$0" show f.txt`)
	if !strings.Contains(out, "line 2") {
		t.Errorf("a stray byte gives\n%s", out)
	}
}
