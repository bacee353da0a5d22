package main

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/model"
)

var errNoMatch = model.Say("no file matches", "aucun fichier ne correspond")

// expandWildcards has a command take *.mrc for the files that match. The values
// of flags stay as they are, so that -o never picks a file to replace.
func (a *app) expandWildcards(cmd *cobra.Command) {
	check, run := cmd.Args, cmd.RunE
	if check == nil || run == nil || cmd.ValidArgs != nil {
		return
	}
	var names []string
	cmd.Args = func(cmd *cobra.Command, patterns []string) (err error) {
		names, err = filesMatching(patterns)
		if err != nil {
			return err
		}
		a.batch.Arguments = append(a.batch.Arguments, names...)
		return check(cmd, names)
	}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return run(cmd, names) }
}

func filesMatching(patterns []string) ([]string, error) {
	var names []string
	for _, pattern := range patterns {
		folder, last := filepath.Split(pattern)
		if batch.NamesCatalogue(pattern) || !strings.ContainsAny(last, "*?") {
			names = append(names, pattern)
			continue
		}
		entries, err := os.ReadDir(cmp.Or(folder, "."))
		before := len(names)
		for _, entry := range entries {
			if !entry.IsDir() && nameMatches(last, entry.Name()) {
				names = append(names, folder+entry.Name())
			}
		}
		if len(names) == before {
			return nil, &formats.Error{File: pattern, Cause: cmp.Or[error](err, errNoMatch)}
		}
	}
	return names, nil
}

// nameMatches ignores case, and takes a bracket for itself. Windows' own
// matching would also go by short names, and take x.mrc~ for a *.mrc.
func nameMatches(pattern, name string) bool {
	isHidden := strings.HasPrefix(name, ".") && !strings.HasPrefix(pattern, ".")
	pattern = strings.ReplaceAll(strings.ToLower(pattern), "[", `\[`)
	matches, _ := path.Match(pattern, strings.ToLower(name)) // without brackets no pattern is bad
	return matches && !isHidden
}
