package almatest

import (
	"encoding/xml"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"epitome/model"
)

// find answers with an error unless the caller's institution has a record.
func (s *Server) find(c call, id string) *bib {
	b := s.bibs[id]
	switch {
	case strings.Trim(id, "0123456789") != "":
		c.fail(http.StatusBadRequest, "402204", "Input parameters mmsId "+id+" is not numeric.")
	case b == nil || b.key != c.key:
		c.fail(http.StatusBadRequest, "402203", "Input parameters mmsId "+id+" is not valid.")
	default:
		return b
	}
	return nil
}

func (s *Server) getBib(c call, id string) {
	if s.find(c, id) != nil {
		c.send(s.envelope(id))
	}
}

// getBibs leaves out the ids that it does not know, and does not keep the order of the others.
func (s *Server) getBibs(c call) {
	ids := strings.Split(c.FormValue("mms_id"), ",")
	if len(ids) > 100 || ids[0] == "" {
		c.fail(http.StatusBadRequest, "401652", "Give from 1 to 100 ids.")
		return
	}
	var found []string
	for _, id := range slices.Backward(ids) {
		if b := s.bibs[id]; b != nil && b.key == c.key {
			found = append(found, s.envelope(id))
		}
	}
	c.send(fmt.Sprintf(`<bibs total_record_count="%d">%s</bibs>`, len(found), strings.Join(found, "")))
}

func (s *Server) envelope(id string) string {
	b := s.bibs[id]
	link := "<linked_record_id/>"
	if b.zone != "" {
		link = fmt.Sprintf("<linked_record_id type=%q>%s</linked_record_id>", b.zone, b.linkedTo)
	}
	return fmt.Sprintf("<bib><mms_id>%s</mms_id><record_format>marc21</record_format>%s"+
		"<suppress_from_publishing>%t</suppress_from_publishing>%s</bib>", id, link, b.suppressed, XML(s.view(id)))
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace

// XML lays a record out as Alma does, in no namespace.
func XML(r model.Record) string {
	var out strings.Builder
	fmt.Fprintf(&out, "<record><leader>%s</leader>", escape(r.Leader))
	for _, f := range r.Fields {
		if f.IsControl() {
			fmt.Fprintf(&out, "<controlfield tag=%q>%s</controlfield>", f.Tag, escape(f.Value))
			continue
		}
		fmt.Fprintf(&out, "<datafield ind1=%q ind2=%q tag=%q>", escape(f.Ind1), escape(f.Ind2), f.Tag)
		for _, sub := range f.Subfields {
			fmt.Fprintf(&out, "<subfield code=%q>%s</subfield>", escape(sub.Code), escape(sub.Value))
		}
		out.WriteString("</datafield>")
	}
	return out.String() + "</record>"
}

type sentBib struct {
	XMLName    xml.Name `xml:"bib"`
	ID         string   `xml:"mms_id"`
	Suppressed bool     `xml:"suppress_from_publishing"`
	Record     struct {
		XMLName xml.Name
		Leader  string `xml:"leader"`
		Fields  []struct {
			Tag       string `xml:"tag,attr"`
			Ind1      string `xml:"ind1,attr"`
			Ind2      string `xml:"ind2,attr"`
			Value     string `xml:",chardata"`
			Subfields []struct {
				Code  string `xml:"code,attr"`
				Value string `xml:",chardata"`
			} `xml:"subfield"`
		} `xml:",any"`
	} `xml:"record"`
}

func (b sentBib) record() model.Record {
	r := model.Record{Leader: b.Record.Leader}
	for _, element := range b.Record.Fields {
		f := model.Field{Tag: element.Tag, Ind1: element.Ind1, Ind2: element.Ind2}
		if f.IsControl() {
			f.Value = element.Value
		}
		for _, sub := range element.Subfields {
			f.Subfields = append(f.Subfields, model.Subfield(sub))
		}
		r.Fields = append(r.Fields, f)
	}
	return r
}

func versionOf(r model.Record) string {
	at := slices.IndexFunc(r.Fields, func(f model.Field) bool { return f.Tag == "005" })
	if at < 0 {
		return ""
	}
	return r.Fields[at].Value
}

// putBib overwrites a colleague unless it is asked not to.
func (s *Server) putBib(c call, id string) {
	b := s.find(c, id)
	if b == nil {
		return
	}
	var sent sentBib
	body, _ := io.ReadAll(c.Body)
	isXML := c.Header.Get("Content-Type") == "application/xml" && xml.Unmarshal(body, &sent) == nil
	record, query := sent.record(), c.URL.Query()
	switch {
	case !isXML || sent.Record.XMLName != xml.Name{Local: "record"} || sent.ID != id || record.ID() != id:
		c.fail(http.StatusBadRequest, "401652", "General Error - An error has occurred while processing the request.")
		return
	case query.Get("override_lock") == "false" && slices.Contains(s.site.Locked, id):
		c.fail(http.StatusBadRequest, "990001", "Record is in use by another user.")
		return
	case query.Get("stale_version_check") == "true" && versionOf(record) != versionOf(b.record):
		c.fail(http.StatusBadRequest, "990002", "Record is not the latest version.")
		return
	case b.zone == "NZ":
		record = only(record, isLocal)
	case b.zone == "CZ":
		b.zone = "" // a client reports that the link breaks
	}
	b.suppressed = sent.Suppressed
	b.writes++
	s.save(id, record)
	c.send(s.envelope(id))
}
