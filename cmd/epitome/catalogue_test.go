package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAMistakeInACatalogueIsGivenWithItsLine(t *testing.T) {
	const koha = "[catalogues.main]\nkind = 'koha'\n"
	const address = "url = 'https://staff.invalid'\n"
	for text, want := range map[string]string{
		"\n[catalogues.main]\n" + address:              `line 2: a catalogue needs kind`,
		koha + "url = 'staff.invalid'":                 "line 3: a catalogue needs a url",
		koha + "url = 'https://ann:hunter2@h'":         "line 3: the url cannot hold",
		koha + address:                                 "line 1: a Koha catalogue needs either user or client_id",
		koha + address + "schema = 'marcxml'":          "line 4: schema does not apply",
		koha + address + "pause = 'long'":              "line 4: “long” is not a length of time",
		koha + address + "password = 'hunter2'":        "“catalogues.main.password”; the valid ones are kind",
		"[catalogues.'a/b']\nkind = 'sru'\n" + address: "line 1: the name of a catalogue",
	} {
		path := filepath.Join(t.TempDir(), "config.toml")
		must(t, os.WriteFile(path, []byte(text), 0o600))
		_, err := loadSettings(path)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}
