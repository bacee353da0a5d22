package tui

import (
	"strings"
	"testing"

	"epitome/tui/internal/terminal"
)

func TestTypingAndPastingReplaceTheSelection(t *testing.T) {
	e := editing(t, "330 ##$aUn vieux phare")
	e.input(selectWordLeft)
	e.shows(t, "5 characters selected", "ctrl+x cut")
	e.input("port" + home + selectWordRight + pasted("Le\ntrès"))
	e.holds(t, "330 ##$aLe très vieux port")
	e.input(undo + undo)
	e.holds(t, "330 ##$aUn vieux phare")
	e.input(selectAll + "Tout" + shiftHome + backspace)
	e.holds(t)
}

func TestShiftUpAndDownExtendOnlyASelectionThatHasBegun(t *testing.T) {
	long := longAbstract(300)
	e := editing(t, "330 ##$a"+long+"$uhttp://a.example")
	// Back at its start the selection is empty, and still no key moves the subfield.
	e.input(home + shiftRight + shiftLeft + shiftDown + shiftUp + shiftUp + shiftDown + shiftDown)
	if selected := e.Form.Box().Selected(); !strings.HasPrefix(long, selected) || len(selected) < 80 {
		t.Errorf("two lines down selects %q", selected)
	}
	e.input(strings.Repeat(shiftDown, 9))
	if e.Form.Box().Selected() != long || e.HasUnsaved() {
		t.Errorf("past the end selects %q", e.Form.Box().Selected())
	}
	e.input(escape)
	e.input(shiftDown)
	e.holds(t, "330 ##$uhttp://a.example$a"+long)
}

func TestCutCopyAndPasteTakeTextOrElseTheField(t *testing.T) {
	e := editing(t, "330 ##$aUn phare")
	e.input(selectWordLeft + copyKey + end + " " + pasteKey)
	e.holds(t, "330 ##$aUn phare phare")
	e.input(home + selectWordRight + shiftRight + cutKey + end + pasteKey)
	e.holds(t, "330 ##$aphare phareUn ")

	e.input(cutKey)
	e.holds(t)
	e.input(pasteKey + pasteKey)
	e.holds(t, "330 ##$aphare phareUn ", "330 ##$aphare phareUn ")
	e.input(copyKey)
	e.shows(t, "before you quit")
}

func TestCopiedTextGoesIntoAPromptAndBack(t *testing.T) {
	e := editing(t, "330 ##$aUn phare")
	e.input(selectWordLeft + copyKey + find + "grand " + pasteKey)
	e.shows(t, "› grand phare")
	e.input(selectAll + cutKey)
	e.shows(t, "words of the title")
	e.input(escape)
	e.input(pasteKey)
	e.holds(t, "330 ##$aUn grand phare")
}

func TestAReadOnlyTextIsCopiedButNotCut(t *testing.T) {
	var options Options
	options.Open.ReadOnly = true
	e, _ := openEditor(t, []byte("330 ##$aUn phare"), options, capable)
	e.input(selectAll + cutKey + "x" + pasteKey + split)
	e.holds(t, "330 ##$aUn phare")
	if e.Clipboard.CopiedText() != "Un phare" {
		t.Errorf("copied %q", e.Clipboard.CopiedText())
	}
}

func TestASelectionShowsWithoutColour(t *testing.T) {
	e, _ := openEditor(t, []byte("330 ##$aUn phare"), Options{}, terminal.Abilities{})
	e.input(selectWordLeft)
	if !strings.Contains(e.View(), e.theme.selection.Render("phare")) || e.theme.selection == e.theme.cursor {
		t.Errorf("%q", e.View())
	}
}

func TestSplitJoinAndMove(t *testing.T) {
	e := editing(t, "520 3#$aOne. Two. Three. Publisher.")
	e.input(wordLeft + toSource)
	e.holds(t, "520 3#$aOne. Two. Three.$cPublisher.")
	e.input(backTab + backTab + home + wordRight + right + split)
	e.holds(t, "520 3#$aOne.$cPublisher.", "520 3#$aTwo. Three.$cPublisher.")
	e.shows(t, "2 of 2", "Both have the same $c")
	e.input(end + wordLeft + toExpansion + previousField + joinKey + "And ")
	e.holds(t, "520 3#$aOne. And Two.$bThree.$cPublisher.")
	e.input(strings.Repeat(undo, 5))
	e.holds(t, "520 3#$aOne. Two. Three. Publisher.")
}

func TestWhatCannotBeSplitOrMovedSaysWhy(t *testing.T) {
	for keys, why := range map[string]string{
		split:              "put the cursor before them",
		home + split:       "Nothing would be left",
		joinKey:            "No field follows",
		home + toExpansion: "no subfield for an expansion",
		home + toSource:    "no subfield for its source",
		tab + split:        "in the text of the summary",
	} {
		e := editing(t, "330 ##$aUn phare")
		e.input(keys)
		e.shows(t, why)
		e.holds(t, "330 ##$aUn phare")
	}
}

func TestAPasteFromAPDFIsRejoinedAndOneUndoBringsTheHyphensBack(t *testing.T) {
	const copied = "inter-\rprétation d'un arc-en-\rciel"
	for _, keys := range []string{pasted(copied), copied} {
		e := editing(t, "330 ##$aUne .")
		e.input(left + keys)
		e.holds(t, "330 ##$aUne interprétation d'un arc-en-ciel.")
		e.shows(t, "Rejoined: interprétation, arc-en-ciel.")
		e.input(undo)
		e.holds(t, "330 ##$aUne inter- prétation d'un arc-en- ciel.")
		e.input(undo)
		e.holds(t, "330 ##$aUne .")
	}
}

func TestALongUnmarkedPasteIsOneChange(t *testing.T) {
	const line = "La marée recouvre le phare, puis se retire."
	e := editing(t, "330 ##$aUn")
	e.input(strings.Repeat("\r"+line+"\t"+line, 2250))
	e.holds(t, "330 ##$aUn"+strings.Repeat(" "+line, 4500))
	e.input(undo)
	e.holds(t, "330 ##$aUn")
}
