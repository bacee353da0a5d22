package doi

import (
	"encoding/xml"

	"epitome/formats/internal/lookup"
	"epitome/model"
)

// A work is what an agency says of a DOI. Its titles and summaries may hold JATS or HTML.
type work struct {
	doi string
	// titles has the main one first.
	titles    []string
	subtitle  string
	level     model.Level
	publisher string
	summaries []string
}

type (
	xmlRecord struct {
		XMLName xml.Name   `xml:"http://www.loc.gov/MARC21/slim record"`
		Leader  string     `xml:"leader"`
		Fields  []xmlField `xml:"datafield"`
	}
	xmlField struct {
		Tag       string        `xml:"tag,attr"`
		Ind1      string        `xml:"ind1,attr"`
		Ind2      string        `xml:"ind2,attr"`
		Subfields []xmlSubfield `xml:"subfield"`
	}
	xmlSubfield struct {
		Code  string `xml:"code,attr"`
		Value string `xml:",chardata"`
	}
)

// add makes a field, unless its $a would be empty. Its second subfield may be.
func (r *xmlRecord) add(tag, indicators, a string, second xmlSubfield) {
	if a == "" {
		return
	}
	f := xmlField{Tag: tag, Ind1: indicators[:1], Ind2: indicators[1:], Subfields: []xmlSubfield{{Code: "a", Value: a}}}
	if second.Value != "" {
		f.Subfields = append(f.Subfields, second)
	}
	r.Fields = append(r.Fields, f)
}

// leader says chapter or book only where the agency does: libraries describe an article as either.
func (w work) leader() string {
	switch w.level {
	case model.Chapter:
		return "00000naa a2200000 i 4500"
	case model.WholeWork:
		return "00000nam a2200000 i 4500"
	}
	return "00000nmm a2200000 i 4500"
}

// record credits each summary to the publisher, since an agency has no right in it.
func (w work) record() (lookup.Record, error) {
	r := xmlRecord{Leader: w.leader()}
	r.add("024", "7 ", w.doi, xmlSubfield{Code: "2", Value: "doi"})
	for i, title := range w.titles {
		if i == 0 {
			r.add("245", "00", model.PlainText(title), xmlSubfield{Code: "b", Value: model.PlainText(w.subtitle)})
		} else {
			r.add("246", "3 ", model.PlainText(title), xmlSubfield{})
		}
	}
	for _, summary := range w.summaries {
		r.add("520", "3 ", model.PlainText(summary), xmlSubfield{Code: "c", Value: model.PlainText(w.publisher)})
	}
	document, err := xml.Marshal(r)
	return lookup.Record{XML: string(document)}, err
}
