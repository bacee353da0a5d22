//go:build unix

package main

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"epitome/formats/testdata/kohatest"
	"epitome/formats/testdata/srutest"
)

const f10, f12 = "\x1b[21~", "\x1b[24~"

const shelfSheet = `ISBN,Title,Summary
9780306406157,The lighthouse,A keeper's last winter
9791090636071,Tides,Why the sea comes and goes.
9781861972712,Salt marshes,Birds and mud.
9782070360024,Estuaries,Where rivers end.
9780140449136,Not ours,Nobody's summary.
9780000000000,Mistyped,Lost.
`

// withSummaries returns ourShelf with a summary after some titles, given in pairs.
func withSummaries(titlesAndFields ...string) string {
	shelf := ourShelf
	for i := 0; i < len(titlesAndFields); i += 2 {
		title := "$a" + titlesAndFields[i] + ".\n"
		shelf = strings.Replace(shelf, title, title+"520 ##$a"+titlesAndFields[i+1]+"\n", 1)
	}
	return shelf
}

func reviewDesk(t *testing.T) *desk {
	t.Parallel()
	return newDesk(t).write("f.txt", ourShelf).write("my list.csv", shelfSheet)
}

// talks holds a plain dialogue, in which some phrases must come in order.
func (d *desk) talks(arguments []string, lines string, phrases ...string) {
	d.t.Helper()
	cmd := d.command(binary, append(arguments, "--plain")...)
	cmd.Stdin = strings.NewReader(strings.ReplaceAll(lines, "; ", "\n") + "\n")
	out, err := cmd.CombinedOutput()
	rest := string(out)
	for _, phrase := range phrases {
		var found bool
		if _, rest, found = strings.Cut(rest, phrase); !found || err != nil {
			d.t.Fatalf("%v; no %q at its place in:\n%s", err, phrase, out)
		}
	}
}

func TestAnImportIsReviewedOneByOne(t *testing.T) {
	d := reviewDesk(t)
	s := d.open("import", "f.txt", "--from", "my list.csv", "--review", "--report", "report.csv")
	s.sees("1 of 4", "my list.csv, row 2", "No summary yet", "Summary: A keeper's last winter.", "No finding", "!●")
	s.press(enter).sees("2 of 4", "●").press("s").sees("3 of 4", "1 accepted, 1 skipped")
	s.press(left).sees("2 of 4", "1 accepted, 0 skipped").press("s").sees("3 of 4")
	s.press("e").sees("f10 resumes the review").press(" Reeds too.").sees("Birds and mud. Reeds too.")
	s.press(f10).sees("4 of 4").press("r").sees("End of the review", "Done: 3 summaries in 3 records", "row 7: bad-key")
	s.press("s").press(escape).sees("!End of the review").press(ctrl('z')).sees("Undone: import from my list.csv")
	s.saves("f.txt", withSummaries("The lighthouse", "A keeper's last winter.", "Salt marshes",
		"Birds and mud. Reeds too."))
	s.sees("6 rows: 2 added, 2 kept, 1 no-match, 1 bad-key")
	for _, want := range []string{"u1,added", "u2,kept,skipped", "u3,added", `own5,kept,"accepted, then undone`} {
		if report := d.read("report.csv"); !strings.Contains(report, want) {
			t.Errorf("no %s in\n%s", want, report)
		}
	}
}

func TestWhatWasAcceptedSurvivesADroppedLink(t *testing.T) {
	d := reviewDesk(t)
	arguments := []string{"import", "f.txt", "--from", "my list.csv", "--review"}
	s := d.open(arguments...).sees("1 of 4").press(enter).sees("2 of 4")
	s.until("a draft", func() bool { return d.drafts() != nil })
	must(t, s.cmd.Process.Kill())
	<-s.ended
	s = d.open(arguments...).sees("draft").press(enter).sees("1 of 3", "Why the sea").press(escape).sees("f10 resumes")
	s.saves("f.txt", withSummaries("The lighthouse", "A keeper's last winter."))
}

func TestImportSummariesShowsTheDifference(t *testing.T) {
	d := reviewDesk(t)
	d.env = append(d.env, "NO_COLOR=1")
	s := editing(d, withSummaries("The lighthouse", "A keeper's first winter."))
	s.press(action("import summaries"), "none.csv", enter, enter).sees("none.csv: there is no such file")
	s.press(action("import summaries"), "my list.csv --colour blue", enter, enter).sees("unknown flag --colour")
	s.press(action("import summaries"), "my list.csv --source The author", enter).sees("Propose to replace it")
	s.press(down, enter).sees("What would change", "[-first-]{+last+}").press("a").sees("2 of 4")
	s.press(tab).sees("3 summaries in 3 records", "Where rivers end").press(escape).sees("f10 resumes")
	s.saves("f.txt", withSummaries("The lighthouse", "A keeper's last winter.$cThe author."))
}

func TestAReplacementGoesThroughTheSameQueue(t *testing.T) {
	d := reviewDesk(t)
	s := editing(d, withSummaries("Tides", "The sea.", "Dunes", "The sand.", "Estuaries", "The mud."))
	s.press(f3, "The", enter, "Some", enter).sees("3 changes in 3 records", "tab one by one")
	s.press(tab).sees("1 of 3", "Summary: Some sea.").press("s").sees("2 of 3").press(enter).sees("3 of 3")
	s.press(enter).sees("Done: 2 changes in 2 records. Skipped: 1 record.").press(enter)
	s.saves("f.txt", withSummaries("Tides", "The sea.", "Dunes", "Some sand.", "Estuaries", "Some mud."))
}

func TestTheQueueInAPlainDialogue(t *testing.T) {
	d := reviewDesk(t)
	d.talks([]string{"import", "f.txt", "--from", "my list.csv", "--review"},
		"accept; skip; back; skip; edit; append Reeds too.; review; rest; "+
			"replace . => !; review; skip; stop; review; no; accept; save; quit",
		"Proposal 1 of 4, for record 1: The lighthouse", "From my list.csv, row 2",
		"Public display: Summary: A keeper's",
		"Proposal 3 of 4", "Proposal 2 of 4", "Proposal 3 of 4", "To resume the review, type review",
		"Proposal 4 of 4", "Done: 3 summaries in 3 records. Skipped: 1 record.",
		"Make 4 changes in 3 records? Type yes or no.", "Proposal 2 of 3", "Done: 1 change in 1 record.",
		"6 rows: 3 added")
	want := withSummaries(
		"The lighthouse", "A keeper's last winter.", "Salt marshes", "Birds and mud. Reeds too.",
		"Estuaries", "Where rivers end!")
	if got := d.read("f.txt"); got != want {
		t.Errorf("the file holds\n%s", got)
	}
	d.talks([]string{"f.txt", "--lang", "fr"},
		"importer none.csv; importer my list.csv; accepter; enregistrer; quitter",
		"none.csv", "Rien n'a été importé", "Proposition 1 sur 1, pour la notice 2", "Fait : 1 résumé dans 1 notice")
}

func TestReviewIsOneOfTheDestinations(t *testing.T) {
	d := reviewDesk(t)
	d.prints("import f.txt --from f.txt --review --in-place", 2, "exactly one of --review")
	d.prints("import f.txt --from f.txt --dry-run --plain", 2, "--plain needs --review")
	d.prints("import f.txt --from none.csv --review", 2, "none.csv")
}

// holdBack keeps the answers to some queries until the function returned is called.
// The server takes a query about one book only, so that the answers come one by one.
func holdBack(server *srutest.Server, holding string) (release func()) {
	released := make(chan struct{})
	server.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		if strings.Count(r.FormValue("query"), " or ") > 1 {
			w.WriteHeader(http.StatusRequestURITooLong)
			return true
		}
		if strings.Contains(r.FormValue("query"), holding) {
			select {
			case <-released:
			case <-r.Context().Done():
			}
		}
		return false
	})
	return func() { close(released) }
}

func TestAReviewBeginsBeforeTheCatalogueHasFinished(t *testing.T) {
	server := srutest.New(t, unionShelf)
	release := holdBack(server, "9791090636071")
	d := reviewDesk(t).withUnion(server.URL)
	s := d.open("import", "f.txt", "--from", "@union", "--review").sees("1 of 1…", "From @union", "Asking @union")
	s.press("s").sees("No proposal is waiting").press(ctrl('q')).exits(0).sees("are kept for a week")
	release()
	before := len(server.Queries())
	s = d.open("import", "f.txt", "--from", "@union", "--review").sees("1 of 2", "!Asking")
	s.press("r").sees("Done: 2 summaries", "1 no-match, 1 no-text")
	s.saves("f.txt", withSummaries(
		"The lighthouse", "A keeper's last winter.$cunion.", "Tides", "Why the sea comes and goes.$cunion."))
	asked := strings.Join(server.Queries()[before:], "\n")
	if strings.Contains(asked, "9780306406157") || d.keptAnswers() != nil {
		t.Errorf("asked\n%s\nand %q is left", asked, d.keptAnswers())
	}
}

func TestAnImportInTheEditorFetchesItsRecordsFromKoha(t *testing.T) {
	t.Parallel()
	d := newKohaDesk(t, kohatest.Site{})
	d.write("list.csv", shelfSheet)
	d.talks([]string{"@main/12"}, "import list.csv; edit; append Reeds too.; save; quit",
		"Proposal 1 of 1", "Birds and mud.", "1 added, 2 same")
	d.holds(41, "Birds and mud. Reeds too.")
}

func TestFindASummaryWhileTypingGoesOn(t *testing.T) {
	server, broken := srutest.New(t, unionShelf), srutest.New(t, "")
	release := holdBack(server, "")
	broken.Intercept(srutest.Always(http.StatusOK, "<html>"))
	d := reviewDesk(t).withUnion(server.URL, "[catalogues.bnf]", fmt.Sprintf("url = %q", broken.URL))
	s := editing(d, ourShelf).sees("f12 finds a summary").press(pgDown, pgUp, "Mine").sees("$a Text Mine")
	if server.Queries() != nil {
		t.Error("a catalogue is asked before anyone said so")
	}
	s.press(f12).sees("@union (127.0.0.1): asking", "@bnf (127.0.0.1): failed", "HTML page")
	s.press(" too.").sees("Mine too.")
	release()
	s.sees("The lighthouse", "@union, by ISBN", "A keeper's last winter").press(enter).sees("Summary taken from @union")
	s.press(f12).sees("@union, by ISBN").press(enter).sees("has this summary already")
	s.press(pgDown).sees("Tides", "!Find a summary")
	s.saves("f.txt", withSummaries("The lighthouse", "Mine too.\n520 ##$aA keeper's last winter.$cunion."))
}

func TestNoCatalogueIsAskedThatWasNotChosen(t *testing.T) {
	server := srutest.New(t, unionShelf)
	d := reviewDesk(t)
	settings := "find_in = []\n"
	for _, name := range []string{"bnf", "crossref", "datacite", "k10plus", "loc", "sudoc"} {
		settings += fmt.Sprintf("[catalogues.%s]\nurl = %q\n", name, server.URL)
	}
	d.write(d.home()+"/config/epitome/config.toml", settings)
	d.talks([]string{"f.txt"}, "lookup; take; lookup @nowhere; quit",
		"@bnf is BnF, at 127.0.0.1", "as in lookup @k10plus @loc", "No summary has been found", "@nowhere is not")
	s := editing(d, ourShelf, "--record", "4").press(f12).sees("Which catalogues?", "@k10plus @loc")
	if server.Queries() != nil {
		t.Error("a catalogue is asked before anyone said so")
	}
	s.press("loc", enter).sees("@loc, by id", "Sand on the move.", "!@k10plus").press(enter, pgUp, f12)
	s.sees("@loc (127.0.0.1): has the record, with no summary")
	s.saves("f.txt", withSummaries("Dunes", "Sand on the move.$cLibrary of Congress."))

	d.write(d.home()+"/config/epitome/config.toml", `find_in = ["bnf", "nowhere"]`)
	d.prints("show f.txt", 2, "line 1", "“nowhere” is not one of")
}

func TestFindASummaryInZebraByTitleInAPlainDialogue(t *testing.T) {
	d := reviewDesk(t).withUnion(srutest.Zebra(t, unionShelf)).write("f.txt", "001 7\n200 1#$aDunes\n")
	d.talks([]string{"f.txt"}, "lookup; take 2; take 1; save; quit",
		"@union (127.0.0.1): asking", "Summary 1, from @union, by title: Dunes", "from 1 to 1",
		"Summary taken from @union")
	if got := d.read("f.txt"); !strings.Contains(got, "330 ##$aSand on the move.") {
		t.Errorf("the file holds\n%s", got)
	}
}
