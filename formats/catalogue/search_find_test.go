package catalogue_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/formats/testdata/srutest"
)

func targetOf(t *testing.T, lines string) feed.Target {
	t.Helper()
	reader, err := formats.NewReader(strings.NewReader(lines), "", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	entry, err := reader.Read()
	if err != nil {
		t.Fatal(err)
	}
	return feed.TargetOf(entry)
}

func TestFindGoesByISBNThenIDThenTitle(t *testing.T) {
	client := sruAt("union", srutest.New(t, shelf).URL, catalogue.Settings{})
	for record, want := range map[string]string{
		"001 b2\n020 ##$a9780306406157\n245 00$aAnother title.\n": "b1 by ISBN, known true",
		"001 b1\n020 ##$a9781861972712\n245 00$aLighthouse.\n":    "b1 by id, known true",
		"001 x9\n245 00$aThe lighthouse :$ba novel.\n":            "b1 by title, known true",
		"001 b1\n245 00$aQuantum gardening.\n":                    " by , known false",
		"020 ##$a9791090636071\n245 00$aTides.\n":                 " by , known true",
	} {
		finds, err := client.Find(t.Context(), targetOf(t, record))
		got := fmt.Sprintf("%s by %s, known %v", idsOf(finds.Records), finds.By, finds.IsKnown)
		if got != want || err != nil {
			t.Errorf("%q: %s, want %s; %v", record, got, want, err)
		}
	}
}

func TestFindUsesTheIDThatARecordHadWhereItCameFrom(t *testing.T) {
	for _, c := range []struct{ name, record, want string }{
		{"bnf", "001 7\n033 ##$ahttp://catalogue.bnf.fr/ark:/12148/cb343006859",
			`bib.persistentid any "ark:/12148/cb343006859"`},
		{"bnf", "001 FRBNF343006850000009", `bib.recordid any "34300685"`},
		{"sudoc", "001 7\n035 ##$a(PPN)26963159X", `ppn="26963159X"`},
		{"sudoc", "001 7\n003 http://www.sudoc.fr/269631593", `ppn="269631593"`},
		{"sudoc", "001 7", `mti="Marées"`},
	} {
		server := srutest.New(t, "")
		_, err := sruAt(c.name, server.URL, catalogue.Settings{}).Find(t.Context(), targetOf(t,
			c.record+"\n200 1#$aMarées\n"))
		if err != nil || server.Queries()[0] != c.want {
			t.Errorf("%q: asked %q, want %s first; %v", c.record, server.Queries(), c.want, err)
		}
	}
}

func TestAMissingIndexMattersOnlyIfNothingElseWasAsked(t *testing.T) {
	server := srutest.New(t, shelf)
	refuse := srutest.Always(http.StatusOK, srutest.Response(srutest.Diagnostic("1/16", "Unsupported index")))
	server.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		return strings.HasPrefix(r.FormValue("query"), "dc.title") && refuse(w, r)
	})
	client := sruAt("union", server.URL, catalogue.Settings{})
	for record, want := range map[string]string{
		"020 ##$a9781861972712\n245 00$aDunes.\n": "<nil>",
		"245 00$aDunes.\n":                        "1/16",
		"500 ##$aA note.\n":                       "no ISBN, id or title",
	} {
		if _, err := client.Find(t.Context(), targetOf(t, record)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: %v, want %s", record, err, want)
		}
	}
}
