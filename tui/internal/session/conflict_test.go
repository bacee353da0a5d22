package session

import (
	"context"
	"iter"
	"strconv"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
)

// A shelfCatalogue keeps each book under its number, and refuses those with no title.
type shelfCatalogue struct{ books []string }

func (*shelfCatalogue) Name() string    { return "@shelf" }
func (*shelfCatalogue) Address() string { return "shelf:" }

func (c *shelfCatalogue) Get(_ context.Context, key string) (*formats.Entry, error) {
	n, err := strconv.Atoi(key)
	if err != nil || n < 1 || n > len(c.books) {
		return nil, formats.ErrNoRecord
	}
	r, err := formats.NewReader(strings.NewReader(c.books[n-1]), key,
		formats.Options{Standard: model.StandardByID("marc21")})
	if err != nil {
		return nil, err
	}
	return r.Read()
}

func (c *shelfCatalogue) List(ctx context.Context, text string) iter.Seq2[formats.Listed, error] {
	return func(yield func(formats.Listed, error) bool) {
		for i, book := range c.books {
			key := strconv.Itoa(i + 1)
			e, err := c.Get(ctx, key)
			if strings.Contains(book, text) && !yield(formats.Listed{Key: key, Entry: e}, err) {
				return
			}
		}
	}
}

func (c *shelfCatalogue) Commit(ctx context.Context, changes []formats.Change) []formats.Result {
	var results []formats.Result
	for _, change := range changes {
		results = append(results, c.commit(ctx, change))
	}
	return results
}

func (c *shelfCatalogue) commit(ctx context.Context, change formats.Change) formats.Result {
	theirs, _ := c.Get(ctx, change.Key)
	merged, conflicts := formats.Merge(change.Base, change.Mine, theirs.Record())
	switch {
	case theirs.Standard().Title(merged) == "":
		return formats.Result{Outcome: formats.Refused, Err: model.Say("it has no title", "elle n'a pas de titre")}
	case conflicts != nil:
		return formats.Result{Outcome: formats.InConflict, Entry: theirs}
	}
	n, _ := strconv.Atoi(change.Key)
	c.books[n-1] = ""
	for _, f := range merged.Fields {
		c.books[n-1] += formats.FormatField(f) + "\n"
	}
	saved, _ := c.Get(ctx, change.Key)
	return formats.Result{Outcome: formats.Saved, Entry: saved}
}

func atCatalogue(t *testing.T, books ...string) (*desk, *shelfCatalogue) {
	d, c := newDesk(t), &shelfCatalogue{books: books}
	f, err := formats.OpenCatalogue(t.Context(), c, "1", d.opening)
	must(t, err)
	return d.begins(f), c
}

func TestTypingGoesOnThroughASaveToACatalogue(t *testing.T) {
	d, c := atCatalogue(t, book("a", "520 ##$aOne.", "520 ##$aTwo."))
	c.books[0] = book("a", "500 ##$aNote", "520 ##$aOne.", "520 ##$aTwo.")
	d.FocusField(1)
	d.Type(" Sent.")
	d.Saver.Save()
	d.Type(" Meanwhile.")
	d.does(func() {}).says("Saved 1 record to @shelf").Type(" After.")
	d.shows("520 ##$aOne.", "520 ##$aTwo. Sent. Meanwhile. After.").does(d.Undo, d.Undo, d.Undo, d.Saver.Save)
	if c.books[0] != book("a", "500 ##$aNote", "520 ##$aOne.", "520 ##$aTwo.") {
		t.Errorf("the catalogue holds %q", c.books)
	}
}

func TestAConflictIsSettledEitherWayOrLeft(t *testing.T) {
	d, c := atCatalogue(t, book("a", "520 ##$aOne."))
	c.books[0] = book("a", "520 ##$aOne. Theirs.")
	d.types(0, " Mine.").does(d.Saver.Save).answers("@shelf/1", "Decide later").says("Not saved").shows("520 ##$aOne. Mine.")
	d.does(d.Saver.Save).answers("same summary", "Take theirs").shows("520 ##$aOne. Theirs.")
	d.does(d.Undo).shows("520 ##$aOne. Mine.")
	c.books[0] = book("a", "520 ##$aOne. Again.")
	d.does(d.Saver.Save).answers("same summary", "Save mine").says("Saved 1 record")
	if c.books[0] != book("a", "520 ##$aOne. Mine.") || d.HasUnsaved() {
		t.Errorf("the catalogue holds %q", c.books)
	}
}

func TestARefusalStaysInSight(t *testing.T) {
	d, _ := atCatalogue(t, book("a"), "001 b\n520 ##$aTwo.\n")
	d.Type("One.")
	d.GoTo("2", nil).Complete()
	d.Type(" Mine.")
	d.does(func() { d.Quit(nil) }).answers("Unsaved", "Save").says("@shelf/2: it has no title").says("Saved: 1 record")
	d.Status = Status{}
	if d.Ending() != Editing || len(d.Troubles()) != 1 {
		t.Errorf("the ending is %d, and the troubles %v", d.Ending(), d.Troubles())
	}
	d.does(func() { d.Saver.SaveAs("kept.txt") }).
		holds("kept.txt", shelf(book("a", "520 ##$aOne."), "001 b\n520 ##$aTwo. Mine.\n"))
}
