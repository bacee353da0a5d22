package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"epitome/formats"
	"epitome/model"
)

func (a *app) openAll(names []string, toStdout bool, options formats.OpenOptions) ([]*formats.File, error) {
	if len(names) == 0 {
		f, err := a.openSamples(options)
		return []*formats.File{f}, err
	}
	var files []*formats.File
	opened := map[string]bool{}
	for _, name := range names {
		// A file named twice would meet its own lock.
		path, err := filepath.EvalSymlinks(name)
		path, _ = filepath.Abs(path)
		if err == nil && opened[path] {
			continue
		}
		opened[path] = true
		files, err = a.openAmong(files, name, toStdout, options)
		if err != nil {
			for _, f := range files {
				_ = f.Close() // nothing was edited
			}
			return nil, err
		}
	}
	return files, nil
}

func isFolder(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir() && name != "-"
}

// openAmong returns the files with one more open, or as they were.
func (a *app) openAmong(
	files []*formats.File, name string, toStdout bool, options formats.OpenOptions,
) ([]*formats.File, error) {
	if a.namesKoha(name) {
		return a.editKoha(name, files, options)
	}
	// With --standard, a name that is no catalogue's is that of a new file.
	if _, err := a.catalogueAt(name); err != nil && options.Standard == nil {
		return files, err
	}
	f, err := a.open(name, toStdout, options)
	if err != nil {
		return files, err
	}
	return append(files, f), nil
}

// firstSamples is what the drafts of the first release call its samples, which have gained fields since.
const firstSamples = "b1b01a0ab2aed99089937088e7ca33ba"

func (a *app) openSamples(options formats.OpenOptions) (*formats.File, error) {
	if options.Standard != nil {
		name := options.Output
		if _, err := os.Stat(name); err == nil {
			return nil, &formats.Error{File: name, Cause: formats.ErrExists}
		}
		return formats.Create(name, options.Standard, options)
	}
	options.FormerDraft = firstSamples
	return formats.OpenStream(strings.NewReader(samples), a.say("samples", "exemples"), options)
}

func (a *app) open(name string, toStdout bool, options formats.OpenOptions) (*formats.File, error) {
	if name == "-" {
		return formats.OpenPipe(os.Stdin, name, options)
	}
	if ref := a.sruAt(name); ref != nil {
		return openSRU(name, ref, toStdout, options)
	}
	if toStdout {
		file, err := os.Open(name)
		if err != nil {
			return nil, &formats.Error{File: name, Cause: err}
		}
		defer func() { _ = file.Close() }()
		return formats.OpenPipe(file, name, options)
	}
	f, err := formats.Open(name, options)
	switch {
	case !errors.Is(err, fs.ErrNotExist):
		return f, err
	case options.Standard == nil || options.ReadOnly || options.Output != "":
		return nil, model.Say(
			"%s; to start a new record there, add --standard",
			"%s ; pour y créer une notice, ajoutez --standard", err)
	}
	return formats.Create(name, options.Standard, options)
}
