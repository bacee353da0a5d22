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

// Key is what a summary finds its record by.
type Key string

// The keys. An EAN counts as an ISBN. The zero value is whichever numbers a source has,
// or the id in a spreadsheet that has nothing else.
const (
	ByISBN Key = "isbn"
	ByDOI  Key = "doi"
	ByNNT  Key = "nnt"
	ByID   Key = "id"
)
