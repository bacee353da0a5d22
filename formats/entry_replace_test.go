package formats

import (
	"bytes"
	"runtime"
	"strings"
	"testing"

	"epitome/model"
)

// revisions are the changes that a whole catalogue gets.
var revisions = map[string]func(*Entry) model.Record{
	"strip": func(e *Entry) model.Record {
		stripped, _ := e.Standard().Strip(e.Record(), "")
		return stripped
	},
	"fix": func(e *Entry) model.Record {
		isSafe := func(f model.Finding) bool { return f.Fix.Safe }
		fixed, _ := e.Standard().ApplyFixes(e.Record(), model.CheckOptions{Storage: e.Storage()}, isSafe)
		return fixed
	},
}

func sameWhenAbridged(t *testing.T, data []byte) {
	for name, revise := range revisions {
		var outputs [2][]byte
		for n := range outputs {
			var err error
			outputs[n], err = rewrite(t, data, func(e *Entry) error {
				if n == 1 {
					e.Abridge()
				}
				_ = e.Replace(revise(e)) // a refusal shows in the bytes
				return nil
			})
			must(t, err)
		}
		if !bytes.Equal(outputs[0], outputs[1]) {
			t.Errorf("%s writes other bytes", name)
		}
	}
}

func TestAbridgingChangesNoResult(t *testing.T) {
	for _, name := range fixtures(t) {
		t.Run(name, func(t *testing.T) { sameWhenAbridged(t, fixture(t, name)) })
	}
}

func TestAbridgingChangesNoResultOnTheCorpus(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, data []byte, _ []string) { sameWhenAbridged(t, data) })
}

func TestAnAbridgedRecordIsStillReadBack(t *testing.T) {
	// Without its summary nothing says that this is Latin-1, and the note would be read as MARC-8.
	const record = "245 00$aT\n500 ##$a^^^^^^^^^^\n520 ##$a"
	data := inISO(t, record, "Un r\xe9cit tr\xe8s anim\xe9 o\xf9 l'\xe9t\xe9 m\xeale f\xeates et d\xe9parts.")
	e := entries(t, bytes.Replace(data, []byte("^^^^^^^^^^"), []byte("Aps\xe1alooke"), 1))[0]
	e.Abridge()
	err := e.Replace(revisions["strip"](e))
	if err == nil || !strings.Contains(err.Error(), "would be taken for MARC-8") {
		t.Errorf("read as %s, it gives %v", e.Charset(), err)
	}
}

func TestRewriteDoesNotDependOnSizeOrCores(t *testing.T) {
	const copies = 4000
	strip := func(e *Entry) error {
		e.Abridge()
		return e.Replace(revisions["strip"](e))
	}
	one, err := rewrite(t, fixture(t, "utf-8.mrc"), strip)
	must(t, err)
	for _, cores := range []int{1, 7} {
		before := runtime.GOMAXPROCS(cores)
		many, err := rewrite(t, bytes.Repeat(fixture(t, "utf-8.mrc"), copies), strip)
		runtime.GOMAXPROCS(before)
		if err != nil || !bytes.Equal(many, bytes.Repeat(one, copies)) {
			t.Errorf("on %d cores: %v", cores, err)
		}
	}
}

func TestFindingsOutliveTheirBatch(t *testing.T) {
	const pair = "245 00$aT\n520 ##$aOne  two.\n\n245 00$aT\n520 ##$aOther  words.\n\n"
	data, _ := convert(t, []byte(strings.Repeat(pair, 6000)), Target{Syntax: ISO2709})
	r, err := NewReader(bytes.NewReader(data), "test", Options{})
	must(t, err)
	var kept []model.Finding
	check := func(e *Entry) (model.Finding, bool) { return e.Check(model.CheckOptions{})[0], true }
	must(t, Each(t.Context(), r, check, func(f model.Finding) error {
		kept = append(kept, f)
		return nil
	}))
	for i, f := range kept {
		if got := f.Fix.Edits[0].Old[0].Get("a"); got != []string{"One  two.", "Other  words."}[i%2] {
			t.Fatalf("finding %d holds %q", i, got)
		}
	}
}
