package text

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"
)

// Change says what became of a piece of text.
type Change int

// The changes.
const (
	Kept Change = iota
	Removed
	Added
	// Moved has no text. It ends the pieces of a field that has changed places.
	Moved
)

// Piece is part of a difference.
type Piece struct {
	Text   string
	Change Change
}

// words cuts a text into words and single other characters.
func words(s string) []string {
	var all []string
	for at := 0; at < len(s); {
		end := Next(s, at)
		if IsWordAt(s, at) && Width(s[at:end]) < 2 {
			end = NextWord(s, at)
		}
		all, at = append(all, s[at:end]), end
	}
	return all
}

// Diff compares two texts word by word, and shortens long passages that are
// the same to a few words on each side of the ellipsis.
func Diff(before, after, ellipsis string) []Piece {
	a, b := words(before), words(after)
	var pieces []Piece
	add := func(words []string, change Change) {
		joined := strings.Join(words, "")
		if change == Kept {
			joined = shortened(joined, ellipsis)
		}
		if joined != "" {
			pieces = append(pieces, Piece{joined, change})
		}
	}
	diffs := lcs.DiffLines(a, b)
	if isRewritten(a, b, diffs) {
		add(a, Removed)
		add(b, Added)
		return pieces
	}
	at := 0
	for i := 0; i < len(diffs); i++ {
		d := diffs[i]
		// Changes with only a space between them read better as one.
		for i+1 < len(diffs) && strings.TrimSpace(strings.Join(a[d.End:diffs[i+1].Start], "")) == "" {
			i++
			d.End, d.ReplEnd = diffs[i].End, diffs[i].ReplEnd
		}
		add(a[at:d.Start], Kept)
		add(a[d.Start:d.End], Removed)
		add(b[d.ReplStart:d.ReplEnd], Added)
		at = d.End
	}
	add(a[at:], Kept)
	return pieces
}

// isRewritten reports two texts that share too little for their differences to be read one by one.
func isRewritten(a, b []string, diffs []lcs.Diff) bool {
	// Any two texts have "of the" in common, so a few letters between two replacements do not count.
	const chance = 12
	replaces := func(d lcs.Diff) bool { return d.End > d.Start && d.ReplEnd > d.ReplStart }
	if len(diffs) < 2 || !slices.ContainsFunc(diffs, replaces) {
		return false
	}
	shared := substance(a[:diffs[0].Start]) + substance(a[diffs[len(diffs)-1].End:])
	for i, d := range diffs[1:] {
		between := substance(a[diffs[i].End:d.Start])
		if between > chance || isSlight(a, b, d) && isSlight(a, b, diffs[i]) {
			shared += between
		}
	}
	return shared*3 < min(substance(a), substance(b))
}

// isSlight reports the change of a word or two.
func isSlight(a, b []string, d lcs.Diff) bool {
	const most = 12
	return max(substance(a[d.Start:d.End]), substance(b[d.ReplStart:d.ReplEnd])) <= most
}

// Size returns the bytes of the pieces that had some fate.
func Size(pieces []Piece, change Change) int {
	size := 0
	for _, piece := range pieces {
		if piece.Change == change {
			size += len(piece.Text)
		}
	}
	return size
}

// substance measures words without their spaces, which any two texts share.
func substance(words []string) int {
	size := 0
	for _, word := range words {
		size += len(strings.TrimSpace(word))
	}
	return size
}

func shortened(s, ellipsis string) string {
	const context = 7
	parts := strings.Split(s, " ")
	if len(parts) <= 3*context {
		return s
	}
	return strings.Join(slices.Concat(parts[:context], []string{ellipsis}, parts[len(parts)-context:]), " ")
}
