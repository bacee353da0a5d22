package formats

import (
	"bytes"
	"slices"
	"testing"

	"epitome/formats/internal/safefile"
)

func TestALargeFileIsSavedAgainAndAgain(t *testing.T) {
	one := fixture(t, "utf-8.mrc")
	path := tempFile(t, "large.mrc", slices.Concat(one, bytes.Repeat([]byte("\n"), safefile.SmallFile), one))
	f := open(t, path, OpenOptions{})
	for _, text := range []string{"First", "Second", "Third"} {
		typeIn(t, f, 3, text)
		must(t, f.Save("", false).Run())
		if !holds(t, path, text) {
			t.Errorf("%q is not saved", text)
		}
	}
}
