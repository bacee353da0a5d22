package batch

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"

	"epitome/model"
)

// whileLong shows how the catalogues of an import are getting on, which takes far longer than the work at hand.
func (r *Run) whileLong(line func() string) (stop func()) {
	return r.Console.WhileLong(func() string { return cmp.Or(r.askingProgress(), line()) })
}

// showProgress follows the reading of a file.
func (r *Run) showProgress(name string, file *os.File, read *atomic.Int64) (stop func()) {
	var size int64
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		size = info.Size()
	}
	return r.whileLong(func() string {
		done := read.Load()
		if done == 0 {
			return ""
		}
		return bar(done, size) + r.say("%s MB", "%s Mo", model.Number(int(done/1e6))) + "  " + model.Visible(name)
	})
}

// progressBar is the line of some work on records.
func (r *Run) progressBar(done, total int, label string) string {
	return bar(int64(done), int64(total)) + Records(done).In(r.Lang) + "  " + model.Visible(label)
}

// bar is empty if the total is not known.
func bar(done, total int64) string {
	if total <= 0 {
		return ""
	}
	const width = 20
	done = min(done, total)
	filled := int(done * width / total)
	return fmt.Sprintf("[%s%s] %3d%%  ", strings.Repeat("#", filled), strings.Repeat("-", width-filled), done*100/total)
}

type countingReader struct {
	io.Reader
	count atomic.Int64
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.count.Add(int64(n))
	return n, err
}

type countingFile struct {
	io.ReaderAt
	count atomic.Int64
}

func (f *countingFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.ReaderAt.ReadAt(p, offset)
	f.count.Add(int64(n))
	return n, err
}
