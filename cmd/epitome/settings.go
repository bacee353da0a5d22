package main

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/model"
	"epitome/tui"
)

// settingsVersion is that of the format, and what a file without one is in.
const settingsVersion = 1

// settings is config.toml. A key must keep its meaning in every later release.
type settings struct {
	Version int      `toml:"version"`
	Lang    string   `toml:"lang"`
	OPAC    string   `toml:"opac"`
	Sources []string `toml:"sources"`
	// Mouse starts the editor with the mouse on.
	Mouse bool `toml:"mouse"`
	// FindIn names the catalogues that "Find a summary" asks.
	FindIn []string `toml:"find_in"`
	// Credit says how import names the source of a MARC 21 summary.
	Credit string `toml:"credit"`
	// Constants are by language, then by first indicator, with # for blank.
	Constants map[string]map[string]string `toml:"constants"`
	// Rules gives a severity by rule.
	Rules map[string]string `toml:"rules"`
	// Keys gives the keys of an action, separated by spaces.
	Keys map[string]string `toml:"keys"`
	// Catalogues are the servers that @NAME stands for.
	Catalogues map[string]catalogue.Settings `toml:"catalogues"`
}

// userFolder follows the XDG specification, which ignores a relative path.
func userFolder(variable, usual string) string {
	if dir := os.Getenv(variable); filepath.IsAbs(dir) {
		return filepath.Join(dir, "epitome")
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, filepath.FromSlash(usual), "epitome")
}

func settingsPath() string {
	if dir := userFolder("XDG_CONFIG_HOME", ".config"); dir != "" {
		return filepath.Join(dir, "config.toml")
	}
	return ""
}

func loadSettings(path string) (settings, error) {
	var s settings
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return s, nil
	}
	if err != nil {
		return s, &formats.Error{File: path, Cause: err}
	}
	data = formats.AsUTF8(data)
	line := 0
	err = toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&s)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ = unknown.Errors[0].Position()
		err = unknownSetting(unknown.Errors[0].Key())
	} else if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = syntax.Position()
		err = model.Say(
			"this line cannot be read (%s)",
			"cette ligne est illisible (%s)", strings.TrimPrefix(syntax.Error(), "toml: "))
	}
	if err == nil || s.Version > settingsVersion {
		var key string
		key, err = s.validate()
		line = lineOf(data, key)
	}
	if err != nil {
		return s, model.Say("%s: line %d: %s", "%s : ligne %d : %s", path, line, err)
	}
	return s, nil
}

// validate returns the dotted key of the first mistake.
func (s settings) validate() (key string, err error) {
	if s.Version > settingsVersion {
		return "version", model.Say(
			"these settings are for a later release of Epitome",
			"ces réglages sont destinés à une version plus récente d'Epitome")
	}
	languages := []string{"en", "fr"}
	if err := oneOf(s.Lang, languages); s.Lang != "" && err != nil {
		return "lang", err
	}
	if err := oneOf(s.OPAC, opacNames()); s.OPAC != "" && err != nil {
		return "opac", err
	}
	if err := oneOf(s.Credit, []string{creditSubfield, creditQuoted}); s.Credit != "" && err != nil {
		return "credit", err
	}
	for _, lang := range slices.Sorted(maps.Keys(s.Constants)) {
		if err := oneOf(lang, languages); err != nil {
			return "constants." + lang, err
		}
		for _, indicator := range slices.Sorted(maps.Keys(s.Constants[lang])) {
			if err := oneOf(indicator, []string{"#", "0", "1", "2", "3", "4"}); err != nil {
				return "constants." + lang + "." + indicator, err
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(s.Rules)) {
		if _, err = ruleNamed(id); err == nil {
			err = oneOf(s.Rules[id], names(severities, model.Severity.String))
		}
		if err != nil {
			return "rules." + id, err
		}
	}
	if key, err := s.checkCatalogues(); err != nil {
		return key, err
	}
	if err := s.checkFindIn(); err != nil {
		return "find_in", err
	}
	action, err := tui.CheckKeys(s.keys())
	return "keys." + action, err
}

// lineOf returns the line of a dotted key, or of the inline table that holds it.
func lineOf(data []byte, key string) int {
	var p unstable.Parser
	p.Reset(data)
	var table []string
	line := 1
	for p.NextExpression() {
		node, path := p.Expression(), slices.Clone(table)
		if node.Kind != unstable.KeyValue {
			path = nil
		}
		at := 0
		for parts := node.Key(); parts.Next(); {
			path, at = append(path, string(parts.Node().Data)), p.Shape(parts.Node().Raw).Start.Line
		}
		if node.Kind != unstable.KeyValue {
			table = path
		}
		switch dotted := strings.Join(path, "."); {
		case strings.HasPrefix(dotted+".", key+"."):
			return at
		case strings.HasPrefix(key, dotted+"."):
			line = at
		}
	}
	return line
}

func (s settings) severities() map[model.RuleID]model.Severity {
	chosen := map[model.RuleID]model.Severity{}
	for id, name := range s.Rules {
		chosen[model.RuleID(id)] = severityNamed(name)
	}
	return chosen
}

func (s settings) constants(lang model.Lang) map[string]string {
	wording := map[string]string{}
	for indicator, words := range s.Constants[model.Say("en", "fr").In(lang)] {
		wording[strings.ReplaceAll(indicator, "#", model.Blank)] = strings.TrimRight(words, " \u00a0:")
	}
	return wording
}

func (s settings) keys() map[string][]string {
	keys := map[string][]string{}
	for action, list := range s.Keys {
		keys[action] = strings.Fields(strings.ToLower(list))
	}
	return keys
}

// The values of the setting credit.
const (
	creditSubfield = "subfield"
	creditQuoted   = "quoted"
)
