package session

import (
	"errors"
	"os"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
)

func TestSaveAsClaimsOnlyTheFileAtHand(t *testing.T) {
	d := newDesk(t).writes("a.txt", book("a")).writes("b.txt", book("b")).opens("a.txt", "b.txt")
	d.types(0, "One.").Step(1)
	d.types(0, "Two.").does(func() { d.Saver.SaveAs("") }).answers("Save as", "c.txt")
	d.says("Saved c.txt. Not saved yet: 1 record in other files.").holds("a.txt", book("a"))
	d.types(0, " More.").does(d.Saver.Save).says("Saved 2 records in several files.")
	d.holds("a.txt", book("a", "520 ##$aOne.")).holds("b.txt", book("b"))
}

func TestAFailedSaveGoesOnWithTheOtherFiles(t *testing.T) {
	d := newDesk(t).writes("a.txt", book("a")).writes("b.txt", book("b")).opens("a.txt", "b.txt")
	d.types(0, "One.").Step(1)
	must(t, os.Remove("a.txt"))
	d.types(0, "Two.").does(d.Saver.Save).answers("has been removed", "new.txt").says("in several files")
	d.holds("new.txt", book("a", "520 ##$aOne.")).holds("b.txt", book("b", "520 ##$aTwo."))
}

func TestWhatIsAskedDuringASaveFollowsIt(t *testing.T) {
	d := editing(t, book("a")).types(0, "One.")
	d.Saver.Save()
	d.Type(" Two.")
	d.Reload()
	d.says("Wait for the save")
	d.Saver.Save()
	d.Quit(nil)
	d.does(func() {}).holds("f.txt", book("a", "520 ##$aOne. Two."))
	if d.Ending() != Finished {
		t.Error("the session has not ended")
	}
}

func TestTypingDuringASaveIsNotLostByQuitting(t *testing.T) {
	d := editing(t, book("a")).types(0, "One.")
	d.Saver.Save()
	d.Type(" Two.")
	d.does(func() { d.Quit(nil) }).asked("Unsaved changes")
}

func TestARecordThatCannotBeSavedIsShown(t *testing.T) {
	d := editing(t, book("a"), book("b")).types(1, "One\n\n")
	d.types(0, "Two.").does(d.Saver.Save).says("Not saved")
	if d.Position.Record != 1 {
		t.Errorf("at record %d", d.Position.Record)
	}
}

func TestAnOutputThatExistsIsNeverReplacedUnasked(t *testing.T) {
	d := newDesk(t).writes("in.txt", shelf(book("a"), book("b")))
	d.opening.Output = "out.txt"
	d.opens("in.txt").types(0, "Earlier.").does(d.Saver.Save).types(1, "Drafted.")
	earlier := shelf(book("a", "520 ##$aEarlier."), book("b"))

	d.opens("in.txt").answers("already exists", "").answers("Recover", "Not now")
	d.types(1, "Later.").does(d.Saver.Save).answers("Replace a file?", "").holds("out.txt", earlier)
	d.does(func() { d.Quit(nil) }).answers("Unsaved", "Discard")

	d.opens("in.txt").answers("already exists", "Go on from out.txt").answers("Recover", "Recover").does(d.Saver.Save)
	d.holds("out.txt", shelf(book("a", "520 ##$aEarlier."), book("b", "520 ##$aDrafted.")))

	d.opens("in.txt").answers("already exists", "Start again").does(d.Saver.Save).
		holds("out.txt", shelf(book("a"), book("b")))
}

func TestGoingOnFromAnOutputThatHoldsNoRecordFails(t *testing.T) {
	d := newDesk(t).writes("in.txt", book("a")).writes("out.txt", "Dear Ann,")
	d.opening.Output = "out.txt"
	d.opens("in.txt").answers("already exists", "Go on").says("out.txt")
	d.types(0, "One.").does(d.Saver.Save).answers("Replace a file?", "").holds("out.txt", "Dear Ann,")
}

func TestOnlyAChoiceDiscardsADraft(t *testing.T) {
	d := editing(t, book("a")).types(0, "One.").opens("f.txt").answers("Recover", "")
	d.does(func() { d.Quit(nil) }).opens("f.txt").answers("Recover", "Recover").does(d.Abort)
	d.opens("f.txt").answers("Recover", "Delete").does(d.Recover).says("no draft")
}

func TestAPipePassesOnWhatWasSavedUnlessItIsAborted(t *testing.T) {
	d := newDesk(t)
	pipe := func() {
		f, err := formats.OpenPipe(strings.NewReader(book("a")), "-", d.opening)
		must(t, err)
		d.begins(f)
	}
	var out strings.Builder
	pipe()
	d.types(0, "One.").does(d.Saver.Save, d.Reload).says("nothing to reload").Type(" Two.")
	d.does(func() { d.Quit(nil) }).answers("Unsaved", "Abort")
	if !errors.Is(d.Close(&out), errAborted) || out.Len() > 0 {
		t.Errorf("passed on %q", &out)
	}
	pipe()
	d.answers("Recover", "Recover").does(d.Saver.Save).Type(" Three.")
	d.does(func() { d.Reread("windows-1252") }, func() { d.Quit(nil) }).answers("Unsaved", "Discard")
	must(t, d.Close(&out))
	if out.String() != book("a", "520 ##$aOne. Two.") {
		t.Errorf("passed on %q", &out)
	}
}

func TestASecondSessionIsAskedOnce(t *testing.T) {
	d := editing(t, book("a"))
	f, err := formats.Open("f.txt", d.opening)
	must(t, err)
	d.begins(f).answers("already open", "Open it read-only").types(0, "x").says("read-only").does(d.Saver.Save).shows()
}

func TestAnExternalEditComesBackOrStaysInTheDraft(t *testing.T) {
	d := editing(t, book("a", "520 ##$aOne."))
	writing := func(text string, failure error) func(string) error {
		return func(path string) error { return errors.Join(os.WriteFile(path, []byte(text), 0o600), failure) }
	}
	d.MayEditText()
	d.FinishExternalEdit(d.EditExternally(writing("One.\nTwo.\n", nil)))
	d.shows("520 ##$aOne. Two.").says("became spaces")
	d.FinishExternalEdit(d.EditExternally(writing("One. Two. Three.\n", model.Say("hung up", "raccroché"))))
	d.shows("520 ##$aOne. Two.").opens("f.txt").answers("Recover", "Recover").shows("520 ##$aOne. Two. Three.")
}
