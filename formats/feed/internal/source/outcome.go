package source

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
