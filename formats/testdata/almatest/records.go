package almatest

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"epitome/model"
)

// A bib is a record of the institution with a key. If it is linked to the network, it has only local fields.
type bib struct {
	key    string
	record model.Record
	// zone is NZ or CZ, and linkedTo the record's id there.
	zone, linkedTo string
	suppressed     bool
	writes         int
}

// ID returns an MMS id for a number. It has 19 digits, and is too large for an int64.
func ID(n int) string { return fmt.Sprintf("99%017d", n) }

// Put stores a record of the library's own, suppressed from publishing so that a save can be seen to keep that.
func (s *Server) Put(id string, r model.Record) { s.store(id, &bib{key: Key, suppressed: true}, r) }

// PutInCommunity stores a record that is linked to the Community Zone.
func (s *Server) PutInCommunity(id string, r model.Record) {
	s.store(id, &bib{key: Key, zone: "CZ", linkedTo: "991000000000000041"}, r)
}

// PutInNetwork stores a record of the network, and the library's copy, which takes the local fields.
func (s *Server) PutInNetwork(id, networkID string, r model.Record) {
	s.store(networkID, &bib{key: NetworkKey}, only(r, func(f model.Field) bool { return !isLocal(f) }))
	s.store(id, &bib{key: Key, zone: "NZ", linkedTo: networkID}, only(r, isLocal))
}

func isLocal(f model.Field) bool { return f.Get("9") == "LOCAL" }

func only(r model.Record, keep func(model.Field) bool) model.Record {
	r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), func(f model.Field) bool { return !keep(f) })
	return r
}

func (s *Server) store(id string, b *bib, r model.Record) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.bibs[id] = b
	s.save(id, r)
}

// save gives a record its id and a new version.
func (s *Server) save(id string, r model.Record) {
	s.saves++
	version := time.Date(2026, 1, 1, 0, 0, s.saves, 0, time.UTC).Format("20060102150405.0")
	r = with(r, "001", model.Field{Tag: "001", Value: id})
	s.bibs[id].record = with(r, "005", model.Field{Tag: "005", Value: version})
}

// with returns a record whose fields with a tag are replaced.
func with(r model.Record, tag string, fields ...model.Field) model.Record {
	at := slices.IndexFunc(r.Fields, func(f model.Field) bool { return f.Tag >= tag })
	if at < 0 {
		at = len(r.Fields)
	}
	r = only(r, func(f model.Field) bool { return f.Tag != tag })
	r.Fields = slices.Insert(r.Fields, at, fields...)
	return r
}

// Delete removes a record.
func (s *Server) Delete(id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.bibs, id)
}

// Record returns a record as its institution sees it.
func (s *Server) Record(id string) model.Record {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.view(id)
}

// view makes a member's copy from the network's record and the local fields.
func (s *Server) view(id string) model.Record {
	b := s.bibs[id]
	if b == nil {
		return model.Record{}
	}
	if b.zone != "NZ" || s.bibs[b.linkedTo] == nil {
		return only(b.record, func(model.Field) bool { return true })
	}
	r := only(s.bibs[b.linkedTo].record, func(f model.Field) bool { return f.Tag != "001" && f.Tag != "005" })
	r.Fields = append(r.Fields, b.record.Fields...)
	r.Fields = append(r.Fields, textField("035", "(EXLNZ-TEST_NETWORK)"+b.linkedTo))
	slices.SortStableFunc(r.Fields, func(a, b model.Field) int { return strings.Compare(a.Tag, b.Tag) })
	return r
}

func textField(tag, text string) model.Field {
	subfields := []model.Subfield{{Code: "a", Value: text}}
	return model.Field{Tag: tag, Ind1: model.Blank, Ind2: model.Blank, Subfields: subfields}
}

// Texts returns $a of each field with a tag.
func (s *Server) Texts(id, tag string) []string {
	var texts []string
	for _, f := range s.Record(id).Fields {
		if f.Tag == tag {
			texts = append(texts, f.Get("a"))
		}
	}
	return texts
}

// SetTexts is a colleague who replaces the fields with a tag.
func (s *Server) SetTexts(id, tag string, texts ...string) {
	var fields []model.Field
	for _, text := range texts {
		fields = append(fields, textField(tag, text))
	}
	s.Change(id, func(r model.Record) model.Record { return with(r, tag, fields...) })
}

// Change is a colleague who saves a record.
func (s *Server) Change(id string, change func(model.Record) model.Record) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.save(id, change(s.bibs[id].record))
}

// Writes returns how often a record was saved through the API.
func (s *Server) Writes(id string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bibs[id].writes
}

// IsSuppressed reports whether a record is kept from the public.
func (s *Server) IsSuppressed(id string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bibs[id].suppressed
}
