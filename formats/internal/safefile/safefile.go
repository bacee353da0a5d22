// Package safefile replaces a file so that, whatever fails and whenever the
// process dies, either the old file or the new one is there whole. It also
// keeps two editors from working on one file unawares.
package safefile

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"epitome/model"
)

// The ways in which a file is no longer the one that was opened.
var (
	ErrChanged = model.Say("the file has changed on disk", "le fichier a été modifié sur le disque")
	ErrRemoved = model.Say("the file has been removed", "le fichier a été supprimé")
)

// SmallFile is the size up to which a file is known by its content. A larger
// one is known by its identity, size and time.
const SmallFile = 16 << 20

// Stamp identifies one state of a file. The zero Stamp is no file.
type Stamp struct {
	info fs.FileInfo
	sum  [sha256.Size]byte
	// through is the name that must still lead to the file.
	through Name
}

// Through returns a stamp that holds only as long as a name leads to the file.
func (s Stamp) Through(name Name) Stamp {
	s.through = name
	return s
}

// StampOf identifies a file from its information and, if it is small, its content.
func StampOf(info fs.FileInfo, content []byte) Stamp {
	if info.Size() > SmallFile {
		return Stamp{info: info}
	}
	return Stamp{info: info, sum: sha256.Sum256(content)}
}

// Look returns the stamp of the file now at a path.
func Look(path string) (Stamp, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return Stamp{}, nil
	case err != nil:
		return Stamp{}, err
	case info.IsDir():
		return Stamp{}, syscall.EISDIR
	case !info.Mode().IsRegular():
		return Stamp{}, model.Say("it is not an ordinary file", "ce n'est pas un fichier ordinaire")
	}
	return stampOfFile(path)
}

// stampOfFile asks the open file who it is. On Windows, os.Stat leaves that for
// later, when the name may have gone or be another file's.
func stampOfFile(path string) (Stamp, error) {
	file, err := Open(path)
	if err != nil {
		return Stamp{}, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return Stamp{}, err
	}
	if info.Size() > SmallFile {
		return StampOf(info, nil), nil
	}
	content := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	_, err = content.ReadFrom(file)
	return StampOf(info, content.Bytes()), err
}

// Exists reports whether the stamp is that of a file.
func (s Stamp) Exists() bool { return s.info != nil }

// IsEmpty reports whether the stamp is that of no file, or of one that holds nothing.
func (s Stamp) IsEmpty() bool { return s.info == nil || s.info.Size() == 0 }

// Check returns an error unless the file at a path is still in this state.
func (s Stamp) Check(path string) error {
	target := s.through.Follow(path)
	now, err := Look(target)
	switch {
	case err != nil:
		return err
	case s.Exists() && !now.Exists():
		return ErrRemoved
	case !s.Same(now), target != path:
		return ErrChanged
	}
	return nil
}

// Same reports whether two stamps are of one state.
func (s Stamp) Same(other Stamp) bool {
	if s.sum != other.sum || s.Exists() != other.Exists() {
		return false
	}
	return !s.Exists() || s.info.Size() <= SmallFile || Unchanged(s.info, other.info)
}

// Unchanged reports whether two looks are of one file, with one size and time.
func Unchanged(a, b fs.FileInfo) bool {
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

// Resolve returns the absolute path that a name leads to through symbolic
// links, even if nothing is there yet.
func Resolve(name string) string {
	path := anchored(name)
	for range mostLinks {
		path = inRealFolder(path)
		target, isLink := followLink(path)
		if !isLink {
			break
		}
		path = target
	}
	if filepath.IsAbs(path) {
		return asStored(path)
	}
	return filepath.Join(workingFolder(), path)
}

func workingFolder() string {
	here, _ := os.Getwd()
	resolved, err := filepath.EvalSymlinks(here)
	if err != nil {
		return here
	}
	return resolved
}

// mostLinks is as many as a kernel follows.
const mostLinks = 40

// inRealFolder resolves all of a path but its last part.
func inRealFolder(path string) string {
	// Split, unlike Dir, leaves a ".." to be resolved after the link before it.
	dir, base := filepath.Split(path)
	resolved, err := filepath.EvalSymlinks(dir + ".")
	if err != nil {
		return path
	}
	return filepath.Join(resolved, base)
}

func followLink(path string) (target string, isLink bool) {
	target, err := os.Readlink(path)
	if err != nil || filepath.IsAbs(target) {
		return target, err == nil
	}
	if target != "" && os.IsPathSeparator(target[0]) { // on Windows, the root of the link's own drive
		return filepath.VolumeName(path) + target, true
	}
	return filepath.Dir(path) + string(filepath.Separator) + target, true
}

// beside returns the name of a hidden companion of a file.
func beside(path, suffix string) string {
	dir, base := filepath.Split(path)
	if len(base) > 200 { // a name holds 255 bytes
		base = fmt.Sprintf("%x", sha256.Sum256([]byte(base)))
	}
	return filepath.Join(dir, "."+base+".epitome-"+suffix)
}

// Explain puts an error of the system in a cataloguer's words.
func Explain(err error) model.Message {
	err = inCommonTerms(err)
	switch {
	case errors.Is(err, errInUse):
		return errInUse
	case errors.Is(err, fs.ErrNotExist):
		return model.Say("there is no such file or folder", "fichier ou dossier introuvable")
	case errors.Is(err, fs.ErrPermission):
		return model.Say("permission is denied", "permission refusée")
	case errors.Is(err, syscall.EROFS):
		return model.Say("the disk is read-only", "le disque est en lecture seule")
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT), errors.Is(err, syscall.EFBIG):
		return model.Say("the disk is full, or the quota is used up", "le disque est plein, ou le quota est atteint")
	case errors.Is(err, syscall.EISDIR):
		return model.Say("it is a folder", "c'est un dossier")
	case errors.Is(err, syscall.ENOTDIR):
		return model.Say("part of its path is not a folder", "une partie du chemin n'est pas un dossier")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return model.Say("the file is cut short", "le fichier est tronqué")
	}
	path, namesPath := errors.AsType[*fs.PathError](err)
	if namesPath {
		return model.Explain(path.Err)
	}
	return model.Explain(err)
}
