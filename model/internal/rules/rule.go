package rules

import (
	"slices"
	"sync"

	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/standards"
)

// ID is the name of a rule for programs, such as "final-punctuation".
type ID string

// Rule describes one rule. The editor's help, the rules command and the manual
// all come from these values.
type Rule struct {
	ID ID
	// Severity is the usual one; Explanation gives the exceptions.
	Severity             Severity
	Summary, Explanation messages.Message
	// Fix says what the rule's fix does; it is zero when there is none.
	Fix messages.Message
	// Safe says that the fix is applied unasked wherever it is certain.
	Safe bool
	// While someone types at the end of a text, a finding may go by itself. WaitsForEnd says
	// that the rule judges the text as a whole, and WaitsForWord that it may fault half a word.
	WaitsForEnd, WaitsForWord bool
}

// A definition is a rule, with the checks that report it.
type definition struct {
	Rule
	checks checks
}

type checks []check

// A check has one of three functions: for the record, for each abstract, or for each subfield that is not blank.
type check struct {
	record, field func(*pass)
	subfield      func(p *pass, i int)
	// roles and clues, if set, spare it the other subfields.
	roles func(standards.Role) bool
	clues prose.Clues
	// in is the standards that have it; all do if it is nil.
	in           standardSet
	needsStorage bool

	rule *definition
}

type standardSet []*standards.Standard

func isText(role standards.Role) bool {
	return role == standards.RoleText || role == standards.RoleMoreText
}

func isLink(role standards.Role) bool { return role == standards.RoleLink }

func isLanguage(role standards.Role) bool { return role == standards.RoleLanguage }

func isForPeople(role standards.Role) bool {
	return role != standards.RoleCoded && role != standards.RoleControl
}

// A checkList is the checks of one standard.
type checkList struct{ record, field, subfield []*check }

var checkLists = sync.OnceValue(func() map[*standards.Standard]*checkList {
	lists := map[*standards.Standard]*checkList{}
	for _, s := range standards.All() {
		lists[s] = &checkList{}
		for _, rule := range listed {
			for _, c := range rule.checks {
				if c.in == nil || slices.Contains(c.in, s) {
					c.rule = rule
					lists[s].add(&c)
				}
			}
		}
	}
	return lists
})

func (l *checkList) add(c *check) {
	switch {
	case c.record != nil:
		l.record = append(l.record, c)
	case c.field != nil:
		l.field = append(l.field, c)
	default:
		l.subfield = append(l.subfield, c)
	}
}

// readsOtherFields reports whether a check of the whole record looks at more than how it is stored.
func (l *checkList) readsOtherFields() bool {
	return slices.ContainsFunc(l.record, func(c *check) bool { return !c.needsStorage })
}

// listed has the rules in the order of the manual.
var listed = []*definition{
	// The structure of a field.
	ruleIndicator, ruleSubfieldUnknown, ruleSubfieldExtension, ruleSubfieldObsolete, ruleSubfieldRepeated,
	ruleSubfieldEmpty, ruleStrayDelimiter, ruleStrayText, ruleTextMissing, ruleURI, ruleURIScheme,
	// What each standard asks.
	ruleLanguageCode, ruleLanguageVariant, ruleLanguage101, ruleLanguageText, ruleThesisLanguages,
	ruleSourceMissing, ruleSourceRights, ruleFinalPunctuation, ruleConstantTyped, ruleAdviceSource, ruleLinkage,
	ruleLinkagePartner, ruleCodedData, ruleRecordType, ruleLegacy330, ruleWrongField,
	// The text.
	ruleControlCharacter, ruleSpacing, ruleMarkup, ruleMojibake, ruleInvisible, ruleLostCharacter, ruleRunTogether,
	ruleBrokenWord, ruleDoubledWord, ruleUnbalanced, ruleSpelling, ruleTruncated, ruleSplitNote, rulePlaceholder,
	ruleDuplicate,
	// What a file can hold.
	ruleTooLong, ruleCharset, ruleCharsetLabel, ruleRecordDamaged,
}

// All lists the rules.
func All() []Rule {
	all := make([]Rule, len(listed))
	for i, r := range listed {
		all[i] = r.Rule
	}
	return all
}

// ByID returns the rule with the id.
func ByID(id ID) (Rule, bool) {
	i := slices.IndexFunc(listed, func(r *definition) bool { return r.ID == id })
	if i < 0 {
		return Rule{}, false
	}
	return listed[i].Rule, true
}
