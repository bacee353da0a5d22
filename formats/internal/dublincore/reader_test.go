package dublincore

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/window"
)

// readAll gives each record as its descriptions or its error, and then any error of the document.
func readAll(text string) []string {
	reader := NewReader(window.New(strings.NewReader(text), nil))
	var all []string
	for {
		r, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return all
		case err != nil:
			return append(all, "stop: "+err.Error())
		case r.Err != nil:
			all = append(all, "! "+r.Err.Error())
		case r.IsDeleted:
			all = append(all, "deleted "+r.ID)
		default:
			all = append(all, strings.Join(r.Values("abstract", "description"), "¦"))
		}
	}
}

const namespace = ` xmlns:d="http://purl.org/dc/elements/1.1/"`

func described(text string) string { return "<d:description>" + text + "</d:description>" }

func harvested(inside string) string {
	return "<record><header><identifier>oai:1</identifier></header><metadata><o:dc>" + inside +
		"</o:dc></metadata><about><o:dc>" + described("rights") + "</o:dc></about></record>"
}

func answer(inside string) string {
	return `<OAI-PMH><request metadataPrefix="oai_dc">x</request><ListRecords>` + inside + "</ListRecords></OAI-PMH>"
}

func TestDocuments(t *testing.T) {
	a, b := described("a"), described("b")
	good := harvested(a)
	for name, c := range map[string]struct{ text, want string }{
		"alone":          {"<o:dc>" + a + b + "</o:dc>", "a¦b"},
		"under any name": {"<metadata" + namespace + ">" + a + "</metadata>", "a"},
		"a list with a title": {
			"<list" + namespace + "><title>Mine</title><item>" + a + "</item><item>" + b + "</item></list>",
			" / a / b"},
		"RDF": {
			"<rdf:RDF" + namespace + "><rdf:Description>" + a + "<t:isPartOf><Book>" + b +
				"</Book></t:isPartOf></rdf:Description></rdf:RDF>", "a"},
		"DSpace": {
			`<dublin_core><dcvalue element="description" qualifier="abstract">a</dcvalue></dublin_core>`, "a"},
		"harvested": {answer(good + harvested(b)), "a / b"},
		"deleted": {
			answer(`<record><header status="deleted"><identifier>oai:2</identifier></header></record>` + good),
			"deleted oai:2 / a"},
		"an error": {
			answer(`<error code="noRecordsMatch">None</error>`),
			"stop: the repository answered with the error noRecordsMatch: None"},
		"markup":  {answer(harvested(described("<p>&eacute;<br><![CDATA[&amp;]]>&lt;i&gt;"))), "<p>é<br>&amp;<i>"},
		"Latin-1": {`<?xml version="1.0" encoding="ISO-8859-1"?><dc>` + described("\xe9t\xe9") + "</dc>", "été"},
		"an entity of its own": {
			`<!DOCTYPE dc [<!ENTITY e "x">]><dc>` + described("&e;") + "</dc>",
			"! the text has the entity &e;, which is not one of XML or HTML"},
		"an open element": {
			answer(harvested("<d:description>b") + good), "! " + marcxml.Unclosed("description").Error() + " / a"},
		"an open record": {
			answer(strings.TrimSuffix(good, "</record>") + good), "! " + marcxml.Unclosed("record").Error() + " / a"},
		"too large": {
			answer(harvested(described(strings.Repeat("x", 3*maxRecord))) + good), "! " + errTooBig.Error() + " / a"},
		"too deep":  {"<dc>" + strings.Repeat("<a>", 200), "stop: elements are nested more than 100 deep"},
		"cut short": {"<OAI-PMH>" + good + good[:100], "a / stop: " + errCutShort.Error()},
	} {
		if got := strings.Join(readAll(c.text), " / "); got != c.want || !Recognises(c.text) {
			t.Errorf("%s: got %.200q; want %q", name, got, c.want)
		}
	}
}

func TestMARCInAHarvestIsNotDublinCore(t *testing.T) {
	const marc = "><record><metadata><record><leader>0</leader></record></metadata>"
	if Recognises("<OAI-PMH" + namespace + marc + described("a")) {
		t.Error("it was taken for Dublin Core")
	}
}

func TestRecordsAcrossWindows(t *testing.T) {
	const count = 10_000
	var text strings.Builder
	for n := range count {
		text.WriteString(harvested(described(fmt.Sprint("é<!-- </record> -->", n))))
	}
	all := readAll(answer(text.String()))
	if len(all) != count {
		t.Fatalf("%d records", len(all))
	}
	for n, got := range all {
		if got != fmt.Sprint("é", n) {
			t.Fatalf("record %d is %q", n, got)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add(answer(harvested(described("<![CDATA[é]]>&lt;")) + `<resumptionToken>1</resumptionToken><error code="a"/>`))
	f.Add(`<a><title xml:lang="fr" type='b'>c</title><b><dcvalue element="title">d</dcvalue></b><record><record></a>`)
	f.Fuzz(func(t *testing.T, text string) {
		Recognises(text)
		if all := readAll(text); len(all) > len(text) || !utf8.ValidString(strings.Join(all, " ")) {
			t.Fatalf("%q", all)
		}
	})
}
