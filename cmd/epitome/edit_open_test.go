//go:build unix

package main

import (
	"path/filepath"
	"slices"
	"syscall"
	"testing"
)

func TestFromAnEmptyStartToASavedFileOfOnesOwn(t *testing.T) {
	d := newDesk(t).write("mine.txt", "330 ##$aUn phare\n")
	s := d.open().sees("For your own file", "Open a file")
	s.press(action("open"), "mine", enter, " blanc").sees("Un phare blanc", "!samples")
	s.saves("mine.txt", "330 ##$aUn phare blanc\n")

	// A hang-up keeps the draft of the file that was opened last.
	s = d.open(".").sees("Open a file", "recent").press(enter, " et rouge").sees("blanc et rouge")
	must(t, s.cmd.Process.Signal(syscall.SIGHUP))
	s.exits(129)
	s = d.open(".").sees("draft waiting").press(enter).sees("Recover").press(enter).sees("blanc et rouge")
	s.saves("mine.txt", "330 ##$aUn phare blanc et rouge\n")
}

func TestAFlagForReadingGoesToTheFileChosenInAFolder(t *testing.T) {
	d := newDesk(t).write("mine.txt", "330 ##$aUn phare\n")
	d.open(".", "--standard", "sudoc").sees("Open a file").press("mine", enter).sees("Opened mine.txt", "Sudoc")
	s := d.open("other.txt", "--standard", "sudoc").sees("other.txt")
	d.write("third.txt", "330 ##$aUn port\n")
	s.press(action("open"), "third", enter).sees("Opened third.txt", "UNIMARC", "!Sudoc")
}

// leftOfDrafts returns what the folder of the drafts holds, apart from the list of recent files.
func (d *desk) leftOfDrafts() []string {
	all, _ := filepath.Glob(d.home() + "/state/epitome/*")
	return slices.DeleteFunc(all, func(path string) bool { return filepath.Base(path) == "recent-files" })
}
