package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"epitome/model"
)

var markdown = strings.NewReplacer("$", `\$`, "<", `\<`, `\`, `\\`)

func rulesPage() string {
	var out strings.Builder
	out.WriteString("# Rules\n\n<!-- Generated from the rule list: EPITOME_UPDATE=1 go test ./cmd/epitome -->\n\n" +
		"The editor and `epitome check` apply the same rules; `epitome rules` lists them in English or French.\n" +
		"A **safe** fix is one that `epitome fix` applies automatically. An *offered* one needs Ctrl+R or\n" +
		"`--rule`. A fix that would raise a new error is not offered. The [settings](settings.md) can change\n" +
		"a severity or turn a rule off.\n\n" +
		"No fix is safe in a [text in doubt](commands.md#fix). While you type at the end of a text, the editor\n" +
		"does not report its ending, an open quote or its last word.\n\n| Rule | Severity | What it finds | Fix |\n|---|---|---|---|\n")
	for _, r := range model.Rules() {
		fix := ""
		if r.Safe {
			fix = "**Safe:** " + r.Fix.Error()
		} else if !r.Fix.IsZero() {
			fix = "*Offered:* " + r.Fix.Error()
		}
		fmt.Fprintf(&out, "| `%s` | %s | %s | %s |\n", r.ID, r.Severity, markdown.Replace(r.Summary.Error()+". "+r.Explanation.Error()), markdown.Replace(fix))
	}
	return out.String()
}

func TestThePageOfRulesIsCurrent(t *testing.T) {
	const path = "../../docs/rules.md"
	if os.Getenv("EPITOME_UPDATE") != "" {
		must(t, os.WriteFile(path, []byte(rulesPage()), 0o644))
	}
	if read(t, path) != rulesPage() {
		t.Errorf("%s is stale: run EPITOME_UPDATE=1 go test ./cmd/epitome", path)
	}
}

func eachPage(t *testing.T, visit func(path, text string)) {
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, path := range append(pages, "../../README.md") {
		visit(path, read(t, path))
	}
}

var (
	codeBlock = regexp.MustCompile("(?s)```(console|sh|toml)\n(.*?)```")
	link      = regexp.MustCompile(`\]\(([^:)#]+)[#)]`)
)

// Every epitome command in the manual runs on the samples as export.mrc. In a
// console block, the lines after it must stand in its output, in that order.
func TestTheManualsCommandsRun(t *testing.T) {
	t.Parallel()
	need(t, "sh")
	ran := 0
	eachPage(t, func(path, text string) {
		for _, block := range codeBlock.FindAllStringSubmatch(text, -1) {
			d := newDesk(t).write("samples.txt", samples)
			d.env = append(d.env, "PATH="+filepath.Dir(binary)+":"+os.Getenv("PATH"))
			must(t, d.command(binary, "convert", "samples.txt", "--to", "iso2709", "-o", "export.mrc").Run())
			d.write("sample-feed.xml", read(t, "../../docs/sample-feed.xml"))
			if block[1] == "toml" {
				d.write(d.home()+"/config/epitome/config.toml", block[2])
				block[2] = "epitome rules"
			}
			ran += runBlock(t, d, path, block[2], block[1] == "console")
		}
	})
	if ran < 15 {
		t.Errorf("only %d commands were found", ran)
	}
}

func runBlock(t *testing.T, d *desk, path, block string, hasOutput bool) (ran int) {
	output := ""
	for line := range strings.Lines(block) {
		command := strings.TrimPrefix(strings.TrimSpace(line), "$ ")
		switch {
		case strings.HasPrefix(command, "epitome ") && (!hasOutput || line[0] == '$'):
			cmd := d.command("sh", "-c", command)
			out, _ := cmd.CombinedOutput()
			if output, ran = string(out), ran+1; cmd.ProcessState.ExitCode() > statusFindings {
				t.Errorf("%s: %s: %s", path, command, out)
			}
		case hasOutput && command != "…":
			var found bool
			if _, output, found = strings.Cut(output, strings.TrimSuffix(line, "\n")); !found {
				t.Errorf("%s: the output lacks %q", path, line)
			}
		}
	}
	return ran
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	eachPage(t, func(path, text string) {
		for _, m := range link.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), m[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	})
}
