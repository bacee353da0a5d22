package main

import "github.com/spf13/cobra"

// loadCompletion is the line that turns completion on, in each shell.
var loadCompletion = map[string]string{
	"bash":       "source <(epitome completion bash)",
	"zsh":        "source <(epitome completion zsh)",
	"fish":       "epitome completion fish | source",
	"powershell": "epitome completion powershell | Out-String | Invoke-Expression",
}

// translateBuiltIn words the commands that Cobra adds, which come in English only.
func (a *app) translateBuiltIn(cmd *cobra.Command) {
	switch cmd.Name() {
	case "help":
		cmd.Use = a.say("help [COMMAND]", "help [COMMANDE]")
		cmd.Short = a.say("Show the help of a command", "Afficher l'aide d'une commande")
		cmd.Long = ""
	case "completion":
		cmd.Short = a.say(
			"Write the completion script for bash, zsh, fish or PowerShell",
			"Écrire le script de complétion pour bash, zsh, fish ou PowerShell")
		cmd.Long = ""
		for _, shell := range cmd.Commands() {
			a.translateCompletion(shell)
		}
	}
}

func (a *app) translateCompletion(shell *cobra.Command) {
	name := shell.Name()
	shell.Args = noArguments
	shell.DisableFlagsInUseLine = true
	shell.Short = a.say("Write the completion script for %s", "Écrire le script de complétion pour %s", name)
	shell.Long = a.say(
		"To complete commands and flags with Tab, add this line to the start-up file of %s:\n\n  %s",
		"Pour compléter les commandes et les options avec Tab, ajoutez cette ligne\n"+
			"au fichier de démarrage de %s :\n\n  %s",
		name, loadCompletion[name])
	if flag := shell.Flags().Lookup("no-descriptions"); flag != nil {
		flag.Usage = a.say("complete without descriptions", "compléter sans les descriptions")
	}
}
