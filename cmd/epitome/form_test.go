//go:build unix

package main

import (
	"strings"
	"testing"
)

const sudocRecord = "001 111\n003 http://www.sudoc.fr/111\n101 0#$afre$dfre\n200 1#$aLe phare\n"

func TestTheSamples(t *testing.T) {
	t.Parallel()
	s := newDesk(t).open().sees("samples", "1 / 7", "Sudoc", "Planches numérisées (base Iroise)")
	if !strings.Contains(s.raw(), "\x1b]8;;https://example.org/phares/planches\a") {
		t.Error("the source is no hyperlink")
	}
	for _, standard := range []string{"2 / 7 MARC 21", "3 / 7 MARC 21", "4 / 7 UNIMARC ", "5 / 7 UNIMARC/A", "6 / 7 INTERMARC", "7 / 7 Sudoc"} {
		s.press(pgDown).sees(standard)
	}
	s.press("Des cartes.", ctrl('s')).sees("Save as").press("mine.mrc", enter).sees("Saved mine.mrc").press(ctrl('q')).exits(0)
	if saved := s.read("mine.mrc"); strings.Count(saved, "\x1d") != 7 || !strings.Contains(saved, "\x1faDes cartes.\x1e") {
		t.Errorf("saved %q", saved)
	}
}

func TestTypingIsCheckedAndDisplayed(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), sudocRecord+"700 #1$aExemple\n").sees("empty: type to add it")
	s.press("Planches à 5 $").sees("●", "Say where the summary comes from", "20 / 9,999 bytes")
	s.press(tab, "https://example.org/p", tab, "fra").sees("Catalogues write French as fre", "Must also be in 101 $d")
	s.press(ctrl('r'), tab, "base Dionis").sees("Planches à 5 $ (base Dionis)", "!Catalogues write", "!Say where")
	s.saves("f.txt", sudocRecord+"330 ##$aPlanches à 5 $$$uhttps://example.org/p$zfre$2base Dionis\n700 #1$aExemple\n")
}

func TestTheIndicatorChoosesTheConstant(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := editing(d, "520 ##$aA storm.\n").sees("Summary: A storm.")
	s.press(shiftTab, right).sees("0 Subject", "Subject: A storm.").press("4").sees("4 Content advice", "Content advice: A storm.")
	s.press(action("second indicator"), "1").sees("Indicator 2 must be blank").saves("f.txt", "520 41$aA storm.\n")
	d.open("f.txt", "--lang", "fr").sees("Avis sur le contenu : A storm.", "Affichage public", "L'indicateur 2 doit être blanc")
}

func TestFieldsAndSubfields(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), "245 00$aT\n520 ##$aOne.$cMe.\n520 ##$aTwo.\n650 #0$aTides\n")
	s.press(ctrl('n'), "Three.").sees("3 of 3").press(altUp).sees("2 of 3")
	s.press(ctrl('d'), "3", enter, "v. 1").sees("v. 1: Three.").press(ctrlDown, f8).sees("deleted", "!Two.")
	s.press(ctrlDown, tab, tab, shiftUp).sees("Me. One.").press(ctrl('d'), "9", enter, "local").sees("local").press(f7).sees("!local")
	s.saves("f.txt", "245 00$aT\n520 ##$cMe.$aOne.\n520 ##$3v. 1$aThree.\n650 #0$aTides\n")
}

func TestWholeCharactersAndShellKeys(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), "330 ##$a\u0098Le \u009cphare 灯塔 e\u0323\u0302\n").sees("⟦Le ⟧phare", "Le phare 灯塔")
	s.press(backspace, backspace, left, "の", ctrl('a'), right, right, right, ctrl('k')).sees("!phare").press(ctrl('z'), ctrl('e'), " end up", ctrl('w'), "delete")
	s.sees("end delete").saves("f.txt", "330 ##$a\u0098Le \u009cphare 灯の塔 end delete\n")
}

func TestUndoAcrossRecordsAndSaves(t *testing.T) {
	t.Parallel()
	original := fixture(t, "iso-5426.mrc")
	s := newDesk(t).write("f.mrc", original).open("f.mrc").sees("ISO 2709 · ISO 5426")
	s.press(" Été.", pgDown, "Marée.", ctrl('s')).sees("Saved").press(ctrl('z'), ctrl('z')).sees("1 / 2", "!Été", "●")
	s.press(ctrl('y'), ctrl('y')).sees("2 / 2", "Marée.", "!●").press(ctrl('z'), ctrl('z')).sees("●").saves("f.mrc", original)
}

func TestWhatTheFileCannotHoldStopsTheSave(t *testing.T) {
	t.Parallel()
	original := fixture(t, "iso-5426.mrc")
	s := newDesk(t).write("f.mrc", original).open("f.mrc").sees("Le phare")
	s.press(" Fin…").sees("ISO 5426 has no “…”").press(pgDown, ctrl('s')).sees("Not saved", "1 / 2", "Fin…")
	s.press(ctrl('r'), paste(strings.Repeat(" La mer monte.", 800))).sees("ISO 2709 holds 9,999").press(ctrl('s')).sees("Not saved: 330 takes 11,")
	if s.read("f.mrc") != original {
		t.Fatal("the file changed")
	}
	s.press(ctrl('r')).sees("1 of 2").press(ctrl('s')).sees("Saved")
	if saved := s.read("f.mrc"); strings.Count(saved, "La mer monte.") != 800 || !strings.Contains(saved, "Fin...") {
		t.Error("something was lost")
	}
}

func TestQuittingAsks(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := editing(d, "330 ##$aUn\n").press(" deux", ctrl('c')).sees("Save the changes to 1 record")
	s.press(escape).sees("!Save the changes", "Un deux").press(ctrl('q')).sees("Discard").press("d").exits(0)
	if d.read("f.txt") != "330 ##$aUn\n" || d.drafts() != nil {
		t.Error("discarded work was kept")
	}
	d.open("f.txt").sees("Un").press(" trois", ctrl('q'), enter).exits(0)
	if d.read("f.txt") != "330 ##$aUn trois\n" || d.read("f.txt~") != "330 ##$aUn\n" {
		t.Error("not saved, or no backup")
	}
}

func TestTheStandardCanBeOverridden(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	editing(d, "200 1#$aT\n330 ##$aUn$2x\n").sees("UNIMARC ·", "extension").press(action("this record sudoc")).sees("Sudoc ·", "!extension").press(ctrl('q')).exits(0)
	d.open("f.txt", "--standard", "unimarc-auth").sees("UNIMARC/A", "378")
}

func TestNewRecords(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	s := d.open("--standard", "sudoc", "new.xml").sees("new.xml", "MARCXML").press("Un", tab, tab, tab, "auteur")
	s.press(action("new record"), "La marée", enter, "Deux").sees("2 / 2", "La marée").press(ctrl('s')).sees("Saved").press(ctrl('q')).exits(0)
	if out, _ := d.command(binary, "show", "new.xml").Output(); string(out) != "new.xml:1\n  Un (auteur)\n\nnew.xml:2  La marée\n  Deux\n\n" {
		t.Errorf("shown as %q", out)
	}
}

func TestTheWholeRecordAndAResize(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), sudocRecord+"330 ##$aUn\n").press(ctrl('o')).sees("Whole record", "101 0# $a fre $d fre")
	s.press("x", escape).sees("Public display", "!●").resize(160, 50).sees("╮ ╭─ Public display")
	s.resize(80, 24).sees("Public display", "!╮ ╭").resize(30, 8).sees("too small").press("x", ctrl('q')).exits(0)
}

func TestSeveralFilesAreOneList(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("a.txt", "001 a\n330 ##$aUn\n").write("b.mrk", "=001  b\n=520  \\\\$aTwo.\n")
	s := d.open("a.txt", "b.mrk", "--record", "b").sees("b.mrk", "2 / 2").press(" Three.", pgUp, " deux").sees("a.txt", "Un deux")
	s.saves("a.txt", "001 a\n330 ##$aUn deux\n")
	if d.read("b.mrk") != "=001  b\n=520  \\\\$aTwo. Three.\n" {
		t.Error("the other file is not saved")
	}
}

func TestAPipelineAndAnOutputFile(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("in.txt", "330 ##$aUn\n")
	s := d.start(d.command("sh", "-c", `cat in.txt | "$0" - > piped.txt`, binary), 80, 24).sees("standard input")
	s.press(" deux").sees("●").saves("piped.txt", "330 ##$aUn deux\n")
	d.open("in.txt", "-o", "out.txt").sees("Un").press(" trois").sees("●").saves("out.txt", "330 ##$aUn trois\n")
	d.open("in.txt", "--read-only").sees("read-only").press("x").sees("The file is open read-only").saves("in.txt", "330 ##$aUn\n")
}

func TestADamagedRecordIsExplainedAndKept(t *testing.T) {
	t.Parallel()
	data := fixture(t, "utf-8.mrc")
	cut := data[:len(data)-9]
	s := newDesk(t).write("f.mrc", cut).open("f.mrc", "--record", "2").sees("cannot be read, at byte", "cut short")
	s.press("x").sees("cannot be edited").press(pgUp, "!").sees("●").press(ctrl('s')).sees("Saved")
	if !strings.HasSuffix(s.read("f.mrc"), cut[strings.IndexByte(cut, 0x1D):]) {
		t.Error("the damaged record changed")
	}
}

func TestRealRecords(t *testing.T) {
	t.Parallel()
	for name, syntax := range map[string]string{
		"sudoc/export-230.mrc": "marc", "sudoc/thesis-252383524.xml": "marcxml", "unimarc/roubaix-238.mrc": "marc",
		"unimarc-auth/works-378.xml": "marcxml", "intermarc/bnf-sru.xml": "marcxml", "marc21/met-2256.mrc": "marc",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d, yaz := newDesk(t).write("f", read(t, corpus(t, name))), need(t, "yaz-marcdump")
			d.open("f").sees("ctrl+s").press(" Ajouté ici.").sees("●").press(ctrl('s')).sees("Saved").press(ctrl('q')).exits(0)
			dump, err := d.command(yaz, "-i", syntax, "f").Output()
			if err != nil || !strings.Contains(string(dump), " Ajouté ici.") || d.read("f~") != read(t, corpus(t, name)) {
				t.Errorf("yaz does not read the edit (%v), or the backup differs", err)
			}
		})
	}
}
