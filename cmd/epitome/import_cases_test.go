package main

import (
	"encoding/csv"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// summariesIn writes all the summaries of a file as $aText$cSource.
func (d *desk) summariesIn(name string) string {
	d.t.Helper()
	out, err := d.command(binary, "show", name, "--format", "json").Output()
	must(d.t, err)
	var all strings.Builder
	for line := range strings.Lines(string(out)) {
		var record shownRecord
		must(d.t, json.Unmarshal([]byte(line), &record))
		for _, summary := range record.Abstracts {
			for _, sub := range summary.Subfields {
				all.WriteString("$" + sub.Code + sub.Value)
			}
		}
	}
	return all.String()
}

func TestImportCases(t *testing.T) {
	t.Parallel()
	folder, err := filepath.Abs("../../testdata/cases/imports")
	must(t, err)
	for line := range strings.Lines(read(t, folder+".tsv")) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		cells := strings.Split(strings.TrimSpace(line), "\t")
		records, source, flags, outcomes, has, lacks, why := cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6]
		t.Run(why, func(t *testing.T) {
			t.Parallel()
			d := newDesk(t).write(records, read(t, folder, records))
			args := []string{"import", records, "--from", filepath.Join(folder, source), "--in-place", "--report", "report.csv"}
			if flags != "-" {
				args = append(args, strings.Fields(flags)...)
			}
			run := d.command(binary, args...)
			said, _ := run.CombinedOutput()
			outcome := "stop"
			if run.ProcessState.ExitCode() != statusUnusable {
				report, err := csv.NewReader(strings.NewReader(d.read("report.csv"))).ReadAll()
				must(t, err)
				outcome = report[1][5]
			}
			summaries := d.summariesIn(records)
			isThere := func(text string) bool { return strings.Contains(summaries, text) }
			isMissing := func(text string) bool { return !isThere(text) }
			if !slices.Contains(strings.Split(outcomes, "|"), outcome) ||
				has != "-" && slices.ContainsFunc(strings.Split(has, " ¶ "), isMissing) ||
				lacks != "-" && slices.ContainsFunc(strings.Split(lacks, " ¶ "), isThere) {
				t.Errorf("%s, leaving %s\n%s", outcome, summaries, said)
			}
		})
	}
}
