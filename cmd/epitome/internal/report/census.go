package report

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"epitome/formats"
	"epitome/model"
)

// A Census is what report counts. Its size does not grow with the catalogue.
type Census struct {
	Files []string
	// Records leaves out those that are Unreadable.
	Records, Unreadable    int
	withSummary, summaries int
	machineMade            int

	materials map[model.Kind]*coverage
	decades   map[int]*coverage
	languages map[string]*coverage
	// sources are by their sourceKey, and the first spelling met stands for all.
	sources map[string]*sourceCount
	// unsourced have no source, and otherSources one met after mostSources others.
	unsourced, otherSources int
	// lengths counts the texts by their number of characters.
	lengths  map[int]int
	findings Tally
	// keys are those of the records with no summary.
	keys keysData
}

const mostSources = 20_000

// A coverage is how many records of a group have a summary.
type coverage struct{ records, withSummary int }

type sourceCount struct {
	name      string
	summaries int
}

// An Entry is what one record adds.
type Entry struct {
	unreadable bool
	material   model.Kind
	// year is 0, and language empty, if the record does not say.
	year      int
	language  string
	summaries []countedSummary
	findings  []model.Finding
	keys      keysData
}

type countedSummary struct {
	source, foldedSource string
	length               int
	isMachineMade        bool
}

// NewCensus returns a census of no record.
func NewCensus() *Census {
	return &Census{
		materials: map[model.Kind]*coverage{},
		decades:   map[int]*coverage{},
		languages: map[string]*coverage{},
		sources:   map[string]*sourceCount{},
		lengths:   map[int]int{},
	}
}

// Survey counts one record. It may be called on every core.
func Survey(e *formats.Entry, options model.CheckOptions) Entry {
	entry := Entry{findings: e.Check(options), unreadable: e.Err() != nil}
	if entry.unreadable {
		return entry
	}
	resource := e.Resource()
	entry.material, entry.year, entry.language = resource.Kind, resource.Year, resource.Language.Code
	standard, record := e.Standard(), e.Searchable()
	for _, i := range standard.Abstracts(record) {
		field := record.Fields[i]
		source := strings.TrimRight(model.Visible(model.OneParagraph(standard.Credit(field))), " .")
		source = strings.Clone(source) // the record lasts no longer than the entry
		entry.summaries = append(entry.summaries, countedSummary{
			source:        source,
			foldedSource:  sourceKey(source),
			isMachineMade: !standard.MachineMade(record, i).IsZero(),
			length:        utf8.RuneCountInString(norm.NFC.String(standard.Text(field))),
		})
	}
	if len(entry.summaries) == 0 {
		entry.keys = keysOf(standard.Keys(record))
	}
	return entry
}

// sourceKey is the same for the spellings of one source, such as "Publisher description"
// and "From the publisher's description".
func sourceKey(source string) string {
	key := model.Fold(source)
	for _, opening := range [...]string{"from ", "the "} {
		key = strings.TrimPrefix(key, opening)
	}
	for _, possessive := range [...]string{"'s ", "s' "} {
		key = strings.ReplaceAll(key, possessive, " ")
	}
	return strings.Replace(key, "publishers ", "publisher ", 1)
}

// Add adds a record to the census.
func (c *Census) Add(entry Entry) {
	for _, finding := range entry.findings {
		c.findings.Add(finding)
	}
	if entry.unreadable {
		c.Unreadable++
		return
	}
	hasSummary := len(entry.summaries) > 0
	c.Records++
	if hasSummary {
		c.withSummary++
	}
	c.keys.add(entry.keys)
	countIn(c.materials, entry.material, hasSummary)
	countIn(c.decades, entry.year/10*10, hasSummary)
	countIn(c.languages, entry.language, hasSummary)
	for _, summary := range entry.summaries {
		c.summaries++
		c.lengths[summary.length]++
		c.addSource(summary)
		if summary.isMachineMade {
			c.machineMade++
		}
	}
}

func countIn[K comparable](groups map[K]*coverage, key K, hasSummary bool) {
	group := groups[key]
	if group == nil {
		group = &coverage{}
		groups[key] = group
	}
	group.records++
	if hasSummary {
		group.withSummary++
	}
}

func (c *Census) addSource(summary countedSummary) {
	known := c.sources[summary.foldedSource]
	switch {
	case summary.source == "":
		c.unsourced++
	case known != nil:
		known.summaries++
	case len(c.sources) == mostSources:
		c.otherSources++
	default:
		// The names are cut from a record, which they would otherwise keep in memory.
		c.sources[strings.Clone(summary.foldedSource)] = &sourceCount{name: strings.Clone(summary.source), summaries: 1}
	}
}

// medianLength leaves out the fields that hold only a link.
func (c *Census) medianLength() int {
	remaining := (c.summaries - c.lengths[0] + 1) / 2
	for _, length := range slices.Sorted(maps.Keys(c.lengths)) {
		if length == 0 {
			continue
		}
		remaining -= c.lengths[length]
		if remaining <= 0 {
			return length
		}
	}
	return 0
}
