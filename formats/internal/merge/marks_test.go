package merge

import (
	"strings"
	"testing"

	"epitome/model"
)

// linkedFields reads a list such as 520:Text:1, where the last part is a link number.
func linkedFields(list string) []model.Field {
	all := fields("245:T")
	for item := range strings.FieldsSeq(list) {
		parts := strings.Split(item, ":")
		all = append(all, model.Field{Tag: parts[0], Ind1: model.Blank, Ind2: model.Blank, Subfields: []model.Subfield{
			{Code: "8", Value: parts[2] + `\p`}, {Code: "a", Value: parts[1]},
		}})
	}
	return all
}

func TestAnAdded883StaysWithItsSummary(t *testing.T) {
	for _, c := range []struct{ name, base, mine, theirs, want string }{
		{"nothing else changed", "", "520:a:1 520:b:1 883:AI:1", "", "520:a:1 520:b:1 883:AI:1"},
		{"already there", "", "520:a:1 883:AI:1", "520:a:1 883:AI:1", "520:a:1 883:AI:1"},
		{
			"they took the number", "", "520:a:1 883:AI:1", "650:S:1 883:Indexer:1",
			"520:a:2 650:S:1 883:Indexer:1 883:AI:2",
		},
		{"replaced", "520:a:1 883:AI:1", "520:b:2 883:New:2", "520:a:1 883:AI:1", "520:b:2 883:New:2"},
		{"their subject took it", "", "520:a:1 883:AI:1", "650:S:1", "520:a:2 650:S:1 883:AI:2"},
		{
			"I used the number again", "520:a:1 883:AI:1", "520:b:1 883:New:1", "520:a:1 883:AI:1 883:Indexer:2",
			"520:b:1 883:New:1 883:Indexer:2",
		},
		{"mine loses", "520:a:1 883:AI:1", "520:b:2 883:New:2", "520:c:1 883:AI:1", "520:c:1 883:AI:1"},
	} {
		theirs := model.Record{Fields: linkedFields(c.theirs)}
		merged, _ := Fields(linkedFields(c.base), linkedFields(c.mine), theirs, Theirs)
		if model.Diff(merged, model.Record{Fields: linkedFields(c.want)}) != nil {
			t.Errorf("%s: got %v", c.name, merged.Fields)
		}
	}
}
