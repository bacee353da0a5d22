package session

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"epitome/model"
	"epitome/tui/internal/text"
)

// Head returns a field's tag and indicators.
func Head(f model.Field) string {
	return f.Tag + " " + strings.ReplaceAll(f.Ind1+f.Ind2, model.Blank, "#")
}

// Spell returns a field as words to read.
func Spell(f model.Field) string { return Head(f) + body(f) }

func body(f model.Field) string { return f.Value + strings.Join(spellSubfields(f.Subfields), "") }

func spellSubfields(subfields []model.Subfield) []string {
	var all []string
	for _, sub := range subfields {
		all = append(all, " $"+sub.Code+" "+sub.Value)
	}
	return all
}

// Difference compares the fields of some edits, word by word, and returns the
// pieces of each. An ellipsis stands for long passages that are the same.
func Difference(edits []model.Edit, ellipsis string) [][]text.Piece {
	pairs := withMoves(pairsOf(edits))
	all := make([][]text.Piece, 0, len(pairs))
	for _, p := range pairs {
		all = append(all, p.pieces(ellipsis))
	}
	return all
}

// A fieldPair is a field before and after. One of the two is nil if it is removed or added.
type fieldPair struct {
	old, now *model.Field
	isMoved  bool
}

func pairsOf(edits []model.Edit) []fieldPair {
	var pairs []fieldPair
	for _, e := range edits {
		for i := range max(len(e.Old), len(e.New)) {
			var p fieldPair
			if i < len(e.Old) {
				p.old = &e.Old[i]
			}
			if i < len(e.New) {
				p.now = &e.New[i]
			}
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// withMoves makes one pair of a field that is removed here and added there, whose text would fill the page twice.
func withMoves(pairs []fieldPair) []fieldPair {
	for i := range pairs {
		if pairs[i].old == nil || pairs[i].now != nil {
			continue
		}
		old := pairs[i].old
		to := slices.IndexFunc(pairs, func(p fieldPair) bool {
			return p.old == nil && p.now != nil && p.now.Tag == old.Tag && mainText(*p.now) == mainText(*old)
		})
		if to >= 0 {
			pairs[to].old, pairs[to].isMoved = old, true
			pairs[i].old = nil
		}
	}
	return slices.DeleteFunc(pairs, func(p fieldPair) bool { return p.old == nil && p.now == nil })
}

// mainText is the longest value of a field.
func mainText(f model.Field) string {
	longest := f.Value
	for _, sub := range f.Subfields {
		if len(sub.Value) > len(longest) {
			longest = sub.Value
		}
	}
	return longest
}

func (p fieldPair) pieces(ellipsis string) []text.Piece {
	switch {
	case p.now == nil:
		return []text.Piece{{Text: Spell(*p.old), Change: text.Removed}}
	case p.old == nil:
		return []text.Piece{{Text: Spell(*p.now), Change: text.Added}}
	}
	old, now := Head(*p.old), Head(*p.now)
	pieces := []text.Piece{{Text: old}}
	if now != old {
		pieces = []text.Piece{{Text: old, Change: text.Removed}, {Text: now, Change: text.Added}}
	}
	pieces = append(pieces, compareBodies(*p.old, *p.now, ellipsis)...)
	if p.isMoved {
		pieces = append(pieces, text.Piece{Change: text.Moved})
	}
	return pieces
}

// compareBodies compares a subfield only with one of its own code, so that a link is never mingled with a source.
func compareBodies(old, now model.Field, ellipsis string) []text.Piece {
	before, after := spellSubfields(old.Subfields), spellSubfields(now.Subfields)
	pieces := text.Diff(old.Value, now.Value, ellipsis)
	keep := func(same []string) {
		for _, sub := range same {
			pieces = append(pieces, text.Diff(sub, sub, ellipsis)...)
		}
	}
	at := 0
	for _, d := range lcs.DiffLines(before, after) {
		keep(before[at:d.Start])
		changed := compareSubfields(old.Subfields[d.Start:d.End], now.Subfields[d.ReplStart:d.ReplEnd], ellipsis)
		pieces = append(pieces, changed...)
		at = d.End
	}
	keep(before[at:])
	return pieces
}

func compareSubfields(old, now []model.Subfield, ellipsis string) []text.Piece {
	var pieces []text.Piece
	whole := func(subfields []model.Subfield, change text.Change) {
		if len(subfields) > 0 {
			pieces = append(pieces, text.Piece{Text: strings.Join(spellSubfields(subfields), ""), Change: change})
		}
	}
	for i, sub := range old {
		partner := slices.IndexFunc(now, func(other model.Subfield) bool { return other.Code == sub.Code })
		if partner < 0 {
			whole(old[i:i+1], text.Removed)
			continue
		}
		whole(now[:partner], text.Added)
		pieces = append(pieces, text.Piece{Text: " $" + sub.Code + " "})
		pieces = append(pieces, text.Diff(sub.Value, now[partner].Value, ellipsis)...)
		now = now[partner+1:]
	}
	whole(now, text.Added)
	return pieces
}
