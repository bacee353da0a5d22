package main

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"epitome/formats/testdata/kohatest"
)

// typed runs the program on some lines of input, and returns all that it says.
func (d *desk) typed(lines string, args ...string) string {
	cmd := d.command(binary, args...)
	cmd.Stdin = strings.NewReader(lines)
	out, _ := cmd.CombinedOutput() // what it says tells
	return string(out)
}

func TestAPathFromTheRootIsNotTakenForOneInTheWorkingFolder(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	meant := filepath.Join(t.TempDir(), "r.txt")
	fromRoot := meant[len(filepath.VolumeName(meant)):]
	namesake := filepath.Join(d.dir, fromRoot)
	d.write(meant, "520 ##$aTwo  spaces.\n").write(namesake, "520 ##$aPrecious.\n")
	out := d.typed("", "fix", fromRoot, "--in-place")
	if read(t, meant) != "520 ##$aTwo spaces.\n" || read(t, namesake) != "520 ##$aPrecious.\n" {
		t.Errorf("the files hold %q and %q after\n%s", read(t, meant), read(t, namesake), out)
	}
}

func TestASecretCommandMayHoldQuotationMarks(t *testing.T) {
	t.Parallel()
	koha := kohatest.Start(kohatest.Site{})
	defer koha.Close()
	koha.Put(kohatest.Biblios, 12, kohatest.Book("The lighthouse", "0-306-40615-2", "A keeper's last winter."))
	d := newDesk(t).write("my vault.txt", kohatest.Secret+"\r\n")
	d.write(d.home()+"/config/epitome/config.toml", koha.Settings("main")+`secret_command = 'type "my vault.txt"'`)
	if out := d.typed("", "show", "@main/12"); !strings.Contains(out, "keeper") {
		t.Error(out)
	}
}

func TestAClosedPipeEndsACommandQuietly(t *testing.T) {
	t.Parallel()
	cmd := newDesk(t).write("many.txt", strings.Repeat(samples+"\n", 200)).command(binary, "show", "many.txt")
	var said strings.Builder
	cmd.Stderr = &said
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	must(t, out.Close())
	_ = cmd.Wait() // the status tells
	if cmd.ProcessState.ExitCode() != statusClosedPipe || said.Len() > 0 {
		t.Errorf("status %d: %s", cmd.ProcessState.ExitCode(), &said)
	}
}

func TestADraftIsOfferedUnderANameInAnotherCase(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("Export.txt", "520 ##$aOne.\n")
	d.env = append(d.env, "XDG_STATE_HOME=", "USERPROFILE="+d.home())
	d.typed("append Mine.\n", "--plain", "export.txt")
	drafts, _ := filepath.Glob(d.home() + `\.local\state\epitome\*.draft`)
	out := d.typed("\nsave\nquit\n", "--plain", "EXPORT.TXT")
	if len(drafts) != 1 || !strings.Contains(d.read("Export.txt"), "Mine.") {
		t.Errorf("the drafts were %q before\n%s", drafts, out)
	}
}

func TestAKilledEditorLeavesNoCopyOfALargeFile(t *testing.T) {
	t.Parallel()
	temp := t.TempDir()
	d := newDesk(t).write("large.mrc", fixture(t, "utf-8.mrc")+strings.Repeat("\n", 17<<20))
	d.env = append(d.env, "TMP="+temp)
	cmd := d.command(binary, "--plain", "large.mrc")
	_, err := cmd.StdinPipe()
	must(t, err)
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = bufio.NewReader(out).ReadString('>')
	must(t, err)
	during, _ := os.ReadDir(temp)
	must(t, cmd.Process.Kill())
	_, _ = io.Copy(io.Discard, out)
	_ = cmd.Wait() // it was killed
	after, _ := os.ReadDir(temp)
	if len(during) != 1 || len(after) != 0 {
		t.Errorf("Temp held %v, and now holds %v", during, after)
	}
}
