package tui

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/tui/internal/session"
)

const openKeys = palette + "open" + enter

// An office is a working folder with some files, and the state that editors share.
type office struct {
	*testing.T
	options Options
}

func newOffice(t *testing.T, names ...string) office {
	t.Chdir(t.TempDir())
	for _, name := range names {
		check(t, os.MkdirAll(filepath.Dir(name), 0o700))
		check(t, os.WriteFile(name, []byte("330 ##$aDe "+filepath.Base(name)[:1]+"\n"), 0o600))
	}
	return office{T: t, options: Options{Open: formats.OpenOptions{DraftFolder: t.TempDir(), NoBackup: true}}}
}

func (o office) edit(name string) *editor {
	f, err := formats.Open(name, o.options.Open)
	check(o, err)
	s, err := session.New([]*formats.File{f}, o.options.forSession())
	check(o, err)
	o.Cleanup(func() { _ = s.Opener.Session().Close(io.Discard) })
	return newEditor(s, o.options, capable)
}

func (o office) has(name, want string) {
	o.Helper()
	if got, _ := os.ReadFile(name); string(got) != want+"\n" {
		o.Errorf("%s holds %q, want %q", name, got, want)
	}
}

func (o office) isLocked(name string) bool {
	f, err := formats.Open(name, o.options.Open)
	check(o, err)
	defer func() { check(o, f.Close()) }()
	return !f.Holder().IsZero()
}

func TestAFileIsReachedThroughFoldersAndTheLastOneIsFreed(t *testing.T) {
	o := newOffice(t, "a.txt", "Thèses 2026/b.txt", "Thèses 2026/ab.txt")
	e := o.edit("a.txt")
	e.input(selectAll + copyKey + openKeys)
	e.shows(t, "Thèses 2026", "a.txt", "the folder above")
	e.input("these" + enter + "b.txt" + enter + " " + pasteKey + "\x13")
	o.has("Thèses 2026/b.txt", "330 ##$aDe b De a")
	if o.isLocked("a.txt") || !o.isLocked("Thèses 2026/b.txt") {
		t.Error("the lock has not moved")
	}
	e.input(openKeys)
	e.shows(t, "recent")
	e.input(enter + undo)
	e.holds(t, "330 ##$aDe a")
}

func TestUnsavedWorkIsAskedAboutBeforeAnotherFileOpens(t *testing.T) {
	for answer, want := range map[string][2]string{
		"s": {"De a!", "De b"}, "d": {"De a", "De b"}, escape: {"De a", "De a!"},
	} {
		o := newOffice(t, "a.txt", "b.txt")
		e := o.edit("a.txt")
		e.input("!" + openKeys + "b.txt" + enter)
		e.shows(t, "before you open another file")
		e.input(answer)
		o.has("a.txt", "330 ##$a"+want[0])
		e.holds(t, "330 ##$a"+want[1])
		if drafts := formats.FilesWithDrafts(o.options.Open.DraftFolder); len(drafts) > 0 || e.quit {
			t.Errorf("after %q: drafts of %q, quit: %v", answer, drafts, e.quit)
		}
	}
}

func TestAFileThatCannotBeOpenedCostsNothing(t *testing.T) {
	o := newOffice(t, "a.txt")
	check(t, os.WriteFile("photo.jpg", []byte("\xff\xd8\xff\xe0\x00\x10JFIF"), 0o600))
	check(t, os.WriteFile("empty.mrc", nil, 0o600))
	e := o.edit("a.txt")
	e.input("!")
	for name, answer := range map[string]string{"photo.jpg": "d", "empty.mrc": "d", "gone.mrc": ""} {
		e.input(openKeys + name + enter + answer)
		e.shows(t, "Open a file", "Not opened", name+":")
		e.input(escape)
	}
	e.input(openKeys + "a.txt" + enter)
	e.shows(t, "a.txt is already open")
	e.input(quit)
	e.shows(t, "before you quit")
	e.input("s")
	o.has("a.txt", "330 ##$aDe a!")
	if locks, _ := filepath.Glob(".*lock"); !e.quit || len(locks) != 1 {
		t.Errorf("quit: %v, locks: %q", e.quit, locks)
	}
}

func TestAFileWithADraftComesFirstAndItsDraftIsOffered(t *testing.T) {
	o := newOffice(t, "a.txt", "far/away.txt", "far/b.txt")
	for _, visit := range [][2]string{{"far/away.txt", " perdu"}, {"far/b.txt", ""}} {
		e := o.edit(visit[0])
		e.input(visit[1])
		check(t, e.Close(io.Discard))
	}
	e := o.edit("a.txt")
	e.input(openKeys)
	e.shows(t, "› away.txt", "draft waiting b.txt")
	e.input(enter + enter)
	e.holds(t, "330 ##$aDe a perdu")
}

func TestAnOutputIsNotInheritedByTheNextFile(t *testing.T) {
	o := newOffice(t, "a.txt", "b.txt")
	o.options.Open.Output = "out.txt"
	e := o.edit("a.txt")
	e.input("!" + openKeys + "b.txt" + enter + "s")
	e.input("?\x13")
	o.has("out.txt", "330 ##$aDe a!")
	o.has("b.txt", "330 ##$aDe b?")
}

func TestEveryPromptForAPathCompletesItAndTakesItQuoted(t *testing.T) {
	o := newOffice(t, "a.txt", "my files/b-1.txt", "my files/b-2.txt")
	var requested string
	o.options.OpenImport = func(_ context.Context, request, _ string) (Import, error) {
		requested = request
		return Import{}, io.EOF
	}
	e := o.edit("a.txt")
	e.input(palette + "import" + enter + `"my files/b.csv" --existing add` + enter)
	if requested != "my files/b.csv --existing add" {
		t.Errorf("the request is %q", requested)
	}
	for _, action := range []string{"open", "import", "save-as"} {
		e.input(palette + action + enter + "my" + tab + tab)
		e.shows(t, filepath.FromSlash("› my files/b-"), "b-1.txt", "b-2.txt")
		e.input(escape)
	}
	e.input("!" + palette + "save-as" + enter + `""` + enter)
	o.has("a.txt", "330 ##$aDe a")
	e.input(pasted(`'my files/c.txt' `) + enter)
	o.has("my files/c.txt", "330 ##$aDe a!")
	path, err := filepath.Abs("my files/b-2.txt")
	check(t, err)
	address := "file:///" + strings.TrimPrefix(strings.ReplaceAll(filepath.ToSlash(path), " ", "%20"), "/")
	e.input(openKeys + pasted(address) + enter)
	e.holds(t, "330 ##$aDe b")
}

func TestANameIsNeverSentAsAControl(t *testing.T) {
	const name = "x\x1b]0;title\a\n\xff.txt"
	o := newOffice(t, "a.txt")
	if os.Mkdir(name, 0o700) != nil {
		t.Skip("this system allows no such name")
	}
	check(t, os.WriteFile(filepath.Join(name, name), []byte("330 ##$aLoin"), 0o600))
	e := o.edit("a.txt")
	for _, keys := range []string{palette + "import" + enter + tab, escape, openKeys, "x" + tab, "x" + tab, enter} {
		e.input(keys)
		if view := e.View(); strings.Contains(view, "\x1b]0") || strings.Count(view, "\n") != e.height-1 {
			t.Fatalf("after %q: %q", keys, view)
		}
	}
	e.holds(t, "330 ##$aLoin")
}

func TestTheDialogueOpensAFileToo(t *testing.T) {
	o := newOffice(t, "a.txt", "my files/b.txt")
	p := sitInDialogue(o.edit("a.txt").Session).(*inDialogue)
	defer p.hangUp()
	for _, turn := range [][2]string{
		{"append !", "De a !"}, {"open", "my files"}, {"open gone", "Not opened"}, {`open "my files"`, "b.txt"},
		{"open b.txt", "unsaved changes"}, {"save", "De b"}, {"open", "a.txt: recent"},
	} {
		p.say(turn[0])
		if heard := p.read(); !strings.Contains(heard, turn[1]) {
			t.Fatalf("%s: no %q in\n%s", turn[0], turn[1], heard)
		}
	}
	o.has("a.txt", "330 ##$aDe a !")
}
