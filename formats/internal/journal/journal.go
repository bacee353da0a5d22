// Package journal keeps what a run replaced in a catalogue, which has no backup
// file. A journal is JSON, a line at a time: a [Header], then a [Write] before
// each request that changes a record. Only its owner can read it.
package journal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"

	"epitome/formats/internal/state"
	"epitome/model"
)

// version is that of the format. Every later release must read it.
// Version 1 has numbers for keys, and of the whole record only its title and its tags.
const version = 2

// Header says where the records are.
type Header struct {
	Version int `json:"epitome_journal"`
	// Catalogue is the name in the settings, and Address where that then led.
	Catalogue string `json:"catalogue"`
	Table     string `json:"table"`
	Address   string `json:"address"`
}

// Write is a change that was about to be sent. It may not have arrived.
type Write struct {
	Key   string
	Title string
	// Time is set by the writer.
	Time time.Time
	// Before and After are all the fields with the tags that changed.
	Before, After []model.Field
	// Tags are those of the whole record before, which give the fields their places.
	Tags []string
	// Record is the whole record before. It has no field in version 1.
	Record model.Record
	// IsChecked says that the whole record was read back.
	IsChecked bool
	// Lost is set in place of Before and After, to note the harm that an earlier write did:
	// these fields of Record were sent, and did not come back. Found came back and were not sent.
	Lost, Found []model.Field
}

// A line is a write or else says of the last write to a record that it changed nothing (Void), or was read back.
type line struct {
	Key string `json:"key"`
	// Number is the key in version 1.
	Number  int           `json:"record,omitzero"`
	Void    bool          `json:"void,omitzero"`
	Checked bool          `json:"checked,omitzero"`
	Time    time.Time     `json:"time"`
	Title   string        `json:"title,omitzero"`
	Before  []state.Field `json:"before,omitzero"`
	After   []state.Field `json:"after,omitzero"`
	Lost    []state.Field `json:"lost,omitzero"`
	Found   []state.Field `json:"found,omitzero"`
	Tags    []string      `json:"tags,omitzero"`
	Leader  string        `json:"leader,omitzero"`
	Fields  []state.Field `json:"fields,omitzero"`
}

var (
	errNotAJournal = model.Say("this is not a journal of Epitome", "ce n'est pas un journal d'Epitome")
	errLater       = model.Say(
		"this journal is from a later release of Epitome",
		"ce journal vient d'une version plus récente d'Epitome")
)

func damaged(number int) error {
	return model.Say("line %d of the journal is damaged", "la ligne %d du journal est endommagée", number)
}

// Read returns a journal's writes in their order, without those known to have
// changed nothing. A last line cut short is left out: its request was never sent.
func Read(r io.Reader) (Header, []Write, error) {
	in := bufio.NewReader(r)
	header, err := readHeader(in)
	if err != nil {
		return header, nil, err
	}
	var writes []Write
	for read, err := range state.Lines(in) {
		if err != nil {
			return header, nil, err
		}
		l, sound := parseLine(read.Text)
		switch {
		case sound && l.Void:
			if i := lastTo(l.Key, writes); i >= 0 {
				writes = slices.Delete(writes, i, i+1)
			}
		case sound && l.Checked:
			if i := lastTo(l.Key, writes); i >= 0 {
				writes[i].IsChecked = true
			}
		case sound:
			writes = append(writes, l.write())
		case !read.IsCut() && len(bytes.TrimSpace(read.Text)) > 0:
			return header, nil, damaged(read.Number + 1)
		}
	}
	return header, writes, nil
}

// parseLine is strict, since a misread line would put a wrong text in the catalogue.
func parseLine(text []byte) (l line, sound bool) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&l)
	if l.Number > 0 && l.Key == "" {
		l.Key = strconv.Itoa(l.Number)
	}
	return l, err == nil && l.Key != "" && utf8.Valid(text) && json.Valid(text)
}

func readHeader(in *bufio.Reader) (Header, error) {
	var header Header
	text, err := in.ReadSlice('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return header, err
	}
	err = json.Unmarshal(bytes.TrimPrefix(text, []byte("\ufeff")), &header)
	switch {
	case header.Version > version:
		return header, errLater
	case err != nil || header.Version < 1:
		return header, errNotAJournal
	}
	return header, nil
}

func (l line) write() Write {
	return Write{
		Key:    l.Key,
		Title:  l.Title,
		Time:   l.Time,
		Before: state.LoadFields(l.Before),
		After:  state.LoadFields(l.After),
		Lost:   state.LoadFields(l.Lost),
		Found:  state.LoadFields(l.Found),
		Tags:   l.Tags,
		Record: model.Record{Leader: l.Leader, Fields: state.LoadFields(l.Fields)},
	}
}

// lastTo returns the index of the last write to a record, or -1.
func lastTo(key string, writes []Write) int {
	for i, w := range slices.Backward(writes) {
		if w.Key == key {
			return i
		}
	}
	return -1
}
