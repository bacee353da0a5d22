package draft

import (
	"bytes"
	"os"
	"reflect"
	"strings"
	"testing"

	"epitome/model"
)

func TestTheDraftStaysSmallAsSomeoneTypes(t *testing.T) {
	folder := t.TempDir()
	w := NewWriter(folder, "file")
	var last []Change
	for n := range 300 {
		field := model.Field{Tag: "520", Subfields: []model.Subfield{{Code: "a", Value: strings.Repeat("x", n+1)}}}
		last = []Change{{Record: 1, Edits: []model.Edit{{New: []model.Field{field}}}}}
		if !w.Append(last) {
			if err := w.Write(last); err != nil {
				t.Fatal(err)
			}
		}
	}
	w.Close()
	info, err := os.Stat(w.log.Path)
	if found := Find(folder, "file"); err != nil || info.Size() > 8<<10 || len(found) != 1 ||
		!reflect.DeepEqual(found[0].Changes, last) {
		t.Errorf("found %v, %v", found, err)
	}
}

func FuzzDraft(f *testing.F) {
	for _, name := range []string{"version-1.draft", "version-2.draft"} {
		seed, err := os.ReadFile("../../../testdata/drafts/" + name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		changes := parse(data).Changes
		var again bytes.Buffer
		if err := encode(&again, changes); err != nil || !reflect.DeepEqual(parse(again.Bytes()).Changes, changes) {
			t.Fatalf("%v: written again as %s", err, &again)
		}
	})
}
