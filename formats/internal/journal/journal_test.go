package journal

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"epitome/model"
)

func fixture(t testing.TB) string {
	text, err := os.ReadFile("../../../testdata/journals/version-1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAJournalCutAnywhereGivesItsWholeLines(t *testing.T) {
	text := fixture(t)
	// The writes that stand after each line: the third line is made void by the fourth.
	standing := []int{0, 1, 2, 1, 2}
	for end := strings.Index(text, "\n"); end < len(text); end++ {
		_, writes, err := Read(strings.NewReader(text[:end]))
		if want := standing[strings.Count(text[:end+1], "\n")-1]; err != nil || len(writes) != want {
			t.Fatalf("cut at %d: %d writes, %v", end, len(writes), err)
		}
	}
}

func TestWhatIsNotASoundJournalIsRefused(t *testing.T) {
	sound := fixture(t)
	for text, want := range map[string]string{
		"":                "not a journal",
		"520 ##$aText":    "not a journal",
		`{"leader":"00"}`: "not a journal",
		strings.Replace(sound, `"epitome_journal":1`, `"epitome_journal":3`, 1): "later release",
		strings.Replace(sound, `"record":2,`, `"record":2`, 1):                  "line 3 of the journal is damaged",
		strings.Replace(sound, `"before"`, `"bEfXre"`, 1):                       "line 2 of the journal is damaged",
		strings.Replace(sound, `Two  sisters`, "Two \xe9 sisters", 1):           "line 2 of the journal is damaged",
	} {
		if _, _, err := Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gave %v, want %q", text, err, want)
		}
	}
}

func TestAWriteReadsBackAfterOneThatWasCutShort(t *testing.T) {
	subfields := []model.Subfield{{Code: "a", Value: "\"Line\"\n<é>\u2028"}}
	write := Write{Key: "7", Before: []model.Field{{Tag: "330", Ind1: " ", Ind2: " ", Subfields: subfields}}}
	w := NewWriter(t.TempDir(), Header{Catalogue: "main"})
	if err := w.Add(write); err != nil {
		t.Fatal(err)
	}
	whole, _ := os.ReadFile(w.Path())
	if err := os.WriteFile(w.Path(), append(whole, `{"record":8,"ti`...), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := w.Add(write); err != nil {
		t.Fatal(err)
	}
	text, _ := os.ReadFile(w.Path())
	header, writes, err := Read(strings.NewReader(string(text)))
	for i := range writes {
		writes[i].Time = write.Time
	}
	if err != nil || header.Catalogue != "main" || !reflect.DeepEqual(writes, []Write{write, write}) {
		t.Errorf("%v: %s", err, text)
	}
}

func FuzzJournal(f *testing.F) {
	f.Add(fixture(f))
	f.Add(`{"epitome_journal":2}` + "\n" + `{"key":"a","lost":[{"tag":"650"}]}` + "\n" + `{"key":"a","checked":true}`)
	f.Fuzz(func(t *testing.T, text string) {
		_, writes, err := Read(strings.NewReader(text))
		if err != nil && writes != nil || len(writes) > strings.Count(text, "\n") {
			t.Errorf("%d writes, %v", len(writes), err)
		}
	})
}
