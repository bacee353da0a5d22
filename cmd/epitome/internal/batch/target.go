package batch

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"

	"epitome/formats"
	"epitome/model"
)

// A Target is what an argument names: some records, and the place where they are kept.
type Target interface {
	// Name is the argument as it was given.
	Name() string
	Traits() Traits
	// Read gives work a reader of the records, and shows its progress.
	Read(ctx context.Context, work func(*formats.Reader) error) error
	// Kept returns a target that gives the same records at each reading, as a pipe or a server does not.
	Kept(ctx context.Context) (kept Target, release func(), err error)
	// Edit opens the records for the editor, and returns the open files with them among them.
	Edit(open []*formats.File, toStdout bool, options formats.OpenOptions) ([]*formats.File, error)

	// write replaces all that the target holds by what produce writes.
	write(keepsBackup bool, produce func(io.Writer) error) error
	// rewrite changes the records where they are.
	rewrite(ctx context.Context, d Destination, revise reviser) (Totals, error)
	// supply makes the records a source of an import.
	supply(ctx context.Context, im *Import) error
	// receiving returns the records that an import can concern, if it would be too much to read them all.
	receiving(im *Import) Target
	// sought returns the arguments that the editor is to open, to review an import.
	sought(ctx context.Context, im *Import) ([]string, error)
}

// Traits is the little that a command needs to know of a target.
type Traits struct {
	// SavesEachRecord says that records are sent one by one, whole, and to no other place.
	SavesEachRecord bool
	// OPAC is the public display that the records are seen in, if that is known.
	OPAC model.OPAC
	// Notice tells someone who edits the records where their changes can go, if that needs saying.
	Notice model.Message
}

// NamesCatalogue reports whether an argument is @NAME or @NAME/…. A file of that name wins.
func NamesCatalogue(argument string) bool {
	_, err := os.Lstat(argument)
	return strings.HasPrefix(argument, "@") && err != nil
}

// Target resolves an argument. It opens nothing.
func (r *Run) Target(argument string) Target {
	if !NamesCatalogue(argument) {
		return file{run: r, name: argument}
	}
	if r.BadSettings != nil {
		return file{run: r, name: argument, unknown: r.BadSettings}
	}
	name, path, _ := strings.Cut(argument[1:], "/")
	var known []string
	for _, settings := range r.Catalogues {
		switch {
		case settings.Name != name:
			known = append(known, "@"+settings.Name)
		case settings.IsSystem():
			return system{run: r, name: argument, settings: settings, path: path}
		default:
			return lookup{run: r, name: argument, settings: settings, id: path}
		}
	}
	return file{run: r, name: argument, unknown: model.Say(
		"%s is neither a file nor a catalogue; the catalogues are %s; to add it, put [catalogues.%s] in %s",
		"%s n'est ni un fichier ni un catalogue ; les catalogues sont %s ; pour l'ajouter, "+
			"mettez [catalogues.%s] dans %s",
		argument, strings.Join(known, ", "), name, r.SettingsPath)}
}

// Each does some work on the target of every argument, and goes on past one that cannot be read.
func (r *Run) Each(arguments []string, work func(Target) error) error {
	for _, argument := range arguments {
		err := work(r.Target(argument))
		if problem, ok := errors.AsType[*formats.Error](err); ok {
			r.Fail(StatusUnusable, problem)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// ReadEach is [Run.Each] for work that reads each target once.
func (r *Run) ReadEach(ctx context.Context, arguments []string, work func(name string, _ *formats.Reader) error) error {
	return r.Each(arguments, func(t Target) error {
		return t.Read(ctx, func(reader *formats.Reader) error { return work(t.Name(), reader) })
	})
}

// read gives up at Ctrl+C, even on a pipe that has sent nothing.
func (r *Run) read(ctx context.Context, name string, in io.Reader, work func(*formats.Reader) error) error {
	done := make(chan struct{})
	var reader *formats.Reader
	var failure error
	go func() {
		defer close(done)
		reader, failure = formats.NewReader(in, name, r.Reading)
	}()
	select {
	case <-done:
	case <-ctx.Done():
		return ctx.Err()
	}
	if failure != nil {
		return failure
	}
	return work(reader)
}

// Visit shows every record of a target to see, on every core and in no order.
func Visit(ctx context.Context, t Target, see func(*formats.Entry)) error {
	return t.Read(ctx, func(reader *formats.Reader) error {
		return formats.Each(ctx, reader, func(e *formats.Entry) (struct{}, bool) {
			see(e)
			return struct{}{}, false
		}, nil)
	})
}
