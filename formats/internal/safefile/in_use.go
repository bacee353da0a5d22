package safefile

import (
	"errors"
	"os"
	"time"

	"epitome/model"
)

var errInUse = model.Say(
	"it is in use by another program; close it there and try again",
	"il est utilisé par un autre programme ; fermez-le dans celui-ci et réessayez")

func isInUse(err error) bool { return errors.Is(inCommonTerms(err), errInUse) }

// pause is what tests replace to let go of a file at the right moment.
var pause = time.Sleep

// patiently tries for a little over a second while a file is in use. On Windows,
// virus scanners and indexers hold a file for a moment after it is written.
func patiently(try func() error) error {
	err := try()
	for delay := 10 * time.Millisecond; isInUse(err) && delay < time.Second; delay *= 2 {
		pause(delay)
		err = try()
	}
	return err
}

// Open is [os.Open], with a short wait for a file that is in use.
func Open(name string) (file *os.File, err error) {
	err = patiently(func() error {
		file, err = os.Open(name)
		return err
	})
	return file, err
}

// Rename is [os.Rename], with a short wait for a file that is in use.
func Rename(from, to string) error {
	return patiently(func() error { return rename(from, to) })
}
