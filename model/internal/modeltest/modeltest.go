// Package modeltest has what the tests of model and of its rules share.
package modeltest

import (
	"strings"

	"epitome/model"
)

// Parse reads line notation in which " ¶ " is a line break and no dollar is real.
func Parse(text string) model.Record {
	var r model.Record
	for line := range strings.SplitSeq(text, " ¶ ") {
		tag, rest := line[:3], line[4:]
		switch {
		case tag == "LDR":
			r.Leader = rest
		case tag < "010":
			r.Fields = append(r.Fields, model.Field{Tag: tag, Value: rest})
		default:
			indicators := strings.ReplaceAll(rest[:2], "#", " ")
			f := model.Field{Tag: tag, Ind1: indicators[:1], Ind2: indicators[1:]}
			for _, sub := range strings.Split(rest[2:], "$")[1:] {
				f.Subfields = append(f.Subfields, model.Subfield{Code: sub[:1], Value: sub[1:]})
			}
			r.Fields = append(r.Fields, f)
		}
	}
	return r
}

// Format is the reverse of Parse.
func Format(fields ...model.Field) string {
	var lines []string
	for _, f := range fields {
		line := f.Tag + " " + strings.ReplaceAll(f.Ind1+f.Ind2, " ", "#") + f.Value
		for _, sub := range f.Subfields {
			line += "$" + sub.Code + sub.Value
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, " ¶ ")
}

// Rows returns the rows of a table of cases.
func Rows(table []byte) [][]string {
	var rows [][]string
	for line := range strings.Lines(string(table)) {
		if !strings.HasPrefix(line, "#") {
			rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
		}
	}
	return rows
}
