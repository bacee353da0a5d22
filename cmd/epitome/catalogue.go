package main

import (
	"slices"
	"strings"

	"epitome/formats/catalogue"
	"epitome/model"
)

// catalogues returns those of the settings, then the built-in ones.
func (a *app) catalogues() []catalogue.Settings {
	all := catalogue.All(a.settings.Catalogues)
	for i := range all {
		all[i].UserAgent = "Epitome/" + release
	}
	return all
}

// checkCatalogues returns the dotted key of the first mistake.
func (s settings) checkCatalogues() (key string, err error) {
	for _, c := range catalogue.All(s.Catalogues) {
		key, err := c.Check()
		if err != nil {
			return strings.TrimSuffix("catalogues."+c.Name+"."+key, "."), err
		}
	}
	return "", nil
}

// unknownSetting lists the keys that could stand where an unknown one does.
func unknownSetting(path []string) model.Message {
	known := "lang, opac, sources, credit, find_in, constants, rules, keys, catalogues"
	last := "version"
	if path[0] == "catalogues" {
		known = "kind, url, timeout, pause, version, schema, isbn_index, id_index, nnt_index, title_index, label, " +
			"user, client_id, secret_command, rewrites, search, network"
		last = "allow_http"
	}
	return model.Say(
		"unknown setting “%s”; the valid ones are %s and %s",
		"réglage « %s » inconnu ; les réglages possibles sont %s et %s", strings.Join(path, "."), known, last)
}

// searchers returns the catalogues that the editor can search. None is contacted yet.
func (a *app) searchers() []*catalogue.Searcher {
	var clients []*catalogue.Searcher
	for _, settings := range a.catalogues() {
		if !settings.IsSystem() {
			clients = append(clients, catalogue.NewSearcher(settings))
		}
	}
	return clients
}

// searcherNames returns the names of the catalogues that can be searched, built in or not.
func (s settings) searcherNames() []string {
	var all []string
	for _, c := range catalogue.All(s.Catalogues) {
		if !c.IsSystem() {
			all = append(all, c.Name)
		}
	}
	return all
}

// findIn returns the catalogues chosen for "Find a summary": those of find_in, or else those that have a table.
func (s settings) findIn() []string {
	if s.FindIn != nil {
		return s.FindIn
	}
	return slices.DeleteFunc(s.searcherNames(), func(name string) bool {
		_, hasTable := s.Catalogues[name]
		return !hasTable
	})
}

func (s settings) checkFindIn() error {
	for _, name := range s.FindIn {
		if err := oneOf(strings.TrimPrefix(name, "@"), s.searcherNames()); err != nil {
			return err
		}
	}
	return nil
}
