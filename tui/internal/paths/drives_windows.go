package paths

import "golang.org/x/sys/windows"

// drives touches none of them, since one that is disconnected is slow to say so.
func drives() []string {
	present, _ := windows.GetLogicalDrives() // a drive can still be typed
	var roots []string
	for letter := 'A'; letter <= 'Z'; letter++ {
		if present&(1<<(letter-'A')) != 0 {
			roots = append(roots, string(letter)+`:\`)
		}
	}
	return roots
}
