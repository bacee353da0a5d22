package web

import (
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"time"

	"epitome/model"
)

// An Error is a request that got no usable answer. It does not wrap the
// system's error: EPIPE from a socket must not pass for a closed standard output.
type Error struct {
	Reason model.Message
	// Passing is set if another attempt might succeed.
	Passing bool
	// TimedOut is set if the time ran out, so that the server may still be at work.
	TimedOut bool
}

func (e *Error) Error() string { return e.Reason.Error() }

// Unwrap returns the reason, in both languages.
func (e *Error) Unwrap() error { return e.Reason }

// ErrPlainHTTP refuses to send a secret that anyone on the way could read.
var ErrPlainHTTP = &Error{Reason: model.Say(
	"the password or key would travel unencrypted; use an https address, or set allow_http = true",
	"le mot de passe ou la clé circulerait en clair ; utilisez une adresse https, ou indiquez allow_http = true")}

var badAddress = &Error{Reason: model.Say("this is not a web address", "ce n'est pas une adresse web")}

func tooSlow(host string, limit time.Duration) *Error {
	return &Error{Passing: true, TimedOut: true, Reason: model.Say(
		"%s did not answer within %s",
		"%s n'a pas répondu en %s", host, limit)}
}

func tooLarge(host string, limit int64) *Error {
	return &Error{Reason: model.Say(
		"the answer of %s is larger than %s bytes",
		"la réponse de %s dépasse %s octets", host, model.Number(int(limit)))}
}

// redirected leaves out the query, where a server may have put anything.
func redirected(host string, to *url.URL) *Error {
	shown := url.URL{Scheme: to.Scheme, Host: to.Host, Path: to.Path}
	return &Error{Reason: model.Say(
		"%s redirects to %s, where nothing was sent; if the catalogue has moved, change its url in the settings",
		"%s renvoie vers %s, où rien n'a été envoyé ; si le catalogue a déménagé, changez son url dans les réglages",
		host, shown.String())}
}

func endlessRedirects(host string) *Error {
	return &Error{Reason: model.Say("%s redirects in a loop", "%s renvoie sans fin d'une adresse à l'autre", host)}
}

func explain(host string, err error) *Error {
	if explained, ok := errors.AsType[*Error](err); ok {
		return explained
	}
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	if certificate, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return &Error{Reason: model.Say(
			"the certificate of %s cannot be trusted (%s); %s",
			"le certificat de %s n'est pas fiable (%s) ; %s",
			host, certificate.Err.Error(), howToTrust())}
	}
	if operation, ok := errors.AsType[*net.OpError](err); ok && operation.Op == "proxyconnect" {
		return &Error{Passing: true, Reason: model.Say(
			"the proxy for %s cannot be reached; see HTTPS_PROXY and NO_PROXY",
			"le proxy pour %s est injoignable ; voir HTTPS_PROXY et NO_PROXY", host)}
	}
	if lookup, ok := errors.AsType[*net.DNSError](err); ok {
		return &Error{Passing: !lookup.IsNotFound, Reason: model.Say(
			"the name %s cannot be found on the network",
			"le nom %s est introuvable sur le réseau", lookup.Name)}
	}
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	switch {
	case notTLS || errors.Is(err, http.ErrSchemeMismatch):
		return &Error{Reason: model.Say("%s does not support https", "%s ne répond pas en https", host)}
	case errors.Is(err, errRefused):
		return &Error{Passing: true, Reason: model.Say("%s refuses the connection", "%s refuse la connexion", host)}
	case isCut(err):
		return &Error{Passing: true, Reason: model.Say(
			"the connection to %s was cut",
			"la connexion à %s a été coupée", host)}
	}
	return &Error{Passing: true, Reason: model.Say(
		"the connection to %s failed (%s)",
		"la connexion à %s a échoué (%s)", host, err.Error())}
}

// howToTrust differs because Windows and macOS judge certificates themselves, and read no SSL_CERT_FILE.
func howToTrust() model.Message {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return model.Say(
			"add your own certificate authority to the system's certificates",
			"ajoutez votre propre autorité de certification aux certificats du système")
	}
	return model.Say(
		"SSL_CERT_FILE can name the file of your own certificate authority",
		"SSL_CERT_FILE peut désigner le fichier de votre propre autorité de certification")
}

func isCut(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, net.ErrClosed) ||
		errors.Is(err, errReset) || errors.Is(err, errAborted)
}
