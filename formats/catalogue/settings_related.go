package catalogue

import (
	"slices"

	"epitome/model"
)

// related is how a catalogue stands to the others of the settings. [All] fills it in.
type related struct {
	// search and network are those that its settings name, if they exist.
	search, network *Settings
	isNetwork       bool
}

func withRelated(all []Settings) []Settings {
	named := func(name string) *Settings {
		at := slices.IndexFunc(all, func(s Settings) bool { return s.Name == name })
		if at < 0 || name == "" {
			return nil
		}
		return new(all[at])
	}
	for i, s := range all {
		all[i].related.isNetwork = slices.ContainsFunc(all, func(other Settings) bool { return other.Network == s.Name })
	}
	for i, s := range all {
		all[i].related.search, all[i].related.network = named(s.Search), named(s.Network)
	}
	return all
}

// relative returns a related catalogue, to be reached as this one is.
func (s Settings) relative(other *Settings) (_ Settings, isSet bool) {
	if other == nil {
		return Settings{}, false
	}
	relative := *other
	relative.UserAgent = s.UserAgent
	return relative, true
}

// AsSRU returns a library system as the catalogue that its setting search names, under its own name and label.
func (s Settings) AsSRU() (_ Settings, isSet bool) {
	search, isSet := s.relative(s.related.search)
	search.Name, search.Label = s.Name, s.Label
	return search, isSet
}

// IsNetwork reports a library system that another names as its network. A
// secret that names no catalogue must never be taken for its own.
func (s Settings) IsNetwork() bool { return s.related.isNetwork }

func (s Settings) checkRelated() (key string, err error) {
	search, network := s.related.search, s.related.network
	switch {
	case s.Search != "" && (search == nil || search.Kind != SRU):
		return "search", notOfKind(s.Search, SRU)
	case s.Network != "" && (network == nil || network.Kind != s.Kind):
		return "network", notOfKind(s.Network, s.Kind)
	case s.Network != "" && network.Network != "":
		return "network", model.Say(
			"“%s” cannot be the network, since it has a network setting of its own",
			"« %s » ne peut pas être le réseau, car il a lui-même un réglage network", s.Network)
	}
	return "", nil
}

func notOfKind(name string, kind Kind) error {
	return model.Say(
		`the settings have no [catalogues.%s] with kind = "%s"`,
		`les réglages n'ont pas de [catalogues.%s] avec kind = "%s"`, name, kind)
}
