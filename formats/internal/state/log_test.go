package state

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestALineThatWasCutIsDroppedBeforeTheNext(t *testing.T) {
	log := Log{Path: filepath.Join(t.TempDir(), "new folder", "log")}
	if err := log.Replace([]byte("1\n")); err != nil {
		t.Fatal(err)
	}
	if err := WriteSynced(log.Path, os.O_APPEND, []byte(`{"cut`)); err != nil {
		t.Fatal(err)
	}
	if err := log.Append([]byte("2\n")); err != nil {
		t.Fatal(err)
	}
	if content, _ := os.ReadFile(log.Path); string(content) != "1\n2\n" || log.Size != 4 {
		t.Errorf("it holds %q, in %d bytes", content, log.Size)
	}
}

func TestLinesSayWhereTheyStand(t *testing.T) {
	var last Line
	for line, err := range Lines(strings.NewReader("1\n22\n3")) {
		if err != nil || last.Number > 0 && last.IsCut() {
			t.Fatalf("after line %d: %v", last.Number, err)
		}
		last = line
	}
	if last.Number != 3 || last.Start != 5 || !last.IsCut() {
		t.Errorf("the last line is %+v", last)
	}
}
