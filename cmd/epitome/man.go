package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func (a *app) manCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "man",
		Short: a.say("Write the manual page", "Écrire la page de manuel"),
		Args:  noArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return a.console.print(a.manPage(cmd.Root())) },
	}
}

// roff escapes text for a manual page. Characters beyond ASCII go by number,
// so that the page reads the same whatever man takes its encoding to be.
func roff(text string) string {
	var out strings.Builder
	for _, r := range strings.NewReplacer(`\`, `\e`, "-", `\-`, "\n", "\n\\&").Replace(text) {
		if r < 0x80 {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, `\[u%04X]`, r)
		}
	}
	return `\&` + out.String()
}

func (a *app) manPage(root *cobra.Command) string {
	var out strings.Builder
	section := func(en, fr, body string) { fmt.Fprintf(&out, ".SH %s\n%s\n", roff(a.say(en, fr)), body) }
	flags := func(set *pflag.FlagSet) {
		set.VisitAll(func(f *pflag.Flag) {
			value, usage := pflag.UnquoteUsage(f)
			name := "--" + f.Name
			if f.Shorthand != "" {
				name = "-" + f.Shorthand + ", " + name
			}
			fmt.Fprintf(&out, ".TP\n\\fB%s\\fR %s\n%s\n", roff(name), roff(value), roff(usage))
		})
	}
	fmt.Fprintf(&out, ".TH EPITOME 1 \"\" \"epitome %s\"\n", version())
	section("NAME", "NOM", `epitome \- `+roff(root.Short))
	section("SYNOPSIS", "SYNOPSIS", roff(root.UseLine()))
	section("DESCRIPTION", "DESCRIPTION", roff(root.Long))
	flags(root.LocalFlags())
	section("COMMANDS", "COMMANDES", ".")
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			about := cmd.Long
			if about == "" || cmd.HasSubCommands() {
				about = cmd.Short + "."
			}
			fmt.Fprintf(&out, ".SS %s\n%s\n", roff(cmd.UseLine()), roff(about))
			flags(cmd.LocalNonPersistentFlags())
		}
	}
	section("EXIT STATUS", "CODE DE SORTIE", roff(a.say(
		"0: done. 1: check found an error, or a record could not be processed. "+
			"2: the command line is wrong, or a file could not be read or written.",
		"0 : terminé. 1 : check a trouvé une erreur, ou une notice n'a pas pu être traitée. "+
			"2 : ligne de commande incorrecte, ou fichier impossible à lire ou à écrire.")))
	section("FILES", "FICHIERS", a.manFiles())
	return out.String()
}

func (a *app) manFiles() string {
	entry := func(path, about string) string { return ".TP\n" + roff(path) + "\n" + roff(about) }
	return strings.Join([]string{
		entry("$XDG_CONFIG_HOME/epitome/config.toml", a.say("Settings; optional.", "Réglages ; facultatif.")),
		entry("$XDG_CONFIG_HOME/epitome/words.txt", a.say(
			"Your own words, for spelling.",
			"Vos mots, pour l'orthographe.")),
		entry("$XDG_STATE_HOME/epitome", a.say(
			"Drafts of unsaved edits, and journals of saves to a catalogue.",
			"Brouillons des modifications non enregistrées, et journaux des écritures dans un catalogue.")),
		entry("/usr/share/doc/epitome", a.say(
			"The full manual, in the Debian package.",
			"Le manuel complet, dans le paquet Debian.")),
	}, "\n")
}
