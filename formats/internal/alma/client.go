package alma

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strings"
	"time"

	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
)

const (
	apiPath = "/almaws/v1"
	xmlType = "application/xml"
	// usualPause allows fewer than 20 calls a second, of the 25 that an institution has.
	usualPause = 50 * time.Millisecond
)

// A client makes the calls of one institution. It may be shared by goroutines.
type client struct {
	// name is that of its table in the settings.
	name, api, key string
	web            *web.Client
	quota          quota
}

func newClient(site system.Site) (*client, error) {
	key, err := site.Secret()
	if err != nil {
		return nil, err
	}
	site.Web.Pause = cmp.Or(site.Web.Pause, usualPause)
	api := system.Root(site.URL, "/almaws") + apiPath
	return &client{name: site.Name, api: api, key: strings.TrimSpace(key), web: web.New(site.Web)}, nil
}

func (c *client) header() http.Header {
	return http.Header{"Authorization": {"apikey " + c.key}, "Accept": {xmlType}}
}

// get returns the body of a good answer. It makes no call unless more than keep are left for today.
func (c *client) get(ctx context.Context, path string, keep int) ([]byte, error) {
	if err := c.spare(keep); err != nil {
		return nil, err
	}
	answer, err := c.web.Get(ctx, c.api+path, c.header())
	if err != nil {
		return nil, system.Unanswered(err)
	}
	c.quota.note(answer)
	if answer.Status != http.StatusOK {
		return nil, c.refusal(answer, rightToRead(path))
	}
	return answer.Body, nil
}

// put replaces a record, with one request. Without its two parameters, Alma would overwrite a colleague.
func (c *client) put(ctx context.Context, id string, body []byte) error {
	if err := c.spare(reserve); err != nil {
		return err
	}
	header := c.header()
	header.Set("Content-Type", xmlType)
	address := c.api + "/bibs/" + id + "?stale_version_check=true&override_lock=false"
	answer, err := c.web.Send(ctx, http.MethodPut, address, header, body)
	if err != nil {
		return system.Unanswered(err)
	}
	c.quota.note(answer)
	if answer.Status == http.StatusOK {
		return nil
	}
	refusal := c.refusal(answer, toWriteBibs)
	// The codes for a stale version and for a lock are not documented, so any refusal may be either.
	if refusal.Reach == system.OfRecord && refusal.Declined() {
		refusal.MayBeStale, refusal.Reason = true, mayBeLocked(refusal.Reason)
	}
	return refusal
}

// quote makes the server's words fit to show.
func (c *client) quote(words string) string { return web.Quote(words, c.key, url.QueryEscape(c.key)) }
