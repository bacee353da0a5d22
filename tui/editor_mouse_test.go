package tui

import (
	"fmt"
	"strings"
	"testing"

	"epitome/tui/internal/text"
)

// What a terminal reports for the left button and the wheel.
const (
	buttonDown = 0
	withShift  = 4
	dragged    = 32
	wheelUp    = 64
	wheelDown  = 65
)

func report(code, x, y int) string { return fmt.Sprintf("\x1b[<%d;%d;%dM", code, x+1, y+1) }

func clickAt(x, y int) string {
	return report(buttonDown, x, y) + fmt.Sprintf("\x1b[<0;%d;%dm", x+1, y+1)
}

// find returns where some words first are on the screen.
func (e *editor) find(t *testing.T, words string) (x, y int) {
	t.Helper()
	for y, line := range strings.Split(e.screen(), "\n") {
		if before, _, found := strings.Cut(line, words); found {
			return text.Width(before), y
		}
	}
	t.Fatalf("no %q in\n%s", words, e.screen())
	return 0, 0
}

func (e *editor) clickOn(t *testing.T, words string) {
	t.Helper()
	e.input(clickAt(e.find(t, words)))
}

func withMouse(t *testing.T, lines string) *editor {
	e, _ := openEditor(t, []byte(lines), Options{Mouse: true}, capable)
	return e
}

func TestTheMouseIsOffUntilAskedFor(t *testing.T) {
	e := editing(t, "330 ##$aUn phare")
	e.clickOn(t, "phare")
	e.input("!" + palette + "mouse" + enter)
	e.clickOn(t, "hare")
	e.input("-")
	e.holds(t, "330 ##$aUn p-hare!")
}

func TestAClickPlacesTheCursorOrOpensAField(t *testing.T) {
	for _, width := range []int{80, 160} {
		e := withMouse(t, "330 ##$a灯塔 "+longAbstract(200)+" fin\n330 ##$aAutre$uhttp://a.example")
		e.resize(width, 30)
		e.clickOn(t, "塔")
		e.input("A")
		e.clickOn(t, "fin")
		e.input("B")
		e.clickOn(t, "330 Autre")
		e.clickOn(t, "a.example")
		e.input("C")
		e.holds(t, "330 ##$a灯A塔 "+longAbstract(200)+" Bfin", "330 ##$aAutre$uhttp://Ca.example")
	}
}

func TestAClickTakesAFixASuggestionOrAChoice(t *testing.T) {
	e := withMouse(t, "520 ##$aOne  two.")
	e.clickOn(t, "ctrl+r:")
	e.clickOn(t, "Kind of note")
	e.clickOn(t, "→")
	e.holds(t, "520 0#$aOne two.")

	e = withMouse(t, "330 ##$aUn$2auteur")
	e.clickOn(t, "$z Language")
	e.input("engl")
	e.clickOn(t, "eng  English")
	e.holds(t, "330 ##$aUn$zeng$2auteur")
}

func TestAClickChoosesARowOfAPanel(t *testing.T) {
	e := withMouse(t, "001 a\n200 ##$aPremier\n330 ##$aUn\n\n001 b\n200 ##$aSecond\n330 ##$aDeux\n")
	e.clickOn(t, "ctrl+p actions")
	e.input("find")
	e.clickOn(t, "Find a record")
	e.clickOn(t, "Second")
	e.input("!" + quit)
	e.clickOn(t, "Review them")
	e.shows(t, "Unsaved changes", "Deux!")
	e.clickOn(t, "esc close")
	e.shows(t, "$a Text Deux!")
}

func TestTheFormTakesNoClickUnderAQuestion(t *testing.T) {
	e := withMouse(t, "520 ##$aOne  two.")
	e.input("!" + quit)
	e.clickOn(t, "ctrl+r:")
	e.holds(t, "520 ##$aOne  two.!")
}

func TestDraggingAndClickingAgainSelect(t *testing.T) {
	long := longAbstract(3000)
	e := withMouse(t, "330 ##$aUn vieux phare. "+long)
	e.input(home)
	x, y := e.find(t, "vieux")
	for _, c := range []struct{ events, want string }{
		{report(buttonDown, x, y) + report(dragged, x+11, y), "vieux phare"},
		{report(dragged, 0, 0), "Un "},
		{strings.Repeat(report(dragged, x, 23), 30), "vieux phare. " + long},
		{home + clickAt(x+1, y) + clickAt(x+1, y), "vieux"},
		{clickAt(x, y) + report(withShift, x+3, y), "vie"},
	} {
		e.input(c.events)
		if got := e.Form.Box().Selected(); got != c.want {
			t.Errorf("%q selects %q, want %q", c.events, got, c.want)
		}
	}
}

func TestTheWheelScrollsWhatIsUnderIt(t *testing.T) {
	e := withMouse(t, "330 ##$aPremière "+longAbstract(5000)+" Ultime")
	_, display := e.find(t, "Public display")
	count := func(word string, want int) {
		t.Helper()
		if got := strings.Count(e.screen(), word); got != want {
			t.Fatalf("%s %d times, want %d:\n%s", word, got, want, e.screen())
		}
	}
	e.input(strings.Repeat(report(wheelUp, 20, display+1), 40))
	count("Première", 1)
	count("Ultime", 1)
	e.input(strings.Repeat(report(wheelUp, 20, display-3), 40))
	count("Première", 2)
	e.input("s")
	count("Ultimes", 2)

	e.input(helpKey + strings.Repeat(report(wheelDown, 20, 10), 60))
	e.shows(t, "Delete to the end")
}
