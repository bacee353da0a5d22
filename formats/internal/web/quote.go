package web

import (
	"strings"

	"epitome/model"
)

// Quote makes a server's words fit to show, without any secret that it has echoed.
func Quote(words string, secrets ...string) string {
	const longest = 200
	for _, secret := range secrets {
		if secret != "" {
			words = strings.ReplaceAll(words, secret, "***")
		}
	}
	letters := []rune(words)
	return model.Visible(string(letters[:min(len(letters), longest)]))
}
