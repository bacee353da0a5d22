package report

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"epitome/model"
)

// Data is a census in order, as JSON has it. Only names are translated.
type Data struct {
	Files        []string `json:"files"`
	Records      int      `json:"records"`
	WithAbstract int      `json:"with_abstract"`
	Abstracts    int      `json:"abstracts"`
	Unreadable   int      `json:"unreadable"`
	MachineMade  int      `json:"machine_made"`

	ByMaterial []groupData `json:"by_material"`
	ByDecade   []groupData `json:"by_decade"`
	ByLanguage []groupData `json:"by_language"`

	WithoutSummary keysData `json:"without_summary"`

	Sources      []sourceData `json:"sources"`
	NoSource     int          `json:"no_source"`
	OtherSources int          `json:"other_sources"`

	Lengths      []lengthData `json:"lengths"`
	MedianLength int          `json:"median_length"`

	Findings map[model.RuleID]int `json:"findings"`
	Fixable  map[model.RuleID]int `json:"fixable"`
	SafeFix  map[model.RuleID]int `json:"safe_fix"`
}

// A groupData has an empty key for the records that do not say.
type groupData struct {
	Key          string `json:"key"`
	Name         string `json:"name"`
	Records      int    `json:"records"`
	WithAbstract int    `json:"with_abstract"`
}

type sourceData struct {
	Name      string `json:"name"`
	Abstracts int    `json:"abstracts"`
}

// A lengthData counts the texts of at least From characters, up to the next band.
type lengthData struct {
	From      int `json:"from"`
	Abstracts int `json:"abstracts"`
}

var lengthBands = []int{0, 1, 100, 250, 500, 1000, 2000}

func (w writer) dataOf(c *Census) Data {
	data := Data{
		Files:          c.Files,
		Records:        c.Records,
		WithAbstract:   c.withSummary,
		Abstracts:      c.summaries,
		Unreadable:     c.Unreadable,
		MachineMade:    c.machineMade,
		ByMaterial:     largestFirst(groupsOf(c.materials, w.materialGroup)),
		ByDecade:       inKeyOrder(groupsOf(c.decades, w.decadeGroup)),
		ByLanguage:     largestFirst(groupsOf(c.languages, w.languageGroup)),
		WithoutSummary: c.keys,
		Sources:        sourcesOf(c),
		NoSource:       c.unsourced,
		OtherSources:   c.otherSources,
		Lengths:        lengthsOf(c),
		MedianLength:   c.medianLength(),
		Findings:       map[model.RuleID]int{},
		Fixable:        map[model.RuleID]int{},
		SafeFix:        map[model.RuleID]int{},
	}
	for _, count := range c.findings {
		data.Findings[count.Rule] += count.All
		data.Fixable[count.Rule] += count.Safe + count.Offered
		data.SafeFix[count.Rule] += count.Safe
	}
	return data
}

func (w writer) materialGroup(material model.Kind) (key, name string) {
	return material.ID, material.Name.In(w.lang)
}

func (w writer) decadeGroup(decade int) (key, name string) {
	if decade == 0 {
		return "", ""
	}
	return strconv.Itoa(decade), w.say("%ds", "Années %d", decade)
}

func (w writer) languageGroup(code string) (key, name string) {
	language, _ := model.LanguageByCode(code)
	return code, language.Name.In(w.lang)
}

func groupsOf[K comparable](counted map[K]*coverage, describe func(K) (key, name string)) []groupData {
	groups := []groupData{}
	for value, group := range counted {
		key, name := describe(value)
		groups = append(groups, groupData{Key: key, Name: name, Records: group.records, WithAbstract: group.withSummary})
	}
	return groups
}

func largestFirst(groups []groupData) []groupData {
	slices.SortFunc(groups, func(x, y groupData) int {
		return cmp.Or(unstatedLast(x, y), cmp.Compare(y.Records, x.Records), cmp.Compare(x.Key, y.Key))
	})
	return groups
}

func inKeyOrder(groups []groupData) []groupData {
	slices.SortFunc(groups, func(x, y groupData) int {
		return cmp.Or(unstatedLast(x, y), cmp.Compare(len(x.Key), len(y.Key)), cmp.Compare(x.Key, y.Key))
	})
	return groups
}

func unstatedLast(x, y groupData) int {
	switch {
	case x.Key == "":
		return 1
	case y.Key == "":
		return -1
	}
	return 0
}

func sourcesOf(c *Census) []sourceData {
	sources := []sourceData{}
	for source := range maps.Values(c.sources) {
		sources = append(sources, sourceData{Name: source.name, Abstracts: source.summaries})
	}
	slices.SortFunc(sources, func(x, y sourceData) int {
		return cmp.Or(cmp.Compare(y.Abstracts, x.Abstracts), cmp.Compare(x.Name, y.Name))
	})
	return sources
}

func lengthsOf(c *Census) []lengthData {
	var bands []lengthData
	for _, from := range lengthBands {
		bands = append(bands, lengthData{From: from})
	}
	for length, n := range c.lengths {
		next, _ := slices.BinarySearch(lengthBands, length+1)
		bands[next-1].Abstracts += n
	}
	return bands
}
