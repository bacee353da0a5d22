package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"epitome/cmd/epitome/internal/batch"
	"epitome/formats"
	"epitome/model"
)

func (a *app) convertCommand() *cobra.Command {
	var d batch.Destination
	var syntax, charset string
	cmd := &cobra.Command{
		Use: a.say(
			"convert FILE --to SYNTAX [--to-charset NAME] [-o OUT]",
			"convert FICHIER --to SYNTAXE [--to-charset NOM] [-o SORTIE]"),
		Short: a.say("Change the syntax or the character set", "Changer de syntaxe ou de jeu de caractères"),
		Long: a.say(
			"Write the records in another syntax or character set, and update the set that each one declares.\n"+
				"A record that may have been misread, or that cannot be written in the new form, is reported\n"+
				"and left out. The exit status is then 1.",
			"Écrit les notices dans une autre syntaxe ou un autre jeu de caractères, et déclare ce jeu.\n"+
				"Une notice peut-être mal lue, ou impossible à écrire sous la nouvelle forme, est signalée et omise ;\n"+
				"le code de sortie est alors 1."),
		Example: "  epitome convert export.mrc --to marcxml -o export.xml\n" +
			"  epitome convert export.mrc --to iso2709 --to-charset utf-8 -o unicode.mrc",
		Args: oneFile,
		RunE: untilInterrupted(func(ctx context.Context, cmd *cobra.Command, files []string) error {
			to := formats.Target{Syntax: formats.Syntax(syntax), Charset: charset}
			if syntax == "" {
				return wrongCall(cmd, "give the syntax to write with --to", "indiquez la syntaxe à écrire avec --to")
			}
			if err := to.Validate(); err != nil {
				return usageError{model.Explain(err), cmd.CommandPath()}
			}
			return a.convert(ctx, files[0], d, to)
		}),
	}
	flags := cmd.Flags()
	syntaxes := names(formats.Syntaxes(), func(s formats.Syntax) formats.Syntax { return s })
	a.addChoice(cmd, flags, &syntax, "to", syntaxes, a.say("syntax to write", "syntaxe à écrire"))
	a.addChoice(cmd, flags, &charset, "to-charset", []string{"utf-8", "marc-8", "iso5426"},
		a.say("character set to write; the default is UTF-8, but MARC-8 and ISO 5426 are kept within ISO 2709",
			"jeu de caractères à écrire ; UTF-8 par défaut, mais MARC-8 et ISO 5426 sont gardés d'ISO 2709 en ISO 2709"))
	a.addOutputFlags(cmd, &d, a.say(
		"write to `OUT` rather than to standard output",
		"écrire dans `SORTIE` plutôt que sur la sortie standard"))
	return cmd
}

var errWouldLoseRecords = model.Say(
	"nothing was written: the output is the input file, and the records left out would be lost",
	"rien n'a été écrit : la sortie est le fichier d'entrée, et les notices omises seraient perdues")

func (a *app) convert(ctx context.Context, name string, d batch.Destination, to formats.Target) error {
	leftOut := 0
	err := a.batch.Write(d, func(w io.Writer) error {
		err := a.batch.Target(name).Read(ctx, func(r *formats.Reader) error {
			return formats.Convert(ctx, r, w, to, func(remark formats.Remark) {
				if !remark.LeftOut {
					a.tell(model.Say("%s; converted all the same", "%s ; convertie malgré tout", remark.Err))
					return
				}
				leftOut++
				a.batch.Fail(statusFindings, model.Say("%s; left out", "%s ; omise", remark.Err))
			})
		})
		if err == nil && leftOut > 0 && batch.IsOneFile(name, d.Output) {
			return errWouldLoseRecords
		}
		return err
	})
	switch {
	case errors.Is(err, errWouldLoseRecords):
		a.tell(err)
	case err != nil:
		return err
	case leftOut > 0:
		a.tell(model.Say("the output lacks %s", "il manque %s dans la sortie", batch.Records(leftOut)))
	}
	return nil
}
