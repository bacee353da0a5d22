package recent

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestVersion1IsReadAndWritten(t *testing.T) {
	stored, err := os.ReadFile("../../../testdata/recent/version-1.txt")
	must(t, err)
	want := []string{"/home/ann/thèses 2026.mrc", `C:\Users\Ann\export.xml`, "/srv/caf\xe9\n.mrk"}
	if got, _ := parse(string(stored)); !slices.Equal(got, want) {
		t.Errorf("read %q", got)
	}
	folder := t.TempDir()
	must(t, Add(folder, want))
	if load(folder) != string(stored) {
		t.Errorf("wrote %q", load(folder))
	}
}

func TestTheListIsShortPrivateAndLatestFirst(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "state")
	for n := range 2 * most {
		must(t, Add(folder, []string{fmt.Sprint(n)}))
	}
	must(t, Add(folder, []string{"38"}))
	if got := Read(folder); len(got) != most || !slices.Equal(got[:3], []string{"38", "39", "37"}) {
		t.Errorf("the list is %q", got)
	}
	info, err := os.Stat(filepath.Join(folder, fileName))
	must(t, err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("its mode is %v", info.Mode())
	}
}

func TestTheListOfALaterReleaseIsLeftAlone(t *testing.T) {
	folder, later := t.TempDir(), fmt.Sprintf(heading, version+1)+`"/a"`
	must(t, replace(folder, later))
	must(t, Add(folder, []string{"/b"}))
	if load(folder) != later || Read(folder) != nil {
		t.Errorf("it is now %q", load(folder))
	}
}

func FuzzParse(f *testing.F) {
	f.Add(fmt.Sprintf(heading, version) + "\"/a\"\n\"/cut")
	f.Fuzz(func(t *testing.T, text string) {
		if paths, _ := parse(text); len(paths) > most || slices.Contains(paths, "") {
			t.Errorf("%q", paths)
		}
	})
}
