package standards

import (
	"strings"

	"epitome/model/internal/records"
)

var (
	marc21Person = joints{"a": ", ", "b": " "}
	marc21Body   = joints{"a": ". ", "b": ". "}
	marc21Topic  = joints{
		"a": subdivision, "b": " ", "c": ", ", "d": ", ", "q": " ", "n": ". ", "p": ". ", "t": ". ",
		"v": subdivision, "x": subdivision, "y": subdivision, "z": subdivision,
	}
	marc21Imprint = joints{"a": " ; ", "b": " : ", "c": ", "}
)

var marc21Page = pageFields{
	year:     func(r records.Record) string { return positions(records.First(r, "008").Value, 7, 11) },
	language: func(r records.Record) string { return positions(records.First(r, "008").Value, 35, 38) },
	kind:     marc21Kind,
	creators: []wording{
		{tags: tags("100"), joints: marc21Person},
		{tags: tags("110 111"), joints: marc21Body},
		{tags: tags("700"), joints: marc21Person},
		{tags: tags("710 711"), joints: marc21Body},
	},
	statement: []wording{{tags: tags("245"), joints: joints{"c": " ; "}}},
	date:      []wording{{tags: tags("260 264"), joints: joints{"c": ", "}}},
	publication: []wording{
		{tags: tags("264"), joints: marc21Imprint, only: func(f records.Field) bool { return f.Ind2 == "1" }},
		{tags: tags("260 264"), joints: marc21Imprint},
	},
	extent:   []wording{{tags: tags("300"), joints: joints{"a": ", "}}},
	subjects: []wording{{tags: tags("600 610 611 630 647 648 650 651 655"), joints: marc21Topic}},
	contents: []wording{{tags: tags("505"), joints: joints{"a": " ", "g": " ", "t": " ", "r": " / "}}},
}

// marc21Kinds go by leader/06.
var marc21Kinds = map[byte]Kind{
	'a': book, 'c': score, 'd': score, 'e': atlasOrMap, 'f': atlasOrMap, 'g': video, 'i': spokenWord,
	'j': recording, 'k': picture, 'm': electronic, 'o': multimedia, 'p': archives, 'r': object, 't': manuscript,
}

func marc21Kind(r records.Record) Kind {
	k := atLevel(marc21Kinds[records.LeaderAt(r, 6)], records.LeaderAt(r, 7))
	natureOfContents := positions(records.First(r, "008").Value, 24, 28)
	if (k == book || k == manuscript) && strings.Contains(natureOfContents, "m") {
		return thesis
	}
	return k
}
