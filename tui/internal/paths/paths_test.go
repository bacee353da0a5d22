package paths

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	onUnix    = system{home: "/home/ann"}
	onWindows = system{isWindows: true, home: `C:\Users\Ann`}
)

func TestAPathIsReadAsTerminalsGiveIt(t *testing.T) {
	for s, cases := range map[system]map[string]string{
		onUnix: {
			`my file.mrc`:                    "my file.mrc",
			`"/a/my file.mrc" `:              "/a/my file.mrc",
			`'/a/l'\''été 2.mrc' `:           "/a/l'été 2.mrc",
			`/a/my\ file\ \(2\).mrc `:        "/a/my file (2).mrc",
			`l'été.mrc`:                      "l'été.mrc",
			`'tis.mrc`:                       "'tis.mrc",
			`a\b.mrc`:                        `a\b.mrc`,
			"file:///a/%C3%A9t%C3%A9%20#1\n": "/a/été #1",
			"file://localhost/a/100%":        "/a/100%",
			"file://elsewhere/a":             "file://elsewhere/a",
			"~":                              "/home/ann/",
			`"~/my file"`:                    "/home/ann/my file",
			"~old.mrc":                       "~old.mrc",
		},
		onWindows: {
			`"C:\My files\(2)\a.mrc"`:   `C:\My files\(2)\a.mrc`,
			`\\server\$share\ a.mrc`:    `\\server\$share\ a.mrc`,
			"file:///C:/My%20files/a":   `C:\My files\a`,
			"file://C:/a":               `C:\a`,
			"file://server/share/a.mrc": `\\server\share\a.mrc`,
			`~\a.mrc`:                   `C:\Users\Ann\a.mrc`,
			"d:":                        `d:\`,
		},
	} {
		for line, want := range cases {
			if got := s.parse(line); got != want {
				t.Errorf("%q is read as %q, want %q", line, got, want)
			}
		}
	}
}

// What Tab writes must lead back to the same file, however odd its name.
func FuzzLine(f *testing.F) {
	for _, path := range []string{`/home/ann/a b`, `/home/anna`, `a\ b`, `"a"`, `'a'`, " a ", "\x1b\xff", "~", "~/a"} {
		f.Add(path)
	}
	f.Fuzz(func(t *testing.T, path string) {
		if strings.HasPrefix(strings.ToLower(path), "file://") {
			return // no name holds two slashes
		}
		want := path
		if path == onUnix.home {
			want += "/"
		}
		if got := onUnix.parse(onUnix.line(path)); got != want && got != "./"+want {
			t.Errorf("%q is written %q and read as %q", path, onUnix.line(path), got)
		}
	})
}

func TestCompletionGoesAsFarAsTheNamesAgree(t *testing.T) {
	var entries []Entry
	for _, name := range []string{".git/", "Thèses/", "export-1.mrc", "export-2.mrc", "né", "nè", "Ab1", "aB2"} {
		entries = append(entries, Entry{Name: name})
	}
	for path, want := range map[string]string{
		"d/e": "d/export-", "export-2": "export-2.mrc", "these": "Thèses/", "n": "n", "ab": "ab", "x": "x",
		"": "", ".": ".git/",
	} {
		if got, _ := Complete(path, entries); got != want {
			t.Errorf("%q becomes %q, want %q", path, got, want)
		}
	}
}

func TestAFolderListsItsFoldersFirst(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"Zola.mrc", "été.mrc", "a.mrc", "sub/x"} {
		path := filepath.Join(folder, name)
		_ = os.MkdirAll(filepath.Dir(path), 0o700) // the write reports it
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	entries, err := List(folder)
	var names []string
	for _, e := range entries {
		names = append(names, e.Name)
	}
	if err != nil || !slices.Equal(names, []string{"sub" + Separator, "a.mrc", "été.mrc", "Zola.mrc"}) {
		t.Errorf("%q, %v", names, err)
	}
}
