package terminal

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
)

// Keyboard names the terminals that give a meaning of their own to a sequence.
// The keys of all the others do not clash, and are always understood.
type Keyboard int

// The keyboards.
const (
	AnyKeyboard Keyboard = iota
	// VT100 has its F5 to F10 where others have the digits of the keypad.
	VT100
	// LinuxConsole sends Esc and Tab for Shift+Tab.
	LinuxConsole
	// Rxvt ends the sequences of some arrows in a small letter, as words do.
	Rxvt
	// OldRxvt also sends for Ctrl+Shift and an arrow what others send for the arrow in keypad mode.
	OldRxvt
)

// What sequenceSize returns for want of a size.
const (
	incomplete = 0
	noSequence = -1
)

// oldMouse starts a report that has three more bytes, of any value.
const oldMouse = "\x1b[M"

// sequenceSize returns the size of the sequence that input starts with, from its ESC.
func sequenceSize(input []byte) int {
	switch {
	case len(input) < 2:
		return incomplete
	case bytes.HasPrefix(input, []byte(oldMouse)):
		return sizeIfWhole(input, len(oldMouse)+3)
	case input[1] == '[', input[1] == 'O':
		return controlSize(input)
	case input[1] == ']', input[1] == 'P':
		return replySize(input)
	}
	return noSequence
}

func sizeIfWhole(input []byte, size int) int {
	if len(input) < size {
		return incomplete
	}
	return size
}

// controlSize measures a CSI or SS3 sequence.
func controlSize(input []byte) int {
	const longest = 64
	for i := 2; i < min(len(input), longest); i++ {
		b, parameters := input[i], string(input[2:i])
		switch {
		case b == '[' && string(input[:i]) == "\x1b[": // the function keys of the Linux console
		case b >= '@' && b <= '~':
			return i + 1
		case b == '$' && isNumber(parameters): // Shift, in rxvt
			return i + 1
		case b >= '0' && b <= '?':
		case b > ' ' && b < '0' && parameters != "":
		default:
			return noSequence
		}
	}
	if len(input) >= longest {
		return noSequence
	}
	return incomplete
}

// replySize measures an OSC or DCS string, such as a late answer to another program's query.
func replySize(input []byte) int {
	if len(input) < 3 {
		return incomplete
	}
	if !strings.ContainsRune("0123456789>!", rune(input[2])) {
		return noSequence
	}
	end := bytes.IndexFunc(input[2:], func(r rune) bool { return r < ' ' })
	switch {
	case end < 0:
		return incomplete
	case input[2+end] == '\a':
		return 2 + end + 1
	case string(input[2+end:]) == "\x1b":
		return incomplete
	case bytes.HasPrefix(input[2+end:], []byte("\x1b\\")):
		return 2 + end + 2
	}
	return noSequence
}

func isNumber(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// The modifiers, as xterm adds them up.
const (
	shift = 1 << iota
	alt
	ctrl
)

// A family is a key alone and with modifiers. What is 0 has no use here.
type family struct{ alone, shift, ctrl, both tea.KeyType }

var (
	home = family{alone: tea.KeyHome, shift: tea.KeyShiftHome, ctrl: tea.KeyCtrlHome, both: tea.KeyCtrlShiftHome}
	end  = family{alone: tea.KeyEnd, shift: tea.KeyShiftEnd, ctrl: tea.KeyCtrlEnd, both: tea.KeyCtrlShiftEnd}
)

// byLetter gives the keys by the letter that ends their sequence.
var byLetter = map[byte]family{
	'A': {alone: tea.KeyUp, shift: tea.KeyShiftUp, ctrl: tea.KeyCtrlUp},
	'B': {alone: tea.KeyDown, shift: tea.KeyShiftDown, ctrl: tea.KeyCtrlDown},
	'C': {alone: tea.KeyRight, shift: tea.KeyShiftRight, ctrl: tea.KeyCtrlRight, both: tea.KeyCtrlShiftRight},
	'D': {alone: tea.KeyLeft, shift: tea.KeyShiftLeft, ctrl: tea.KeyCtrlLeft, both: tea.KeyCtrlShiftLeft},
	'H': home,
	'F': end,
	'Z': {alone: tea.KeyShiftTab, shift: tea.KeyShiftTab},
	'P': {alone: tea.KeyF1},
	'Q': {alone: tea.KeyF2},
	'R': {alone: tea.KeyF3},
	'S': {alone: tea.KeyF4},
}

// byNumber gives the keys by the number before a tilde.
var byNumber = map[string]family{
	"1": home, "7": home,
	"4": end, "8": end,
	"3":  {alone: tea.KeyDelete, shift: tea.KeyDelete, ctrl: tea.KeyDelete},
	"5":  {alone: tea.KeyPgUp, shift: tea.KeyPgUp, ctrl: tea.KeyCtrlPgUp},
	"6":  {alone: tea.KeyPgDown, shift: tea.KeyPgDown, ctrl: tea.KeyCtrlPgDown},
	"11": {alone: tea.KeyF1},
	"12": {alone: tea.KeyF2},
	"13": {alone: tea.KeyF3},
	"14": {alone: tea.KeyF4},
	"15": {alone: tea.KeyF5},
	"17": {alone: tea.KeyF6},
	"18": {alone: tea.KeyF7},
	"19": {alone: tea.KeyF8},
	"20": {alone: tea.KeyF9},
	"21": {alone: tea.KeyF10},
	"23": {alone: tea.KeyF11},
	"24": {alone: tea.KeyF12},
	"28": {alone: tea.KeyF1}, // Help, on a VT220
}

// rxvtEndings are what rxvt puts in the place of the tilde.
var rxvtEndings = map[byte]int{'$': shift, '^': ctrl, '@': ctrl | shift}

var wholeSequences = map[string]tea.KeyType{
	"\x1bOM": tea.KeyEnter, // on the keypad
	// The Linux console.
	"\x1b[[A": tea.KeyF1, "\x1b[[B": tea.KeyF2, "\x1b[[C": tea.KeyF3, "\x1b[[D": tea.KeyF4, "\x1b[[E": tea.KeyF5,
	// rxvt.
	"\x1b[a": tea.KeyShiftUp, "\x1b[b": tea.KeyShiftDown, "\x1b[c": tea.KeyShiftRight, "\x1b[d": tea.KeyShiftLeft,
	"\x1bOa": tea.KeyCtrlUp, "\x1bOb": tea.KeyCtrlDown, "\x1bOc": tea.KeyCtrlRight, "\x1bOd": tea.KeyCtrlLeft,
}

var ownSequences = map[Keyboard]map[string]tea.KeyType{
	VT100: {
		"\x1bOt": tea.KeyF5, "\x1bOu": tea.KeyF6, "\x1bOv": tea.KeyF7,
		"\x1bOl": tea.KeyF8, "\x1bOw": tea.KeyF9, "\x1bOx": tea.KeyF10,
	},
	OldRxvt: {"\x1bOC": tea.KeyCtrlShiftRight, "\x1bOD": tea.KeyCtrlShiftLeft},
}

// key returns the key that a whole sequence stands for.
func (keyboard Keyboard) key(sequence string) (tea.KeyMsg, bool) {
	if k, known := ownSequences[keyboard][sequence]; known {
		return tea.KeyMsg{Type: k}, true
	}
	if k, known := wholeSequences[sequence]; known {
		return tea.KeyMsg{Type: k}, true
	}
	if len(sequence) < 3 || sequence[1] != '[' && sequence[1] != 'O' {
		return tea.KeyMsg{}, false
	}
	last := sequence[len(sequence)-1]
	number, modifier, _ := strings.Cut(sequence[2:len(sequence)-1], ";")
	switch {
	case last == '~':
		return byNumber[number].with(modifiers(modifier))
	case rxvtEndings[last] != 0:
		return byNumber[number].with(rxvtEndings[last])
	case sequence[1] == 'O' && modifier == "": // Konsole puts the modifier alone
		return byLetter[last].with(modifiers(number))
	case number != "" && number != "1", last == 'R' && sequence[1] == '[': // a report, as of the cursor
		return tea.KeyMsg{}, false
	}
	return byLetter[last].with(modifiers(modifier))
}

func modifiers(parameter string) int {
	n, _ := strconv.Atoi(parameter)
	return max(0, n-1)
}

func (f family) with(modifiers int) (tea.KeyMsg, bool) {
	k := tea.KeyMsg{Type: f.alone, Alt: modifiers&alt != 0}
	switch modifiers & (shift | ctrl) {
	case shift:
		k.Type = f.shift
	case ctrl:
		k.Type = f.ctrl
		// Bubble Tea has no Ctrl+Delete, and Alt+Delete means the same: a word.
		k.Alt = k.Alt || k.Type == tea.KeyDelete
	case shift | ctrl:
		k.Type = f.both
	}
	return k, k.Type != 0
}

func isArrow(k tea.KeyMsg) bool {
	switch k.Type {
	case tea.KeyUp, tea.KeyDown, tea.KeyLeft, tea.KeyRight, tea.KeyShiftLeft, tea.KeyShiftRight:
		return true
	default:
		return false
	}
}

// startsWord reports what, some time after Esc, is more likely typed than a key's late end: "Od" in "Odyssée".
func (keyboard Keyboard) startsWord(sequence string) bool {
	if strings.HasPrefix(sequence, oldMouse) {
		return true
	}
	isSmall := len(sequence) == 3 && sequence[2] >= 'a' && sequence[2] <= 'z'
	return isSmall && keyboard != Rxvt && keyboard != OldRxvt
}

// withEscape reads an ESC that starts no sequence: the key itself, or Alt for the next.
func (keyboard Keyboard) withEscape(input []byte) (k tea.KeyMsg, size int) {
	next, width := utf8.DecodeRune(input[1:])
	switch {
	case next == del, next == '\b':
		return tea.KeyMsg{Type: tea.KeyBackspace, Alt: true}, 2
	case next >= 'a' && next <= 'z', unicode.IsUpper(next):
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{next}, Alt: true}, 1 + width
	case next == '\t' && keyboard == LinuxConsole:
		return tea.KeyMsg{Type: tea.KeyShiftTab}, 2
	}
	return tea.KeyMsg{Type: tea.KeyEscape}, 1
}
