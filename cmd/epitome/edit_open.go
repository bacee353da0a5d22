package main

import (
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
		files, err = a.batch.Target(name).Edit(files, toStdout, options)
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

var errSavesInPlace = model.Say(
	"-o cannot be used when editing a catalogue; to get a file, use “Save the changed records” in the editor",
	"-o est impossible quand on modifie un catalogue ; pour obtenir un fichier, utilisez « Enregistrer les "+
		"notices modifiées » dans l'éditeur")

// savesInPlace reports a target whose records can be saved nowhere else.
func (a *app) savesInPlace(argument string) bool {
	return a.batch.Target(argument).Traits().SavesEachRecord
}

// noticeOf says where the changes to some records can go, if that needs saying.
func (a *app) noticeOf(names []string, output string) model.Message {
	for _, name := range names {
		if notice := a.batch.Target(name).Traits().Notice; output == "" && !notice.IsZero() {
			return notice
		}
	}
	return model.Message{}
}
