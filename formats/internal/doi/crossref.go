package doi

import (
	"encoding/json"

	"epitome/model"
)

// Crossref registers the DOIs of most articles and scholarly books.
var Crossref = Agency{route: "/works", read: readCrossref}

type crossrefAnswer struct {
	Message struct {
		DOI, Type, Publisher, Abstract string
		Title, Subtitle                []string
		OriginalTitle                  []string `json:"original-title"`
	}
}

func readCrossref(body []byte) (work, error) {
	var answer crossrefAnswer
	if err := json.Unmarshal(body, &answer); err != nil {
		return work{}, err
	}
	m := answer.Message
	w := work{doi: m.DOI, titles: append(m.Title, m.OriginalTitle...), publisher: m.Publisher}
	w.summaries = []string{m.Abstract}
	if len(m.Subtitle) > 0 {
		w.subtitle = m.Subtitle[0]
	}
	switch m.Type {
	case "book-chapter", "book-part", "book-section":
		w.level = model.Chapter
	case "book", "monograph", "edited-book", "reference-book":
		w.level = model.WholeWork
	}
	return w, nil
}
