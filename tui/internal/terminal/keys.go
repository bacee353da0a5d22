package terminal

import (
	"bytes"
	"slices"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/text/encoding/charmap"

	"epitome/model"
)

// NotUTF8 is the message that some bytes had to be taken for Windows-1252.
type NotUTF8 struct{}

// A Decoder turns bytes into [tea.KeyMsg] and [tea.MouseMsg], however they are
// cut up on the way. Bubble Tea's own reader loses a key that spans two reads.
//
// Text that arrives together is one message. An Enter that more text follows at
// once stays in it, as a line feed: some terminals do not mark their pastes.
type Decoder struct {
	// CodePage is that of the terminal; nil for UTF-8.
	CodePage *charmap.Charmap
	Keyboard Keyboard

	held []byte
	// paste is what has come of a paste that has not ended.
	paste   []byte
	pasting bool
	// escaped says that Esc was just reported for want of more, which may yet come.
	escaped bool
	afterCR bool
	// flooded says that the last input was too much text to have been typed.
	flooded bool

	out []tea.Msg
	// typed is text that is not in out yet, and enters the Enters after it.
	typed   []rune
	enters  int
	notUTF8 bool
}

const (
	esc = 0x1B
	del = 0x7F
	// mostTyped is more bytes than anyone types at once, on the slowest link.
	mostTyped  = 256
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// Patience returns how long to wait for more before calling [Decoder.Expire];
// 0 means that nothing is waiting.
func (d *Decoder) Patience() time.Duration {
	switch {
	case d.pasting:
		return 10 * time.Second
	case d.holdsOnlyEscapes():
		return 80 * time.Millisecond
	case d.escaped && len(d.held) <= 2:
		return 600 * time.Millisecond
	case len(d.held) > 0:
		return 2 * time.Second
	}
	return 0
}

// holdsOnlyEscapes reports Esc keys that have not been reported yet, and nothing else.
func (d *Decoder) holdsOnlyEscapes() bool {
	held := string(d.held)
	return !d.pasting && !d.escaped && (held == "\x1b" || held == "\x1b\x1b")
}

// Feed returns the messages that some bytes complete.
func (d *Decoder) Feed(input []byte) []tea.Msg {
	d.held = append(d.held, input...)
	d.flooded = isFlood(input)
	return d.decode(false)
}

// isFlood reports several long lines with no key among them. A tab there is no key either.
func isFlood(input []byte) bool {
	isKey := func(b byte) bool { return b < ' ' && b != '\r' && b != '\n' && b != '\t' }
	lines := max(bytes.Count(input, []byte{'\r'}), bytes.Count(input, []byte{'\n'}))
	return len(input) > mostTyped && lines > 1 && !slices.ContainsFunc(input, isKey)
}

// Expire returns what the held bytes mean if no more is coming.
func (d *Decoder) Expire() []tea.Msg {
	if !d.holdsOnlyEscapes() {
		return d.decode(true)
	}
	escapes := slices.Repeat([]tea.Msg{tea.KeyMsg{Type: tea.KeyEscape}}, len(d.held))
	// One byte stays, so that the rest of a late arrow key is not typed as text.
	d.held, d.escaped = d.held[:1], true
	return escapes
}

func (d *Decoder) decode(final bool) []tea.Msg {
	for len(d.held) > 0 || d.pasting && final {
		size, whole := d.next(final)
		d.held = d.held[size:]
		if !whole {
			break
		}
	}
	d.endText()
	out := d.out
	if d.notUTF8 {
		out = append(out, NotUTF8{})
	}
	d.out, d.notUTF8 = nil, false
	return out
}

// next reads one thing from the held bytes, and reports whether all of it was there.
func (d *Decoder) next(final bool) (size int, whole bool) {
	switch {
	case d.pasting:
		size = d.pasted(final)
		return size, !d.pasting
	case d.held[0] == esc:
		size = d.escape(final)
		d.escaped = d.escaped && size == 0
	default:
		size = d.plain(final)
	}
	return size, size > 0
}

func (d *Decoder) send(msg tea.Msg) {
	d.endText()
	d.out = append(d.out, msg)
}

func (d *Decoder) endText() {
	if d.typed != nil {
		d.out = append(d.out, tea.KeyMsg{Type: tea.KeyRunes, Runes: d.typed})
	}
	for range d.enters {
		d.out = append(d.out, tea.KeyMsg{Type: tea.KeyEnter})
	}
	d.typed, d.enters = nil, 0
}

func (d *Decoder) pasted(final bool) (size int) {
	end := bytes.Index(d.held, []byte(pasteEnd))
	switch {
	case end >= 0:
		size = end + len(pasteEnd)
	case final:
		end, size = len(d.held), len(d.held)
	default:
		size = max(0, len(d.held)-len(pasteEnd))
		d.paste = append(d.paste, d.held[:size]...)
		return size
	}
	var runes []rune
	d.paste = append(d.paste, d.held[:end]...)
	for rest := d.paste; len(rest) > 0; {
		r, n := d.char(rest)
		runes, rest = append(runes, r), rest[n:]
	}
	d.paste, d.pasting = nil, false
	if len(runes) > 0 {
		d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: runes, Paste: true})
	}
	return size
}

func (d *Decoder) char(input []byte) (rune, int) {
	if d.CodePage != nil {
		return d.CodePage.DecodeByte(input[0]), 1
	}
	r, size := utf8.DecodeRune(input)
	if r == utf8.RuneError && size == 1 {
		d.notUTF8 = true
		return charmap.Windows1252.DecodeByte(input[0]), 1
	}
	if _, reserved := model.AsRawByte(r); reserved {
		r = utf8.RuneError
	}
	return r, size
}

// plain reads a character or a control key, and returns 0 if it is not all there.
func (d *Decoder) plain(final bool) (size int) {
	b, afterCR := d.held[0], d.afterCR
	d.afterCR = b == '\r'
	switch {
	case b == '\n' && afterCR:
	case b == '\r', b == '\n', b == '\t' && d.flooded:
		d.enters++
	case b == del, b == '\b':
		d.send(tea.KeyMsg{Type: tea.KeyBackspace})
	case b < ' ':
		d.send(tea.KeyMsg{Type: tea.KeyType(b)})
	case d.CodePage == nil && !final && !utf8.FullRune(d.held):
		return 0
	default:
		for ; d.enters > 0; d.enters-- {
			d.typed = append(d.typed, '\n')
		}
		r, size := d.char(d.held)
		d.typed = append(d.typed, r)
		return size
	}
	return 1
}

// escape reads what starts with ESC, and returns 0 if it is not all there.
func (d *Decoder) escape(final bool) (size int) {
	// rxvt and PuTTY send Alt as an ESC before the key's own sequence.
	if !d.escaped && bytes.HasPrefix(d.held, []byte{esc, esc}) {
		size = sequenceSize(d.held[1:])
		if size == incomplete && !final {
			return 0
		}
		k, known := d.Keyboard.key(string(d.held[1 : 1+max(0, size)]))
		if known && isArrow(k) {
			k.Alt = true
			d.send(k)
			return 1 + size
		}
	}
	size = sequenceSize(d.held)
	switch {
	case d.escaped && d.Keyboard.startsWord(string(d.held[:min(3, len(d.held))])):
		return 1
	case size == incomplete && !final:
		return 0
	case size == incomplete && len(d.held) > 2 && !d.escaped: // cut short, and still no text
		return len(d.held)
	case size > 0 && d.sequence(string(d.held[:size])):
		return size
	case d.escaped:
		return 1
	}
	k, size := d.Keyboard.withEscape(d.held)
	d.send(k)
	return size
}

// sequence acts on a whole sequence, and reports false if it was more likely typed.
func (d *Decoder) sequence(sequence string) bool {
	if sequence == pasteStart {
		d.pasting = true
		return true
	}
	if k, known := d.Keyboard.key(sequence); known {
		d.send(k)
		return true
	}
	if event, known := mouseEvent(sequence); known {
		d.send(event)
		return true
	}
	// Any other key or report is swallowed. But after a pause, "OK" is a word.
	return !d.escaped || len(sequence) > 3
}
