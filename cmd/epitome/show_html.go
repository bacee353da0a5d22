package main

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"epitome/cmd/epitome/internal/report"
	"epitome/model"
)

// pageTop loads nothing and runs nothing, and its policy makes a browser hold it to that.
const pageTop = `<!DOCTYPE html>
<html lang="%s">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>%s</title>
<style>
:root {
  color-scheme: light dark;
  --quiet: color-mix(in srgb, currentColor 66%%, transparent);
  --rule: color-mix(in srgb, currentColor 20%%, transparent);
}
body { font: 1.05rem/1.55 Georgia, serif; max-width: 44rem; margin: 2.5rem auto; padding: 0 1rem; }
body { overflow-wrap: anywhere; }
h1, h2, .about, .imprint, .detail, aside { font-family: system-ui, sans-serif; line-height: 1.35; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.15rem; margin: .3rem 0 0; }
h2 span { font-weight: normal; font-size: .95rem; }
h3 { color: var(--quiet); font-size: .72rem; letter-spacing: .05em; text-transform: uppercase; margin: 0; }
article { border-top: 1px solid var(--rule); margin-top: 2rem; padding-top: 1.2rem; break-inside: avoid; }
p { margin: .8rem 0 0; }
.about { color: var(--quiet); font-size: .8rem; margin-top: .3rem; }
.imprint { color: var(--quiet); font-size: .92rem; margin-top: .2rem; }
.detail { font-size: .92rem; }
aside { border: 1px solid var(--rule); border-radius: .4rem; margin-top: 1.1rem; padding: .7rem .9rem; }
aside p { font-size: .88rem; margin-top: .3rem; }
</style>
</head>
<body>
<header>
<h1>%[2]s</h1>
<p class="about">%s</p>
</header>
<main>
`

func htmlText(text string) string { return html.EscapeString(model.Visible(text)) }

func (a *app) htmlFrame(files []string, opac model.OPAC) (opening, closing string) {
	about := report.SomeNames(files)
	if opac != "" && opac != model.StandardOPAC {
		about += a.say(" · as %s shows them", " · tels que %s les affiche", opac.Name())
	}
	opening = fmt.Sprintf(pageTop, a.say("en", "fr"), a.say("Summaries", "Résumés"), htmlText(about))
	return opening, "</main>\n</body>\n</html>\n"
}

// showHTML returns the page of a record, and then its entry in a list of results.
func (a *app) showHTML(v view) string {
	std := v.entry.Standard()
	page := std.Page(v.entry.Record())
	page.Title = cmp.Or(page.Title, a.say("Untitled", "Sans titre"))
	heading := htmlText(page.Title)
	if byline := page.Byline(); byline != "" {
		heading += " <span>/ " + htmlText(byline) + "</span>"
	}

	var out strings.Builder
	out.WriteString("<article>\n")
	out.WriteString(htmlParagraph("about", htmlText(place(v.file, v.entry.Number(), v.record.ID())+" · "+std.Name())))
	out.WriteString(`<h2 dir="auto">` + heading + "</h2>\n")
	out.WriteString(htmlParagraph("imprint", htmlText(page.Imprint(" · "))))
	for _, p := range model.Flow(v.paragraphs) {
		out.WriteString(htmlParagraph("", htmlRuns(p.Runs)))
	}
	out.WriteString(htmlParagraph("about", htmlText(a.hiddenNote(v))))
	for _, detail := range page.Details() {
		out.WriteString(htmlParagraph("detail", "<b>"+detail.Label.In(a.lang)+"</b> "+htmlText(detail.Text)))
	}

	out.WriteString("<aside>\n<h3>" + a.say("In a list of results", "Dans une liste de résultats") + "</h3>\n")
	out.WriteString(htmlParagraph("result", "<b>"+htmlText(page.Title)+"</b>"))
	out.WriteString(htmlParagraph("about", htmlText(strings.Join(page.Facts(a.lang), " · "))))
	out.WriteString(htmlParagraph("result", htmlText(std.ResultLine(v.record))))
	return out.String() + "</aside>\n</article>\n"
}

// htmlParagraph takes markup, and returns nothing for none. The class may be empty.
func htmlParagraph(class, markup string) string {
	switch {
	case markup == "":
		return ""
	case class == "":
		return `<p dir="auto">` + markup + "</p>\n"
	}
	return `<p class="` + class + `" dir="auto">` + markup + "</p>\n"
}

func htmlRuns(runs []model.Run) string {
	var out strings.Builder
	for _, run := range runs {
		words := htmlText(run.Text)
		switch {
		case run.URL != "":
			fmt.Fprintf(&out, `<a href="%s" rel="noreferrer">%s</a>`, html.EscapeString(run.URL), words)
		case run.Constant:
			out.WriteString("<b>" + words + "</b>")
		default:
			out.WriteString(words)
		}
	}
	return out.String()
}
