package formats

import (
	"cmp"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/model"
)

// A verdict is the character set of a record, and how sure that is.
type verdict struct {
	set *charset.Set
	// label is the set that the record or its file declares, when that counts.
	label *charset.Set
	// judged is zero unless the bytes could be in several sets.
	judged charset.Verdict
	// foreign is a declared set that cannot be read here.
	foreign string
}

func (v verdict) isDoubtful() bool { return v.judged.Doubt != charset.Sure || v.foreign != "" }

func (v verdict) isAsDeclared() bool { return !v.isDoubtful() && (v.label == nil || v.label == v.set) }

// chooseCharset decides by the bytes, and by the declaration where they leave a choice.
func (e *Entry) chooseCharset() verdict {
	o, kind := e.origin, e.bytes
	if o.kind.charset == byFile && kind == charset.Legacy && charset.IsASCII(e.source.Raw) {
		kind = charset.ASCII // an escape means nothing there
	}
	declared := e.standard.DeclaredCharset(e.inPlace)
	label := e.label(charset.Named(declared))
	switch set := cmp.Or(e.chosen, o.forced); {
	case set != nil && kind == charset.ASCII:
		return verdict{set: set}
	case set != nil:
		return verdict{set: set, label: label}
	case kind == charset.ASCII:
		return verdict{set: e.setOfASCII(label)}
	case kind == charset.Unicode:
		return verdict{set: charset.UTF8, label: label}
	}
	judged := charset.Judge(e.source.Raw, e.evidence())
	v := verdict{set: judged.Set, label: label, judged: judged}
	if o.kind.charset == byRecord && label == nil && v.set != charset.UTF8 {
		v.foreign = declared
	}
	if chosen := o.choices.forDoubtful(); chosen != nil && v.isDoubtful() {
		e.chosen = chosen
		return verdict{set: chosen, label: label}
	}
	return v
}

// label returns the declaration that binds a record in its syntax, given its own.
func (e *Entry) label(declared *charset.Set) *charset.Set {
	switch e.origin.kind.charset {
	case byRecord:
		return declared
	case byFile:
		return cmp.Or(e.origin.declared, charset.UTF8)
	case byMnemonics:
		if declared == charset.MARC8 && e.bytes != charset.Legacy {
			return declared
		}
	case byBytes:
	}
	return nil
}

// setOfASCII returns the set in which new text goes into a record that reads the same in all.
func (e *Entry) setOfASCII(label *charset.Set) *charset.Set {
	if label == charset.ISO646 {
		label = nil
	}
	if label != nil && e.origin.kind.charset != byFile {
		return label
	}
	usual := e.usual.result().usual
	switch {
	case label != nil && usual != nil && (usual == charset.UTF8) != (label == charset.UTF8):
		return charset.USASCII // the label is wrong, and references are right either way
	case label != nil:
		return label
	case usual == nil, strings.Contains(e.source.Raw, "&#x"):
		// Only its own label makes that a reference: neighbours must not change how a record reads.
		return charset.UTF8
	case !usual.IsCommon():
		return cmp.Or(e.origin.choices.forDoubtful(), charset.USASCII)
	}
	return usual
}

// evidence gathers what the record and its file say, apart from the text itself.
func (e *Entry) evidence() charset.Evidence {
	found := charset.Evidence{Languages: languagesOf(e.inPlace), Votes: e.usual.result().votes}
	declared := charset.Named(e.standard.DeclaredCharset(e.inPlace))
	found.Label, found.IsNearlyUTF8 = e.label(declared), e.bytes == charset.BrokenUnicode
	if e.origin.kind.charset == byFile {
		return found
	}
	found.Native = charset.Named(e.standard.LegacyCharset())
	// A text file has often been saved again in another set, but not in a rare one by chance.
	if found.Label == nil && !declared.IsCommon() && declared != charset.ISO646 {
		found.Label = declared
	}
	return found
}

// languagesOf returns the languages of the work and of its summaries, from an 008 or a 101.
func languagesOf(r model.Record) []string {
	var codes []string
	for _, f := range r.Fields {
		if f.Tag == "008" && len(f.Value) >= 38 {
			codes = append(codes, f.Value[35:38])
		}
		for _, sub := range f.Subfields {
			if f.Tag == "101" && (sub.Code == "a" || sub.Code == "d") {
				codes = append(codes, sub.Value)
			}
		}
	}
	return codes
}

// mislabel says what is wrong with the declaration, or why the set is in doubt.
func (v verdict) mislabel() model.Message {
	switch {
	case v.isDoubtful():
		return v.explainDoubt()
	case !v.isAsDeclared():
		return model.Say(
			"The record is declared as %s but holds %s, and is read as that.",
			"La notice est déclarée en %s mais contient du %s ; elle est lue ainsi.", v.label.Name, v.set.Name)
	}
	return model.Message{}
}

func (v verdict) explainDoubt() model.Message {
	switch {
	case v.foreign != "":
		return model.Say(
			"The record declares the character set %s, which Epitome cannot read. "+
				"If it really holds %s, say so with --charset %s.",
			"La notice déclare le jeu de caractères %s, qu'Epitome ne lit pas. "+
				"Si elle contient en fait du %s, indiquez-le avec --charset %s.", v.foreign, v.set.Name, v.set.ID())
	case v.judged.Doubt == charset.Ambiguous:
		return model.Say(
			"The character set is uncertain: the text could be %s or %s. Name it with --charset %s or --charset %s.",
			"Jeu de caractères incertain : le texte peut être en %s ou en %s. Indiquez --charset %s ou --charset %s.",
			v.set.Name, v.judged.Rival.Name, v.set.ID(), v.judged.Rival.ID())
	case v.judged.Doubt == charset.Mixed:
		return model.Say(
			"The record seems to mix two character sets, %s and %s. Choose one with --charset %s or --charset %s.",
			"La notice semble mêler deux jeux de caractères, %s et %s. Choisissez --charset %s ou --charset %s.",
			v.set.Name, v.judged.Rival.Name, v.set.ID(), v.judged.Rival.ID())
	case v.judged.Doubt == charset.Nonsense:
		return model.Say(
			"The text makes no sense in any character set that was tried. Give the right one with --charset.",
			"Le texte n'a de sens dans aucun des jeux de caractères essayés. Indiquez le bon avec --charset.")
	}
	return model.Say(
		"The character set is uncertain: the text seems to be %s, which is not declared. Confirm with --charset %s.",
		"Jeu de caractères incertain : le texte semble être en %s, non déclaré. Confirmez avec --charset %s.",
		v.set.Name, v.set.ID())
}

func unknownCharset(name string) error {
	return model.Say(
		"unknown character set “%s”: use utf-8, marc-8, iso5426, or a code page such as windows-1251 or gbk",
		"jeu de caractères « %s » inconnu : utilisez utf-8, marc-8, iso5426 ou une page de code (windows-1251, gbk…)",
		name)
}
