package main

import (
	"context"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/cmd/epitome/internal/report"
	"epitome/formats"
	"epitome/model"
)

func (a *app) reportCommand() *cobra.Command {
	format, level := "text", "hint"
	cmd := &cobra.Command{
		Use: a.say("report FILE… [flags]", "report FICHIER… [options]"),
		Short: a.say(
			"Count the summaries in a catalogue, and their problems", "Dresser le bilan des résumés d'un catalogue"),
		Long: a.say(
			"Count the records that have a summary, by kind of material, decade and language.\n"+
				"Also show where the summaries come from, how long they are, and the problems found by each rule.",
			"Compte les notices qui ont un résumé, par type de document, décennie et langue,\n"+
				"puis la provenance des résumés, leur longueur et les anomalies par règle."),
		Example:     "  epitome report export.mrc\n  epitome report export.mrc --format html > report.html",
		Args:        someFiles,
		Annotations: withSettings(),
		RunE: untilInterrupted(func(ctx context.Context, _ *cobra.Command, files []string) error {
			return a.report(ctx, files, format, severityNamed(level))
		}),
	}
	a.addChoice(cmd, cmd.Flags(), &format, "format", []string{"text", "json", "html"},
		a.say("output format", "format de sortie"))
	a.addChoice(cmd, cmd.Flags(), &level, "level", names(severities[:3], model.Severity.String),
		a.say("lowest severity to count", "gravité minimale à compter"))
	return cmd
}

func (a *app) report(ctx context.Context, files []string, format string, level model.Severity) error {
	options := model.CheckOptions{Level: level, Severities: a.settings.severities(), Guess: model.GuessLanguage}
	c := report.NewCensus()
	work := func(e *formats.Entry) (report.Entry, bool) { return report.Survey(e, options), true }
	err := a.batch.ReadEach(ctx, files, func(name string, r *formats.Reader) error {
		c.Files = append(c.Files, name)
		return formats.Each(ctx, r, work, func(entry report.Entry) error {
			c.Add(entry)
			return nil
		})
	})
	if err != nil || c.Records+c.Unreadable == 0 {
		return err
	}
	if c.Unreadable > 0 {
		a.batch.Fail(statusFindings, model.Say(
			"%s could not be read; “epitome check” lists them",
			"lecture impossible pour %s ; « epitome check » en donne la liste", batch.Records(c.Unreadable)))
	}
	return a.writeReport(c, format)
}

func (a *app) writeReport(c *report.Census, format string) error {
	switch format {
	case "json":
		return a.console.print(jsonLine(c.Data(a.lang)))
	case "html":
		return c.WritePage(a.console, a.lang)
	}
	return a.console.print(c.Text(a.lang, reportTerminal{a.console}))
}

// A reportTerminal is the console as a [report.Terminal].
type reportTerminal struct{ *console }

func (t reportTerminal) Bold(text string) string { return t.bold(text) }

func (t reportTerminal) Colour(colour ansi.BasicColor, text string) string {
	return t.colour(colour, text)
}

func (t reportTerminal) Paragraph(indent, text string) string { return t.paragraph(indent, text) }

func (t reportTerminal) Width() int { return t.width }
