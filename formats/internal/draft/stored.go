package draft

import (
	"strings"

	"epitome/formats/internal/state"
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
		HasTwin  bool          `json:"namesake,omitempty"`
		Repeats  Repeats       `json:"repeats,omitzero"`
		Work     *storedWork   `json:"work,omitempty"`
		NewIn    string        `json:"new_in,omitempty"`
		Charset  string        `json:"charset,omitempty"`
		Edits    []storedEdit  `json:"edits"`
		Before   []state.Field `json:"before,omitempty"`
		After    []state.Field `json:"after,omitempty"`
		Saved    *storedState  `json:"saved,omitempty"`
		External *ExternalText `json:"loan,omitempty"`
		Refusal  storedMessage `json:"refusal,omitzero"`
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
		Fields      []state.Field `json:"fields"`
	}
	storedEdit struct {
		At int `json:"at"`
		// New comes first: it is what a torn line should keep.
		New []state.Field `json:"new"`
		Old []state.Field `json:"old"`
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
		Before:      state.StoreFields(c.Before),
		After:       state.StoreFields(c.After),
		External:    c.External,
		Refusal:     storedMessage{English: c.Refusal.In(model.English), French: c.Refusal.In(model.French)},
	}
	for _, e := range c.Edits {
		stored.Edits = append(stored.Edits, storedEdit{At: e.At, New: state.StoreFields(e.New), Old: state.StoreFields(e.Old)})
	}
	if c.Saved != nil {
		stored.Saved = &storedState{Fingerprint: c.Saved.Fingerprint, Fields: state.StoreFields(c.Saved.Fields)}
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
		Result:   stored.Result,
		Repeats:  stored.Repeats,
		NewIn:    stored.NewIn,
		Charset:  stored.Charset,
		Before:   state.LoadFields(stored.Before),
		After:    state.LoadFields(stored.After),
		External: stored.External,
		Refusal:  model.Say(stored.Refusal.English, stored.Refusal.French),
	}
	if stored.HasTwin {
		c.Repeats = AllRepeated
	}
	for _, e := range stored.Edits {
		c.Edits = append(c.Edits, model.Edit{At: e.At, Old: state.LoadFields(e.Old), New: state.LoadFields(e.New)})
	}
	if stored.Saved != nil {
		c.Saved = &State{Fingerprint: stored.Saved.Fingerprint, Fields: state.LoadFields(stored.Saved.Fields)}
	}
	return c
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
