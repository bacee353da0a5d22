// Package rules checks the abstracts of a record and fixes them.
//
// A rule is one value, a definition (rule.go), which stands beside the functions of its checks.
// A pass runs each check on each abstract (pass.go). A check reports findings and attaches
// fixes; the pass then tries each fix out (trial.go), and lets it be safe only if
// its text is not in doubt (doubt.go).
package rules
