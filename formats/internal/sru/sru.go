// Package sru searches a catalogue by SRU 1.1 or 1.2, as real servers speak it.
//
// A search either tells what the catalogue has, or fails: an answer that is
// cut short, refused or not understood never passes for "nothing found".
package sru

import (
	"cmp"
	"context"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"epitome/formats/internal/lookup"
	"epitome/formats/internal/web"
	"epitome/model"
)

// A Server is one database of an SRU service.
type Server struct {
	URL, Version, Schema string
	Web                  *web.Client
}

// pageSize is the most that Alma allows. A server that sends fewer is asked for the rest.
const pageSize = 50

func withheld(total int) error {
	return model.Say(
		"the server found %s, but did not send them all",
		"le serveur annonce %s, et ne les envoie pas toutes",
		model.Count(total, "record", "records", "notice", "notices"))
}

func notMARC(schema string) error {
	return model.Say(
		"the server sent a record that is not readable MARC; is “%s” the right schema?",
		"le serveur a envoyé une notice qui n'est pas du MARC lisible ; « %s » est-il le bon schéma ?",
		schema)
}

var errNoCount = model.Say(
	"the server's answer holds neither a count nor a record",
	"la réponse du serveur ne contient ni décompte ni notice")

var errRepeatedPage = model.Say(
	"the server sends the same record on two pages of its answer, so another may be missing",
	"le serveur envoie la même notice sur deux pages de sa réponse ; il peut en manquer une autre")

func tooManyMatches(total int) error {
	return model.Say(
		"the server finds %s records for one number; is the index in the settings right?",
		"le serveur trouve %s notices pour un seul numéro ; l'index indiqué dans les réglages est-il le bon ?",
		model.Number(total))
}

// Search returns the first records that match a CQL query, up to most.
func (s Server) Search(ctx context.Context, query string, most int) (lookup.Result, error) {
	return s.search(ctx, query, most, math.MaxInt)
}

// SearchAll returns all the records that match. It fails at the first page if there are more than most.
func (s Server) SearchAll(ctx context.Context, query string, most int) (lookup.Result, error) {
	return s.search(ctx, query, most, most)
}

func (s Server) search(ctx context.Context, query string, most, mostMatches int) (lookup.Result, error) {
	var result lookup.Result
	// Positions are counted here: nextRecordPosition is missing from some servers and wrong in others.
	for seen := 0; seen < most; {
		page, err := s.page(ctx, query, seen+1, min(pageSize, most-seen))
		if err != nil {
			return lookup.Result{}, err
		}
		refused := refusal(page.diagnostics)
		if len(page.positions) == 0 {
			switch {
			case seen == 0 && page.isEmpty():
				return result, nil
			case refused != nil:
				return lookup.Result{}, refused
			case page.total < 0:
				return lookup.Result{}, errNoCount
			}
			return lookup.Result{}, withheld(max(page.total, result.Total))
		}
		if total := max(page.total, seen+len(page.positions)); total > mostMatches {
			return lookup.Result{}, tooManyMatches(total)
		}
		result.Gap = cmp.Or(result.Gap, refused)
		if repeats(page, result.Records) {
			result.Gap = cmp.Or(result.Gap, error(errRepeatedPage))
		}
		for _, p := range page.positions[:min(len(page.positions), most-seen)] {
			s.add(&result, p)
		}
		seen += len(page.positions)
		result.Total = max(page.total, seen)
		if seen == result.Total {
			break
		}
	}
	return result, nil
}

// repeats reports a page with a record of an earlier one: the order of the answer has changed between the two.
func repeats(page answer, earlier []lookup.Record) bool {
	return slices.ContainsFunc(page.positions, func(p position) bool { return slices.Contains(earlier, p.record) })
}

func (s Server) add(result *lookup.Result, p position) {
	if _, err := p.record.Entry(); err != nil {
		result.Gap = cmp.Or(result.Gap, refusal(p.diagnostics), notMARC(s.Schema))
		return
	}
	result.Records = append(result.Records, p.record)
}

func (s Server) page(ctx context.Context, query string, start, count int) (answer, error) {
	address, err := s.address(query, start, count)
	if err != nil {
		return answer{}, err
	}
	response, err := s.Web.Get(ctx, address, http.Header{"Accept": {"application/xml, text/xml, */*;q=0.1"}})
	if err != nil {
		return answer{}, err
	}
	page, err := readAnswer(response.Body)
	if response.Status != http.StatusOK {
		return answer{}, cmp.Or(refusal(page.diagnostics), lookup.BadStatus(response.Status))
	}
	return page, err
}

// address always names the start and the count: without them, some servers send no record.
func (s Server) address(query string, start, count int) (string, error) {
	address, err := url.Parse(s.URL)
	if err != nil {
		return "", err
	}
	parameters := address.Query()
	parameters.Set("version", s.Version)
	parameters.Set("operation", "searchRetrieve")
	parameters.Set("recordSchema", s.Schema)
	parameters.Set("startRecord", strconv.Itoa(start))
	parameters.Set("maximumRecords", strconv.Itoa(count))
	parameters.Set("query", query)
	// Sudoc reads + as "and".
	address.RawQuery = strings.ReplaceAll(parameters.Encode(), "+", "%20")
	return address.String(), nil
}
