//go:build linux

// Benchmark measures Epitome beside yaz-marcdump, on copies of any files of
// records, and prints the tables of docs/performance.md.
//
//	go run ./cmd/benchmark [-goals] [-older PROGRAM] FILE…
//
// It needs free space in TMPDIR of about 35 times the size of the copies; with -goals, only room for them.
package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
)

var (
	copiesWanted = flag.Int("copies", 0, "how many times to repeat each file; 0 makes 100 MB")
	runsWanted   = flag.Int("runs", 5, "how many runs to take the median of")
	goalsOnly    = flag.Bool("goals", false, "measure only the goals")
	older        = flag.String("older", "", "an older `PROGRAM` to compare the time of starting with")
)

// A bench is a folder with the files to measure the program on, all made from one.
type bench struct {
	name, dir, epitome string
	runs               int
	// content is that of the one, in ISO 2709.
	content []byte
	// copies and records are the numbers in the file of usual size.
	copies, records int
}

// The files in the folder.
const (
	oneRecord = "one.mrc"
	oneCopy   = "copy.mrc"
	usual     = "usual.mrc"
	usualXML  = "usual.xml"
	tenfold   = "tenfold.mrc"
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if flag.NArg() == 0 || *copiesWanted < 0 || *runsWanted < 1 {
		log.Fatal("usage: benchmark [-goals] [-older PROGRAM] [-copies N] [-runs N] FILE…")
	}
	if err := run(flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(files []string) error {
	dir, err := os.MkdirTemp("", "epitome-benchmark")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	epitome := filepath.Join(dir, "epitome")
	if err := build(epitome); err != nil {
		return err
	}
	fmt.Printf("%d cores, median of %d runs\n", runtime.NumCPU(), *runsWanted)
	var benches []*bench
	for i, file := range files {
		b := &bench{name: filepath.Base(file), dir: filepath.Join(dir, strconv.Itoa(i)), epitome: epitome, runs: *runsWanted}
		if err := b.prepare(file); err != nil {
			return err
		}
		benches = append(benches, b)
	}
	if err := errors.Join(printGoals(benches), benches[0].starting(*older)); err != nil || *goalsOnly {
		return err
	}
	for _, b := range benches {
		if err := b.otherWork(); err != nil {
			return err
		}
	}
	return nil
}

// build makes the program as the packages have it.
func build(program string) error {
	cmd := exec.Command("go", "build", "-ldflags=-s -w", "-o", program, "epitome/cmd/epitome")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	return nil
}

func (b *bench) prepare(file string) error {
	const terminator, usualSize = 0x1D, 100e6
	content, err := exec.Command(b.epitome, "convert", file, "--to", "iso2709").Output()
	if len(content) == 0 {
		return fmt.Errorf("%s has no record that ISO 2709 can hold: %w", file, err)
	}
	b.content = content
	b.copies = cmp.Or(*copiesWanted, int(math.Ceil(usualSize/float64(len(content)))))
	b.records = b.copies * bytes.Count(content, []byte{terminator})
	fmt.Printf("%s × %d: %d records, %d MB\n", b.name, b.copies, b.records, b.copies*len(content)/1e6)
	if err := os.Mkdir(b.dir, 0o700); err != nil {
		return err
	}
	return errors.Join(b.repeat(oneRecord, content[:bytes.IndexByte(content, terminator)+1], 1),
		b.repeat(oneCopy, content, 1), b.repeat(usual, content, b.copies))
}

// otherWork prints the table of one file, and then frees its room.
func (b *bench) otherWork() error {
	defer func() { _ = os.RemoveAll(b.dir) }()
	if err := b.repeat(tenfold, b.content, 10*b.copies); err != nil {
		return err
	}
	if _, err := b.time(b.epitome, "convert", usual, "--to", "marcxml", "-o", usualXML); err != nil {
		return err
	}
	fmt.Println()
	heading("Work on "+b.name, "Epitome", "Beside", "Ratio")
	return errors.Join(b.batch(), b.imports(*importSize), b.editor())
}

func (b *bench) repeat(name string, content []byte, times int) error {
	return b.create(name, func(w *bufio.Writer) error {
		for range times {
			_, _ = w.Write(content) // an error comes again at the flush
		}
		return nil
	})
}
