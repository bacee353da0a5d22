package session

import (
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A desk is a folder to work in, and the session that is open on it.
type desk struct {
	*Session
	t       *testing.T
	opening formats.OpenOptions
}

// book is a MARC 21 record in line notation.
func book(id string, fields ...string) string {
	return strings.Join(append([]string{"001 " + id, "245 00$aTitle " + id}, fields...), "\n") + "\n"
}

func shelf(books ...string) string { return strings.Join(books, "\n") }

func newDesk(t *testing.T) *desk {
	t.Chdir(t.TempDir())
	return &desk{t: t, opening: formats.OpenOptions{DraftFolder: t.TempDir()}}
}

// editing opens f.txt with the given books.
func editing(t *testing.T, books ...string) *desk {
	return newDesk(t).writes("f.txt", shelf(books...)).opens("f.txt")
}

func (d *desk) writes(name, content string) *desk {
	must(d.t, os.WriteFile(name, []byte(content), 0o644))
	return d
}

// opens first cuts short the session that is open.
func (d *desk) opens(names ...string) *desk {
	d.t.Helper()
	if d.Session != nil {
		_ = d.Close(io.Discard)
	}
	var files []*formats.File
	for _, name := range names {
		f, err := formats.Open(name, d.opening)
		must(d.t, err)
		files = append(files, f)
	}
	return d.begins(files...)
}

func (d *desk) begins(files ...*formats.File) *desk {
	d.t.Helper()
	s, err := New(files, Options{Open: d.opening})
	must(d.t, err)
	d.t.Cleanup(func() { _ = s.Close(io.Discard) })
	d.Session = s
	s.Begin()
	s.Tasks.FinishJobs()
	return d
}

// does runs some commands, each to the end of its jobs.
func (d *desk) does(commands ...func()) *desk {
	for _, command := range commands {
		command()
		d.Tasks.FinishJobs()
	}
	return d
}

func (d *desk) types(record int, words string) *desk {
	d.Go(Position{File: d.Position.File, Record: record})
	d.Type(words)
	return d
}

func (d *desk) asked(phrase string) *Question {
	d.t.Helper()
	q := d.Question()
	if q == nil || !strings.Contains(q.Title.Error()+" "+q.Text.Error()+" "+q.Listing.Error(), phrase) {
		d.t.Fatalf("%q is not asked, but %+v; the status is %q", phrase, q, d.Status.Message)
	}
	return q
}

// answers chooses by the start of an answer, replies to a request for a line, or with "" dismisses.
func (d *desk) answers(phrase, answer string) *desk {
	d.t.Helper()
	q := d.asked(phrase)
	switch {
	case answer == "":
		d.Dismiss(q)
	case q.Answers == nil:
		d.Reply(q, answer)
	default:
		d.Choose(q, slices.IndexFunc(q.Answers,
			func(a Answer) bool { return strings.HasPrefix(a.Name.Error(), answer) }))
	}
	d.Tasks.FinishJobs()
	return d
}

func (d *desk) says(phrase string) *desk {
	d.t.Helper()
	if !strings.Contains(d.Status.Message.Error(), phrase) {
		d.t.Fatalf("the status is %q, not %q", d.Status.Message, phrase)
	}
	return d
}

func (d *desk) holds(name, content string) *desk {
	d.t.Helper()
	got, _ := os.ReadFile(name)
	if string(got) != content {
		d.t.Fatalf("%s holds\n%s\nnot\n%s", name, got, content)
	}
	return d
}

// shows compares the summaries of the record at hand.
func (d *desk) shows(fields ...string) *desk {
	d.t.Helper()
	var got []string
	for _, i := range d.Standard.Abstracts(d.Record) {
		got = append(got, formats.FormatField(d.Record.Fields[i]))
	}
	if !slices.Equal(got, fields) {
		d.t.Fatalf("the summaries are %q, not %q; the status is %q", got, fields, d.Status.Message)
	}
	return d
}

var anEdit = model.Say("edit", "modification")
