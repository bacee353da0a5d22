package main

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/model"
)

// An app is what the commands share.
type app struct {
	lang     model.Lang
	settings settings
	// badSettings stops every command but those that only give help.
	badSettings error
	reading     formats.Options
	console     *console
	status      int
	secrets     secrets
	batch       *batch.Run
}

// newApp chooses the language before any flag is parsed, since help needs it.
func newApp(args []string) *app {
	a := &app{console: newConsole(), secrets: takeSecrets()}
	a.settings, a.badSettings = loadSettings(settingsPath())
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	name := cmp.Or(langArgument(args), a.settings.Lang, locale, systemLocale())
	if name == "fr" || strings.HasPrefix(name, "fr_") || strings.HasPrefix(name, "fr.") {
		a.lang = model.French
	}
	a.batch = &batch.Run{
		Console:      batchConsole{a},
		Lang:         a.lang,
		Arguments:    args,
		Catalogues:   a.catalogues(),
		SettingsPath: settingsPath(),
		BadSettings:  a.badSettings,
		Secret:       a.secretOf,
		StateFolder:  userFolder("XDG_STATE_HOME", ".local/state"),
	}
	return a
}

func langArgument(args []string) (name string) {
	if end := slices.Index(args, "--"); end >= 0 {
		args = args[:end]
	}
	for i, arg := range args {
		if value, ok := strings.CutPrefix(arg, "--lang="); ok {
			name = value
		} else if arg == "--lang" && i+1 < len(args) {
			name = args[i+1]
		}
	}
	return name
}

// say is [model.Say] in the user's language.
func (a *app) say(en, fr string, args ...any) string { return model.Say(en, fr, args...).In(a.lang) }

// tell writes a message or an error on standard error.
func (a *app) tell(message error) {
	a.console.remark("epitome: " + model.Visible(model.Explain(message).In(a.lang)))
}

func (a *app) displayOptions(opac string) model.DisplayOptions {
	return model.DisplayOptions{
		Lang:      a.lang,
		OPAC:      model.OPAC(cmp.Or(opac, a.settings.OPAC)),
		Constants: a.settings.constants(a.lang),
	}
}
