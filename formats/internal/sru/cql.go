package sru

import "strings"

// Within quotes, CQL still gives a meaning to these.
var termEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `*`, `\*`, `?`, `\?`, `^`, `\^`)

// AnyOf returns the CQL query for any of some terms. The index may be followed by a relation, as in
// "bib.fuzzyISBN all"; otherwise the relation is =.
func AnyOf(index string, terms ...string) string {
	opening := strings.TrimSpace(index)
	switch {
	case strings.HasSuffix(opening, "="):
	case strings.Contains(opening, " "):
		opening += " "
	default:
		opening += "="
	}
	clauses := make([]string, len(terms))
	for i, term := range terms {
		clauses[i] = opening + `"` + termEscapes.Replace(term) + `"`
	}
	return Or(clauses...)
}

// Or returns the query for all that several queries of [AnyOf] find.
func Or(queries ...string) string { return strings.Join(queries, " or ") }
