// Package web is how Epitome talks to a catalogue's server. Every request has
// a time limit and a size limit, reads are tried again, writes never are, and
// a secret goes only to the address that it was given for.
package web

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"net/http"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

const (
	usualTimeout  = 30 * time.Second
	usualMaxBytes = 32 << 20
	usualBackoff  = 500 * time.Millisecond
	// retries is how many times a request is tried after the first.
	retries = 3
	// longestWait is the longest Retry-After that a person is made to sit through.
	longestWait = 2 * time.Minute
)

// Options are the limits of a [Client]. Each has a usable zero value.
type Options struct {
	// Timeout limits one attempt, from connecting to the last byte.
	Timeout time.Duration
	// MaxBytes limits an answer, once decompressed.
	MaxBytes int64
	// Pause is the least time between an answer and the next request.
	Pause time.Duration
	// Backoff is the wait before the first retry. It doubles each time.
	Backoff time.Duration
	// AllowHTTP lets a secret travel unencrypted beyond this machine.
	AllowHTTP bool
	UserAgent string
	// Transport stands in for the network, in tests.
	Transport http.RoundTripper
}

// A Client makes one request at a time. It may be shared by goroutines.
type Client struct {
	once     *http.Client
	retrying *retryablehttp.Client
	backoff  time.Duration
}

// A Response is a whole answer, whatever its status.
type Response struct {
	Status int
	Header http.Header
	Body   []byte
}

// New returns a client. It opens no connection.
func New(options Options) *Client {
	c := &Client{
		once:    &http.Client{Transport: newGuard(options), CheckRedirect: checkRedirect},
		backoff: cmp.Or(options.Backoff, usualBackoff),
	}
	c.retrying = &retryablehttp.Client{
		HTTPClient:   c.once,
		RetryMax:     retries,
		RetryWaitMin: c.backoff,
		RetryWaitMax: longestWait,
		Backoff:      retryablehttp.DefaultBackoff,
		CheckRetry:   c.worthRetrying,
		ErrorHandler: retryablehttp.PassthroughErrorHandler,
	}
	return c
}

// Get reads an address, and tries again while the failure may be a passing one.
// The error is that of the context, or an [*Error].
func (c *Client) Get(ctx context.Context, address string, header http.Header) (Response, error) {
	request, err := retryablehttp.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return Response{}, badAddress
	}
	if header != nil {
		request.Header = header.Clone()
	}
	answer, err := c.retrying.Do(request)
	return whole(ctx, request.URL.Host, answer, err)
}

// Send makes a request that changes something, once. After an error, only a
// read can tell whether the server acted on it.
func (c *Client) Send(ctx context.Context, method, address string, header http.Header, body []byte) (Response, error) {
	request, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
	if err != nil {
		return Response{}, badAddress
	}
	if header != nil {
		request.Header = header.Clone()
	}
	answer, err := c.once.Do(request)
	return whole(ctx, request.URL.Host, answer, err)
}

// Wait waits as long as is polite after a failed attempt, counted from 0. It
// reports false if there is no point in another. The response may be empty.
func (c *Client) Wait(ctx context.Context, attempt int, last Response) bool {
	wait := c.delay(attempt, &http.Response{StatusCode: last.Status, Header: last.Header})
	return attempt < retries && wait <= longestWait && sleep(ctx, wait) == nil
}

// Passing reports whether a status means "not now" rather than "no".
func Passing(status int) bool {
	switch status {
	case http.StatusRequestTimeout, http.StatusTooManyRequests,
		http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		return true
	}
	return false
}

func (c *Client) worthRetrying(ctx context.Context, answer *http.Response, err error) (bool, error) {
	if ctx.Err() != nil {
		return false, ctx.Err()
	}
	if err != nil {
		return explain("", err).Passing, nil
	}
	return Passing(answer.StatusCode) && c.delay(0, answer) <= longestWait, nil
}

func (c *Client) delay(attempt int, answer *http.Response) time.Duration {
	return retryablehttp.DefaultBackoff(c.backoff, longestWait, attempt, answer)
}

func whole(ctx context.Context, host string, answer *http.Response, err error) (Response, error) {
	if err != nil {
		if ctx.Err() != nil {
			return Response{}, ctx.Err()
		}
		return Response{}, explain(host, err)
	}
	defer func() { _ = answer.Body.Close() }() // it is in memory
	body, err := io.ReadAll(answer.Body)
	return Response{Status: answer.StatusCode, Header: answer.Header, Body: body}, err
}

func sleep(ctx context.Context, wait time.Duration) error {
	timer := time.NewTimer(wait)
	defer timer.Stop()
	select {
	case <-timer.C:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
