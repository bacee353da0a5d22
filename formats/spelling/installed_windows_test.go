package spelling

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestHunspellAndLibreOfficesDictionariesAreFound(t *testing.T) {
	programs := t.TempDir()
	for _, variable := range []string{"PATH", "DICPATH", "ProgramFiles(x86)", "SystemDrive"} {
		t.Setenv(variable, "")
	}
	t.Setenv("ProgramFiles", programs)
	want := map[string][]string{
		"eng": {programs + `\Hunspell\share\hunspell\en_US`},
		"fre": {programs + `\LibreOffice\share\extensions\dict-fr\fr`},
	}
	hunspell := programs + `\Hunspell\bin\hunspell.exe`
	files := []string{hunspell}
	for _, paths := range want {
		files = append(files, paths[0]+".aff", paths[0]+".dic")
	}
	for _, path := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, nil, 0o755)); err != nil {
			t.Fatal(err)
		}
	}
	program, err := findHunspell()
	got := installedDictionaries(dictionaryFolders(program))
	if program != hunspell || !reflect.DeepEqual(got, want) {
		t.Errorf("found %q and %q (%v)", program, got, err)
	}
}
