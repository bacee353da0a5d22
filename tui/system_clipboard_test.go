package tui

import (
	"errors"
	"testing"

	"epitome/tui/internal/terminal"
)

type sharedClipboard struct {
	text    string
	failure error
}

func (c *sharedClipboard) Read() (string, error) { return c.text, nil }

func (c *sharedClipboard) Write(text string) error {
	if c.failure == nil {
		c.text = text
	}
	return c.failure
}

func atOwnDesk(t *testing.T, record string) (*editor, *sharedClipboard) {
	e, clipboard := editing(t, record), &sharedClipboard{}
	e.terminal = &terminal.Terminal{SystemClipboard: clipboard}
	return e, clipboard
}

func TestPasteTakesWhatWasCopiedLastInAnyProgram(t *testing.T) {
	e, clipboard := atOwnDesk(t, "330 ##$aUn phare")
	e.input(pasteKey)
	e.shows(t, "No field has been copied")
	e.input(selectWordLeft + cutKey)
	if clipboard.text != "phare" {
		t.Errorf("the clipboard holds %q", clipboard.text)
	}
	e.input(pasteKey)
	clipboard.text = " sur\r\nl'île"
	e.input(pasteKey + ".")
	e.holds(t, "330 ##$aUn phare sur l'île.")

	e.input(cutKey + pasteKey + pasteKey)
	e.holds(t, "330 ##$aUn phare sur l'île.", "330 ##$aUn phare sur l'île.")
	clipboard.text = "marée"
	e.input(find + pasteKey)
	e.shows(t, "› marée")
}

func TestACutThatTheClipboardRefusesIsStillPasted(t *testing.T) {
	e, clipboard := atOwnDesk(t, "330 ##$aUn phare")
	clipboard.text, clipboard.failure = "older", errors.New("busy")
	e.input(selectWordLeft + cutKey)
	e.shows(t, "only in Epitome")
	e.input(pasteKey)
	e.holds(t, "330 ##$aUn phare")
}

// A slowClipboard answers only when it is told to.
type slowClipboard struct {
	terminal.Clipboard
	answer chan string
}

func (c slowClipboard) Read() (string, error) { return <-c.answer, nil }

func TestWhatIsTypedDuringASlowPasteComesAfterIt(t *testing.T) {
	e, clipboard := editing(t, "330 ##$aUn"), slowClipboard{answer: make(chan string)}
	e.terminal = &terminal.Terminal{SystemClipboard: clipboard}
	e.update(pasteKey + " blanc")
	e.Update(jobSlowMsg{job: e.Tasks.Job()})
	e.shows(t, "Waiting for the clipboard")
	clipboard.answer <- " phare"
	e.finishWork()
	e.holds(t, "330 ##$aUn phare blanc")
}

func TestAHangUpKeepsAPasteThatIsOnItsWay(t *testing.T) {
	e, clipboard := atOwnDesk(t, "330 ##$aUn phare")
	clipboard.text = " blanc"
	e.update(pasteKey)
	e.Update(terminal.Closed{})
	e.holds(t, "330 ##$aUn phare blanc")
}
