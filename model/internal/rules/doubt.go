package rules

import (
	"strings"

	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
)

// isInDoubt holds the one principle behind every safe fix: nothing is written
// unasked to a record, or a text, in doubt. A rule says how sure it is of its own
// repair; here the fix loses its safety if it could hide another fault.
func (p *pass) isInDoubt(f *Finding) bool {
	if p.isReadingInDoubt() {
		return true
	}
	if f.Subfield == wholeField {
		return false
	}
	isProse := p.role(f.Subfield).IsProse()
	isStray := p.isUnknown(f.Subfield) || p.isPrice(f.Subfield)
	if (isProse || isStray) && (p.hasStrayDelimiter() || p.field.Value != "") {
		return true
	}
	changed, isLocal := p.changedField(f.Fix)
	if !isProse || !isLocal || len(changed.Subfields) != len(p.field.Subfields) {
		return false
	}
	before, after := p.value(f.Subfield), changed.Subfields[f.Subfield].Value
	if p.isDamaged(before) || p.isDamaged(after) || p.isDeclaredASCII() && isASCII(before) && !isASCII(after) {
		return true
	}
	// A last space may be the only sign of a cut, which a later run must still see.
	trimsEnd := strings.HasSuffix(before, " ") && !strings.HasSuffix(after, " ")
	return f.Rule == ruleFinalPunctuation.ID && p.mayGoOn(f.Subfield) || trimsEnd && p.isLastSpaceASign(f.Subfield)
}

// A doubtingStorage is a [Storage] that can say why its record may be misread, as
// when its character set is only a guess.
type doubtingStorage interface{ Doubt() messages.Message }

func (p *pass) isReadingInDoubt() bool {
	storage, canTell := p.Storage.(doubtingStorage)
	return canTell && !p.IgnoreDoubt && !storage.Doubt().IsZero()
}

// isDamaged reports a text with characters that no one can restore without reading it.
func (p *pass) isDamaged(text string) bool {
	clues := p.scan(text)
	garbled := prose.Garbled(text, clues)
	return !garbled.AreSure() || clues.Has(prose.MayHaveControls) && len(prose.Controls(text, garbled)) > 0
}

// mayGoOn reports any sign that the subfield which ends a note is not its end.
func (p *pass) mayGoOn(subfield int) bool {
	note := p.readNote()
	if subfield != note.last {
		return note.ending.Kind == prose.Cut || endingOfSource(p.value(subfield)).Kind != prose.Brief
	}
	switch note.ending.Kind {
	case prose.Credited:
		return false
	case prose.Brief:
		isFollowed := note.next != noNext && p.standard.Text(p.record.Fields[note.next]) != ""
		return isFollowed || p.isUnkempt(p.value(subfield))
	}
	return true
}

// isUnkempt reports a text that has been through a program which may also have cut it.
func (p *pass) isUnkempt(text string) bool {
	clues := p.scan(text)
	if len(prose.Markup(text, clues)) > 0 {
		if _, certainty := prose.WithoutMarkup(text); certainty != prose.Sure {
			return true
		}
	}
	return clues.Has(prose.MayHaveLost) && len(prose.LostCharacters(text)) > 0 ||
		clues.Has(prose.MayHaveResidue) && len(prose.Residue(text)) > 0
}

// isLastSpaceASign reports a space that ends the field where its text may go on.
func (p *pass) isLastSpaceASign(subfield int) bool {
	note := p.readNote()
	if subfield != note.last || subfield != len(p.field.Subfields)-1 {
		return false
	}
	return note.ending.Kind == prose.Cut || note.ending.Kind == prose.Unsure && (p.wantsStop() || note.isSplit)
}
