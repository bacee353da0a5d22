package formats

import (
	"maps"
	"strings"
	"sync"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/draft"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Preview is how a record reads in one character set. It may gain fields.
type Preview struct {
	// Charset is the set as [Options] names it, and Name as people do.
	Charset, Name string
	// Text is the part of the record, by preference of a summary, that shows the difference.
	Text string

	_ struct{}
}

// NeedsCharset reports a record that is locked until someone names its character set.
func (e *Entry) NeedsCharset() bool { return e.Err() == nil && e.hasDoubtfulCharset() }

// Previews returns the ways in which the record can be read, from the likeliest.
// There is none for ASCII and sound UTF-8, which leave no choice.
func (e *Entry) Previews() []Preview {
	if e.Err() != nil || !e.mayBeMisread() {
		return nil
	}
	var previews []Preview
	field := e.telltaleField()
	for _, set := range charset.Rank(e.source.Raw, e.identify().evidence()) {
		source := syntax.Source{Set: set}
		source.Load(e.source.Syntax, e.source.Raw)
		text := telltaleText(source.Record().Fields, field)
		previews = append(previews, Preview{Charset: set.ID(), Name: set.Name, Text: text})
	}
	return previews
}

// telltaleField returns the index of the field with the most bytes beyond ASCII, a summary if one has any.
func (e *Entry) telltaleField() int {
	best, most := 0, 0
	for i, f := range e.source.Layout.Fields {
		count := 0
		for _, b := range []byte(syntax.Of(e.source.Raw, f.Span)) {
			count += int(b >> 7)
		}
		if count > 0 && model.Checks(f.Tag) {
			count += len(e.source.Raw)
		}
		if count > most {
			best, most = i, count
		}
	}
	return best
}

// telltaleText starts a few words before the first character beyond ASCII.
func telltaleText(fields []model.Field, i int) string {
	const before, longest = 12, 120
	if i >= len(fields) {
		return ""
	}
	text := fields[i].Value
	for _, sub := range fields[i].Subfields {
		text += " " + sub.Value
	}
	text = strings.TrimSpace(text)
	first := strings.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
	if space := strings.LastIndexByte(text[:max(0, first-before)], ' '); space > 0 {
		text = "…" + text[space+1:]
	}
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return model.Visible(text)
}

var errEditedInAnotherSet = model.Say(
	"this record has been edited in its present character set; undo that first",
	"cette notice a été modifiée dans son jeu de caractères actuel ; annulez d'abord")

// ChooseCharset has a record read in a character set and, with allInDoubt, every
// other that [Entry.NeedsCharset]. No byte is changed, and no edit is disturbed.
func (f *File) ChooseCharset(i int, name string, allInDoubt bool) error {
	set := charset.Named(name)
	if set == nil {
		return unknownCharset(name)
	}
	e, err := f.Entry(i)
	if err != nil {
		return err
	}
	edits, saved := f.Edits(i)
	if (edits != nil || saved != nil) && e.identify().verdict.set != set {
		return errEditedInAnotherSet
	}
	e.origin.choices.choose(e.number, set)
	if allInDoubt {
		e.origin.choices.chooseForDoubtful(set)
	}
	return nil
}

// keepCharset ties a record that is being edited to the set that was chosen for
// it, whatever is chosen for others later. It returns the name of that set.
func (e *Entry) keepCharset() string {
	if e.identify().chosen == nil {
		return ""
	}
	e.origin.choices.choose(e.number, e.chosen)
	return e.chosen.ID()
}

// readAsEdited returns a record in the character set that some edits were made in, if one was chosen.
func (e *Entry) readAsEdited(line draft.Change) *Entry {
	set := charset.Named(line.Charset)
	if set == nil || !e.mayBeMisread() {
		return e
	}
	again := e.fresh()
	again.chosen = set
	return again
}

// restoreCharsets chooses again the sets that edits were made in, for the records
// that have not moved or changed. They could not be recognised in another.
func restoreCharsets(s store, lines []draft.Change) {
	for _, line := range lines {
		if line.Charset == "" {
			continue
		}
		e, err := s.entry(line.Record - 1)
		if err != nil || !e.NeedsCharset() {
			continue
		}
		e = e.readAsEdited(line)
		if identify(e, e.Record()).Fingerprint == line.Fingerprint {
			e.keepCharset()
		}
	}
}

// choices are the character sets that a person has picked for the records of a file.
type choices struct {
	mu sync.Mutex
	// doubtful is for all the records in doubt that have none of their own.
	doubtful *charset.Set
	byNumber map[int]*charset.Set
}

func (c *choices) choose(number int, set *charset.Set) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byNumber == nil {
		c.byNumber = map[int]*charset.Set{}
	}
	c.byNumber[number] = set
}

func (c *choices) chooseForDoubtful(set *charset.Set) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.doubtful = set
}

// carryOver takes the choices made before a reload. Numbers hold only if the file is the same.
func (c *choices) carryOver(old *choices, isSameFile bool) {
	old.mu.Lock()
	doubtful, byNumber := old.doubtful, maps.Clone(old.byNumber)
	old.mu.Unlock()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.doubtful = doubtful
	if isSameFile {
		c.byNumber = byNumber
	}
}

func (c *choices) forDoubtful() *charset.Set {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.doubtful
}

func (c *choices) forRecord(number int) *charset.Set {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.byNumber[number]
}
