package sheet

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/formats/internal/window"
	"epitome/model"
)

// Delimiters are the characters that may stand between cells.
const Delimiters = "\t;,|"

var errUnclosedQuote = model.Say(
	"a cell opens with a quotation mark that is never closed",
	"une cellule s'ouvre par un guillemet qui n'est jamais fermé")

// Delimited reads CSV and its kin.
type Delimited struct {
	// IsRow, if set, recognises a row of this sheet by its undecoded cells. A quoted cell that has one
	// among its lines was left open, and only seems to be closed by a later quotation mark.
	IsRow func(cells []string) bool

	text      *window.Window
	delimiter byte
	// ends marks the bytes that end a cell without quotes.
	ends   [256]bool
	number int
	raw    []string
	runsOn []int
	// doubt about the character set is kept for the end, so that the first rows can still show the layout.
	doubt error
	// hasColumns is false of a file that is no sheet, whose set is of no concern.
	hasColumns bool
}

// NewDelimited returns a reader of the rows that are left in text.
func NewDelimited(text *window.Window, delimiter byte) *Delimited {
	d := &Delimited{text: text, delimiter: delimiter}
	for _, b := range []byte{delimiter, '\r', '\n'} {
		d.ends[b] = true
	}
	return d
}

// Read implements [Reader].
func (d *Delimited) Read() (Row, error) {
	for {
		if d.text.Data == "" && d.text.Ended() {
			return Row{}, d.end()
		}
		end, fault := d.split(d.text.Data)
		switch {
		case end >= len(d.text.Data) && d.text.Err() != nil:
			return Row{}, d.end() // the last row may be only the start of one
		case end < len(d.text.Data) || d.text.Ended():
			return d.take(end, fault), nil
		case len(d.text.Data) > maxRow:
			d.skipLine()
			d.number++
			return Row{Number: d.number, Err: cmp.Or[error](fault, errRowTooBig)}, nil
		}
		d.text.Fill()
	}
}

// end says why there are no more rows.
func (d *Delimited) end() error {
	if d.doubt != nil && d.hasColumns {
		return d.doubt
	}
	return cmp.Or(d.text.Err(), io.EOF)
}

// take decodes the cells that split found, and consumes their row.
func (d *Delimited) take(end int, fault error) Row {
	d.number++
	d.hasColumns = d.hasColumns || len(d.raw) > 1
	row := Row{Number: d.number, Cells: make([]string, len(d.raw)), RunsOn: d.runsOn, Err: fault}
	for i, raw := range d.raw {
		var err error
		row.Cells[i], err = d.text.Decode(raw)
		if errors.Is(err, window.ErrUnknownCharset) {
			d.doubt, err = err, nil
		}
		row.Err = cmp.Or(row.Err, err)
	}
	d.text.Data = d.text.Data[end:]
	return row
}

func (d *Delimited) skipLine() {
	for {
		end := lineEnd(d.text.Data, 0)
		if end < len(d.text.Data) || d.text.Ended() {
			d.text.Data = d.text.Data[end:]
			return
		}
		d.text.Data = d.text.Data[end-1:] // it may be the CR of a CR LF
		d.text.Fill()
	}
}

// lineEnd returns the offset after the first line end from an offset.
func lineEnd(data string, from int) int {
	n := strings.IndexAny(data[from:], "\r\n")
	if n < 0 {
		return len(data)
	}
	if strings.HasPrefix(data[from+n:], "\r\n") {
		n++
	}
	return from + n + 1
}

// split finds the cells of the first row of data, and where the next row starts.
// A row that reaches the end of data may go on beyond it.
func (d *Delimited) split(data string) (end int, fault error) {
	d.raw, d.runsOn = d.raw[:0], nil
	followsBareCell := false
	for at := 0; ; at++ {
		cell, next, closed := d.cellAt(data, at)
		isBare := len(cell) == next-at
		if followsBareCell && isBare && strings.HasPrefix(cell, " ") && (d.delimiter == ',' || d.delimiter == ';') {
			d.runsOn = append(d.runsOn, len(d.raw))
		}
		followsBareCell = isBare && cell != ""
		switch {
		case !closed:
			return lineEnd(data, at), errUnclosedQuote
		case len(cell) > maxCell:
			cell, fault = "", errCellTooBig
		case len(d.raw) == maxColumns:
			return lineEnd(data, at), errTooManyColumns
		}
		d.raw = append(d.raw, cell)
		at = next
		if at == len(data) || data[at] != d.delimiter {
			return lineEnd(data, at), fault
		}
	}
}

// cellAt returns the cell that starts at an offset, and the offset after it.
func (d *Delimited) cellAt(data string, at int) (cell string, end int, closed bool) {
	if open := skipBlanks(data, at); open < len(data) && data[open] == '"' {
		closing := closingQuote(data, open+1)
		if closing < 0 && !d.text.Ended() {
			return data[open:], len(data), true
		}
		end = skipBlanks(data, closing+1)
		if closing >= 0 && (end == len(data) || d.ends[data[end]]) && !d.holdsRow(data[open+1:closing]) {
			return strings.ReplaceAll(data[open+1:closing], `""`, `"`), end, true
		}
		// A text may open with a quotation, as in "Superb."--The Times. Programs
		// that write tabs never quote, so there any mark is part of the text.
		closesOnItsLine := closing >= 0 && !strings.ContainsAny(data[open:closing], "\r\n")
		if !closesOnItsLine && d.delimiter != '\t' {
			return "", at, false
		}
	}
	for end = at; end < len(data) && !d.ends[data[end]]; {
		end++
	}
	return data[at:end], end, true
}

// holdsRow reports a quoted text of several lines, one of which reads as a row, or as the end of the row at hand.
func (d *Delimited) holdsRow(quoted string) bool {
	if d.IsRow == nil || !strings.ContainsAny(quoted, "\r\n") {
		return false
	}
	cells := make([]string, len(d.raw))
	for at := 0; at < len(quoted); {
		end := lineEnd(quoted, at)
		line := strings.TrimRight(quoted[at:end], "\r\n")
		if d.IsRow(append(cells, strings.SplitN(line, string(d.delimiter), maxColumns)...)) {
			return true
		}
		cells, at = nil, end
	}
	return false
}

// closingQuote returns the offset of the first quotation mark that is not doubled, or -1.
func closingQuote(data string, from int) int {
	for {
		n := strings.IndexByte(data[from:], '"')
		if n < 0 {
			return -1
		}
		from += n
		if !strings.HasPrefix(data[from:], `""`) {
			return from
		}
		from += 2
	}
}

func skipBlanks(data string, at int) int {
	for at < len(data) && data[at] == ' ' {
		at++
	}
	return at
}

// StatedDelimiter reads the line "sep=;" that some programs write for Excel,
// which does not show it as a row. It returns the length of that line, or 0.
func StatedDelimiter(text string) (delimiter byte, length int) {
	end := lineEnd(text, 0)
	line := strings.Trim(strings.TrimPrefix(text[:end], syntax.BOM), "\"\r\n")
	if len(line) != len("sep=;") || !strings.EqualFold(line[:4], "sep=") {
		return 0, 0
	}
	return line[4], end
}
