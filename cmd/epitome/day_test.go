//go:build unix

package main

import (
	"encoding/base64"
	"strings"
	"testing"
)

// The scenarios of a cataloguer's day.

const threeRecords = "001 a1\n010 ##$a2-85303-073-3\n200 1#$aLe phare\n330 ##$aDeux  sœurs à l'Île.\n\n" +
	"001 b2\n200 1#$aLa marée\n\n" +
	"001 c3\n200 1#$aL'ÉTÉ\n330 ##$aUn cafÃ©  noir.\n330 #1$aTrois sœurs.\n"

func TestFind(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), threeRecords).press(ctrl('f')).sees("3 of 3", "3 c3 L'ÉTÉ 2 ✗ indicator")
	s.press("ete").sees("1 of 3", "!La marée").press(enter).sees("3 / 3")
	s.press(ctrl('f'), "28530", enter).sees("1 / 3").press(ctrl('f'), "B2", enter).sees("2 / 3").press(ctrl('f'), "soeurs a l'ile", enter, " Fin.").sees("1 / 3", "●")
	s.press(ctrl('f'), ctrl('u'), tab).sees("[no summary]", "1 of 3", "La marée").press(tab).sees("[has problems]", "c3 L'ÉTÉ", "!b2")
	s.press(tab).sees("[changed]", "a1 Le phare", "!c3").press(ctrl('r'), "spacing", enter).sees("[spacing]", "2 of 3").press(down, enter).sees("3 / 3")
}

func TestNextProblemAndItsFix(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), threeRecords).press(ctrl('g')).sees("3 / 3", "is a garbled “é”", "ctrl+r: restore “é”")
	s.press(ctrl('r')).sees("Un café", "!garbled").press(ctrl('z')).sees("garbled").press(ctrl('y'), ctrl('g')).sees("Indicator 2 must be blank")
	s.press(ctrl('r'), ctrl('g')).sees("No error or warning is left")
	s.saves("f.txt", strings.NewReplacer("Ã©", "é", "330 #1", "330 ##").Replace(threeRecords))
}

func TestTheCursorGoesToTheProblem(t *testing.T) {
	t.Parallel()
	editing(newDesk(t), "330 ##$aUn <b>mot\n").press(ctrl('g'), "ici").sees("●").saves("f.txt", "330 ##$aUn ici<b>mot\n")
}

func TestFixAllReplaceAndReview(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), threeRecords).press(action("fix one rule"), "spacing", enter).sees("Preview", "2 changes in 2 records", "!●")
	s.press(enter).sees("Done: 2 changes").press(ctrl('z')).sees("!●").press(ctrl('y'))
	s.press(f3, "sœurs", enter, "frères", enter).sees("Trois sœurs frères").press(escape).sees("!Preview", "sœurs")
	s.press(f3, "sœurs", enter, "frères", enter, enter, f2).sees("Unsaved changes", "2 records", "Trois sœurs frères")
	s.saves("f.txt", strings.NewReplacer("  ", " ", "sœurs", "frères").Replace(threeRecords))
}

func TestPaste(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), sudocRecord).press(paste("Une page\r\nde PDF,\tcollée.\n")).sees("Une page de PDF, collée.", "line breaks and tabs became spaces")
	s.press(ctrl('z')).sees("!●").press(paste("330 ##$aExtrait$uhttps://example.org/a$2éditeur\n")).sees("$2 Source éditeur", "Extrait (éditeur)")
	s.press(tab, ctrl('u'), paste(" https://example.\norg/a\n")).sees("Pasted as one address")
	s.press(ctrl('n'), paste("inter-\nprétation")).sees("Rejoined: interprétation")
	s.press(ctrl('z')).sees("inter- prétation").press(ctrl('z'), "Sans marque\rde collage").sees("Sans marque de collage")
	s.saves("f.txt", sudocRecord+"330 ##$aExtrait$uhttps://example.org/a$2éditeur\n330 ##$aSans marque de collage\n")
}

func TestAFieldCrossesStandards(t *testing.T) {
	t.Parallel()
	const marc = "245 00$aT\n520 3#$aOne.$cMe$7(bcp47)fr\n\n"
	s := editing(newDesk(t), marc+sudocRecord).press(f5, pgDown, ctrl('v')).sees("Pasted as a 330", "Left out, as this standard has no equivalent: indicator 3")
	if copied := base64.StdEncoding.EncodeToString([]byte("520 3#$aOne.$cMe$7(bcp47)fr")); !strings.Contains(s.raw(), "\x1b]52;c;"+copied) {
		t.Error("not sent to the terminal's clipboard")
	}
	s.saves("f.txt", marc+sudocRecord+"330 ##$aOne.$zfre$2Me\n")
}

func TestMyOwnEditor(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("my editor", `printf 'Your line? '; read -r line; printf '%s\n' "$line" >> "$1"`)
	d.env = append(d.env, "VISUAL=sh 'my editor'", "EDITOR=false")
	s := editing(d, "330 ##$aUn\n").press(f4).sees("Your line?").press("deux", enter).sees("Un deux", "became spaces")
	s.press(" trois").sees("Un deux trois").saves("f.txt", "330 ##$aUn deux trois\n")
}

func TestLanguages(t *testing.T) {
	t.Parallel()
	const english = "330 ##$aThe story of two sisters and of their life with the sea."
	s := editing(newDesk(t), sudocRecord+english+"$2auteur\n").sees("English? (eng)", "!●")
	s.press(tab, tab).sees("eng English, guessed from the text").press("allem").sees("ger German").press(tab).sees("$z Language ger German")
	s.sees("The text seems to be in English, not German", "101 $d must also list ger").press(shiftTab, ctrl('u'), enter).sees("101 $d must also list eng")
	s.press(ctrl('r')).sees("!must also list").saves("f.txt", strings.Replace(sudocRecord, "$dfre", "$dfre$deng", 1)+english+"$zeng$2auteur\n")
}

func TestSourcesAndCharacters(t *testing.T) {
	t.Parallel()
	const first = "330 ##$aUn$zfre\n\n330 ##$aDeux$24e de couverture\n"
	s := editing(newDesk(t), first).press(" c", ctrl('t'), "oe", enter, "ur ", ctrl('t'), "E acute", enter, tab, tab, tab, "couv").sees("4e de couverture enter")
	s.press(enter).sees("Un cœur É (4e de couverture)").saves("f.txt", strings.Replace(first, "Un$zfre", "Un cœur É$zfre$24e de couverture", 1))
}

func TestIntermarcPractice(t *testing.T) {
	t.Parallel()
	const head = "LDR 00000c0 m 2200000   45a \n245 1#$aLe |phare\n"
	s := editing(newDesk(t), head+"330 ##$aUne note ancienne.\n700 ##$aX\n").sees("Le phare").press(ctrl('r')).sees("Older note", "Read it", "!●")
	s.press(ctrl('r')).sees("830 Summary", "!Older note").press(tab, tab, tab, "b", tab, tab, "français", tab).sees("....b.fre.")
	s.saves("f.txt", head+"700 ##$aX\n830 ##$aUne note ancienne.$w....b.fre.\n")
}

func TestTheSudocNoticeComesOnce(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), sudocRecord+"330 ##$aUn$2x\n930 ##$b751052105\n930 ##$b341725201\n")
	s.press(ctrl('n'), "Nouveau").sees("●", "!Sudoc asks").press(ctrlDown, " deux").sees("Sudoc asks", "341725201, 751052105", "Un deux")
	s.press(escape).sees("!Sudoc asks").press(" trois").sees("Un deux trois", "!Sudoc asks")
}

func TestDeletingOneOfALinkedPair(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), "520 ##$6880-01$aOne.\n880 ##$6520-01$aОдин.\n").press(f8).sees("Its linked 880 stays")
	s.saves("f.txt", "880 ##$6520-00$aОдин.\n")
}

func TestPreviewAsACatalogue(t *testing.T) {
	t.Parallel()
	s := editing(newDesk(t), "330 ##$aUn$uhttp://example.org$2éditeur\n", "--opac", "koha").sees("Abstract: Un.", "Koha hides $u $2")
	s.press(f6).sees("Evergreen", "Un (éditeur)", "!hides").press(action("koha")).sees("Koha hides")
}

func TestHelpInFrench(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.env = append(d.env, "LC_MESSAGES=fr_FR.UTF-8")
	s := editing(d, sudocRecord).press(tab, tab, f1).sees("$z Langue : langue du résumé", "Exemple : fre", "330 Résumé ou extrait")
	s.press("\x1b[F").sees("Effacer jusqu'à la fin").press(ctrl('p'), "caractere").sees("Insérer un caractère spécial ctrl+t")
}

func TestSettings(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write(d.home()+"/config/epitome/config.toml", read(t, "../../testdata/settings/version-1.toml"))
	s := editing(d, "520 3#$aUn  mot\n").sees("Abrégé : Un mot", "Koha", "✗ Espace double", "!Terminez", "f10 enregistrer")
	s.press(tab, tab, "s").sees("site de l'éditeur").press(enter, "\x1b[21~").sees("Enregistré")
	if got := d.read("f.txt"); got != "520 3#$aUn  mot$csite de l'éditeur\n" {
		t.Errorf("saved %q", got)
	}
}

// The steps of docs/walkthrough.md.
func TestTheWalkthrough(t *testing.T) {
	t.Parallel()
	d := newDesk(t).write("feed.xml", read(t, "../../docs/sample-feed.xml"))
	s := d.open().sees("samples").press(" Encore.").sees("familles. Encore. (4e").press(ctrl('z')).sees("!Encore")
	s.press(ctrl('g')).sees("write French as fre").press(ctrl('r'), ctrl('g')).sees("adds this label itself")
	s.press(ctrl('r')).sees("1 Review", "End the note").press(ctrl('r')).sees("pleasure to read.")
	s.press(shiftTab, right).sees("2 Scope and content")
	s.press(ctrl('f'), "cartes", enter, "Charts.", tab, tab, "engl", enter).sees("101 $d must also list eng")
	s.press(ctrl('r'), tab).sees("4e de couverture").press("me")
	s.press(ctrl('p'), "import", enter, "feed.xml", enter).sees("Propose to add another").press(down, down, enter)
	s.sees("Proposal", "1 of 2").press("s").sees("2 of 2").press(enter).sees("End of the review", "1 added")
	s.press(escape).sees("!End of the review")
	s.press(f6).sees("Koha hides $2").press(f2).sees("3 records").press(ctrl('s')).sees("Save as")
}
