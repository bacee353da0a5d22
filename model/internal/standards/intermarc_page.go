package standards

import "epitome/model/internal/records"

var (
	intermarcPerson = joints{"a": ", ", "m": ", "}
	intermarcBody   = joints{"a": ". ", "b": ". "}
	intermarcTopic  = joints{
		"a": subdivision, "m": ", ", "b": ". ", "d": " (", "g": " (", "i": ". ", "t": ". ",
		"x": subdivision, "y": subdivision, "z": subdivision,
	}
)

var intermarcPage = pageFields{
	year:     func(r records.Record) string { return positions(records.First(r, "008").Value, 8, 12) },
	language: func(r records.Record) string { return positions(records.First(r, "008").Value, 31, 34) },
	kind:     intermarcKind,
	creators: []wording{
		{tags: tags("100 101"), joints: intermarcPerson},
		{tags: tags("110 111"), joints: intermarcBody},
		{tags: tags("700 701"), joints: intermarcPerson},
		{tags: tags("710 711"), joints: intermarcBody},
	},
	statement:   []wording{{tags: tags("245"), joints: joints{"f": " ; ", "g": " ; ", "j": " ; "}}},
	date:        []wording{{tags: tags("260 261"), joints: joints{"d": ", "}}},
	publication: []wording{{tags: tags("260 261"), joints: unimarcImprint}},
	extent:      []wording{{tags: tags("280"), joints: joints{"a": ", "}}},
	subjects:    []wording{{tags: tags("600 601 602 603 604 605 606 607 608 610"), joints: intermarcTopic}},
	contents:    []wording{{tags: tags("327 331"), joints: joints{"a": "; "}}},
}

// intermarcKinds go by the type of document, leader/22.
var intermarcKinds = map[byte]Kind{
	'a': book, 'c': score, 'e': atlasOrMap, 'g': recording, 'h': video,
	'i': picture, 'r': multimedia, 's': electronic, 't': manuscript,
}

// intermarcLevels turns leader/08 into the bibliographic level of the other standards.
var intermarcLevels = map[byte]byte{'s': 's', 'c': 'c', 'd': 'a'}

func intermarcKind(r records.Record) Kind {
	return atLevel(intermarcKinds[records.LeaderAt(r, 22)], intermarcLevels[records.LeaderAt(r, 8)])
}
