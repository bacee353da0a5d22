package draft

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestADraftIsFoundUnderAnotherCaseOnlyIfThatIsTheSameFile(t *testing.T) {
	drafts, folder := t.TempDir(), t.TempDir()
	typed, other := filepath.Join(folder, "été.mrc"), filepath.Join(folder, "ÉTÉ.MRC")
	w := NewWriter(drafts, typed)
	err := errors.Join(os.WriteFile(typed, nil, 0o644), w.Write([]Change{{}}))
	if err != nil {
		t.Fatal(err)
	}
	w.Close()

	_, err = os.Stat(other)
	if err != nil { // this disk tells the two names apart, so a link stands in for one that does not
		err = os.WriteFile(other, nil, 0o644)
		if found := Find(drafts, other); err != nil || found != nil {
			t.Fatalf("another file is offered %v (%v)", found, err)
		}
		err = errors.Join(os.Remove(other), os.Link(typed, other))
	}
	if found := Find(drafts, other); err != nil || len(found) != 1 {
		t.Errorf("found %v (%v)", found, err)
	}
}
