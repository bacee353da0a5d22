//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const misspeltRecord = sudocRecord + "330 ##$aUn palais venitien et son jardin zinzolinesque.$zfre$2auteur\n"

func TestSpellingIsMendedOrAccepted(t *testing.T) {
	t.Parallel()
	need(t, "hunspell")
	d := newDesk(t)
	s := editing(d, misspeltRecord)
	s.until("the underlines", func() bool { return strings.Contains(s.raw(), "4mvenitien") })
	s.press(ctrl('r')).sees("Spelling of “zinzolinesque”").press("my words", enter).sees("was added to your word list")
	s.press(ctrl('r')).sees("Spelling of “venitien”", "vénitien").press(enter).sees("palais vénitien")
	s.press(ctrl('z')).sees("palais venitien").press(ctrl('y')).sees("palais vénitien")
	s.press(ctrl('e'), " Fin.", action("spelling")).sees("No spelling mistake")
	s.saves("f.txt", strings.NewReplacer("venitien", "vénitien", "esque.", "esque. Fin.").Replace(misspeltRecord))
	if words := read(t, d.home(), "config/epitome/words.txt"); !strings.HasSuffix(words, "1\nzinzolinesque\n") {
		t.Errorf("the word list is %q", words)
	}
}

func TestTheFixKeyWaitsForTheSpellingOfAWordJustTyped(t *testing.T) {
	t.Parallel()
	need(t, "hunspell")
	s := editing(newDesk(t), sudocRecord+"330 ##$aUn palais$zfre$2auteur\n")
	s.press(" venitien" + ctrl('r')).sees("Spelling of “venitien”").press(enter).sees("Un palais vénitien")
}

func TestSpellingInTheDialogue(t *testing.T) {
	t.Parallel()
	need(t, "hunspell")
	cmd := newDesk(t).write("f.txt", misspeltRecord).command(binary, "--plain", "f.txt")
	cmd.Stdin = strings.NewReader("spelling\nword zinzolinesque\nchange venitien => vénitien\nspelling\nsave\nquit\n")
	out, err := cmd.Output()
	must(t, err)
	for _, want := range []string{"Suggestions: vénitien", "was added to your word list", "No spelling mistake"} {
		if !strings.Contains(string(out), want) {
			t.Errorf("no %q in:\n%s", want, out)
		}
	}
}

// withHunspell leaves the editor a French dictionary, and a script in the place of Hunspell or nothing.
func withHunspell(t *testing.T, script string) *desk {
	d, tools := newDesk(t), t.TempDir()
	d.write(filepath.Join(tools, "fr_FR.aff"), "").write(filepath.Join(tools, "fr_FR.dic"), "")
	if script != "" {
		must(t, os.WriteFile(filepath.Join(tools, "hunspell"), []byte("#!/bin/sh\n"+script), 0o700))
	}
	d.env = append(d.env, "PATH="+tools, "DICPATH="+tools)
	return d
}

func TestAskingForSpellingWithoutHunspellSaysWhatToInstall(t *testing.T) {
	t.Parallel()
	editing(withHunspell(t, ""), misspeltRecord).press(action("spelling")).sees("apt install hunspell")
}

func TestAHunspellThatDiesCostsNoKeystroke(t *testing.T) {
	t.Parallel()
	s := editing(withHunspell(t, "exit 1"), misspeltRecord).sees("Spelling is no longer checked: Hunspell stopped")
	s.press(" Fin.").saves("f.txt", strings.Replace(misspeltRecord, "esque.", "esque. Fin.", 1))
}

func TestAHunspellThatHangsCostsNoKeystroke(t *testing.T) {
	t.Parallel()
	d := withHunspell(t, "while read -r word; do : >asked; done")
	s := editing(d, misspeltRecord)
	s.until("a question to Hunspell", func() bool {
		_, err := os.Stat(filepath.Join(d.dir, "asked"))
		return err == nil
	})
	s.press(" Fin.").sees("!no longer checked", "esque. Fin.")
	s.saves("f.txt", strings.Replace(misspeltRecord, "esque.", "esque. Fin.", 1))
}

func TestTheSettingsTurnSpellingOff(t *testing.T) {
	t.Parallel()
	d := withHunspell(t, ": >asked")
	d.write(d.home()+"/config/epitome/config.toml", "[rules]\nspelling = \"off\"\n")
	s := editing(d, misspeltRecord).press(ctrl('r')).sees("no fix to apply")
	s.press(" Fin.").saves("f.txt", strings.Replace(misspeltRecord, "esque.", "esque. Fin.", 1))
	if _, err := os.Stat(filepath.Join(d.dir, "asked")); err == nil {
		t.Error("Hunspell was started")
	}
}
