package formats

import (
	"maps"
	"os"
	"time"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/safefile"
	"epitome/model"
)

// Draft is unsaved work that an earlier editor left on a file.
type Draft struct {
	// Records counts the records that it changes.
	Records int
	Written time.Time
	found   []draft.Abandoned
}

// Draft returns the work left on the file, or nil. The error tells of a draft
// that only a later release can read.
func (f *File) Draft() (*Draft, error) {
	if f.options.DraftFolder == "" || f.options.ReadOnly {
		return nil, nil
	}
	var d Draft
	var err error
	records := map[int]bool{}
	for _, a := range draft.Find(f.options.DraftFolder, f.draftKey) {
		switch n := len(a.Changes) + min(1, len(a.Scraps)); {
		case a.TooNew:
			err = fileError(f.Name(), model.Say("a later release of Epitome left a draft, which is kept for it",
				"une version plus récente d'Epitome a laissé un brouillon, qui lui est conservé"))
		case n == 0:
			a.Remove()
		default:
			for _, c := range a.Changes {
				records[c.Record] = true
			}
			d.Records, d.Written, d.found = max(1, len(records)), a.Written, append(d.found, a)
		}
	}
	if d.found == nil {
		return nil, err
	}
	return &d, err
}

// OpenUnnamed opens the new files that an earlier editor left a draft of before
// they had a name, and that no file's name would therefore lead to.
func OpenUnnamed(options OpenOptions) []*File {
	var files []*File
	for _, std := range model.Standards() {
		if options.ReadOnly || options.DraftFolder == "" || draft.Find(options.DraftFolder, unnamedKey(std)) == nil {
			continue
		}
		if f, err := Create("", std, OpenOptions{DraftFolder: options.DraftFolder}); err == nil {
			files = append(files, f)
		}
	}
	return files
}

func unnamedKey(std *model.Standard) string { return "new " + std.ID() }

// Discard deletes the draft.
func (d *Draft) Discard() {
	for _, a := range d.found {
		a.Remove()
	}
}

// Recovery is what became of edits that were applied to a file again.
type Recovery struct {
	// Edits are those that were made, by the index of their record.
	Edits map[int][]model.Edit
	// Unplaced is the text of those that no longer fit, ready to be copied.
	Unplaced string
	// Kept names a file that holds Unplaced, if one could be written.
	Kept string
}

// Recover makes the work of a draft this editor's unsaved work.
func (f *File) Recover(d *Draft) Recovery {
	r := reapplier{file: f, Recovery: Recovery{Edits: map[int][]model.Edit{}}}
	for _, a := range d.found {
		r.all(a.Changes)
		for _, scrap := range a.Scraps {
			r.unplaced.WriteString(scrap + "\n\n")
		}
	}
	// The old draft goes only when all of it is safe somewhere else.
	if r.finish() && f.FlushDraft() == nil {
		d.Discard()
	}
	return r.Recovery
}

// Reload reads the file again and re-applies the unsaved edits to it.
func (f *File) Reload() (Recovery, error) {
	_ = f.FlushDraft()
	file, err := os.Open(f.draftKey)
	if err != nil {
		return Recovery{}, fileError(f.Name(), err)
	}
	info, err := file.Stat()
	var s *source
	var stamp safefile.Stamp
	if err == nil {
		s, stamp, err = openSource(file, info)
	}
	if err == nil {
		if err = s.index(f.Name(), f.options.Options); err != nil {
			s.close()
		}
	}
	if err != nil {
		return Recovery{}, fileError(f.Name(), err)
	}

	// No draft is written until the edits are all back.
	f.drafts.writing.Lock()
	f.mu.Lock()
	pending := f.draftChanges(maps.Keys(f.changes), false)
	f.source.close()
	f.source, f.added, f.changes, f.unsaved, f.anySyntax = s, nil, map[int]*change{}, 0, false
	if !f.savesElsewhere() {
		f.target.stamp = stamp
	}
	clear(f.drafts.touched)
	f.drafts.touchAll()
	f.mu.Unlock()
	r := reapplier{file: f, Recovery: Recovery{Edits: map[int][]model.Edit{}}}
	r.all(pending)
	r.finish()
	f.drafts.writing.Unlock()
	_ = f.FlushDraft()
	return r.Recovery, nil
}
