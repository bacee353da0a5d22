package tui

import (
	"strings"
	"testing"

	"epitome/tui/internal/terminal"
)

func TestOldAndNewAreShownApartUnlessNearlyTheSame(t *testing.T) {
	const old = "Two sisters sail to the islands of the north in the last summer of the war, and one of them stays."
	const rewritten = "A history of the printing press in the towns of the Rhine, and of the people who ran it."
	retouched := strings.Replace(old, "north", "south", 1)
	for _, abilities := range []terminal.Abilities{capable, {Symbols: true}} {
		for text, want := range map[string]string{
			rewritten: "Before 520 ## $a " + old + " After 520 ## $a " + rewritten,
			"":        "Removed 520 ## $a " + old,
			retouched: "south",
		} {
			e, _ := openEditor(t, []byte("520 ##$a"+old), Options{}, abilities)
			e.input(selectAll + backspace + text + reviewKey)
			e.shows(t, want)
			if text == retouched && strings.Contains(e.screen(), "Before") {
				t.Errorf("one word is shown apart:\n%s", e.screen())
			}
		}
	}
}
