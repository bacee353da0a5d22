package lookup

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"epitome/formats/internal/state"
)

const lighthouse = `<record><leader>00000nam a2200000 a 4500</leader><controlfield tag="001">b1</controlfield>` +
	`<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Phare d'été</subfield></datafield></record>`

func openMemory(t *testing.T, folder, run string) *Memory {
	t.Helper()
	m, err := OpenMemory(folder, "http://127.0.0.1/books", "", run)
	must(t, err)
	return m
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAMemorySurvivesACrashInMidLine(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "answers")
	first := openMemory(t, folder, "a.mrc")
	must(t, first.Keep(map[string][]Record{"one": {{XML: lighthouse}}}))
	must(t, first.Keep(map[string][]Record{"none": nil}))
	must(t, state.WriteSynced(first.log.Path, os.O_APPEND, []byte(`{"query":"cut","ask`)))

	must(t, openMemory(t, folder, "a.mrc").Keep(map[string][]Record{"later": nil}))
	last := openMemory(t, folder, "a.mrc")
	if records, known := last.Recall("one"); !known || records[0].XML != lighthouse || last.Len() != 3 {
		t.Errorf("%v of %d answers", records, last.Len())
	}
	if _, known := last.Recall("later"); !known {
		t.Error("the answer after the cut is lost")
	}
	if other := openMemory(t, folder, "b.mrc"); other.Len() != 0 {
		t.Error("another run has the answers")
	}
	for _, path := range []string{folder, last.log.Path} {
		if info, _ := os.Stat(path); info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows" {
			t.Errorf("%s is %v", path, info.Mode())
		}
	}
}

func loadMemory(t *testing.T, content []byte, now time.Time) (*Memory, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "run"+memoryExtension)
	must(t, os.WriteFile(path, content, 0o600))
	m := &Memory{log: state.Log{Path: path}, lines: map[string]line{}}
	return m, m.load(now)
}

func TestVersion1OfTheMemoryIsReadForAWeek(t *testing.T) {
	content, err := os.ReadFile("../../../testdata/answers/version-1.answers")
	must(t, err)
	m, err := loadMemory(t, content, time.Date(2026, 1, 8, 0, 0, 0, 0, time.UTC))
	must(t, err)
	if records, _ := m.Recall(`rec.id="b1"`); m.Len() != 2 || len(records) != 1 || records[0].XML != lighthouse {
		t.Errorf("%v of %d answers", records, m.Len())
	}
	m, err = loadMemory(t, content, time.Date(2026, 1, 10, 0, 0, 0, 0, time.UTC))
	if err != nil || m.Len() != 0 {
		t.Errorf("%d answers after a week, %v", m.Len(), err)
	}
}

func TestALaterMemoryIsLeftAlone(t *testing.T) {
	const later = "{\"version\":2}\nanything"
	m, err := loadMemory(t, []byte(later), time.Now())
	kept, _ := os.ReadFile(m.log.Path)
	if err == nil || !strings.Contains(err.Error(), "later release") || string(kept) != later {
		t.Errorf("%v, and it holds %q", err, kept)
	}
}

func TestAnAbandonedMemoryIsSwept(t *testing.T) {
	folder := t.TempDir()
	abandoned := openMemory(t, folder, "a.mrc")
	old := time.Now().Add(-2 * shelfLife)
	must(t, os.Chtimes(abandoned.log.Path, old, old))
	must(t, openMemory(t, folder, "b.mrc").Forget())
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("%v is left", left)
	}
}

func FuzzMemory(f *testing.F) {
	f.Add([]byte("{\"version\":1}\n" +
		"{\"query\":\"q\",\"asked\":\"2026-01-02T00:00:00Z\",\"records\":[{\"xml\":\"x\"}]}\n{"))
	f.Fuzz(func(t *testing.T, content []byte) {
		m, err := loadMemory(t, content, time.Time{})
		if err != nil {
			return
		}
		must(t, m.Keep(map[string][]Record{"new": nil}))
		if _, known := m.Recall("new"); !known {
			t.Error("an answer that was just kept is not known")
		}
	})
}
