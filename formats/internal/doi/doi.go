// Package doi asks a registration agency, Crossref or DataCite, what it knows of a DOI. It makes
// a MARC 21 record of the answer, so that this goes the same way as one from any other catalogue.
package doi

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"epitome/formats/internal/lookup"
	"epitome/formats/internal/web"
	"epitome/model"
)

// An Agency is the way that one service is asked, and answers.
type Agency struct {
	// route follows the address of the service.
	route string
	read  func(answer []byte) (work, error)
}

// A Server is the service of an agency.
type Server struct {
	Agency
	URL string
	Web *web.Client
}

var errHTML = model.Say(
	"the server answered with an HTML page, not with JSON; is the url in the settings right?",
	"le serveur a répondu par une page HTML, et non en JSON ; l'url indiquée dans les réglages est-elle la bonne ?")

var errNoWork = model.Say(
	"the server's answer does not describe a DOI; is the kind in the settings right?",
	"la réponse du serveur ne décrit pas un DOI ; le type indiqué dans les réglages est-il le bon ?")

// Find returns the record of a DOI, or none if the agency says that it has not registered it.
func (s Server) Find(ctx context.Context, doi string) (lookup.Result, error) {
	address, err := s.address(doi)
	if err != nil {
		return lookup.Result{}, err
	}
	response, err := s.Web.Get(ctx, address, http.Header{"Accept": {"application/json"}})
	switch {
	case err != nil:
		return lookup.Result{}, err
	case response.Status != http.StatusOK && response.Status != http.StatusNotFound:
		return lookup.Result{}, lookup.BadStatus(response.Status)
	case bytes.HasPrefix(bytes.TrimSpace(response.Body), []byte("<")): // a proxy's or a web site's, not the agency's
		return lookup.Result{}, errHTML
	case response.Status == http.StatusNotFound:
		return lookup.Result{}, nil
	}
	record, err := s.recordOf(response.Body)
	if err != nil {
		return lookup.Result{}, err
	}
	return lookup.Result{Records: []lookup.Record{record}, Total: 1}, nil
}

func (a Agency) recordOf(answer []byte) (lookup.Record, error) {
	w, err := a.read(answer)
	if err != nil {
		return lookup.Record{}, lookup.Malformed(errors.New(model.Shortened(err.Error())))
	}
	if _, valid := model.ParseDOI(w.doi); !valid {
		return lookup.Record{}, errNoWork
	}
	return w.record()
}

// address escapes all but the first slash, since the rest of a DOI may hold any character.
func (s Server) address(doi string) (string, error) {
	address, err := url.Parse(s.URL)
	if err != nil {
		return "", err
	}
	prefix, suffix, _ := strings.Cut(doi, "/")
	base := strings.TrimSuffix(strings.TrimSuffix(address.EscapedPath(), "/"), s.route)
	address.RawPath = base + s.route + "/" + url.PathEscape(prefix) + "/" + url.PathEscape(suffix)
	address.Path, err = url.PathUnescape(address.RawPath)
	return address.String(), err
}
