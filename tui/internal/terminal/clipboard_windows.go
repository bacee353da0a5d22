package terminal

import (
	"strings"

	"github.com/atotto/clipboard"

	"epitome/model"
)

type windowsClipboard struct{}

func localClipboard(func(string) string) Clipboard { return windowsClipboard{} }

func (windowsClipboard) Read() (string, error) { return clipboard.ReadAll() }

func (windowsClipboard) Write(text string) error {
	if strings.ContainsRune(text, 0) { // it would end the text there
		return model.Say("the text holds a NUL character", "le texte contient un caractère NUL")
	}
	return clipboard.WriteAll(text)
}
