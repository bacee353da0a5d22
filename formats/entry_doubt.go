package formats

import (
	"cmp"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/model"
)

// Doubt says why the record may not have been read as it was meant, if so.
// Nothing is written unasked to such a record: [Entry.Replace] and [Convert]
// refuse it, and none of its fixes is safe. A person may still edit it, unless
// it is also [Entry.Locked].
func (e *Entry) Doubt() model.Message { return cmp.Or(e.danger(), e.readingDoubt()) }

// readingDoubt leaves aside damage that endangers the bytes and not the text.
func (e *Entry) readingDoubt() model.Message {
	if e.hasDoubtfulCharset() {
		return e.verdict.explainDoubt()
	}
	guess := e.source.Layout.Damage.Guess
	if guess.IsZero() {
		return guess
	}
	return model.Say(
		"This record may have been misread: %s.",
		"Cette notice a peut-être été mal lue : %s.", guess)
}

// mayBeMisread reports bytes that depend on the choice of a character set.
func (e *Entry) mayBeMisread() bool { return e.bytes != charset.ASCII && e.bytes != charset.Unicode }

func (e *Entry) hasDoubtfulCharset() bool {
	return e.mayBeMisread() && e.identify().verdict.isDoubtful()
}

// Locked says why the record cannot safely be changed, even by hand, if so.
// A record that its catalogue keeps read-only is locked without being in doubt.
func (e *Entry) Locked() model.Message {
	_, readOnly := e.about()
	return cmp.Or(e.danger(), readOnly)
}

// danger says why a change could harm the record, if so.
func (e *Entry) danger() model.Message {
	if danger := e.source.Layout.Damage.Danger; !danger.IsZero() {
		return model.Say(
			"This record is damaged and cannot be edited: %s. It is saved exactly as it came.",
			"Cette notice endommagée ne peut pas être modifiée : %s. Elle sera enregistrée telle quelle.", danger)
	}
	if e.hasDoubtfulCharset() {
		return e.verdict.explainDoubt()
	}
	return model.Message{}
}

// refusal returns an error whose cause is a sentence, without its full stop: commands add what they did.
func (e *Entry) refusal(why model.Message) *Error {
	clause := func(lang model.Lang) string { return strings.TrimSuffix(why.In(lang), ".") }
	return e.error(model.Say(clause(model.English), clause(model.French)))
}
