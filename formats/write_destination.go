package formats

import (
	"errors"
	"io/fs"
	"os"

	"epitome/formats/internal/safefile"
	"epitome/model"
)

// A destination is the file that saves replace, and our claim on it. The zero
// value is none: a save then needs a name.
type destination struct {
	name, path string
	// given must still lead to the path for a save to replace it.
	given safefile.Name
	// stamp is the state that the file must still be in for a save to replace it.
	stamp safefile.Stamp
	lock  *safefile.Lock
	// holder is who had the lock when we asked for it.
	holder             model.Message
	readOnly, noBackup bool
	// wasWritten says that a save has replaced it, and left the backup.
	wasWritten bool
	// isCurrent says that it has all the records, but for the unsaved edits.
	isCurrent bool
}

var errReadOnly = model.Say("it is open read-only", "il est ouvert en lecture seule")

// claim returns the destination of that name, locked unless someone else has it.
func claim(name string, options OpenOptions) destination {
	d := destination{noBackup: options.NoBackup}
	if name == "" {
		return d
	}
	d.name, d.path, d.readOnly = name, safefile.Resolve(name), options.ReadOnly
	d.given = safefile.NameOf(name)
	return d.claimed()
}

// followed returns the destination that the name now leads to. Another one has a lock of its own.
func (d destination) followed() destination {
	path := d.given.Follow(d.path)
	if path == d.path {
		return d
	}
	return destination{name: d.name, path: path, given: d.given, readOnly: d.readOnly, noBackup: d.noBackup}.claimed()
}

func (d destination) claimed() destination {
	if d.readOnly {
		return d
	}
	var err error
	d.lock, err = safefile.Acquire(d.path)
	held, isHeld := errors.AsType[*safefile.HeldError](err)
	if isHeld {
		d.holder = held.Holder
	}
	return d
}

// locked takes the lock if we lack it, since its holder may have left.
func (d destination) locked() (destination, error) {
	switch {
	case d.path == "":
		return d, ErrNoName
	case d.readOnly:
		return d, errReadOnly
	case d.lock != nil:
		return d, nil
	}
	var err error
	d.lock, err = safefile.Acquire(d.path)
	if err == nil {
		d.holder = model.Message{}
	}
	return d, err
}

// replace writes the file anew, and reports whether the new one is in place. The
// backup spares the input.
func (d *destination) replace(from input, write func(*os.File) error) (bool, error) {
	backup := safefile.Backup{
		Wanted: !d.noBackup && !d.wasWritten,
		IsInput: func(info fs.FileInfo) bool {
			read, err := os.Stat(from.path)
			return err == nil && from.path != d.path && os.SameFile(read, info)
		},
	}
	stamp, err := safefile.Replace(d.path, d.stamp.Through(d.given), backup, write)
	if stamp.Exists() {
		d.stamp, d.wasWritten, d.isCurrent = stamp, true, true
	}
	return stamp.Exists(), err
}
