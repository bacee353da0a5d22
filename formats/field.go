package formats

import (
	"strings"

	"epitome/model"
)

// ParseField reads one data field in line notation or as MarcEdit writes it.
func ParseField(text string) (model.Field, bool) {
	r, err := NewReader(strings.NewReader(strings.TrimSpace(text)), "", Options{Charset: "utf-8"})
	if err != nil {
		return model.Field{}, false
	}
	e, err := r.Read()
	if err != nil || e.offset != 0 || r.pending != "" || len(r.current.records) != 1 {
		return model.Field{}, false
	}
	record := e.Record()
	if len(record.Fields) != 1 || record.Leader != "" || len(record.Fields[0].Subfields) == 0 || record.Fields[0].Value != "" {
		return model.Field{}, false
	}
	return record.Fields[0], true
}

// FormatField writes a field in the line notation of the standards, for people
// and for [ParseField].
func FormatField(f model.Field) string {
	var out strings.Builder
	out.WriteString(f.Tag + " " + strings.ReplaceAll(f.Ind1+f.Ind2, model.Blank, "#") + f.Value)
	for _, sub := range f.Subfields {
		out.WriteString("$" + sub.Code + strings.ReplaceAll(sub.Value, "$", "$$"))
	}
	return out.String()
}
