package roundtrip

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/source"
	"epitome/formats/internal/charset"
	"epitome/formats/internal/merge"
	"epitome/formats/internal/sheet"
	"epitome/model"
)

// shows reports whether a cell is a stored value as it was exported, or as a
// spreadsheet program may have saved it again.
func shows(e *source.ExportedRow, cell, stored string) bool {
	want, got := strings.TrimSpace(build.AsCell(stored)), strings.TrimSpace(build.AsCell(cell))
	switch {
	case got == want, "'"+got == want: // an opening apostrophe marks text, and is dropped
		return true
	case sheet.FormulaError(got) != nil:
		return source.NeedsGuard(want)
	case isSameNumber(got, want), isCutAtLimit(got, want):
		return true
	case charset.IsASCII(want):
		return false
	}
	return isMisread(got, want) || e.Charset != "" && isWithLosses(got, want, charset.Named(e.Charset))
}

func isSameNumber(cell, stored string) bool {
	if stored == "" || stored[0] > '9' {
		return false
	}
	want, err := strconv.ParseFloat(stored, 64)
	got, cellErr := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || cellErr != nil {
		return false
	}
	const rounding = 0.005 // 1.23E+12 is the shortest that programs write
	wasRounded := strings.ContainsAny(cell, "Ee") || len(stored) > 15
	return got == want || wasRounded && math.Abs(got-want) <= rounding*want
}

// isMisread reports UTF-8 that was opened as a code page and saved as Unicode.
func isMisread(cell, stored string) bool {
	for _, set := range []*charset.Set{charset.Windows1252, charset.Latin1, charset.Named("macintosh")} {
		misread := strings.Map(func(r rune) rune {
			if b, isRaw := model.AsRawByte(r); isRaw {
				return rune(b)
			}
			return r
		}, set.Decode(stored))
		if strings.TrimSpace(build.AsCell(misread)) == cell {
			return true
		}
	}
	return false
}

func canHold(set *charset.Set, text string) bool {
	_, unfit := set.Encode(text)
	return len(unfit) == 0
}

// isWithLosses reports a value that was saved in a code page which lacks some of
// its characters.
func isWithLosses(cell, stored string, set *charset.Set) bool {
	if canHold(set, stored) {
		return false
	}
	got := []rune(cell)
	// reached lists the lengths of the starts of the cell that the value so far may have become.
	reached := []int{0}
	for _, r := range stored {
		fits := r <= unicode.MaxASCII || canHold(set, string(r))
		var next []int
		for _, n := range reached {
			if !fits && unicode.In(r, unicode.Mark, unicode.Cf) {
				next = append(next, n)
			}
			if n < len(got) && (got[n] == r || !fits && mayStandFor(got[n], r)) {
				next = append(next, n+1)
			}
			if !fits && utf16.RuneLen(r) == 2 && n+1 < len(got) && got[n] == '?' && got[n+1] == '?' {
				next = append(next, n+2)
			}
		}
		slices.Sort(next)
		reached = slices.Compact(next)
	}
	return slices.Contains(reached, len(got))
}

// mayStandFor reports a mark for a lost character, or what Windows takes for its nearest.
func mayStandFor(written, lost rune) bool {
	if strings.ContainsRune("?_␚", written) {
		return true
	}
	if unicode.IsLetter(lost) {
		return unicode.Is(unicode.Greek, lost) || model.Letters(string(written)) == model.Letters(string(lost))
	}
	return !unicode.IsLetter(written)
}

// cellLimits are the most characters that spreadsheet programs keep in a cell.
var cellLimits = []int{32_767, 50_000, 65_535}

// isNearLimit reports a cell about as long as a limit which the stored value is past.
func isNearLimit(cell, stored string, margin int) bool {
	if len(cell) < cellLimits[0]-margin {
		return false
	}
	length := func(text string) int { return len(utf16.Encode([]rune(text))) }
	return slices.ContainsFunc(cellLimits, func(limit int) bool {
		return length(stored) > limit && max(length(cell)-limit, limit-length(cell)) <= margin
	})
}

// isCutAtLimit reports the start of a text that is too long for a cell.
func isCutAtLimit(cell, stored string) bool {
	return isNearLimit(cell, stored, 2) && strings.HasPrefix(stored, strings.TrimSuffix(cell, "\ufffd"))
}

// wasCutAndEdited reports an edited cell that lacks the end of such a text.
func wasCutAndEdited(cell, stored string) bool {
	const margin, ending = 2000, 40
	stored = strings.TrimSpace(build.AsCell(stored))
	return isNearLimit(cell, stored, margin) && !strings.HasSuffix(cell, stored[len(stored)-ending:])
}

// converted matches what programs write for a number, a date, a time or a truth value: -1914, 1.5E+3, 50%, May-68,
// 01/05/1968, 1968-05-01 00:00, 1-mai-68, TRUE.
var converted = model.Pattern(`(?i)^(?:[-+$€£(]*\d[-+\d\s\x{A0}\x{202F}.,:/ET]*[)%€]?(?: ?[AP]M)?|` +
	`(?:\d{1,2}-)?\pL{3,4}\.?-\d{1,4}|\d{1,2}-\pL{3,4}\.?|true|false|vrai|faux)$`)

// wasConverted reports a cell that may be what a spreadsheet made of a short text, such as "May 1968" or "(1914)".
func wasConverted(cell, stored string) bool {
	const longest = 40
	isConvertible := strings.ContainsAny(stored, "0123456789") && len(stored) <= longest || strings.EqualFold(cell, stored)
	// A program leaves a whole number as it is, so a person changed that.
	return isConvertible && (!source.IsDigits(cell) || !source.IsDigits(stored)) && converted().MatchString(cell)
}

var errCutByProgram = model.Say(
	"the spreadsheet program has cut this text at the limit of a cell; correct it in the editor",
	"le tableur a tronqué ce texte à la limite d'une cellule ; corrigez-le dans l'éditeur")

// withoutMangled drops the cells that a spreadsheet program has changed, and gives the outcome that says so.
func withoutMangled(e *source.ExportedRow, edited, stored source.AbstractCells) (source.AbstractCells, build.Placement) {
	set := charset.Named(e.Charset)
	switch {
	case set != nil && (hasLost(edited.Text, stored.Text, set) || hasLost(edited.Source, stored.Source, set)):
		return edited, build.Placement{Outcome: source.Refused, Detail: lostCharacters(set.Name)}
	case wasCutAndEdited(edited.Text, stored.Text):
		return edited, build.Placement{Outcome: source.Refused, Detail: errCutByProgram}
	}
	var mangled build.Placement
	unlessConverted := func(cell, stored string) string {
		if !wasConverted(cell, stored) {
			return cell
		}
		mangled = build.Placement{Outcome: source.Ambiguous, Detail: model.Say(
			"the spreadsheet program seems to have turned “%s” into %s, so that cell was not imported",
			"le tableur semble avoir changé « %s » en %s ; cette cellule n'a pas été importée", stored, cell)}
		return ""
	}
	edited.Text = unlessConverted(edited.Text, stored.Text)
	edited.Source = unlessConverted(edited.Source, stored.Source)
	return edited, mangled
}

// hasLost reports an edited cell that stands for a value which its sheet could not
// hold. A cell rewritten from scratch, with no question mark, has lost nothing.
func hasLost(cell, stored string, set *charset.Set) bool {
	if cell == "" || canHold(set, build.AsCell(stored)) {
		return false
	}
	if strings.Count(cell, "?") > strings.Count(stored, "?") {
		return true
	}
	return set != charset.USASCII && merge.AreAlike(cell, stored)
}

func lostCharacters(set string) model.Message {
	return model.Say(
		"the sheet was saved in %s, which lacks characters of this cell; save it as CSV UTF-8 or XLSX",
		"la feuille a été enregistrée en %s, où manquent des caractères de cette cellule ; "+
			"enregistrez-la en CSV UTF-8 ou en XLSX", set)
}
