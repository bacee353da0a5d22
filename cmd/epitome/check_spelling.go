package main

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"epitome/formats"
	"epitome/formats/spelling"
	"epitome/model"
)

// wordListPath is where the editor keeps the words that the person has accepted.
func wordListPath() string {
	dir := userFolder("XDG_CONFIG_HOME", ".config")
	if dir == "" {
		return ""
	}
	return filepath.Join(dir, "words.txt")
}

// A proofreader is the part of check that --spelling adds. It is safe for concurrent use.
type proofreader struct {
	checker  *spelling.Checker
	severity model.Severity

	mu sync.Mutex
	// unchecked counts the summaries that had no dictionary, by language code.
	unchecked map[string]int
	failure   error
}

// newProofreader takes the rule's severity from the settings, but the flag outweighs their "off".
func newProofreader(chosen model.Severity) (*proofreader, error) {
	checker, err := spelling.New(wordListPath())
	if err != nil {
		return nil, err
	}
	return &proofreader{checker: checker, severity: max(chosen, model.Hint), unchecked: map[string]int{}}, nil
}

// findings returns those on a record, which index [formats.Entry.Record].
func (p *proofreader) findings(ctx context.Context, e *formats.Entry) []model.Finding {
	if e.Err() != nil || len(e.Standard().Abstracts(e.Brief())) == 0 {
		return nil
	}
	result, err := p.checker.Check(ctx, e.Standard(), e.Record())
	p.mu.Lock()
	defer p.mu.Unlock()
	if err != nil {
		p.failure = err
	}
	for _, language := range result.Unchecked {
		p.unchecked[language.Code]++
	}
	var findings []model.Finding
	for _, mistake := range result.Mistakes {
		finding := mistake.Finding(e.Record())
		finding.Severity = p.severity
		findings = append(findings, finding)
	}
	return findings
}

// concludeSpelling says what was not checked, so that silence is not taken for approval.
func (a *app) concludeSpelling(p *proofreader) {
	if p.failure != nil {
		a.batch.Fail(statusUnusable, model.Say(
			"%s; spelling was not checked in every record",
			"%s ; l'orthographe n'a pas été vérifiée dans toutes les notices", p.failure))
	}
	var languages []string
	for _, code := range slices.Sorted(maps.Keys(p.unchecked)) {
		language, _ := model.LanguageByCode(code)
		languages = append(languages, a.say("%s (%s)", "%s (%s)", language.Name, model.Number(p.unchecked[code])))
	}
	if languages != nil {
		a.tell(model.Say(
			"spelling was not checked in summaries whose Hunspell dictionary is not installed: %s",
			"orthographe non vérifiée dans les résumés dont le dictionnaire Hunspell n'est pas installé : %s",
			strings.Join(languages, ", ")))
	}
}
