package kohatest

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

var acceptable = []string{"application/json", marcXML, marcJSON}

// find answers 404 itself.
func (s *Server) find(w http.ResponseWriter, table Table, text string) (id int, found bool) {
	id, err := strconv.Atoi(text)
	if err != nil {
		malformed(w, http.StatusBadRequest, "/biblio_id", "Expected integer - got string.")
		return 0, false
	}
	_, found = s.records[table][id]
	if !found {
		failWithCode(w, http.StatusNotFound, "Bibliographic record not found", "not_found")
	}
	return id, found
}

func (s *Server) get(w http.ResponseWriter, r *http.Request, table Table, text string) {
	id, found := s.find(w, table, text)
	if !found {
		return
	}
	accept := r.Header.Get("Accept")
	switch {
	case accept == "application/json" && s.lacksRow(table, id):
		crash(w)
	case accept == "application/json":
		sendJSON(w, http.StatusOK, s.columns(table, id))
	case slices.Contains(s.site.Corrupt, id):
		crash(w)
	case accept == marcXML && table == Authorities:
		w.Header().Set("Content-Type", marcXML)
		send(w, xmlHeader+asXML(withoutFlavour(s.records[table][id]), namespaces))
	case accept == marcXML:
		w.Header().Set("Content-Type", marcXML)
		send(w, s.headerFor(s.records[table][id])+asXML(s.records[table][id], namespaces))
	case accept == marcJSON:
		sendJSON(w, http.StatusOK, asJSON(s.records[table][id]))
	default:
		sendJSON(w, http.StatusNotAcceptable, acceptable)
	}
}

// headerFor declares what a UNIMARC record says of itself, though the bytes are always UTF-8.
func (s *Server) headerFor(r model.Record) string {
	for _, f := range tagged(r, "100") {
		coded := f.Get("a")
		if s.site.UNIMARC && len(coded) >= 28 && (coded[26:28] == "01" || coded[26:28] == "03") {
			return strings.Replace(xmlHeader, "UTF-8", "ISO-8859-1", 1)
		}
	}
	return xmlHeader
}

// getPublic needs no account, and leaves out the fields that the public may not see, here the local ones.
func (s *Server) getPublic(w http.ResponseWriter, text string) {
	id, found := s.find(w, Biblios, text)
	if !found {
		return
	}
	r := clone(s.records[Biblios][id])
	r.Fields = slices.DeleteFunc(r.Fields, func(f model.Field) bool { return strings.Contains(f.Tag, "9") })
	w.Header().Set("Content-Type", marcXML)
	send(w, xmlHeader+asXML(r, namespaces))
}

// put has no check of version: the last to write wins.
func (s *Server) put(w http.ResponseWriter, r *http.Request, table Table, text string) {
	id, found := s.find(w, table, text)
	if !found {
		return
	}
	if table == Biblios && s.since(LocksSince) && slices.Contains(s.site.Locked, id) {
		fail(w, http.StatusForbidden, "You do not have permission to edit a locked record")
		return
	}
	body, _ := io.ReadAll(r.Body) // a body cut short is one that cannot be parsed
	var sent model.Record
	switch contentType := r.Header.Get("Content-Type"); {
	case strings.Contains(contentType, marcXML):
		sent = fromXML(body)
	case strings.Contains(contentType, marcJSON):
		sent = fromJSON(body)
	default:
		sendJSON(w, http.StatusNotAcceptable, acceptable)
		return
	}
	if s.since(OverlaySince) && len(sent.Fields) == 0 {
		failWithCode(w, http.StatusBadRequest, "Unable to parse record from request body", "bad_record")
		return
	}
	if s.since(OverlaySince) && table == Biblios {
		sent = s.overlay(s.records[table][id], sent)
	}
	for _, tag := range s.site.Drops {
		sent = withFields(sent, tag, nil)
	}
	s.store(table, id, sent)
	if table == Authorities {
		s.mergeHeading(id)
	}
	s.writes[id]++
	s.filing[id] = cmp.Or(r.Header.Get("x-framework-id")+r.Header.Get("x-record-source-id"), s.filing[id])
	sendJSON(w, http.StatusOK, map[string]int{"id": id})
}

// mergeHeading rewrites an authority's heading in the biblios whose $9 links to it, changed or not.
func (s *Server) mergeHeading(id int) {
	first, link := "1", strconv.Itoa(id)
	if s.site.UNIMARC {
		first = "2"
	}
	fields := s.records[Authorities][id].Fields
	at := slices.IndexFunc(fields, func(f model.Field) bool { return strings.HasPrefix(f.Tag, first) })
	if at < 0 {
		return
	}
	heading := fields[at]
	isReplaced := func(sub model.Subfield) bool {
		return sub.Code != "9" && (s.site.StrictMerge || heading.Get(sub.Code) != "")
	}
	for number, biblio := range s.records[Biblios] {
		biblio = clone(biblio)
		isLinked := false
		for i, f := range biblio.Fields {
			if f.Get("9") == link && strings.HasPrefix(f.Tag, "7") {
				kept := slices.DeleteFunc(f.Subfields, isReplaced)
				biblio.Fields[i].Subfields = slices.Concat(heading.Subfields, kept)
				isLinked = true
			}
		}
		if isLinked {
			s.store(Biblios, number, biblio)
		}
	}
}

func (s *Server) overlay(stored, sent model.Record) model.Record {
	for tag, rule := range s.site.Overlay {
		fields := tagged(stored, tag)
		for _, f := range tagged(sent, tag) {
			if rule == Append && !slices.ContainsFunc(fields, f.Equal) {
				fields = append(fields, f)
			}
		}
		sent = withFields(sent, tag, fields)
	}
	return sent
}

// store makes the changes that Koha makes to every record it is given.
func (s *Server) store(table Table, id int, r model.Record) {
	r = clone(r)
	number := strconv.Itoa(id)
	s.clock++
	r = withFields(r, "005", []model.Field{{Tag: "005", Value: fmt.Sprintf("20260101%06d.0", s.clock)}})
	switch {
	case table == Authorities:
		r = withFields(r, "001", []model.Field{{Tag: "001", Value: number}})
	case s.site.UNIMARC:
		r = withFields(r, "090", []model.Field{Field("090", "a", number, "9", number)})
		r = withFields(r, "995", nil)
		declareUnicode(r)
	default:
		r = withFields(r, "999", []model.Field{Field("999", "c", number, "d", number)})
		r = withFields(r, "952", nil)
	}
	for i := range r.Fields {
		s.tidy(&r.Fields[i])
	}
	r.Fields = slices.DeleteFunc(r.Fields, func(f model.Field) bool { return f.Value == "" && len(f.Subfields) == 0 })
	s.records[table][id] = r
}

func declareUnicode(r model.Record) {
	for _, f := range tagged(r, "100") {
		if len(f.Subfields) > 0 && len(f.Subfields[0].Value) == 36 {
			coded := f.Subfields[0].Value
			f.Subfields[0].Value = coded[:25] + "y50" + coded[28:]
		}
	}
}

// tidy composes accents, drops empty subfields and links a subject to its authority.
func (s *Server) tidy(f *model.Field) {
	for i := range f.Subfields {
		text := norm.NFC.String(f.Subfields[i].Value)
		if s.site.StripWhitespace {
			text = strings.TrimSpace(text)
		}
		f.Subfields[i].Value = text
	}
	f.Subfields = slices.DeleteFunc(f.Subfields, func(sub model.Subfield) bool { return sub.Value == "" })
	if f.Tag == "650" || f.Tag == "606" {
		f.Subfields = slices.DeleteFunc(f.Subfields, func(sub model.Subfield) bool { return sub.Code == "9" })
		f.Subfields = append(f.Subfields, model.Subfield{Code: "9", Value: strconv.Itoa(s.clock)})
	}
}
