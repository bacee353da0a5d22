package tui

import (
	"strings"
	"testing"
)

const markKey, up, down = "\x00", "\x1b[A", "\x1b[B"

func TestAfterTheMarkPlainMovementSelects(t *testing.T) {
	e := editing(t, "330 ##$aUn vieux phare")
	e.input(left)
	e.shows(t, "ctrl+space select")
	e.input(end + markKey + strings.Repeat(left, 6))
	e.shows(t, "6 characters selected", "Esc cancels")
	e.input(cutKey + home + right + right + pasteKey)
	e.holds(t, "330 ##$aUn phare vieux")
	// A copy and an undo both leave the arrows free again.
	e.input(markKey + home + copyKey + end + pasteKey)
	e.holds(t, "330 ##$aUn phare vieuxUn phare")
	e.input(markKey + home + backspace + undo + end + "!")
	e.holds(t, "330 ##$aUn phare vieuxUn phare!")
}

func TestJustAfterTheMarkNothingIsCutAndNothingQuits(t *testing.T) {
	e := editing(t, "330 ##$aUn phare")
	e.input(markKey + cutKey + copyKey)
	e.shows(t, "No text is selected")
	for _, cancel := range []string{escape, markKey} {
		e.input(left + cancel)
		e.input(left)
		if e.quit || e.Form.Cursor.Selecting {
			t.Errorf("after %q:\n%s", cancel, e.screen())
		}
		e.input(markKey)
	}
	e.holds(t, "330 ##$aUn phare")
}

func TestAfterTheMarkUpAndDownStayInTheText(t *testing.T) {
	long := longAbstract(300)
	e := editing(t, "330 ##$a"+long+"$uhttp://a.example")
	e.input(home + markKey + strings.Repeat(down, 9) + up + down)
	if got := e.Form.Box().Selected(); len(got) < len(long)-80 || !strings.HasPrefix(long, got) {
		t.Errorf("selected %q", got)
	}
}

func TestTheMarkWorksInPanels(t *testing.T) {
	for _, opening := range []string{find, palette, palette + "go-to" + enter} {
		e := editing(t, "330 ##$aUn ")
		e.input(opening + "grand port" + markKey + left + escape)
		e.shows(t, "› grand port")
		e.input(home + markKey + strings.Repeat(right, 5) + cutKey + escape)
		e.input(pasteKey)
		e.holds(t, "330 ##$aUn grand")
	}
}

func TestAltWithACapitalIsNeverTyped(t *testing.T) {
	e := editing(t, "330 ##$aUn")
	for _, capital := range "CGHIKLMNPQTUVWXYZÉ" {
		e.input("\x1b" + string(capital))
		e.input(escape)
	}
	e.holds(t, "330 ##$aUn")
	e.input("\x1bA" + "DEUX")
	e.holds(t, "330 ##$aDEUX")
	e.input(find + "x\x1bQ\x1bS")
	e.shows(t, "› x ")
}
