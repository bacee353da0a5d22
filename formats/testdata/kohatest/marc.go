package kohatest

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/charset"
	"epitome/model"
)

const (
	marcXML  = "application/marcxml+xml"
	marcJSON = "application/marc-in-json"

	xmlHeader  = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"
	namespaces = `
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.loc.gov/MARC21/slim http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"
    xmlns="http://www.loc.gov/MARC21/slim"`
)

// Field returns a data field with blank indicators, from pairs of code and text.
func Field(tag string, subfields ...string) model.Field {
	f := model.Field{Tag: tag, Ind1: model.Blank, Ind2: model.Blank}
	for pair := range slices.Chunk(subfields, 2) {
		f.Subfields = append(f.Subfields, model.Subfield{Code: pair[0], Value: pair[1]})
	}
	return f
}

// Book returns a MARC 21 record with a summary for each text. Its 001 is not its id.
func Book(title, isbn string, summaries ...string) model.Record {
	r := model.Record{Leader: "00000nam a2200000 i 4500", Fields: []model.Field{
		{Tag: "001", Value: "ocm" + isbn},
		{Tag: "008", Value: "200101s2020    enk           000 0 eng d"},
		Field("020", "a", isbn),
		Field("245", "a", title),
	}}
	for _, text := range summaries {
		r.Fields = append(r.Fields, Field("520", "a", text))
	}
	r.Fields = append(r.Fields, Field("650", "a", "Sisters"))
	return r
}

// Person returns a UNIMARC authority record.
func Person(name string) model.Record {
	return model.Record{Leader: "00000nx  a2200000   45  ", Fields: []model.Field{
		Field("100", "a", "20200101afrey50      ba0"),
		Field("152", "b", "NP"),
		Field("200", "a", name),
	}}
}

// Work returns a UNIMARC authority record whose leader/09, the type of entity, is not a.
func Work(title string) model.Record {
	return model.Record{Leader: "00000nx  f2200000   45  ", Fields: []model.Field{
		Field("100", "a", "20200101afrey50      ba0"),
		Field("152", "b", "TU"),
		Field("230", "a", title),
	}}
}

func clone(r model.Record) model.Record {
	r.Fields = slices.Clone(r.Fields)
	for i := range r.Fields {
		r.Fields[i].Subfields = slices.Clone(r.Fields[i].Subfields)
	}
	return r
}

func tagged(r model.Record, tag string) []model.Field {
	return slices.DeleteFunc(slices.Clone(r.Fields), func(f model.Field) bool { return f.Tag != tag })
}

// withFields returns the record with other fields for a tag, in tag order.
func withFields(r model.Record, tag string, fields []model.Field) model.Record {
	r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), func(f model.Field) bool { return f.Tag == tag })
	r.Fields = slices.Insert(r.Fields, r.Place(tag), fields...)
	return r
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace

// asXML lays a record out as MARC::File::XML does.
func asXML(r model.Record, attributes string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "<record%s>\n\n  <leader>%s</leader>\n", attributes, escape(r.Leader))
	for _, f := range r.Fields {
		if f.IsControl() {
			fmt.Fprintf(&out, "  <controlfield tag=%q>%s</controlfield>\n", f.Tag, escape(f.Value))
			continue
		}
		fmt.Fprintf(&out, "  <datafield tag=%q ind1=%q ind2=%q>\n", f.Tag, escape(f.Ind1), escape(f.Ind2))
		for _, sub := range f.Subfields {
			fmt.Fprintf(&out, "    <subfield code=%q>%s</subfield>\n", escape(sub.Code), escape(sub.Value))
		}
		out.WriteString("  </datafield>\n")
	}
	return out.String() + "</record>\n"
}

// withoutFlavour does what MARC::File::XML does when it is not told that a record is UNIMARC:
// unless leader/09 is a, it takes the characters for bytes of MARC-8, and gives up a text that has none such.
func withoutFlavour(r model.Record) model.Record {
	if len(r.Leader) < 10 || r.Leader[9] == 'a' {
		return r
	}
	r = clone(r)
	r.Leader = r.Leader[:9] + "a" + r.Leader[10:]
	for _, f := range r.Fields {
		for i, sub := range f.Subfields {
			raw, unfit := charset.Latin1.Encode(sub.Value)
			text := charset.MARC8.Decode(raw)
			if len(unfit) > 0 || charset.HasRawBytes(text) {
				text = ""
			}
			f.Subfields[i].Value = norm.NFC.String(text)
		}
	}
	return r
}

type xmlRecord struct {
	XMLName xml.Name `xml:"record"`
	Leader  string   `xml:"leader"`
	Fields  []struct {
		XMLName   xml.Name
		Tag       string `xml:"tag,attr"`
		Ind1      string `xml:"ind1,attr"`
		Ind2      string `xml:"ind2,attr"`
		Value     string `xml:",chardata"`
		Subfields []struct {
			Code  string `xml:"code,attr"`
			Value string `xml:",chardata"`
		} `xml:"subfield"`
	} `xml:",any"`
}

// fromXML gives a record without a field for what it cannot parse, as Perl's parser does.
func fromXML(body []byte) model.Record {
	var parsed xmlRecord
	decoder := xml.NewDecoder(bytes.NewReader(body))
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) {
		return charmap.ISO8859_1.NewDecoder().Reader(in), nil // it believes the declaration
	}
	if decoder.Decode(&parsed) != nil {
		return model.Record{}
	}
	r := model.Record{Leader: parsed.Leader}
	for _, element := range parsed.Fields {
		f := model.Field{Tag: element.Tag, Ind1: element.Ind1, Ind2: element.Ind2}
		if element.XMLName.Local == "controlfield" {
			f.Value = element.Value
		}
		for _, sub := range element.Subfields {
			f.Subfields = append(f.Subfields, model.Subfield(sub))
		}
		r.Fields = append(r.Fields, f)
	}
	return r
}

type (
	jsonRecord struct {
		Leader string                       `json:"leader"`
		Fields []map[string]json.RawMessage `json:"fields"`
	}
	jsonField struct {
		Ind1      string              `json:"ind1"`
		Ind2      string              `json:"ind2"`
		Subfields []map[string]string `json:"subfields"`
	}
)

func asJSON(r model.Record) jsonRecord {
	out := jsonRecord{Leader: r.Leader}
	for _, f := range r.Fields {
		data := jsonField{Ind1: f.Ind1, Ind2: f.Ind2}
		for _, sub := range f.Subfields {
			data.Subfields = append(data.Subfields, map[string]string{sub.Code: sub.Value})
		}
		content, _ := json.Marshal(data) // strings always can be
		if f.IsControl() {
			content, _ = json.Marshal(f.Value)
		}
		out.Fields = append(out.Fields, map[string]json.RawMessage{f.Tag: content})
	}
	return out
}

func fromJSON(body []byte) model.Record {
	var parsed jsonRecord
	if json.Unmarshal(body, &parsed) != nil {
		return model.Record{}
	}
	r := model.Record{Leader: parsed.Leader}
	for _, pair := range parsed.Fields {
		for tag, content := range pair {
			f := model.Field{Tag: tag}
			var data jsonField
			if json.Unmarshal(content, &f.Value) != nil && json.Unmarshal(content, &data) != nil {
				return model.Record{}
			}
			f.Ind1, f.Ind2 = data.Ind1, data.Ind2
			for _, sub := range data.Subfields {
				for code, value := range sub {
					f.Subfields = append(f.Subfields, model.Subfield{Code: code, Value: value})
				}
			}
			r.Fields = append(r.Fields, f)
		}
	}
	return r
}
