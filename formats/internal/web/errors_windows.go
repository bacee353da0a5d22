package web

import "golang.org/x/sys/windows"

// The system's numbers for a connection that fails.
const (
	errRefused = windows.WSAECONNREFUSED
	errReset   = windows.WSAECONNRESET
	errAborted = windows.WSAECONNABORTED
)
