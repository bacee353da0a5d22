//go:build unix

package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"epitome/formats/testdata/almatest"
	"epitome/formats/testdata/kohatest"
)

// The last is short enough for an int, and is still no record's number.
var ownBook, networkBook, communityBook = almatest.ID(1), almatest.ID(2), "9912345672204"

// An almaDesk has a stand-in for Alma as @alma, with its key in the environment and three books in set 1.
type almaDesk struct {
	*desk
	alma *almatest.Server
}

func newAlmaDesk(t *testing.T) almaDesk {
	t.Parallel()
	alma := almatest.Start(almatest.Site{})
	t.Cleanup(alma.Close)
	alma.Put(ownBook, kohatest.Book("The lighthouse", "0-306-40615-2", "A keeper's  last winter."))
	alma.PutInNetwork(networkBook, "9912345672201", kohatest.Book("Tides", "9791090636071", "The sea  comes."))
	alma.PutInCommunity(communityBook, kohatest.Book("Salt marshes", "9781861972712", "Birds  and mud."))
	alma.PutSet("1", almatest.Titles, ownBook, networkBook, communityBook)
	d := almaDesk{desk: newDesk(t), alma: alma}
	d.env = append(d.env, secretVariable+"="+almatest.Key)
	return d.settings("")
}

// settings adds lines to the table of @alma.
func (d almaDesk) settings(more string) almaDesk {
	tables := d.alma.SRUSettings("sru") + d.alma.Settings("alma") + "search = \"sru\"\n"
	d.write(d.home()+"/config/epitome/config.toml", tables+more)
	return d
}

func (d almaDesk) withNetwork() almaDesk {
	command := fmt.Sprintf("secret_command = %q", "echo "+almatest.NetworkKey)
	return d.settings("network = \"nz\"\n" + d.alma.Settings("nz") + command)
}

func (d almaDesk) holds(id string, want ...string) {
	d.t.Helper()
	if got := d.alma.Texts(id, "520"); !slices.Equal(got, want) {
		d.t.Errorf("record %s holds %q, want %q", id, got, want)
	}
}

func (d almaDesk) journal() string {
	d.t.Helper()
	found, _ := filepath.Glob(d.home() + "/state/epitome/journals/*")
	if len(found) != 1 {
		d.t.Fatalf("the journals are %v", found)
	}
	return found[0]
}

func (d almaDesk) edit(args ...string) *screen { return d.start(d.command(binary, args...), 110, 30) }

func TestCommandsReadAlma(t *testing.T) {
	d := newAlmaDesk(t)
	d.prints("show @alma/"+ownBook, 0, ownBook+"  The lighthouse", "!Tides")
	d.prints("show @alma/sets/1", 0, "@alma/sets/1:2 "+networkBook, "Birds")
	d.prints("check @alma/sets/1 --format json --level hint", 0, `"id":"`+communityBook+`"`)
	d.prints("report @alma/sets/1 --format json", 0, `"records":3`)
	d.prints("convert @alma/"+networkBook+" --to line -o -", 0, "EXLNZ")
	d.prints("show @alma", 2, "name a set, as @alma/sets/SET_ID")
	d.prints("show @alma/"+almatest.ID(9), 2, almatest.ID(9)+": there is no such record")
	d.write("f.txt", "020 ##$a9781861972712\n245 00$aSalt marshes\n")
	for _, source := range []string{"@alma", "@alma/sets/1", "@alma/" + communityBook} {
		d.prints("import f.txt --dry-run --from "+source, 0, "and mud.$calma.")
	}
}

func TestCommandsChangeAlmaAndAreTakenBack(t *testing.T) {
	d := newAlmaDesk(t)
	d.prints("fix @alma/sets/1 --dry-run", 1,
		networkBook+": This record belongs to the Network Zone",
		communityBook+": This record is linked to the Community Zone", "1 fix in 1 record")
	d.prints("fix @alma/"+ownBook+" --in-place", 2, "add --yes", "!member")
	d.withNetwork().prints("fix @alma/sets/1 --in-place", 2, "every member library will see", "add --yes")
	d.prints("strip @alma/sets/1 --in-place --yes", 1, "every member library will see", "removed in 2 records")
	d.holds(ownBook)
	d.holds(networkBook)
	d.holds(communityBook, "Birds  and mud.")
	d.prints("revert --yes "+d.journal(), 0, "every member library will see", "2 records reverted")
	d.holds(ownBook, "A keeper's  last winter.")
	d.holds(networkBook, "The sea  comes.")
}

func TestALongRunInAlmaSaysItsCostAndStopsInTime(t *testing.T) {
	d := newAlmaDesk(t)
	var ids []string
	for n := 10; n < 16; n++ {
		ids = append(ids, almatest.ID(n))
		d.alma.Put(almatest.ID(n), kohatest.Book("Volume", "", "Two  spaces."))
	}
	d.alma.PutSet("2", almatest.Titles, ids...)
	d.alma.SetRemaining(almatest.Key, 1012)
	const fix = "fix @alma/sets/2 --in-place --yes"
	d.prints(fix, 2, "about 18 calls", "go on tomorrow", "run the same command again", "3 fixes in 3 records")
	d.alma.SetRemaining(almatest.Key, 5000)
	d.prints(fix, 0, "3 fixes in 3 records")
}

func TestAnImportFindsItsRecordsInAlma(t *testing.T) {
	d := newAlmaDesk(t)
	d.write("list.csv", "ISBN,Summary\n9780306406157,Storms.\n9781861972712,Reeds.\n9782070368228,Not ours.\n")
	d.prints("import @alma --from list.csv --existing replace --in-place --yes", 1,
		"["+communityBook+"]: refused: This record is linked", "1 no-match", "imported in 1 record")
	d.holds(ownBook, "Storms.")
	d.write("none.csv", "ISBN,Summary\n9782070368228,Not ours.\n")
	d.prints("import @alma --from none.csv --in-place", 0, "1 no-match", "nothing to change")
	d.write("ids.csv", "id,Summary\n"+ownBook+",Gales.\n")
	d.prints("import @alma --from ids.csv --existing replace --in-place --yes", 0, "imported in 1 record")
	d.holds(ownBook, "Gales.")
}

func TestAnImportIntoAlmaIsReviewed(t *testing.T) {
	d := newAlmaDesk(t).withNetwork()
	d.write("list.csv", "ISBN,Summary\n9780306406157,Storms.\n9791090636071,The moon.\n")
	s := d.edit("import", "@alma", "--from", "list.csv", "--existing", "replace", "--review")
	s.sees("The lighthouse", "Storms.")
	for _, request := range d.alma.Requests() {
		if strings.HasPrefix(request.URI, "/bibs/") {
			t.Errorf("a record was read by itself: %s", request.URI)
		}
	}
	s.press(enter).sees("Tides", "The moon.").press(enter).sees("Done").press(escape).sees("!End of the review")
	s.press(ctrl('s')).sees("every member library")
	d.holds(networkBook, "The sea  comes.")
	s.press("s").sees("Saved 2 records").press(ctrl('q')).exits(0)
	d.holds(ownBook, "Storms.")
	d.holds(networkBook, "The moon.")
}

func TestTheEditorSearchesAlmaAndSaysWhatIsReadOnly(t *testing.T) {
	d := newAlmaDesk(t)
	s := d.edit("@alma").sees("Find in @alma").press("marshes", enter).sees("Records", "1 "+communityBook)
	s.press(enter).sees("@alma/"+communityBook, "Community Zone").press("x").sees("!●")
	s.press(ctrl('f'), "9780306406157").sees("2 " + ownBook).press(enter).sees("@alma/" + ownBook)
	d.alma.SetTexts(ownBook, "500", "A colleague's note.")
	s.press(" Storms.", ctrl('s')).sees("Saved 1 record to @alma").press(ctrl('q')).exits(0)
	d.holds(ownBook, "A keeper's  last winter. Storms.")
	d.edit("@alma/sets/1").sees("3 records", ownBook, networkBook).press(ctrl('q')).exits(0)
}

func TestTheDialogueListsAlmasRecordsByTheirIDs(t *testing.T) {
	d := newAlmaDesk(t)
	d.talks([]string{"@alma/" + ownBook}, "find marshes; quit", "Found: 1 record.", "Record @alma/"+communityBook,
		"Record @alma/"+communityBook)
}

func TestALongSaveFromTheEditorSaysItsCost(t *testing.T) {
	d := newAlmaDesk(t)
	list := "id,Summary\n"
	for n := 10; n < 40; n++ {
		d.alma.Put(almatest.ID(n), kohatest.Book("Volume", ""))
		list += fmt.Sprintf("%s,The story of day %d.\n", almatest.ID(n), n)
	}
	d.write("list.csv", list)
	d.talks([]string{"import", "@alma", "--from", "list.csv", "--review"}, "rest; save; yes; quit",
		"for record @alma/"+almatest.ID(10), "about 90 calls", "Saved 30 records")
}

func TestTheNetworksKeyIsNeverTheEnvironments(t *testing.T) {
	d := newAlmaDesk(t)
	d.settings("network = \"nz\"\n" + d.alma.Settings("nz"))
	d.prints("show @alma/"+ownBook, 2, "@nz: EPITOME_SECRET is not used for a network")
	d.prints("show @nz/9912345672201", 2, "EPITOME_SECRET is not used")
	if len(d.alma.Requests()) > 0 {
		t.Errorf("calls were made: %v", d.alma.Requests())
	}
	s := d.open("show", "@alma/"+networkBook).sees("API key for @nz:").press(almatest.NetworkKey, enter).exits(0)
	if strings.Contains(s.sees("Tides").raw(), "s3cr3t") {
		t.Errorf("the key was echoed:\n%s", s.text())
	}
}
