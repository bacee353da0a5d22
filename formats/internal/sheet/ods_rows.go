package sheet

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strings"
)

// odsRows reads a sheet of an ODS file. A row or a cell stands for as many as its repeat count says,
// which is a million for the empty end of a sheet. Empty rows are counted and not returned.
type odsRows struct {
	tokens *odsTokens
	// depth is that of the sheet's element, and end the offset of its closing tag.
	depth int
	end   int64
	// row is to be returned as many times as repeats says. Its size is about what it takes in memory.
	row           Row
	repeats, size int
	// last is the number of the last row that was read from the file.
	last int
}

func (s *odsRows) Read() (Row, error) {
	for s.repeats == 0 || s.row.Cells == nil && s.row.Err == nil {
		if err := s.readNext(); err != nil {
			return Row{}, err
		}
	}
	s.repeats--
	s.row.Number = s.last - s.repeats
	return s.row, nil
}

// readNext reads the next row element, in whatever groups it stands.
func (s *odsRows) readNext() error {
	for {
		s.tokens.startItem()
		s.end = s.tokens.offset()
		token, err := s.tokens.next()
		if err != nil {
			return err
		}
		if s.tokens.depth < s.depth {
			return io.EOF
		}
		switch element, _ := token.(xml.StartElement); element.Name.Local {
		case "table-row":
			return s.readRow(element)
		case "shapes":
			if err := s.tokens.skipMany(); err != nil {
				return err
			}
		}
	}
}

func (s *odsRows) readRow(element xml.StartElement) (err error) {
	if s.repeats, err = count(element, "number-rows-repeated"); err != nil {
		return err
	}
	s.row, s.size, s.last = Row{}, 0, s.last+s.repeats
	column := 0
	return s.tokens.within(func(token xml.Token) error {
		cell, _ := token.(xml.StartElement)
		if cell.Name.Local != "table-cell" && cell.Name.Local != "covered-table-cell" {
			return nil
		}
		repeats, err := count(cell, "number-columns-repeated")
		if err != nil {
			return err
		}
		value, err := s.readCell(cell)
		// What a merged cell covers is not seen.
		if value != "" && cell.Name.Local == "table-cell" {
			s.put(value, column, repeats)
		}
		column = min(column+repeats, maxColumns)
		return err
	})
}

// put sets some cells, after the empty ones before them.
func (s *odsRows) put(value string, column, repeats int) {
	const cellSize = 16 // bytes, before any text
	s.size += cellSize
	switch {
	case len(value) > maxCell:
		s.row.Err = cmp.Or[error](s.row.Err, errCellTooBig)
		s.size += maxCell
	case repeats > maxColumns-column:
		s.row.Err = cmp.Or[error](s.row.Err, errTooManyColumns)
	case int64(s.size)+int64(len(value))*int64(repeats) > maxRow:
		s.row.Err = cmp.Or[error](s.row.Err, errRowTooBig)
		s.size += len(value)
	default:
		empty := column - len(s.row.Cells)
		s.row.Cells = append(s.row.Cells, make([]string, empty)...)
		s.row.Cells = append(s.row.Cells, slices.Repeat([]string{value}, repeats)...)
		s.size += len(value)*repeats + cellSize*(empty+repeats)
	}
	s.size = min(s.size, maxUnpacked+1)
}

// readCell returns a number as it is stored, since its display may be rounded, and anything else as it is shown.
func (s *odsRows) readCell(cell xml.StartElement) (string, error) {
	var text strings.Builder
	paragraphs := 0
	err := s.tokens.within(func(token xml.Token) error {
		element, isElement := token.(xml.StartElement)
		switch {
		case !isElement:
			return nil
		case element.Name.Local == "list", element.Name.Local == "list-item":
			return nil
		case element.Name.Local != "p" && element.Name.Local != "h":
			return s.tokens.skip() // a comment or a drawing
		}
		if paragraphs++; paragraphs > 1 {
			text.WriteByte('\n')
		}
		return s.readParagraph(&text)
	})
	shown := text.String()
	kind := attribute(cell, "value-type")
	switch {
	case FormulaError(shown) != nil:
		return shown, err
	case kind == "float":
		return cmp.Or(attribute(cell, "value"), shown), err
	case kind == "string":
		return cmp.Or(attribute(cell, "string-value"), shown), err
	}
	return cmp.Or(shown, attribute(cell, kind+"-value"), attribute(cell, "value")), err
}

func (s *odsRows) readParagraph(text *strings.Builder) error {
	return s.tokens.within(func(token xml.Token) error {
		if characters, isText := token.(xml.CharData); isText {
			text.WriteString(withoutIndents(string(characters)))
			return nil
		}
		switch element, _ := token.(xml.StartElement); element.Name.Local {
		case "s":
			spaces, err := count(element, "c")
			text.WriteString(strings.Repeat(" ", max(0, min(spaces, maxCell+1-text.Len()))))
			return err
		case "tab":
			text.WriteByte('\t')
		case "line-break":
			text.WriteByte('\n')
		case "annotation", "note", "frame", "ruby-text":
			return s.tokens.skip()
		}
		return nil
	})
}

// withoutIndents makes a space of each line break of the XML itself, with the indent after it.
func withoutIndents(characters string) string {
	if !strings.Contains(characters, "\n") {
		return characters
	}
	lines := strings.Split(characters, "\n")
	for i := 1; i < len(lines); i++ {
		lines[i] = strings.TrimLeft(lines[i], " \t")
	}
	return strings.Join(lines, " ")
}
