// Package catalogue reaches the servers named in the settings. Nothing here opens a
// connection before a record is asked for.
//
// A library system is read and saved through a [Store] (store*.go), which has the merge,
// the journal, the read-back and revert for all of them. Any other catalogue is only asked
// about records, through a [Searcher] (search*.go), which speaks SRU (sru*.go) or goes by DOI (doi.go).
package catalogue

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"

	"epitome/formats"
	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
	"epitome/model"
)

// Kind is what a server speaks.
type Kind string

// The kinds of catalogue.
const (
	SRU      Kind = "sru"
	Koha     Kind = "koha"
	Crossref Kind = "crossref"
	DataCite Kind = "datacite"
)

// Settings is one [catalogues.NAME] table of the settings. It holds no secret.
type Settings struct {
	// Name is that of the table, without the @.
	Name string `toml:"-"`
	// UserAgent names this program to the server.
	UserAgent string `toml:"-"`

	Kind Kind   `toml:"kind"`
	URL  string `toml:"url"`
	// Timeout limits one request, and Pause separates two, as in "30s" or "250ms".
	Timeout string `toml:"timeout"`
	Pause   string `toml:"pause"`

	// Version is that of SRU.
	Version string `toml:"version"`
	Schema  string `toml:"schema"`
	// The indexes are those of CQL, followed by a relation if it is not =.
	ISBNIndex  string `toml:"isbn_index"`
	IDIndex    string `toml:"id_index"`
	NNTIndex   string `toml:"nnt_index"`
	TitleIndex string `toml:"title_index"`
	// Label is the name under which a summary found there is credited.
	Label string `toml:"label"`

	// User signs in to Koha with a password, or else ClientID with OAuth2.
	User     string `toml:"user"`
	ClientID string `toml:"client_id"`
	// SecretCommand prints the password or the client's secret.
	SecretCommand string `toml:"secret_command"`
	AllowHTTP     bool   `toml:"allow_http"`
	// Rewrites lists the tags of the fields that this site has its system change at a save, as in "035 998".
	Rewrites string `toml:"rewrites"`

	// Search names the SRU catalogue in which a library system's records are found.
	Search string `toml:"search"`
	// Network names the system, of the same kind, that holds the records shared with other libraries.
	Network string `toml:"network"`

	related related
}

// Check returns the first mistake and the key that holds it, which is "" if
// the mistake is one of the table as a whole.
func (s Settings) Check() (key string, err error) {
	switch {
	case s.Name == "" || strings.ContainsAny(s.Name, "/@ \t"):
		return "", model.Say(
			"the name of a catalogue cannot be empty, nor hold /, @ or a space",
			"le nom d'un catalogue ne peut ni être vide, ni contenir /, @ ou une espace")
	case !slices.Contains(kinds(), s.Kind):
		return "kind", noKind()
	}
	if err := checkURL(s.URL); err != nil {
		return "url", err
	}
	if err := checkDuration(s.Timeout); err != nil {
		return "timeout", err
	}
	if err := checkDuration(s.Pause); err != nil {
		return "pause", err
	}
	if slices.ContainsFunc(strings.Fields(s.Rewrites), func(tag string) bool { return len(tag) != 3 }) {
		return "rewrites", model.Say(
			`rewrites takes tags separated by spaces, such as "035 998"`,
			`rewrites attend des étiquettes séparées par des espaces, comme "035 998"`)
	}
	if key := s.keyOfOtherKind(); key != "" {
		return key, model.Say(
			"%s does not apply to a catalogue of kind %s",
			"%s ne s'applique pas à un catalogue de type %s", key, s.Kind)
	}
	if key, err := s.checkRelated(); err != nil {
		return key, err
	}
	if s.IsSystem() {
		return systems[s.Kind].Check(s.site(Options{}))
	}
	return "", nil
}

func kinds() []Kind {
	return slices.Concat([]Kind{SRU}, slices.Sorted(maps.Keys(systems)), slices.Sorted(maps.Keys(agencies)))
}

func noKind() error {
	var lines []string
	for _, kind := range kinds() {
		lines = append(lines, `kind = "`+string(kind)+`"`)
	}
	last := len(lines) - 1
	return model.Say(
		"a catalogue needs %s or %s",
		"un catalogue demande %s ou %s", strings.Join(lines[:last], ", "), lines[last])
}

// ownKeys returns the keys that the catalogue's kind has, and not every kind.
func (s Settings) ownKeys() []string {
	if s.Kind == SRU {
		return []string{"version", "schema", "isbn_index", "id_index", "nnt_index", "title_index"}
	}
	if !s.IsSystem() {
		return nil
	}
	return append([]string{"secret_command", "rewrites"}, systems[s.Kind].Settings...)
}

func (s Settings) keyOfOtherKind() string {
	keys := []struct{ name, value string }{
		{name: "version", value: s.Version},
		{name: "schema", value: s.Schema},
		{name: "isbn_index", value: s.ISBNIndex},
		{name: "id_index", value: s.IDIndex},
		{name: "nnt_index", value: s.NNTIndex},
		{name: "title_index", value: s.TitleIndex},
		{name: "user", value: s.User},
		{name: "client_id", value: s.ClientID},
		{name: "secret_command", value: s.SecretCommand},
		{name: "rewrites", value: s.Rewrites},
		{name: "search", value: s.Search},
		{name: "network", value: s.Network},
	}
	for _, key := range keys {
		if key.value != "" && !slices.Contains(s.ownKeys(), key.name) {
			return key.name
		}
	}
	return ""
}

// IsSystem reports a library system, which [Open] opens. Any other catalogue is only asked about records.
func (s Settings) IsSystem() bool {
	_, isKnown := systems[s.Kind]
	return isKnown
}

// OPAC returns the public display that a library system comes with, or "".
func (s Settings) OPAC() model.OPAC { return systems[s.Kind].OPAC }

// SecretName says what to ask a person for, to sign in to a library system.
func (s Settings) SecretName() model.Message {
	if !s.IsSystem() {
		return model.Message{}
	}
	return systems[s.Kind].SecretName(s.site(Options{}))
}

func (s Settings) site(options Options) system.Site {
	site := system.Site{Name: s.Name, URL: s.URL, User: s.User, ClientID: s.ClientID, Web: s.webOptions(0)}
	site.Web.Backoff = options.backoff
	site.Secret = func() (string, error) {
		if address, err := url.Parse(s.URL); err == nil && !s.AllowHTTP && !web.Private(address) {
			return "", &formats.Error{File: "@" + s.Name, Cause: web.ErrPlainHTTP}
		}
		return options.Secret(s)
	}
	site.IsNetwork = s.IsNetwork()
	if network, isSet := s.relative(s.related.network); isSet {
		site.Network = new(network.site(options))
	}
	return site
}

// checkURL never quotes the address, in which someone may have put a password.
func checkURL(text string) error {
	address, err := url.Parse(text)
	switch {
	case err != nil || address.Hostname() == "" || address.Scheme != "http" && address.Scheme != "https":
		return model.Say(
			"a catalogue needs a url that begins with https:// or http://",
			"un catalogue demande une url qui commence par https:// ou http://")
	case address.User != nil:
		return model.Say(
			"the url cannot hold a name or a password; use user and secret_command",
			"l'url ne peut contenir ni nom ni mot de passe ; utilisez user et secret_command")
	}
	return nil
}

func checkDuration(text string) error {
	length, err := time.ParseDuration(text)
	if text != "" && (err != nil || length < 0) {
		return model.Say(
			`“%s” is not a length of time, such as "30s" or "250ms"`,
			`« %s » n'est pas une durée, comme "30s" ou "250ms"`, text)
	}
	return nil
}

// duration returns a length of time that has been checked, or the usual one.
func duration(text string, usual time.Duration) time.Duration {
	length, err := time.ParseDuration(text)
	if err != nil {
		return usual
	}
	return length
}

// webOptions gives the limits of requests to this catalogue.
func (s Settings) webOptions(usualPause time.Duration) web.Options {
	return web.Options{
		Timeout:   duration(s.Timeout, 0),
		Pause:     duration(s.Pause, usualPause),
		AllowHTTP: s.AllowHTTP,
		UserAgent: s.UserAgent,
	}
}

func (s Settings) credit() string { return cmp.Or(s.Label, s.Name) }
