package safefile

import (
	"path/filepath"
)

// Name is a name as it was given, with its links unresolved, since they may be
// pointed elsewhere. The zero Name always leads where it did.
type Name struct{ path string }

// NameOf returns a name that does not depend on the working folder.
func NameOf(name string) Name {
	descriptor, _ := OpenDescriptor(name)
	if descriptor != nil { // it stays with the old file when a save replaces that
		_ = descriptor.Close()
		return Name{}
	}
	name = anchored(name)
	if filepath.IsAbs(name) {
		return Name{path: name}
	}
	// Join would resolve a ".." before the link in front of it.
	return Name{path: workingFolder() + string(filepath.Separator) + name}
}

// Follow returns the resolved path that the name now leads to. If that is still
// the former place, it is spelled as it was.
func (n Name) Follow(former string) string {
	if n.path == "" {
		return former
	}
	now := Resolve(n.path)
	if filepath.Clean(now) == filepath.Clean(inRealFolder(former)) {
		return former
	}
	return now
}
