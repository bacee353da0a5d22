package sru

import (
	"fmt"
	"html"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"epitome/formats/internal/lookup"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"epitome/formats/internal/web"
	"epitome/formats/testdata/srutest"
	"epitome/model"
)

const lighthouse = `<record><leader>00000nam a2200000 a 4500</leader><controlfield tag="001">b1</controlfield>` +
	`<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Phare d'été</subfield></datafield></record>`

func serverAt(address string) Server {
	client := web.New(web.Options{Backoff: time.Millisecond, UserAgent: "Epitome/test"})
	return Server{URL: address, Version: "1.2", Schema: "marcxml", Web: client}
}

func searchAnswering(t *testing.T, status int, body string, most int) (lookup.Result, error) {
	t.Helper()
	stand := srutest.New(t, "")
	stand.Intercept(srutest.Always(status, body))
	return serverAt(stand.URL).Search(t.Context(), `x="y"`, most)
}

func titles(t *testing.T, result lookup.Result) []string {
	t.Helper()
	var all []string
	for _, record := range result.Records {
		entry, err := record.Entry()
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, entry.Standard().Title(entry.Record()))
	}
	return all
}

func TestAnswersThatHoldARecord(t *testing.T) {
	one := srutest.Answer(1, lighthouse)
	before := func(extra string) string { return strings.Replace(one, "<records>", extra+"<records>", 1) }
	latin1, _ := charmap.ISO8859_1.NewEncoder().String(`<?xml version="1.0" encoding="ISO-8859-1"?>` + one)
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(one)
	packed := html.EscapeString(`<?xml version="1.0" encoding="ISO-8859-1"?>` + lighthouse)
	for name, body := range map[string]string{
		"plain":                    one,
		"byte-order mark":          "\ufeff" + one,
		"Latin-1":                  latin1,
		"UTF-16":                   utf16,
		"UTF-8 declared otherwise": `<?xml version="1.0" encoding="ISO-8859-1"?>` + one,
		"packed in a string":       srutest.Answer(1, packed),
		"packed in CDATA":          srutest.Answer(1, "<![CDATA["+lighthouse+"]]>"),
		"in a collection":          srutest.Answer(1, "<collection>"+lighthouse+"</collection>"),
		"no count":                 strings.Replace(one, "<numberOfRecords>1</numberOfRecords>", "", 1),
		"Alma's empty diagnostics": before("<diagnostics/>"),
		"Sudoc's 1/0":              before("<diagnostics><uri>info:srw/diagnostic/1/0</uri></diagnostics>"),
		"DNB's position past all":  before("<nextRecordPosition>2</nextRecordPosition>"),
		"forbidden characters":     strings.Replace(one, ">b1<", ">b1\x1e&#x1B;&#11;<", 1),
	} {
		result, err := searchAnswering(t, http.StatusOK, body, 100)
		if got := titles(t, result); err != nil || result.Gap != nil || !slices.Equal(got, []string{"Phare d'été"}) {
			t.Errorf("%s: %q, %v, %v", name, got, result.Gap, err)
		}
	}
}

func TestAnswersThatFindNothing(t *testing.T) {
	const none = "<numberOfRecords>0</numberOfRecords>"
	cases := []string{none, none + srutest.Diagnostic("1/0", ""), none + srutest.Diagnostic("1/61", "Range")}
	for _, body := range cases {
		result, err := searchAnswering(t, http.StatusOK, srutest.Response(body), 100)
		if err != nil || result.Gap != nil || result.Records != nil {
			t.Errorf("%s: %v, %v", body, result, err)
		}
	}
}

func TestAFailureNeverPassesForNothingFound(t *testing.T) {
	one := srutest.Answer(1, lighthouse)
	for _, c := range []struct {
		status     int
		body, want string
	}{
		{200, "", "empty, or is not XML"},
		{200, `{"error": "no"}`, "not XML"},
		{200, "<!DOCTYPE html><title>Sign in</title><p>Please<br>", "HTML page"},
		{200, "<?xml version='1.0'?><!-- x --><HTML><body>down</body></HTML>", "HTML page"},
		{200, "<rss/>", "another kind, <rss>"},
		{200, "<explainResponse/>", "another kind"},
		{200, one[:len(one)-30], "cut short"},
		{200, srutest.Response(""), "neither a count nor a record"},
		{200, srutest.Response("<numberOfRecords>many</numberOfRecords>"), "neither a count"},
		{200, srutest.Answer(3), "found 3 records"},
		{200, srutest.Response(srutest.Diagnostic("1/16", "Unsupported index")), "1/16, Unsupported index"},
		{200, srutest.Response("<numberOfRecords>0</numberOfRecords>" + srutest.Diagnostic("1/2",
			"Busy")), "1/2, Busy"},
		{200, srutest.Diagnostic("1/1", "Broken"), "1/1, Broken"},
		{200, srutest.Response(strings.Repeat("<a>", 100000)), "nested too deeply"},
		{400, srutest.Response(srutest.Diagnostic("1/10", "Syntax")), "1/10, Syntax"},
		{404, "<html>", "HTTP 404 Not Found"},
		{503, srutest.Answer(0), "HTTP 503"},
	} {
		_, err := searchAnswering(t, c.status, c.body, 100)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: %v, want %q", c.body, err, c.want)
		} else if model.Explain(err).In(model.French) == err.Error() {
			t.Errorf("%q is not translated", err)
		}
	}
}

func TestWhatStandsInPlaceOfARecordIsAGap(t *testing.T) {
	for instead, want := range map[string]string{
		srutest.Diagnostic("1/131", "erreur de traitement"): "1/131",
		"<dc><title>Phare</title></dc>":                     "the right schema",
		"":                                                  "the right schema",
	} {
		result, err := searchAnswering(t, http.StatusOK, srutest.Answer(2, instead, lighthouse), 100)
		if err != nil || len(result.Records) != 1 || !strings.Contains(fmt.Sprint(result.Gap), want) {
			t.Errorf("%q: %v, %v", instead, result, err)
		}
	}
}

func TestPositionsAreCountedWhateverThePageSize(t *testing.T) {
	stand := srutest.New(t, "")
	var requests []string
	stand.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		requests = append(requests, r.UserAgent()+" "+r.URL.RawQuery)
		_, _ = io.WriteString(w, srutest.Answer(4, lighthouse, lighthouse))
		return true
	})
	result, err := serverAt(stand.URL+"?key=k").Search(t.Context(), AnyOf("isb", "1", "2"), 100)
	if err != nil || len(result.Records) != 4 {
		t.Fatal(result, err)
	}
	const request = "Epitome/test key=k&maximumRecords=50&operation=searchRetrieve" +
		"&query=isb%3D%221%22%20or%20isb%3D%222%22&recordSchema=marcxml&startRecord="
	if want := []string{request + "1&version=1.2", request + "3&version=1.2"}; !slices.Equal(requests, want) {
		t.Errorf("asked %q", requests)
	}
}

func TestARecordKeepsTheNamespaceOfItsEnvelope(t *testing.T) {
	record := strings.NewReplacer("</", "</m:", "<", "<m:").Replace(lighthouse)
	body := strings.Replace(srutest.Answer(1, record), "<records>",
		`<records xmlns:m="info:lc/xmlns/marcxchange-v2">`, 1)
	result, err := searchAnswering(t, http.StatusOK, body, 1)
	if err != nil || !strings.HasPrefix(result.Records[0].XML, `<m:record xmlns:m="info:lc/xmlns/marcxchange-v2">`) {
		t.Fatal(result, err)
	}
}

func TestTermsAreQuoted(t *testing.T) {
	for index, want := range map[string]string{
		"isb":           `isb="a\" or \*\?\^\\"`,
		"isb=":          `isb="a\" or \*\?\^\\"`,
		"bib.title all": `bib.title all "a\" or \*\?\^\\"`,
	} {
		if got := AnyOf(index, `a" or *?^\`); got != want {
			t.Errorf("%s, want %s", got, want)
		}
	}
}

func TestStoredAnswersOfRealServers(t *testing.T) {
	corpus := os.Getenv("EPITOME_CORPUS")
	if corpus == "" {
		t.Skip("EPITOME_CORPUS does not name the corpus")
	}
	for _, c := range []struct {
		file           string
		most, records  int
		standard, fail string
	}{
		{file: "../feeds/sru/alma.xml", most: 100, records: 3, standard: "marc21"},
		{file: "../feeds/sru/loc-520.xml", most: 100, records: 1, standard: "marc21"},
		{file: "../feeds/sru/zdb-dnb.xml", most: 100, records: 8, standard: "marc21"},
		{file: "../feeds/sru/gvk-empty.xml", most: 100},
		{file: "../feeds/sru/bnf-diagnostic.xml", most: 100, fail: "1/24, Combinaison de relations"},
		{file: "sudoc/sru.xml", most: 100, records: 2, standard: "sudoc"},
		{file: "unimarc/bnf-sru.xml", most: 50, records: 47, standard: "unimarc", fail: "1/131"},
		{file: "intermarc/bnf-sru.xml", most: 30, records: 30, standard: "intermarc"},
		{file: "marc21/loc-sru.xml", most: 10, records: 10, standard: "marc21"},
	} {
		body, err := os.ReadFile(filepath.Join(corpus, c.file))
		if err != nil {
			t.Fatal(err)
		}
		result, err := searchAnswering(t, http.StatusOK, string(body), c.most)
		if err == nil {
			err = result.Gap
		}
		failsRight := (err == nil) == (c.fail == "") && strings.Contains(fmt.Sprint(err), c.fail)
		if len(result.Records) != c.records || !failsRight {
			t.Errorf("%s: %d records, %v", c.file, len(result.Records), err)
		}
		for _, record := range result.Records {
			if entry, _ := record.Entry(); entry.Standard().ID() != c.standard {
				t.Errorf("%s: %s is read as %s", c.file, entry.Record().ID(), entry.Standard().ID())
			}
		}
	}
}

func FuzzAnswer(f *testing.F) {
	f.Add(srutest.Answer(2, lighthouse, srutest.Diagnostic("1/131", "x")))
	f.Add(srutest.Answer(1, html.EscapeString(lighthouse)))
	f.Add(srutest.Answer(1, `<m:record xmlns:m="http://www.loc.gov/MARC21/slim"><m:leader>&#27;</m:leader></m:record>`))
	f.Add(`<?xml version="1.0" encoding="latin1"?>` + srutest.Response(srutest.Diagnostic("1/0", "\xe9")))
	f.Fuzz(func(t *testing.T, body string) {
		a, err := readAnswer([]byte(body))
		if err != nil && a.positions != nil {
			t.Error("a failure comes with records")
		}
		var result lookup.Result
		for _, p := range a.positions {
			Server{}.add(&result, p)
		}
		if len(result.Records) < len(a.positions) && result.Gap == nil {
			t.Error("a record is dropped in silence")
		}
	})
}
