package koha

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
	"epitome/formats/testdata/kohatest"
)

func TestARefusalIsExplainedInEachOfItsShapes(t *testing.T) {
	client := newClient("https://koha.invalid", Authorities, Account{User: "ann", Secret: "x9"}, web.Options{})
	cases := []struct {
		asked      action
		status     int
		body, want string
		kind       system.Reach
	}{
		{writing, 400, `[{"path":"/body","message":"Missing property."}]`, "400 (/body Missing property.)", system.OfRecord},
		{writing, 400, `{"errors":[{"path":"/","message":"Bad."}]}`, "400 (/ Bad.)", system.OfRecord},
		{writing, 500, `{"error":"Oops","error_code":"internal_server_error"}`, "500 (Oops)", system.OfRecord},
		{writing, 406, `["application/marc"]`, "406 (Not Acceptable)", system.OfRecord},
		{writing, 403, `{"error":"No.","required_permissions":{"editauthorities":"1"}}`, "editauthorities", system.OfSetUp},
		{writing, 403, `<html>A firewall</html>`, "403 (Forbidden)", system.OfRecord},
		{writing, 405, ``, "too old", system.OfSetUp},
		{writing, 404, `{"error":"Object not found."}`, "no such record", system.NoRecord},
		{listing, 404, `{"errors":[{"path":"/","message":"Not Found."}]}`, "too old", system.OfSetUp},
		{reading, 401, `{"error":"Authentication failure."}`, "Authorization header", system.OfSetUp},
		{reading, 502, `<html>Bad gateway</html>`, "502 (Bad Gateway)", system.Passing},
		{reading, 403, `{"error":"Password has expired","required_permissions":null}`, "Password has expired", system.OfSetUp},
	}
	for _, c := range cases {
		got := client.refusal(c.asked, web.Response{Status: c.status, Body: []byte(c.body)})
		if got.Reach != c.kind || !strings.Contains(got.Error(), c.want) {
			t.Errorf("%d %s gave kind %d: %v", c.status, c.body, got.Reach, got)
		}
	}
}

// The dangers that a save guards against must be there for its tests to mean anything.
func TestTheStandInHasKohasDangers(t *testing.T) {
	server := kohatest.Start(kohatest.Site{Version: 24_05_00})
	defer server.Close()
	server.Put(kohatest.Biblios, 1, kohatest.Book("Tides", "1"))
	account := Account{User: kohatest.User, Secret: kohatest.Secret}
	client := newClient(server.URL+"/api/v1/", Biblios, account, web.Options{})
	err := client.put(t.Context(), 1, []byte("<record><leader>"))
	if err != nil || server.Texts(kohatest.Biblios, 1, "245") != nil {
		t.Errorf("an older version did not blank the record: %v", err)
	}
	server.Configure(kohatest.Site{})
	err = client.put(t.Context(), 1, []byte("<record><leader>"))
	if err == nil || !strings.Contains(err.Error(), "Unable to parse") {
		t.Errorf("a recent version gave %v", err)
	}
	answer, err := client.read(t.Context(), client.addressOf(1), "text/html")
	if err != nil || answer.Status != http.StatusNotAcceptable {
		t.Errorf("another type gave %d, %v", answer.Status, err)
	}
	answer, err = client.read(t.Context(), client.addressOf(1), "application/marc-in-json")
	if err != nil || !bytes.Contains(answer.Body, []byte(`{"999":{"ind1":" ","ind2":" ","subfields":[{"c":"1"}`)) {
		t.Errorf("MARC-in-JSON gave %s, %v", answer.Body, err)
	}
}

func TestAWriteThatIsNotFoundBlamesTheVersionIfTheRecordIsThere(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPut || !strings.HasSuffix(r.URL.Path, "/1") {
			http.Error(w, `{"error":"Not found"}`, http.StatusNotFound)
		}
	}))
	defer server.Close()
	client := newClient(server.URL, Biblios, Account{User: "ann", Secret: "x9"}, web.Options{})
	for id, want := range map[int]string{1: "too old", 2: "no such record"} {
		err := client.put(t.Context(), id, nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("record %d gave %v", id, err)
		}
	}
}

func TestAnAuthorityBecomesMARCXMLWholeOrNotAtAll(t *testing.T) {
	const record = `{"leader":"00000nx  a2200000   45  ","fields":[` +
		`{"250":{"subfields":[{"a":"\u00c9té"}],"ind2":" ","ind1":" "}}]}`
	if document, err := asXML([]byte(record + "\n")); err != nil || !bytes.Contains(document, []byte(">Été<")) {
		t.Errorf("got %s, %v", document, err)
	}
	for _, body := range []string{
		"", strconv.Quote(record), "{}", `{"authority_id":7}`, record[:len(record)-2], record + record, "[" + record + "]",
		strings.Replace(record, "é", "\xe9", 1), strings.Replace(record, "é", `\u0001`, 1),
	} {
		if document, err := asXML([]byte(body)); err == nil {
			t.Errorf("%q gave %s", body, document)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	f.Add([]byte(`<?xml version="1.0"?><collection> <record><leader/></record><!-- c --><record/></collection>`))
	f.Add([]byte(`{"error":"No.","required_permissions":{"a":"1"},"errors":[{"path":"/","message":"x"}]}`))
	client := newClient("https://koha.invalid", Biblios, Account{User: "ann", Secret: "s3cr3t"}, web.Options{})
	f.Fuzz(func(t *testing.T, body []byte) {
		for _, record := range split(body) {
			if !bytes.HasPrefix(record, []byte("<")) || !bytes.HasSuffix(record, []byte(">")) {
				t.Errorf("%q is no element", record)
			}
		}
		if document, err := asXML(body); err == nil && split(document) == nil {
			t.Errorf("%q is not well formed", document)
		}
		said := client.refusal(writing, web.Response{Status: http.StatusBadRequest, Body: body}).Error()
		if strings.Contains(said, "s3cr3t") || strings.ContainsAny(said, "\x1b\n") {
			t.Errorf("said %q", said)
		}
	})
}
