package almatest

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"epitome/formats/testdata/srutest"
	"epitome/model"
)

const sruPath = "/view/sru/TEST_LIBRARY"

// SRUURL returns the address of the library's SRU.
func (s *Server) SRUURL() string { return s.URL + sruPath }

// SRUSettings returns a table of the settings that leads to the library's SRU.
func (s *Server) SRUSettings(name string) string {
	return fmt.Sprintf("[catalogues.%s]\nkind = \"sru\"\nurl = %q\n", name, s.SRUURL()) +
		"isbn_index = \"alma.isbn\"\nid_index = \"alma.mms_id\"\ntitle_index = \"alma.title all\"\n"
}

var (
	clause  = regexp.MustCompile(`([\w.]+)(?:=| all )"([^"]*)"`)
	indexed = map[string]string{"alma.isbn": "020", "alma.mms_id": "001", "alma.title": "245"}
)

// search takes no key, and costs none of the quota.
func (s *Server) search(w http.ResponseWriter, r *http.Request) {
	clauses := clause.FindAllStringSubmatch(r.FormValue("query"), -1)
	if slices.ContainsFunc(clauses, func(c []string) bool { return indexed[c[1]] == "" }) {
		_, _ = io.WriteString(w, srutest.Response(srutest.Diagnostic("1/16", "Invalid query")))
		return
	}
	var found []string
	for _, id := range slices.Sorted(maps.Keys(s.bibs)) {
		record := s.view(id)
		matches := func(c []string) bool { return hasWords(record, indexed[c[1]], c[2]) }
		if s.bibs[id].key == Key && slices.ContainsFunc(clauses, matches) {
			found = append(found, strings.Replace(XML(record), "<record>", `<record xmlns="">`, 1))
		}
	}
	start, _ := strconv.Atoi(r.FormValue("startRecord"))
	count, _ := strconv.Atoi(r.FormValue("maximumRecords"))
	page := found[min(len(found), max(0, start-1)):]
	_, _ = io.WriteString(w, srutest.Answer(len(found), page[:min(len(page), count)]...))
}

func hasWords(r model.Record, tag, words string) bool {
	var text string
	for _, f := range r.Fields {
		if f.Tag == tag {
			text += strings.ToLower(f.Value + " " + strings.ReplaceAll(f.Get("a"), "-", "") + " ")
		}
	}
	isMissing := func(word string) bool { return !strings.Contains(text, word) }
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(words)), isMissing)
}
