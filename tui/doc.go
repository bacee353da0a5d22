// Package tui is Epitome's editor, on the full screen or as a plain dialogue.
// It knows no tag, subfield code or syntax: the form comes from package model's
// definitions, and the files from package formats.
//
// What the editor does is in the packages under internal, which the plain
// dialogue shares. This one draws it and reads the keys. Its files are named
// for their part:
//
//	run       the options, and starting
//	editor    the root model: it routes keys, the mouse, questions and background work
//	actions   the tables of all that a person can do, which feed the keys, the palette and the help
//	screen    how the terminal is divided, with the header and the footer
//	form      the summary being edited
//	display   what a reader will see, and the whole record
//	list      the record list
//	review    the proposals of a fix, a replacement or an import
//	panel     all else that opens over the form
//	draw      rows, frames, colours and wrapped text
//	system    what differs between Unix and Windows
package tui
