package spelling

import (
	"os"
	"path/filepath"

	"epitome/model"
)

// programPlaces are where Hunspell is unpacked: it has no installer that would put it on the PATH.
func programPlaces() []string {
	var places []string
	for _, home := range hunspellHomes() {
		places = append(places, filepath.Join(home, "hunspell.exe"), filepath.Join(home, "bin", "hunspell.exe"))
	}
	return places
}

func hunspellHomes() []string {
	var homes []string
	if self, err := os.Executable(); err == nil {
		homes = append(homes, filepath.Join(filepath.Dir(self), "hunspell"))
	}
	homes = append(homes, under(`\Hunspell`, "ProgramFiles", "ProgramFiles(x86)")...)
	return append(homes, under(`\Hunspell`, "SystemDrive")...)
}

// usualFolders ends with LibreOffice's, which has a folder for each language.
func usualFolders(program string) []string {
	beside := filepath.Dir(program)
	folders := []string{beside, filepath.Join(beside, "..", "share", "hunspell")}
	folders = append(folders, hunspellHomes()...)
	for _, extensions := range under(`\LibreOffice\share\extensions`, "ProgramFiles", "ProgramFiles(x86)") {
		languages, _ := filepath.Glob(extensions + `\dict-*`) // an odd folder name merely finds nothing
		for _, language := range languages {
			folders = append(folders, language, filepath.Join(language, "dictionaries"))
		}
	}
	return folders
}

// under returns a path below each of the folders that some variables name.
func under(path string, variables ...string) []string {
	var paths []string
	for _, variable := range variables {
		if folder := os.Getenv(variable); folder != "" {
			paths = append(paths, folder+path)
		}
	}
	return paths
}

func howToInstall() model.Message {
	return model.Say(
		"put hunspell.exe and the .aff and .dic files in a folder “hunspell” beside epitome.exe",
		"placez hunspell.exe et les fichiers .aff et .dic dans un dossier « hunspell » à côté d'epitome.exe")
}
