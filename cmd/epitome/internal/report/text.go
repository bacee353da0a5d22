package report

import (
	"cmp"
	"math"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// A chartLayout is the widths that all the charts share, so that their bars line up.
type chartLayout struct {
	label, bar int
	figures    [3]int
}

const chartIndent, chartGap = "  ", 2

func (l *chartLayout) makeRoomFor(figures []string) {
	for i, figure := range figures {
		l.figures[i] = max(l.figures[i], ansi.StringWidth(figure)+chartGap)
	}
}

func (w writer) asText(p picture) string {
	var out strings.Builder
	out.WriteString(w.terminal.Bold(p.Title) + "  " + p.About + "\n\n")
	out.WriteString(w.terminal.Paragraph("", w.terminal.Bold(p.Share)+"  "+p.Headline))
	layout := layOutCharts(p.Charts, min(cmp.Or(w.terminal.Width(), 80), 110))
	for _, c := range p.Charts {
		out.WriteString("\n" + w.chartAsText(c, layout))
	}
	return out.String()
}

func layOutCharts(charts []chart, width int) chartLayout {
	const narrowestBar = 8
	var layout chartLayout
	for _, c := range charts {
		layout.makeRoomFor(c.Columns)
		for _, b := range c.Bars {
			layout.label = max(layout.label, ansi.StringWidth(b.Label)+chartGap)
			layout.makeRoomFor(b.Figures)
		}
	}
	room := width - 1 - len(chartIndent)
	for _, column := range layout.figures {
		room -= column
	}
	layout.label = min(layout.label, max(room*3/5, 2*narrowestBar))
	layout.bar = max(room-layout.label, narrowestBar)
	return layout
}

func (w writer) chartAsText(c chart, layout chartLayout) string {
	var out strings.Builder
	heading := padRight(w.terminal.Bold(c.Title), len(chartIndent)+layout.label+layout.bar)
	out.WriteString(strings.TrimRight(heading+figuresAsText(c.Columns, layout), " ") + "\n")
	for _, b := range c.Bars {
		label := padRight(ansi.Truncate(b.Label, layout.label-1, "…"), layout.label)
		drawn := padRight(w.barAsText(b, layout.bar), layout.bar)
		out.WriteString(chartIndent + label + drawn + figuresAsText(b.Figures, layout) + "\n")
	}
	if c.Note != "" {
		out.WriteString(w.terminal.Paragraph(chartIndent, c.Note))
	}
	return out.String()
}

func (w writer) barAsText(b chartBar, width int) string {
	solid := cellsFor(b.Solid, width)
	rest := cellsFor(b.Whole, width) - solid
	return w.terminal.Colour(ansi.Cyan, strings.Repeat("█", solid)) + strings.Repeat("░", rest)
}

// cellsFor gives anything a cell, so that few is not drawn as none.
func cellsFor(length float64, width int) int {
	if length == 0 {
		return 0
	}
	return max(1, int(math.Round(length*float64(width))))
}

func figuresAsText(figures []string, layout chartLayout) string {
	var out strings.Builder
	for i, figure := range figures {
		out.WriteString(strings.Repeat(" ", layout.figures[i]-ansi.StringWidth(figure)) + figure)
	}
	return out.String()
}

func padRight(text string, width int) string {
	return text + strings.Repeat(" ", max(0, width-ansi.StringWidth(text)))
}
