package merge

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"epitome/model"
)

// fields reads texts parted by bars. Each is a 520, unless it starts with a tag and a colon.
func fields(texts string) []model.Field {
	var all []model.Field
	for text := range strings.SplitSeq(texts, "|") {
		tag := "520"
		if len(text) > 3 && text[3] == ':' {
			tag, text = text[:3], text[4:]
		}
		if text != "" {
			all = append(all, model.Field{Tag: tag, Subfields: []model.Subfield{{Code: "a", Value: text}}})
		}
	}
	return all
}

func texts(fields []model.Field) string {
	var all []string
	for _, f := range fields {
		all = append(all, strings.TrimPrefix(f.Tag+":"+f.Get("a"), "520:"))
	}
	return strings.Join(all, "|")
}

func TestAn883StaysWhileItDescribesSomething(t *testing.T) {
	linked := func(list string) []model.Field {
		all := fields(list)
		for i := range all {
			if all[i].Tag != "245" {
				all[i].Subfields = append(all[i].Subfields, model.Subfield{Code: "8", Value: `1\p`})
			}
		}
		return all
	}
	base, mine := linked("245:T|a|883:AI"), linked("245:T")
	for _, c := range []struct {
		theirs string
		winner Side
		want   string
	}{
		{"245:U|a|883:AI", Theirs, "245:U"},
		{"245:T|a 2|883:AI", Theirs, "245:T|a 2|883:AI"},
		{"245:T|a 2|883:AI", Mine, "245:T"},
		{"245:T|a|650:S|883:AI", Mine, "245:T|650:S|883:AI"},
	} {
		merged, _ := Fields(base, mine, model.Record{Fields: linked(c.theirs)}, c.winner)
		if got := texts(merged.Fields); got != c.want {
			t.Errorf("with %s, got %s, want %s", c.theirs, got, c.want)
		}
	}
}

func TestFields(t *testing.T) {
	cases := []struct{ name, base, mine, theirs, want, wantIfMineWins, conflicts string }{
		{"another field", "245:T|a", "245:T|a b", "100:N|245:U|a", "100:N|245:U|a b", "", ""},
		{"another summary", "a|b", "a 1|b", "a|b 2", "a 1|b 2", "", ""},
		{"the same summary", "a|b", "a 1|b 1", "a|b 2", "a 1|b 2", "a 1|b 1", "b 1/b 2"},
		{"already there", "a|b", "a 1|c", "a 1|c", "a 1|c", "", ""},
		{"accents stored apart", "é", "é 1", "e\u0301", "é 1", "", ""},
		{"only my accents", "e\u0301", "é", "245:T|e\u0301", "245:T|é", "", ""},
		{"a deletion", "a|b", "b", "245:T|a|b", "245:T|b", "", ""},
		{"both delete", "a|b", "b", "b", "b", "", ""},
		{"I delete what they edit", "a|b", "b", "a 2|b", "a 2|b", "b", "/a 2"},
		{"I edit what they delete", "a|b", "a 1|b", "b", "b", "a 1|b", "a 1/"},
		{"delete one, edit the next", "a|b", "b 1", "a|b 2", "b 2", "b 1", "b 1/b 2"},
		{"delete one, rewrite the next", "a|b", "c", "a|b 2", "a|b 2", "c", "c/a|b 2"},
		{"both rewrite", "a", "b", "c", "c", "b", "b/c"},
		{"a new order", "a|b", "b|a", "245:T|a|b|650:S", "245:T|b|a|650:S", "", ""},
		{"a new order, and their edit", "a|b", "b|a", "a 2|b", "b|a 2", "", ""},
		{"two new orders", "a|b|c", "b|a|c", "a|c|b", "a|c|b", "b|a|c", "b|a|c/a|c|b"},
		{"their order, my edit", "a|b", "a 1|b", "b|a", "b|a 1", "", ""},
		{"both add", "245:T", "245:T|a", "245:T|b|650:S", "245:T|b|a|650:S", "", ""},
		{"both add one summary", "", "a b c", "a b", "a b", "a b c", "a b c/a b"},
		{"an addition in front", "a", "b|a", "245:T|a", "245:T|b|a", "", ""},
		{"another tag", "300:a", "330:a", "200:T|300:a|606:S", "200:T|330:a|606:S", "", ""},
	}
	for _, c := range cases {
		theirs := model.Record{Fields: fields(c.theirs)}
		merged, conflicts := Fields(fields(c.base), fields(c.mine), theirs, Theirs)
		var listed []string
		for _, conflict := range conflicts {
			listed = append(listed, texts(conflict.Mine)+"/"+texts(conflict.Theirs))
		}
		if texts(merged.Fields) != c.want || strings.Join(listed, ";") != c.conflicts {
			t.Errorf("%s: got %q with conflicts %q", c.name, texts(merged.Fields), listed)
		}
		merged, _ = Fields(fields(c.base), fields(c.mine), theirs, Mine)
		if c.conflicts != "" && texts(merged.Fields) != c.wantIfMineWins {
			t.Errorf("%s: with my side winning, got %q", c.name, texts(merged.Fields))
		}
	}
}

// revise edits, rewrites, deletes, adds and reorders fields. All that it writes holds the mark.
func revise(t *rapid.T, base []model.Field, mark string) []model.Field {
	var revised []model.Field
	for i, f := range base {
		switch rapid.IntRange(0, 6).Draw(t, "action") {
		case 0:
			revised = append(revised, fields(fmt.Sprint(f.Get("a"), " ", mark, i))...)
		case 1:
			revised = append(revised, fields(fmt.Sprint(mark, i))...)
		case 2:
		case 3:
			revised = append(revised, fields(fmt.Sprint(mark, i, "|", f.Get("a")))...)
		default:
			revised = append(revised, f)
		}
	}
	if rapid.Bool().Draw(t, "shuffle") {
		return rapid.Permutation(revised).Draw(t, "order")
	}
	return revised
}

func TestEveryEditIsMadeOnceOrListed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base := fields("a|b|c|d")[:rapid.IntRange(1, 4).Draw(t, "fields")]
		mine, theirs := revise(t, base, "mine"), revise(t, base, "theirs")
		merged, conflicts := Fields(base, mine, model.Record{Fields: theirs}, Theirs)
		listed := slices.Clone(merged.Fields)
		for _, c := range conflicts {
			if !c.Order {
				listed = append(listed, c.Mine...)
			}
		}
		for _, f := range mine {
			if strings.Contains(f.Get("a"), "mine") && strings.Count(texts(listed), f.Get("a")) != 1 {
				t.Fatalf("%q is not once in %q", f.Get("a"), texts(listed))
			}
		}
		for _, f := range theirs {
			if strings.Contains(f.Get("a"), "theirs") && !slices.ContainsFunc(merged.Fields, f.Equal) {
				t.Fatalf("their %q is not in %q", f.Get("a"), texts(merged.Fields))
			}
		}
		for _, unopposed := range [][]model.Field{base, mine} {
			merged, conflicts = Fields(base, mine, model.Record{Fields: unopposed}, Theirs)
			if texts(merged.Fields) != texts(mine) || conflicts != nil {
				t.Fatalf("%q onto %q gives %q, %v", texts(mine), texts(unopposed), texts(merged.Fields), conflicts)
			}
		}
	})
}
