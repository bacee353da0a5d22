package main

import (
	"fmt"
	"html"
	"strings"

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
:root { color-scheme: light dark; --quiet: color-mix(in srgb, currentColor 62%%, transparent); }
body { font: 1.05rem/1.55 Georgia, serif; max-width: 44rem; margin: 2.5rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1, h2, .about { font-family: system-ui, sans-serif; line-height: 1.3; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.1rem; margin: 0; }
article { border-top: 1px solid color-mix(in srgb, currentColor 20%%, transparent); margin-top: 1.5rem; padding-top: 1.5rem; break-inside: avoid; }
p { margin: .7rem 0 0; }
.about { color: var(--quiet); font-size: .85rem; margin-top: .3rem; }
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
	const listed = 5
	about := strings.Join(files[:min(len(files), listed)], ", ")
	if len(files) > listed {
		about += "…"
	}
	if opac != "" && opac != model.StandardOPAC {
		about += a.say(" · as %s shows them", " · tels que %s les affiche", opac.Name())
	}
	return fmt.Sprintf(pageTop, a.say("en", "fr"), a.say("Abstracts", "Résumés"), htmlText(about)), "</main>\n</body>\n</html>\n"
}

func (a *app) showHTML(v view) string {
	var out strings.Builder
	title := v.title
	if title == "" {
		title = a.say("Untitled", "Sans titre")
	}
	fmt.Fprintf(&out, "<article>\n<h2 dir=\"auto\">%s</h2>\n<p class=\"about\">%s · %s</p>\n",
		htmlText(title), htmlText(place(v.file, v.entry.Number(), v.record.ID())), v.entry.Standard().Name())
	for _, p := range model.Flow(v.paragraphs) {
		out.WriteString(`<p dir="auto">`)
		for _, run := range p.Runs {
			switch words := htmlText(run.Text); {
			case run.URL != "":
				fmt.Fprintf(&out, `<a href="%s" rel="noreferrer">%s</a>`, html.EscapeString(run.URL), words)
			case run.Constant:
				out.WriteString("<b>" + words + "</b>")
			default:
				out.WriteString(words)
			}
		}
		out.WriteString("</p>\n")
	}
	if note := a.hiddenNote(v); note != "" {
		out.WriteString(`<p class="about">` + htmlText(note) + "</p>\n")
	}
	return out.String() + "</article>\n"
}
