package formats

import (
	"slices"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// Plan is where some edits go in records that may have changed: those of a draft,
// or those of a file that is reloaded. Once its doubts are answered or left, it
// is applied or abandoned. No edit or save may run beside [Plan.Apply].
type Plan struct {
	// Doubts are the edits that more than one record, or none for sure, may own.
	Doubts []*Doubt

	work   *workSet
	target store
	steps  []planStep
	// draft and scraps are those of a recovery.
	draft  *Draft
	scraps []string
}

// Doubt is the edits to a record that is not found for sure.
type Doubt struct {
	// Record is the number that it had, from 1.
	Record    int
	ID, Title string
	Edits     []model.Edit
	// Candidates are the records that it may be, the likeliest first.
	Candidates []*Entry
	// Why says what speaks against the first of them.
	Why model.Message
	// Chosen is for the caller to set to one of them. If nil, the edits are unplaced.
	Chosen *Entry

	_ struct{}
}

type planStep struct {
	line draft.Change
	// record is -1 if it is new, gone or in doubt.
	record int
	doubt  *Doubt
}

// Applied is the outcome of a [Plan]. It may gain fields.
type Applied struct {
	Recovery
	// Listing is Unplaced in both languages.
	Listing model.Message
	// Moves says, after a reload, what became of each record that had been touched or asked for.
	Moves map[int]Move

	_ struct{}
}

// Move is what became of a record that was read again. It may gain fields.
type Move struct {
	// To is its index now, or -1 if it is gone.
	To int
	// Was and Now are the record, edits included, before and after. Both are nil if it is the same.
	Was, Now *model.Record

	_ struct{}
}

func newMove(to int, was, now model.Record) Move {
	if slices.EqualFunc(was.Fields, now.Fields, model.Field.Equal) {
		return Move{To: to}
	}
	return Move{To: to, Was: &was, Now: &now}
}

func (p *Plan) add(lines []draft.Change, matches []merge.Match) {
	for n, line := range lines {
		step := planStep{line: line, record: matches[n].Record}
		doubt := &Doubt{Record: line.Record, ID: line.ID, Title: line.Title, Edits: line.Edits, Why: matches[n].Why}
		for _, i := range matches[n].Candidates {
			e, err := p.target.entry(i)
			if err == nil {
				doubt.Candidates = append(doubt.Candidates, e)
			}
		}
		if doubt.Candidates != nil && doubt.Edits != nil {
			step.doubt = doubt
			p.Doubts = append(p.Doubts, doubt)
		}
		p.steps = append(p.steps, step)
	}
}

func (p *Plan) addUnmatched(a draft.Abandoned) {
	p.add(a.Changes, slices.Repeat([]merge.Match{merge.NoMatch}, len(a.Changes)))
	p.scraps = append(p.scraps, a.Scraps...)
}

// firstStandard is that of the record which a blank file was made with.
func (p *Plan) firstStandard() *model.Standard {
	e, err := p.target.entry(0)
	if err != nil {
		return model.Standards()[0]
	}
	return e.Standard()
}

func (p *Plan) isReload() bool { return p.target != p.work.currentStore() }

// Abandon leaves everything as it was.
func (p *Plan) Abandon() {
	if p.isReload() {
		p.target.closeRecords()
	}
}

// Apply makes the edits. Each is then in its record, or listed as unplaced.
func (p *Plan) Apply() Applied {
	if p.isReload() {
		return p.reload()
	}
	r := newReplay(p.work)
	for _, step := range p.steps {
		r.apply(step.line, r.entryFor(step))
	}
	for _, scrap := range p.scraps {
		r.unplaced.addScrap(scrap)
	}
	applied, isSafe := r.finish(p.work)
	// The old draft goes only when all of it is safe somewhere else.
	if isSafe && p.draft != nil && p.work.drafts.flush() == nil {
		p.draft.Discard()
	}
	return applied
}

// A replay makes the changes of a plan in a work set.
type replay struct {
	into     *workSet
	edits    map[int][]model.Edit
	unplaced listing
}

func newReplay(into *workSet) *replay {
	return &replay{into: into, edits: map[int][]model.Edit{}}
}

// entryFor returns the record of a step, made if it is new, or nil.
func (r *replay) entryFor(step planStep) *Entry {
	i := step.record
	std := model.StandardByID(step.line.NewIn)
	switch {
	case step.doubt != nil && step.doubt.Chosen != nil:
		i = step.doubt.Chosen.number - 1
	case i < 0 && std != nil:
		i = r.newRecord(std)
	}
	e, err := r.into.currentStore().entry(i)
	if err != nil {
		return nil
	}
	if e.NeedsCharset() {
		return e.readAsEdited(step.line)
	}
	return e
}

// newRecord takes the empty record of a blank file before it adds one. It returns -1 if it cannot.
func (r *replay) newRecord(std *model.Standard) int {
	s := r.into.currentStore()
	if s.traits().isBlank && r.into.changeOf(0).edits == nil {
		first, err := s.entry(0)
		if err == nil && first.Standard() == std {
			return 0
		}
	}
	i, hasPlace := s.add(std)
	if !hasPlace {
		return -1
	}
	return i
}

// apply makes a change on an entry, which is nil if the record is gone.
func (r *replay) apply(line draft.Change, e *Entry) {
	if e == nil || !e.Locked().IsZero() {
		r.unplaced.add(line, merge.Homeless(line))
		return
	}
	i := e.number - 1
	before, err := edited(e, r.into.changeOf(i).edits)
	if err != nil {
		r.unplaced.add(line, merge.Homeless(line))
		return
	}
	after, conflicts := merge.Change(line, before)
	r.unplaced.add(line, conflicts)
	edits := model.Diff(before, after)
	if edits != nil {
		r.into.put(e, after)
		r.edits[i] = append(r.edits[i], edits...)
	}
	if edits != nil && !line.Refusal.IsZero() {
		r.into.revise(e, func(c *change) { c.refusal = line.Refusal })
	}
}

// finish keeps what is unplaced beside the drafts of a work set, and reports whether all is safe.
func (r *replay) finish(of *workSet) (applied Applied, isSafe bool) {
	applied.Edits, applied.Listing = r.edits, r.unplaced.message()
	applied.Unplaced = applied.Listing.In(model.English)
	if applied.Unplaced == "" || of.drafts.folder == "" {
		return applied, applied.Unplaced == ""
	}
	kept, err := draft.Keep(of.drafts.folder, of.traits().name+"\n\n"+r.unplaced.both.String())
	if err == nil {
		applied.Kept = kept
	}
	return applied, err == nil
}
