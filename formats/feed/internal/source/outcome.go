package source

import "epitome/model"

// Outcome is what became of a row of a source.
type Outcome string

// The outcomes, as the report spells them.
const (
	Added     Outcome = "added"
	Replaced  Outcome = "replaced"
	Same      Outcome = "same"
	Kept      Outcome = "kept"
	NoMatch   Outcome = "no-match"
	Ambiguous Outcome = "ambiguous"
	NoText    Outcome = "no-text"
	BadKey    Outcome = "bad-key"
	Refused   Outcome = "refused"
	Failed    Outcome = "failed"
)

// Changes reports an outcome that writes to the record.
func (o Outcome) Changes() bool { return o == Added || o == Replaced }

// Name returns the outcome for people. In English it is the word of the report.
func (o Outcome) Name() model.Message {
	one, _ := o.inFrench()
	return model.Say(string(o), one)
}

// Counted says how many rows have an outcome.
func Counted(n int, o Outcome) model.Message {
	one, many := o.inFrench()
	return model.Count(n, string(o), string(o), one, many)
}

func (o Outcome) inFrench() (one, many string) {
	switch o {
	case Added:
		return "ajouté", "ajoutés"
	case Replaced:
		return "remplacé", "remplacés"
	case Same:
		return "identique", "identiques"
	case Kept:
		return "conservé", "conservés"
	case NoMatch:
		return "sans notice", "sans notice"
	case Ambiguous:
		return "ambigu", "ambigus"
	case NoText:
		return "sans texte", "sans texte"
	case BadKey:
		return "sans clé valide", "sans clé valide"
	case Refused:
		return "refusé", "refusés"
	case Failed:
		return "en échec", "en échec"
	}
	return string(o), string(o)
}
