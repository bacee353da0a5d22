//go:build unix

package state

// deleteOnClose is no flag here, where an open file can be removed.
const deleteOnClose = 0
