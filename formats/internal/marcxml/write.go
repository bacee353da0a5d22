package marcxml

import (
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

func (x Syntax) namespace() string {
	if x.Xchange {
		return ` xmlns="info:lc/xmlns/marcxchange-v2"`
	}
	return ` xmlns="http://www.loc.gov/MARC21/slim"`
}

// Frame implements [syntax.Syntax].
func (x Syntax) Frame() (open, between, end string) {
	return `<?xml version="1.0" encoding="UTF-8"?>` + "\n<collection" + x.namespace() + ">\n", "", "</collection>\n"
}

// Write implements [syntax.Syntax], always in UTF-8.
func (x Syntax) Write(out []byte, r model.Record, c syntax.Context) ([]byte, error) {
	w := writer{out: out, tag: "LDR"}
	w.markup("<record")
	if c.Alone {
		w.markup(x.namespace())
	}
	if x.Xchange {
		w.markup(` format="`)
		w.attribute(formatName(r, c.Standard))
		w.markup(`"`)
	}
	w.markup(">\n  <leader>")
	w.text("", r.Leader)
	w.markup("</leader>\n")
	for i := range r.Fields {
		w.field(&r.Fields[i], strings.Index(r.Leader, "32") == 10)
	}
	w.markup("</record>\n")
	if w.err != nil {
		return out, w.err
	}
	return w.out, nil
}

// formatName names the family: Sudoc and the authorities are UNIMARC.
func formatName(r model.Record, std *model.Standard) string {
	switch name := strings.ReplaceAll(std.Name(), " ", ""); {
	case r.Format != "":
		return r.Format
	case name == "MARC21", name == "INTERMARC":
		return name
	}
	return "UNIMARC"
}

type writer struct {
	out []byte
	tag string
	err error
}

func (w *writer) markup(s string) { w.out = append(w.out, s...) }

// special marks the bytes that keep a text from being copied as it is.
var special = func() (table [256]bool) {
	for b := range table {
		table[b] = b < ' ' || b == 0xEF || escapes[b] != ""
	}
	return table
}()

func (w *writer) text(code, value string) {
	for i := range len(value) {
		if special[value[i]] {
			raw, err := syntax.Encode(text{}, value, charset.UTF8, w.tag, code)
			value = raw
			if err != nil && w.err == nil {
				w.err = err
			}
			break
		}
	}
	w.out = append(w.out, value...)
}

var attributeEscapes = strings.NewReplacer(`"`, "&quot;", "\t", "&#9;", "\n", "&#10;")

func (w *writer) attribute(value string) {
	if len(value) == 1 && (value[0] == ' ' || syntax.IsAlphanumeric(value[0])) || syntax.IsTag(value) {
		w.markup(value)
		return
	}
	start := len(w.out)
	w.text("", value)
	w.out = append(w.out[:start], attributeEscapes.Replace(string(w.out[start:]))...)
}

func (w *writer) field(f *model.Field, threeIndicators bool) {
	w.tag = f.Tag
	if f.IsControl() {
		w.markup(`  <controlfield tag="`)
		w.attribute(f.Tag)
		w.markup(`">`)
		w.text("", f.Value)
		w.markup("</controlfield>\n")
		return
	}
	w.markup(`  <datafield tag="`)
	w.attribute(f.Tag)
	w.markup(`" ind1="`)
	w.attribute(f.Ind1)
	w.markup(`" ind2="`)
	w.attribute(f.Ind2)
	if threeIndicators && len(f.Value) == 1 {
		w.markup(`" ind3="`)
		w.attribute(f.Value)
	} else if f.Value != "" && w.err == nil {
		w.err = syntax.StrayText(f)
	}
	w.markup("\">\n")
	for _, sub := range f.Subfields {
		w.markup(`    <subfield code="`)
		w.attribute(sub.Code)
		w.markup(`">`)
		w.text(sub.Code, sub.Value)
		w.markup("</subfield>\n")
	}
	w.markup("  </datafield>\n")
}
