package rules

import (
	"slices"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
)

var (
	giveFullAddress = messages.Say(
		"Give the full address, such as https://example.org/page.",
		"Donnez l'adresse complète, par exemple https://example.org/page.")
	addScheme    = messages.Say("add https://", "ajouter https://")
	holdsSpace   = messages.Say("An address cannot hold a space.", "Une adresse ne peut pas contenir d'espace.")
	encodeSpaces = messages.Say("remove or encode the spaces", "retirer ou encoder les espaces")
	cannotFollow = wording{
		en: "Readers cannot follow a %s: address. Use http, https, ftp, urn, ark or doi.",
		fr: "Le lecteur ne pourra pas suivre une adresse %s:. Employez http, https, ftp, urn, ark ou doi.",
	}
)

var ruleURI = &definition{
	Rule: Rule{
		ID:       "uri",
		Severity: Error,
		Summary: messages.Say(
			"$u is not a full address",
			"$u n'est pas une adresse complète"),
		Explanation: messages.Say(
			"A link is an absolute URI: it starts with a scheme such as https: or urn:, and holds no space.",
			"Un lien est un URI absolu : il commence par un protocole tel que https: ou urn:, et ne contient pas "+
				"d'espace."),
		Fix: messages.Say(
			"adds https://, encodes spaces",
			"ajoute https://, encode les espaces"),
	},
	checks: checks{{subfield: checkLink, roles: isLink}},
}

func checkLink(p *pass, i int) {
	address := strings.TrimSpace(p.value(i))
	scheme, spaces := chars.SchemeOf(address), chars.SpacesIn(p.value(i))
	switch {
	case scheme == "":
		f := p.report(i, giveFullAddress)
		if bare := strings.TrimPrefix(address, "//"); chars.StartsWithHost(bare) {
			f.offer(addScheme, p.setting(i, "https://"+chars.EncodeSpaces(bare)))
		}
	case len(spaces) > 0:
		f := p.report(i, holdsSpace, chars.SpansOf(spaces)...)
		f.offer(encodeSpaces, p.setting(i, chars.EncodeSpaces(address)))
	}
}

var ruleURIScheme = &definition{
	Rule: Rule{
		ID:       "uri-scheme",
		Severity: Warning,
		Summary: messages.Say(
			"$u has an unusual scheme",
			"$u a un protocole inhabituel"),
		Explanation: messages.Say(
			"The expected schemes are http, https, ftp, urn, ark and doi. Only the first three become links.",
			"Les protocoles attendus sont http, https, ftp, urn, ark et doi. Seuls les trois premiers deviennent "+
				"des liens."),
	},
	checks: checks{{subfield: checkScheme, roles: isLink}},
}

func checkScheme(p *pass, i int) {
	scheme := chars.SchemeOf(strings.TrimSpace(p.value(i)))
	isUsual := slices.Contains(chars.LinkSchemes, scheme) || slices.Contains(chars.NameSchemes, scheme)
	if scheme != "" && !isUsual && len(chars.SpacesIn(p.value(i))) == 0 {
		p.report(i, cannotFollow.with(scheme), chars.Span{End: len(scheme)})
	}
}
