package formats

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/charset"
	"epitome/model"
)

// usualCharset returns the set of a stretch of a file, or nil if it is ASCII.
// Records in ASCII that declare nothing take the set of their neighbours.
func usualCharset(data string, k *kind) *charset.Set {
	switch charset.Classify(data) {
	case charset.ASCII:
		return nil
	case charset.Unicode, charset.BrokenUnicode:
		return charset.UTF8
	default:
	}
	const sample = 8 << 10
	from := max(0, strings.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf })-20)
	data = data[from:min(len(data), from+sample)]
	var set *charset.Set
	switch k.charset {
	case byRecord:
		set, _ = charset.Guess(data, charset.ISO5426, charset.Western(data), charset.MARC8)
	case byFile:
		set = charset.Western(data)
	default:
		set, _ = charset.Likeliest(data, charset.Western(data), charset.MARC8, charset.ISO5426)
	}
	return set
}

// A verdict is the character set of a record.
type verdict struct {
	set *charset.Set
	// label is the set that the record or its file declares, when that counts.
	label *charset.Set
	// doubtful says that the bytes make no sense in any set that was tried.
	doubtful bool
}

// chooseCharset decides by the bytes, and by the declaration only where they
// leave a choice.
func (e *Entry) chooseCharset(bytes charset.Bytes, usual *charset.Set) verdict {
	o, raw := e.origin, e.source.Raw
	v := verdict{set: charset.UTF8}
	declared := charset.Named(e.standard.DeclaredCharset(e.glance))
	switch o.kind.charset {
	case byRecord:
		v.label = declared
	case byFile:
		v.label = cmp.Or(o.declared, charset.UTF8)
		if charset.IsASCII(raw) {
			bytes = charset.ASCII
		}
	case byMnemonics:
		if declared == charset.MARC8 && bytes != charset.Legacy {
			v.label = declared
		}
	case byBytes:
	}
	sure := true
	switch {
	case o.forced != nil:
		v.set = o.forced
	case bytes == charset.Unicode, bytes == charset.BrokenUnicode:
	case bytes == charset.ASCII && o.kind.charset == byFile && usual != nil && (usual == charset.UTF8) != (v.label == charset.UTF8):
		v.set = charset.USASCII // the label lies, and references are right either way
	case bytes == charset.ASCII && v.label == nil && strings.Contains(raw, "&#x"):
		// Only its own label makes this a reference: neighbours must not change how a record reads.
	case bytes == charset.ASCII:
		v.set = cmp.Or(v.label, usual, charset.UTF8)
	case o.kind.charset == byFile:
		v.set, sure = fileCodePage(raw, v.label)
	default:
		v.set, sure = legacyCharset(raw, o.kind, declared, charset.Named(e.standard.LegacyCharset()))
	}
	if v.doubtful = !sure; bytes == charset.ASCII {
		v.label = nil
	}
	return v
}

func fileCodePage(raw string, label *charset.Set) (set *charset.Set, sure bool) {
	switch {
	case label == charset.Latin1 && !strings.ContainsFunc(charset.Latin1.Decode(raw), func(r rune) bool { return r >= 0x80 && r < 0xA0 }):
		return label, true
	case label == charset.UTF8, label == charset.USASCII, label == charset.Latin1:
		return charset.Guess(raw, charset.Western(raw))
	}
	return label, true
}

func legacyCharset(raw string, k *kind, declared, native *charset.Set) (set *charset.Set, sure bool) {
	if k.charset == byRecord && declared != charset.UTF8 {
		return charset.Guess(raw, cmp.Or(declared, native), charset.Western(raw), charset.MARC8, charset.ISO5426)
	}
	return charset.Likeliest(raw, charset.Western(raw), native, charset.MARC8, charset.ISO5426)
}

// mislabel says what is wrong with the declaration, if anything.
func (v verdict) mislabel() model.Message {
	switch {
	case v.doubtful:
		return model.Say("The text is in some other code page, such as windows-1251. Name it with --charset.",
			"Le texte est dans une autre page de code, telle que windows-1251. Indiquez-la avec --charset.")
	case v.label != nil && v.label != v.set:
		return model.Say("The record is declared as %s but holds %s, and is read as that.",
			"La notice est déclarée en %s mais contient du %s ; elle est lue ainsi.", v.label.Name, v.set.Name)
	}
	return model.Message{}
}
func unknownCharset(name string) error {
	return model.Say("unknown character set “%s”: use utf-8, marc-8, iso5426, or a code page such as windows-1251",
		"jeu de caractères « %s » inconnu : utilisez utf-8, marc-8, iso5426 ou une page de code telle que windows-1251", name)
}
