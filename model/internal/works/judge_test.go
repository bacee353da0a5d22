package works

import "testing"

const own, other, set = "9780306406157", "9780140449136", "9781861972712"

func TestTitles(t *testing.T) {
	differ := func(a, b string) bool {
		sameness, _ := Judge(Work{Title: a, ISBNs: []string{own}}, Work{Title: b, ISBNs: []string{own}})
		return sameness != Same
	}
	for _, c := range []struct {
		a, b   string
		differ bool
	}{
		{"The Lost World", "Lost world : a novel", false},
		{"Étranger (L')", "L'étranger : roman", false},
		{"Martin Beck 1: Roseanna", "Roseanna", false},
		{"High Noon–in Nimbin", "High noon in Nimbin", false},
		{"Pride & Prejudice", "Pride and prejudice", false},
		{"Le gang de la clef a molete", "Le gang de la clef à molette", false},
		{"Sea side", "Seaside", false},
		{"灯塔的故事", "灯塔的故事 : 小说", false},
		{"Les Thibault, tome II", "Les Thibault. 2", false},
		{"", "Tides", false},
		{"It", "It", false},
		{"The history of Rome", "The history of France", true},
		{"Harry Potter and the Goblet of Fire", "Harry Potter and the chamber of secrets", true},
		{"Les Thibault, tome 1", "Les Thibault. 2", true},
		{"Tides : a novel", "Knots : a novel", true},
		{"The salt road", "Salt and the road to empire", true},
		{"1984", "1985", true},
		{"Chroniques de la lune noire T12", "Chroniques de la lune noire, tome 13", true},
		{"Chroniques de la lune noire T02", "Chroniques de la lune noire, tome 2", false},
	} {
		if differ(c.a, c.b) != c.differ || differ(c.b, c.a) != c.differ {
			t.Errorf("%q and %q: differ should be %t", c.a, c.b, c.differ)
		}
	}
}

func TestJudge(t *testing.T) {
	isbns := func(written ...string) []string { return written }
	shared := Shared{Title: true}
	for _, c := range []struct {
		name          string
		meant, record Work
		want          Sameness
	}{
		{"an ISBN alone", Work{ISBNs: isbns(own)}, Work{Title: "Tides", ISBNs: isbns(own + " (pbk.)")}, Same},
		{"nothing in common", Work{Title: "Knots"}, Work{Title: "Tides"}, Different},
		{"an id with another title", Work{ID: "1", Title: "Knots"}, Work{ID: "1", Title: "Tides"}, InDoubt},
		{"a corrected date", Work{ID: "a", Title: "Tides", Year: 1990}, Work{ID: "a", Title: "Tides", Year: 1991}, Same},
		{
			"another year's report",
			Work{ID: "a", Title: "Annual report", Year: 1990}, Work{ID: "a", Title: "Annual report", Year: 1991}, InDoubt,
		},
		{
			"another author",
			Work{ID: "a", Title: "Tides", Creator: "Keats"}, Work{ID: "a", Title: "Tides", Creator: "Frost"}, InDoubt,
		},
		{
			"another department",
			Work{ID: "a", Title: "Yearly budget review of the state Department of Labor"},
			Work{ID: "a", Title: "Yearly budget review of the state Department of Justice"}, InDoubt,
		},
		{
			"a sister",
			Work{ID: "a", Title: "Tides", Creator: "Bronte, Emily"}, Work{ID: "a", Title: "Tides", Creator: "Bronte, A."},
			InDoubt,
		},
		{
			"an initial",
			Work{ID: "a", Title: "Tides", Creator: "Bronte, E."},
			Work{ID: "a", Title: "Tides", Creator: "Brontë, Emily, 1818-1848"}, Same,
		},
		{"its film", Work{ID: "a", Title: "Tides", Medium: "text"}, Work{ID: "a", Title: "Tides", Medium: "video"}, InDoubt},
		{"two letters swapped", Work{ID: "a", Title: "The slat road"}, Work{ID: "a", Title: "The salt road"}, Same},
		{
			"another report in its place",
			Work{ID: "1", Place: 1, Title: "Annual report", Details: "2019"},
			Work{ID: "1", Place: 1, Title: "Annual report", Details: "2020"}, InDoubt,
		},
		{"a title of its own", Work{Title: "The salt road"}, Work{Title: "The salt road"}, Same},
		{"a commonplace title", Work{Title: "Poems"}, Work{Title: "Poems"}, InDoubt},
		{
			"an id that is a place",
			Work{ID: "2", Place: 2, Title: "Works", Details: "v. 2", Shared: shared},
			Work{ID: "2", Place: 2, Title: "Works", Details: "v. 1"}, InDoubt,
		},
		{
			"two volumes of a set",
			Work{Title: "Fenland", ISBNs: isbns(set, own)}, Work{Title: "Fenland", ISBNs: isbns(set, other)}, InDoubt,
		},
		{
			"two bindings of a book",
			Work{Title: "Fenland", ISBNs: isbns(own, set+" (pbk.)")},
			Work{Title: "Fenland", ISBNs: isbns(own, other+" (ebook)")}, Same,
		},
		{"a set's ISBN on a volume", Work{ISBNs: isbns(set)}, Work{Title: "Fenland", Part: "2", ISBNs: isbns(set + " (set)")}, InDoubt},
		{"a set's ISBN on the set", Work{ISBNs: isbns(set)}, Work{Title: "Fenland", ISBNs: isbns(set + " (set)")}, Same},
		{
			"a set's ISBN and the volume's number",
			Work{Title: "Fenland, vol. II", ISBNs: isbns(set)}, Work{Title: "Fenland", Part: "2", ISBNs: isbns(set + " (set)")}, Same,
		},
		{
			"another part's name",
			Work{Title: "Fenland - The south", ISBNs: isbns(own)}, Work{Title: "Fenland", Part: "The north", ISBNs: isbns(own)}, InDoubt,
		},
		{
			"another number of the series",
			Work{Title: "Carters T04", ISBNs: isbns(own)},
			Work{Title: "The salt road", Series: []string{"Carters ; 3"}, ISBNs: isbns(own)}, InDoubt,
		},
		{"a book's ISBN on a chapter", Work{ISBNs: isbns(own)}, Work{Title: "Salt", Level: Chapter, ISBNs: isbns(own)}, InDoubt},
		{
			"a chapter and itself",
			Work{Title: "Salt", Level: Chapter, ISBNs: isbns(own)}, Work{Title: "Salt", Level: Chapter, ISBNs: isbns(own)}, Same,
		},
	} {
		got, why := Judge(c.meant, c.record)
		if got != c.want || why.IsZero() != (got == Same) {
			t.Errorf("%s: %d (%s), want %d", c.name, got, why, c.want)
		}
	}
}
