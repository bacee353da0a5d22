package session

import (
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/textbox"
)

const (
	byMachine = `520 ##$81\p$aOf maps. And charts.`
	its883    = `883 0#$81\p$aWriter`
	subject   = `650 #0$81\p$aBirds.`
	other883  = `883 0#$81\p$aIndexer`
)

// has compares the fields that follow the title.
func (d *desk) has(fields ...string) *desk {
	d.t.Helper()
	var got []string
	for _, f := range d.Record.Fields[2:] {
		got = append(got, formats.FormatField(f))
	}
	if strings.Join(got, "\n") != strings.Join(fields, "\n") {
		d.t.Fatalf("the record has %q, not %q; the status is %q", got, fields, d.Status.Message)
	}
	return d
}

func (d *desk) copies()  { d.Clipboard.Copy() }
func (d *desk) empties() { d.Delete(model.Span{End: len(d.Form.Row().Value)}, false) }

func TestCutAndPasteLeaveAMarkedRecordAsItWas(t *testing.T) {
	for _, fields := range [][]string{
		{byMachine, its883},
		{byMachine, subject, its883},
		{byMachine, `650 #0$82\p$aBirds.`, its883, `883 0#$82\p$aWriter`},
	} {
		d := editing(t, book("1", fields...))
		d.does(d.copies, d.DeleteField, d.Clipboard.PasteCopied).has(fields...).says("is machine-made, and keeps the 883")
	}
}

func TestAPastedSummaryBringsIts883WithAFreeNumber(t *testing.T) {
	d := editing(t, book("1", byMachine, its883), book("2", subject, other883))
	pasted, brought := `520 ##$82\p$aOf maps. And charts.`, `883 0#$82\p$aWriter`
	d.Clipboard.Copy()
	d.Step(1)
	d.does(d.Clipboard.PasteCopied).has(pasted, subject, other883, brought)
	d.does(d.Clipboard.PasteCopied).has(pasted, pasted, subject, other883, brought)
	d.does(d.Undo, d.Undo).has(subject, other883)
	d.does(d.Redo).has(pasted, subject, other883, brought)
	d.does(d.DeleteField).has(subject, other883)
}

func TestAPasteSaysWhenTheMarkIsLeftBehind(t *testing.T) {
	d := editing(t, book("1", byMachine, its883), "001 2\n200 1#$aCartes\n", book("3"))
	d.Clipboard.Copy()
	d.Step(1)
	d.does(d.Clipboard.PasteCopied).has("330 ##$aOf maps. And charts.").says("machine-made, but is not marked so here")

	d.Step(-1)
	d.FocusField(0)
	d.SetCaret(textbox.Caret{Offset: len("Of maps."), Selecting: true})
	d.Clipboard.CopyText(d.Form.Box().Selected())
	d.Go(Position{Record: 2})
	d.does(d.Clipboard.PasteCopiedText).says("These words come from a machine-made summary")
}

func TestBothHalvesOfASplitAreMarked(t *testing.T) {
	d := editing(t, book("1", byMachine, its883))
	d.Form.Cursor = d.Form.Cursor.At(len("Of maps."))
	d.does(d.SplitField).has(`520 ##$81\p$aOf maps.`, `520 ##$81\p$aAnd charts.`, its883)
	d.FocusField(0)
	d.does(d.JoinField).has(byMachine, its883)
	d.does(d.Undo, d.DeleteField).has(`520 ##$81\p$aAnd charts.`, its883)
	d.does(d.DeleteField).has()
}

func TestAJoinKeepsTheMarkOfEitherSummary(t *testing.T) {
	d := editing(t, book("1", "520 ##$aBy hand.", byMachine, its883))
	d.does(d.JoinField).has(`520 ##$81\p$aBy hand. Of maps. And charts.`, its883).says("Only one was machine-made")
}

func TestAnEmptiedSummaryGoesWithIts883UntilItIsWrittenAgain(t *testing.T) {
	d := editing(t, book("1", byMachine, "650 #0$aMaps.", its883))
	d.does(d.empties).has("650 #0$aMaps.").says("883")
	d.Type("A")
	d.has(`520 ##$81\p$aA`, "650 #0$aMaps.", its883)
	d.does(d.Undo).has("650 #0$aMaps.")
	d.Type("B")
	d.has(`520 ##$81\p$aB`, "650 #0$aMaps.", its883)
	d.does(d.Undo, d.Undo).has(byMachine, "650 #0$aMaps.", its883)
}

func TestTypingFindsItsFieldAfterAnEarlier883HasGone(t *testing.T) {
	d := editing(t, book("1", its883, byMachine, "520 ##$aBy hand", "650 #0$aMaps."))
	d.empties()
	d.FocusField(1)
	d.Type(".")
	d.has("520 ##$aBy hand.", "650 #0$aMaps.")
}
