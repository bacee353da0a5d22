package formats

import (
	"context"
	"io"
	"strings"

	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/syntax"
)

// RewriteChanged is [Rewrite] that writes only the records that work changed,
// as a valid file of the same syntax and character set. Each has the bytes that
// Rewrite gives it, unless it came packed in a string: then it is unpacked.
func RewriteChanged[T any](
	ctx context.Context, r *Reader, w io.Writer, work func(*Entry) (result T, keep bool), use func(T) error,
) error {
	type changes struct {
		// before is what the batch holds ahead of its first record.
		before, first string
		records       []string
		results       []T
	}
	findChanges := func(b *batch, e *Entry) changes {
		found := changes{before: b.data}
		if len(b.records) > 0 {
			found.before = b.data[:b.records[0].Start]
			found.first = syntax.Of(b.data, b.records[0])
		}
		found.results = workOn(b, r.origin, e, work, func(int) {
			if e.replacement != "" && e.replacement != e.stored {
				found.records = append(found.records, e.replacement)
			}
		})
		return found
	}
	return r.envelope.wrap(w, func(w io.Writer) error {
		var out *extract
		before := ""
		err := inBatches(ctx, r, forever, findChanges, func(found changes) error {
			if out == nil {
				before += found.before
			}
			if out == nil && found.first != "" {
				out = newExtract(w, r.origin.kind, before, found.first)
			}
			for _, stored := range found.records {
				if err := out.add(stored); err != nil {
					return err
				}
			}
			return useAll(found.results, use)
		})
		if err != nil {
			return err
		}
		return out.close() // a file without a record is an error, so there was a first
	})
}

// An extract is a file that holds some of the records of another.
type extract struct {
	w                  io.Writer
	kind               *kind
	open, between, end string
	// lineEnd closes each record of a syntax that has a field a line.
	lineEnd string
	started bool
}

// newExtract follows the manner of a file, as its first record and what stands
// before that show it.
func newExtract(w io.Writer, k *kind, before, first string) *extract {
	x := &extract{w: w, kind: k}
	if strings.HasPrefix(before, syntax.BOM) {
		x.open = syntax.BOM
	}
	switch k.id {
	case ISO2709:
	case MARCXML, MarcXchange:
		x.open, x.between, x.end = marcxml.ExtractFrame(before, x.unpacked(first))
	case JSON:
		x.frameJSON(before, first)
	default:
		_, between, _ := k.Frame()
		x.lineEnd = syntax.LineEnd(first)
		x.between = strings.ReplaceAll(between, "\n", x.lineEnd)
	}
	return x
}

// frameJSON keeps a record a line, and makes an array of anything else.
func (x *extract) frameJSON(before, first string) {
	standsAlone := strings.TrimSpace(strings.TrimPrefix(before, syntax.BOM)) == ""
	if standsAlone && !strings.Contains(first, "\n") {
		x.lineEnd = "\n"
		return
	}
	open, between, end := x.kind.Frame()
	x.open += open
	x.between, x.end = between, end
}

func (x *extract) unpacked(stored string) string {
	packer, packs := x.kind.Syntax.(syntax.Packer)
	if !packs || !packer.IsPacked(stored) {
		return stored
	}
	record := syntax.Unpack(packer, stored)
	if x.kind.id == JSON {
		return strings.Trim(record, `"`)
	}
	// A packed record may have a declaration of its own, which cannot stand inside a document.
	if strings.HasPrefix(record, "<?xml") {
		_, record, _ = strings.Cut(record, "?>")
	}
	return strings.TrimSpace(record)
}

func (x *extract) add(stored string) error {
	lead := x.between
	if !x.started {
		lead = x.open
		x.started = true
	}
	record := x.unpacked(stored)
	if !strings.HasSuffix(record, "\n") && !strings.HasSuffix(record, "\r") {
		record += x.lineEnd
	}
	_, err := io.WriteString(x.w, lead+record)
	return err
}

func (x *extract) close() error {
	rest := x.end
	if !x.started && x.end != "" {
		rest = strings.TrimRight(x.open, " \t\r\n") + x.end
	}
	_, err := io.WriteString(x.w, rest)
	return err
}
