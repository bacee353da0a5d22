//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"epitome/formats"
)

func (s *screen) drafted(text string) *screen {
	s.t.Helper()
	return s.until("a draft of "+text, func() bool {
		return slices.ContainsFunc(s.drafts(), func(path string) bool {
			data, _ := os.ReadFile(path)
			return strings.Contains(string(data), text)
		})
	})
}

func TestWorkSurvivesEverySignal(t *testing.T) {
	t.Parallel()
	for signal, status := range map[syscall.Signal]int{syscall.SIGHUP: 129, syscall.SIGTERM: 143, syscall.SIGKILL: -1} {
		d := newDesk(t)
		s := editing(d, "330 ##$aUn\n").press(" deux").sees("Un deux")
		if signal == syscall.SIGKILL {
			s.drafted("Un deux")
		}
		must(t, s.cmd.Process.Signal(signal))
		if s.exits(status); signal != syscall.SIGKILL && (!strings.Contains(s.raw(), "\x1b[?1049l") || !strings.Contains(s.raw(), "\x1b[?2004l")) {
			t.Errorf("%v leaves the terminal in the editor's modes", signal)
		}
		// Esc keeps the draft, and letters cannot discard it.
		d.open("f.txt").sees("Recover unsaved work?").press("d", "n", escape).sees("!Recover", "!●").press(ctrl('q')).exits(0)
		d.open("f.txt").sees("Recover").press(enter).sees("Un deux", "●", "not saved yet").saves("f.txt", "330 ##$aUn deux\n")
		if left := d.leftOfDrafts(); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	}
}

func TestRecoveryOnAFileThatHasChanged(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := editing(d, "001 a\n330 ##$aUn\n\n001 b\n330 ##$aDeux\n").press(" à moi", pgDown, " aussi").drafted("Deux aussi")
	must(t, s.cmd.Process.Kill())
	s.exits(-1)
	d.write("f.txt", "001 b\n330 ##$aDeux, revu\n\n001 a\n330 ##$aUn\n")
	s = d.open("f.txt").sees("Recover").press(enter).sees("could not be put back", "330 ##$aDeux aussi").press(escape).sees("Un à moi")
	s.saves("f.txt", "001 b\n330 ##$aDeux, revu\n\n001 a\n330 ##$aUn à moi\n")
}

func TestADraftThatCannotBeWrittenIsAWarning(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	editing(d.write(d.home()+"/state", "a file"), "330 ##$aUn\n").press("x").sees("No draft can be kept").saves("f.txt", "330 ##$aUnx\n")
}

func TestTwoPeople(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	first := editing(d, "330 ##$aUn\n")
	d.open("f.txt").sees("already open", fmt.Sprint("process ", first.cmd.Process.Pid)).press(enter, "x").sees("read-only", "!●").press(ctrl('q')).exits(0)
	second := d.open("f.txt").sees("already open").press(down, enter, " autre", ctrl('s')).sees("Not saved", "Save as")
	second.press("mine.txt", enter).sees("Saved mine.txt")
	if out, _ := d.command(binary, "strip", "f.txt", "--in-place").CombinedOutput(); !strings.Contains(string(out), "open in another Epitome") {
		t.Errorf("a batch command says %q", out)
	}
	first.press(" premier").sees("●").saves("f.txt", "330 ##$aUn premier\n")
}

func TestAFileChangedOnDisk(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := editing(d, "001 a\n330 ##$aUn\n").press(" deux").sees("●")
	d.write("f.txt", "001 a\n200 1#$aTitre ajouté\n330 ##$aUn\n")
	s.press(ctrl('s')).sees("has changed on disk").press(enter).sees("Titre ajouté", "Un deux", "●")
	s.saves("f.txt", "001 a\n200 1#$aTitre ajouté\n330 ##$aUn deux\n")
}

func TestFailingSaves(t *testing.T) {
	t.Parallel()
	// A limit on the size of files stands in for a full disk.
	original := strings.Repeat("330 ##$aUn\n\n", 5000)
	d := newDesk(t).write("f.txt", original)
	s := d.start(d.command("sh", "-c", `ulimit -f 20; exec "$0" f.txt`, binary), 80, 24).sees("f.txt")
	s.press(" deux", ctrl('s')).sees("the disk is full", "Save as", "Un deux").drafted("Un deux")
	if left, _ := filepath.Glob(d.dir + "/*-new"); d.read("f.txt") != original || left != nil {
		t.Errorf("the file changed, or %v is left", left)
	}

	d = newDesk(t)
	s = editing(d, "330 ##$aUn\n")
	must(t, os.Remove(d.dir+"/f.txt"))
	s.press(" deux", ctrl('s')).sees("has been removed").press("f.txt", enter).sees("Saved").saves("f.txt", "330 ##$aUn deux\n")
}

func TestAReadOnlyFolder(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("locked/f.txt", "330 ##$aUn\n")
	cmd := d.command(binary, "locked/f.txt")
	if os.Geteuid() == 0 { // whom no permission stops
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		for _, dir := range []string{d.dir, d.home(), filepath.Dir(d.dir), filepath.Dir(binary)} {
			must(t, os.Chmod(dir, 0o777))
		}
	}
	must(t, os.Chmod(d.dir+"/locked/f.txt", 0o666))
	must(t, os.Chmod(d.dir+"/locked", 0o555))
	t.Cleanup(func() { _ = os.Chmod(d.dir+"/locked", 0o755) })
	s := d.start(cmd, 80, 24).sees("f.txt").press(" deux", ctrl('s')).sees("permission is denied")
	s.press("mine.txt", enter).sees("Saved").saves("mine.txt", "330 ##$aUn deux\n")
}

func TestTheGroupIsKept(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("f.txt", "330 ##$aUn  deux\n")
	groups, _ := os.Getgroups()
	group := append(groups, os.Getgid())[0]
	if os.Geteuid() == 0 {
		group = 4321
	}
	must(t, os.Chown(d.dir+"/f.txt", -1, group))
	must(t, d.command(binary, "fix", "f.txt", "--in-place").Run())
	if info, err := os.Stat(d.dir + "/f.txt"); err != nil || int(info.Sys().(*syscall.Stat_t).Gid) != group || d.read("f.txt") != "330 ##$aUn deux\n" {
		t.Errorf("got %+v, %v", info.Sys(), err)
	}
}

// Each round types, saves and is killed at a random moment of the save. The file
// must be whole, and the typing in it or in a draft.
func TestKilledWhileSaving(t *testing.T) {
	t.Parallel()
	filler := "\n" + strings.Repeat("330 ##$a"+strings.Repeat("x", 1000)+"\n\n", 300)
	d := newDesk(t)
	random := rand.New(rand.NewPCG(4, 2709))
	window, outcomes := 8*time.Millisecond, map[bool]int{}
	for round := range 200 {
		before, after := "001 a\n330 ##$aUn\n"+filler, fmt.Sprintf("001 a\n330 ##$aUn %d\n", round)+filler
		d.write("f.txt", before)
		s := d.open("f.txt", "--plain").sees(">").press(fmt.Sprintf("append %d\nsave\n", round))
		// The save starts by bringing the draft up to date, and ends by removing it.
		for deadline := time.Now().Add(patience); d.drafts() == nil && !strings.Contains(s.raw(), "Saved") && time.Now().Before(deadline); {
			time.Sleep(50 * time.Microsecond)
		}
		time.Sleep(time.Duration(random.Int64N(int64(window))))
		must(t, s.cmd.Process.Kill())
		s.exits(-1)
		got := d.read("f.txt")
		if got != before && got != after {
			t.Fatalf("round %d tore the file", round)
		}
		// Aim at the rename, however fast this machine is.
		if outcomes[got == after]++; got == after {
			window = window*9/10 + time.Microsecond
		} else {
			window = min(window*11/10, time.Second)
		}
		if recoverAndSave(t, d); d.read("f.txt") != after {
			t.Fatalf("round %d lost the edit", round)
		}
	}
	t.Logf("killed before the rename %d times, and after it %d times", outcomes[false], outcomes[true])
}

func recoverAndSave(t *testing.T, d *desk) {
	f, err := formats.Open(d.dir+"/f.txt", formats.OpenOptions{DraftFolder: d.home() + "/state/epitome"})
	must(t, err)
	if draft, _ := f.Draft(); draft != nil {
		f.Recover(draft)
		must(t, f.Save("", false).Run())
	}
	must(t, f.Close())
}

func TestABatchStopsCleanly(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("out.txt", "precious").write("big.txt", strings.Repeat("520 ##$aNo stop\n\n", 20000))
	cmd := d.command(binary, "fix", "-", "-o", "out.txt")
	input, err := cmd.StdinPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = input.Write([]byte(d.read("big.txt"))) // more than a pipe holds, so it is at work
	must(t, err)
	must(t, cmd.Process.Signal(syscall.SIGINT))
	_ = cmd.Wait()
	if left, _ := filepath.Glob(d.dir + "/.*"); cmd.ProcessState.ExitCode() != 130 || d.read("out.txt") != "precious" || left != nil {
		t.Errorf("status %d, left %v", cmd.ProcessState.ExitCode(), left)
	}
	if out, _ := d.command("sh", "-c", `("$0" check big.txt; echo "status $?" >&2) | head -c 3`, binary).CombinedOutput(); string(out) != "bigstatus 141\n" {
		t.Errorf("a closed pipe gives %q", out)
	}
}

func TestProgressShowsOnATerminal(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("big.txt", strings.Repeat("520 ##$aOne.\n\n", 5000))
	// The input stays open until a line is typed.
	s := d.start(d.command("sh", "-c", `(cat big.txt; read -r line) | "$0" check -`, binary), 80, 24).sees("0 MB -")
	s.press(enter).exits(0).sees("5,000 records checked")
}

func TestANewRecordWithNoFileIsRecoveredToo(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("sru.xml", fixture(t, "sru-packed.xml"))
	s := d.open("sru.xml").sees("1 / 2").press(action("new record"), enter).sees("saved in a separate file").press("Sans nom").drafted("Sans nom")
	must(t, s.cmd.Process.Kill())
	s.exits(-1)
	d.open("sru.xml").sees("A draft of new file").press(enter, ctrl('s')).sees("Save as").press("new.txt", enter).sees("Saved")
	if !strings.HasSuffix(d.read("new.txt"), "330 ##$aSans nom\n") {
		t.Errorf("saved %q", d.read("new.txt"))
	}
}
