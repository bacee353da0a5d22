package koha

import (
	"context"
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"sync"

	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
)

// Account is a user with a password, or else an API key with its secret.
type Account struct{ User, ClientID, Secret string }

// A signer gives requests their Authorization.
type signer struct {
	Account
	web      *web.Client
	tokenURL string

	mu    sync.Mutex
	token *oauth2.Token
	// rejected ends all attempts, since Koha locks an account after a few wrong passwords.
	rejected *system.Error
}

func (s *signer) basic() string {
	return base64.StdEncoding.EncodeToString([]byte(s.User + ":" + s.Secret))
}

func (s *signer) header(ctx context.Context) (http.Header, error) {
	s.mu.Lock()
	token, rejected := s.token, s.rejected
	s.mu.Unlock()
	if rejected != nil {
		return nil, rejected
	}
	if s.ClientID == "" {
		return http.Header{"Authorization": {"Basic " + s.basic()}}, nil
	}
	for attempt := 0; !token.Valid(); attempt++ {
		var failure *system.Error
		token, failure = s.askForToken(ctx)
		if failure == nil {
			break
		}
		if failure.Reach != system.Passing || !s.web.Wait(ctx, attempt, failure.Answer) {
			return nil, orCancelled(ctx, failure)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.token = token
	return http.Header{"Authorization": {"Bearer " + token.AccessToken}}, nil
}

func orCancelled(ctx context.Context, failure *system.Error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return failure
}

func (s *signer) askForToken(ctx context.Context) (*oauth2.Token, *system.Error) {
	config := clientcredentials.Config{
		ClientID:     s.ClientID,
		ClientSecret: s.Secret,
		TokenURL:     s.tokenURL,
		AuthStyle:    oauth2.AuthStyleInParams, // the one that every version takes
	}
	exchange := &exchange{web: s.web}
	token, err := config.Token(context.WithValue(ctx, oauth2.HTTPClient, &http.Client{Transport: exchange}))
	if err == nil {
		return token, nil
	}
	if failure, ok := errors.AsType[*system.Error](system.Unanswered(exchange.err)); ok {
		return nil, failure
	}
	return nil, s.refusal(exchange.answer)
}

// forgetExpired reports whether an answer says that the token has expired.
func (s *signer) forgetExpired(answer web.Response) bool {
	if answer.Status != http.StatusUnauthorized || s.ClientID == "" {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.token = nil
	return true
}

func (s *signer) reject(failure *system.Error) *system.Error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.rejected = failure
	return failure
}

// quote makes a server's words fit to show.
func (s *signer) quote(words string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	secrets := []string{s.basic(), url.QueryEscape(s.Secret), s.Secret}
	if s.token != nil {
		secrets = append(secrets, s.token.AccessToken)
	}
	return web.Quote(words, secrets...)
}
