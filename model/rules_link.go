package model

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	linkSchemes = []string{"http", "https", "ftp"}
	nameSchemes = []string{"urn", "ark", "doi"}

	schemePattern = regexp.MustCompile(`^([A-Za-z][A-Za-z0-9+.-]*):(.+)`)
	// hostPattern is an address as people copy it, without its scheme.
	hostPattern = regexp.MustCompile(`^([\pL\d-]+\.)+\pL{2,}(:\d+)?([/?#]|$)`)
)

// schemeOf returns the scheme of an absolute URI in lower case, or "".
func schemeOf(address string) string {
	m := schemePattern.FindStringSubmatch(address)
	if m == nil || hostPattern.MatchString(address) {
		return ""
	}
	scheme := strings.ToLower(m[1])
	if slices.Contains(linkSchemes, scheme) {
		host, ok := strings.CutPrefix(m[2], "//")
		if !ok || host == "" || strings.ContainsRune("/?#", rune(host[0])) {
			return ""
		}
	}
	return scheme
}

// linkTo returns the address if it is one that a reader can safely follow.
func linkTo(address string) string {
	address = strings.TrimSpace(address)
	if !slices.Contains(linkSchemes, schemeOf(address)) || strings.ContainsFunc(address, func(r rune) bool { return StandIn(r) != "" }) {
		return ""
	}
	return encodeSpaces(address)
}

func encodeSpaces(address string) string {
	return repaired(address, spacesIn(address))
}

func spacesIn(address string) []repair {
	var spaces []repair
	for i, r := range address {
		if unicode.IsSpace(r) {
			spaces = append(spaces, repair{Span{i, i + utf8.RuneLen(r)}, url.PathEscape(string(r))})
		}
	}
	return spaces
}

func checkLinks(p *pass) {
	for i, sub := range p.field.Subfields {
		if p.definition.Role(sub.Code) != RoleLink || isBlank(sub.Value) {
			continue
		}
		address := strings.TrimSpace(sub.Value)
		scheme, spaces := schemeOf(address), spacesIn(sub.Value)
		switch {
		case scheme == "":
			f := p.report(ruleURI, i, Say("Give the full address, such as https://example.org/page.",
				"Donnez l'adresse complète, par exemple https://example.org/page."))
			if address = strings.TrimPrefix(address, "//"); hostPattern.MatchString(address) {
				f.offer(Say("add https://", "ajouter https://"), p.setting(i, "https://"+encodeSpaces(address)))
			}
		case len(spaces) > 0:
			p.report(ruleURI, i, Say("An address cannot hold a space.", "Une adresse ne peut pas contenir d'espace."), spansOf(spaces)...).
				offer(Say("remove or encode the spaces", "retirer ou encoder les espaces"), p.setting(i, encodeSpaces(address)))
		case !slices.Contains(linkSchemes, scheme) && !slices.Contains(nameSchemes, scheme):
			p.report(ruleURIScheme, i, Say("Readers cannot follow a %s: address. Use http, https, ftp, urn, ark or doi.",
				"Le lecteur ne pourra pas suivre une adresse %s:. Employez http, https, ftp, urn, ark ou doi.", scheme), Span{0, len(scheme)})
		}
	}
}
