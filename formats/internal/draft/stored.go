package draft

import (
	"strings"

	"epitome/model"
)

// The stored forms are apart from the model's, which may grow.
type (
	storedChange struct {
		Record      int    `json:"record"`
		Key         string `json:"key,omitempty"`
		ID          string `json:"id,omitempty"`
		Title       string `json:"title,omitempty"`
		Fingerprint string `json:"fingerprint,omitempty"`
		Content     string `json:"content,omitempty"`
		Result      string `json:"result,omitempty"`
		// HasTwin is from version 2: a record beside it had the same id and title.
		HasTwin bool          `json:"namesake,omitempty"`
		Repeats Repeats       `json:"repeats,omitzero"`
		Work    *storedWork   `json:"work,omitempty"`
		NewIn   string        `json:"new_in,omitempty"`
		Charset string        `json:"charset,omitempty"`
		Edits   []storedEdit  `json:"edits"`
		Before  []storedField `json:"before,omitempty"`
		After   []storedField `json:"after,omitempty"`
		Saved   *storedState  `json:"saved,omitempty"`
		Loan    *Loan         `json:"loan,omitempty"`
		Refusal storedMessage `json:"refusal,omitzero"`
	}
	storedWork struct {
		ISBNs       []string `json:"isbns,omitempty"`
		Title       string   `json:"title,omitempty"`
		Part        string   `json:"part,omitempty"`
		OtherTitles []string `json:"other_titles,omitempty"`
		Series      []string `json:"series,omitempty"`
		Year        int      `json:"year,omitempty"`
		Creator     string   `json:"creator,omitempty"`
		Details     string   `json:"details,omitempty"`
		Medium      string   `json:"medium,omitempty"`
	}
	storedMessage struct {
		English string `json:"en"`
		French  string `json:"fr"`
	}
	storedState struct {
		Fingerprint string        `json:"fingerprint"`
		Fields      []storedField `json:"fields"`
	}
	storedEdit struct {
		At int `json:"at"`
		// New comes first: it is what a torn line should keep.
		New []storedField `json:"new"`
		Old []storedField `json:"old"`
	}
	storedField struct {
		Tag       string      `json:"tag"`
		Ind1      string      `json:"ind1,omitempty"`
		Ind2      string      `json:"ind2,omitempty"`
		Value     string      `json:"value,omitempty"`
		Subfields [][2]string `json:"subfields,omitempty"`
	}
)

func storeChange(c Change) storedChange {
	stored := storedChange{
		Record:      c.Record,
		Key:         c.Key,
		ID:          c.ID,
		Title:       c.Title,
		Fingerprint: c.Fingerprint,
		Content:     c.Content,
		Result:      c.Result,
		Repeats:     c.Repeats,
		Work:        storeWork(c.Work),
		NewIn:       c.NewIn,
		Charset:     c.Charset,
		Before:      storeFields(c.Before),
		After:       storeFields(c.After),
		Loan:        c.Loan,
		Refusal:     storedMessage{English: c.Refusal.In(model.English), French: c.Refusal.In(model.French)},
	}
	for _, e := range c.Edits {
		stored.Edits = append(stored.Edits, storedEdit{At: e.At, New: storeFields(e.New), Old: storeFields(e.Old)})
	}
	if c.Saved != nil {
		stored.Saved = &storedState{Fingerprint: c.Saved.Fingerprint, Fields: storeFields(c.Saved.Fields)}
	}
	return stored
}

func loadChange(stored storedChange) Change {
	c := Change{
		Record: stored.Record,
		Key:    stored.Key,
		Identity: Identity{
			ID:          stored.ID,
			Title:       stored.Title,
			Fingerprint: stored.Fingerprint,
			Content:     stored.Content,
			Work:        loadWork(stored),
		},
		Result:  stored.Result,
		Repeats: stored.Repeats,
		NewIn:   stored.NewIn,
		Charset: stored.Charset,
		Before:  loadFields(stored.Before),
		After:   loadFields(stored.After),
		Loan:    stored.Loan,
		Refusal: model.Say(stored.Refusal.English, stored.Refusal.French),
	}
	if stored.HasTwin {
		c.Repeats = AllRepeated
	}
	for _, e := range stored.Edits {
		c.Edits = append(c.Edits, model.Edit{At: e.At, Old: loadFields(e.Old), New: loadFields(e.New)})
	}
	if stored.Saved != nil {
		c.Saved = &State{Fingerprint: stored.Saved.Fingerprint, Fields: loadFields(stored.Saved.Fields)}
	}
	return c
}

func storeFields(fields []model.Field) []storedField {
	var all []storedField
	for _, f := range fields {
		stored := storedField{Tag: f.Tag, Ind1: f.Ind1, Ind2: f.Ind2, Value: f.Value}
		for _, sub := range f.Subfields {
			stored.Subfields = append(stored.Subfields, [2]string{sub.Code, sub.Value})
		}
		all = append(all, stored)
	}
	return all
}

func loadFields(all []storedField) []model.Field {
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

func storeWork(w model.Work) *storedWork {
	return &storedWork{
		ISBNs:       w.ISBNs,
		Title:       w.Title,
		Part:        w.Part,
		OtherTitles: w.OtherTitles,
		Series:      w.Series,
		Year:        w.Year,
		Creator:     w.Creator,
		Details:     w.Details,
		Medium:      w.Medium,
	}
}

func loadWork(c storedChange) model.Work {
	if c.Work == nil {
		return model.Work{ID: strings.TrimSpace(c.ID), Title: c.Title}
	}
	return model.Work{
		ID:          strings.TrimSpace(c.ID),
		ISBNs:       c.Work.ISBNs,
		Title:       c.Work.Title,
		Part:        c.Work.Part,
		OtherTitles: c.Work.OtherTitles,
		Series:      c.Work.Series,
		Year:        c.Work.Year,
		Creator:     c.Work.Creator,
		Details:     c.Work.Details,
		Medium:      c.Work.Medium,
	}
}
