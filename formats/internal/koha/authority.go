package koha

import (
	"encoding/json"
	"encoding/xml"
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/marcjson"
	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/syntax"
	"epitome/formats/internal/system"
	"epitome/model"
)

// recordType is the form in which to ask for one record. When Koha writes one authority
// as MARCXML it takes UNIMARC for MARC-8, and garbles all that is not ASCII.
// Its lists are right, and so is its reading of the MARCXML that it is sent.
func (c *Client) recordType() string {
	if c.table == Authorities {
		return marcJSON
	}
	return marcXML
}

var errNotJSON = &system.Error{Reach: system.OfRecord, Reason: model.Say(
	"Koha's answer is not one MARC-in-JSON record",
	"la réponse de Koha n'est pas une notice MARC-in-JSON")}

// asXML turns a record in MARC-in-JSON into a MARCXML document, whole or not at all.
func asXML(body []byte) ([]byte, error) {
	raw := strings.TrimSpace(string(body))
	if !json.Valid(body) || !utf8.Valid(body) || !strings.HasPrefix(raw, "{") {
		return nil, errNotJSON
	}
	source := syntax.Source{Set: charset.UTF8}
	source.Load(marcjson.Syntax{}, raw)
	record := source.Record()
	if source.Layout.Damage.Harm != syntax.Sound || len(record.Fields) == 0 {
		return nil, errNotJSON
	}
	document, err := marcxml.Syntax{}.Write([]byte(xml.Header), record, syntax.Context{Alone: true})
	if err != nil {
		return nil, &system.Error{Reach: system.OfRecord, Reason: model.Explain(err)}
	}
	return document, nil
}
