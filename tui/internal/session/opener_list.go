package session

import (
	"os"
	"path/filepath"
	"slices"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/paths"
	"epitome/tui/internal/recent"
	"epitome/tui/internal/task"
)

var listing = task.Job{Name: model.Say("Reading the folder…", "Lecture du dossier…")}

// Folder is what a folder holds.
type Folder struct {
	Path    string
	Entries []paths.Entry
	// Err says why it could not be read.
	Err error
}

// KnownFile is one that was edited lately, or has a draft waiting.
type KnownFile struct {
	Path     string
	HasDraft bool
}

// Reason says why the file is listed.
func (f KnownFile) Reason() model.Message {
	if f.HasDraft {
		return model.Say("draft waiting", "brouillon en attente")
	}
	return model.Say("recent", "récent")
}

// StartingFolder is that of the file at hand, if it has one.
func (o *Opener) StartingFolder() string {
	names := o.Session().Home().namesOnDisk
	if names == nil {
		return o.WorkingFolder
	}
	return filepath.Dir(paths.From(o.WorkingFolder, names[0]))
}

// List reads a folder as a job, so that keys typed meanwhile find it read.
func (o *Opener) List(path string, then func(Folder)) {
	o.read(func() func() {
		folder := Folder{Path: path}
		entries, err := paths.List(path)
		folder.Entries = entries
		if err != nil {
			folder.Err = &formats.Error{File: paths.Short(path), Cause: err}
		}
		return func() { then(folder) }
	})
}

// ListKnown finds the files with a draft waiting, then the recent ones, leaving out those that are gone or open.
func (o *Opener) ListKnown(then func([]KnownFile)) {
	s := o.Session()
	state, open := s.options.Open.DraftFolder, s.Files
	o.read(func() func() {
		var known []KnownFile
		var seen []os.FileInfo
		drafted := formats.FilesWithDrafts(state)
		for i, path := range slices.Concat(drafted, recent.Read(state)) {
			info, err := os.Stat(path)
			if err != nil || !info.Mode().IsRegular() {
				continue
			}
			isSeen := slices.ContainsFunc(seen, func(other os.FileInfo) bool { return os.SameFile(info, other) })
			if !isSeen && !slices.ContainsFunc(open, func(f *formats.File) bool { return isFileOf(f, info) }) {
				known, seen = append(known, KnownFile{Path: path, HasDraft: i < len(drafted)}), append(seen, info)
			}
		}
		return func() { then(known) }
	})
}

func (o *Opener) read(work func() (finish func())) {
	s := o.Session()
	if !s.isBusy() {
		s.Tasks.StartReading(listing, work, s.sayStopped)
	}
}
