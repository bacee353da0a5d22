package standards

import "epitome/model/internal/records"

var (
	unimarcPerson = joints{"a": ", ", "b": ", ", "d": " "}
	unimarcBody   = joints{"a": ". ", "b": ". "}
	unimarcTopic  = joints{
		"a": subdivision, "b": ", ", "c": " (", "f": " (", "t": ". ",
		"j": subdivision, "x": subdivision, "y": subdivision, "z": subdivision,
	}
	unimarcImprint = joints{"a": " ; ", "c": " : ", "d": ", "}
)

// unimarcPage is also Sudoc's.
var unimarcPage = pageFields{
	year:     unimarcYear,
	language: func(r records.Record) string { return records.First(r, "101").Get("a") },
	kind:     unimarcKind,
	creators: []wording{
		{tags: tags("700 720"), joints: unimarcPerson},
		{tags: tags("710"), joints: unimarcBody},
		{tags: tags("701 721"), joints: unimarcPerson},
		{tags: tags("711"), joints: unimarcBody},
		{tags: tags("200"), joints: joints{"f": " ; "}},
		{tags: tags("702 722"), joints: unimarcPerson},
		{tags: tags("712"), joints: unimarcBody},
	},
	statement: []wording{{tags: tags("200"), joints: joints{"f": " ; ", "g": " ; "}}},
	date:      []wording{{tags: tags("210 214 219"), joints: joints{"d": ", "}}},
	publication: []wording{
		{tags: tags("214"), joints: unimarcImprint, only: func(f records.Field) bool { return f.Ind2 == "0" }},
		{tags: tags("210 214 219"), joints: unimarcImprint},
	},
	extent:   []wording{{tags: tags("215"), joints: joints{"a": ", "}}},
	subjects: []wording{{tags: tags("600 601 602 604 605 606 607 608 610"), joints: unimarcTopic}},
	contents: []wording{
		{tags: tags("327 359"), joints: joints{"a": "; ", "b": "; "}},
		{tags: tags("464"), joints: joints{"t": "; "}},
	},
}

func unimarcYear(r records.Record) string {
	coded := records.First(r, "100").Get("a")
	if isYear(coded) { // WinIBW shows the year alone
		return coded
	}
	// The type of date is a letter, unless blanks were lost and the positions have shifted.
	if dateType := positions(coded, 8, 9); dateType >= "0" && dateType <= "9" {
		return ""
	}
	return positions(coded, 9, 13)
}

// unimarcKinds go by leader/06.
var unimarcKinds = map[byte]Kind{
	'a': book, 'b': manuscript, 'c': score, 'd': score, 'e': atlasOrMap, 'f': atlasOrMap, 'g': video,
	'i': spokenWord, 'j': recording, 'k': picture, 'l': electronic, 'm': multimedia, 'r': object,
}

// winIBWKinds go by the first letter of 008 $a, which stands for the leader there.
var winIBWKinds = map[string]Kind{
	"A": book, "B": video, "F": manuscript, "G": recording, "I": picture, "K": atlasOrMap,
	"M": score, "N": spokenWord, "O": electronic, "V": object, "Z": multimedia,
}

func unimarcKind(r records.Record) Kind {
	if isThesis(r) {
		return thesis
	}
	if r.Leader != "" {
		return atLevel(unimarcKinds[records.LeaderAt(r, 6)], records.LeaderAt(r, 7))
	}
	code := records.First(r, "008").Get("a")
	levels := map[string]byte{"b": 's', "s": 'a'}
	return atLevel(winIBWKinds[positions(code, 0, 1)], levels[positions(code, 1, 2)])
}
