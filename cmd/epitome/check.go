package main

import (
	"context"

	"github.com/spf13/cobra"

	"epitome/formats"
	"epitome/model"
)

type checkFlags struct {
	format, level, separator string
	strict                   bool
	disabled                 []string
}

var severities = []model.Severity{model.Error, model.Warning, model.Hint, model.Off}

func severityNamed(name string) model.Severity {
	for _, s := range severities {
		if s.String() == name {
			return s
		}
	}
	return model.Off
}

func (a *app) checkCommand() *cobra.Command {
	f := checkFlags{format: "text", level: "warning", separator: "comma"}
	cmd := &cobra.Command{
		Use:   a.say("check FILE… [flags]", "check FICHIER… [options]"),
		Short: a.say("Report what is wrong with the abstracts", "Signaler les anomalies des résumés"),
		Long: a.say("Check the abstracts against their standard, with the editor's rules.\nThe exit status is 1 if there is an error.",
			"Contrôle les résumés selon leur format, avec les règles de l'éditeur.\nLe code de sortie est 1 s'il y a une erreur."),
		Example:     "  epitome check export.mrc\n  epitome check export.mrc --level hint --format csv > findings.csv",
		Args:        someFiles,
		Annotations: withSettings(),
		RunE: batch(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			disabled, err := parseRules(cmd, f.disabled)
			if err != nil {
				return err
			}
			options := model.CheckOptions{Level: severityNamed(f.level), Severities: a.settings.severities(), Guess: model.GuessLanguage}
			if f.strict {
				options.Level = min(options.Level, model.Warning)
			}
			for _, rule := range disabled {
				options.Severities[rule.ID] = model.Off
			}
			return a.check(ctx, files, f, options)
		}),
	}
	flags := cmd.Flags()
	a.addChoice(cmd, flags, &f.format, "format", []string{"text", "json", "csv"}, a.say("form of the output", "forme de la sortie"))
	a.addChoice(cmd, flags, &f.level, "level", names(severities[:3], model.Severity.String), a.say("least severity to report", "gravité minimale à signaler"))
	a.addChoice(cmd, flags, &f.separator, "separator", []string{"comma", "semicolon"},
		a.say("between the cells of CSV; a French spreadsheet expects semicolon", "entre les cellules du CSV ; un tableur français attend semicolon"))
	flags.BoolVar(&f.strict, "strict", false, a.say("exit with 1 on a warning too", "sortir avec le code 1 dès un avertissement"))
	addRulesFlag(cmd, &f.disabled, "disable", a.say("skip this `RULE`; may be repeated", "ignorer la règle `NOM` ; peut être répété"))
	return cmd
}

// A report is the findings on one record, and their text.
type report struct {
	text     string
	findings []model.Finding
}

func (a *app) check(ctx context.Context, files []string, f checkFlags, options model.CheckOptions) error {
	render := a.findingAsText
	switch f.format {
	case "json":
		render = func(p placed) string { return jsonLine(a.reported(p)) }
	case "csv":
		separator := map[string]rune{"comma": ',', "semicolon": ';'}[f.separator]
		render = func(p placed) string { return csvRow(separator, a.reported(p).cells()) }
		if err := a.console.print(byteOrderMark + csvRow(separator, csvHeader)); err != nil {
			return err
		}
	}
	failing, level := model.Error, severityNamed(f.level)
	if f.strict {
		failing = model.Warning
	}
	checked := 0
	var counts tally
	err := a.eachFile(ctx, files, func(name string, r *formats.Reader) error {
		defer func() { checked += r.Count() }()
		return formats.Each(ctx, r, func(e *formats.Entry) (report, bool) {
			r := report{findings: e.Check(options)}
			for _, finding := range r.findings {
				if finding.Severity >= level {
					r.text += render(placed{name, e, e.Brief(), finding})
				}
			}
			return r, r.findings != nil
		}, func(r report) error {
			for _, finding := range r.findings {
				if finding.Severity >= failing {
					a.status = max(a.status, statusFindings)
				}
				if finding.Severity >= level {
					counts.add(finding)
				}
			}
			return a.console.print(r.text)
		})
	})
	if err != nil || f.format != "text" || checked == 0 {
		return err
	}
	return a.console.print(a.summary(counts, checked))
}
