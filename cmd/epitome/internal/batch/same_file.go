package batch

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats"
	"epitome/model"
)

// IsOneFile reports whether an input and an output are one regular file, under
// whatever names, links or redirections.
func IsOneFile(input, output string) bool {
	read, err := describeFile(input, os.Stdin)
	if err != nil {
		return false
	}
	written, err := describeFile(output, os.Stdout)
	return err == nil && read.Mode().IsRegular() && os.SameFile(read, written)
}

// describeFile takes - for the given standard stream.
func describeFile(name string, standard *os.File) (fs.FileInfo, error) {
	if name == "-" {
		return standard.Stat()
	}
	return os.Stat(name)
}

// isInput reports a file that the command line names, or that is standard input.
// A backup never replaces one.
func (r *Run) isInput(file fs.FileInfo) bool {
	names := []string{"-"}
	for _, argument := range r.Arguments {
		_, value, _ := strings.Cut(argument, "=")
		names = append(names, argument, value)
	}
	return slices.ContainsFunc(names, func(name string) bool {
		input, err := describeFile(name, os.Stdin)
		return err == nil && os.SameFile(input, file)
	})
}

var errReadsOwnOutput = model.Say(
	"standard output is redirected to the file being read; send it to another file",
	"la sortie standard est redirigée vers le fichier lu ; envoyez-la dans un autre fichier")

// IsStandardOutput knows the names by which a script may call it.
func IsStandardOutput(name string) bool {
	return slices.Contains([]string{"-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"}, name)
}

// IsOnePlace reports two names of one output, which need not exist yet.
func IsOnePlace(a, b string) bool {
	pathA, errA := filepath.Abs(a)
	pathB, errB := filepath.Abs(b)
	return b != "" && (errA == nil && errB == nil && pathA == pathB || a != "-" && IsOneFile(a, b))
}

// watchFile returns a check that a name still leads to the same file, in the same state.
func watchFile(name string) func() error {
	before, err := os.Stat(name)
	if name == "-" || err != nil || !before.Mode().IsRegular() {
		return func() error { return nil }
	}
	os.SameFile(before, before) // Windows reads a file's id when first asked, which must be now
	return func() error {
		now, err := os.Stat(name)
		isSameFile := err == nil && os.SameFile(before, now)
		if isSameFile && now.Size() == before.Size() && now.ModTime().Equal(before.ModTime()) {
			return nil
		}
		return &formats.Error{File: name, Cause: formats.ErrChanged}
	}
}
