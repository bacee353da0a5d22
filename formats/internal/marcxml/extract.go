package marcxml

import (
	"slices"
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

// namespaceDeclaration captures the attribute's name.
var namespaceDeclaration = model.Pattern(`\s(xmlns(?::[\w.-]+)?)\s*=\s*(?:"[^"]*"|'[^']*')`)

// ExtractFrame returns what goes around some records of a file, given the first
// of them all and what stands before it. A collection keeps its own opening. A
// response gives way to a collection, since its counts and headers would be
// wrong, and hands down the namespaces that its records rely on.
func ExtractFrame(before, first string) (open, between, end string) {
	lineEnd := syntax.LineEnd(before + first)
	around := openElements(before)
	if len(around) == 1 && around[0].local == "collection" {
		root := around[0]
		indent := syntax.SpaceBefore(before, len(before))
		return before[:root.end] + indent, indent, lineEnd + "</" + root.name + ">" + lineEnd
	}
	var record tag
	record.next(first, 0)
	var declarations []string
	for _, element := range around {
		declarations = declare(declarations, before[element.start:element.end])
	}
	declarations = declare(declarations, first[record.start:record.end])
	name := strings.TrimSuffix(record.name, record.local) + "collection"
	open = prolog(before, lineEnd) + "<" + name + strings.Join(declarations, "") + ">" + lineEnd
	return open, lineEnd, lineEnd + "</" + name + ">" + lineEnd
}

// openElements returns the elements that are still open at the end of raw.
func openElements(raw string) []tag {
	var open []tag
	var t tag
	for t.next(raw, 0); t.kind != incomplete; t.next(raw, t.end) {
		switch {
		case t.kind == opening:
			open = append(open, t)
		case t.kind == closing && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	return open
}

// declare adds the namespaces of an opening tag, which hide those of its ancestors.
func declare(declarations []string, openingTag string) []string {
	for _, match := range namespaceDeclaration().FindAllStringSubmatch(openingTag, -1) {
		declarations = slices.DeleteFunc(declarations, func(earlier string) bool {
			return namespaceDeclaration().FindStringSubmatch(earlier)[1] == match[1]
		})
		declarations = append(declarations, " "+strings.TrimSpace(match[0]))
	}
	return declarations
}

// prolog returns the byte-order mark and the declaration, which name the character set.
func prolog(before, lineEnd string) string {
	var t tag
	t.next(before, 0)
	if t.kind == ignored && strings.HasPrefix(before[t.start:], "<?xml ") {
		return before[:t.end] + lineEnd
	}
	if strings.HasPrefix(before, syntax.BOM) {
		return syntax.BOM
	}
	return ""
}
