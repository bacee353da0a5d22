//go:build !windows

package paths

func drives() []string { return nil }
