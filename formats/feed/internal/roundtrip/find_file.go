package roundtrip

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// A fileMatcher tells which of the files being imported into a name in a sheet stands for.
type fileMatcher struct {
	inSheet, targets []string
	// targetOf has the names that stand for one.
	targetOf map[string]string
}

func newFileMatcher(inSheet, targets []string) fileMatcher {
	inSheet = slices.DeleteFunc(inSheet, func(name string) bool { return name == "" })
	m := fileMatcher{inSheet: inSheet, targets: targets, targetOf: map[string]string{}}
	for _, file := range targets {
		name, isFound := closest(inSheet, func(name string) int { return m.closeness(name, file) })
		back, _ := closest(targets, func(file string) int { return m.closeness(name, file) })
		if isFound && back == file {
			m.targetOf[name] = file
		}
	}
	return m
}

// closest reports false unless one name is closer than all the others.
func closest(names []string, closeness func(string) int) (best string, isFound bool) {
	most := 0
	for _, name := range names {
		switch n := closeness(name); {
		case n > most:
			best, most, isFound = name, n, true
		case n == most:
			best, isFound = "", false
		}
	}
	return best, isFound
}

// closeness counts the last parts that two paths have in common. It is 0 if they are other files.
func (m fileMatcher) closeness(inSheet, file string) int {
	const identical = 1 << 20
	named, namedErr := os.Stat(inSheet)
	opened, openedErr := os.Stat(file)
	if inSheet == file || namedErr == nil && openedErr == nil && os.SameFile(named, opened) {
		return identical
	}
	if absolute, err := filepath.Abs(file); err == nil {
		file = absolute
	}
	theirs, ours := partsFromEnd(inSheet), partsFromEnd(file)
	shared := 0
	for shared < min(len(theirs), len(ours)) && theirs[shared] == ours[shared] {
		shared++
	}
	// A copy in another folder is known by its name, if the sheet shows that no other file has that.
	isOnlyOne := len(m.inSheet) > 1 && !slices.ContainsFunc(m.inSheet, func(other string) bool {
		return other != inSheet && partsFromEnd(other)[0] == theirs[0]
	})
	isMoved := namedErr != nil && (shared > 1 || shared == len(theirs))
	if isOnlyOne || isMoved {
		return shared
	}
	return 0
}

func partsFromEnd(name string) []string {
	parts := strings.Split(path.Clean(strings.ReplaceAll(name, `\`, "/")), "/")
	slices.Reverse(parts)
	return parts
}

// fileOf returns the file that a row is for, or else the row's outcome and why.
// A sheet of one file goes into one file whatever its name, since exports are renamed.
func (m fileMatcher) fileOf(name string, isOfSeveral bool) (_ string, outcome source.Outcome, why model.Message) {
	if file, isKnown := m.targetOf[name]; isKnown {
		return file, "", why
	}
	isOfOne := name == "" && len(m.inSheet) <= 1 || !isOfSeveral && len(m.inSheet) == 1
	switch {
	case len(m.targets) == 0:
		return "", "", why
	case len(m.targets) == 1 && isOfOne:
		return m.targets[0], "", why
	case len(m.targetOf) == len(m.targets):
		return "", source.NoMatch, model.Say("the row is for the file %s", "la ligne concerne le fichier %s", name)
	}
	return "", source.Ambiguous, model.Say(
		"the row is for the file “%s”, which may not be this one; if it is, put its current name in the “file” column",
		"la ligne concerne le fichier « %s », qui n'est peut-être pas celui-ci ; si c'est lui, "+
			"mettez son nom actuel dans la colonne « file »", name)
}
