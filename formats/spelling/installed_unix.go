//go:build unix

package spelling

import (
	"os"
	"path/filepath"

	"epitome/model"
)

func programPlaces() []string { return nil }

func usualFolders(string) []string {
	folders := []string{
		"/usr/share/hunspell", "/usr/local/share/hunspell", "/usr/share/myspell", "/usr/share/myspell/dicts",
		"/Library/Spelling",
	}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, "Library", "Spelling"))
	}
	return folders
}

func howToInstall() model.Message {
	return model.Say(
		"on Debian: %s",
		"sur Debian : %s", "apt install hunspell hunspell-fr hunspell-en-us")
}
