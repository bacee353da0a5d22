package tui

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/task"
	"epitome/tui/internal/terminal"
)

// onDisk returns records that the editor cannot hold in memory: like a large file, a compressed one is read as needed.
func onDisk(t *testing.T, records string) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, records)
	check(t, errors.Join(err, w.Close()))
	return packed.Bytes()
}

// longShelf has records of several sizes, some with a fault, and a sheet of summaries for them.
func longShelf() (records, sheet string) {
	var all []string
	sheet = "id,summary\n"
	for n := range 70 {
		summaries := strings.Repeat(fmt.Sprintf("520 ##$aLa  marée %d.$cSource %d\n", n, n%4), n%3)
		note := strings.Repeat("x", 1+900*(n%5))
		all = append(all, fmt.Sprintf(
			"LDR 00000nam a2200000 a 4500\n001 b%[1]d\n245 00$aPhare %[1]d.\n500 ##$a%s\n%s", n, note, summaries))
		if n%9 == 0 {
			sheet += fmt.Sprintf("b%d,A keeper's winter number %[1]d.\n", n)
		}
	}
	return strings.Join(all, "\n"), sheet + "nowhere,A lamp in a storm.\n"
}

func importingSheet(sheet string) Options {
	return Options{ReadImport: func(ctx context.Context, request ImportRequest) (Import, error) {
		request.Options.Key = feed.ByID
		sources := feed.NewImport(request.Options)
		_, err := sources.Read(ctx, "list.csv", strings.NewReader(sheet))
		return Import{Sources: sources, Name: "list.csv", End: func(bool) { sources.Close() }}, err
	}}
}

const importKeys = palette + "import\rx\r\r"

// amongRecords returns some keys that move among records, or change several.
func amongRecords(random *rand.Rand) []string {
	const nextRecord, previousRecord, nextProblem, redo, resume = "\x1b[6~", "\x1b[5~", "\x07", "\x19", "\x1b[21~"
	phrases := [][]string{
		{nextRecord}, {nextRecord, nextRecord, "mot "}, {previousRecord, "é"}, {nextProblem, "\x12"},
		{undo}, {undo, undo}, {redo}, {reviewKey}, {escape}, {escape}, {enter}, {tab}, {left}, {resume},
		{"a", "a"}, {"s"}, {"e", "!"}, {"r"},
		{find, "marée 1", "\x1b[B", enter}, {find, nextRecord, nextRecord},
		{escape, "\x1bOR", "marée", enter, "houle", enter}, {escape, "\x1bOR", "houle", enter, "marée", enter, tab},
		{escape, palette, "fix-all", enter, enter, tab},
		{escape, palette, "go-to", enter, strconv.Itoa(1 + random.IntN(75)), enter},
		{escape, palette, "new-record", enter, "Neuf", enter},
		{escape, palette, "reload", enter},
		{escape, importKeys},
	}
	return phrases[random.IntN(len(phrases))]
}

// Keys that are typed ahead of the disk do just what they would in a small file.
func TestAFileOnDiskIsEditedLikeOneInMemory(t *testing.T) {
	records, sheet := longShelf()
	for seed := range uint64(*sequences) {
		small, _ := openEditor(t, []byte(records), importingSheet(sheet), capable)
		large, _ := openEditor(t, onDisk(t, records), importingSheet(sheet), capable)
		if small.File().Situation().IsOnDisk || !large.File().Situation().IsOnDisk {
			t.Fatal("the two files are read alike")
		}
		random := rand.New(rand.NewPCG(seed, 830))
		for range 80 {
			keys := amongRecords(random)
			// Keys do not wait for an import, and Esc would stop a reload.
			if !slices.Contains(keys, importKeys) && !slices.Contains(keys, "reload") {
				keys = append(keys, amongRecords(random)...)
			}
			for _, k := range keys {
				small.input(k)
				large.update(k)
			}
			large.finishWork()
			if large.screen() != small.screen() || !slices.Equal(large.Unsaved(), small.Unsaved()) {
				t.Fatalf("seed %d, after %q:\n%s\nand in memory:\n%s", seed, keys, large.screen(), small.screen())
			}
		}
	}
}

func TestADiskThatHasHungCanBeGivenUp(t *testing.T) {
	records, _ := longShelf()
	for _, c := range []struct{ typed, offered, key string }{
		{offered: "Esc stops.", key: escape},
		{typed: "phare", offered: "Ctrl+C stops.", key: copyKey},
	} {
		e, _ := openEditor(t, onDisk(t, records), Options{}, capable)
		e.input(find)
		reading := task.Job{Name: model.Say("Reading the file…", ""), Pace: task.Quick}
		e.Tasks.StartReading(reading, func() func() {
			<-t.Context().Done()
			return func() { t.Error("the reading counts though it was given up") }
		}, func() { e.Say(session.Stopped) })
		e.update(c.typed)
		e.Update(tickMsg{})
		if strings.Contains(e.screen(), "Reading") {
			t.Errorf("the wait is shown at once:\n%s", e.screen())
		}
		e.Tasks.Job().Began = time.Unix(0, 0)
		e.Update(jobSlowMsg{job: e.Tasks.Job()})
		e.shows(t, "Reading the file… "+c.offered)
		e.input(c.key)
		e.shows(t, "Stopped.")
		if e.panel != nil || e.HasUnsaved() {
			t.Errorf("the list would read again, or its keys went to the form:\n%s", e.screen())
		}
	}
}

func TestRecordsCanBeVisitedAndEditedDuringASlowSave(t *testing.T) {
	records, _ := longShelf()
	e, path := openEditor(t, onDisk(t, records), Options{}, capable)
	e.input("First.")
	e.update("\x13")
	save := e.Tasks.Job()
	e.Update(jobSlowMsg{job: save})
	e.update("\x1b[6~ Second." + undo + "\x19")
	for e.Tasks.Job() != save {
		e.Update(jobDoneMsg{job: e.Tasks.Job()})
	}
	e.holds(t, "520 ##$aLa  marée 1. Second.$cSource 1")
	e.finishWork()
	f, err := formats.Open(path, formats.OpenOptions{ReadOnly: true})
	check(t, err)
	first, err := f.Entry(0)
	check(t, errors.Join(err, f.Close()))
	isSaved := strings.Contains(fmt.Sprint(first.Record()), "First.")
	if !isSaved || !slices.Equal(e.Unsaved(), []session.Position{{Record: 1}}) {
		t.Errorf("saved %v, and unsaved %v", first.Record(), e.Unsaved())
	}
}

func TestEscTypedAheadOfASlowDiskDoesNotLeaveTheTextInAnotherRecord(t *testing.T) {
	records, _ := longShelf()
	e, _ := openEditor(t, onDisk(t, records), Options{}, capable)
	e.update("\x1b[6~")
	e.Tasks.Job().Began = time.Now().Add(time.Hour) // however slow this machine is
	e.Update(jobSlowMsg{job: e.Tasks.Job()})
	e.update(escape)
	e.input(" Second.")
	e.holds(t, "520 ##$aLa  marée 1. Second.$cSource 1")
}

func TestAHangUpKeepsTheTitleOfARecordThatIsBeingAdded(t *testing.T) {
	records, _ := longShelf()
	e, _ := openEditor(t, onDisk(t, records), Options{}, capable)
	e.update(palette + "new-record\rNeuf\r")
	e.Update(terminal.Closed{})
	if !e.HasUnsaved() || !strings.HasPrefix(e.Title(), "Neuf") {
		t.Errorf("the title is %q", e.Title())
	}
}

func TestAHangUpKeepsTheTitleOfARecordThatIsAddedApart(t *testing.T) {
	const response = `<searchRetrieveResponse><records><record><recordData>` +
		`<record xmlns="http://www.loc.gov/MARC21/slim"><datafield tag="245" ind1="0" ind2="0">` +
		`<subfield code="a">Tides</subfield></datafield></record></recordData></record></records></searchRetrieveResponse>`
	e, _ := openEditor(t, onDisk(t, response), Options{}, capable)
	e.update(palette + "new-record\rNeuf\r")
	e.Update(terminal.Closed{})
	if len(e.Files) != 2 || !e.HasUnsaved() || !strings.HasPrefix(e.Title(), "Neuf") {
		t.Errorf("with %d files, the title is %q", len(e.Files), e.Title())
	}
}
