package web

import (
	"compress/gzip"
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// A network answers in this process, so that no test can reach another host.
type network struct {
	answer func(attempt int, request *http.Request) (*http.Response, error)
	seen   []*http.Request
	times  []time.Time
}

func (n *network) RoundTrip(request *http.Request) (*http.Response, error) {
	n.seen = append(n.seen, request)
	n.times = append(n.times, time.Now())
	return n.answer(len(n.seen)-1, request)
}

func (n *network) waits() []time.Duration {
	var waits []time.Duration
	for i := 1; i < len(n.times); i++ {
		waits = append(waits, n.times[i].Sub(n.times[i-1]))
	}
	return waits
}

func reply(status int, header ...string) (*http.Response, error) {
	answer := &http.Response{StatusCode: status, Header: http.Header{}, Body: io.NopCloser(strings.NewReader("body"))}
	for pair := range slices.Chunk(header, 2) {
		answer.Header.Set(pair[0], pair[1])
	}
	return answer, nil
}

func firstThenOK(status int, header ...string) *network {
	return &network{answer: func(attempt int, _ *http.Request) (*http.Response, error) {
		if attempt == 0 {
			return reply(status, header...)
		}
		return reply(http.StatusOK)
	}}
}

var signed = http.Header{"Authorization": {"Basic c2VjcmV0"}}

func TestAReadIsTriedAgainAfterTheWaitAskedFor(t *testing.T) {
	cases := []struct {
		name    string
		network *network
		status  int
		waits   []time.Duration
	}{
		{"429", firstThenOK(429, "Retry-After", "7"), 200, []time.Duration{7 * time.Second}},
		{"503", firstThenOK(503), 200, []time.Duration{usualBackoff}},
		{"an hour is too long", firstThenOK(503, "Retry-After", "3600"), 503, nil},
		{"404 is final", firstThenOK(404), 404, nil},
	}
	for _, c := range cases {
		synctest.Test(t, func(t *testing.T) {
			answer, err := New(Options{Transport: c.network}).Get(t.Context(), "https://a.invalid/", nil)
			if err != nil || answer.Status != c.status || !slices.Equal(c.network.waits(), c.waits) {
				t.Errorf("%s: status %d, %v, after waits of %v", c.name, answer.Status, err, c.network.waits())
			}
		})
	}
}

func TestABrokenSocketIsExplainedAndOnlyAReadIsRepeated(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := &network{answer: func(int, *http.Request) (*http.Response, error) { return nil, errAborted }}
		client := New(Options{Transport: n})
		_, err := client.Get(t.Context(), "https://a.invalid/", nil)
		if errors.Is(err, errAborted) || err.Error() != "the connection to a.invalid was cut" {
			t.Errorf("got %v", err)
		}
		if want := []time.Duration{usualBackoff, 2 * usualBackoff, 4 * usualBackoff}; !slices.Equal(n.waits(), want) {
			t.Errorf("waited %v", n.waits())
		}
		n.seen = nil
		_, err = client.Send(t.Context(), http.MethodPut, "https://a.invalid/", nil, []byte("x"))
		if err == nil || len(n.seen) != 1 {
			t.Errorf("a write was sent %d times: %v", len(n.seen), err)
		}
	})
}

func TestASecretFollowsNoRedirectToAnotherServer(t *testing.T) {
	for to, followed := range map[string]bool{
		"https://a.invalid/moved": true,
		"https://b.invalid/":      false,
		"https://sub.a.invalid/":  false,
		"https://a.invalid:8443/": false,
		"http://a.invalid/":       false,
	} {
		n := firstThenOK(302, "Location", to)
		_, err := New(Options{Transport: n, AllowHTTP: true}).Get(t.Context(), "https://a.invalid/", signed)
		if (err == nil) != followed || (len(n.seen) == 2) != followed {
			t.Errorf("%s: %d requests, %v", to, len(n.seen), err)
		}
	}
}

func TestOnlyReadsAreRedirected(t *testing.T) {
	n := firstThenOK(301, "Location", "https://b.invalid/")
	if answer, err := New(Options{Transport: n}).Get(t.Context(), "http://a.invalid/", nil); answer.Status != 200 {
		t.Errorf("a read without a secret: %v", err)
	}
	for _, status := range []int{302, 307} {
		n = firstThenOK(status, "Location", "/elsewhere")
		_, err := New(Options{Transport: n}).Send(t.Context(), http.MethodPut, "https://a.invalid/", nil, []byte("x"))
		if err == nil || len(n.seen) != 1 {
			t.Errorf("a write followed %d: %v", status, err)
		}
	}
	n = &network{answer: func(int, *http.Request) (*http.Response, error) { return reply(302, "Location", "/") }}
	if _, err := New(Options{Transport: n}).Get(t.Context(), "https://a.invalid/", nil); err == nil {
		t.Error("endless redirects gave no error")
	}
}

func TestASecretCrossesNoNetworkInTheClear(t *testing.T) {
	for address, sent := range map[string]bool{
		"http://127.0.0.1:8080/":    true,
		"http://[::1]/":             true,
		"http://localhost/":         true,
		"https://a.invalid/":        true,
		"http://a.invalid/":         false,
		"http://localhost.invalid/": false,
		"http://127.0.0.1.invalid/": false,
		"http://192.0.2.1/":         false,
	} {
		for _, allowed := range []bool{false, true} {
			n := firstThenOK(200)
			_, err := New(Options{Transport: n, AllowHTTP: allowed}).Get(t.Context(), address, signed)
			if (len(n.seen) == 1) != (sent || allowed) || errors.Is(err, ErrPlainHTTP) == (sent || allowed) {
				t.Errorf("%s, allow_http %t: %d requests, %v", address, allowed, len(n.seen), err)
			}
		}
	}
}

func TestTimeIsLimited(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := &network{answer: func(_ int, request *http.Request) (*http.Response, error) {
			<-request.Context().Done()
			return nil, request.Context().Err()
		}}
		_, err := New(Options{Transport: n}).Get(t.Context(), "https://a.invalid/", nil)
		if err.Error() != "a.invalid did not answer within 30s" {
			t.Errorf("got %v", err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Second, cancel)
		if _, err = New(Options{Transport: n}).Get(ctx, "https://a.invalid/", nil); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: got %v", err)
		}
	})
}

func TestSizeIsLimitedOnceDecompressed(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		packer := gzip.NewWriter(w)
		_, _ = packer.Write(make([]byte, 100_000))
		_ = packer.Close()
	}))
	defer server.Close()
	_, err := New(Options{MaxBytes: 5000}).Get(t.Context(), server.URL, nil)
	if err == nil || !strings.Contains(err.Error(), "larger than 5,000 bytes") {
		t.Errorf("got %v", err)
	}
}

func TestAnUnknownCertificateIsRefused(t *testing.T) {
	server := httptest.NewTLSServer(http.NotFoundHandler())
	defer server.Close()
	_, err := New(Options{}).Get(t.Context(), server.URL, signed)
	if err == nil || !strings.Contains(err.Error(), "cannot be trusted") {
		t.Errorf("got %v", err)
	}
}

func TestTheClientIsPolite(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		n := firstThenOK(200)
		client := New(Options{Transport: n, Pause: time.Second, UserAgent: "Epitome/9"})
		done := make(chan error)
		for range 3 {
			go func() {
				_, err := client.Get(t.Context(), "https://a.invalid/", nil)
				done <- err
			}()
		}
		if err := errors.Join(<-done, <-done, <-done); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(n.waits(), []time.Duration{time.Second, time.Second}) || n.seen[0].UserAgent() != "Epitome/9" {
			t.Errorf("waited %v, as %q", n.waits(), n.seen[0].UserAgent())
		}
	})
}

func TestProxiesComeFromTheEnvironment(t *testing.T) {
	proxy := newGuard(Options{}).Transport.(*http.Transport).Proxy
	if reflect.ValueOf(proxy).Pointer() != reflect.ValueOf(http.ProxyFromEnvironment).Pointer() {
		t.Error("the usual variables are not followed")
	}
}
