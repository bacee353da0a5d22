package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"epitome/model"
)

// A picture is a report in words and bars, for the terminal or the page to draw.
type picture struct {
	Lang, Title, About string
	// Share is that of the records with a summary, and Headline says so in a sentence.
	Share, Headline string
	Charts          []chart
}

type chart struct {
	Title, Note string
	// Columns head the figures of the bars.
	Columns []string
	Bars    []chartBar
}

// A chartBar has lengths from 0 to 1. The solid part is the start of the whole.
type chartBar struct {
	Label        string
	Solid, Whole float64
	Figures      []string
}

// mostBars keeps a chart readable. JSON has every group.
const mostBars = 12

func (w writer) pictureOf(c *Census) picture {
	data := w.dataOf(c)
	p := picture{
		Lang:  w.say("en", "fr"),
		Title: w.say("The state of the summaries", "Bilan des résumés"),
		About: SomeNames(data.Files),
		Share: w.percent(data.WithAbstract, data.Records),
		Headline: w.say("Records with a summary: %s of %s. Summaries in all: %s.",
			"Notices avec un résumé : %s sur %s. Résumés en tout : %s.",
			model.Number(data.WithAbstract), model.Number(data.Records), model.Number(data.Abstracts)),
		Charts: []chart{
			w.coverageChart(w.say("By kind of material", "Par type de document"), w.withOthers(data.ByMaterial)),
			w.coverageChart(w.say("By decade", "Par décennie"), w.withEarlier(data.ByDecade)),
			w.coverageChart(w.say("By language of the work", "Par langue du document"), w.withOthers(data.ByLanguage)),
		},
	}
	if data.WithoutSummary.Records > 0 {
		p.Charts = append(p.Charts, w.keyChart(data.WithoutSummary))
	}
	if data.MachineMade > 0 {
		p.Headline += " " + w.say(
			"Marked as machine-made: %s.",
			"Signalés comme produits par une machine : %s.", model.Number(data.MachineMade))
	}
	if data.Abstracts > 0 {
		p.Charts = append(p.Charts, w.sourceChart(data), w.lengthChart(data))
	}
	p.Charts = append(p.Charts, w.findingChart(data))
	return p
}

func (w writer) number(n int) string { return model.Number(n).In(w.lang) }

// percent never rounds some to none, or most to all.
func (w writer) percent(part, whole int) string {
	rounded := (200*part + whole) / (2 * max(whole, 1))
	switch {
	case rounded == 0 && part > 0:
		return w.say("<1%", "<1\u00a0%")
	case rounded == 100 && part < whole:
		return w.say(">99%", ">99\u00a0%")
	}
	return w.say("%d%%", "%d\u00a0%%", rounded)
}

func fraction(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

func (w writer) coverageChart(title string, groups []groupData) chart {
	c := chart{
		Title:   title,
		Columns: []string{w.say("Share", "Part"), w.say("Summarised", "Résumées"), w.say("Records", "Notices")},
	}
	for _, group := range groups {
		c.Bars = append(c.Bars, chartBar{
			Label: capitalised(cmp.Or(group.Name, w.say("Not stated", "Sans indication"))),
			Solid: fraction(group.WithAbstract, group.Records),
			Whole: 1,
			Figures: []string{
				w.percent(group.WithAbstract, group.Records), w.number(group.WithAbstract), w.number(group.Records),
			},
		})
	}
	return c
}

func capitalised(text string) string {
	letters := []rune(text)
	return strings.ToUpper(string(letters[:1])) + string(letters[1:])
}

// splitUnstated parts the last group from the rest, if it is that of the records that do not say.
func splitUnstated(groups []groupData) (stated, unstated []groupData) {
	last := len(groups) - 1
	if last >= 0 && groups[last].Key == "" {
		return groups[:last], groups[last:]
	}
	return groups, nil
}

func merged(name string, groups []groupData) []groupData {
	sum := groupData{Name: name}
	for _, group := range groups {
		sum.Records += group.Records
		sum.WithAbstract += group.WithAbstract
	}
	return []groupData{sum}
}

// withOthers makes one group of the smallest.
func (w writer) withOthers(groups []groupData) []groupData {
	stated, unstated := splitUnstated(groups)
	if len(stated) <= mostBars {
		return groups
	}
	kept, rest := stated[:mostBars-1], stated[mostBars-1:]
	return slices.Concat(kept, merged(w.say("%d others", "%d autres", len(rest)), rest), unstated)
}

// withEarlier makes one group of the first decades.
func (w writer) withEarlier(groups []groupData) []groupData {
	stated, unstated := splitUnstated(groups)
	if len(stated) <= mostBars {
		return groups
	}
	first := len(stated) - mostBars + 1
	name := w.say("Before %s", "Avant %s", stated[first].Key)
	return slices.Concat(merged(name, stated[:first]), stated[first:], unstated)
}

// countChart scales the bars to the longest, and leaves out the empty ones.
func (w writer) countChart(title string, counts []sourceData, total int) chart {
	c := chart{Title: title, Columns: []string{w.say("Share", "Part"), w.say("Summaries", "Résumés")}}
	longest := 0
	for _, count := range counts {
		longest = max(longest, count.Abstracts)
	}
	for _, count := range counts {
		if count.Abstracts == 0 {
			continue
		}
		length := fraction(count.Abstracts, longest)
		figures := []string{w.percent(count.Abstracts, total), w.number(count.Abstracts)}
		c.Bars = append(c.Bars, chartBar{Label: count.Name, Solid: length, Whole: length, Figures: figures})
	}
	return c
}

func (w writer) sourceChart(data Data) chart {
	kept := data.Sources[:min(len(data.Sources), mostBars)]
	others := sourceData{Name: w.say("Other sources", "Autres sources"), Abstracts: data.OtherSources}
	for _, source := range data.Sources[len(kept):] {
		others.Abstracts += source.Abstracts
	}
	unsourced := sourceData{Name: w.say("No source given", "Sans source"), Abstracts: data.NoSource}
	title := w.say("Where the summaries come from", "Provenance des résumés")
	return w.countChart(title, slices.Concat(kept, []sourceData{others, unsourced}), data.Abstracts)
}

func (w writer) lengthChart(data Data) chart {
	var counts []sourceData
	for i, band := range data.Lengths {
		name := w.say("%s or more", "%s et plus", model.Number(band.From))
		switch {
		case band.From == 0:
			name = w.say("No text", "Sans texte")
		case i+1 < len(data.Lengths):
			name = w.say("%s to %s", "%s à %s", model.Number(band.From), model.Number(data.Lengths[i+1].From-1))
		}
		counts = append(counts, sourceData{Name: name, Abstracts: band.Abstracts})
	}
	c := w.countChart(w.say("Length, in characters", "Longueur, en caractères"), counts, data.Abstracts)
	c.Note = w.say("The median is %s.", "La médiane est de %s.", model.Number(data.MedianLength))
	return c
}

func (w writer) findingChart(data Data) chart {
	c := chart{Title: w.say("Findings by rule", "Anomalies par règle")}
	if len(data.Findings) == 0 {
		c.Note = w.say("There are none.", "Il n'y en a aucune.")
		return c
	}
	c.Columns = []string{w.say("Found", "Total"), w.say("Fixable", "Corrigeables"), w.say("Automatic", "Automatiques")}
	rules := slices.SortedFunc(maps.Keys(data.Findings), func(x, y model.RuleID) int {
		return cmp.Or(cmp.Compare(data.Findings[y], data.Findings[x]), cmp.Compare(x, y))
	})
	longest := data.Findings[rules[0]]
	var all, fixable, safe int
	for _, rule := range rules {
		all += data.Findings[rule]
		fixable += data.Fixable[rule]
		safe += data.SafeFix[rule]
		c.Bars = append(c.Bars, chartBar{
			Label:   string(rule),
			Solid:   fraction(data.Fixable[rule], longest),
			Whole:   fraction(data.Findings[rule], longest),
			Figures: []string{w.number(data.Findings[rule]), w.number(data.Fixable[rule]), w.number(data.SafeFix[rule])},
		})
	}
	c.Note = w.say(
		"%s of %s have a fix (the solid part of each bar). “epitome fix” would fix %s automatically.",
		"Avec une correction (partie pleine des barres) : %s sur %s. "+
			"« epitome fix » en corrigerait %s automatiquement.",
		model.Number(fixable), model.Number(all), model.Number(safe))
	return c
}
