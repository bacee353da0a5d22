package tui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"epitome/model"
	"epitome/tui/internal/plain"
	"epitome/tui/internal/textbox"
)

func keysPage() string {
	var out strings.Builder
	code := func(keys []string) string {
		if len(keys) == 0 {
			return ""
		}
		return "`" + strings.Join(keys, "`, `") + "`"
	}
	out.WriteString("# Keys\n\n<!-- Generated from the action table: EPITOME_UPDATE=1 go test ./tui -->\n\n" +
		"Every action is also in Ctrl+P, by name. Esc closes a panel and never discards work. The last\n" +
		"column is the action's name in the [settings](settings.md), where its keys can be changed.\n" +
		"Ctrl+X, Ctrl+C and Ctrl+V act on text while some is [selected or copied](screen.md#selecting-text),\n" +
		"and keep their other meaning the rest of the time.\n")
	for _, g := range actionTable() {
		fmt.Fprintf(&out, "\n## %s\n\n| Keys | Action | Name |\n|---|---|---|\n", g.name)
		for _, a := range g.actions {
			fmt.Fprintf(&out, "| %s | %s | `%s` |\n", code(a.keys), a.name, a.id)
		}
	}
	out.WriteString("\n## In a text\n\n" +
		"Up and Down go through lines, rows and suggestions. Enter takes a suggestion. On an indicator,\n" +
		"Left, Right or a digit chooses the value.\n\n| Keys | Action |\n|---|---|\n")
	for _, k := range textbox.Keys {
		fmt.Fprintf(&out, "| %s | %s |\n", code(k.Keys()), k.Does)
	}
	out.WriteString("\n## In the record list\n\n" +
		"Typing filters on id, ISBN, EAN, DOI, thesis number, title, creator, and the text and source\n" +
		"of the summaries, ignoring case and accents. Tab goes through the filters: no summary, has problems,\n" +
		"changed, a rule, machine-made. Ctrl+R chooses the rule. Enter opens the record.\n")
	out.WriteString("\n## Commands of `--plain`\n\nEither word works in either language.\n\n" +
		"| Command | In French | What it does |\n|---|---|---|\n")
	french := plain.Help(model.French)
	for i, line := range plain.Help(model.English) {
		fmt.Fprintf(&out, "| `%s` | `%s` | %s |\n", line[0], french[i][0], strings.ReplaceAll(line[1], "$u", "`$u`"))
	}
	return out.String()
}

func TestThePageOfKeysIsCurrent(t *testing.T) {
	const path = "../docs/keys.md"
	if os.Getenv("EPITOME_UPDATE") != "" {
		if err := os.WriteFile(path, []byte(keysPage()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if page, _ := os.ReadFile(path); string(page) != keysPage() {
		t.Errorf("%s is stale: run EPITOME_UPDATE=1 go test ./tui", path)
	}
}
