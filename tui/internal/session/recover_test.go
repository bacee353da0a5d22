package session

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
)

func TestUndoOutlivesAReload(t *testing.T) {
	d := editing(t, book("a", "520 ##$aOne."), book("b", "520 ##$aTwo."))
	d.types(0, " Saved.").does(d.Saver.Save).types(1, " Kept.").types(0, " Undone.").Undo()
	theirs := func(one, two string) string {
		return shelf(book("x"), book("b", "500 ##$aNote", "520 ##$a"+two), book("a", "520 ##$a"+one, "520 ##$aTheirs."))
	}
	d.writes("f.txt", theirs("One. Saved.", "Two.")).does(d.Saver.Save).answers("Changed on disk", "Reload")
	if d.Position.Record != 2 {
		t.Errorf("the record at hand is now %d", d.Position.Record)
	}
	d.does(d.Redo, d.Saver.Save).holds("f.txt", theirs("One. Saved. Undone.", "Two. Kept."))
	d.does(d.Undo, d.Undo, d.Undo, d.Saver.Save).holds("f.txt", theirs("One.", "Two."))
	d.does(d.Undo).says("Nothing to undo")
}

func TestUndoStopsShortOfAColleaguesChange(t *testing.T) {
	d := editing(t, book("a", "520 ##$aOne."), book("b")).types(1, "Two.").types(0, " Mine.")
	d.writes("f.txt", shelf(book("a", "520 ##$aOne. Theirs."), book("b"))).does(d.Reload)
	d.answers("520 ##$aOne. Mine.", "").does(d.Undo).shows().does(d.Undo).says("Nothing to undo")
}

func TestARecoveryIsOneStep(t *testing.T) {
	d := editing(t, book("a"), book("b")).types(0, "One.").types(1, "Two.")
	d.opens("f.txt").answers("2 records", "Recover").shows("520 ##$aOne.").does(d.Undo)
	if d.HasUnsaved() {
		t.Errorf("still unsaved: %v", d.Unsaved())
	}
}

func TestARecordInDoubtIsAskedAbout(t *testing.T) {
	volume := func(n string, more ...string) string {
		return book("set", append([]string{"300 ##$avol. " + n}, more...)...)
	}
	d := editing(t, volume("1"), volume("2"), volume("3")).types(1, "Mine.")
	const subject = "650 #0$aSea"
	d.writes("f.txt", shelf(volume("1", subject), volume("2", subject), volume("3", subject)))
	d.opens("f.txt").answers("Recover", "Recover").answers("Which record?", "").says("Nothing was changed")
	d.does(d.Recover).answers("Recover", "Recover").
		answers("Which record?", "Record 2: “Title set” (id set), 300 ## $a vol. 2")
	d.does(d.Saver.Save).holds("f.txt", shelf(volume("1", subject), volume("2", "520 ##$aMine.", subject),
		volume("3", subject)))
}

func TestRereadingUnderAnotherCharacterSetKeepsTheEdits(t *testing.T) {
	d := editing(t, book("a", "500 ##$a\xcc\xee\xf0\xe5"), book("b"))
	d.types(1, "Mine.").does(d.Saver.Save).types(1, " More.")
	d.does(func() { d.Reread("windows-1251") }).shows("520 ##$aMine. More.").Step(-1)
	if d.Record.Fields[2].Get("a") != "Море" {
		t.Errorf("read as %v", d.Record.Fields)
	}
}

func TestNewRecordsOfAResponseAreRecoveredApart(t *testing.T) {
	const response = `<searchRetrieveResponse><records><record><recordData>` +
		`<record xmlns="http://www.loc.gov/MARC21/slim"><datafield tag="245" ind1="0" ind2="0">` +
		`<subfield code="a">Tides</subfield></datafield></record></recordData></record></records></searchRetrieveResponse>`
	d := newDesk(t).writes("sru.xml", response).opens("sru.xml")
	for _, title := range []string{"First", "Second"} {
		d.Go(Position{})
		d.NewRecord(title)
		d.says("saved in a separate file")
	}
	d.opens("sru.xml").begins(formats.OpenUnnamed(d.opening)...).answers("2 records", "Recover")
	for record, title := range []string{"First", "Second"} {
		item, err := d.Reader().Peek(Position{Record: record})
		if err != nil || strings.TrimSuffix(item.Title(), ".") != title {
			t.Errorf("record %d is %v, %v", record, item.Record, err)
		}
	}
}

func TestAStepThatNoLongerFitsChangesNothing(t *testing.T) {
	d := editing(t, book("a", "520 ##$aOne."), book("b", "520 ##$aTwo."))
	deleting := func(record int) Change {
		item, err := d.Reader().Peek(Position{Record: record})
		must(t, err)
		return Change{Position: item.Position, Edits: []model.Edit{{At: 2, Old: item.Whole().Record.Fields[2:]}}}
	}
	changes := []Change{deleting(0), deleting(1)}
	d.types(1, " Typed.")
	isApplied := false
	d.ApplyAll(anEdit, changes, func() { isApplied = true })
	if isApplied || len(d.Unsaved()) != 1 {
		t.Errorf("unsaved: %v", d.Unsaved())
	}
}

func TestAVersion1DraftWithAnOutputIsRecoveredWhole(t *testing.T) {
	const stored = `{"epitome_draft":1,"file":"in.txt"}
{"record":1,"id":"a","title":"Title a","fingerprint":"0",` +
		`"edits":[{"at":2,"new":[{"tag":"520","ind1":" ","ind2":" ","subfields":[["a","Saved. Typed."]]}]}]}
`
	d := newDesk(t).writes("in.txt", book("a")).writes("out.txt", book("a", "520 ##$aSaved."))
	path, err := filepath.Abs("in.txt")
	must(t, err)
	path, err = filepath.EvalSymlinks(path)
	must(t, err)
	name := fmt.Sprintf("%.8x-1-1.draft", sha256.Sum256([]byte(path)))
	d.opening.Output = "out.txt"
	d.writes(filepath.Join(d.opening.DraftFolder, name), stored).opens("in.txt").answers("Recover", "Recover")
	d.does(d.Saver.Save).answers("Replace a file?", "Replace").holds("out.txt", book("a", "520 ##$aSaved. Typed."))
}

func TestSavedWorkUnderAnOlderCopyIsListed(t *testing.T) {
	d := editing(t, book("a")).types(0, "Mine.")
	d.does(d.Saver.Save).writes("f.txt", shelf(book("z"), book("a"))).does(d.Reload).asked("520 ##$aMine.")

	d = editing(t, book("a")).types(0, "Mine.")
	d.does(d.Saver.Save).writes("f.txt", book("a", "520 ##$aMine, as a colleague has it.")).does(d.Reload)
	if d.Question() != nil {
		t.Errorf("a colleague's later edit raises %+v", d.Question())
	}
}
