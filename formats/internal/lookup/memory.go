package lookup

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"time"

	"epitome/formats/internal/state"
	"epitome/model"
)

const (
	memoryVersion   = 1
	memoryExtension = ".answers"
	// shelfLife is how long an answer stands for what the catalogue has.
	shelfLife = 7 * 24 * time.Hour
)

// A Memory keeps the answers of one run on disk, so that the run can be taken up again without asking twice.
//
// Its file is JSON, one value a line: a header, then an answer for each query. Lines are only added, so a crash
// costs the last one at most. Only where each stands is kept in memory.
type Memory struct {
	log   state.Log
	lines map[string]line
}

type line struct{ start, length int64 }

type memoryHeader struct {
	Version int `json:"version"`
}

type remembered struct {
	Query   string    `json:"query"`
	Asked   time.Time `json:"asked"`
	Records []Record  `json:"records"`
}

func laterVersion(path string) error {
	return model.Say(
		"%s was written by a later release of Epitome",
		"%s a été écrit par une version plus récente d'Epitome",
		path)
}

// OpenMemory opens what is known of a server for the run of that name, in a folder that only its owner can read.
func OpenMemory(folder string, address, schema, run string) (*Memory, error) {
	sweep(folder)
	digest := sha256.Sum256([]byte(address + "\n" + schema + "\n" + run))
	path := filepath.Join(folder, fmt.Sprintf("%x%s", digest[:12], memoryExtension))
	m := &Memory{log: state.Log{Path: path}, lines: map[string]line{}}
	if err := m.load(time.Now()); err != nil {
		return nil, err
	}
	return m, nil
}

// sweep removes the files of runs that were never taken up.
func sweep(folder string) {
	entries, _ := os.ReadDir(folder) // what cannot be listed is swept another day
	for _, entry := range entries {
		info, err := entry.Info()
		if err == nil && filepath.Ext(entry.Name()) == memoryExtension && time.Since(info.ModTime()) > shelfLife {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

func (m *Memory) load(now time.Time) error {
	if err := m.read(now); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if m.log.Size > 0 {
		return nil
	}
	var first bytes.Buffer
	if err := state.Encode(&first, memoryHeader{Version: memoryVersion}); err != nil {
		return err
	}
	return m.log.Replace(first.Bytes())
}

// read stops at a header that it does not know, and at a line that a crash has cut.
func (m *Memory) read(now time.Time) error {
	file, err := os.Open(m.log.Path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	for l, err := range state.Lines(file) {
		if err != nil || l.IsCut() {
			return err
		}
		var header memoryHeader
		var known remembered
		switch {
		case l.Number == 1 && (json.Unmarshal(l.Text, &header) != nil || header.Version < 1):
			return nil
		case header.Version > memoryVersion:
			return laterVersion(m.log.Path)
		case l.Number > 1 && json.Unmarshal(l.Text, &known) == nil && now.Sub(known.Asked) < shelfLife:
			m.lines[known.Query] = line{start: l.Start, length: int64(len(l.Text))}
		}
		m.log.Size += int64(len(l.Text))
	}
	return nil
}

// Len returns how many answers are known.
func (m *Memory) Len() int { return len(m.lines) }

// Recall returns the records that answered a query, if it has been asked.
func (m *Memory) Recall(query string) ([]Record, bool) {
	at, asked := m.lines[query]
	if !asked {
		return nil, false
	}
	file, err := os.Open(m.log.Path)
	if err != nil {
		return nil, false
	}
	defer func() { _ = file.Close() }() // it was only read
	var known remembered
	err = json.NewDecoder(io.NewSectionReader(file, at.start, at.length)).Decode(&known)
	return known.Records, err == nil && known.Query == query
}

// Has reports whether a query has been asked, without reading its answer.
func (m *Memory) Has(query string) bool {
	_, asked := m.lines[query]
	return asked
}

// Keep remembers whole answers, by their queries, in one write.
func (m *Memory) Keep(answers map[string][]Record) error {
	var text bytes.Buffer
	lines := map[string]line{}
	for query, records := range answers {
		start := text.Len()
		if err := state.Encode(&text, remembered{Query: query, Asked: time.Now().UTC(), Records: records}); err != nil {
			return err
		}
		lines[query] = line{start: m.log.Size + int64(start), length: int64(text.Len() - start)}
	}
	if err := m.log.Append(text.Bytes()); err != nil {
		return err
	}
	maps.Copy(m.lines, lines)
	return nil
}

// Forget removes the answers, which otherwise stay for the next run.
func (m *Memory) Forget() error { return os.RemoveAll(m.log.Path) }
