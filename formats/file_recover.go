package formats

import (
	"context"
	"path/filepath"
	"slices"
	"time"

	"epitome/formats/internal/draft"
	"epitome/model"
)

// Draft is unsaved work that an earlier editor left on a file.
type Draft struct {
	// Records counts the records that it changes.
	Records int
	Written time.Time
	// NeedsInput says that it fits only the file that was opened, and not the Output
	// of [OpenOptions]: it holds what was saved there, and does not say which part that is.
	NeedsInput bool
	found      []draft.Abandoned
}

var errLaterDraft = model.Say(
	"there is a draft from a later release of Epitome; use that release to recover it",
	"un brouillon vient d'une version plus récente d'Epitome ; utilisez cette version pour le récupérer")

// Draft returns the work left on the file, or nil. The error tells of a draft
// that only a later release can read.
func (f *File) Draft() (*Draft, error) {
	drafts, t := f.work.drafts, f.work.traits()
	if drafts.folder == "" || drafts.readOnly {
		return nil, nil
	}
	var d Draft
	var err error
	for _, key := range t.draftKeys {
		for _, a := range draft.Find(drafts.folder, key) {
			switch {
			case a.TooNew:
				err = fileError(t.name, errLaterDraft)
			case len(a.Changes)+len(a.Scraps) == 0:
				a.Remove()
			default:
				d.found = append(d.found, a)
				isOfInput := t.outputKey != "" && key != t.outputKey
				d.NeedsInput = d.NeedsInput || isOfInput && slices.ContainsFunc(a.Changes, isOfVersion1)
			}
		}
	}
	if d.found == nil {
		return nil, err
	}
	slices.SortStableFunc(d.found, func(a, b draft.Abandoned) int { return a.Written.Compare(b.Written) })
	d.Records, d.Written = max(1, countRecords(d.found, t)), d.found[len(d.found)-1].Written
	return &d, err
}

func isOfVersion1(c draft.Change) bool { return c.Content == "" }

// countRecords counts once a record that several drafts have.
func countRecords(drafts []draft.Abandoned, t traits) int {
	type record struct {
		number int
		key    string
	}
	old := map[record]bool{}
	added := 0
	for _, a := range drafts {
		for _, c := range a.Changes {
			switch {
			case isNewRecord(c, t):
				added++
			case c.Key != "":
				old[record{key: c.Key}] = true
			default:
				old[record{number: c.Record}] = true
			}
		}
	}
	return len(old) + added
}

// isNewRecord also knows the first record of a new file in a version 1 draft, which does not mark it.
func isNewRecord(c draft.Change, t traits) bool {
	replaces := slices.ContainsFunc(c.Edits, func(e model.Edit) bool { return len(e.Old) > 0 })
	return c.NewIn != "" || t.isBlank && c.Record == 1 && c.ID == "" && c.Title == "" && !replaces
}

// OpenUnnamed opens the new files that an earlier editor left a draft of before
// they had a name, and that no file's name would therefore lead to.
func OpenUnnamed(options OpenOptions) []*File {
	if options.ReadOnly || options.DraftFolder == "" {
		return nil
	}
	var files []*File
	for _, std := range model.Standards() {
		if draft.Find(options.DraftFolder, unnamedKey(std)) == nil {
			continue
		}
		f, err := Create("", std, OpenOptions{DraftFolder: options.DraftFolder})
		if err == nil {
			files = append(files, f)
		}
	}
	return files
}

// FilesWithDrafts returns the paths of the files that earlier editors left a
// draft of in a folder, the latest first. They may be gone since.
func FilesWithDrafts(draftFolder string) []string {
	return slices.DeleteFunc(draft.Waiting(draftFolder), func(key string) bool { return !filepath.IsAbs(key) })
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

// Recover makes the work of a draft this editor's unsaved work. An edit whose
// record is in doubt is unplaced: [File.PlanRecovery] lets someone choose.
func (f *File) Recover(d *Draft) Recovery {
	plan, err := f.PlanRecovery(context.Background(), d)
	if err != nil { // the records cannot be read, so none is found, and the draft stays
		plan = &Plan{work: f.work, target: f.work.currentStore()}
		for _, a := range d.found {
			plan.addUnmatched(a)
		}
	}
	return plan.Apply().Recovery
}

// PlanRecovery finds the records of a draft, and changes nothing.
func (f *File) PlanRecovery(ctx context.Context, d *Draft) (*Plan, error) {
	plan := &Plan{work: f.work, target: f.work.currentStore(), draft: d}
	t := plan.target.traits()
	for _, a := range d.found {
		changes := slices.Clone(a.Changes)
		for i, c := range changes {
			if c.NewIn == "" && isNewRecord(c, t) {
				changes[i].NewIn = plan.firstStandard().ID()
			}
		}
		restoreCharsets(plan.target, changes)
		matches, err := plan.target.locate(ctx, changes)
		if err != nil {
			return nil, err
		}
		plan.add(changes, matches)
		plan.scraps = append(plan.scraps, a.Scraps...)
	}
	return plan, ctx.Err()
}
