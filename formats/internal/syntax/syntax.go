// Package syntax is what the syntaxes have in common. A syntax finds records in
// bytes and says where their parts stand; reading a field and splicing a change
// into the bytes it came from are done here, once for all of them.
package syntax

import (
	"epitome/formats/internal/charset"
	"epitome/model"
)

// The limits on input.
const (
	MaxRecord = 16 << 20
	MaxDepth  = 100
)

// ErrTooDeep is returned past MaxDepth.
var ErrTooDeep = model.Say("elements are nested more than 100 deep", "plus de 100 niveaux d'imbrication")

// Span is a range of bytes. The zero Span stands for a part that is not written.
type Span = model.Span

// Syntax is one way of writing records.
type Syntax interface {
	// Recognises reports whether the syntax starts on the first line of head.
	Recognises(head string) bool
	// Scanner returns a scanner for the file that starts with head.
	Scanner(head string) Scanner
	// Layout finds the leader and fields of a record, appending to l.Fields.
	Layout(raw string, l *Layout)
	// Shape finds the parts of a field, appending to s.Subfields.
	Shape(raw string, f Field, s *Shape)
	// Example returns a data field with one subfield, to model a new field on
	// when the record has none fit for that.
	Example(raw string) string
	// Assemble returns the record with the planned changes.
	Assemble(raw string, l *Layout, plan []Slot) (string, error)
	// Frame returns what stands before the first record, between two, and after the last.
	Frame() (open, between, end string)
	// Write appends a record, made from nothing, to out, or says why the syntax cannot hold it.
	Write(out []byte, r model.Record, c Context) ([]byte, error)
}

// Scanner finds the records of one file.
type Scanner interface {
	// Next returns the first record in data, which follows the last result. An
	// empty span skips to its end; the zero span asks for more data. At the end
	// of the file it must consume something.
	Next(data string, atEOF bool) (Span, error)
	// Facts returns what the file has shown outside its records so far.
	Facts() Facts
}

// Facts is what a file says outside its records.
type Facts struct {
	// Charset is the set that the file declares, if any.
	Charset string
	// Instead says what the file holds, should it turn out to have no record.
	Instead model.Message
	// Closed says that no record can be added after the last; Joint otherwise
	// goes between the two.
	Closed bool
	Joint  string
}

// Context is what a writer may need besides the record.
type Context struct {
	Set      *charset.Set
	Standard *model.Standard
	// Number is the record's system number or, failing that, its place in the file.
	Number int
	// Alone says that the record cannot count on the writer's own frame.
	Alone bool
}

// Packer is a Syntax whose records can come escaped inside a string.
type Packer interface {
	// Unescape returns the first byte of packed text as it was before escaping,
	// and how many bytes stood for it.
	Unescape(packed string) (b byte, size int)
	// Escape packs text.
	Escape(text string) string
	// IsPacked reports whether a record is escaped.
	IsPacked(raw string) bool
}

// VerbatimReader is a Syntax without escapes, which has a short way to read a
// field whose bytes are their own text.
type VerbatimReader interface {
	// ReadVerbatim fills in a field that has its tag, and appends its subfields
	// to pool. It leaves anything unusual to Shape, and then reports false.
	ReadVerbatim(data string, f *model.Field, pool []model.Subfield) ([]model.Subfield, bool)
}

// Restorer is a Syntax that can undo what a transfer did to a whole record.
type Restorer interface {
	// Restore returns a damaged record in its regular form and says what was
	// wrong with it, or returns the zero message.
	Restore(stored string) (raw string, cause model.Message)
	// Distort does to a changed record what had been done to the stored one.
	Distort(stored, changed string) string
}

// Folder is a Syntax in which a field may be cut over lines, or leave a part
// unsaid. Its Shape sees only fields that are written out in full.
type Folder interface {
	// Unfold returns a field written out in full, unless it is so already.
	Unfold(raw string, f Field) (field string, folded bool)
	// Fold returns a field as the record raw would have it, beside the field like.
	Fold(field, raw string, like Field) string
}

// Layout is where the fields of a record stand.
type Layout struct {
	Leader, Format string
	Fields         []Field
	// Text decodes the leader.
	Text   Text
	Damage Damage
	// Insert is where the first field goes in a record that has none.
	Insert int
	// Number is the system number that Aleph keeps outside the fields.
	Number int

	// lastLine is the end of the last line that belongs to a field.
	lastLine int
}

// Field is where one field stands.
type Field struct {
	Tag string
	Span
}

// Shape is where the parts of a field stand.
type Shape struct {
	Tag        Span
	Indicators [2]Span
	IsControl  bool
	// Value is the data of a control field, or stray text before the subfields.
	Value     Span
	Subfields []Subfield
	// Gap goes between two subfields.
	Gap string
	// Blank is how a blank indicator is written, and Blanks every way it is read.
	Blank, Blanks string
	// ControlBlank stands for a blank in a control field, if anything does.
	ControlBlank string
	// Irregular says that the field lacks a part that a change would fill.
	Irregular bool
	// Annotated says that it holds a comment or the like, which a new field must not copy.
	Annotated bool
	Text      Text
	// Unescaped says that Text does nothing but apply the character set.
	Unescaped bool

	// raw is the text that the spans refer to: the record, or the field unfolded.
	raw string
}

// Subfield is where one subfield stands, with its delimiter.
type Subfield struct {
	Span
	Code, Value Span
}

// Text converts between a value and its bytes: character set and escapes.
type Text interface {
	Decode(raw string, set *charset.Set) string
	// Encode also returns the spans of text that cannot be written.
	Encode(text string, set *charset.Set) (string, []Span)
}
