package terminal

// Clipboard is the clipboard of the machine that the program runs on.
type Clipboard interface {
	Read() (string, error)
	Write(text string) error
}

// findClipboard returns nil over SSH, where the machine's clipboard is someone else's.
func findClipboard(getenv func(string) string) Clipboard {
	if getenv("SSH_CONNECTION")+getenv("SSH_CLIENT")+getenv("SSH_TTY") != "" {
		return nil
	}
	return localClipboard(getenv)
}
