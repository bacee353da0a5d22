//go:build unix

package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"epitome/formats/testdata/srutest"
)

// ourShelf has the books of unionShelf, and one more, with no summary.
const ourShelf = `LDR 00000nam a2200000 a 4500
001 u1
020 ##$a9780306406157
245 00$aThe lighthouse.

LDR 00000nam a2200000 a 4500
001 u2
020 ##$a979-10-90636-07-1
245 00$aTides.

LDR 00000nam a2200000 a 4500
001 u3
020 ##$a1861972717
245 00$aSalt marshes.

LDR 00000nam a2200000 a 4500
001 u4
245 00$aDunes.

LDR 00000nam a2200000 a 4500
001 own5
020 ##$a9782070360024
245 00$aEstuaries.
`

func (d *desk) keptAnswers() []string {
	found, _ := filepath.Glob(d.home() + "/state/epitome/answers/*")
	return found
}

func TestImportFromZebra(t *testing.T) {
	t.Parallel()
	d := newDesk(t).withUnion(srutest.Zebra(t, unionShelf), `label = "Coast Union"`).write("f.txt", ourShelf)
	d.prints("import f.txt --from @union --in-place --report -", 0,
		"@union,1,9780306406157,1,u1,added", "u3,no-text", "own5,no-match", "4 rows: 2 added", "1 record with no ISBN")
	once := d.read("f.txt")
	if !strings.Contains(once, "520 ##$aA keeper's last winter.$cCoast Union") {
		t.Errorf("the file holds\n%s", once)
	}
	d.prints("import f.txt --from @union --in-place --existing add", 0, "0 added, 2 same", "untouched", "!earlier run")
	d.prints("import f.txt --from @union --key id --dry-run", 0, "Sand on the move.", "1 added")
	d.prints("import f.txt --from @union/u1 --dry-run", 2, "a whole catalogue")
	if d.read("f.txt") != once || d.keptAnswers() != nil {
		t.Errorf("the file has changed, or %q is left", d.keptAnswers())
	}
}

func TestAServerThatCannotAnswerGivesFailed(t *testing.T) {
	t.Parallel()
	hangUp := func(http.ResponseWriter, *http.Request) bool { panic(http.ErrAbortHandler) }
	dawdle := func(_ http.ResponseWriter, r *http.Request) bool {
		<-r.Context().Done()
		return true
	}
	for cause, behaviour := range map[string]srutest.Interceptor{
		"was cut":         hangUp,
		"did not answer":  dawdle,
		"HTTP 503":        srutest.Always(http.StatusServiceUnavailable, ""),
		"an HTML page":    srutest.Always(http.StatusOK, "<html><body>Maintenance"),
		"diagnostic: 1/2": srutest.Always(http.StatusOK, srutest.Response(srutest.Diagnostic("1/2", "Busy"))),
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			server := srutest.New(t, "")
			server.Intercept(behaviour)
			timeout := map[bool]string{true: "50ms", false: "1m"}[cause == "did not answer"]
			first, _, _ := strings.Cut(ourShelf, "\n\n")
			d := newDesk(t).withUnion(server.URL, fmt.Sprintf("timeout = %q", timeout)).write("f.txt", first+"\n")
			d.prints("import f.txt --from @union --in-place --report -", 1, "u1,failed", cause, "1 failed", "!no-match")
		})
	}
}

func TestAKilledImportGoesOnWhereItStopped(t *testing.T) {
	t.Parallel()
	var ours, theirs string
	for n := range 50 {
		record := fmt.Sprintf("LDR 00000nam a2200000 a 4500\n001 r%02d\n245 00$aTides.\n", n)
		ours += record + "\n"
		theirs += record + fmt.Sprintf("520 ##$aThe tables of year %d.\n\n", n)
	}
	server := srutest.New(t, theirs)
	d := newDesk(t).withUnion(server.URL).write("f.txt", ours)
	var requests atomic.Int32
	third := make(chan struct{})
	server.Intercept(func(_ http.ResponseWriter, r *http.Request) bool {
		if requests.Add(1) != 3 {
			return false
		}
		close(third)
		<-r.Context().Done()
		return true
	})
	cmd := d.command(binary, "import", "f.txt", "--from", "@union", "--key", "id", "--in-place")
	must(t, cmd.Start())
	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	select {
	case <-third:
	case err := <-ended:
		t.Fatalf("it ended after %d requests: %v", requests.Load(), err)
	}
	must(t, cmd.Process.Signal(os.Kill))
	if <-ended == nil {
		t.Fatal("it ended well, though it was killed")
	}
	if d.read("f.txt") != ours {
		t.Fatal("the file has changed")
	}
	d.prints("import f.txt --from @union --key id --in-place", 0, "an earlier run, with 40 answers", "50 added")
	if asked := server.Queries(); len(asked) != 4 || d.keptAnswers() != nil {
		t.Errorf("asked %q, and %q is left", asked, d.keptAnswers())
	}
}

const articles = `LDR 00000nam a2200000 a 4500
001 a1
024 7#$a10.5555/Salt.Road-1$2doi
245 14$aThe salt road.

LDR 00000nmm a2200000 a 4500
001 a2
245 10$aTide gauges.
856 40$uhttps://doi.org/10.5555/gauges

LDR 00000nam a2200000 a 4500
001 a3
020 ##$a9780306406157
245 14$aThe lighthouse.
`

// withAgencies serves the stored answers in place of Crossref and DataCite.
func (d *desk) withAgencies(t *testing.T) *desk {
	server := httptest.NewServer(http.FileServer(http.Dir("../../testdata/doi")))
	t.Cleanup(server.Close)
	settings := fmt.Sprintf("[catalogues.crossref]\nurl = %q\n[catalogues.datacite]\nurl = %[1]q\n", server.URL)
	d.write(d.home()+"/config/epitome/config.toml", settings)
	return d
}

func TestImportAndLookUpByDOI(t *testing.T) {
	t.Parallel()
	d := newDesk(t).withAgencies(t).write("f.txt", articles)
	d.talks([]string{"f.txt"}, "lookup; quit", "does not have", "@crossref, by DOI", "A carter crosses the marsh.")
	d.prints("import f.txt --from @crossref --from @datacite --in-place --report -", 0,
		"@crossref,1,10.5555/salt.road-1,1,a1,added", "a2,no-match", "@datacite,2,10.5555/gauges,2,a2,added",
		"1 record with no DOI")
	for _, want := range []string{
		"520 3#$aA carter crosses the marsh.$cMarsh Press.\n", "520 3#$aHourly heights at two harbours.$cCoast Data.\n",
	} {
		if got := d.read("f.txt"); !strings.Contains(got, want) || strings.Count(got, "\n520 ") != 2 {
			t.Errorf("the file holds\n%s", got)
		}
	}
	d.prints("import f.txt --from @crossref --key isbn --dry-run", 0, "none can be searched by ISBN")
	d.prints("show @crossref/10.5555/gauges", 2, "a source of summaries")
}
