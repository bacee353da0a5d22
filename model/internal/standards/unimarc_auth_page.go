package standards

import (
	"strings"

	"epitome/model/internal/records"
)

var authorityPage = pageFields{
	year:     authorityYear,
	language: func(r records.Record) string { return records.First(r, "101").Get("a") },
	kind:     authorityKind,
	creators: []wording{
		{tags: tags("501"), joints: unimarcPerson},
		{tags: tags("511"), joints: unimarcBody},
		{tags: tags("240 241 242 245"), joints: joints{"a": ", ", "b": ", "}},
		{tags: tags("500 502"), joints: unimarcPerson},
		{tags: tags("510 512"), joints: unimarcBody},
	},
	hasCreators: isTitleHeading,
	date:        []wording{{tags: tags("200"), joints: joints{"f": ", "}}},
	subjects:    []wording{{tags: tags("600 601 602 605 606 607 608"), joints: unimarcTopic}},
}

// authorityYear reads 104 $a, in which d before the year stands for the common era.
func authorityYear(r records.Record) string {
	if year, common := strings.CutPrefix(records.First(r, "104").Get("a"), "d"); common {
		return positions(year, 0, 4)
	}
	return ""
}

// isTitleHeading tells the records that have creators: in a name's record, a 500 is another name to see.
func isTitleHeading(r records.Record) bool {
	tag := Heading(r).Tag
	return tag >= "230" && tag < "250"
}

var (
	work        = kind("work", "Work", "Œuvre")
	expression  = kind("expression", "Expression", "Expression")
	film        = kind("film-work", "Film", "Film")
	musicalWork = kind("musical-work", "Musical work", "Œuvre musicale")
)

// workKinds go by the category of content, 140 $a.
var workKinds = map[string]Kind{
	"te": kind("textual-work", "Textual work", "Œuvre textuelle"),
	"ic": film,
	"im": kind("moving-image-work", "Moving-image work", "Œuvre d'images animées"),
	"mu": musicalWork,
	"mv": musicalWork,
	"br": kind("broadcast-work", "Broadcast", "Émission"),
	"ca": kind("cartographic-work", "Cartographic work", "Œuvre cartographique"),
	"da": kind("choreographic-work", "Choreographic work", "Œuvre chorégraphique"),
	"es": kind("software-work", "Software", "Logiciel"),
	"is": kind("still-image-work", "Still-image work", "Œuvre d'images fixes"),
	"ip": kind("photographic-work", "Photographic work", "Œuvre photographique"),
}

// headingKinds go by the tag of the heading.
var headingKinds = map[string]Kind{
	"200": kind("person", "Person", "Personne"),
	"210": kind("corporate-body", "Corporate body", "Collectivité"),
	"215": kind("place", "Place", "Lieu"),
	"216": kind("trademark", "Trademark", "Marque"),
	"220": kind("family", "Family", "Famille"),
	"230": work, "231": work, "235": work, "240": work, "241": work, "245": work,
	"232": expression, "242": expression,
	"250": kind("topic", "Topic", "Sujet"),
	"280": kind("genre", "Form or genre", "Forme ou genre"),
}

func authorityKind(r records.Record) Kind {
	if k, known := workKinds[records.First(r, "140").Get("a")]; known {
		return k
	}
	return headingKinds[Heading(r).Tag]
}
