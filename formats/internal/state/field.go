package state

import "epitome/model"

// A Field is spelled out here so that the stored formats do not follow the model's names.
// A change to it is a new version of both the draft and the journal.
type Field struct {
	Tag       string      `json:"tag"`
	Ind1      string      `json:"ind1,omitempty"`
	Ind2      string      `json:"ind2,omitempty"`
	Value     string      `json:"value,omitempty"`
	Subfields [][2]string `json:"subfields,omitempty"`
}

// StoreFields returns fields as they are written.
func StoreFields(fields []model.Field) []Field {
	var all []Field
	for _, f := range fields {
		stored := Field{Tag: f.Tag, Ind1: f.Ind1, Ind2: f.Ind2, Value: f.Value}
		for _, sub := range f.Subfields {
			stored.Subfields = append(stored.Subfields, [2]string{sub.Code, sub.Value})
		}
		all = append(all, stored)
	}
	return all
}

// LoadFields is the inverse of [StoreFields].
func LoadFields(all []Field) []model.Field {
	var fields []model.Field
	for _, stored := range all {
		f := model.Field{Tag: stored.Tag, Ind1: stored.Ind1, Ind2: stored.Ind2, Value: stored.Value}
		for _, sub := range stored.Subfields {
			f.Subfields = append(f.Subfields, model.Subfield{Code: sub[0], Value: sub[1]})
		}
		fields = append(fields, f)
	}
	return fields
}
