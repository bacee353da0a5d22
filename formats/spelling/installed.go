package spelling

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"epitome/model"
)

// findHunspell looks on the PATH first.
func findHunspell() (string, error) {
	for _, place := range append([]string{"hunspell"}, programPlaces()...) {
		program, err := exec.LookPath(place)
		if err == nil {
			return program, nil
		}
	}
	return "", exec.ErrNotFound
}

// dictionaryFolders follows Hunspell's own search, but for the working folder.
func dictionaryFolders(program string) []string {
	return append(filepath.SplitList(os.Getenv("DICPATH")), usualFolders(program)...)
}

// installedDictionaries returns paths without their ending, by language code.
// A language has all its regional dictionaries, so that any region's spelling passes.
func installedDictionaries(folders []string) map[string][]string {
	const mostRegions = 4 // each costs memory, and time for suggestions
	installed := map[string][]string{}
	seen := map[string]bool{}
	for _, folder := range folders {
		for _, path := range dictionariesIn(folder) {
			code, _, _ := strings.Cut(strings.ReplaceAll(filepath.Base(path), "-", "_"), "_")
			language, isLanguage := model.LanguageByCode(code)
			// Regional names are often links to one file.
			words, err := filepath.EvalSymlinks(path + ".dic")
			if !isLanguage || err != nil || seen[words] || len(installed[language.Code]) == mostRegions {
				continue
			}
			seen[words] = true
			installed[language.Code] = append(installed[language.Code], path)
		}
	}
	return installed
}

// dictionariesIn lists the main region of a language first.
func dictionariesIn(folder string) []string {
	entries, _ := os.ReadDir(folder) // most of the usual folders do not exist
	var main, regional []string
	for _, entry := range entries {
		name, hasAffixes := strings.CutSuffix(entry.Name(), ".aff")
		language, region, _ := strings.Cut(name, "_")
		switch {
		case !hasAffixes:
		case strings.EqualFold(language, region), region == "US", region == "GB":
			main = append(main, filepath.Join(folder, name))
		default:
			regional = append(regional, filepath.Join(folder, name))
		}
	}
	return slices.Concat(main, regional)
}
