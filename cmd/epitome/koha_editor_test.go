//go:build unix

package main

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"epitome/formats/testdata/kohatest"
)

const (
	winter  = "A keeper's  last winter."
	storms  = " Storms."
	edited  = winter + storms
	byOther = "A colleague's summary."
)

// A sitting is the editor on Koha, on the full screen or as a dialogue.
type sitting struct {
	*screen
	koha  kohaDesk
	plain bool
}

// onScreenAndPlain runs a scenario in both, each with a Koha of its own.
func onScreenAndPlain(t *testing.T, site kohatest.Site, scenario func(t *testing.T, s *sitting)) {
	t.Parallel()
	for name, plain := range map[string]bool{"screen": false, "plain": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := &sitting{koha: newKohaDesk(t, site), plain: plain}
			scenario(t, s)
		})
	}
}

func (s *sitting) begin(args ...string) *sitting {
	if s.plain {
		s.screen = s.koha.start(s.koha.command(binary, append(args, "--plain")...), 400, 100)
	} else {
		s.screen = s.koha.start(s.koha.command(binary, args...), 110, 30)
	}
	return s
}

func (s *sitting) onLighthouse() *sitting {
	return s.begin("@main/12").sees("@main/12", "The lighthouse")
}

// do presses some keys, or types a command on a cleared terminal.
func (s *sitting) do(keys, command string) *sitting {
	s.t.Helper()
	if !s.plain {
		s.press(keys)
		return s
	}
	s.until("a prompt", func() bool { return strings.HasSuffix(s.words(), ">") })
	_, _ = s.Write([]byte("\x1b[H\x1b[2J"))
	s.press(command, enter)
	return s
}

func (s *sitting) sees(phrases ...string) *sitting {
	s.t.Helper()
	s.screen.sees(phrases...)
	return s
}

func (s *sitting) edit() *sitting { return s.do(storms, "append"+storms).sees("Storms.") }

func (s *sitting) save() *sitting { return s.do(ctrl('s'), "save") }

func (s *sitting) quit() {
	s.t.Helper()
	s.do(ctrl('q'), "quit").exits(0)
}

// losesTheLine hangs up, and recovers the draft in a new sitting.
func (s *sitting) losesTheLine() *sitting {
	s.t.Helper()
	must(s.t, s.cmd.Process.Signal(syscall.SIGHUP))
	s.exits(128 + int(syscall.SIGHUP))
	s.begin("@main").sees("draft")
	return s.do(enter, "yes")
}

func TestAnEditIsSavedToKohaBesideAColleaguesAndTakenBack(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(t *testing.T, s *sitting) {
		s.onLighthouse().edit()
		s.koha.koha.SetTexts(kohatest.Biblios, 12, "245", "The lighthouse keeper")
		s.save().sees("Saved 1 record to @main", "!●")
		s.koha.holds(12, edited)
		s.do("", "read").sees("The lighthouse keeper")

		s.do(ctrl('z'), "undo").sees("Und").save().sees("Saved 1 record")
		s.koha.holds(12, winter)
		s.do(ctrl('y'), "redo").sees("Storms.").save().sees("Saved 1 record")
		s.quit()
		s.sees("epitome revert")
		if s.drafts() != nil || len(s.koha.journals()) != 1 {
			t.Fatalf("left %v and %v", s.drafts(), s.koha.journals())
		}
		s.prints("revert --yes "+s.koha.journals()[0], 0, "1 record reverted")
		s.koha.holds(12, winter)
	})
}

func TestTheRecordListSearchesKoha(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(_ *testing.T, s *sitting) {
		s.begin("@main")
		if !s.plain {
			s.sees("Records", "12 ocm", "41 ocm", "3 records").press(escape).sees("Public display", "Koha")
		}
		// It was not there when the list was first fetched.
		s.koha.koha.Put(kohatest.Biblios, 77, kohatest.Book("Les dunes d'été", "978-2-07-036822-8"))
		searches := [][2]string{{"dunes ete", "77"}, {"9780306406157", "12"}, {"40", "40"}, {"207036822X", "77"}}
		for _, search := range searches {
			s.do(ctrl('f')+search[0]+enter, "find "+search[0])
			s.sees("@main/" + search[1])
		}
		s.do(ctrl('f')+"41"+enter, "go 41").sees("@main/41", "Salt marshes")
		s.do(ctrl('f')+"5", "find 5").sees("0 records")
	})
}

func TestAnAuthorityIsEditedInKoha(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{UNIMARC: true}, func(t *testing.T, s *sitting) {
		s.koha.koha.Put(kohatest.Authorities, 12, kohatest.Person("Sand, George"))
		s.begin("@main/authorities/12").sees("@main/authorities/12", "Sand, George", "378")
		s.do("Romancière.", "text Romancière.").save().sees("Koha rewrites its heading")
		s.do("n", "no").sees("Not saved to @main/authorities")
		if s.koha.koha.Writes(12) > 0 {
			t.Error("saved against the answer")
		}
		s.save().sees("Koha rewrites its heading").do("s", "yes").sees("Saved 1 record to @main/authorities")
		if got := s.koha.koha.Texts(kohatest.Authorities, 12, "378"); fmt.Sprint(got) != "[Romancière.]" {
			t.Errorf("Koha holds %q", got)
		}
		s.koha.holds(12, winter)
	})
}

func TestAConflictIsShownSideBySide(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(_ *testing.T, s *sitting) {
		conflict := func() *sitting {
			s.save().sees("changed the same summary", "Yours", "Storms.", "Now in the catalogue", byOther)
			s.koha.holds(12, byOther)
			return s
		}
		s.onLighthouse().edit()
		s.koha.koha.SetTexts(kohatest.Biblios, 12, "520", byOther)
		conflict().do(enter, "later").sees("Not saved: @main/12", "!Yours")
		conflict().do(down+down+enter, "theirs").sees("Their version is kept", "!●")
		s.do(ctrl('z'), "undo").sees("Storms.")

		s.koha.koha.SetTexts(kohatest.Biblios, 12, "520", byOther+" More.")
		s.save().sees("Now in the catalogue", "More.")
		s.do(down+enter, "mine").sees("Saved 1 record")
		s.koha.holds(12, edited)
	})
}

func TestAnAcceptedSummaryIsAskedAboutIfAColleagueHasAddedOne(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(_ *testing.T, s *sitting) {
		s.koha.write("list.csv", "ISBN,Summary\n9781861972712,Birds and mud.\n")
		s.begin("import", "@main", "--from", "list.csv", "--review")
		s.sees("Salt marshes", "Birds and mud.").do(enter, "yes").sees("Done")
		s.koha.koha.SetTexts(kohatest.Biblios, 41, "520", byOther)
		s.do(escape, "").sees("!End of the review").save().sees("also added a summary", byOther)
		s.do(down+down+enter, "theirs").sees("Their version is kept").save().sees("Nothing to save")
		s.koha.holds(41, byOther)
		s.do(ctrl('z'), "undo").sees("Und").save().sees("Saved 1 record")
		s.koha.holds(41, byOther, "Birds and mud.")
	})
}

func TestQuittingNamesARecordThatIsNotConfirmed(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(_ *testing.T, s *sitting) {
		s.onLighthouse().edit()
		s.koha.cutsAfterTheWrite()
		s.save().sees("could not be read back").do(ctrl('z'), "undo").sees("Und")
		s.do(ctrl('q'), "quit").sees("changes").do("d", "discard")
		s.exits(1).sees("@main/12: a save was not confirmed", "epitome revert")
	})
}

func TestWhatKohaDidNotTakeStaysUnsavedWithItsReason(t *testing.T) {
	t.Parallel()
	for reason, site := range map[string]kohatest.Site{
		"edit_locked_records": {Locked: []int{12}},
		"overlay rules":       {Overlay: map[string]kohatest.Overlay{"520": kohatest.Protect}},
		"edit_catalogue":      {Lacks: []string{"edit_catalogue"}},
		"version 22.11":       {Version: 22_05_00},
		"maintenance":         {Maintenance: true},
	} {
		t.Run(reason, func(t *testing.T) {
			onScreenAndPlain(t, kohatest.Site{}, func(_ *testing.T, s *sitting) {
				s.onLighthouse().edit()
				s.koha.koha.Configure(site)
				s.save().sees("Not saved: @main/12", reason, "!Saved")
				s.koha.holds(12, winter)
				s.koha.koha.Configure(kohatest.Site{})
				s.losesTheLine().sees("Storms.", reason)
				s.save().sees("Saved 1 record", "!"+reason)
				s.koha.holds(12, edited)
			})
		})
	}
}

func TestASaveOfSeveralRecordsSaysWhichWasLeft(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{Locked: []int{12}}, func(_ *testing.T, s *sitting) {
		s.onLighthouse().edit()
		s.do(ctrl('f')+"41"+enter, "go 41").sees("@main/41")
		s.do("Birds and mud.", "text Birds and mud.").save().sees("Not saved: @main/12", "Saved: 1 record")
		s.koha.holds(41, "Birds and mud.")
		s.do(ctrl('q'), "quit").sees("changes")
	})
}

func TestAChangeToAllRecordsSaysHowFewOfKohasItMet(t *testing.T) {
	t.Parallel()
	s := (&sitting{koha: newKohaDesk(t, kohatest.Site{}), plain: true}).onLighthouse()
	s.do("", "replace sea => ocean").sees("only what has been fetched from @main: 1 record")
}

func TestAnImportIntoKohaIsReviewedOnAllTheRecordsItSeeks(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(t *testing.T, s *sitting) {
		s.koha.write("list.csv", "ISBN,Summary\n9781861972712,Birds and mud.\n9782070368228,Not ours.\n")
		s.begin("import", "@main", "--from", "list.csv", "--review", "--report", "report.csv")
		s.sees("Salt marshes", "Birds and mud.").do(enter, "yes").sees("Done")
		s.do(escape, "").sees("!End of the review").save().sees("Saved 1 record").quit()
		s.koha.holds(41, "Birds and mud.")
		if report := s.read("report.csv"); !strings.Contains(report, ",41,") {
			t.Errorf("the report is:\n%s", report)
		}
	})
}

func TestASearchThatKohaCutShortOrFailedSaysSo(t *testing.T) {
	t.Parallel()
	s := &sitting{koha: newKohaDesk(t, kohatest.Site{})}
	for id := 100; id < 350; id++ {
		s.koha.koha.Put(kohatest.Biblios, id, kohatest.Book("Volume", ""))
	}
	s.begin("@main").sees("200 of the first 200")
	s.koha.koha.Configure(kohatest.Site{Lacks: []string{"catalogue"}})
	s.press("tides").sees("the search failed", "lacks the permission catalogue")
}

// cutsAfterTheWrite lets the next write arrive, and nothing else until mend is called.
func (d kohaDesk) cutsAfterTheWrite() (mend func()) {
	var written atomic.Bool
	d.koha.OnRequest(func(r kohatest.Request) kohatest.Fault {
		switch {
		case written.Load():
			return kohatest.Unavailable
		case r.Method == http.MethodPut:
			written.Store(true)
			return kohatest.CutAfter
		}
		return kohatest.NoFault
	})
	return func() { d.koha.OnRequest(nil) }
}

func TestAWriteWithNoAnswerIsNeitherCalledSavedNorDoubled(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(t *testing.T, s *sitting) {
		s.begin("@main/41").sees("Salt marshes")
		mend := s.koha.cutsAfterTheWrite()
		s.do("Birds and mud.", "text Birds and mud.").save().sees("Not saved", "could not be read back")
		mend()
		s.save().sees("Saved 1 record")
		s.koha.holds(41, "Birds and mud.")
		if s.koha.koha.Writes(41) != 1 {
			t.Errorf("written %d times", s.koha.koha.Writes(41))
		}

		mend = s.koha.cutsAfterTheWrite()
		s.edit().save().sees("could not be read back")
		mend()
		s.do(ctrl('z'), "undo").sees("Und").save().sees("Saved 1 record")
		s.koha.holds(41, "Birds and mud.")

		mend = s.koha.cutsAfterTheWrite()
		s.edit().save().sees("could not be read back")
		mend()
		s.losesTheLine().sees("nothing to add")
		s.koha.holds(41, "Birds and mud."+storms)
	})
}

func TestTypingNeverWaitsForKoha(t *testing.T) {
	t.Parallel()
	s := (&sitting{koha: newKohaDesk(t, kohatest.Site{})}).onLighthouse().edit()
	arrived, answer := make(chan struct{}), make(chan struct{})
	letGo := sync.OnceFunc(func() { close(answer) })
	defer letGo()
	hasArrived := sync.OnceFunc(func() { close(arrived) })
	s.koha.koha.OnRequest(func(kohatest.Request) kohatest.Fault {
		hasArrived()
		<-answer
		return kohatest.NoFault
	})
	s.save()
	<-arrived
	s.press(ctrl('f'), "tides").sees("asking the catalogue").press(escape).sees("Public display")
	s.press(" Gulls.").sees("Storms. Gulls.")
	letGo()
	s.sees("Saved 1 record", "Storms. Gulls.", "●")
	s.koha.holds(12, edited)
	s.save().sees("!●")
	s.koha.holds(12, edited+" Gulls.")
}

func TestABrokenConnectionIsNotAHangUp(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{}, func(_ *testing.T, s *sitting) {
		s.onLighthouse().edit()
		var cuts atomic.Int32
		s.koha.onWrite(func() kohatest.Fault {
			// The system sends this to whoever writes to a connection that was reset.
			_ = s.cmd.Process.Signal(syscall.SIGPIPE)
			if cuts.Add(1) == 1 {
				return kohatest.CutBefore
			}
			return kohatest.NoFault
		})
		s.save().sees("Saved 1 record")
		s.koha.holds(12, edited)
		s.quit()
	})
}

func TestAClosedOutputStillEndsWithItsStatus(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{})
	for _, args := range [][]string{{"show", "@main"}, {"--plain", "@main/12"}} {
		unread, output, err := os.Pipe()
		must(t, err)
		input, silent, err := os.Pipe()
		must(t, err)
		must(t, unread.Close())
		cmd := d.command(binary, args...)
		cmd.Stdin, cmd.Stdout = input, output
		cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // or the dialogue would take the tester's terminal
		_ = cmd.Run()
		if status := cmd.ProcessState.ExitCode(); status != statusClosedPipe {
			t.Errorf("%v ended with %d", args, status)
		}
		for _, end := range []*os.File{output, input, silent} {
			must(t, end.Close())
		}
	}
}

func TestTheSecretIsInNoFileOrOutput(t *testing.T) {
	onScreenAndPlain(t, kohatest.Site{Locked: []int{40}}, func(t *testing.T, s *sitting) {
		d := s.koha
		if s.plain {
			key := fmt.Sprintf("client_id = %q", kohatest.ClientID)
			d.settings(strings.Replace(d.koha.Settings("main"), `user = "ann"`, key, 1))
		}
		d.write("editor", "#!/bin/sh\nenv > seen-by-the-editor\n")
		must(t, os.Chmod(d.dir+"/editor", 0o755))
		d.env = append(d.env, "EDITOR=./editor")
		s.onLighthouse().edit().save().sees("Saved")
		if !s.plain {
			s.press(f4).until("the text editor", func() bool {
				seen, _ := os.ReadFile(d.dir + "/seen-by-the-editor")
				return strings.Contains(string(seen), "PATH=")
			})
		}
		s.do(ctrl('f')+"40"+enter, "go 40").sees("@main/40")
		s.edit().save().sees("Not saved")
		must(t, s.cmd.Process.Signal(syscall.SIGHUP))
		output := s.exits(128 + int(syscall.SIGHUP)).raw()
		if len(d.drafts()) != 1 || len(d.journals()) != 1 {
			t.Fatalf("left %v and %v", d.drafts(), d.journals())
		}
		d.write("list.csv", "ISBN,Summary\n9781861972712,Birds and mud.\n")
		for _, site := range []kohatest.Site{{}, {BasicOff: true, OAuthOff: true}, {Lacks: []string{"catalogue"}}} {
			d.koha.Configure(site)
			for _, line := range []string{
				"show @main --format json", "check @main", "report @main --format html", "fix @main --in-place --yes",
				"import @main --from list.csv --in-place --yes --report report.csv", "revert --yes " + d.journals()[0],
			} {
				out, _ := d.command(binary, strings.Fields(line)...).CombinedOutput()
				output += string(out)
			}
		}
		d.leaks(output)
	})
}
