package main

import (
	"context"
	"errors"
	"os"
	"strings"
	"time"

	"epitome/formats/catalogue"
	"epitome/model"
)

const secretVariable = "EPITOME_SECRET"

// secrets holds them in memory only, so that each is asked for once.
type secrets struct {
	fromEnvironment string
	byCatalogue     map[string]string
}

// takeSecrets removes the variable, which a text editor or a spelling checker would inherit.
func takeSecrets() secrets {
	s := secrets{fromEnvironment: os.Getenv(secretVariable), byCatalogue: map[string]string{}}
	_ = os.Unsetenv(secretVariable) // the name is valid
	return s
}

// secretOf prefers the catalogue's own command, since the variable may be meant for another.
// It is never taken for a network's: a member's key is what it would usually hold.
func (a *app) secretOf(ctx context.Context, settings catalogue.Settings) (string, error) {
	secret, known := a.secrets.byCatalogue[settings.Name]
	var err error
	switch {
	case known:
	case settings.SecretCommand != "":
		secret, err = runSecretCommand(ctx, settings.SecretCommand)
	case a.secrets.fromEnvironment != "" && !settings.IsNetwork():
		secret = a.secrets.fromEnvironment
	default:
		secret, err = a.askForSecret(ctx, settings)
	}
	if ctx.Err() != nil || errors.Is(err, context.Canceled) {
		return "", context.Canceled
	}
	if err != nil {
		return "", model.Say("@%s: %s", "@%s : %s", settings.Name, err)
	}
	a.secrets.byCatalogue[settings.Name] = secret
	return secret, nil
}

// runSecretCommand takes the first line, as password managers print it. No
// message quotes the command or its output, either of which may hold the secret.
func runSecretCommand(ctx context.Context, line string) (string, error) {
	command := shellCommand(ctx, line)
	if keyboard, done := openKeyboard(); keyboard != nil {
		defer done()
		command.Stdin = keyboard
	}
	command.Stderr = os.Stderr
	// An agent that the command starts may keep its output open.
	command.WaitDelay = time.Second
	out, err := command.Output()
	if command.ProcessState == nil || !command.ProcessState.Success() {
		return "", model.Say("secret_command failed (%s)", "secret_command a échoué (%s)", err)
	}
	secret, _, _ := strings.Cut(string(out), "\n")
	secret = strings.TrimSuffix(secret, "\r")
	if secret == "" {
		return "", model.Say("secret_command printed nothing", "secret_command n'a rien affiché")
	}
	return secret, nil
}

var errNoSecret = model.Say(
	"a password or secret is needed; set secret_command in the settings, or EPITOME_SECRET, or type it at a terminal",
	"il faut un mot de passe ou un secret ; indiquez secret_command dans les réglages, ou EPITOME_SECRET, "+
		"ou saisissez-le dans un terminal")

var errNoNetworkSecret = model.Say(
	"EPITOME_SECRET is not used for a network's API key; set secret_command for the network, "+
		"or type the key at a terminal",
	"la clé d'un réseau n'est jamais lue dans EPITOME_SECRET ; indiquez son propre secret_command, "+
		"ou saisissez-la dans un terminal")

func (a *app) askForSecret(ctx context.Context, settings catalogue.Settings) (string, error) {
	secret, err := a.console.askUnseen(ctx, model.Visible(a.say("%s: ", "%s : ", settings.SecretName())))
	switch {
	case secret != "" || err != nil:
		return secret, err
	case settings.IsNetwork():
		return "", errNoNetworkSecret
	}
	return "", errNoSecret
}
