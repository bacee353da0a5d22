package kohatest

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"epitome/model"
)

// A row is a record as the columns of its table. A value is a string, a number or nil.
type row map[string]any

var idColumn = map[Table]string{Biblios: "biblio_id", Authorities: "authority_id"}

func (s *Server) columns(table Table, id int) row {
	r := s.records[table][id]
	column := func(marc21, unimarc string) any {
		tag := marc21
		if s.site.UNIMARC {
			tag = unimarc
		}
		var values []string
		for _, f := range tagged(r, tag) {
			values = append(values, f.Get("a"))
		}
		if values == nil {
			return nil
		}
		return strings.Join(values, " | ")
	}
	switch {
	case table == Biblios:
		return row{"biblio_id": id, "title": column("245", "200"), "isbn": column("020", "010")}
	case s.since(HeadingsSince):
		return row{"authority_id": id, "heading": column("100", "200")}
	}
	return row{"authority_id": id}
}

func (s *Server) list(w http.ResponseWriter, r *http.Request, table Table) {
	query := r.URL.Query()
	for name := range query {
		if !slices.Contains([]string{"q", "_page", "_per_page", "_order_by", "_match"}, name) {
			malformed(w, http.StatusBadRequest, "/query/"+name, "Malformed query string")
			return
		}
	}
	ids, err := s.search(table, cmp.Or(query.Get("q"), "{}"))
	if err != nil {
		crash(w)
		return
	}
	// Without an order, the database promises none.
	if strings.TrimPrefix(query.Get("_order_by"), "+") != idColumn[table] {
		slices.Reverse(ids)
	}
	page, _ := strconv.Atoi(cmp.Or(query.Get("_page"), "1"))
	size, _ := strconv.Atoi(cmp.Or(query.Get("_per_page"), "20"))
	if size < 1 {
		size = len(ids)
	}
	start := min(len(ids), max(0, page-1)*size)
	end := min(len(ids), start+size)
	// Unlike the other lists, these two send neither X-Total-Count nor Link.
	s.sendPage(w, r.Header.Get("Accept"), table, ids[start:end])
}

func (s *Server) sendPage(w http.ResponseWriter, accept string, table Table, ids []int) {
	switch {
	case accept == "application/json" && slices.ContainsFunc(ids, func(id int) bool { return s.lacksRow(table, id) }):
		crash(w)
	case accept == "application/json":
		rows := []row{}
		for _, id := range ids {
			rows = append(rows, s.columns(table, id))
		}
		sendJSON(w, http.StatusOK, rows)
	case slices.ContainsFunc(ids, func(id int) bool { return slices.Contains(s.site.Corrupt, id) }):
		crash(w)
	case accept == marcXML:
		w.Header().Set("Content-Type", marcXML)
		send(w, xmlHeader+"<collection"+namespaces+">\n")
		for _, id := range ids {
			send(w, asXML(s.records[table][id], ""))
		}
		send(w, "</collection>")
	case accept == marcJSON:
		records := []jsonRecord{}
		for _, id := range ids {
			records = append(records, asJSON(s.records[table][id]))
		}
		sendJSON(w, http.StatusOK, records)
	default:
		sendJSON(w, http.StatusNotAcceptable, acceptable)
	}
}

func (s *Server) lacksRow(table Table, id int) bool {
	return table == Biblios && slices.Contains(s.site.NoBiblioitem, id)
}

var errBadQuery = errors.New("the database refuses the query")

func (s *Server) search(table Table, q string) ([]int, error) {
	var conditions map[string]any
	if err := json.Unmarshal([]byte(q), &conditions); err != nil {
		return nil, err
	}
	var ids []int
	for _, id := range slices.Sorted(maps.Keys(s.records[table])) {
		columns := s.columns(table, id)
		all := true
		for name, condition := range conditions {
			value, exists := columns[name]
			met, understood := s.meets(value, condition)
			if !exists || !understood || name == "isbn" && !s.since(ISBNsSince) {
				return nil, errBadQuery
			}
			all = all && met
		}
		if all {
			ids = append(ids, id)
		}
	}
	return ids, nil
}

// meets knows a value, a list of values, and the operators -like and >.
func (s *Server) meets(value, condition any) (met, understood bool) {
	equals := func(wanted any) bool { return fmt.Sprint(value) == plain(wanted) }
	switch condition := condition.(type) {
	case []any:
		return slices.ContainsFunc(condition, equals), !s.site.NoComparisons
	case map[string]any:
		if pattern, ok := condition["-like"].(string); ok {
			text, _ := value.(string)
			return value != nil && like(pattern).MatchString(model.Fold(text)), true
		}
		bound, ok := condition[">"].(float64)
		number, _ := value.(int)
		return float64(number) > bound, ok && !s.site.NoComparisons
	}
	return equals(condition), true
}

func plain(value any) string {
	if number, ok := value.(float64); ok {
		return strconv.Itoa(int(number))
	}
	return fmt.Sprint(value)
}

var likeToken = regexp.MustCompile(`(?s)\\.|.`)

// like follows SQL, in a collation that ignores case and accents.
func like(pattern string) *regexp.Regexp {
	expression := likeToken.ReplaceAllStringFunc(pattern, func(token string) string {
		switch token {
		case "%":
			return ".*"
		case "_":
			return "."
		}
		return regexp.QuoteMeta(model.Fold(strings.TrimPrefix(token, `\`)))
	})
	return regexp.MustCompile("(?s)^" + expression + "$")
}
