package formats

import (
	"cmp"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Check returns the findings on the stored record, those on its storage
// included. Their indexes refer to [Entry.Brief].
func (e *Entry) Check(options model.CheckOptions) []model.Finding {
	findings := e.CheckInPlace(options)
	syntax.DetachFindings(findings)
	return findings
}

// CheckInPlace is [Entry.Check] for a caller that only prints or counts. Like those of
// [Entry.InPlace], the texts of its findings are valid no longer than the entry.
func (e *Entry) CheckInPlace(options model.CheckOptions) []model.Finding {
	if e.hasNothingToCheck() {
		return nil
	}
	e.checked = storage{entry: e, base: e.identify().inPlace, isForCheck: true}
	options.Storage = &e.checked
	if guess := options.Guess; guess != nil && e.borrowed {
		options.Guess = func(text string) (model.Language, bool) { return guess(strings.Clone(text)) }
	}
	return e.standard.Check(e.inPlace, options)
}

// Storage returns what the rules need to check changed versions of [Entry.Record].
func (e *Entry) Storage() model.Storage { return &storage{entry: e, base: e.Record()} }

// MayHaveAbstract is false for most records without one, and decodes as little as it can.
func (e *Entry) MayHaveAbstract() bool {
	return e.source.Layout.HasCheckedField() && e.identify().standard.HasRulesFor(e.inPlace)
}

// hasNothingToCheck reports a record that no rule can fault, decoding as little as it can.
func (e *Entry) hasNothingToCheck() bool {
	s := &e.source
	if s.Layout.Damage.Harm != syntax.Sound || 3*len(s.Raw) > model.MaxRecordBytes {
		return false
	}
	mayBeChecked := s.Layout.HasCheckedField()
	if !mayBeChecked && (e.bytes == charset.ASCII || e.isPlainUnicode()) {
		return true
	}
	return e.identify().verdict.isAsDeclared() && (!mayBeChecked || !e.standard.HasRulesFor(e.inPlace))
}

var standards = model.Standards()

// isPlainUnicode reports UTF-8 that belies no label, whichever standard the record follows.
func (e *Entry) isPlainUnicode() bool {
	o := e.origin
	switch {
	case e.bytes != charset.Unicode, o.forced != nil, o.kind.charset == byMnemonics:
		return false
	case o.kind.charset == byFile:
		return cmp.Or(o.declared, charset.UTF8) == charset.UTF8
	case o.kind.charset == byBytes:
		return true
	case e.standard != nil:
		return false // the verdict is there already
	}
	e.source.Set, e.source.Verbatim = charset.UTF8, true
	declaration := e.source.Declaration()
	for _, std := range standards {
		if declared := std.DeclaredCharset(declaration); declared != "" && declared != "utf-8" {
			return false
		}
	}
	return true
}
