package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"epitome/formats"
	"epitome/model"
)

func (a *app) showCommand() *cobra.Command {
	format, opac := "text", ""
	separator := "comma"
	cmd := &cobra.Command{
		Use:   a.say("show FILE… [flags]", "show FICHIER… [options]"),
		Short: a.say("Show the summaries as a reader sees them", "Afficher les résumés tels que le lecteur les voit"),
		Long: a.say(
			"Show the summaries as a public catalogue displays them. Text and HTML list only the records\n"+
				"that have a summary. JSON has a line for every record. CSV can be edited in a spreadsheet\n"+
				"and then read back with “epitome import”.",
			"Affiche les résumés comme dans le catalogue public. Le texte et le HTML listent les notices\n"+
				"qui ont un résumé. Le JSON a une ligne par notice. Le CSV peut être modifié dans un tableur,\n"+
				"puis réimporté avec « epitome import »."),
		Example:     "  epitome show export.mrc\n  epitome show export.mrc --opac koha --format html > preview.html",
		Args:        someFiles,
		Annotations: withSettings(),
		RunE: untilInterrupted(func(ctx context.Context, _ *cobra.Command, files []string) error {
			if format == "csv" {
				return a.showCSV(ctx, files, separatorNamed(separator))
			}
			return a.show(ctx, files, format, a.displayOptions(a.opacFor(opac, files)))
		}),
	}
	a.addChoice(cmd, cmd.Flags(), &format, "format", []string{"text", "json", "html", "csv"}, a.say(
		"output format",
		"format de sortie"))
	a.addOPACFlag(cmd, &opac)
	a.addSeparatorFlag(cmd, &separator)
	return cmd
}

// A view is one record on its way to the output.
type view struct {
	file       string
	entry      *formats.Entry
	record     model.Record
	title      string
	paragraphs []model.Paragraph
}

func (a *app) show(ctx context.Context, files []string, format string, options model.DisplayOptions) error {
	render, opening, closing := a.showText, "", ""
	switch format {
	case "json":
		render = a.showJSON
	case "html":
		render = a.showHTML
		opening, closing = a.htmlFrame(files, options.OPAC)
	}
	empty := true
	textOf := func(name string, e *formats.Entry) string {
		record, std := e.Brief(), e.Standard()
		paragraphs := std.Display(record, options)
		if len(paragraphs) == 0 && format != "json" {
			return ""
		}
		return render(view{file: name, entry: e, record: record, title: std.Title(record), paragraphs: paragraphs})
	}
	write := func(text string) error {
		if text == "" {
			return nil
		}
		text, opening, empty = opening+text, "", false
		return a.console.print(text)
	}
	err := a.batch.ReadEach(ctx, files, func(name string, r *formats.Reader) error {
		return a.showEach(ctx, name, r, func(e *formats.Entry) string { return textOf(name, e) }, write)
	})
	if err != nil || empty && a.status == statusUnusable {
		return err
	}
	if empty {
		a.tell(model.Say("no record has a summary", "aucune notice n'a de résumé"))
	}
	return a.console.print(opening + closing)
}

// showEach writes the text of each record, in order, after telling of any that is damaged or in doubt.
func (a *app) showEach(
	ctx context.Context, file string, r *formats.Reader, textOf func(*formats.Entry) string, write func(string) error,
) error {
	type shown struct {
		text   string
		err    error
		caveat model.Message
	}
	return formats.Each(ctx, r, func(e *formats.Entry) (shown, bool) {
		s := shown{text: textOf(e), err: e.Err(), caveat: caveatOn(file, e)}
		return s, s != shown{}
	}, func(s shown) error {
		if s.err != nil {
			a.batch.Fail(statusFindings, s.err)
		} else if !s.caveat.IsZero() {
			a.tell(s.caveat)
		}
		return write(s.text)
	})
}

// caveatOn says why a record may not be shown as it was meant, if so.
func caveatOn(file string, e *formats.Entry) model.Message {
	switch {
	case e.NeedsCharset():
		return model.Say("%s: record %d: %s", "%s : notice %d : %s", file, e.Number(), e.Doubt())
	case e.Damage() != nil:
		return model.Say(
			"%s; showing what could be recovered", "%s ; seul ce qui a pu être récupéré est affiché", e.Damage())
	}
	return model.Message{}
}

// place names a record as compilers name a line.
func place(file string, number int, id string) string {
	return model.Visible(strings.TrimSpace(file + ":" + strconv.Itoa(number) + " " + strings.TrimSpace(id)))
}

// standardOf is empty for a record that cannot be read.
func standardOf(e *formats.Entry) string {
	if e.Err() != nil {
		return ""
	}
	return e.Standard().ID()
}

// hiddenNote says what a catalogue leaves out of a record's abstracts.
func (a *app) hiddenNote(v view) string {
	var hidden []string
	for _, p := range v.paragraphs {
		if len(p.Hidden) > 0 {
			hidden = append(hidden, fmt.Sprintf("%s $%s", v.record.Fields[p.Field].Tag, strings.Join(p.Hidden, " $")))
		}
	}
	if hidden == nil {
		return ""
	}
	return a.say(
		"Not shown by this catalogue: %s",
		"Non affiché par ce catalogue : %s", model.Visible(strings.Join(hidden, ", ")))
}

func (a *app) showText(v view) string {
	var out strings.Builder
	heading := place(v.file, v.entry.Number(), v.record.ID()) + "  " + a.console.bold(model.Visible(v.title))
	out.WriteString(strings.TrimSpace(heading) + "\n")
	for _, p := range model.Flow(v.paragraphs) {
		var text strings.Builder
		var addresses []string
		for _, run := range p.Runs {
			words := model.Visible(run.Text)
			if run.URL != "" && run.URL != run.Text {
				addresses = append(addresses, run.URL)
			}
			if run.URL != "" && a.console.styled {
				underlined := ansi.Style{}.Underline(true).Styled(words)
				words = ansi.SetHyperlink(run.Address()) + underlined + ansi.ResetHyperlink()
			}
			text.WriteString(words)
		}
		out.WriteString(a.console.paragraph("  ", text.String()))
		// For terminals without links, and for files.
		for _, address := range addresses {
			out.WriteString("    <" + address + ">\n")
		}
	}
	if note := a.hiddenNote(v); note != "" {
		out.WriteString(a.console.paragraph("  ", "("+note+")"))
	}
	return out.String() + "\n"
}
