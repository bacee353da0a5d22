package batch

import (
	"context"

	"epitome/formats/feed"
	"epitome/model"
)

// An Import is a [feed.Import] with the sources that arguments name.
type Import struct {
	*feed.Import
	// Notes say how the sources were understood, where they could not be told at once.
	Notes []model.Message

	run  *Run
	into string
	// isInEditor says that the terminal is not ours to write on.
	isInEditor bool
	lookups    lookups
}

// NewImport returns an import with no source yet, into the records that the options name. It must be ended.
func (r *Run) NewImport(options feed.Options, isInEditor bool) *Import {
	options.ShowsIDs = r.Target(options.File).Traits().SavesEachRecord
	return &Import{Import: feed.NewImport(options), run: r, into: options.File, isInEditor: isInEditor}
}

// ReadSources adds the sources, the preferred one first.
func (im *Import) ReadSources(ctx context.Context, arguments []string) error {
	if !im.isInEditor {
		letHeapGrow()
	}
	for _, argument := range arguments {
		if err := im.run.Target(argument).supply(ctx, im); err != nil {
			return err
		}
	}
	im.note(im.lookups.openings()...)
	return nil
}

func (im *Import) note(notes ...model.Message) {
	if im.isInEditor {
		im.Notes = append(im.Notes, notes...)
		return
	}
	for _, note := range notes {
		im.run.Console.Tell(note)
	}
}

// AsksCatalogues reports whether some source is asked about each record, which is slow.
func (im *Import) AsksCatalogues() bool { return len(im.lookups) > 0 }

// End frees the import. Unless every record has had its turn, the catalogues' answers are kept for another.
func (im *Import) End(isOver bool) {
	im.note(im.lookups.close(isOver)...)
	im.Close()
}
