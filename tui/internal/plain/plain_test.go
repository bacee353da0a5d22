package plain

import (
	"bytes"
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/formats/testdata/srutest"
	"epitome/model"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
)

const records = `001 a1
020 ##$a9780306406157
100 1#$aMarsh, Ann.
245 10$aTides.
520 ##$aTwo sisters. At sea.$cPublisher.
520 ##$aOn land.

001 b2
245 00$aThe lighthouse.
520 ##$aNo  stop
`

const (
	first  = "520 ##$aTwo sisters. At sea.$cPublisher."
	second = "520 ##$aOn land."
)

// A talk is some lines typed in a dialogue on the records above.
type talk struct {
	lines string
	// heard is phrases that must follow the first reading of the record, in order.
	heard []string
	// fields, if not empty, is the summaries of the record at hand at the end.
	fields string
	// files gives a text that each of some files must hold.
	files map[string]string
	// ending counts only if it is not Editing.
	ending session.Ending
}

var talks = []talk{
	{lines: "help", heard: []string{"quit: leave"}},
	{lines: "nonsense", heard: []string{"There is no command nonsense"}},
	{lines: "read", heard: []string{"Record 1 of 2: Tides", "Field 2 of 2", "Public display: Summary: Two sisters."}},
	{lines: "page", heard: []string{"Title: Tides", "By: Marsh"}},
	{lines: "whole", heard: []string{"001 a1", "245 10 $a Tides."}},
	{lines: "explain", heard: []string{"First indicator", "$u"}},
	{lines: "next\nnext\nprevious\nprevious", heard: []string{"Record 2", "last record", "Record 1", "first record"}},
	{lines: "go b2\ngo 1\ngo 9", heard: []string{"Record 2", "Record 1", "Not found"}},
	{lines: "find i\nfind LIGHTHOUSE", heard: []string{"Found: 2 records", "Found: 1 record", "Record 2 of 2"}},
	{lines: "open\nopen gone.mrc", heard: []string{"Folder", "Type open and", "Not opened"}},
	{lines: "machine", heard: []string{"Found: 0 records"}},
	{lines: "problem", heard: []string{"Record 2 of 2", "Finding 1"}},
	{lines: "field 2\ntext Inland.\nfield 3", heard: []string{"from 1 to 2"}, fields: first + "|520 ##$aInland."},
	{lines: "field 2\nnew\ntext Third.", fields: first + "|" + second + "|520 ##$aThird."},
	{lines: "text", heard: []string{"Give the words"}, fields: first + "|" + second},
	{lines: "field 2\nappend And more.", fields: first + "|520 ##$aOn land. And more."},
	{lines: "field 2\nchange land => ice\nchange x => y", heard: []string{"not contain"},
		fields: first + "|520 ##$aOn ice."},
	{lines: "field 2\nset c Me.\nset c You.", fields: first + "|" + second + "$cYou."},
	{lines: "field 2\nadd u http://a\nadd u http://b\ndelete u", fields: first + "|" + second + "$uhttp://b"},
	{lines: "add k x\ndelete k", heard: []string{"no such subfield", "no such subfield"}},
	{lines: "field 2\nindicator 3", fields: first + "|520 3#$aOn land."},
	{lines: "delete", fields: second},
	{lines: "down", fields: second + "|" + first},
	{lines: "up c", fields: "520 ##$cPublisher.$aTwo sisters. At sea.|" + second},
	{lines: "delete c\nsplit At sea", fields: "520 ##$aTwo sisters.|520 ##$aAt sea.|" + second},
	{lines: "delete c\njoin", fields: "520 ##$aTwo sisters. At sea. On land."},
	{lines: "expansion At sea.", fields: "520 ##$aTwo sisters.$bAt sea.$cPublisher.|" + second},
	{lines: "delete c\nsource At sea.", fields: "520 ##$aTwo sisters.$cAt sea.|" + second},
	{lines: "field 2\ncopy\nnext\npaste", fields: "520 ##$aNo  stop|" + second},
	{lines: "cut At sea.\nnext\npaste", fields: "520 ##$aNo  stop At sea."},
	{lines: "next\npaste 520 3#$aPasted.", fields: "520 ##$aNo  stop|520 3#$aPasted."},
	{lines: "next\nfix 1\nfix\nfix 9", heard: []string{"Give a number"}, fields: "520 ##$aNo stop."},
	{lines: "spelling", heard: []string{"Hunspell"}},
	{lines: "word Marsh\nword", heard: []string{"Hunspell", "Give one word"}},
	{lines: "fixall spacing\nyes\nnext", fields: "520 ##$aNo stop"},
	{lines: "replace land => ice\nno", fields: first + "|" + second},
	{
		lines: "replace sea => home\nperhaps\nno",
		heard: []string{"removed: “sea”, after “Two sisters. At”", "not one of the answers", "Type yes or no"},
	},
	{lines: "add u http://sea.example\nreplace sea => home\nno", heard: []string{"address of a link, in 1 record"}},
	{lines: "down\nchanges", heard: []string{"Record 1, 520, moved."}},
	{lines: "review\nreplace land => ice\nreview\naccept", heard: []string{"no review"},
		fields: first + "|520 ##$aOn ice."},
	{lines: "import\nimport missing.csv", heard: []string{"Name a file", "no such file"}},
	{
		lines: "import list.csv --existing add\n1\naccept",
		heard: []string{"1. Remarks: How", "2. Short title: Tides", "Which column holds the summary?", "Proposal 1"},
	},
	{lines: "import list.csv\n", heard: []string{"Which column"}, fields: first + "|" + second},
	{lines: "take 1\nlookup @union\ntake 1", heard: []string{"Type lookup", "Summary 1, from @union", "From afar."}},
	{lines: "delete\nundo\nundo", heard: []string{"Undone", "Nothing to undo"}, fields: first + "|" + second},
	{lines: "delete\nundo\nredo\nredo", heard: []string{"Redone", "Nothing to redo"}, fields: second},
	{lines: "append More.\nchanges", heard: []string{"Unsaved: 1 record", "Record 1, 520, added:", "More"}},
	{lines: "create Waves\ntext New.", heard: []string{"Record 3 of 3: Waves"}, fields: "520 ##$aNew."},
	{lines: "append x\ngo 2\nstandard unimarc\nstandard x", heard: []string{"UNIMARC", "Type standard marc21"}},
	{lines: "charset", heard: []string{"no character set to choose"}},
	{lines: "preview koha\npreview x", heard: []string{"Public display", "Type preview koha"}},
	{
		lines: "save\nappend More.\nsave",
		heard: []string{"Nothing to save", "Saved f.txt."},
		files: map[string]string{"f.txt": "At sea. More.", "f.txt~": records},
	},
	{lines: "append More.\nsave ~/mine.txt", files: map[string]string{"home/mine.txt": "More.", "f.txt": records}},
	{
		lines: "append More.\nsave other.txt\nno\n\nsave other.txt\nyes",
		heard: []string{"already exists", "a file name", "already exists", "Saved other.txt"},
		files: map[string]string{"other.txt": "More.", "other.txt~": "precious"},
	},
	{
		lines: "extract\nnext\nappend here.\nextract\nf.txt\nchanged.txt",
		heard: []string{"No record has been changed", "its other records would be lost", "Wrote 1 record to changed.txt"},
		files: map[string]string{"changed.txt": "stop here.", "f.txt": records},
	},
	{lines: "delete\nreload\nundo", heard: []string{"Reloaded, with your edits", "Undone"},
		fields: first + "|" + second},
	{lines: "recover", heard: []string{"no draft"}},
	{lines: "delete\nquit\nchanges\nquit\n\nquit\ndiscard", heard: []string{"Unsaved: 1"}, ending: session.Finished},
	{lines: "append More.\nquit\nsave", files: map[string]string{"f.txt": "More."}, ending: session.Finished},
	{lines: "delete\nabort\nread", files: map[string]string{"f.txt": records}, ending: session.Aborted},
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newSession opens the records in a folder of their own, where no Hunspell is found.
func newSession(t *testing.T) (*session.Session, Options) {
	t.Helper()
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("PATH", folder)
	t.Setenv("HOME", folder+"/home")
	t.Setenv("USERPROFILE", folder+"/home")
	must(t, os.Mkdir("home", 0o755))
	must(t, os.WriteFile("f.txt", []byte(records), 0o644))
	must(t, os.WriteFile("other.txt", []byte("precious"), 0o644))
	const sheet = "Short title,Remarks,ISBN\nTides,How the tides shape the coasts of Europe.,9780306406157\n"
	must(t, os.WriteFile("list.csv", []byte(sheet), 0o644))
	server := srutest.New(t, "001 far\n020 ##$a9780306406157\n245 10$aTides.\n520 ##$aFrom afar.\n")
	options := session.Options{
		Open:     formats.OpenOptions{DraftFolder: folder + "/drafts"},
		WordList: folder + "/words",
	}
	reviews := review.Options{
		Catalogues: []*catalogue.SRUClient{catalogue.NewSRU(catalogue.Settings{Name: "union", URL: server.URL})},
		ReadImport: func(ctx context.Context, request review.ImportRequest) (review.Import, error) {
			name := request.Sources[0]
			content, err := os.ReadFile(name)
			if err != nil {
				return review.Import{}, &formats.Error{File: name, Cause: err}
			}
			sources := feed.NewImport(request.Options)
			_, err = sources.Read(ctx, name, bytes.NewReader(content))
			return review.Import{Sources: sources, Name: name, End: func(bool) { sources.Close() }}, err
		},
	}
	f, err := formats.Open("f.txt", options.Open)
	must(t, err)
	s, err := session.New([]*formats.File{f}, options)
	must(t, err)
	t.Cleanup(func() { _ = s.Close(io.Discard) })
	return s, Options{Reviews: reviews}
}

func (c talk) check(t *testing.T, lines string) {
	s, options := newSession(t)
	var out strings.Builder
	_, err := Run(s, options, strings.NewReader(lines+"\n"), &out, nil)
	must(t, err)
	_, rest, _ := strings.Cut(out.String(), "\n> ")
	for _, phrase := range c.heard {
		var found bool
		_, rest, found = strings.Cut(rest, phrase)
		if !found {
			t.Fatalf("%q is not heard in its turn:\n%s", phrase, &out)
		}
	}
	var fields []string
	for _, i := range s.Standard.Abstracts(s.Record) {
		fields = append(fields, formats.FormatField(s.Record.Fields[i]))
	}
	if c.fields != "" && strings.Join(fields, "|") != c.fields || c.ending != session.Editing &&
		s.Ending() != c.ending {
		t.Errorf("the summaries are %q, and the ending is %d:\n%s", fields, s.Ending(), rest)
	}
	for name, text := range c.files {
		content, _ := os.ReadFile(name)
		if !strings.Contains(string(content), text) {
			t.Errorf("%s holds %q:\n%s", name, content, rest)
		}
	}
}

// inFrench gives each command its French name, which must work in either language.
func inFrench(lines string) string {
	var french []string
	for line := range strings.SplitSeq(lines, "\n") {
		word, rest, _ := strings.Cut(line, " ")
		c := commandNamed(word)
		if c != nil {
			line = strings.TrimSpace(strings.Fields(c.usage.In(model.French))[0] + " " + rest)
		}
		french = append(french, line)
	}
	return strings.Join(french, "\n")
}

func TestCommands(t *testing.T) {
	for _, c := range talks {
		t.Run(c.lines, func(t *testing.T) { c.check(t, c.lines) })
		t.Run(inFrench(c.lines), func(t *testing.T) { c.check(t, inFrench(c.lines)) })
	}
}

func TestEveryCommandIsInATalk(t *testing.T) {
	names := map[string]string{}
	for _, c := range commands() {
		english := c.name(model.English)
		uses := func(c talk) bool {
			return strings.Contains(strings.ReplaceAll("\n"+c.lines+"\n", " ", "\n"), "\n"+english+"\n")
		}
		if !slices.ContainsFunc(talks, uses) {
			t.Errorf("no talk has the command %s", english)
		}
		for _, name := range []string{english, c.name(model.French)} {
			if names[name] != "" && names[name] != english {
				t.Errorf("%s names both %s and %s", name, names[name], english)
			}
			names[name] = english
		}
	}
}

func TestNoArgumentBreaksACommand(t *testing.T) {
	s, options := newSession(t)
	var lines strings.Builder
	for _, argument := range []string{"", " 0", " -1", " 99", " $", " é\x1b[2J", " =>", " a => "} {
		for _, c := range commands() {
			name := c.name(model.English)
			if !slices.Contains([]string{"quit", "abort", "save", "extract"}, name) {
				lines.WriteString(name + argument + "\n\n")
			}
		}
	}
	var out strings.Builder
	_, err := Run(s, options, strings.NewReader(lines.String()), &out, nil)
	if err != nil || strings.Contains(out.String(), "\x1b") || strings.Contains(out.String(), "%!") {
		t.Errorf("got %v, an escape or a faulty message:\n%s", err, &out)
	}
}

func TestTheEndOfTheInputKeepsUnsavedEdits(t *testing.T) {
	s, options := newSession(t)
	var out strings.Builder
	signal, _ := Run(s, options, strings.NewReader("append \xe9t\xe9\nquit"), &out, nil)
	if signal != int(syscall.SIGHUP) || s.Ending() != session.Editing || !strings.Contains(out.String(), "sea. été") {
		t.Errorf("signal %d after\n%s", signal, &out)
	}
}
