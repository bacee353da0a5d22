package formats

import (
	"errors"
	"os"
	"slices"
	"testing"

	"epitome/formats/internal/charset"
)

const czech = "Příběh lodivoda, který žije v přístavu."

// doubtfulFile has a record in MARC-8, then two in Windows-1250 that do not say so.
func doubtfulFile(t *testing.T) (path string, options OpenOptions) {
	data := slices.Concat(
		labelled(t, "Un été à Québec.", charset.MARC8, " ", "fre"),
		labelled(t, czech, charset.Named("cp1250"), " ", "cze"),
		labelled(t, "Kniha líčí práci na řece během čtyř let.", charset.Named("cp1250"), " ", "cze"))
	return tempFile(t, "f.mrc", data), OpenOptions{DraftFolder: t.TempDir()}
}

func TestPreviewsStartWithTheLikeliest(t *testing.T) {
	path, options := doubtfulFile(t)
	previews := entry(t, open(t, path, options), 1).Previews()
	if len(previews) < 10 || previews[0].Charset != "windows-1250" || previews[0].Text != czech {
		t.Errorf("got %v", previews)
	}
	if got := entries(t, fixture(t, "utf-8.mrc"))[0].Previews(); got != nil {
		t.Errorf("UTF-8 has %v", got)
	}
}

func TestAChoiceUnlocksOnlyRecordsInDoubtAndKeepsEdits(t *testing.T) {
	path, options := doubtfulFile(t)
	f := open(t, path, options)
	typeIn(t, f, 0, " Déjà.")
	must(t, f.ChooseCharset(1, "windows-1250", false))
	if entry(t, f, 1).NeedsCharset() || !entry(t, f, 2).NeedsCharset() {
		t.Fatal("the choice is for one record")
	}
	must(t, f.ChooseCharset(1, "windows-1250", true))
	typeIn(t, f, 2, " Řeka.")
	if err := f.ChooseCharset(2, "cp852", false); !errors.Is(err, errEditedInAnotherSet) {
		t.Errorf("an edited record changes its set: %v", err)
	}
	must(t, f.ChooseCharset(1, "cp852", true))
	_, err := f.Reload()
	must(t, err)
	must(t, f.Save("", false).Run())
	if !holds(t, path, " D\xe2ej\xe1a.") || !holds(t, path, "let. \xd8eka.") || entry(t, f, 1).Charset() != "CP852" {
		t.Errorf("saved %q", readFile(t, path))
	}
}

func TestADraftRemembersTheChosenSet(t *testing.T) {
	// The second is not the likeliest, so that the record reads differently without it.
	for name, want := range map[string]string{"windows-1250": " \x8ere.", "latin2": " \xaere."} {
		path, options := doubtfulFile(t)
		f := open(t, path, options)
		must(t, f.ChooseCharset(1, name, false))
		typeIn(t, f, 1, " Žre.")
		must(t, f.Close())
		if name == "windows-1250" {
			must(t, os.WriteFile(path, slices.Concat(fixture(t, "utf-8.mrc"), readFile(t, path)), 0o644))
		}
		f = open(t, path, options)
		if r := recoverDraft(t, f); r.Unplaced != "" {
			t.Fatalf("%s: unplaced: %s", name, r.Unplaced)
		}
		must(t, f.Save("", false).Run())
		if !holds(t, path, want) {
			t.Errorf("%s: saved %q", name, readFile(t, path))
		}
	}
}
