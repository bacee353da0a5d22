// Package display shows abstracts as the reader of a catalogue sees them.
package display

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// Options chooses how abstracts are shown. The zero value is the
// standard's own display, in English.
type Options struct {
	Lang messages.Lang
	OPAC OPAC
	// Constants gives local wordings of the display constants, without their
	// colon, by the value of the first indicator.
	Constants map[string]string
}

// Paragraph is the public display of one abstract.
type Paragraph struct {
	// Field indexes the record's fields.
	Field int
	// Runs is empty when the catalogue shows nothing of the field.
	Runs []Run
	// Continues says that the catalogue runs this on after the paragraph before.
	Continues bool
	// Hidden lists the codes of the subfields that the standard would show and
	// this catalogue does not.
	Hidden []string
}

// Run is a piece of displayed text, in NFC. It may hold control characters:
// see [chars.Visible].
type Run struct {
	Text string
	// URL is set for a link. Its scheme is http, https or ftp.
	URL string
	// Constant marks words that the catalogue adds.
	Constant bool
}

// Address returns URL in ASCII, as a terminal's hyperlink needs it.
func (r Run) Address() string {
	var out strings.Builder
	for _, b := range []byte(r.URL) {
		if b < utf8.RuneSelf {
			out.WriteByte(b)
		} else {
			fmt.Fprintf(&out, "%%%02X", b)
		}
	}
	return out.String()
}

// String returns the paragraph as plain text.
func (p Paragraph) String() string {
	var out strings.Builder
	for _, run := range p.Runs {
		out.WriteString(run.Text)
	}
	return out.String()
}

func (p *Paragraph) add(text string) {
	if text != "" {
		p.Runs = append(p.Runs, Run{Text: text})
	}
}

// addWords adds a run after a space, unless it is the first or empty.
func (p *Paragraph) addWords(run Run) {
	if run.Text == "" {
		return
	}
	if len(p.Runs) > 0 {
		p.add(" ")
	}
	p.Runs = append(p.Runs, run)
}

// Paragraphs returns what a reader sees: a paragraph for each index that
// [standards.Standard.Abstracts] returns.
func Paragraphs(s *standards.Standard, r records.Record, options Options) []Paragraph {
	var paragraphs []Paragraph
	shown := false
	for _, i := range s.Abstracts(r) {
		p := paragraph(s, r, i, options, !shown)
		p.Field, shown = i, shown || len(p.Runs) > 0
		paragraphs = append(paragraphs, p)
	}
	return paragraphs
}

// paragraph shows field i; first says that none was shown before it.
func paragraph(s *standards.Standard, r records.Record, i int, options Options, first bool) Paragraph {
	f := r.Fields[i]
	catalogue := catalogueDisplays[s.Definition.Tag][options.OPAC]
	switch {
	case catalogue != nil && s.IsLinked(f) && !showsTwin(s, r, i, options.OPAC):
		return Paragraph{Hidden: hiddenCodes(s, f, func(int, string) bool { return false })}
	case catalogue != nil:
		return catalogue(s, f, options, first)
	case len(s.Definition.Indicators[0]) > 0:
		return displayWithConstant(s, withStrayText(f), options)
	}
	return displayWithSource(s, withStrayText(f))
}

// withStrayText makes text of what stands before the first subfield, unless that
// is one character, like a third indicator.
func withStrayText(f records.Field) records.Field {
	if utf8.RuneCountInString(strings.TrimSpace(f.Value)) <= 1 {
		return f
	}
	return records.WithSubfield(f, 0, records.Subfield{Code: "a", Value: f.Value})
}

// Flow joins the paragraphs that a catalogue runs together and drops empty ones.
func Flow(paragraphs []Paragraph) []Paragraph {
	var out []Paragraph
	for _, p := range paragraphs {
		last := len(out) - 1
		switch {
		case len(p.Runs) == 0:
		case p.Continues && last >= 0:
			// The full stop that ended the list moves to its new end.
			runs := out[last].Runs[:len(out[last].Runs)-1]
			out[last].Runs = slices.Concat(runs, []Run{{Text: "; "}}, p.Runs)
		default:
			out = append(out, p)
		}
	}
	return out
}

// label returns a constant with the colon of its language.
func label(words string, lang messages.Lang) Run {
	return Run{Text: words + messages.Say(":", " :").In(lang), Constant: true}
}

// displayConstant returns the display constant of an indicator value, if it has one.
func displayConstant(s *standards.Standard, indicator string, options Options) Run {
	for _, v := range s.Definition.Indicators[0] {
		if v.Value != indicator || !standards.IsConstant(v) {
			continue
		}
		if local, ok := options.Constants[indicator]; ok {
			return label(local, options.Lang)
		}
		return label(v.Name.In(options.Lang), options.Lang)
	}
	return Run{}
}

func addressRun(address string) Run {
	return Run{Text: chars.Readable(address), URL: chars.LinkTo(address)}
}

// displayWithConstant is the display of 520.
func displayWithConstant(s *standards.Standard, f records.Field, options Options) Paragraph {
	var p Paragraph
	constant := displayConstant(s, f.Ind1, options)
	p.addWords(constant)
	opening := len(p.Runs)
	for _, sub := range f.Subfields {
		switch sub.Code {
		case "3":
			text := chars.Readable(sub.Value)
			if chars.IsAlphanumeric(chars.RuneBefore(text, len(text))) {
				text = label(text, options.Lang).Text
			}
			p.addWords(Run{Text: text})
		case "a", "b", "c":
			p.addWords(Run{Text: chars.Readable(sub.Value)})
		case "u":
			p.addWords(addressRun(sub.Value))
		}
	}
	if len(p.Runs) == opening {
		return Paragraph{}
	}
	return p
}

// displayWithSource is the display of 330: the text, then in parentheses the
// source as the words of the first link, and any other links.
func displayWithSource(s *standards.Standard, f records.Field) Paragraph {
	var credits []Run
	for _, sub := range f.Subfields {
		if s.Definition.Role(sub.Code) == standards.RoleLink && !chars.IsBlank(sub.Value) {
			credits = append(credits, addressRun(sub.Value))
		}
	}
	if source := chars.Readable(s.Source(f)); source != "" {
		if len(credits) == 0 {
			credits = []Run{{}}
		}
		credits[0].Text = source
	}
	var p Paragraph
	text := chars.Readable(s.Text(f))
	p.add(text)
	bracketed := text != "" && len(credits) > 0
	if bracketed {
		p.add(" (")
	}
	for i, credit := range credits {
		if i > 0 {
			p.add(" ; ")
		}
		p.Runs = append(p.Runs, credit)
	}
	if bracketed {
		p.add(")")
	}
	return p
}
