package terminal

import (
	"bytes"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/text/encoding/charmap"

	"epitome/model"
)

// Keys is a message with the keys of one burst of input.
type Keys struct {
	Keys []tea.KeyMsg
	// NotUTF8 says that some bytes had to be taken for Windows-1252.
	NotUTF8 bool
}

// A Decoder turns bytes into keys however they are cut up on the way. Bubble
// Tea's own reader loses a key that spans two reads.
type Decoder struct {
	// CodePage is that of the terminal; nil for UTF-8.
	CodePage *charmap.Charmap

	held []byte
	// paste is what has come of a paste that has not ended.
	paste   []byte
	pasting bool
	// escaped says that Esc was just reported for want of more, which may yet come.
	escaped bool
	afterCR bool
	out     Keys
}

const (
	esc        = 0x1B
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// Patience returns how long to wait for more before calling [Decoder.Expire];
// 0 means that nothing is waiting.
func (d *Decoder) Patience() time.Duration {
	switch {
	case d.pasting:
		return 10 * time.Second
	case len(d.held) == 1 && d.held[0] == esc && !d.escaped:
		return 80 * time.Millisecond
	case d.escaped:
		return 600 * time.Millisecond
	case len(d.held) > 0:
		return 2 * time.Second
	}
	return 0
}

// Feed returns the keys that some bytes complete.
func (d *Decoder) Feed(input []byte) Keys {
	d.held = append(d.held, input...)
	return d.decode(false)
}

// Expire returns what the held bytes mean if no more is coming.
func (d *Decoder) Expire() Keys {
	if len(d.held) == 1 && d.held[0] == esc && !d.escaped && !d.pasting {
		// The byte stays, so that the rest of a late arrow key is not typed as text.
		d.escaped = true
		return Keys{Keys: []tea.KeyMsg{{Type: tea.KeyEscape}}}
	}
	return d.decode(true)
}

func (d *Decoder) decode(final bool) Keys {
	d.out = Keys{}
	for len(d.held) > 0 || d.pasting && final {
		var size int
		switch {
		case d.pasting:
			if size = d.pasted(final); d.pasting {
				d.held = d.held[size:]
				return d.out
			}
		case d.held[0] == esc:
			if size = d.escape(final); size == 0 {
				return d.out
			}
			d.escaped = false
		default:
			if size = d.plain(final); size == 0 {
				return d.out
			}
		}
		d.held = d.held[size:]
	}
	return d.out
}

func (d *Decoder) key(k tea.KeyMsg) { d.out.Keys = append(d.out.Keys, k) }

func (d *Decoder) pasted(final bool) (size int) {
	end := bytes.Index(d.held, []byte(pasteEnd))
	if end < 0 && !final {
		size = max(0, len(d.held)-len(pasteEnd))
		d.paste = append(d.paste, d.held[:size]...)
		return size
	}
	if size = end + len(pasteEnd); end < 0 {
		end, size = len(d.held), len(d.held)
	}
	var runes []rune
	d.paste = append(d.paste, d.held[:end]...)
	for rest := d.paste; len(rest) > 0; {
		r, n := d.char(rest)
		runes, rest = append(runes, r), rest[n:]
	}
	d.paste, d.pasting = nil, false
	if len(runes) > 0 {
		d.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: runes, Paste: true})
	}
	return size
}

func (d *Decoder) char(input []byte) (rune, int) {
	if d.CodePage != nil {
		return d.CodePage.DecodeByte(input[0]), 1
	}
	r, size := utf8.DecodeRune(input)
	if r == utf8.RuneError && size == 1 {
		d.out.NotUTF8 = true
		return charmap.Windows1252.DecodeByte(input[0]), 1
	}
	if _, reserved := model.AsRawByte(r); reserved {
		r = utf8.RuneError
	}
	return r, size
}

func (d *Decoder) plain(final bool) (size int) {
	b, afterCR := d.held[0], d.afterCR
	d.afterCR = b == '\r'
	switch {
	case b == '\n' && afterCR, b == 0:
	case b == '\r', b == '\n':
		d.key(tea.KeyMsg{Type: tea.KeyEnter})
	case b == 0x7F, b == '\b':
		d.key(tea.KeyMsg{Type: tea.KeyBackspace})
	case b < ' ':
		d.key(tea.KeyMsg{Type: tea.KeyType(b)})
	case d.CodePage == nil && !final && !utf8.FullRune(d.held):
		return 0
	default:
		r, size := d.char(d.held)
		if n := len(d.out.Keys) - 1; n >= 0 && d.out.Keys[n].Type == tea.KeyRunes && !d.out.Keys[n].Paste && !d.out.Keys[n].Alt {
			d.out.Keys[n].Runes = append(d.out.Keys[n].Runes, r)
		} else {
			d.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
		return size
	}
	return 1
}

// escape reads what starts with ESC, and returns 0 if it is not all there.
func (d *Decoder) escape(final bool) (size int) {
	size = sequenceSize(d.held)
	if size == 0 && !final {
		return 0
	}
	sequence := string(d.held[:max(0, size)])
	k, known := sequenceKey(sequence)
	switch {
	case sequence == pasteStart:
		d.pasting = true
		return size
	case known:
		d.key(k)
		return size
	case size > 0 && sequence[1] == '[' && (!d.escaped || size > 3): // a key or a report that has no use here
		return size
	case d.escaped:
		return 1
	case len(d.held) > 1 && (d.held[1] == 0x7F || d.held[1] == '\b'):
		d.key(tea.KeyMsg{Type: tea.KeyBackspace, Alt: true})
		return 2
	case len(d.held) > 1 && d.held[1] >= 'a' && d.held[1] <= 'z':
		d.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{rune(d.held[1])}, Alt: true})
		return 2
	}
	d.key(tea.KeyMsg{Type: tea.KeyEscape})
	return 1
}

// sequenceSize returns the size of the CSI or SS3 sequence at the start of
// input: 0 if it is incomplete, and -1 if there is none.
func sequenceSize(input []byte) int {
	switch {
	case len(input) < 2:
		return 0
	case input[1] != '[' && input[1] != 'O':
		return -1
	}
	for i := 2; i < len(input); i++ {
		switch b := input[i]; {
		case i == 2 && b == '[' && input[1] == '[': // the function keys of the Linux console
		case b >= '@' && b <= '~':
			return i + 1
		case b < '0' || b > '?' || i > 32 || input[1] == 'O':
			return -1
		}
	}
	return 0
}

// letterKeys gives, by final letter, a key plain, with Shift and with Ctrl.
var letterKeys = map[byte][3]tea.KeyType{
	'A': {tea.KeyUp, tea.KeyShiftUp, tea.KeyCtrlUp},
	'B': {tea.KeyDown, tea.KeyShiftDown, tea.KeyCtrlDown},
	'C': {tea.KeyRight, tea.KeyRight, tea.KeyCtrlRight},
	'D': {tea.KeyLeft, tea.KeyLeft, tea.KeyCtrlLeft},
	'H': {tea.KeyHome, tea.KeyHome, tea.KeyHome},
	'F': {tea.KeyEnd, tea.KeyEnd, tea.KeyEnd},
	'Z': {tea.KeyShiftTab, tea.KeyShiftTab, tea.KeyShiftTab},
	'P': {tea.KeyF1, tea.KeyF1, tea.KeyF1},
	'Q': {tea.KeyF2, tea.KeyF2, tea.KeyF2},
	'R': {tea.KeyF3, tea.KeyF3, tea.KeyF3},
	'S': {tea.KeyF4, tea.KeyF4, tea.KeyF4},
}

// numberKeys gives the same by the number before a tilde.
var numberKeys = map[string][3]tea.KeyType{
	"1": letterKeys['H'], "7": letterKeys['H'], "4": letterKeys['F'], "8": letterKeys['F'],
	"3": {tea.KeyDelete}, "5": {tea.KeyPgUp, tea.KeyPgUp, tea.KeyCtrlPgUp}, "6": {tea.KeyPgDown, tea.KeyPgDown, tea.KeyCtrlPgDown},
	"11": {tea.KeyF1}, "12": {tea.KeyF2}, "13": {tea.KeyF3}, "14": {tea.KeyF4}, "15": {tea.KeyF5}, "17": {tea.KeyF6},
	"18": {tea.KeyF7}, "19": {tea.KeyF8}, "20": {tea.KeyF9}, "21": {tea.KeyF10}, "23": {tea.KeyF11}, "24": {tea.KeyF12},
	"28": {tea.KeyF1}, // Help, on a VT220
}

func sequenceKey(sequence string) (k tea.KeyMsg, known bool) {
	if len(sequence) < 3 {
		return k, false
	}
	final := sequence[len(sequence)-1]
	number, modifier, _ := strings.Cut(sequence[2:len(sequence)-1], ";")
	var keys [3]tea.KeyType
	switch {
	case number == "[" && final >= 'A' && final <= 'E':
		keys = numberKeys[strconv.Itoa(11+int(final-'A'))]
	case final == '~':
		keys = numberKeys[number]
	case sequence == "\x1bOM": // Enter, on the keypad
		keys[0] = tea.KeyEnter
	case (number == "" || number == "1") && (sequence[1] == 'O' || final < 'P' || final == 'Z'):
		keys = letterKeys[final]
	}
	const shift, alt, ctrl = 1, 2, 4
	bits, _ := strconv.Atoi(modifier)
	switch bits = max(0, bits-1); {
	case bits&ctrl != 0:
		k.Type = keys[2]
	case bits&shift != 0:
		k.Type = keys[1]
	default:
		k.Type = keys[0]
	}
	k.Alt = bits&alt != 0
	return k, k.Type != 0
}
