//go:build unix

package main

import (
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"epitome/formats/testdata/kohatest"
)

// A kohaDesk has a stand-in for Koha as @main, with its secret in the environment.
type kohaDesk struct {
	*desk
	koha *kohatest.Server
}

// newKohaDesk has three books, whose ids are not their places. Two have a double space to fix.
func newKohaDesk(t *testing.T, site kohatest.Site) kohaDesk {
	koha := kohatest.Start(site)
	t.Cleanup(koha.Close)
	koha.Put(kohatest.Biblios, 12, kohatest.Book("The lighthouse", "0-306-40615-2", "A keeper's  last winter."))
	koha.Put(kohatest.Biblios, 40, kohatest.Book("Tides", "9791090636071", "Why the sea  comes and goes."))
	koha.Put(kohatest.Biblios, 41, kohatest.Book("Salt marshes", "9781861972712"))
	d := kohaDesk{desk: newDesk(t), koha: koha}
	d.env = append(d.env, secretVariable+"="+kohatest.Secret)
	return d.settings(koha.Settings("main"))
}

func (d kohaDesk) settings(text string) kohaDesk {
	d.write(d.home()+"/config/epitome/config.toml", text)
	return d
}

func (d kohaDesk) withoutSecret() kohaDesk {
	d.env = append(d.env, secretVariable+"=")
	return d
}

func (d kohaDesk) holds(id int, want ...string) {
	d.t.Helper()
	if got := d.koha.Texts(kohatest.Biblios, id, "520"); !slices.Equal(got, want) {
		d.t.Errorf("record %d holds %q, want %q", id, got, want)
	}
}

func (d kohaDesk) journals() []string {
	found, _ := filepath.Glob(d.home() + "/state/epitome/journals/*")
	return found
}

// onWrite has a fault strike every write.
func (d kohaDesk) onWrite(fault func() kohatest.Fault) {
	d.koha.OnRequest(func(r kohatest.Request) kohatest.Fault {
		if r.Method != http.MethodPut {
			return kohatest.NoFault
		}
		return fault()
	})
}

func TestCommandsPageThroughACatalogue(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{Corrupt: []int{300}})
	for id := 100; id < 350; id++ {
		d.koha.Put(kohatest.Biblios, id, kohatest.Book(fmt.Sprint("Volume ", id), "", "A sound summary."))
	}
	d.prints("show @main", 1, "@main:40 ocm9791090636071  Tides", "@main:349", "@main/300: Koha answered 500")
	d.koha.Delete(kohatest.Biblios, 300)
	d.prints("check @main --format json --level hint", 0, `"file":"@main","record":12,`, `"record":40,`)
	d.prints("report @main --format json", 0, `"records":252`, `"with_abstract":251`)
	d.prints("show @main/40 @main/39", 2, "Why the sea", "@main/39: there is no such record", "!keeper")
	d.prints("show @mian", 2, "neither a file nor a catalogue; the catalogues are @main")
	d.prints("fix @main --changed-only -o changed.xml", 0, "2 fixes in 2 records")
	d.prints("show changed.xml", 0, "keeper's last", "!Volume")
	d.prints("fix changed.xml -o @main", 2, "to change a catalogue, use --in-place")
	if d.koha.Writes(12) > 0 || d.journals() != nil {
		t.Error("reading wrote something")
	}
}

func TestACatalogueCutOffHalfWayIsAnErrorThatSaysSo(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{})
	for id := 100; id < 350; id++ {
		d.koha.Put(kohatest.Biblios, id, kohatest.Book("Volume", "", "Two  spaces."))
	}
	start := 0
	d.koha.OnRequest(func(r kohatest.Request) kohatest.Fault {
		if r.Number >= start+3 {
			return kohatest.Unavailable
		}
		return kohatest.NoFault
	})
	d.prints("fix @main --in-place --yes", 2, "@main: Koha is under maintenance", "!will change")
	d.koha.OnRequest(func(kohatest.Request) kohatest.Fault { return kohatest.CutBefore })
	d.prints("check @main/12", 2, "@main/12: the connection to 127.0.0.1")
}

func TestABatchAsksBeforeItChangesACatalogue(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{})
	d.prints("fix @main --dry-run", 0, "@main:12", "2 fixes in 2 records; nothing was written")
	d.prints("fix @main --in-place", 2, "will change 2 records in @main", "add --yes")
	d.open("fix", "@main", "--in-place").sees("Go on? [y/N]").press(enter).exits(1).sees("nothing was changed")
	d.open("fix", "@main", "--in-place").sees("Go on?").press(ctrl('c')).exits(130)
	d.holds(12, "A keeper's  last winter.")

	s := d.open("fix", "@main", "--in-place").sees("will change 2 records", "Go on?")
	d.koha.SetTexts(kohatest.Biblios, 12, "500", "A colleague's note.")
	d.koha.SetTexts(kohatest.Biblios, 40, "520", "A colleague's summary.")
	s.press("y", enter).exits(1).sees("@main/40: not saved: someone else", "1 fix in 1 record", "epitome revert")
	d.holds(12, "A keeper's last winter.")
	d.holds(40, "A colleague's summary.")
	if len(d.koha.Texts(kohatest.Biblios, 12, "500")) != 1 {
		t.Error("the colleague's note is lost")
	}
	d.prints("fix @main --in-place", 0, "nothing to change", "!revert")
}

func TestABatchCallsSavedOnlyWhatItReadBack(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{Locked: []int{12}})
	d.prints("strip @main --in-place --yes", 1, "@main/12: not saved: the record is locked", "removed in 1 record")
	d.koha.Configure(kohatest.Site{Overlay: map[string]kohatest.Overlay{"520": kohatest.Protect}})
	d.prints("strip @main --in-place --yes", 1, "overlay rules", "not saved: 1 record of 1", "!removed")
	d.koha.Configure(kohatest.Site{Lacks: []string{"edit_catalogue"}})
	d.prints("--lang fr strip @main/12 --in-place --yes", 2, "la permission edit_catalogue")
	d.holds(12, "A keeper's  last winter.")
	if len(d.journals()) != 1 {
		t.Errorf("runs that saved nothing left journals: %v", d.journals())
	}
}

func TestAnImportGoesIntoACatalogueAndComesOutOfOne(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{Locked: []int{40}})
	d.write("list.csv", "ISBN,Summary\n9781861972712,Birds and mud.\n9791090636071,The moon at work.\n")
	const both = "import @main --from list.csv --existing replace "
	d.prints(both+"--dry-run", 0, "@main:41", "Birds and mud.")
	d.holds(41)
	before := len(d.koha.Requests())
	d.prints(both+"--in-place --yes --report report.csv", 1, "will change 2 records", "imported in 1 record")
	d.holds(41, "Birds and mud.")
	if report := d.read("report.csv"); !strings.Contains(report, "locked") || !strings.Contains(report, ",41,") {
		t.Errorf("the report is:\n%s", report)
	}
	if made := len(d.koha.Requests()) - before; made != 3+2+3 {
		t.Errorf("one page, a refusal and a save took %d requests", made)
	}
	d.prints("import @main --from list.csv --in-place", 0, "nothing to change")

	d.write("f.txt", "020 ##$a9781861972712\n245 00$aSalt marshes\n")
	d.prints("import f.txt --from @main -o -", 0, "Birds and mud.")
	d.settings(d.koha.Settings("main") + "label = \"Town library\"\n")
	d.prints("import f.txt --from @main --dry-run", 0, "Birds and mud.$cTown library.")
	d.prints("import f.txt --from @main --dry-run --report -", 0, "\n@main,41,")
}

func TestACommandDecidesAgainOnWhatChangedWhileItAsked(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{})
	d.write("list.csv", "ISBN,Summary\n9781861972712,Birds and mud.\n")
	meanwhile := func(line string, id int, texts ...string) *screen {
		s := d.open(strings.Fields(line)...).sees("Go on?")
		d.koha.SetTexts(kohatest.Biblios, id, "520", texts...)
		return s.press("y", enter)
	}
	const importing = "import @main --from list.csv --in-place --report report.csv --existing "
	meanwhile(importing+"keep", 41, "Theirs.").exits(0).sees("@main/41: not changed", "1 kept", "!revert")
	d.holds(41, "Theirs.")
	if report := d.read("report.csv"); !strings.Contains(report, ",kept,") || strings.Contains(report, "not accepted") {
		t.Errorf("the report is:\n%s", report)
	}
	meanwhile(importing+"add", 41, "Theirs.", "And more.").exits(0).sees("1 added")
	d.holds(41, "Theirs.", "And more.", "Birds and mud.")

	d.koha.SetTexts(kohatest.Biblios, 41, "520")
	meanwhile(importing+"replace", 41, "Theirs.").exits(1).sees("@main/41: not saved: someone else")
	d.holds(41, "Theirs.")
	meanwhile("strip @main/41 --in-place", 41, "Theirs.", "Unseen.").exits(1).sees("not saved: someone else")
	d.holds(41, "Theirs.", "Unseen.")
}

func TestASaveThatCostsARecordAFieldStopsThere(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{Drops: []string{"650"}})
	d.prints("fix @main --in-place --yes", 2,
		"@main/12: the record came back from Koha without its 650", "find the cause", "!same command again", "!@main/40")
	journal := d.journals()[0]
	d.prints("revert --yes "+journal, 2, "without its 650")
	d.koha.Configure(kohatest.Site{})
	d.prints("revert --dry-run "+journal, 0, "+ 650 ##$aSisters")
	d.prints("revert --yes "+journal, 0, "1 record reverted")
	d.holds(12, "A keeper's  last winter.")
	if len(d.koha.Texts(kohatest.Biblios, 12, "650")) != 1 || d.koha.Writes(40) > 0 {
		t.Errorf("Koha holds %v", d.koha.Record(kohatest.Biblios, 12))
	}
}

func TestACommandWarnsOnceBeforeItSavesAuthorities(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{UNIMARC: true})
	for id := 1; id <= 2; id++ {
		d.koha.Put(kohatest.Authorities, id, kohatest.Person("Sand, George"))
		d.koha.SetTexts(kohatest.Authorities, id, "378", "Romancière.")
	}
	s := d.open("strip", "@main/authorities", "--in-place").sees("Go on?")
	if strings.Count(s.words(), "Koha rewrites its heading") != 1 {
		t.Errorf("it says:\n%s", s.text())
	}
	s.press(enter).exits(1)
}

func TestAnInterruptedBatchSaysWhatItSaved(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{})
	for id := 100; id < 350; id++ {
		d.koha.Put(kohatest.Biblios, id, kohatest.Book("Volume", "", "Two  spaces."))
	}
	s := d.open("fix", "@main", "--in-place").sees("Go on?")
	d.onWrite(func() kohatest.Fault {
		_ = s.cmd.Process.Signal(os.Interrupt) // it may have ended
		return kohatest.NoFault
	})
	s.press("y", enter).exits(130).sees("the save stopped early", "epitome revert", "!no file was changed")
	saved := 0
	for id := range 350 {
		saved += d.koha.Writes(id)
	}
	s.sees(fmt.Sprintf("in %d record", saved))
}

func TestRevertTakesARunBack(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{})
	d.prints("strip @main --in-place --yes", 0, "in 2 records")
	journal := d.journals()[0]
	d.koha.SetTexts(kohatest.Biblios, 40, "520", "A colleague's summary.")
	d.prints("revert --dry-run "+journal, 1, "+ 520 ##$aA keeper's", "1 record to revert")
	d.prints("revert "+journal, 2, "add --yes")
	d.holds(12)
	d.prints("revert --yes "+journal, 1, "@main/40  Tides\n  Left alone", "1 record reverted; 1 left alone")
	d.holds(12, "A keeper's  last winter.")
	d.holds(40, "A colleague's summary.")
	d.prints("revert --yes "+journal, 1, "nothing to revert")

	ofTheRevert := slices.DeleteFunc(d.journals(), func(path string) bool { return path == journal })
	d.prints("revert --yes "+ofTheRevert[0], 0, "1 record reverted")
	d.holds(12)
	d.write("notes.txt", "520 ##$aText.").prints("revert notes.txt", 2, "notes.txt: this is not a journal")
	d.settings("").prints("revert "+journal, 2, "no library system of that name")
}

func TestTheSecretComesFromACommandTheEnvironmentOrTheKeyboard(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{}).withoutSecret()
	d.prints("show @main", 2, "set secret_command in the settings, or EPITOME_SECRET")
	s := d.open("show", "@main/12", "@main/40").sees("Password of ann at @main:")
	s.press("x", backspace, kohatest.Secret, enter).exits(0).sees("keeper", "Why the sea")
	if strings.Contains(s.raw(), "s3cr3t") {
		t.Errorf("the password was echoed:\n%s", s.text())
	}
	d.open("show", "@main").sees("Password").press(ctrl('c')).exits(130)

	d.write("vault", kohatest.Secret+"\r\nlogin: ann\n")
	d.settings(d.koha.Settings("main")+`secret_command = "cat vault"`).prints("show @main/12", 0, "keeper")
	d.settings(d.koha.Settings("main")+`secret_command = "cat vault; exit 3"`).
		prints("show @main/12", 2, "secret_command failed (exit status 3)", "!s3cr3t")
}

// leaks fails if a secret stands in a text, or in any file of the desk or its home.
func (d kohaDesk) leaks(text string) {
	d.t.Helper()
	for _, root := range []string{d.dir, d.home()} {
		must(d.t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Type().IsRegular() {
				text += "\n" + path + "\n" + read(d.t, path)
			}
			return err
		}))
	}
	secrets := append(d.koha.Tokens(), "s3cr3t")
	for _, request := range d.koha.Requests() {
		if _, credentials, found := strings.Cut(request.Header.Get("Authorization"), " "); found {
			secrets = append(secrets, credentials)
		}
	}
	for _, secret := range secrets {
		if strings.Contains(text, secret) {
			d.t.Fatalf("%s stands in:\n%s", secret, text)
		}
	}
}
