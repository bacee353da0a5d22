package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/report"
	"epitome/formats"
	"epitome/formats/spelling"
	"epitome/model"
)

type checkFlags struct {
	format, level, separator string
	strict, spelling         bool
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
		Short: a.say("Report what is wrong with the summaries", "Signaler les anomalies des résumés"),
		Long: a.say(
			"Check the summaries against their standard, with the editor's rules.\n"+
				"The exit status is 1 if there is an error.",
			"Contrôle les résumés selon leur format, avec les règles de l'éditeur.\n"+
				"Le code de sortie est 1 s'il y a une erreur."),
		Example:     "  epitome check export.mrc\n  epitome check export.mrc --level hint --format csv > findings.csv",
		Args:        someFiles,
		Annotations: withSettings(),
		RunE: untilInterrupted(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			disabled, err := parseRules(cmd, f.disabled)
			if err != nil {
				return err
			}
			return a.check(ctx, files, f, disabled)
		}),
	}
	flags := cmd.Flags()
	a.addChoice(cmd, flags, &f.format, "format", []string{"text", "json", "csv"},
		a.say("output format", "format de sortie"))
	a.addChoice(cmd, flags, &f.level, "level", names(severities[:3], model.Severity.String),
		a.say("lowest severity to report", "gravité minimale à signaler"))
	a.addSeparatorFlag(cmd, &f.separator)
	flags.BoolVar(&f.strict, "strict", false,
		a.say("exit with status 1 for warnings as well as errors", "sortir avec le code 1 dès un avertissement"))
	flags.BoolVar(&f.spelling, "spelling", false, a.say(
		"also check the spelling (needs Hunspell)",
		"vérifier aussi l'orthographe (nécessite Hunspell)"))
	addRulesFlag(cmd, &f.disabled, "disable",
		a.say("skip this `RULE`; may be repeated", "ignorer la règle `NOM` ; peut être répété"))
	return cmd
}

// A checkRun is one run of check, over any number of files.
type checkRun struct {
	options model.CheckOptions
	// shown is the least severity to report, and failing the least that makes the exit status 1.
	shown, failing model.Severity
	render         func(placed) string
	// proofreader is nil without --spelling.
	proofreader *proofreader
}

// A checkedRecord is what check has to report of one record.
type checkedRecord struct {
	text   string
	counts report.Tally
	fails  bool
}

func (a *app) newCheckRun(f checkFlags, disabled []model.Rule) (*checkRun, error) {
	run := &checkRun{shown: severityNamed(f.level), failing: model.Error, render: a.findingAsText}
	if f.strict {
		run.failing = model.Warning
	}
	run.options = model.CheckOptions{
		Level:      min(run.shown, run.failing),
		Severities: a.settings.severities(),
		Guess:      model.GuessLanguage,
	}
	for _, rule := range disabled {
		run.options.Severities[rule.ID] = model.Off
	}
	switch f.format {
	case "json":
		run.render = func(p placed) string { return jsonLine(a.reported(p)) }
	case "csv":
		run.render = func(p placed) string { return csvRow(separatorNamed(f.separator), a.reported(p).cells()) }
	}
	isSpelling := func(rule model.Rule) bool { return rule.ID == spelling.Rule }
	if !f.spelling || slices.ContainsFunc(disabled, isSpelling) {
		return run, nil
	}
	var err error
	run.proofreader, err = newProofreader(run.options.Severities[spelling.Rule])
	return run, err
}

func (run *checkRun) checkRecord(ctx context.Context, file string, e *formats.Entry) (checkedRecord, bool) {
	var checked checkedRecord
	var texts []string
	add := func(record model.Record, finding model.Finding) {
		checked.counts.Add(finding)
		texts = append(texts, run.render(placed{file: file, entry: e, record: record, Finding: finding}))
	}
	for _, finding := range e.CheckInPlace(run.options) {
		checked.fails = checked.fails || finding.Severity >= run.failing
		if finding.Severity >= run.shown {
			add(e.InPlace(), finding)
		}
	}
	if run.proofreader != nil {
		for _, finding := range run.proofreader.findings(ctx, e) {
			checked.fails = checked.fails || finding.Severity >= run.failing
			add(e.Record(), finding)
		}
	}
	checked.text = strings.Join(texts, "")
	return checked, checked.fails || checked.counts != nil
}

func (a *app) check(ctx context.Context, files []string, f checkFlags, disabled []model.Rule) error {
	run, err := a.newCheckRun(f, disabled)
	if err != nil {
		return err
	}
	if run.proofreader != nil {
		defer run.proofreader.checker.Close()
	}
	if f.format == "csv" {
		if err := a.console.print(byteOrderMark + csvRow(separatorNamed(f.separator), csvHeader)); err != nil {
			return err
		}
	}
	checked := 0
	var counts report.Tally
	use := func(r checkedRecord) error {
		if r.fails {
			a.status = max(a.status, statusFindings)
		}
		counts.Merge(r.counts)
		return a.console.print(r.text)
	}
	err = a.batch.ReadEach(ctx, files, func(name string, r *formats.Reader) error {
		defer func() { checked += r.Count() }()
		work := func(e *formats.Entry) (checkedRecord, bool) { return run.checkRecord(ctx, name, e) }
		return formats.Each(ctx, r, work, use)
	})
	if err != nil {
		return err
	}
	if run.proofreader != nil {
		a.concludeSpelling(run.proofreader)
	}
	if f.format != "text" || checked == 0 {
		return nil
	}
	return a.console.print(a.summary(counts, checked))
}
