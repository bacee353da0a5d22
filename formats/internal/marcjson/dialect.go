package marcjson

import (
	"regexp"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

// otherDialects are ways of writing MARC in JSON that are not MARC-in-JSON. They
// are refused by name, since to read them as that would hide their fields.
var otherDialects = []struct {
	sign func() *regexp.Regexp
	name model.Message
}{{
	sign: model.Pattern(`"varFields"\s*:`),
	name: model.Say("the varFields of Sierra", "les varFields de Sierra"),
}, {
	sign: model.Pattern(`"fields"\s*:\s*\[\s*\[\s*"\w{3}"`),
	name: model.Say(
		"fields as arrays, as in marcjs and MARC-HASH",
		"des zones en tableaux, comme dans marcjs et MARC-HASH"),
}, {
	sign: model.Pattern(`"record"\s*:\s*\[\s*\[\s*"\w{3}"`),
	name: model.Say("fields as arrays, as in Catmandu", "des zones en tableaux, comme dans Catmandu"),
}, {
	sign: model.Pattern(`(?i)"(control_?|data_?)?fields?"\s*:\s*\[\s*\{[^{}]*"@?tag"\s*:`),
	name: model.Say("fields with a “tag” member", "des zones dotées d'un membre « tag »"),
}, {
	sign: model.Pattern(`"subfields"\s*:\s*\[\s*(\{\s*"(code|tag|name|value)"\s*:|\[)`),
	name: model.Say("subfields as pairs of a code and a value", "des sous-zones en paires de code et de valeur"),
}, {
	sign: model.Pattern(`(<|\\u003[cC])(\w+:)?(datafield|controlfield) `),
	name: model.Say("MARCXML inside a string", "du MARCXML dans une chaîne"),
}}

// dialectOf names the other dialect that some JSON is in, if any.
func dialectOf(json string) model.Message {
	for _, dialect := range otherDialects {
		if dialect.sign().MatchString(json) {
			return model.Say(
				"another JSON dialect, with %s; export the records as ISO 2709, MARCXML or MARC-in-JSON",
				"un autre dialecte JSON, avec %s ; exportez les notices en ISO 2709, MARCXML ou MARC-in-JSON",
				dialect.name)
		}
	}
	return model.Message{}
}

// noteDialect gives up on a record in another dialect, and says so.
func noteDialect(raw string, l *syntax.Layout) {
	if dialect := dialectOf(raw); !dialect.IsZero() {
		l.Damage = syntax.Damage{}
		l.Damage.Note(syntax.Unreadable, 0, model.Say("it seems to be %s", "ce semble être %s", dialect))
	}
}
