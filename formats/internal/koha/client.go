// Package koha speaks Koha's REST API: it signs in, reads and writes records as
// MARCXML, lists them by pages, and says what to change when Koha refuses.
package koha

import (
	"context"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
	"epitome/model"
)

// A Table is a kind of record, as the API's paths name it.
type Table string

// The tables.
const (
	Biblios     Table = "biblios"
	Authorities Table = "authorities"
)

const (
	apiPath = "/api/v1"

	marcXML   = "application/marcxml+xml"
	marcJSON  = "application/marc-in-json"
	tableRows = "application/json"
)

// Client reaches one table of one site. It may be shared by goroutines.
type Client struct {
	web     *web.Client
	table   Table
	address string
	signer  *signer
}

// newClient takes the address of the API or of any staff page. It opens no connection.
func newClient(site string, table Table, account Account, options web.Options) *Client {
	api := system.Root(site, "/cgi-bin/koha", apiPath) + apiPath
	connection := web.New(options)
	return &Client{
		web:     connection,
		table:   table,
		address: api + "/" + string(table),
		signer:  &signer{Account: account, web: connection, tokenURL: api + "/oauth/token"},
	}
}

// get returns a record as a MARCXML document.
func (c *Client) get(ctx context.Context, id int) ([]byte, error) {
	answer, err := c.read(ctx, c.addressOf(id), c.recordType())
	if err != nil {
		return nil, err
	}
	if answer.Status != http.StatusOK {
		return nil, c.refusal(reading, answer)
	}
	if isPage(answer) {
		return nil, errNotKoha
	}
	if c.recordType() == marcJSON {
		return asXML(answer.Body)
	}
	return asUTF8(answer.Body)
}

var latin1Declaration = model.Pattern(`^(\s*<\?xml[^>]*encoding=["'])ISO-8859-1`)

var errNotUTF8 = &system.Error{Reach: system.OfRecord, Reason: model.Say(
	"100 $a/26-27 declares another character set than Unicode, and Koha's answer is not in UTF-8; "+
		"save the record once in Koha, which converts it",
	"100 $a/26-27 déclare un autre jeu de caractères qu'Unicode, et la réponse de Koha n'est pas en UTF-8 ; "+
		"enregistrez une fois la notice dans Koha, qui la convertit")}

// asUTF8 puts a declaration right. If UNIMARC 100 $a/26-27 is 01 or 03, Koha declares
// ISO-8859-1 over UTF-8 bytes, and would believe that of a document sent back.
func asUTF8(document []byte) ([]byte, error) {
	if latin1Declaration().Match(document) && !utf8.Valid(document) {
		return nil, errNotUTF8
	}
	return latin1Declaration().ReplaceAll(document, []byte("${1}UTF-8")), nil
}

// put replaces a record, with one request. It sends neither x-framework-id nor
// x-record-source-id, which would change them. Nil does not mean that Koha kept the edit.
func (c *Client) put(ctx context.Context, id int, document []byte) error {
	header, err := c.signer.header(ctx)
	if err != nil {
		return err
	}
	header.Set("Content-Type", marcXML)
	header.Set("Accept", tableRows)
	answer, err := c.web.Send(ctx, http.MethodPut, c.addressOf(id), header, document)
	if err != nil {
		return system.Unanswered(err)
	}
	if answer.Status == http.StatusOK {
		return nil
	}
	refusal := c.refusal(writing, answer)
	if c.signer.forgetExpired(answer) {
		refusal.Reach = system.Passing
	}
	// A version that cannot save lacks the route, and not the record.
	if refusal.Reach == system.NoRecord && c.has(ctx, id) {
		refusal.Reach, refusal.Reason = system.OfSetUp, tooOld
	}
	return refusal
}

func (c *Client) has(ctx context.Context, id int) bool {
	_, err := c.get(ctx, id)
	return err == nil
}

// Wait waits before another attempt, counted from 0, at what failed with err.
// It reports false if there is no point in one.
func (c *Client) Wait(ctx context.Context, attempt int, err *system.Error) bool {
	return err.Reach == system.Passing && c.web.Wait(ctx, attempt, err.Answer)
}

func (c *Client) addressOf(id int) string { return c.address + "/" + strconv.Itoa(id) }

// read signs in again when a token has expired, which may happen twice if
// the request had to wait.
func (c *Client) read(ctx context.Context, address, accept string) (web.Response, error) {
	for renewals := 0; ; renewals++ {
		header, err := c.signer.header(ctx)
		if err != nil {
			return web.Response{}, err
		}
		header.Set("Accept", accept)
		answer, err := c.web.Get(ctx, address, header)
		if err != nil {
			return answer, system.Unanswered(err)
		}
		if !c.signer.forgetExpired(answer) || renewals == 2 {
			return answer, nil
		}
	}
}

func (c *Client) list(ctx context.Context, query url.Values, accept string) (web.Response, error) {
	// Spaces are written %20, since some proxies pass + on as it is.
	answer, err := c.read(ctx, c.address+"?"+strings.ReplaceAll(query.Encode(), "+", "%20"), accept)
	if err == nil && answer.Status != http.StatusOK {
		err = c.refusal(listing, answer)
	}
	return answer, err
}
