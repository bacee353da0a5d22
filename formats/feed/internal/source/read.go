// Package source reads what summaries come in: ONIX, RIS, Dublin Core, spreadsheets and records, perhaps in
// archives. Whatever the kind, it gives a [Row] at a time. It knows nothing of the records they are for.
package source

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"epitome/formats"
	"epitome/formats/internal/charset"
	"epitome/formats/internal/dublincore"
	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/onix"
	"epitome/formats/internal/ris"
	"epitome/formats/internal/syntax"
	"epitome/formats/internal/window"
	"epitome/model"
)

// headSize is how much of a source it is recognised by.
const headSize = 256 << 10

var (
	errEmpty       = model.Say("the file is empty", "le fichier est vide")
	errOldWorkbook = model.Say(
		"this is an XLS or XLSB workbook, or one with a password; open it in your spreadsheet program, "+
			"and save it as XLSX, ODS or CSV",
		"c'est un classeur XLS ou XLSB, ou protégé par un mot de passe ; ouvrez-le dans votre tableur "+
			"et enregistrez-le en XLSX, en ODS ou en CSV")
	errTableInMarkup = model.Say(
		"this is a table in a web page or in XML, whatever its name; open it in your spreadsheet program, "+
			"and save it as XLSX, ODS or CSV",
		"c'est un tableau dans une page web ou en XML, quel que soit son nom ; ouvrez-le dans votre tableur "+
			"et enregistrez-le en XLSX, en ODS ou en CSV")
)

func unknownKind(cause error) error {
	return notASource{model.Say(
		"it is not ONIX, RIS, Dublin Core or a spreadsheet; %s",
		"ce n'est ni de l'ONIX, ni du RIS, ni du Dublin Core, ni un tableau ; %s", formats.ReasonOf(cause))}
}

func unknownCharset(name string) error {
	return model.Say(
		"unknown character set “%s”; try utf-8, windows-1252, macintosh or windows-1251",
		"jeu de caractères « %s » inconnu ; essayez utf-8, windows-1252, macintosh ou windows-1251", name)
}

// Options says how sources are read. The zero value finds the key and the columns by itself.
type Options struct {
	Key                   Key
	KeyColumn, TextColumn string
	Charset               string
}

// A reading is the work on one source file, and all that it holds.
type reading struct {
	ctx     context.Context
	options Options
	// add receives each row, of use or not. Its error ends the reading.
	add func(Row) error
	// set is the character set that the user named, if any.
	set   *charset.Set
	notes []model.Message
	// credit names the catalogue that the records come from, if they do.
	credit string
	// depth counts the archives around the file at hand.
	depth int
	// packed is how much of the outermost has been read, and unpacked what came of it.
	packed   *int64
	unpacked int64
}

func (run *reading) note(name string, note model.Message) {
	run.notes = append(run.notes, model.Say("%s: %s", "%s : %s", name, note))
}

// file recognises a source by its content, and reads it.
func (run *reading) file(name string, r io.Reader) error {
	in := bufio.NewReaderSize(interruptible{ctx: run.ctx, Reader: r}, headSize)
	head, err := peek(in)
	switch {
	case err != nil:
		return err
	case strings.HasPrefix(head, "\x1f\x8b"):
		return run.gzipped(name, in)
	case strings.HasPrefix(head, "PK\x03\x04"), strings.HasPrefix(head, "PK\x05\x06"):
		if whole, canSeek := r.(*io.SectionReader); canSeek {
			return run.zipped(name, whole)
		}
		return run.zippedStream(name, in)
	case strings.HasPrefix(head, "\xd0\xcf\x11\xe0"):
		return notASource{errOldWorkbook}
	}
	order := charset.UTF16Order([]byte(head[:min(len(head), 64)]))
	if order == nil {
		return run.text(name, in, head, run.set)
	}
	endianness := unicode.LittleEndian
	if order == binary.BigEndian {
		endianness = unicode.BigEndian
	}
	in = bufio.NewReaderSize(transform.NewReader(in, unicode.UTF16(endianness, unicode.UseBOM).NewDecoder()), headSize)
	head, err = peek(in)
	if err != nil {
		return err
	}
	return run.text(name, in, head, charset.UTF8)
}

func peek(in *bufio.Reader) (string, error) {
	head, err := in.Peek(headSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return string(head), err
}

func (run *reading) text(name string, in *bufio.Reader, head string, set *charset.Set) error {
	head, hasMark := strings.CutPrefix(head, syntax.BOM)
	sheetSet := set
	if hasMark {
		_, _ = in.Discard(len(syntax.BOM)) // it was peeked
		sheetSet = charset.UTF8
	}
	if strings.TrimSpace(head) == "" && len(head) < headSize/2 {
		return notASource{errEmpty}
	}
	switch {
	case onix.Recognises(head):
		return run.onix(name, window.New(in, set))
	case isTableInMarkup(name, head):
		return notASource{errTableInMarkup}
	case dublincore.Recognises(head):
		return run.dublinCore(name, window.New(in, set))
	case ris.Recognises(head):
		return run.ris(name, window.New(in, sheetSet))
	}
	// A row of a sheet can look like a field, so a header with known names decides first.
	layout := findLayout(head, sheetSet, run.options)
	_, notRecords := formats.NewReader(strings.NewReader(head), name, formats.Options{})
	switch {
	case layout.isSure() || notRecords != nil && layout.isTable:
		return run.delimited(name, window.New(in, sheetSet), layout)
	case notRecords != nil:
		return unknownKind(notRecords)
	}
	return run.records(name, in, set)
}

// isTableInMarkup reports what many systems export for Excel: a web page, or a workbook that is one XML file.
func isTableInMarkup(name, head string) bool {
	head = strings.TrimSpace(head)
	if !strings.HasPrefix(head, "<") {
		return strings.HasPrefix(head, "MIME-Version:") && strings.Contains(head, "Workbook")
	}
	var root marcxml.Markup
	for root.Next(head, 0); root.Kind() == marcxml.Ignored; {
		root.Next(head, root.End())
	}
	switch element := strings.ToLower(root.Name()); {
	case element == "workbook", element == "table":
		return true
	case element == "document":
		return strings.Contains(head, "opendocument.spreadsheet")
	case hasWord("html head meta style body div", element):
		return strings.EqualFold(path.Ext(name), ".xls") || strings.Contains(strings.ToLower(head), "<table")
	}
	return false
}

// brokeOff accounts for the rest of a file that cannot be read on, if some of it could.
func (run *reading) brokeOff(next Row, rowsRead int, cause error) error {
	if rowsRead == 0 || isFatal(cause) {
		return cause
	}
	return run.add(next.Flawed(Failed, model.Say(
		"nothing could be read from here on: %s",
		"plus rien n'a pu être lu à partir d'ici : %s", formats.ReasonOf(cause))))
}

// noteCharset says what was taken for a text that does not show its set.
func (run *reading) noteCharset(name string, text *window.Window) {
	if set, guessed := text.Set(); guessed {
		run.note(name, model.Say(
			"read as %s; if that is wrong, use --from-charset",
			"lu en %s ; si ce n'est pas le bon jeu de caractères, utilisez --from-charset", set.Name))
	}
}

type interruptible struct {
	ctx context.Context
	io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

type interruptibleAt struct {
	ctx context.Context
	io.ReaderAt
}

func (r interruptibleAt) ReadAt(p []byte, offset int64) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.ReaderAt.ReadAt(p, offset)
}

// Read gives add the rows of a file, and says how it was understood.
func Read(
	ctx context.Context, name string, r io.Reader, options Options, add func(Row) error,
) (notes []model.Message, err error) {
	run := &reading{ctx: ctx, options: options, add: add, set: charset.Named(options.Charset)}
	if run.set == nil && options.Charset != "" {
		return nil, unknownCharset(options.Charset)
	}
	err = run.file(name, r)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return run.notes, named(name, err)
}
