package chars

import (
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The schemes of addresses: those that a reader can follow, and those that only name.
var (
	LinkSchemes = []string{"http", "https", "ftp"}
	NameSchemes = []string{"urn", "ark", "doi"}
)

var hostPattern = Pattern(`^([\pL\d-]+\.)+\pL{2,}(:\d+)?([/?#]|$)`)

// StartsWithHost reports an address as people copy it, without its scheme.
func StartsWithHost(address string) bool { return hostPattern().MatchString(address) }

// SchemeOf returns the scheme of an absolute URI in lower case, or "".
func SchemeOf(address string) string {
	scheme, rest, _ := strings.Cut(address, ":")
	scheme = strings.ToLower(scheme)
	if rest == "" || !isScheme(scheme) || strings.Contains(scheme, ".") && StartsWithHost(address) {
		return ""
	}
	if slices.Contains(LinkSchemes, scheme) {
		host, ok := strings.CutPrefix(rest, "//")
		if !ok || host == "" || strings.ContainsRune("/?#", rune(host[0])) {
			return ""
		}
	}
	return scheme
}

func isScheme(name string) bool {
	return name != "" && name[0] >= 'a' && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789+.-") == ""
}

// LinkTo returns the address if it is one that a reader can safely follow.
func LinkTo(address string) string {
	address = strings.TrimSpace(address)
	hasControl := strings.ContainsFunc(address, func(r rune) bool { return StandIn(r) != "" })
	if hasControl || !slices.Contains(LinkSchemes, SchemeOf(address)) {
		return ""
	}
	return EncodeSpaces(address)
}

// EncodeSpaces writes the spaces of an address as %20 and the like.
func EncodeSpaces(address string) string { return Repaired(address, SpacesIn(address)) }

// SpacesIn returns the spaces of an address, each with its encoding.
func SpacesIn(address string) []Repair {
	var spaces []Repair
	for i, r := range address {
		if unicode.IsSpace(r) {
			span := Span{Start: i, End: i + utf8.RuneLen(r)}
			spaces = append(spaces, Repair{Span: span, With: url.PathEscape(string(r))})
		}
	}
	return spaces
}
