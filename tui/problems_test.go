package tui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// mislabelled returns a record in UTF-8 that declares MARC-8.
func mislabelled(summary string) string {
	field := "  \x1fa" + summary + "\x1e"
	return fmt.Sprintf("%05dnam  2200037   4500520%04d00000\x1e%s\x1d", 38+len(field), len(field), field)
}

func TestWhatCannotBeMendedIsSaidOnceAndNotStoppedAt(t *testing.T) {
	const nextProblem = "\x07"
	sound, faulty := mislabelled("A café by the sea."), mislabelled("A café by the sea")
	e := editing(t, sound+sound+faulty+sound+faulty+sound)
	var stops []int
	for press := range 3 {
		e.input(nextProblem)
		stops = append(stops, e.Position.Record)
		if strings.Contains(e.screen(), "Skipped") != (press == 0) {
			t.Errorf("press %d:\n%s", press, e.screen())
		}
	}
	if !slices.Equal(stops, []int{2, 4, 2}) {
		t.Errorf("it stops at %v", stops)
	}
	e = editing(t, sound+sound)
	e.input(nextProblem)
	e.shows(t, "Skipped", "No problem is left that can be fixed here")
}
