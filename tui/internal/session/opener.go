package session

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/paths"
	"epitome/tui/internal/recent"
	"epitome/tui/internal/task"
)

// Opener goes from file to file. Each has a session of its own, so that no undo,
// review or lock outlives its file; they all share the opener.
type Opener struct {
	// WorkingFolder is where a name without a folder leads.
	WorkingFolder string

	current atomic.Pointer[Session]
	// next is opened by a job, and is yet to take over.
	next *Session
}

func newOpener(s *Session) *Opener {
	o := &Opener{WorkingFolder: "."}
	if folder, err := os.Getwd(); err == nil {
		o.WorkingFolder = folder
	}
	o.current.Store(s)
	return o
}

// Session returns the one to present, and in the end to close. It is safe in any goroutine.
func (o *Opener) Session() *Session { return o.current.Load() }

// Opening is a request to open a file, and what to do if it comes to something else.
type Opening struct {
	Path string
	// Review shows the unsaved changes.
	Review func()
	// IsFolder is called if the path is a folder's, and Failed once the status says why it was not opened.
	IsFolder, Failed func()
}

var (
	opening       = task.Job{Name: model.Say("Opening…", "Ouverture…"), CanStop: true}
	errInPipeline = model.Say(
		"No other file can be opened in a pipeline.",
		"Aucun autre fichier ne peut être ouvert dans un tube (pipe).")
	errNotAFile = model.Say("this is not an ordinary file", "ce n'est pas un fichier ordinaire")
)

// MayOpen reports whether another file can be opened now, and says why not.
func (o *Opener) MayOpen() bool {
	s := o.Session()
	if s.Files[0].Situation().IsPipe {
		s.Warn(errInPipeline)
		return false
	}
	return !s.isBusy()
}

// Open leaves the open files for another, once what is unsaved has been saved or
// given up. Nothing is given up unless that file does open.
func (o *Opener) Open(request Opening) {
	if !o.MayOpen() {
		return
	}
	s := o.Session()
	files := s.Files
	s.Tasks.StartReading(opening, func() func() {
		info, err := os.Stat(request.Path)
		switch {
		case err != nil:
			return o.refusal(request, &formats.Error{File: request.Path, Cause: err})
		case info.IsDir():
			return request.IsFolder
		case !info.Mode().IsRegular():
			return o.refusal(request, &formats.Error{File: request.Path, Cause: errNotAFile})
		}
		if i := slices.IndexFunc(files, func(f *formats.File) bool { return isFileOf(f, info) }); i >= 0 {
			return func() { o.returnTo(i) }
		}
		return func() {
			s.leaving = leaving{review: request.Review, open: func() { o.openNext(request) }}
			s.leaveWhenSaved()
		}
	}, s.sayStopped)
}

func (o *Opener) refusal(request Opening, err error) func() {
	return func() {
		o.Session().Warn(model.Say("Not opened: %s.", "Ouverture impossible : %s.", err))
		request.Failed()
	}
}

func isFileOf(f *formats.File, info os.FileInfo) bool {
	return slices.ContainsFunc(HomeOf(f).namesOnDisk, func(name string) bool {
		other, err := os.Stat(name)
		return err == nil && os.SameFile(info, other)
	})
}

// returnTo stands for opening a file a second time, which would meet its own lock.
func (o *Opener) returnTo(file int) {
	s := o.Session()
	tell := func() { s.Say(model.Say("%s is already open.", "%s est déjà ouvert.", s.File().SavesTo())) }
	if file == s.Position.File {
		tell()
	} else {
		s.goThen(Position{File: file}, tell)
	}
}

func (o *Opener) openNext(request Opening) {
	s := o.Session()
	options := s.options
	options.Open = options.OpenNext
	s.Tasks.Start(opening, func(ctx context.Context) func() {
		f, err := formats.Open(o.nameFor(request.Path), options.Open)
		if err != nil {
			return o.refusal(request, err)
		}
		next, err := New([]*formats.File{f}, options)
		if err != nil || ctx.Err() != nil {
			next.Tasks.Close()
			_ = f.Close() // nothing was edited
		}
		switch {
		case ctx.Err() != nil:
			return s.failed(ctx, ctx.Err())
		case err != nil:
			return o.refusal(request, err)
		}
		o.next = next
		return o.handOver
	})
}

// nameFor keeps messages short, by leaving out the working folder.
func (o *Opener) nameFor(path string) string {
	name, err := filepath.Rel(o.WorkingFolder, path)
	if err != nil || !filepath.IsLocal(name) || name == "-" || name[0] == '@' {
		return path
	}
	return name
}

// handOver has the next session close the last as its first job, so that closing it waits for both.
func (o *Opener) handOver() {
	last, next := o.Session(), o.next
	o.next = nil
	last.Tasks.Retire()
	next.Opener, next.Clipboard.copied = o, last.Clipboard.copied
	saved := last.Status.Message // if the person has just chosen to save
	next.Tasks.Start(task.Job{Name: opening.Name}, func(context.Context) func() {
		last.leave()
		err := last.Close(io.Discard)
		return func() {
			next.Say(model.Say("%s Opened %s.", "%s Fichier ouvert : %s.", saved, Name(next.File())))
			if err != nil {
				next.Warn(err)
			}
			next.Begin()
		}
	})
	o.current.Store(next)
}

// close notes the files of a session among the recent ones, and frees a file that had no time to take over.
func (o *Opener) close(s *Session) {
	if o.next != nil {
		o.next.Tasks.Close()
		_ = o.next.File().Close() // nothing was edited
	}
	var edited []string
	for _, f := range s.Files {
		for _, name := range HomeOf(f).namesOnDisk {
			if path := paths.From(o.WorkingFolder, name); isOrdinaryFile(path) {
				edited = append(edited, path)
			}
		}
	}
	_ = recent.Add(s.options.Open.DraftFolder, edited) // not worth a failure
}

func isOrdinaryFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
