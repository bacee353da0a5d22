package doi

import (
	"cmp"
	"encoding/json"

	"epitome/model"
)

// DataCite registers the DOIs of most repositories: theses, reports and data.
var DataCite = Agency{route: "/dois", read: readDataCite}

type dataCiteAnswer struct {
	Data struct {
		ID         string
		Attributes struct {
			DOI          string
			Publisher    dataCitePublisher
			Titles       []struct{ Title, TitleType string }
			Descriptions []struct{ Description, DescriptionType string }
			Types        struct{ ResourceTypeGeneral string }
		}
	}
}

// A dataCitePublisher is a name alone or, from version 4.5 of the schema, an object that has one.
type dataCitePublisher struct{ Name string }

func (p *dataCitePublisher) UnmarshalJSON(value []byte) error {
	if json.Unmarshal(value, &p.Name) == nil {
		return nil
	}
	return json.Unmarshal(value, (*struct{ Name string })(p))
}

func readDataCite(body []byte) (work, error) {
	var answer dataCiteAnswer
	if err := json.Unmarshal(body, &answer); err != nil {
		return work{}, err
	}
	a := answer.Data.Attributes
	w := work{doi: cmp.Or(a.DOI, answer.Data.ID), publisher: a.Publisher.Name}
	var otherTitles []string
	for _, t := range a.Titles {
		switch t.TitleType {
		case "":
			w.titles = append(w.titles, t.Title)
		case "Subtitle":
			w.subtitle = cmp.Or(w.subtitle, t.Title)
		default:
			otherTitles = append(otherTitles, t.Title)
		}
	}
	w.titles = append(w.titles, otherTitles...)
	for _, d := range a.Descriptions {
		if d.DescriptionType == "Abstract" {
			w.summaries = append(w.summaries, d.Description)
		}
	}
	switch a.Types.ResourceTypeGeneral {
	case "BookChapter":
		w.level = model.Chapter
	case "Book":
		w.level = model.WholeWork
	}
	return w, nil
}
