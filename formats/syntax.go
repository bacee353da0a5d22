package formats

import (
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats/internal/aleph"
	"epitome/formats/internal/iso2709"
	"epitome/formats/internal/line"
	"epitome/formats/internal/marcjson"
	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/mrk"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Syntax names a way of writing records.
type Syntax string

// The syntaxes.
const (
	ISO2709     Syntax = "iso2709"
	MARCXML     Syntax = "marcxml"
	MarcXchange Syntax = "marcxchange"
	JSON        Syntax = "json"
	MRK         Syntax = "mrk"
	Line        Syntax = "line"
	Aleph       Syntax = "aleph"
)

// charsetRule is how a syntax comes by its character set.
type charsetRule int

const (
	// byRecord: each record declares its own.
	byRecord charsetRule = iota
	// byFile: Unicode, unless the file says otherwise.
	byFile
	// byMnemonics: plain text that spells MARC-8 in ASCII.
	byMnemonics
	// byBytes: plain text, whatever its records declare.
	byBytes
)

// A kind is a syntax and what this package knows of it.
type kind struct {
	syntax.Syntax
	id         Syntax
	name       model.Message
	extensions string
	charset    charsetRule
	// exact says that the writer checks for itself that a record reads back.
	exact bool
}

var kinds = []*kind{
	{iso2709.Syntax{}, ISO2709, model.Say("ISO 2709", "ISO 2709"), ".mrc .marc .iso .dat .not .raw", byRecord, true},
	{marcxml.Syntax{}, MARCXML, model.Say("MARCXML", "MARCXML"), ".xml .marcxml", byFile, true},
	{marcxml.Syntax{Xchange: true}, MarcXchange, model.Say("MarcXchange", "MarcXchange"), "", byFile, true},
	{marcjson.Syntax{}, JSON, model.Say("JSON", "JSON"), ".json", byFile, true},
	{mrk.Syntax{}, MRK, model.Say("MarcEdit", "MarcEdit"), ".mrk .mrk8", byMnemonics, false},
	{aleph.Syntax{}, Aleph, model.Say("Aleph", "Aleph"), ".aleph .seq", byBytes, false},
	{line.Syntax{}, Line, model.Say("Line notation", "Notation linéaire"), ".txt .line", byBytes, false},
}

// Syntaxes lists the syntaxes.
func Syntaxes() []Syntax {
	ids := make([]Syntax, len(kinds))
	for i, k := range kinds {
		ids[i] = k.id
	}
	return ids
}

// Name returns the syntax's name for people.
func (s Syntax) Name() model.Message {
	if k := s.kind(); k != nil {
		return k.name
	}
	return model.Message{}
}

func (s Syntax) kind() *kind {
	for _, k := range kinds {
		if k.id == s {
			return k
		}
	}
	return nil
}

// kindNamed returns the syntax that a new file's name calls for, or fallback.
func kindNamed(name string, fallback *kind) *kind {
	for _, k := range kinds {
		if slices.Contains(strings.Fields(k.extensions), strings.ToLower(filepath.Ext(name))) {
			return k
		}
	}
	return fallback
}
