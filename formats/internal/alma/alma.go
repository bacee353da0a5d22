// Package alma speaks the REST API of Ex Libris's Alma. It reads records by their MMS ids or from a set, saves
// them with Alma's check of version, and keeps within the limits that the library's other programs share.
//
// A record that is linked to the Network Zone is listed as the library has it, but is read for editing, and
// saved, in the network: a save of the library's copy would keep only its local fields.
package alma

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/system"
	"epitome/model"
)

// Kind is Alma among the library systems.
var Kind = system.Kind{
	Name:       "Alma",
	Settings:   []string{"search", "network"},
	Check:      func(system.Site) (string, error) { return "", nil },
	SecretName: secretName,
	Open:       open,
}

func secretName(site system.Site) model.Message {
	return model.Say("API key for @%s", "Clé d'API pour @%s", site.Name)
}

// A library is the records of one institution, or of one of its sets.
type library struct {
	site system.Site
	own  *client
	// network and set may be nil.
	network *client
	set     *set
}

// open takes nothing, "MMS_ID", "sets/ID" or "sets/ID/MMS_ID".
func open(site system.Site, path string) (system.System, string, error) {
	id, setID := strings.Trim(path, "/"), ""
	rest, isSet := strings.CutPrefix(id, "sets/")
	if isSet {
		setID, id, _ = strings.Cut(rest, "/")
	}
	if id != "" && !isID(id) || isSet && !isID(setID) {
		return nil, "", notAnID(site.Name, path)
	}
	own, err := newClient(site)
	if err != nil {
		return nil, "", err
	}
	l := &library{site: site, own: own}
	if isSet {
		l.set = &set{client: own, id: setID}
	}
	if site.Network == nil {
		return l, id, nil
	}
	l.network, err = newClient(*site.Network)
	if err != nil {
		return nil, "", err
	}
	if l.network.key == own.key {
		return nil, "", sameKey(site.Name, site.Network.Name)
	}
	return l, id, nil
}

// isID accepts what may be the id of a record or a set. It is too long for an int.
func isID(text string) bool {
	const longest = 19
	return text != "" && len(text) <= longest && strings.Trim(text, "0123456789") == ""
}

// About implements [system.System].
func (l *library) About() system.About {
	about := system.About{
		// One address serves every library of a region, and their sandboxes: only the key tells them apart.
		Address:    l.own.api + "/bibs#" + l.site.Name,
		Site:       strings.TrimSuffix(l.own.api, apiPath),
		CannotList: cannotList(l.site.Name),
		Dropped:    errDropped,
		Altered:    errAltered,
	}
	if l.set != nil {
		about.Part, about.CannotList = "sets/"+l.set.id, model.Message{}
	}
	return about
}

// AsStored implements [system.System]. Alma is not known to respell anything.
func (*library) AsStored(f model.Field) model.Field { return f }

// AsCompared implements [system.System]. Alma writes 005, and its rules may tidy accents and spaces.
func (*library) AsCompared(_ *model.Standard, f model.Field) model.Field {
	if f.Tag == "005" {
		return model.Field{Tag: f.Tag}
	}
	return system.Respelled(f, func(text string) string { return strings.TrimSpace(norm.NFC.String(text)) })
}
