//go:build unix

package web

import "syscall"

// The system's numbers for a connection that fails.
const (
	errRefused = syscall.ECONNREFUSED
	errReset   = syscall.ECONNRESET
	errAborted = syscall.EPIPE
)
